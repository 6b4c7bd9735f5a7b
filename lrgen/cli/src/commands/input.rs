//! The input that `parse` and `report` are given.

use std::io::{self, IsTerminal};
use std::path::Path;

use lrgen::__stages::source::{FileId, Sources};

use crate::load::{Loaded, Notation};
use crate::parse::input::{Reader, Text};
use crate::shell::{self, Fault, Outcome};

pub struct InputFile {
    pub text: Text,
    /// For messages: the grammar's files, then the input as `file`.
    pub sources: Sources,
    pub file: FileId,
}

/// Reads a file or, without one, standard input. With `names` it holds the names of tokens.
pub fn open<'a>(loaded: &'a Loaded, path: Option<&Path>, names: bool) -> Outcome<(InputFile, Reader<'a>)> {
    let reader = Reader::new(loaded, names).map_err(Fault::Message)?;
    if loaded.notation == Notation::Lr && loaded.language.lexicon.is_none() && !names {
        shell::note(
            "this grammar's tokens come from Rust code, \
             so the input is read as token names, as with `--tokens`",
        );
    }
    if path.is_none() && io::stdin().is_terminal() {
        shell::note("type the input, then end it with Ctrl-D (on Windows, Ctrl-Z and Enter)");
    }
    let name = path.unwrap_or(Path::new("<input>"));
    let text = Text::read_bytes(path).and_then(|bytes| reader.decode(bytes));
    let text = text.map_err(|cause| Fault::Message(format!("cannot read `{}`: {cause}", name.display())))?;
    let mut sources = loaded.sources.clone();
    let file = sources.add(name, text.shown.clone());
    Ok((InputFile { text, sources, file }, reader))
}
