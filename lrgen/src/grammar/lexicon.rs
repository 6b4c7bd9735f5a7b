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

impl Lexicon {
    /// What `lexeme` matches, as a regular expression.
    pub fn pattern(&self, lexeme: &Lexeme) -> String {
        let text = match &lexeme.matcher {
            Matcher::Pattern(pattern) => return pattern.clone(),
            Matcher::Literal(text) => text,
        };
        let ignore_case = self.ignore_case && lexeme.token.is_some();
        // Unicode's folding would let `ſ` stand for `s`, and the Kelvin sign for `k`.
        let mut pattern = String::from(if ignore_case { "(?i-u)" } else { "" });
        for character in text.chars() {
            if r"\.+*?()|[]{}^$".contains(character) {
                pattern.extend(['\\', character]);
            } else if ignore_case && !self.bytes && !character.is_ascii() {
                pattern += &format!("(?u:{character})");
            } else {
                pattern.push(character);
            }
        }
        pattern
    }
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

impl Mode {
    /// No rule can demand the end of such a mode, so the lexer does.
    pub fn only_skips(&self) -> bool {
        self.lexemes.iter().all(|lexeme| lexeme.token.is_none())
    }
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
