//! The classic grammars give the results that a naive construction computed.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::common::{Classic, Run, assert_snapshot, classics, lrgen};
use crate::{classic, json_lines, run};

fn json_of(classic: &Classic, command: &str, flags: &[&str], input: &str) -> Run {
    Run::of(lrgen(&[&[command, &classic.path, "--format", "json"], flags].concat()), input.as_bytes())
}

fn entries(value: &Value) -> impl Iterator<Item = (&str, &Value)> {
    value.as_object().unwrap().iter().map(|(key, value)| (key.as_str(), value))
}

#[test]
fn counts() {
    for classic in classics() {
        for (method, expected) in entries(&classic.expected["check"]) {
            let run = json_of(&classic, "check", &["--method", method, "--summary"], "");
            for (field, number) in entries(expected) {
                assert_eq!(&run.json()[field], number, "{field} of {} under {method}", classic.name);
            }
            let is_clean = expected["shift_reduce"] == 0 && expected["reduce_reduce"] == 0;
            assert_eq!(run.status, Some(i32::from(!is_clean)), "{} under {method}", classic.name);
        }
    }
}

#[test]
fn sets() {
    for classic in classics() {
        assert_eq!(json_of(&classic, "sets", &[], "").json(), classic.expected["sets"], "{}", classic.name);
    }
}

#[test]
fn tables_with_the_books_state_numbers() {
    for classic in classics() {
        for (method, expected) in entries(&classic.expected["table"]) {
            let run = json_of(&classic, "table", &["--method", method], "");
            assert_eq!((&run.json(), run.status), (expected, Some(0)), "{} under {method}", classic.name);
        }
    }
}

#[test]
fn classes() {
    for classic in classics() {
        let found = json_of(&classic, "classify", &[], "").json();
        for (class, expected) in entries(&classic.expected["classify"]) {
            assert_eq!(&found[class], expected, "{class} of {}", classic.name);
        }
    }
}

#[test]
fn parses_under_every_method_that_suits_the_grammar() {
    for classic in classics() {
        let cases: BTreeMap<&str, &Value> = entries(&classic.expected["parse"]).collect();
        let input: String = cases.keys().map(|sentence| format!("{sentence}\n")).collect();
        let suits = |class: &&str| classic.expected["classify"][class] == true;
        let mut methods: Vec<&str> = ["lr0", "slr", "lalr", "ll1"].into_iter().filter(suits).collect();
        methods.extend(["ielr", "lr1"].into_iter().chain(suits(&"ll1").then_some("backtrack")));
        for method in methods {
            let results =
                json_lines(&json_of(&classic, "parse", &["--tokens", "--lines", "--method", method], &input));
            assert_eq!(results.len(), cases.len());
            for (result, (sentence, expected)) in results.iter().zip(&cases) {
                for (field, value) in entries(expected) {
                    assert_eq!(&result[field], value, "`{sentence}` in {} under {method}", classic.name);
                }
                assert_eq!(result["accepted"], json!(result["errors"] == json!([])));
            }
        }
    }
}

#[test]
fn traces() {
    for (name, method, input) in [
        ("expr", "slr", "id + id * id"),
        ("parens", "lr1", "( ( ) ) ( )"),
        ("handles", "ielr", "a b b c b c d e"),
        ("predictive", "ll1", "( id + id ) * id"),
        ("common-prefix", "backtrack", "id , id ;"),
    ] {
        let trace = run(&classic(name), &format!("parse --tokens --trace --method {method}"), input).ok();
        assert_snapshot(&format!("commands/snapshots/trace-{name}-{method}.txt"), &trace);
    }
}
