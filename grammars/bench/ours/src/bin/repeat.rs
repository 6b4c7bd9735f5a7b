//! For tuning without compiling the peers. With one contestant it is what to run under perf or
//! callgrind (`--toggle-collect='*run_once*'` leaves out making the input).

use std::process::ExitCode;

use bench_common::{Contestant, Workload, clock};

const USAGE: &str = "usage: repeat WORKLOAD CONTESTANT ROUNDS
  WORKLOAD    json, precedence, layers, statements, tiny or all
  CONTESTANT  lexer, hand, hand-layers, lrgen, lrgen-builtin or all";

fn main() -> ExitCode {
    if repeat(&std::env::args().skip(1).collect::<Vec<_>>()).is_none() {
        eprintln!("{USAGE}");
        return ExitCode::from(2);
    }
    ExitCode::SUCCESS
}

fn repeat(arguments: &[String]) -> Option<()> {
    let [workload, contestant, rounds] = arguments else { return None };
    let rounds = rounds.parse().ok().filter(|&rounds| rounds > 0)?;
    let mut workloads = [&Workload::LARGE[..], &[Workload::TINY]].concat();
    workloads.retain(|it| workload == "all" || it.name == workload);
    for workload in &workloads {
        let mut contestants = bench_hand::contestants(workload.language);
        contestants.extend(bench_ours::contestants(workload.language));
        contestants.push(bench_hand::lexer(workload.language));
        contestants.retain(|it| contestant == "all" || it.name == contestant);
        contestants.first()?;
        compare(workload, &contestants, rounds);
    }
    workloads.first().map(|_| ())
}

/// Ratios are to the first contestant.
fn compare(workload: &Workload, contestants: &[Contestant], rounds: usize) {
    let texts = workload.generate();
    let inputs = texts.inputs();
    let mut results = vec![0; contestants.len()];
    let times = clock::race(contestants.len(), rounds, |index| {
        let (time, result) = clock::time(|| run_once(&contestants[index], &inputs));
        results[index] = result;
        time
    });
    for ((contestant, time), result) in contestants.iter().zip(&times).zip(results) {
        let ratio = time.div_duration_f64(times[0]);
        println!("{:11} {:14} {time:>9.3?} {ratio:5.2}x  {result:016x}", workload.name, contestant.name);
    }
}

#[inline(never)]
fn run_once(contestant: &Contestant, inputs: &[&str]) -> u64 {
    contestant.run(inputs).expect("the inputs are correct")
}
