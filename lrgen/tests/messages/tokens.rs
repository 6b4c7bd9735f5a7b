//! Literals and skips mean what they say, or are refused.

use lrgen::__stages::grammar::{self, TokenId, TokenValue};
use lrgen::__stages::source::{Diagnostics, Sources};
use lrgen::__stages::syntax;

use super::generate_from;

#[test]
fn escapes_are_those_of_rust() {
    for escape in [r"\x+9", r"\x_9", r"\x80", r"\u{+41}", r"\u{_41}", r"\u{}", r"\u{d800}", r"\u41"] {
        let (parser, messages) = generate_from(format!("S = \"{escape}\";"));
        assert!(parser.is_none() && messages.contains("invalid escape"), "{escape}: {messages}");
    }
    let parser = |literal: &str| generate_from(format!("S = \"{literal}\";")).0.unwrap();
    assert_eq!(parser(r"\x41\u{4_2}"), parser("AB"));
    assert_eq!(parser("a\\\n \t\u{a0}b"), parser("a\u{a0}b"));
}

#[test]
fn only_an_exact_repeat_of_a_skip_is_dropped() {
    let messages = |second: &str| generate_from(format!(r#"%skip r"-"; %skip r"-" {second}; S = "a";"#)).1;
    assert_eq!(messages(""), "");
    for clause in ["%pop", "%push(main)", "%scan { Ok(rest.len()) }"] {
        assert!(messages(clause).contains("two `%skip`s both match"), "{clause}");
    }
}

#[test]
fn a_curly_quote_in_a_comment_is_not_blamed_for_an_unclosed_string() {
    let messages = generate_from("// \u{201c}Sums\u{201d}\nS = \"a;").1;
    assert!(messages.contains("never closed") && !messages.contains("curly"), "{messages}");
}

#[test]
fn a_literal_that_another_mode_respells_gives_the_text_of_the_input() {
    let value = |second: &str| {
        let text = format!(r#"%token A = "a" %push(m); %mode m {{ %token A = {second}; }} S = A A;"#);
        let (mut sources, mut diagnostics) = (Sources::default(), Diagnostics::default());
        let file = sources.add("g.lr", text);
        let syntax = syntax::parse(&mut sources, file, &mut diagnostics).unwrap();
        grammar::lower(&syntax, &mut diagnostics).unwrap().semantics.tokens[TokenId(1)].value
    };
    assert_eq!(value(r#""a""#), TokenValue::Constant);
    assert_eq!(value(r#""b""#), TokenValue::Text);
    assert_eq!(value(r#"r"a+""#), TokenValue::Text);
}
