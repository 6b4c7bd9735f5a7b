//! Rewrites that keep a grammar's language and suit it to top-down parsing.

mod components;
mod cycles;
mod draft;
mod factor;
mod hidden;
mod non_empty;
mod recursion;
mod restate;

pub use draft::{MAX_SYMBOLS, TooLarge};
use lrgen::__stages::grammar::Grammar;
use lrgen::__stages::syntax::ast::Syntax;

use crate::load::Notation;
use crate::print;

#[derive(Clone, Copy, Debug)]
pub struct Rewrites {
    pub left_recursion: bool,
    pub left_factor: bool,
}

/// The tokens of `written` with new plain rules, or `None` if there is nothing to change.
pub fn rewrite(
    written: &Syntax,
    grammar: &Grammar,
    notation: Notation,
    rewrites: Rewrites,
) -> Result<Option<Syntax>, TooLarge> {
    let mut draft = draft::Draft::new(grammar);
    if rewrites.left_recursion {
        let mut splitter = non_empty::Splitter::new(&mut draft);
        cycles::remove(&mut splitter)?;
        hidden::expose(&mut splitter)?;
        recursion::remove(&mut draft)?;
    }
    if rewrites.left_factor {
        factor::factor(&mut draft)?;
    }
    if !draft.is_changed() {
        return Ok(None);
    }
    let mut syntax = Syntax {
        rules: restate::rules(&draft, grammar, notation),
        precedence: Vec::new(),
        recovers: Vec::new(),
        on_errors: Vec::new(),
        expect: None,
        expect_rr: None,
        ..written.clone()
    };
    if notation == Notation::Lr {
        print::make_identifiers(&mut syntax);
    }
    Ok(Some(syntax))
}
