//! Files as rustc's JSON names them, and its spans as byte ranges.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lrgen::__stages::source::decode;
use serde_json::{Value, json};

use super::invocation::Invocation;

pub struct Files<'a> {
    invocation: &'a Invocation,
    root: OnceCell<PathBuf>,
    read: HashMap<PathBuf, Option<Rc<File>>>,
}

pub struct File {
    pub path: PathBuf,
    /// Decoded as a grammar is: no byte-order mark, and `\n` line ends.
    pub text: String,
    line_starts: Vec<usize>,
    /// Where the same lines start on disk, which is what rustc's byte offsets count.
    stored_line_starts: Vec<usize>,
}

impl<'a> Files<'a> {
    pub fn new(invocation: &'a Invocation) -> Self {
        Self { invocation, root: OnceCell::new(), read: HashMap::new() }
    }

    pub fn root(&self) -> &Path {
        self.root.get_or_init(|| self.invocation.workspace_root().unwrap_or_default())
    }

    pub fn get(&mut self, name: impl AsRef<Path>) -> Option<Rc<File>> {
        let name = name.as_ref();
        let path = if name.is_absolute() { name.to_owned() } else { self.root().join(name) };
        self.read.entry(path).or_insert_with_key(|path| File::read(path).map(Rc::new)).clone()
    }

    /// Relative to the workspace where it can be, as rustc names the user's other files.
    pub fn name(&self, file: &File) -> String {
        let within = |root: &Path| file.path.strip_prefix(root).ok().map(Path::to_owned);
        let relative = within(self.root()).or_else(|| within(&self.root().canonicalize().ok()?));
        relative.as_ref().unwrap_or(&file.path).display().to_string()
    }
}

impl File {
    fn read(path: &Path) -> Option<Self> {
        let stored = path.is_file().then(|| std::fs::read(path).ok())??;
        let text = decode(&stored).ok()?;
        let line_starts = line_starts(text.as_bytes());
        let mut stored_line_starts = self::line_starts(&stored);
        if stored_line_starts.len() != line_starts.len() {
            // UTF-16, where byte offsets mean nothing to rustc's readers.
            stored_line_starts.clone_from(&line_starts);
        }
        Some(Self { path: path.to_owned(), text, line_starts, stored_line_starts })
    }

    fn line(&self, index: usize) -> Option<&str> {
        self.text[*self.line_starts.get(index)?..].split('\n').next()
    }

    /// The bytes of `text` that a span of rustc's covers.
    pub fn range(&self, span: &Value) -> Option<Range<usize>> {
        let offset = |line: &str, column: &str| {
            let index = |key: &str| usize::try_from(span[key].as_u64()?).ok()?.checked_sub(1);
            let line = self.line(index(line)?).zip(self.line_starts.get(index(line)?));
            let (text, start) = line?;
            Some(start + text.char_indices().map(|(at, _)| at).chain([text.len()]).nth(index(column)?)?)
        };
        let (start, end) = (offset("line_start", "column_start")?, offset("line_end", "column_end")?);
        (start <= end).then_some(start..end)
    }

    /// Makes `span` cover `range` of this file.
    pub fn point(&self, span: &mut Value, name: String, range: Range<usize>) {
        let place = |offset: usize| {
            let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
            let before = &self.text[self.line_starts[line]..offset];
            (line, before.chars().count() + 1, self.stored_line_starts[line] + before.len())
        };
        let ((first, column_start, byte_start), (last, column_end, byte_end)) =
            (place(range.start), place(range.end));
        let lines = (first..=last).map(|line| {
            let text = self.line(line).unwrap_or_default();
            let start = if line == first { column_start } else { 1 };
            let end = if line == last { column_end } else { text.chars().count() + 1 };
            json!({ "text": text, "highlight_start": start, "highlight_end": end })
        });
        span["text"] = lines.collect();
        span["file_name"] = name.into();
        let numbers = [
            ("byte_start", byte_start),
            ("byte_end", byte_end),
            ("line_start", first + 1),
            ("line_end", last + 1),
            ("column_start", column_start),
            ("column_end", column_end),
        ];
        for (key, number) in numbers {
            span[key] = number.into();
        }
    }
}

fn line_starts(bytes: &[u8]) -> Vec<usize> {
    const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
    let first = if bytes.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
    let ends_line =
        |&at: &usize| bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'));
    std::iter::once(first).chain((0..bytes.len()).filter(ends_line).map(|at| at + 1)).collect()
}
