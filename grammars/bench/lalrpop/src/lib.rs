//! The parsers made by LALRPOP, with each of its back ends.
//!
//! The checksum grammars declare no `Location`, which keeps positions off LALRPOP's stack.

use bench_common::{Contestant, Language};

macro_rules! back_end {
    ($name:ident, $tokens:ident, $back_end:ident) => {
        mod $back_end {
            bench_common::$tokens!();
            lalrpop_util::lalrpop_mod!(
                #[allow(clippy::all)]
                parser,
                concat!("/", stringify!($name), "_", stringify!($back_end), ".rs")
            );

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
