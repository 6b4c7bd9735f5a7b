//! `recover_script` goes on past errors.

use lrgen_grammars::sql::{StatementKind, parse_script, recover_script};

use crate::random::Generator;

#[test]
fn each_slip_is_mended_and_reported_once() {
    let (script, errors) = recover_script("DELETE t; SELECT (a FROM t; SELECT 1st; SELECT 1 SELECT 2");
    let messages: Vec<String> = errors.iter().map(ToString::to_string).collect();
    assert_eq!(messages.len(), 4, "{messages:?}");
    for (message, start) in
        messages.iter().zip(["missing `FROM`", "missing `)`", "malformed number", "missing `;`"])
    {
        assert!(message.starts_with(start), "{message}");
    }
    let script = script.unwrap();
    assert!(script.len() == 5 && script.iter().all(|statement| statement.kind != StatementKind::Error));
}

#[test]
fn two_swapped_tokens_are_one_error() {
    let (script, errors) = recover_script("DELETE main FROM . t");
    assert_eq!((script.unwrap().len(), errors.len()), (1, 1));
    assert!(errors[0].to_string().ends_with("; swapped `main` and `FROM`"), "{}", errors[0]);
}

#[test]
fn what_cannot_be_mended_becomes_a_stand_in() {
    let source = format!("SELECT 1; {}; SELECT 2", "TO ".repeat(30).trim_end());
    let (script, errors) = recover_script(&source);
    let skipped: Vec<bool> = script.unwrap().iter().map(|it| it.kind == StatementKind::Error).collect();
    assert_eq!((skipped, errors.len()), (vec![false, true, false], 1));
}

#[test]
fn a_random_slip_leaves_the_next_statement_whole() {
    let mut generator = Generator::new(3);
    let (mut slips, mut reported_once) = (0, 0);
    while slips < 100 {
        let mut words = generator.statement();
        let right = format!("{}; SELECT 'next'", words.join(" "));
        let Ok(script) = parse_script(&right) else { continue };
        assert_eq!(recover_script(&right), (Some(script), Vec::new()));

        generator.mutate(&mut words, &["(", ")", ",", "a", "1", "FROM", "AS", "^"]);
        let wrong = format!("{}; SELECT 'next'", words.join(" "));
        if parse_script(&wrong).is_err() {
            let (script, errors) = recover_script(&wrong);
            assert_eq!(&wrong[script.and_then(|mut it| it.pop()).expect(&wrong).span], "SELECT 'next'");
            slips += 1;
            reported_once += usize::from(errors.len() == 1);
        }
    }
    assert!(reported_once >= 90, "{reported_once}");
}
