//! Text to syntax tree.

pub mod ast;
mod check;
mod code;
mod cursor;
mod directives;
mod escapes;
mod habits;
mod items;
mod lexer;
mod on_error;
mod rules;
pub mod rust;

use std::path::{Path, PathBuf};

use crate::source::{Diagnostic, Diagnostics, Failed, FileId, Sources};
use ast::{Located, Syntax};
pub(crate) use check::check_rust;
pub use lexer::{Kind, Word, code_words, words};

/// How deep groups, arguments, repetitions and imports may nest.
const MAX_NESTING: usize = 64;

/// Reads a grammar and all that it imports.
///
/// An item with a syntax error is reported and left out, and the rest is still returned, so that
/// one run finds the faults of the next stage too.
pub fn parse(sources: &mut Sources, root: FileId, diagnostics: &mut Diagnostics) -> Result<Syntax, Failed> {
    let identity = identity(&sources.files[root].path);
    let mut reader =
        Reader { sources, diagnostics, syntax: Syntax::default(), open: Vec::new(), done: Vec::new() };
    reader.read(root, identity)?;
    Ok(reader.syntax)
}

struct Reader<'a> {
    sources: &'a mut Sources,
    diagnostics: &'a mut Diagnostics,
    syntax: Syntax,
    /// The chain of imports that leads to the file being read.
    open: Vec<(PathBuf, FileId)>,
    done: Vec<PathBuf>,
}

fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

impl Reader<'_> {
    fn read(&mut self, file: FileId, identity: PathBuf) -> Result<(), Failed> {
        let text = self.sources.files[file].text.clone();
        let mut cursor = cursor::Cursor::new(file, &text, self.diagnostics)?;
        let mut result = Ok(());
        let mut imported_rules = Vec::new();
        self.open.push((identity.clone(), file));
        while let Some(path) = items::read_until_import(&mut cursor, &mut self.syntax, self.diagnostics) {
            let own_rules = self.syntax.rules.len();
            result = self.import(file, &path).and(result);
            imported_rules.extend(self.syntax.rules.drain(own_rules..));
        }
        // A file's own first rule stays its default entry point.
        self.syntax.rules.append(&mut imported_rules);
        self.open.pop();
        self.done.push(identity);
        result
    }

    fn import(&mut self, importer: FileId, name: &Located<String>) -> Result<(), Failed> {
        let folder = self.sources.files[importer].path.parent().unwrap_or(Path::new(""));
        let path = folder.join(&name.value);
        let identity = identity(&path);
        let error = if let Some(first) = self.open.iter().position(|(open, _)| *open == identity) {
            let cycle = self.open[first..].iter().chain([&self.open[first]]);
            let names: Vec<String> =
                cycle.map(|&(_, file)| self.sources.files[file].path.display().to_string()).collect();
            Diagnostic::error("these files import each other")
                .note(format!("the cycle is {}", names.join(" → ")))
        } else if self.done.contains(&identity) {
            return Ok(());
        } else if self.open.len() >= MAX_NESTING {
            Diagnostic::error(format!("imports nest more than {MAX_NESTING} deep"))
        } else {
            match self.sources.load(&path) {
                Ok(file) => return self.read(file, identity),
                Err(message) => Diagnostic::error(message).note("the path is relative to the importing file"),
            }
        };
        Err(self.diagnostics.fail(error.at(name.span)))
    }
}
