//! Inputs and grammars that would make a careless interpreter hang or overflow.

use crate::{assert_has, classic, run};

#[test]
fn endless_empty_reductions_are_an_error() {
    let grammar = r#"%expect 2; S = Nothing S "a" | "b"; Nothing = %empty %reduce;"#;
    assert_has(&run(grammar, "parse", "b a").fails(1), "would reduce for ever at `b`");
}

#[test]
fn exponentially_many_empty_reductions_stop_at_a_limit() {
    let rules: String = (0..40).map(|at| format!("R{at} = R{0} R{0};", at + 1)).collect();
    let grammar = format!("{rules} R40 = %empty;");
    for method in ["ielr", "ll1"] {
        assert_has(&run(&grammar, &format!("parse --method {method}"), "").fails(1), "gave up at its limit");
    }
}

#[test]
fn backtracking_stops_at_a_limit() {
    let stopped = run(r#"S = "a" S "b" | "a" S "c" | %empty;"#, "parse --method backtrack", "a".repeat(60));
    assert_eq!(stopped.stdout, "undecided\n");
    assert_has(&stopped.fails(1), "gave up at its limit of 5000000 steps");
}

#[test]
fn the_stack_has_a_limit() {
    let grammar = r#"%max_depth 10; S = "a" S | "b";"#;
    assert_eq!(run(grammar, "parse", "a".repeat(9) + "b").ok(), "accepted\n");
    assert_has(&run(grammar, "parse", "a".repeat(10) + "b").fails(1), "the stack's limit is 10");
    assert_has(&run(&classic("expr"), "parse", "(".repeat(150_000)).fails(1), "limit is 100000");
}

#[test]
fn deep_trees_need_no_recursion_and_linear_space() {
    const DEPTH: usize = 30_000;
    let (grammar, input) = (r#"S = "(" S ")" | "x";"#, "(".repeat(DEPTH) + "x" + &")".repeat(DEPTH));
    for method in ["ielr", "ll1", "backtrack"] {
        let json = run(grammar, &format!("parse --tree --format json --method {method}"), &input).ok();
        assert_eq!(json.matches("children").count(), DEPTH + 1);
        assert_eq!(json.matches('[').count(), json.matches(']').count());
    }
    assert_has(&run(grammar, "parse --tree", &input).ok(), &format!("└─ [{}] x\n", DEPTH + 1));
    assert_has(&run(grammar, "parse --derivation leftmost", &input).fails(1), "the derivation has more than");
}

#[test]
fn a_long_trace_shows_the_top_of_the_stack_and_the_next_tokens() {
    let trace = run(r#"S = "a" S | "b";"#, "parse --trace", "a".repeat(1000) + "b").ok();
    assert!(trace.lines().take_while(|line| !line.is_empty()).all(|row| row.chars().count() < 300));
    assert_has(&trace, "… a a");
    assert_has(&trace, "a a …");
}

#[test]
fn a_trace_that_is_cut_short_says_so_in_json() {
    let trace = |depth: usize| {
        run(r#"S = "a" S | "b";"#, "parse --trace --format json", "a".repeat(depth) + "b").json()
    };
    let deep = trace(41);
    let cuts = [40, 41].map(|step| deep["trace"][step]["more_symbols"].clone());
    assert_eq!((cuts, &deep["more_moves"]), ([false.into(), true.into()], &false.into()));
    assert_has(&run(&doubling_moves(), "parse --trace --format json", "").ok(), r#""more_moves":true"#);
}

#[test]
fn a_trace_that_is_cut_short_says_so_under_a_table_and_beside_csv() {
    let (grammar, notice) = (doubling_moves(), "trace leaves out 31072 further steps");
    assert_has(&run(&grammar, "parse --trace --format markdown", "").ok(), notice);
    let csv = run(&grammar, "parse --trace --format csv", "");
    assert_has(&csv.stderr, notice);
    assert_eq!(csv.stdout.lines().count(), 1 + 100_000);
}

/// Each level doubles the moves, and keeps the stack and the input short.
fn doubling_moves() -> String {
    let levels: String = (0..16).map(|at| format!("R{at} = R{0} R{0};", at + 1)).collect();
    levels + "R16 = %empty;"
}
