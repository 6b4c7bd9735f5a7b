//! What the built-in lexer matches.

use super::TokenId;
use crate::base::{IdVec, define_id};
use crate::source::Span;
use crate::syntax::ast::Code;
pub use crate::syntax::ast::Matcher;

define_id!(ModeId);

impl ModeId {
    pub const MAIN: Self = Self(0);
}

/// The longest match wins. On a tie the higher [`Lexeme::priority`] does.
#[derive(Clone, Debug)]
pub struct Lexicon {
    pub modes: IdVec<ModeId, Mode>,
    /// Applies to tokens' literals only.
    pub ignore_case: bool,
    /// `%input bytes`: patterns match bytes, and their classes are ASCII.
    pub bytes: bool,
}

#[derive(Clone, Debug)]
pub struct Mode {
    pub name: String,
    pub lexemes: Vec<Lexeme>,
    /// It holds one `%skip r"\A…"`. Nothing pushes it: such modes are tried once each, in order,
    /// before the first token.
    pub at_start: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeSwitch {
    Push(ModeId),
    Pop,
}

/// One thing to match, and what to do then.
#[derive(Clone, Debug)]
pub struct Lexeme {
    pub matcher: Matcher,
    /// `None` skips the text.
    pub token: Option<TokenId>,
    pub switch: Option<ModeSwitch>,
    /// `%scan`: Rust code that takes further input.
    pub scan: Option<Code>,
    /// The string as written. The skip of white space that lrgen adds has none.
    pub span: Option<Span>,
}

impl Lexeme {
    /// Literals beat patterns, and both beat the added skip of white space.
    pub fn priority(&self) -> usize {
        match (&self.matcher, self.span) {
            (Matcher::Literal(_), _) => 3,
            (Matcher::Pattern(_), Some(_)) => 2,
            (Matcher::Pattern(_), None) => 1,
        }
    }
}
