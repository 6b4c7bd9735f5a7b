//! The parsers made by lrgen: each language on the shared logos lexer, and on the built-in one.

use bench_common::{Contestant, Language};

macro_rules! language {
    ($name:ident, $tokens:ident) => {
        mod $name {
            use super::Contestant;

            bench_common::$tokens!();
            lrgen_runtime::include_parser!(own, concat!(stringify!($name), "_own.rs"));
            lrgen_runtime::include_parser!(builtin, concat!(stringify!($name), "_builtin.rs"));

            pub fn contestants() -> [Contestant; 2] {
                [
                    Contestant::new("lrgen", with_own_lexer),
                    Contestant::new("lrgen-builtin", with_builtin_lexer),
                ]
            }

            fn with_own_lexer(input: &str) -> Option<u64> {
                own::parse_text_tokens(logos::Lexer::<Token>::new(input).spanned()).ok()
            }

            fn with_builtin_lexer(input: &str) -> Option<u64> {
                builtin::parse_text(input).ok()
            }
        }
    };
}

language!(json, json_tokens);
language!(precedence, expression_tokens);
language!(layers, expression_tokens);
language!(statements, statement_tokens);

/// With `%tokens`, then with the built-in lexer.
pub fn contestants(language: Language) -> [Contestant; 2] {
    match language {
        Language::Json => json::contestants(),
        Language::Precedence => precedence::contestants(),
        Language::Layers => layers::contestants(),
        Language::Statements => statements::contestants(),
    }
}
