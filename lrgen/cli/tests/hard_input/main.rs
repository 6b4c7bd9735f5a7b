//! Grammars that are damaged, cyclic or too large, and outputs that cannot be written.

#[path = "../common/mod.rs"]
pub mod common;
#[path = "../../../fuzz/src/grammars.rs"]
mod grammars;
#[path = "../../../fuzz/seeded.rs"]
mod seeded;

mod cycles;
mod fuzzed;
#[cfg(target_os = "linux")]
mod limits;
mod messages;
mod outputs;

/// `item(0)`, `item(1)` and so on, with `separator` between them.
fn many(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "`{part}` is not in:\n{text:.3000}");
}
