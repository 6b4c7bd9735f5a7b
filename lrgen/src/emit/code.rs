//! The text being written, and where the user's own words are in it.

use std::fmt::{self, Write};
use std::ops::Range;

use crate::base::Id;
use crate::source::{FileId, Sources, Span};
use crate::syntax::ast::Code;
use crate::syntax::{Kind, words};

#[derive(Clone, Debug, Default)]
pub struct Generated {
    pub source: String,
    /// In the order of the source.
    pub origins: Vec<Origin>,
}

/// Text that comes from a grammar file. Where the two are equally long, it is a copy.
#[derive(Clone, Debug)]
pub struct Origin {
    pub generated: Range<usize>,
    pub written: Span,
}

/// Appends formatted text.
macro_rules! put {
    ($out:expr, $($format:tt)*) => { $out.put(format_args!($($format)*)) };
}
/// Appends formatted text and ends the line.
macro_rules! put_line {
    ($out:expr, $($format:tt)*) => {{ $out.put(format_args!($($format)*)); $out.source.push('\n') }};
}
pub(super) use {put, put_line};

impl Generated {
    pub(super) fn put(&mut self, text: fmt::Arguments<'_>) {
        self.source.write_fmt(text).expect("a string takes any text");
    }

    /// Appends `text`, which stands at `written` if it is the user's own.
    pub(super) fn copy(&mut self, text: &str, written: Option<Span>) {
        let generated = self.source.len()..self.source.len() + text.len();
        self.origins.extend(
            written.filter(|it| it.range().len() == text.len()).map(|written| Origin { generated, written }),
        );
        self.source.push_str(text);
    }

    /// Appends text that stands for `written` without being a copy of it.
    pub(super) fn stand_for(&mut self, text: &str, written: Span) {
        self.origins.push(Origin { generated: self.source.len()..self.source.len() + text.len(), written });
        self.source.push_str(text);
    }

    pub(super) fn heading(&mut self, title: &str) {
        put_line!(self, "\n// ---- {title} {}", "-".repeat(90 - title.len()));
    }

    pub(super) fn docs(&mut self, indent: &str, docs: &[String]) {
        docs.iter().for_each(|doc| put_line!(self, "{indent}///{}", comment(doc)));
    }

    /// Starts an item that has none of the user's actions in it.
    pub(super) fn own_item(&mut self) {
        put_line!(
            self,
            "#[rustfmt::skip]\n#[allow(unused, unused_qualifications, unreachable_pub, nonstandard_style, clippy::all, clippy::pedantic, clippy::nursery)]"
        );
    }

    /// Copies `code` line by line. Each line ends with its place in the grammar, which is thus in
    /// any snippet that rustc shows.
    pub(super) fn user_lines(&mut self, code: &Code, indent: &str, sources: &Sources) {
        let text = code.value.trim_end();
        let long_words: Vec<_> =
            words(text).into_iter().filter(|word| word.text(text).contains('\n')).collect();
        let inside = |at: usize| {
            let next = long_words.get(long_words.partition_point(|word| word.end <= at));
            next.filter(|word| word.start < at).map(|word| word.kind)
        };
        let is_string = |at: usize| inside(at).is_some_and(|kind| kind != Kind::Comment);
        let mut lines = Vec::new();
        for line in text.split('\n') {
            lines.push((line.as_ptr().addr() - text.as_ptr().addr(), line));
        }
        let margin = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let later = lines[1..].iter().filter(|&&(start, line)| !is_string(start) && !line.trim().is_empty());
        let common = later.map(|(_, line)| margin(line)).min().unwrap_or(0);
        for (start, line) in lines.into_iter().skip_while(|(_, line)| line.trim().is_empty()) {
            let end = start + line.len();
            let start = match start {
                _ if is_string(start) => start,
                _ if line.trim().is_empty() => end,
                0 => margin(line),
                _ => start + common,
            };
            let line = if is_string(end) { &text[start..end] } else { text[start..end].trim_end() };
            if !is_string(start) && !line.is_empty() {
                self.source.push_str(indent);
            }
            let offset = code.span.start as usize + start;
            let written = Span::new(code.span.file, offset, offset + line.len());
            self.copy(line, Some(written));
            if inside(end).is_none() && !line.is_empty() {
                put!(self, " // {}", place(sources, written));
            }
            self.source.push('\n');
        }
    }
}

/// `calc.lr:12`
pub fn place(sources: &Sources, span: Span) -> String {
    format!("{}:{}", file_name(sources, span.file), sources.files[span.file].line(span.start))
}

/// From the main grammar's folder, so that it is the same wherever that is.
pub fn file_name(sources: &Sources, file: FileId) -> String {
    let path = &sources.files[file].path;
    let relative =
        sources.files[FileId::new(0)].path.parent().and_then(|folder| path.strip_prefix(folder).ok());
    let shown = relative
        .filter(|it| it.is_relative())
        .map(|it| it.as_os_str())
        .or(path.file_name())
        .unwrap_or_default();
    comment(&shown.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/"))
}

/// Line breaks would end a comment, and rustc refuses the marks that reorder text.
fn is_unsafe(character: char) -> bool {
    character.is_control() && character != '\t'
        || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` as it may follow `//`.
pub fn comment(text: &str) -> String {
    if text.is_ascii() && !text.contains(|character: char| character.is_ascii_control()) {
        return text.to_owned();
    }
    text.chars()
        .map(|it| if is_unsafe(it) { it.escape_default().to_string() } else { it.to_string() })
        .collect()
}

/// A Rust literal for `text`, raw if that spares escapes.
pub fn string(text: &str, bytes: bool) -> String {
    let prefix = if bytes { "b" } else { "" };
    let plain = !text.contains(is_unsafe) && !text.contains("\"#") && (text.is_ascii() || !bytes);
    match (plain && text.contains('\\'), text.contains('"')) {
        (true, false) => format!("{prefix}r\"{text}\""),
        (true, true) => format!("{prefix}r#\"{text}\"#"),
        _ if bytes => format!("b\"{}\"", text.as_bytes().escape_ascii()),
        _ => format!("{text:?}"),
    }
}
