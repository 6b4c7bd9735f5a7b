//! Source files, places in them, and messages about those places.

mod decode;
mod diagnostic;
mod notation;
mod render;

use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::base::{IdVec, define_id};
pub use decode::{decode, is_wide, lookalike, read_bytes};
pub use diagnostic::{Diagnostic, Diagnostics, Edit, Failed, Fix, Label, Note, Severity};
pub use notation::Notation;
pub use render::Colour;

define_id!(FileId);

/// Bytes of a file's decoded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(file: FileId, start: usize, end: usize) -> Self {
        Self { file, start: start as u32, end: end as u32 }
    }

    /// Orders spans by their file, and then by their start.
    pub fn rank(self) -> u64 {
        u64::from(self.file.0) << 32 | u64::from(self.start)
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Self {
        Self { end: last.end, ..self }
    }

    /// `bytes` count from the start of this span.
    pub fn part(self, bytes: Range<usize>) -> Self {
        Self::new(self.file, self.start as usize + bytes.start, self.start as usize + bytes.end)
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Clone, Debug)]
pub struct SourceFile {
    /// As the user gave it, or joined to the importing file's folder.
    pub path: PathBuf,
    /// Decoded, with `\n` line ends and no byte-order mark.
    pub text: String,
    line_starts: Vec<u32>,
}

/// A line and a column in characters, both counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl SourceFile {
    pub fn line(&self, offset: u32) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// With its line break. A line beyond the last is empty.
    fn line_range(&self, line: usize) -> Range<usize> {
        let start = |line: usize| self.line_starts.get(line - 1).map_or(self.text.len(), |&at| at as usize);
        start(line)..start(line + 1)
    }

    pub fn position(&self, offset: u32) -> Position {
        let line = self.line(offset);
        let before = &self.text[self.line_starts[line - 1] as usize..offset as usize];
        Position { line, column: before.chars().count() + 1 }
    }
}

/// A grammar file and the files that it imports.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    pub files: IdVec<FileId, SourceFile>,
}

impl Sources {
    pub fn add(&mut self, path: impl Into<PathBuf>, text: String) -> FileId {
        let breaks = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        self.files.push(SourceFile { path: path.into(), text, line_starts })
    }

    /// Reads and decodes a file, unless it is here already. The error is a sentence that names it.
    pub fn load(&mut self, path: &Path) -> Result<FileId, String> {
        if let Some(file) = self.files.ids().find(|&file| self.files[file].path == path) {
            return Ok(file);
        }
        let text = read_bytes(path).and_then(|bytes| decode(&bytes));
        let text = text.map_err(|cause| format!("cannot read `{}`: {cause}", path.display()))?;
        Ok(self.add(path, text))
    }

    /// That of the grammar, which is the first file.
    pub fn notation(&self) -> Notation {
        Notation::of(&self.files[FileId(0)].path).unwrap_or(Notation::Lr)
    }

    pub fn text(&self, span: Span) -> &str {
        &self.files[span.file].text[span.range()]
    }
}
