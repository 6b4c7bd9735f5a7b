//! Hand-written parsers, and the lexers alone.
//!
//! They are as fast as we could make them: the one token of lookahead stays where logos wrote it, an
//! error is only its offset, and there is no limit on depth.

mod cursor;
mod expressions;
mod json;
mod statements;

use bench_common::{Contestant, Language};

pub fn contestants(language: Language) -> Vec<Contestant> {
    let climbing = Contestant::new("hand", expressions::climbing::parse);
    match language {
        Language::Json => vec![Contestant::new("hand", json::parse)],
        Language::Precedence => vec![climbing],
        Language::Layers => vec![climbing, Contestant::new("hand-layers", expressions::layers::parse)],
        Language::Statements => vec![Contestant::new("hand", statements::parse)],
    }
}

/// Counts the tokens, which is the floor for any parser.
pub fn lexer(language: Language) -> Contestant {
    macro_rules! count {
        ($tokens:ident) => {{
            #[allow(dead_code, reason = "no token's text is read")]
            mod tokens {
                bench_common::$tokens!();
            }
            |input| {
                let mut lexer = logos::Lexer::<tokens::Token>::new(input);
                lexer.try_fold(0, |count, token| std::hint::black_box(&token).is_ok().then_some(count + 1))
            }
        }};
    }
    let count: fn(&str) -> Option<u64> = match language {
        Language::Json => count!(json_tokens),
        Language::Precedence | Language::Layers => count!(expression_tokens),
        Language::Statements => count!(statement_tokens),
    };
    Contestant::new("lexer", count)
}
