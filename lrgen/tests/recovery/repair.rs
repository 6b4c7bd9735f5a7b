use lrgen_runtime::Repair;

use crate::*;

#[track_caller]
fn check(input: &str, leaves: &str, messages: &[&str]) {
    let found = Parser::new(STATEMENTS).recover(input);
    assert_eq!(
        (found.0.as_str(), Vec::from_iter(found.1.iter().map(String::as_str))),
        (leaves, messages.into())
    );
}

#[test]
fn the_error_says_what_was_done() {
    check("if x f ( ) ; end", "if x +then f ( ) ; end", &["missing `then` before `f`"]);
    check("f ( 1 2 ) ;", "f ( 1 +, 2 ) ;", &["missing `,` before `2`"]);
    check("let a = ( 1", "let a = ( 1 +) +;", &["missing `)` and `;` at end of input"]);
    check("let a = = 1 ;", "let a = 1 ;", &["expected an expression, found `=`; skipped it"]);
    check("let a = ;", "let a = +NAME ;", &["expected an expression, found `;`; inserted a name"]);
    check("let = 1 ;", "let +NAME = 1 ;", &["expected a name, found `=`; inserted a name"]);
    check("let a , 1 ;", "let a += 1 ;", &["expected `=`, found `,`; replaced it with `=`"]);
    check("f ( @ # 1 ) ;", "f ( 1 ) ;", &["expected an expression or `)`, found `@`; skipped 2 tokens"]);
}

#[test]
fn each_slip_is_one_error() {
    let input = "let a = 1 let b = ( 2 + ) ; f ( a b ) ; while a a do end";
    let leaves = "let a = 1 +; let b = ( 2 + +NAME ) ; f ( a +, b ) ; while a ++ a do end";
    Parser::new(STATEMENTS).assert_recovers(input, leaves, 4);
}

#[test]
fn one_replacement_wins_over_two_insertions() {
    Parser::new(STATEMENTS).assert_recovers("f ( a b c ) ;", "f ( a +, c ) ;", 1);
}

#[test]
fn a_slip_that_is_noticed_late_is_mended_where_it_is() {
    let parser = Parser::new(STATEMENTS);
    parser.assert_recovers("a = 1 + 2 ; f ( ) ;", "+let a = 1 + 2 ; f ( ) ;", 1);
    check(
        "whiel ( a ) do f ( ) ; end",
        "+while ( a ) do f ( ) ; end",
        &["expected `;`, found `do`; replaced `whiel` with `while`"],
    );
    let error = &parser.tables.recover(0, &parser.lex("f ( ) ; a = 1 + 2 ;")).errors[0];
    assert_eq!(error.span(), Span::new(10, 11));
    assert_eq!(error.repairs(), [Repair::Insert { token: "`let`", at: 7 }]);
    assert_eq!(Vec::from_iter(error.labels()), [(Span::new(8, 8), "missing `let`")]);
}

#[test]
fn the_repair_that_gets_furthest_wins() {
    // `,` and `;` both fit for more than three tokens.
    let parser = Parser::new(r#"%token NUM = r"[0-9]+"; S = "(" NUM "," NUM* "]" | "(" NUM ";" NUM* ")";"#);
    parser.assert_recovers("( 1 2 3 4 5 6 )", "( 1 +; 2 3 4 5 6 )", 1);
    parser.assert_recovers("( 1 2 3 4 5 6 ]", "( 1 +, 2 3 4 5 6 ]", 1);
}

#[test]
fn a_token_with_a_value_is_inserted_only_with_a_default() {
    let sum = |default| Parser::new(&format!(r#"%token NUM = r"[0-9]+" {default}; S = S "+" NUM | NUM;"#));
    sum(r#"%default { "0" }"#).assert_recovers("1 + 2 +", "1 + 2 + +NUM", 1);
    sum("").assert_recovers("1 + 2 +", "1 + 2", 1);
    sum("").assert_recovers("+", "no tree", 1);
}

#[test]
fn soft_keywords_are_resolved_in_the_search() {
    let parser = Parser::new(&format!(r#"{STATEMENTS} %fallback NAME = "then" "do";"#));
    parser.assert_recovers("let a 1 + then * do ;", "let a += 1 + then * do ;", 1);
}

#[test]
fn what_the_search_cannot_mend_is_skipped_or_closed() {
    let parser = Parser::new(STATEMENTS);
    let junk = ") ] = , then * ".repeat(5);
    parser.assert_recovers(&format!("f ( ) ; {junk} g ( ) ;"), "f ( ) ; g ( ) ;", 1);
    parser.assert_recovers(&format!("f ( ) ; let a = ( {junk} let b = 1 ;"), "f ( ) ; let b = 1 ;", 1);
    parser.assert_recovers(&format!("let a = 1 {}; f ( ) ;", ") ".repeat(50)), "let a = 1 ; f ( ) ;", 1);
    let open = "if a then { while b do f ( [ ( [ 1 +";
    parser.assert_recovers(open, &format!("{open} +NAME +] +) +] +) +; +end +}} +end"), 1);
}

#[test]
fn a_late_slip_is_mended_wherever_it_falls_in_a_long_input() {
    let parser = Parser::new(STATEMENTS);
    for length in 490..530 {
        let before =
            "f ( ) ; ".repeat(length / 4 - length % 4 * 2) + &"let a = ( 1 + 2 ) ; ".repeat(length % 4);
        let slip = "whiel ( a + b + c ) do end";
        parser.assert_recovers(&format!("{before}{slip}"), &format!("{before}+while {}", &slip[6..]), 1);
    }
}

#[test]
fn a_run_of_text_that_is_no_token_is_one_deletion() {
    let junk = "@ ".repeat(20);
    let message = "expected an expression, found `@`; skipped 20 tokens";
    check(&format!("let a = {junk}1 ;"), "let a = 1 ;", &[message]);
}

#[test]
fn a_soft_keyword_that_is_wrong_either_way_is_reported_as_a_name() {
    let parser = Parser::new(&format!(r#"{STATEMENTS} %fallback NAME = "then";"#));
    let input = parser.lex("let a then 1 ;");
    let [parsed, recovered] = [parser.tables.parse(0, &input), parser.tables.recover(0, &input)];
    assert_eq!([parsed.errors[0].found(), recovered.errors[0].found()], [Some("a name"); 2]);
}

#[test]
fn a_literal_changes_places_with_the_token_on_either_side() {
    let parser = Parser::new(r#"%token NAME = r"[a-z]+"; %token NUM = r"[0-9]+"; S = NAME "=" NUM ";";"#);
    for (input, swapped) in [("= a 1 ;", "; swapped `=` and `a`"), ("a 1 = ;", "; swapped `1` and `=`")] {
        let (leaves, errors) = parser.recover(input);
        assert_eq!(leaves, "a += 1 ;");
        assert!(errors.len() == 1 && errors[0].ends_with(swapped), "{errors:?}");
    }
}
