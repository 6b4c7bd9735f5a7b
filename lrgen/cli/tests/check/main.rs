//! `lrgen check`: its flags, its JSON, and fixes in the notations that only the command reads.

#[path = "../common/mod.rs"]
pub mod common;

use common::{Folder, assert_snapshot};
use serde_json::json;

const DANGLING: &str = "S = \"if\" S | \"if\" S \"else\" S | \"x\";\n";

fn check(name: &str, text: &str, flags: &[&str]) -> common::Run {
    Folder::with(&[(name, text)]).run(&[&["check", name], flags].concat())
}

#[test]
fn json_has_a_sentence_only_with_a_proof() {
    let text = format!("T = S | A \"a\" \"b\" | B \"a\" \"c\";\n{DANGLING}A = \"y\";\nB = \"y\";\n");
    let run = check("g.lr", &text, &["--format", "json"]);
    let sentence = ["\"if\"", "\"if\"", "\"x\"", "\"else\"", "\"x\""];
    let expected = json!([
        {"kind": "shift/reduce", "tokens": ["\"else\""], "ambiguous": true, "sentence": sentence},
        {"kind": "reduce/reduce", "tokens": ["\"a\""], "ambiguous": false, "sentence": null},
    ]);
    assert_eq!((run.status, &run.json()["conflicts"]), (Some(1), &expected));
}

#[test]
fn a_summary_explains_nothing_but_still_fails() {
    let run = check("g.lr", DANGLING, &["--summary", "--format", "json"]);
    assert_eq!(run.json().get("conflicts"), None);
    assert_eq!(run.fails(1), "");
}

#[test]
fn expected_conflicts_are_quiet_until_asked_for() {
    let text = format!("%expect 1;\n{DANGLING}");
    let quiet = check("g.lr", &text, &["--format", "json"]);
    assert_eq!(quiet.json()["conflicts"][0]["ambiguous"], true);
    assert_eq!(quiet.fails(0), "");
    let asked = check("g.lr", &text, &["--expected"]).fails(0);
    assert!(asked.starts_with("note: expected shift/reduce conflict") && asked.contains("%shift"), "{asked}");
}

#[test]
fn what_was_settled_is_listed() {
    let text = "%nonassoc \"<\";\n%left \"+\";\n%right \"^\";\nS = \"if\" S %shift | \"if\" S \"else\" S | E;\n\
                E = E \"<\" E\n  | E \"+\" E\n  | E \"^\" E\n  | \"n\";\n";
    assert_snapshot("check/settled.txt", &check("g.lr", text, &["--settled"]).ok());
    let first = json!({"rule": 1, "tokens": ["\"else\""], "action": "shift", "reason": "%shift"});
    assert_eq!(check("g.lr", text, &["--settled", "--format", "json"]).json()["settled"][0], first);
}

#[test]
fn more_effort_finds_a_longer_proof() {
    // Two counters that first agree after 11 × 13 tokens, with a wide choice of token at every step.
    let counter = |name: &str, length: usize| {
        let rule = |at: usize| {
            let before = (at + length - 1) % length;
            let choices: Vec<String> = (0..60).map(|it| format!("{name}{before} \"t{it}\"")).collect();
            format!("{name}{at} = {}{};\n", choices.join(" | "), if at == 0 { " | \"c\"" } else { "" })
        };
        (0..length).map(rule).collect::<String>()
    };
    let text =
        format!("S = X A10 | Y B12;\nX = \"x\";\nY = \"x\";\n{}{}", counter("A", 11), counter("B", 13));
    let is_proved = |effort| {
        check("g.lr", &text, &["--effort", effort, "--format", "json"]).json()["conflicts"][0]["ambiguous"]
            .clone()
    };
    assert_eq!([is_proved("1"), is_proved("10")], [false, true]);
    check("g.lr", &text, &["--effort", "0"]).fails(2);
}

#[test]
fn other_notations_get_their_own_wording() {
    let yacc = "%token NUM ID IF ELSE\n%%\n\
                s: ID { enter(); } '(' NUM ')'\n | ID '(' ')'\n | IF s\n | IF s ELSE s\n | e ';' ;\n\
                e: e '+' e | e '*' e | '-' e | NUM ;\n";
    assert_snapshot("check/yacc.txt", &check("g.y", yacc, &[]).fails(1));
    let textbook = "S -> E ; | A x y | a x z\nE -> E + E | id\nA -> a\n";
    assert_snapshot("check/textbook.txt", &check("g.txt", textbook, &[]).fails(1));
}

#[test]
fn fixes_pasted_into_a_yacc_file_work() {
    use lrgen::__stages::explain;
    let grammars = [
        "%token NUM\n%%\ne: e '+' e | e '-' e | '-' e | NUM ;\n",
        "%token NUM\n%left '+' /* sums */\n%%\ne: e '+' e | e '*' e | e '-' e | NUM ;\n",
        "%token NUM NEG\n%%\ne: e '-' e | NUM | '-' e %prec NEG;\n",
        "%token NUM\n%precedence '+'\n%%\ne: e '+' e | NUM ;\n",
        "%token NUM\n%%\ne: e op e | NUM ;\nop: '+' | '-' ;\n",
        "%token IF ELSE\n%%\ns: IF s { a(); } | IF s ELSE s | 'x' ;\n",
        "%%\ns: l ',' ']' ;\nl: 'x' | 'x' ',' l ;\n",
        "%define lr.type lalr\n%%\ns: 'a' x 'd' | 'b' y 'd' | 'a' y 'e' | 'b' x 'e' ;\nx: 'c' ;\ny: 'c' ;\n",
    ];
    for text in grammars {
        let folder = Folder::with(&[("g.y", text)]);
        let loaded = lrgen_cli::load::load(&folder.path().join("g.y")).unwrap();
        let tables = loaded.tables(None).unwrap();
        let causes = explain::causes(
            &loaded.sources,
            &loaded.syntax,
            loaded.grammar(),
            &tables.automaton,
            &tables.actions,
        );
        let (mut edits, mut fixed) = (causes.explained[0].report.fixes[0].edits.clone(), text.to_owned());
        edits.sort_by_key(|edit| edit.span);
        edits.iter().rev().for_each(|edit| fixed.replace_range(edit.span.range(), &edit.text));
        assert_eq!(check("g.y", &fixed, &[]).fails(0), "", "{fixed}");
    }
}

#[test]
fn a_summary_points_at_a_wrong_expect() {
    for (declared, message) in [
        ("%expect 2;", "has 1 shift/reduce conflict, but expects 2"),
        ("%expect_rr 1; %expect 1;", "has 0 reduce/reduce conflicts, but expects 1"),
    ] {
        let shown = check("g.lr", &format!("{declared}\n{DANGLING}"), &["--summary"]).fails(1);
        assert!(shown.contains(message) && shown.contains("g.lr:1:"), "{shown}");
        assert_eq!(shown.matches("error: ").count(), 1, "{shown}");
    }
}

#[test]
fn sets_of_tokens_are_sorted_by_name() {
    let operators = r#"E = E "z" E | E "a" E | "n";"#;
    let json = |text: &str, flag| check("g.lr", text, &[flag, "--format", "json"]).json();
    let sorted = json!(["\"a\"", "\"z\""]);
    assert_eq!(json(operators, "--expected")["conflicts"][0]["tokens"], sorted);
    assert_eq!(json(&format!(r#"%left "z" "a"; {operators}"#), "--settled")["settled"][0]["tokens"], sorted);
    assert_eq!(json(operators, "--unhandled")["unhandled"][0]["tokens"], json!(["\"a\"", "\"z\"", "$"]));
}
