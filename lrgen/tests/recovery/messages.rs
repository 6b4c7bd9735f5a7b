use lrgen_runtime::ErrorKind;

use crate::*;

#[test]
fn tokens_are_summed_up_by_the_rules_that_can_begin_there() {
    let parser = Parser::new(STATEMENTS);
    let error = parser.error("let a = )");
    assert_eq!(error.to_string(), "expected an expression, found `)`");
    assert_eq!(error.expected(), ["a name", "a number", "`(`", "`[`"]);
    assert_eq!(parser.error("{ f ( ) ; )").to_string(), "expected a statement or `}`, found `)`");
    assert_eq!(parser.error("f ( 1 ;").to_string(), "expected an operator, `,` or `)`, found `;`");

    let parser = Parser::new(r#"S = "a" Type | "b" "x"; Type as "a type" = "x";"#);
    assert_eq!(parser.error("a a").to_string(), "expected a type, found `a`");
    assert_eq!(parser.error("b b").to_string(), "expected `x`, found `b`");
}

#[test]
fn long_lists_and_long_text_are_cut_short() {
    let words: Vec<String> = (0..30).map(|number| format!("\"k{number}\"")).collect();
    let parser = Parser::new(&format!(r#"S = "(" ({})* ")";"#, words.join(" | ")));
    let error = parser.error(&format!("( \u{1b}[2J{}", "é".repeat(1000)));
    let listed = "`)`, `k0`, `k1`, `k2`, `k3`, `k4`, `k5`, `k6`, `k7` or 22 more";
    assert_eq!(error.to_string(), format!("expected {listed}, found `\\u{{1b}}[2J{}…`", "é".repeat(36)));
    assert_eq!(error.expected().len(), 31);
}

#[test]
fn the_bracket_that_is_still_open_is_shown() {
    let parser = Parser::new(STATEMENTS);
    let open = |input: &str| parser.error(input).labels().next().map(|(span, _)| span.range());
    assert_eq!(open("f ( ( 1 ) + 2 ;"), Some(2..3));
    assert_eq!(open("f ( [ 1 )"), Some(4..5));
    assert_eq!(open("{ f ( ) ; { } f ( )"), Some(0..1));
    assert_eq!(open("f ( ) ; while a do if b then end"), Some(8..13));
    assert_eq!(open("f ( 1 + ) ;"), None);
    assert_eq!(open("if a then let = 1 ; end"), None);
    assert_eq!(open("let a = 1 ) ;"), None);
}

#[test]
fn a_near_miss_gets_the_keyword() {
    let parser = Parser::new(STATEMENTS);
    let help = |input: &str| parser.error(input).help(input);
    assert_eq!(help("if a thne").unwrap(), "did you mean `then` instead of `thne`?");
    assert_eq!(help("if a THEN").unwrap(), "did you mean `then` instead of `THEN`?");
    assert_eq!(help("f ( ) ; whle\n a do end").unwrap(), "did you mean `while` instead of `whle`?");
    assert_eq!(help("fi a then end").unwrap(), "did you mean `if` instead of `fi`?");
    for input in ["if a whiel", "whle ;", "if a thus", "f a", "while a to"] {
        assert_eq!(help(input), None, "{input}");
    }
}

#[test]
fn a_near_miss_allows_more_slips_in_a_longer_keyword() {
    let parser = Parser::new(r#"S = "otherwise" | "go_to" | "until" | "yields";"#);
    let meant =
        |input: &str| parser.error(input).help(input).map(|it| it.split('`').nth(1).unwrap().to_owned());
    for (input, keyword) in [
        ("otherwi", "otherwise"),
        ("otherwisely", "otherwise"),
        ("tohrewise", "otherwise"),
        ("untli", "until"),
        ("go_tu", "go_to"),
        ("untile", "until"),
    ] {
        assert_eq!(meant(input).as_deref(), Some(keyword), "{input}");
    }
    for input in ["otherw", "tohrewies", "nutli", "unt", "yeilsd", "until!", "go-to"] {
        assert_eq!(meant(input), None, "{input}");
    }
}

#[test]
fn operators_are_summed_up_only_if_they_are_many_and_the_list_is_long() {
    let message = |operators: &[&str], ends: &[&str]| {
        let rules: String = operators.iter().map(|it| format!(r#"| E "{it}" E"#)).collect();
        let grammar = format!(
            r#"%left "{}"; S = E ("{}"); E = "x" {rules};"#,
            operators.join("\" \""),
            ends.join("\" | \"")
        );
        Parser::new(&grammar).error("x x").to_string()
    };
    assert_eq!(message(&["+", "-", "*"], &["a", "b"]), "expected `a`, `b`, `+`, `-` or `*`, found `x`");
    assert_eq!(
        message(&["+", "-", "*"], &["a", "b", "c"]),
        "expected an operator, `a`, `b` or `c`, found `x`"
    );
    assert_eq!(
        message(&["+", "-"], &["a", "b", "c", "d"]),
        "expected `a`, `b`, `c`, `d`, `+` or `-`, found `x`"
    );
}

#[test]
fn closing_brackets_come_first_only_in_a_list_that_is_cut() {
    let message = |count: usize| {
        let words: Vec<String> = (0..count).map(|number| format!("\"{number}\"")).collect();
        let grammar = format!(r#"B = {}; C as "a dot" = "."; pub S = "(" (B | C)* ")";"#, words.join(" | "));
        Parser::new(&grammar).error("( (").to_string()
    };
    assert_eq!(message(8), "expected a dot, `0`, `1`, `2`, `3`, `4`, `5`, `6`, `7` or `)`, found `(`");
    assert_eq!(message(9), "expected a dot, `)`, `0`, `1`, `2`, `3`, `4`, `5`, `6` or 2 more, found `(`");
}

#[test]
fn what_was_found_is_named_by_what_is_known_of_it() {
    let parser = Parser::new(r#"S = "a" "b";"#);
    let error = |token: Option<u32>, text: &'static str, complaint| {
        let mut input = parser.lex("a b");
        (input[1].token, input[1].text) = (token.map(TokenId), text.as_bytes());
        input[1].complaint = complaint;
        let error = parser.tables.recover(0, &input).errors.remove(0);
        (error.kind(), error.found(), error.to_string().replace("; replaced it with `b`", ""))
    };
    let (unexpected, invalid) = (ErrorKind::UnexpectedToken, ErrorKind::InvalidToken);
    assert_eq!(error(Some(1), "", None), (unexpected, Some("`a`"), "expected `b`, found `a`".into()));
    assert_eq!(error(None, "@", None), (invalid, None, "expected `b`, found `@`".into()));
    assert_eq!(error(None, "", Some("no good")), (invalid, None, "no good".into()));
    assert_eq!(error(None, "", None).2, "expected `b`, found a token that the grammar does not use");
}

#[test]
fn the_depth_limit_is_named() {
    let message =
        |limit| Parser::new(&format!(r#"%max_depth {limit}; S = "a" S | "b";"#)).error("a a a b").to_string();
    assert_eq!(message(1), "the input nests too deeply (the limit is 1 symbol)");
    assert_eq!(message(2), "the input nests too deeply (the limit is 2 symbols)");
}

#[test]
fn where_only_the_error_token_fits_nothing_is_expected() {
    assert_eq!(Parser::new(r#"S = "a" error;"#).error("a a").to_string(), "unexpected `a`");
}

#[test]
fn a_long_token_of_four_byte_characters_is_marked_as_cut() {
    let message = Parser::new(r#"S = "a";"#).error(&"🦀".repeat(100)).to_string();
    assert!(message.ends_with("🦀…`"), "{message}");
}
