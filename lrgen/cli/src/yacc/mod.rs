//! Reads yacc, Bison and grmtools files: text, tokens, a document, then lrgen's syntax tree.
//!
//! Alternatives get the numbers that Bison gives them.

mod code;
mod declarations;
mod document;
mod lexer;
mod parser;
mod symbols;
mod translate;
mod useless;

use std::collections::HashSet;

pub use document::MID_RULE;
use indexmap::IndexSet;
use lrgen::__stages::source::{Diagnostics, Failed, FileId, Sources, Span};
use lrgen::__stages::syntax::ast::Syntax;

use crate::plain;

/// A yacc file, with the parts that only `convert` cares about.
pub struct Import {
    /// Its actions are in the file's own language.
    pub syntax: Syntax,
    /// Comments, and all the other text that `syntax` has no place for.
    pub remarks: Vec<Span>,
    /// The names of the directives among the remarks.
    pub left_out: IndexSet<String>,
    /// As in grmtools, a quoted token is a name from the lexer's file and not the token's text.
    pub quotes_names: bool,
}

/// The grammar alone, without its actions or the tokens that it never uses. Real grammars declare
/// dozens of those for their lexers, and Bison does not warn of them.
pub fn read(sources: &Sources, file: FileId, diagnostics: &mut Diagnostics) -> Result<Syntax, Failed> {
    let mut syntax = import(sources, file, diagnostics)?.syntax;
    let mut used = HashSet::new();
    for alternative in syntax.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
        alternative.action = None;
        used.extend(
            plain::symbols(alternative).chain(alternative.prec.iter().map(|prec| prec.value.clone())),
        );
    }
    syntax.tokens.retain(|token| used.contains(&token.name.value));
    Ok(syntax)
}

pub fn import(sources: &Sources, file: FileId, diagnostics: &mut Diagnostics) -> Result<Import, Failed> {
    let text = &sources.files[file].text;
    let lexed = lexer::lex(text, file).map_err(|error| diagnostics.fail(error))?;
    let mut document = parser::parse(text, lexed, diagnostics).map_err(|error| diagnostics.fail(error))?;
    symbols::unify(&mut document, diagnostics);
    symbols::check(&document, diagnostics)?;
    let tokens = symbols::tokens(&document);
    useless::remove(&mut document, diagnostics)?;
    Ok(translate::translate(document, tokens, diagnostics))
}
