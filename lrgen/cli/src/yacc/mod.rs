//! Yacc and Bison files to syntax tree.

use lrgen::__stages::source::{Diagnostic, Diagnostics, Failed, FileId, Sources};
use lrgen::__stages::syntax::ast::Syntax;

pub fn read(_: &Sources, _: FileId, diagnostics: &mut Diagnostics) -> Result<Syntax, Failed> {
    Err(diagnostics.fail(Diagnostic::error("this notation cannot be read yet")))
}
