//! Shows an error under the lines that it is about.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::wording::{push_escaped, units};
use super::{ErrorKind, Report};
use crate::Span;

/// Of a long line, only this many bytes are shown on each side of a place, and twice as many of it.
const MARGIN: usize = 50;
const TAB: &str = "    ";

/// A place to underline. It lies within one line, and on the boundaries of characters.
struct Mark<'a> {
    line: usize,
    /// Without its line break.
    line_range: Range<usize>,
    range: Range<usize>,
    is_primary: bool,
    text: &'a str,
}

pub fn render(
    report: &Report,
    message: &str,
    help: Option<String>,
    source: &[u8],
    file_name: &str,
) -> String {
    // After a last line break there is no line to show, so the end is put after the last text.
    let end = source[..report.span.start.min(source.len())].trim_ascii_end().len();
    let span = if report.kind == ErrorKind::UnexpectedEnd { Span::new(end, end) } else { report.span };
    let mut marks = Vec::from([Mark::new(source, span, true, "")]);
    let (line, before) = (marks[0].line, &source[marks[0].line_range.start..marks[0].range.start]);
    for (span, text) in &report.labels {
        let mark = Mark::new(source, *span, false, text);
        marks.insert(marks.partition_point(|other| other.line <= mark.line), mark);
    }

    let width = format!("{}", marks[marks.len() - 1].line).len();
    let (blank, column) = (" ".repeat(width), units(before).count() + 1);
    let (message, file_name) = (message.split('\n').map(printable), printable(file_name));
    let mut out = format!("error: {}\n", message.collect::<Vec<_>>().join("\n       "));
    out += &format!("{blank}--> {file_name}:{line}:{column}\n{blank} |\n");
    let (mut last_line, mut window) = (None, 0..0);
    for mark in &marks {
        if last_line != Some(mark.line) || mark.range.start < window.start || mark.range.start > window.end {
            if last_line.replace(mark.line).is_some_and(|last| last + 1 < mark.line) {
                out += "...\n";
            }
            window = mark.window(source);
            let tail = if window.end < mark.line_range.end { "..." } else { "" };
            let text = format!("{}{}{tail}", mark.lead(&window), shown(&source[window.clone()]));
            out += format!("{:>width$} | {text}", mark.line).trim_end();
            out.push('\n');
        }
        out += format!("{blank} | {} {}", mark.underline(source, &window), mark.text).trim_end();
        out.push('\n');
    }
    out + &help.map(|help| format!("{blank} = help: {help}\n")).unwrap_or_default()
}

impl<'a> Mark<'a> {
    fn new(source: &[u8], span: Span, is_primary: bool, text: &'a str) -> Self {
        let start = boundary(source, span.start.min(source.len()));
        let is_break = |byte: &u8| *byte == b'\n';
        let first = if source.starts_with("\u{feff}".as_bytes()) && start >= 3 { 3 } else { 0 };
        let line_start = source[..start].iter().rposition(is_break).map_or(first, |at| at + 1);
        let line_end = source[start..].iter().position(is_break).map_or(source.len(), |at| start + at);
        let line_end = line_end - usize::from(source[line_start..line_end].ends_with(b"\r"));
        let start = start.min(line_end);
        let end = boundary(source, span.end.clamp(start, line_end)).max(start);
        let line = source[..start].iter().filter(|byte| is_break(byte)).count() + 1;
        Self { line, line_range: line_start..line_end, range: start..end, is_primary, text }
    }

    /// The part of its line to show.
    fn window(&self, source: &[u8]) -> Range<usize> {
        let (line, range) = (&self.line_range, &self.range);
        if line.len() <= 3 * MARGIN {
            return line.clone();
        }
        let end = range.end.min(range.start + 2 * MARGIN) + MARGIN;
        let start = boundary(source, range.start.saturating_sub(MARGIN)).max(line.start);
        start..boundary(source, end.min(line.end)).max(range.start)
    }

    fn lead(&self, window: &Range<usize>) -> &'static str {
        if window.start > self.line_range.start { "..." } else { "" }
    }

    fn underline(&self, source: &[u8], window: &Range<usize>) -> String {
        let columns = |range: Range<usize>| shown(&source[range]).chars().map(width).sum::<usize>();
        let indent = self.lead(window).len() + columns(window.start..self.range.start);
        let length = columns(self.range.start..self.range.end.min(window.end)).max(1);
        " ".repeat(indent) + &if self.is_primary { "^" } else { "-" }.repeat(length)
    }
}

/// The start of the character that holds the byte at `offset`.
fn boundary(source: &[u8], offset: usize) -> usize {
    let holds_it = |&start: &usize| {
        let first = units(&source[start..source.len().min(start + 4)]).next();
        matches!(first, Some(Ok(character)) if start + character.len_utf8() > offset)
    };
    (offset.saturating_sub(3)..offset).find(holds_it).unwrap_or(offset)
}

fn shown(text: &[u8]) -> String {
    let mut out = String::new();
    units(text).for_each(|unit| if unit == Ok('\t') { out += TAB } else { push_escaped(&mut out, unit) });
    out
}

fn printable(text: &str) -> String {
    shown(text.as_bytes())
}

/// The columns that a terminal gives a character: by Unicode's East Asian Width in its large
/// blocks, and none for the combining marks that all scripts share.
fn width(character: char) -> usize {
    match u32::from(character) {
        0x300..=0x36F | 0x483..=0x489 | 0x591..=0x5BD | 0x610..=0x61A | 0x64B..=0x65F => 0,
        0xE31 | 0xE34..=0xE3A | 0xE47..=0xE4E | 0x1160..=0x11FF | 0x1AB0..=0x1AFF | 0x1DC0..=0x1DFF => 0,
        0x200C | 0x200D | 0x20D0..=0x20FF | 0x302A..=0x302F | 0x3099 | 0x309A | 0xFE00..=0xFE0F => 0,
        0xFE20..=0xFE2F | 0xE0000..=0xE01EF => 0,
        0x1100..=0x115F | 0x2E80..=0x303E | 0x3041..=0x4DBF | 0x4E00..=0xA4CF | 0xA960..=0xA97F => 2,
        0xAC00..=0xD7A3 | 0xF900..=0xFAFF | 0xFE10..=0xFE19 | 0xFE30..=0xFE6F | 0xFF01..=0xFF60 => 2,
        0xFFE0..=0xFFE6 | 0x16FE0..=0x1B2FF | 0x1F200..=0x1F2FF | 0x20000..=0x3FFFD => 2,
        // Emoji.
        0x231A | 0x231B | 0x23E9..=0x23EC | 0x23F0 | 0x23F3 | 0x2614 | 0x2615 | 0x26A1 | 0x26D4 | 0x2705 => 2,
        0x270A | 0x270B | 0x2728 | 0x274C | 0x274E | 0x2753..=0x2755 | 0x2757 | 0x2B50 | 0x2B55 => 2,
        0x1F300..=0x1F64F | 0x1F680..=0x1F6FF | 0x1F7E0..=0x1F7F0 | 0x1F90C..=0x1F9FF | 0x1FA70..=0x1FAFF => {
            2
        }
        _ => 1,
    }
}
