//! The commands that show and run a grammar, and what all commands share.

#[path = "../common/mod.rs"]
pub mod common;
#[path = "../../../tests/common/mod.rs"]
pub mod grammars;

mod agreement;
mod build;
mod docs;
mod inputs;
mod lexing;
mod limits;
mod listings;
mod parsing;
mod recovery;
mod shell;
mod textbook;

use common::{Folder, Run};
use serde_json::Value;

/// Runs `lrgen COMMAND g.lr FLAGS…` on a grammar, where `words` is the command and then its flags.
fn run(grammar: &str, words: &str, input: impl AsRef<[u8]>) -> Run {
    run_file("g.lr", grammar, words, input)
}

fn run_file(name: &str, grammar: &str, words: &str, input: impl AsRef<[u8]>) -> Run {
    let mut args: Vec<&str> = words.split_whitespace().collect();
    args.insert(1, name);
    Folder::with(&[(name, grammar)]).feed(&args, input)
}

fn classic(name: &str) -> String {
    std::fs::read_to_string(common::test_path(&format!("textbook/{name}.lr"))).unwrap()
}

/// One JSON value from each line of the output.
fn json_lines(run: &Run) -> Vec<Value> {
    run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no `{part}` in:\n{text}");
}
