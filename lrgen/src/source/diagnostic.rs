//! Errors and warnings as data.

use super::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    Error,
    Warning,
    /// Information that the user asked for.
    Note,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    pub span: Span,
    pub text: String,
}

/// Replaces `span`, which may be empty, with `text`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

/// A change to the grammar, shown as a patch. Its edits do not overlap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fix {
    pub title: String,
    pub edits: Vec<Edit>,
}

/// A paragraph under the source. It may have several lines.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Note {
    Note(String),
    Help(String),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    /// The first is the place of the fault.
    pub labels: Vec<Label>,
    pub notes: Vec<Note>,
    pub fixes: Vec<Fix>,
}

impl Diagnostic {
    pub fn new(severity: Severity, message: impl Into<String>) -> Self {
        Self { severity, message: message.into(), labels: Vec::new(), notes: Vec::new(), fixes: Vec::new() }
    }

    pub fn error(message: impl Into<String>) -> Self {
        Self::new(Severity::Error, message)
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, message)
    }

    pub fn at(self, span: Span) -> Self {
        self.label(span, "")
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(Note::Note(text.into()));
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.notes.push(Note::Help(text.into()));
        self
    }

    pub fn fix(mut self, fix: Fix) -> Self {
        self.fixes.push(fix);
        self
    }

    /// Adds "did you mean" if one of `candidates` is close to `name`.
    pub fn suggest<'a>(self, name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        match crate::base::closest(name, candidates) {
            Some(near) => self.help(format!("did you mean `{near}`?")),
            None => self,
        }
    }
}

/// A stage gave up; the reasons are in the [`Diagnostics`] that it was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Failed;

/// The messages of one run, in the order found.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    kept: Vec<Diagnostic>,
    errors: usize,
    warnings: usize,
    /// How many names have been compared with misspelt ones.
    compared: usize,
}

impl Diagnostics {
    /// Errors and warnings are each only counted beyond this many.
    pub const MAX_SHOWN: usize = 100;

    /// Repeats are dropped: each use of a rule with parameters would report its faults again.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        let counter = match diagnostic.severity {
            Severity::Error => &mut self.errors,
            Severity::Warning => &mut self.warnings,
            Severity::Note => return self.kept.push(diagnostic),
        };
        if *counter >= Self::MAX_SHOWN {
            *counter += 1;
        } else if !self.kept.contains(&diagnostic) {
            *counter += 1;
            self.kept.push(diagnostic);
        }
    }

    /// [`Diagnostic::suggest`] among the grammar's own names. All the calls share one budget, since
    /// there may be as many errors as names.
    pub fn suggest<'a>(
        &mut self,
        diagnostic: Diagnostic,
        name: &str,
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> Diagnostic {
        const MAX_COMPARED: usize = 200_000;
        let allowed = candidates.into_iter().take(MAX_COMPARED - self.compared);
        diagnostic.suggest(name, allowed.inspect(|_| self.compared += 1))
    }

    /// Reports an error after which the stage cannot go on.
    pub fn fail(&mut self, diagnostic: Diagnostic) -> Failed {
        self.push(diagnostic);
        Failed
    }

    pub fn errors(&self) -> usize {
        self.errors
    }

    pub fn warnings(&self) -> usize {
        self.warnings
    }

    /// How many errors and warnings were counted but not kept.
    pub fn hidden(&self) -> usize {
        self.errors.saturating_sub(Self::MAX_SHOWN) + self.warnings.saturating_sub(Self::MAX_SHOWN)
    }

    /// Fails if any error has been reported.
    pub fn check(&self) -> Result<(), Failed> {
        if self.errors == 0 { Ok(()) } else { Err(Failed) }
    }

    pub fn iter(&self) -> std::slice::Iter<'_, Diagnostic> {
        self.kept.iter()
    }
}
