//! Prints the most heap, in bytes, that lrgen's parser holds on a file of expressions. It is a
//! binary of its own because counting would slow the other benchmarks' allocations.

use bench_common::Language;
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn main() -> anyhow::Result<()> {
    let path = std::env::args_os().nth(1).ok_or(anyhow::anyhow!("usage: heap FILE"))?;
    let text = std::fs::read_to_string(path)?;
    let [_, built_in] = bench_ours::contestants(Language::Precedence);
    HEAP.reset_peak_usage();
    let before = HEAP.current_usage();
    anyhow::ensure!((built_in.parse)(&text).is_some(), "the file has a syntax error");
    print!("{}", HEAP.peak_usage() - before);
    Ok(())
}
