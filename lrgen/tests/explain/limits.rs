//! Grammars whose explanations would be huge.

use lrgen::__stages::explain::MAX_REPORTS;

use crate::Built;

#[test]
fn the_list_of_causes_is_capped() {
    let choices: Vec<String> = (0..30).map(|it| format!("\"k{it}\" E{it}")).collect();
    let rules: String = (0..30).map(|it| format!("E{it} = E{it} \"op{it}\" E{it} | \"n\";\n")).collect();
    let built = Built::from_text(&format!("S = {};\n{rules}", choices.join(" | ")));
    let messages = built.messages();
    assert_eq!(messages.matches("error:").count(), MAX_REPORTS);
    assert!(messages.contains("not shown: 10 more causes"), "{messages}");
}

#[test]
fn an_exponentially_long_input_is_not_spelled_out() {
    let doubling: String = (0..70).map(|it| format!("A{it} = A{0} A{0};\n", it + 1)).collect();
    let built = Built::from_text(&format!("S = A0 E;\nE = E \"+\" E | \"n\";\n{doubling}A70 = \"a\";"));
    let messages = built.messages();
    assert!(messages.contains("too long to show") && !messages.contains("ambiguous"), "{messages}");
    assert!(messages.contains("%left \"+\";"), "{messages}");
}

#[test]
fn a_long_chain_of_rules_does_not_overflow_the_stack() {
    let chain: String = (0..3000).map(|it| format!("A{it} = A{};\n", it + 1)).collect();
    let built = Built::from_text(&format!("S = A0 \"x\" \"y\" | \"a\" \"x\" \"z\";\n{chain}A3000 = \"a\";"));
    let messages = built.messages();
    assert!(messages.contains("\"a\" • \"x\"") && messages.len() < 3000, "{messages}");
}

#[test]
fn a_thousand_equal_alternatives_are_one_short_report() {
    let messages = Built::from_text(&format!("S = {};", ["\"a\""; 1000].join("\n| "))).messages();
    assert!(messages.matches("error:").count() == 1 && messages.lines().count() < 60, "{messages}");
}

#[test]
fn a_very_long_alternative_is_explained() {
    let built =
        Built::from_text(&format!(r#"S = {} E; X = %empty; E = E "+" E | "n";"#, "X ".repeat(30_000)));
    let messages = built.messages();
    assert!(messages.contains("%left \"+\";") && messages.lines().count() < 60, "{messages}");
}
