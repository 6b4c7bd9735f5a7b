//! JSON into the tree of `lrgen_grammars::json`.

#[path = "../../../src/json/strings.rs"]
pub(crate) mod strings;

use std::borrow::Cow;

use logos::Logos;

bench_common::json_tokens!();
parser!(table_driven, json_tree, table_driven);
parser!(recursive_ascent, json_tree, recursive_ascent);

#[derive(Debug)]
pub enum Value<'input> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'input, str>),
    Array(Vec<Self>),
    Object(Vec<(Cow<'input, str>, Self)>),
}

pub fn tables(input: &str) -> Option<Value<'_>> {
    table_driven::TextParser::new().parse(Token::lexer(input)).ok()
}

pub fn ascent(input: &str) -> Option<Value<'_>> {
    recursive_ascent::TextParser::new().parse(Token::lexer(input)).ok()
}

/// The lexer alone.
pub fn count_tokens(input: &str) -> usize {
    Token::lexer(input).map(std::hint::black_box).count()
}
