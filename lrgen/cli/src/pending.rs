//! Stand-ins for the library's stages that are not there yet.

use lrgen::__stages::grammar::{Grammar, Lexicon};
use lrgen::__stages::source::{Diagnostic, Diagnostics, Failed, FileId, Sources};
use lrgen::__stages::syntax::ast::Syntax;

pub struct Language {
    pub grammar: Grammar,
    pub max_depth: usize,
    pub lexicon: Option<Lexicon>,
}

pub fn parse(_: &mut Sources, _: FileId, diagnostics: &mut Diagnostics) -> Result<Syntax, Failed> {
    Err(diagnostics.fail(Diagnostic::error("`.lr` files cannot be read yet")))
}

pub fn lower(_: &Syntax, diagnostics: &mut Diagnostics) -> Result<Language, Failed> {
    Err(diagnostics.fail(Diagnostic::error("grammars cannot be lowered yet")))
}

