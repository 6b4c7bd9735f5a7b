//! Writes a syntax tree in each of the three notations.
//!
//! The rules must be plain: alternatives of names and literals, with no types or parameters.

mod conversion;
mod declarations;
mod lr;
mod names;
mod remarks;
mod textbook;
pub(crate) mod unranked;
mod yacc;

pub use conversion::Conversion;
pub use lr::lr;
use lrgen::__stages::syntax::ast::{Alternative, Matcher, TokenBody, TokenDecl, TokenRef};
pub use names::make_identifiers;
pub use remarks::Remarks;
pub use textbook::textbook;
pub use yacc::yacc;

use crate::plain::symbols;

/// Lines are broken, where they can be, to stay within this many columns.
const WIDTH: usize = 100;

/// The symbols between spaces, or `empty`.
fn spell(alternative: &Alternative, empty: &str, symbol: impl Fn(&TokenRef) -> String) -> String {
    let words: Vec<String> = symbols(alternative).map(|it| symbol(&it)).collect();
    if words.is_empty() { empty.to_owned() } else { words.join(" ") }
}

/// The text of a token that is declared as `NAME = "text"`.
fn literal(token: &TokenDecl) -> Option<&str> {
    let TokenBody::Matcher(matcher) = &token.body else { return None };
    let Matcher::Literal(text) = &matcher.value else { return None };
    Some(text)
}
