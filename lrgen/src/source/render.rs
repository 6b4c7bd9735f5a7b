//! Messages in rustc's style.
//!
//! annotate-snippets takes time for all the text that it is given, so it gets only the lines that a
//! message is about, and only a piece of a very long line.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Patch, Renderer, Snippet};

use super::{Diagnostic, Diagnostics, FileId, Note, Severity, SourceFile, Sources, Span};
use crate::base::count;

/// In bytes. A longer line, of the source or of a message, is cut.
const LONG_LINE: usize = 1_000;
/// How many bytes of such a source line are shown before a place, in it, and after it.
const PIECE: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Plain,
    Ansi,
}

impl Diagnostics {
    /// Every message, each followed by an empty line.
    pub fn render(&self, sources: &Sources, colour: Colour) -> String {
        let mut text: String = self.iter().map(|message| message.render(sources, colour) + "\n\n").collect();
        if self.hidden() > 0 {
            text += &format!("note: {} not shown\n\n", count(self.hidden(), "further message"));
        }
        text
    }
}

impl Diagnostic {
    pub fn render(&self, sources: &Sources, colour: Colour) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let mut main = Group::with_title(level.primary_title(printable(&self.message)));
        for id in files(self.labels.iter().map(|label| label.span)) {
            let labels = self.labels.iter().enumerate().filter(|(_, label)| label.span.file == id);
            let labels = labels.map(|(index, label)| {
                let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
                (kind, label.span, (!label.text.is_empty()).then(|| printable(&label.text)))
            });
            let file = &sources.files[id];
            main = match excerpt(file, labels.clone().map(|(_, span, _)| span)) {
                Some((snippet, start)) => {
                    main.element(snippet.annotations(
                        labels.map(|(kind, span, text)| kind.span(after(start, span)).label(text)),
                    ))
                }
                None => labels.fold(main, |group, (kind, span, text)| piece(group, file, kind, span, text)),
            };
        }
        main = main.elements(self.notes.iter().map(|note| match note {
            Note::Note(text) => Level::NOTE.message(printable(text)),
            Note::Help(text) => Level::HELP.message(printable(text)),
        }));
        let mut groups = vec![main];
        for fix in &self.fixes {
            let mut group = Group::with_title(Level::HELP.secondary_title(printable(&fix.title)));
            for id in files(fix.edits.iter().map(|edit| edit.span)) {
                let (file, edits) =
                    (&sources.files[id], fix.edits.iter().filter(|edit| edit.span.file == id));
                group =
                    match excerpt(file, edits.clone().map(|edit| edit.span)) {
                        Some((snippet, start)) => group.element(snippet.patches(
                            edits.map(|edit| Patch::new(after(start, edit.span), edit.text.as_str())),
                        )),
                        None => edits.fold(group, |group, edit| {
                            let text = match edit.text.trim() {
                                "" => "remove this".into(),
                                text => printable(&format!("write `{text}` here")),
                            };
                            piece(group, file, AnnotationKind::Context, edit.span, Some(text))
                        }),
                    };
            }
            groups.push(group);
        }
        let renderer = match colour {
            Colour::Plain => Renderer::plain(),
            Colour::Ansi => Renderer::styled(),
        };
        let text = renderer.render(&groups);
        text.split('\n').filter(|line| !is_empty_origin(line)).collect::<Vec<_>>().join("\n")
    }
}

/// annotate-snippets puts a bare `:::` above a [`piece`], whose place is on the line before.
fn is_empty_origin(line: &str) -> bool {
    let mut parts = line.split('\x1b');
    let first = parts.next();
    let uncoloured = parts.map(|part| part.split_once('m').map_or(part, |(_code, text)| text));
    first.into_iter().chain(uncoloured).collect::<String>().trim() == ":::"
}

fn files(spans: impl Iterator<Item = Span>) -> Vec<FileId> {
    let mut files = Vec::new();
    for span in spans {
        if !files.contains(&span.file) {
            files.push(span.file);
        }
    }
    files
}

/// The lines of `spans` with one more on each side, and their offset, unless one of them is long.
fn excerpt<T: Clone>(
    file: &SourceFile,
    spans: impl Iterator<Item = Span>,
) -> Option<(Snippet<'_, T>, usize)> {
    let (mut first, mut last) = (usize::MAX, 0);
    for span in spans {
        let lines = file.line(span.start)..=file.line(span.end);
        (first, last) = (first.min(*lines.start()), last.max(*lines.end()));
        if lines.into_iter().any(|line| file.line_range(line).len() > LONG_LINE) {
            return None;
        }
    }
    let first = (first - 1).max(1);
    let (start, end) = (file.line_range(first).start, file.line_range(last + 1).end);
    Some((Snippet::source(&file.text[start..end]).line_start(first).path(file.path.to_string_lossy()), start))
}

fn after(start: usize, span: Span) -> Range<usize> {
    span.start as usize - start..span.end as usize - start
}

/// Adds a place, and the text just around its start.
fn piece<'a>(
    group: Group<'a>,
    file: &'a SourceFile,
    kind: AnnotationKind,
    span: Span,
    label: Option<String>,
) -> Group<'a> {
    let position = file.position(span.start);
    let line = file.line_range(position.line);
    let text = file.text[line.clone()].trim_end_matches('\n');
    let Range { start, end } = after(line.start, span);
    let end = boundary(text, end.min(start + PIECE));
    let (from, to) = (boundary(text, start.saturating_sub(PIECE)), boundary(text, end + PIECE));
    let [opening, closing] = [from > 0, to < text.len()].map(|is_cut| if is_cut { "..." } else { "" });
    let marked = kind.span(opening.len() + start - from..opening.len() + end - from).label(label);
    let snippet = Snippet::source(format!("{opening}{}{closing}", &text[from..to])).line_start(position.line);
    group
        .element(Origin::path(file.path.to_string_lossy()).line(position.line).char_column(position.column))
        .element(snippet.annotation(marked))
}

/// The last place between characters that is not beyond `at`.
fn boundary(text: &str, at: usize) -> usize {
    (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

/// Messages quote the user's text, which may be huge or hold a terminal's control codes.
fn printable(text: &str) -> String {
    let line = |line: &str| {
        let head = boundary(line, LONG_LINE / 2);
        let tail = boundary(line, line.len().saturating_sub(LONG_LINE / 2));
        let line = if head < tail { &format!("{}…{}", &line[..head], &line[tail..]) } else { line };
        line.replace(|character: char| character.is_control() && character != '\t', "\u{fffd}")
    };
    text.split('\n').map(line).collect::<Vec<_>>().join("\n")
}
