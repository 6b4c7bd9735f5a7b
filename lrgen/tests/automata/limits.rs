//! Grammars that are huge, or whose automata are.

use lrgen::__stages::automaton::{build, item_lookaheads};
use lrgen::__stages::source::Note;
use lrgen::Method;

use crate::common::{Table, read_grammar};

/// Unused tokens make every set large, so that the memory limit comes after few states.
fn padding() -> String {
    format!("%token {};", (0..20_000).map(|number| format!("T{number}")).collect::<Vec<_>>().join(" "))
}

/// Many ways to reduce, each of which costs a set.
fn reductions() -> String {
    format!("End = {};", vec!["%empty"; 200].join(" | "))
}

#[test]
fn an_exponential_lr0_automaton_is_refused() {
    // Rule `i` matches until letter `i` comes, so a state must know which letters it has seen.
    let letters = 0..24;
    let rules: Vec<String> = letters.clone().map(|i| format!("A{i}")).collect();
    let mut text = format!("{} S = {}; {}", padding(), rules.join(" | "), reductions());
    for i in letters.clone() {
        let others: String = letters.clone().filter(|&j| j != i).map(|j| format!("T{j} A{i} | ")).collect();
        text += &format!("A{i} = {others} End;");
    }
    let error = build(&read_grammar(&text), Method::Ielr).unwrap_err();
    assert_eq!(error.message, "the grammar's LR(0) automaton needs more than the limit of 512 MiB of memory");
}

#[test]
fn an_exponential_canonical_automaton_is_refused_in_favour_of_ielr() {
    // Each level may add its token to the lookaheads, so the last has every subset of them.
    let mut text = padding();
    for i in 0..24 {
        text += &format!(
            "A{i} = End T103 | T100 A{next} O{i} | T101 A{next}; O{i} = T{i} | %empty;",
            next = i + 1
        );
    }
    text += &format!("A24 = T102; {}", reductions());
    let grammar = read_grammar(&text);
    let error = build(&grammar, Method::Lr1).unwrap_err();
    assert_eq!(error.message, "the canonical LR(1) automaton needs more than the limit of 512 MiB of memory");
    assert!(matches!(&error.notes[..], [Note::Help(help)] if help.contains("`ielr`")));
    assert!(build(&grammar, Method::Ielr).unwrap().states.len() < 300);
}

#[test]
fn long_chains_need_no_stack() {
    const LENGTH: usize = 5_000;
    let chain: String = (0..LENGTH).map(|i| format!("A{i} = A{};", i + 1)).collect();
    let long = "\"c\" ".repeat(LENGTH);
    let grammar = read_grammar(&format!(
        r#"S = "a" A0 "d" | "b" Y "d" | "a" Y "e" | "b" A0 "e"; {chain} A{LENGTH} = {long}; Y = {long};"#
    ));
    let build_all = || {
        let [lalr, ielr, canonical] =
            [Method::Lalr, Method::Ielr, Method::Lr1].map(|it| Table::new(&grammar, it));
        assert_eq!(ielr.counts(), [lalr.counts()[0] + LENGTH, 0, 0]);
        assert_eq!(canonical.counts(), [ielr.counts()[0] + LENGTH, 0, 0]);
        let last = ielr.automaton.states.ids().next_back().unwrap();
        assert_eq!(item_lookaheads(&grammar, &ielr.automaton).of(last).len(), 2);
    };
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(128 << 10).spawn_scoped(scope, build_all).unwrap();
    });
}

#[test]
fn ielr_does_not_trace_operators_that_can_follow_in_every_context() {
    let operators = 250;
    let levels: String = (0..operators).map(|i| format!(r#"%left "{i}";"#)).collect();
    let sums: String = (0..operators).map(|i| format!(r#"E "{i}" E | "#)).collect();
    let grammar = read_grammar(&format!(r#"{levels} E = {sums} "n";"#));
    let [lalr, ielr] = [Method::Lalr, Method::Ielr].map(|it| build(&grammar, it).unwrap().steps);
    assert!(lalr < ielr && ielr < 3 * lalr, "{lalr} and {ielr}");
}

#[test]
fn too_many_steps_are_refused() {
    // Each goto on `X` has all of its symbols to follow.
    let grammar = read_grammar(&format!("S = {}; X = {};", "X ".repeat(10_001), "\"a\" ".repeat(10_000)));
    let error = build(&grammar, Method::Lalr).unwrap_err();
    assert_eq!(error.message, "the LALR(1) automaton needs more than the limit of 100000000 steps");
    assert!(build(&grammar, Method::Slr).is_ok());
}

#[test]
fn wide_sets_count_towards_the_steps() {
    let rules = format!("S = {}; X = {};", "X ".repeat(1_500), ["\"a\""; 1_000].join(" | "));
    let error = build(&read_grammar(&(padding() + &rules)), Method::Lalr).unwrap_err();
    assert_eq!(error.message, "the LALR(1) automaton needs more than the limit of 100000000 steps");
}

#[test]
fn too_many_conflicts_are_refused_at_the_method_that_makes_them() {
    let rules = format!("{} S = {}; {}", padding(), "T0 End ".repeat(40), reductions());
    for (written, label) in [("lr0", "chosen here"), ("lalr", "starting from this rule")] {
        let error = build(&read_grammar(&format!("%method {written}; {rules}")), Method::Lr0).unwrap_err();
        assert_eq!(error.message, "the LR(0) automaton needs more than the limit of 512 MiB of memory");
        assert_eq!(error.labels[0].text, label);
    }
}

#[test]
fn ielr_does_not_trace_a_reduction_that_loses_to_the_shift_anyway() {
    let extra_steps = |length: usize| {
        let run = "\"c\" ".repeat(length);
        let grammar = read_grammar(&format!(r#"S = "a" A "d" | "b" A "e"; A = {run} | {run} "d";"#));
        let [lalr, ielr] = [Method::Lalr, Method::Ielr].map(|it| build(&grammar, it).unwrap().steps);
        ielr - lalr
    };
    assert_eq!(extra_steps(100), extra_steps(1));
}
