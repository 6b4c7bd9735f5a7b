//! Syntax tree to checked plain BNF.

mod bnf;
pub(crate) mod digraph;
mod lexicon;
mod lower;
mod semantics;
mod sets;
mod types;

use crate::source::Span;
pub use crate::syntax::ast::Repair;
pub use bnf::*;
pub use lexicon::*;
pub use lower::{lower, lower_unchecked};
pub use semantics::*;
pub use sets::Sets;
pub use types::Type;

/// All that a grammar file says.
#[derive(Clone, Debug)]
pub struct Language {
    pub grammar: Grammar,
    /// `None` if the user brings the lexer.
    pub lexicon: Option<Lexicon>,
    pub semantics: Semantics,
    pub on_errors: Vec<OnError>,
    pub max_depth: usize,
    /// Whether automatic repair is tried: `%repair`, or neither `error` nor `%recover`.
    pub repair: bool,
}

#[derive(Clone, Debug)]
pub struct OnError {
    /// The last token, which may be [`TokenId::END`], is the error.
    pub example: Vec<Located<TokenId>>,
    pub message: String,
    pub repair: Repair<TokenId>,
    pub span: Span,
}
