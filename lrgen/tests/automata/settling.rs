//! What precedence, `%shift` and `%reduce` decide, and how the rest is counted.

use lrgen::__stages::conflicts::{Action, Reason, Verdict, settled};
use lrgen::Method;

use crate::common::{Table, read_grammar};

/// Checks the conflict counts, and returns the alternatives reduced for the letters of `input`.
fn parse(text: &str, conflicts: [usize; 2], input: &str) -> Option<Vec<u32>> {
    let grammar = read_grammar(text);
    let table = Table::new(&grammar, Method::Ielr);
    assert_eq!(table.counts()[1..], conflicts, "{text}");
    let token =
        |letter: char| grammar.tokens.ids().find(|&it| grammar.tokens[it].literal == Some(letter.into()));
    let run = table.run(0, &input.chars().map(|it| token(it).unwrap()).collect::<Vec<_>>());
    run.error.is_none().then(|| run.reductions.iter().map(|it| it.0).collect())
}

const LEFT: [u32; 5] = [2, 2, 1, 2, 1];
const RIGHT: [u32; 5] = [2, 2, 2, 1, 1];

#[test]
fn associativity_settles_a_tie() {
    let sum =
        |level: &str, conflicts| parse(&format!(r#"{level} "+"; E = E "+" E | "n";"#), conflicts, "n+n+n");
    assert_eq!(sum("%left", [0, 0]).unwrap(), LEFT);
    assert_eq!(sum("%right", [0, 0]).unwrap(), RIGHT);
    assert_eq!(sum("%nonassoc", [0, 0]), None);
    assert_eq!(sum("%precedence", [1, 0]).unwrap(), RIGHT);
}

#[test]
fn marks_settle_only_what_precedence_leaves_open() {
    let sum =
        |level: &str, mark: &str| parse(&format!(r#"{level} E = E "+" E {mark} | "n";"#), [0, 0], "n+n+n");
    assert_eq!(sum("", "%shift").unwrap(), RIGHT);
    assert_eq!(sum("", "%reduce").unwrap(), LEFT);
    assert_eq!(sum(r#"%precedence "+";"#, "%reduce").unwrap(), LEFT);
    assert_eq!(sum(r#"%left "+";"#, "%shift").unwrap(), LEFT);
}

#[test]
fn only_a_lone_reduce_mark_settles_a_choice_of_reductions() {
    let choice = |a: &str, b: &str, conflicts| {
        parse(&format!(r#"S = A | B; A = "x" {a}; B = "x" {b};"#), [0, conflicts], "x").unwrap()
    };
    assert_eq!(choice("", "", 1), [3, 1]);
    assert_eq!(choice("", "%reduce", 0), [4, 2]);
    assert_eq!(choice("%reduce", "%reduce", 1), [3, 1]);
    assert_eq!(choice("%shift", "", 1), [3, 1]);
}

#[test]
fn a_reduction_that_beats_the_shift_shields_later_ones() {
    let text = |a: &str, b: &str| {
        format!(
            r#"%left LOW; %left "y"; %left HIGH;
               S = A "y" | B "y" | "x" "y"; A = "x" %prec {a}; B = "x" %prec {b};"#
        )
    };
    assert_eq!(parse(&text("LOW", "HIGH"), [0, 0], "xy").unwrap(), [5, 2]);
    assert_eq!(parse(&text("HIGH", "LOW"), [0, 1], "xy").unwrap(), [4, 1]);
}

#[test]
fn nonassoc_beats_reductions_that_still_conflict() {
    let text = r#"%nonassoc "x" "y"; S = A "y" | B "y" | C "y" | "x" "y"; A = "x"; B = "x"; C = "x";"#;
    assert_eq!(parse(text, [0, 1], "xy"), None);
    let actions = Table::new(&read_grammar(text), Method::Ielr).actions;
    assert!(matches!(
        actions.conflicts[0].actions[..],
        [Action::Error, Action::Reduce(_), Action::Reduce(_)]
    ));
}

#[test]
fn accepting_counts_as_a_shift() {
    let grammar = read_grammar(r#"S = S A "x" | "x"; A = %empty;"#);
    let table = Table::new(&grammar, Method::Lr0);
    assert_eq!(table.counts()[1..], [1, 0]);
    assert!(matches!(table.actions.conflicts[0].actions[..], [Action::Accept, Action::Reduce(_)]));
}

#[test]
fn each_choice_is_listed_with_its_reason() {
    let grammar = read_grammar(r#"%left "+"; %nonassoc "<"; E = E "+" E | E "<" E | "(" E %shift | "n";"#);
    let table = Table::new(&grammar, Method::Lalr);
    let choices = settled(&grammar, &table.automaton).into_iter();
    let choices: Vec<_> = choices
        .map(|it| (it.alternative.0, grammar.tokens[it.token].name.as_str(), it.verdict, it.reason))
        .collect();
    let expected = [
        (3, r#""+""#, Verdict::Shift, Reason::Preference),
        (3, r#""<""#, Verdict::Shift, Reason::Preference),
        (1, r#""+""#, Verdict::Reduce, Reason::Associativity),
        (1, r#""<""#, Verdict::Shift, Reason::Precedence),
        (2, r#""+""#, Verdict::Reduce, Reason::Precedence),
        (2, r#""<""#, Verdict::Error, Reason::Associativity),
    ];
    assert_eq!(choices, expected);
}

#[test]
fn a_mark_that_settles_nothing_is_not_listed() {
    let listed = |mark: &str| {
        let grammar = read_grammar(&format!(r#"S = A | B; A = "x" %reduce; B = "x" {mark};"#));
        settled(&grammar, &Table::new(&grammar, Method::Lalr).automaton).len()
    };
    assert_eq!([listed(""), listed("%reduce")], [1, 0]);
}
