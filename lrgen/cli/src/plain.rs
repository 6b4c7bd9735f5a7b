//! Plain alternatives, which hold names and literals only, as lists of symbols.

use lrgen::__stages::source::Span;
use lrgen::__stages::syntax::ast::{Alternative, Located, Term, TermKind, TokenRef};

pub fn symbols(alternative: &Alternative) -> impl Iterator<Item = TokenRef> {
    alternative.parts.iter().map(|part| match &part.term.value {
        TermKind::Name(name) => TokenRef::Name(name.clone()),
        TermKind::Literal(text) => TokenRef::Literal(text.clone()),
        _ => unreachable!("the alternative is plain"),
    })
}

pub fn term(symbol: TokenRef, span: Span) -> Term {
    let value = match symbol {
        TokenRef::Name(name) => TermKind::Name(name),
        TokenRef::Literal(text) => TermKind::Literal(text),
    };
    Located { value, span }
}
