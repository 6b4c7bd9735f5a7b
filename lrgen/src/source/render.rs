//! Messages in rustc's style.

use annotate_snippets::{AnnotationKind, Group, Level, Patch, Renderer, Snippet};

use super::{Diagnostic, Diagnostics, FileId, Note, Severity, Sources, Span};
use crate::base::count;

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
        let mut main = Group::with_title(level.primary_title(self.message.as_str()));
        for file in files(self.labels.iter().map(|label| label.span)) {
            let labels = self.labels.iter().enumerate().filter(|(_, label)| label.span.file == file);
            main = main.element(snippet(sources, file).annotations(labels.map(|(index, label)| {
                let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
                kind.span(label.span.range()).label((!label.text.is_empty()).then_some(label.text.as_str()))
            })));
        }
        main = main.elements(self.notes.iter().map(|note| match note {
            Note::Note(text) => Level::NOTE.message(text.as_str()),
            Note::Help(text) => Level::HELP.message(text.as_str()),
        }));
        let mut groups = vec![main];
        for fix in &self.fixes {
            let mut group = Group::with_title(Level::HELP.secondary_title(fix.title.as_str()));
            for file in files(fix.edits.iter().map(|edit| edit.span)) {
                let edits = fix.edits.iter().filter(|edit| edit.span.file == file);
                let patches = edits.map(|edit| Patch::new(edit.span.range(), edit.text.as_str()));
                group = group.element(snippet(sources, file).patches(patches));
            }
            groups.push(group);
        }
        match colour {
            Colour::Plain => Renderer::plain(),
            Colour::Ansi => Renderer::styled(),
        }
        .render(&groups)
    }
}

fn files(spans: impl Iterator<Item = Span>) -> indexmap::IndexSet<FileId> {
    spans.map(|span| span.file).collect()
}

fn snippet<T: Clone>(sources: &Sources, file: FileId) -> Snippet<'_, T> {
    let file = &sources.files[file];
    Snippet::source(file.text.as_str()).path(file.path.to_string_lossy())
}
