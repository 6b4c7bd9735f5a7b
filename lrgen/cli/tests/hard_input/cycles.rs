//! A rule that derives itself: the commands that study a grammar take it, and `build` does not.

use serde_json::json;

use crate::assert_has;
use crate::common::Folder;

const CYCLE: &str = "`S` can derive just itself";

fn course() -> Folder {
    Folder::with(&[("g.bnf", "S → S S | ( S ) | ε\n"), ("in", "( ( ) ) ( )")])
}

#[test]
fn commands_that_study_it_only_warn() {
    let folder = course();
    for words in [
        "sets",
        "states --method lr1",
        "table",
        "table --method ll1",
        "classify --lookahead 3",
        "graph",
        "parse in --trace --tree",
        "sample --cover",
        "report -o g.html --input in",
    ] {
        let mut args: Vec<&str> = words.split(' ').collect();
        args.insert(1, "g.bnf");
        let run = folder.run(&args);
        assert_has(&run.stderr, &format!("warning: {CYCLE}"));
        run.ok();
    }
}

#[test]
fn its_sets_and_classes_are_right() {
    let run = |command| course().run(&[command, "g.bnf", "--format", "json"]).json();
    assert_eq!(
        run("sets"),
        json!({"nullable": ["S"], "first": {"S": ["("]}, "follow": {"S": ["$", "(", ")"]}})
    );
    let classes = run("classify");
    assert!(["ll1", "lr0", "slr", "lalr", "lr1"].iter().all(|class| classes[class] == false), "{classes}");
}

#[test]
fn no_parser_is_generated() {
    for command in ["build", "check", "convert"] {
        assert_has(&course().run(&[command, "g.bnf"]).fails(1), &format!("error: {CYCLE}"));
    }
}

#[test]
fn a_rewrite_removes_the_cycle() {
    let folder = course();
    folder.run(&["rewrite", "g.bnf", "-o", "new.bnf"]).ok();
    assert_eq!(folder.run(&["parse", "new.bnf", "in", "--method", "backtrack"]).ok(), "accepted\n");
}

#[test]
fn samples_end_even_where_most_choices_multiply() {
    let folder = Folder::with(&[("g.bnf", "S → S S | S S S | S S S S | ( S ) | ε\n")]);
    let samples = folder.run(&["sample", "g.bnf", "-n", "20"]).ok();
    assert_eq!(samples.lines().count(), 20);
    assert!(
        samples.contains('(') && samples.matches('(').count() == samples.matches(')').count(),
        "{samples}"
    );
}

#[test]
fn what_could_not_end_is_refused() {
    for flag in ["--all-trees", "--recover"] {
        assert_has(&course().run(&["parse", "g.bnf", "in", flag]).fails(1), &format!("error: {CYCLE}"));
    }
}

#[test]
fn the_counts_are_bisons() {
    let run = Folder::with(&[("g.y", "%token N %% s: s | N;")]).run(&["check", "g.y", "--summary"]);
    assert_has(&run.stdout, "3 states, 1 shift/reduce conflict, 0 reduce/reduce");
}

#[test]
fn a_parser_that_goes_round_a_cycle_says_so_at_once() {
    let folder = Folder::with(&[("g.bnf", "S → S | a S S | ε\n")]);
    let run = folder.feed(&["parse", "g.bnf", "--trace"], "a");
    assert!(run.stdout.lines().count() < 20, "{:.2000}", run.stdout);
    assert_has(&run.fails(1), "would reduce for ever");
}
