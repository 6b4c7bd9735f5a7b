//! The parsers made by LALRPOP, with each of its back ends.
//!
//! A grammar that needs no spans declares no `Location`, which keeps them off LALRPOP's stack.

// The Lua tree names `lrgen_runtime::Span`. With a stand-in, editing lrgen never recompiles this.
extern crate self as lrgen_runtime;

macro_rules! parser {
    ($module:ident, $grammar:ident, $back_end:ident) => {
        lalrpop_util::lalrpop_mod!(
            #[allow(clippy::all)]
            $module,
            concat!("/", stringify!($grammar), "_", stringify!($back_end), ".rs")
        );
    };
}

pub mod json;
pub mod lua;

use bench_common::{Contestant, Language};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }
}

/// Starts a list as lrgen does, with room to grow. `vec![first]` would cost a reallocation.
#[inline]
fn list<T>(first: T) -> Vec<T> {
    let mut list = Vec::with_capacity(4);
    list.push(first);
    list
}

macro_rules! back_end {
    ($name:ident, $tokens:ident, $back_end:ident) => {
        mod $back_end {
            bench_common::$tokens!();
            parser!(parser, $name, $back_end);

            pub fn parse(input: &str) -> Option<u64> {
                parser::TextParser::new().parse(logos::Lexer::<Token>::new(input)).ok()
            }
        }
    };
}

macro_rules! contestants {
    ($name:ident, $tokens:ident) => {{
        back_end!($name, $tokens, table_driven);
        back_end!($name, $tokens, recursive_ascent);
        [
            Contestant::new("lalrpop-tables", table_driven::parse),
            Contestant::new("lalrpop-ascent", recursive_ascent::parse),
        ]
    }};
}

/// Its tables, then its recursive ascent.
pub fn contestants(language: Language) -> [Contestant; 2] {
    match language {
        Language::Json => contestants!(json, json_tokens),
        Language::Precedence => contestants!(precedence, expression_tokens),
        Language::Layers => contestants!(layers, expression_tokens),
        Language::Statements => contestants!(statements, statement_tokens),
    }
}
