//! Which parts of a generated file come from the user's text, and where that was written.

use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

use lrgen::__stages::base::{Id, IdVec};
use lrgen::__stages::source::FileId;

use super::files::{File, Files};
use super::outline::Outline;

pub struct Origins {
    pub generated: Rc<File>,
    outline: Outline,
    files: IdVec<FileId, Rc<File>>,
    /// Ascending in the generated file.
    runs: Vec<Run>,
}

struct Run {
    generated: Range<usize>,
    file: FileId,
    written_start: usize,
    /// Otherwise the generated text only stands for the written, as a value does for an absent action.
    is_copy: bool,
}

pub struct Place {
    pub file: Rc<File>,
    pub range: Range<usize>,
    /// Whether the user wrote this very text, so that an edit to the one would suit the other.
    pub exact: bool,
}

impl Origins {
    /// Each piece is a range of `generated`, and the file and offset that it comes from.
    pub fn new(
        generated: Rc<File>,
        outline: Outline,
        pieces: impl Iterator<Item = (Range<usize>, FileId, usize)>,
        known: &mut Files,
    ) -> Option<Self> {
        let files: IdVec<FileId, Rc<File>> =
            outline.sources.files.iter().map(|file| known.get(&file.path)).collect::<Option<_>>()?;
        let runs = pieces.filter_map(|(range, file, written_start)| {
            let written = files.get(file.index())?.text.get(written_start..)?;
            let is_copy = written.starts_with(generated.text.get(range.clone())?);
            Some(Run { generated: range, file, written_start, is_copy })
        });
        let mut runs: Vec<Run> = runs.collect();
        runs.sort_by_key(|run| run.generated.start);
        Some(Self { generated, outline, files, runs })
    }

    /// Reads the `NAME.rs.origins` that a build script leaves beside `NAME.rs`.
    pub fn beside(generated: &Rc<File>, files: &mut Files) -> Option<Self> {
        let mut path = generated.path.clone().into_os_string();
        path.push(".origins");
        let text = std::fs::read_to_string(path).ok()?;
        let mut lines = text.lines();
        lines.next().filter(|&header| header == "lrgen-origins 1")?;
        // Reading the main file again gives its imports the same numbers.
        let outline = Outline::read(Path::new(lines.next()?.strip_prefix("file ")?))?;
        let pieces = lines.filter_map(|line| {
            let numbers: Vec<usize> = line.split(' ').map(|it| it.parse().ok()).collect::<Option<_>>()?;
            let [start, length, file, written_start, ..] = numbers[..] else { return None };
            Some((start..start.checked_add(length)?, FileId::new(file), written_start))
        });
        Self::new(generated.clone(), outline, pieces, files)
    }

    /// Where the user wrote `range`, or else the longest stretch of their text within it.
    pub fn find(&self, range: &Range<usize>) -> Option<Place> {
        // An insertion may touch a run at either end; anything else must overlap it.
        let reach = usize::from(range.is_empty());
        let from = self.runs.partition_point(|run| run.generated.end + reach <= range.start);
        let to = self.runs.partition_point(|run| run.generated.start < range.end + reach);
        let stretches = self.runs.get(from..to)?.chunk_by(|one, next| self.are_lines_of_one_code(one, next));
        let places = stretches.filter_map(|runs| {
            let (first, last) = (runs.first()?, runs.last()?);
            if !first.is_copy {
                return self.place(first.file, self.outline.phrase(first.file, first.written_start)?, false);
            }
            let exact = first.generated.start <= range.start && range.end <= last.generated.end;
            self.place(first.file, first.nearest(range.start)..last.nearest(range.end), exact)
        });
        places.max_by_key(|place| place.range.len())
    }

    /// Where a type of the user's has the name at `range`.
    pub fn find_type_name(&self, range: &Range<usize>) -> Option<Place> {
        let span = self.outline.type_name(&self.generated.text[range.clone()])?;
        self.place(span.file, span.range(), true)
    }

    /// `None` if the file was saved between two readings of it.
    fn place(&self, file: FileId, range: Range<usize>, exact: bool) -> Option<Place> {
        let file = self.files[file].clone();
        file.text.get(range.clone()).is_some().then_some(Place { file, range, exact })
    }

    /// lrgen indents the user's lines afresh, and ends each with a comment.
    fn are_lines_of_one_code(&self, one: &Run, next: &Run) -> bool {
        let is_layout = |line: &str| line.trim().is_empty() || line.starts_with(" // ");
        let generated = self.generated.text.get(one.generated.end..next.generated.start);
        let written = self.files[one.file].text.get(one.nearest(one.generated.end)..next.written_start);
        (one.is_copy && next.is_copy && one.file == next.file)
            && generated.is_some_and(|between| between.lines().all(is_layout))
            && written.is_some_and(|between| between.trim().is_empty())
    }
}

impl Place {
    /// Code that rustc quotes from the generated file, without the `// calc.lr:12` that ends its lines.
    pub fn unmarked(&self, quoted: &str) -> String {
        let name = self.file.path.file_name().unwrap_or_default().to_string_lossy();
        let is_mark = |comment: &str| {
            comment
                .rsplit_once(':')
                .is_some_and(|(file, line)| file.ends_with(&*name) && line.parse::<u32>().is_ok())
        };
        let lines = quoted.split('\n').map(|line| match line.rsplit_once(" // ") {
            Some((code, comment)) if is_mark(comment) => code,
            _ => line,
        });
        lines.collect::<Vec<_>>().join("\n")
    }
}

impl Run {
    /// For a copy, the nearest place in the grammar to `offset` in the generated file.
    fn nearest(&self, offset: usize) -> usize {
        self.written_start + offset.clamp(self.generated.start, self.generated.end) - self.generated.start
    }
}
