//! Errors: what they hold, how they are worded, and how they are shown under the source.

mod diagnose;
mod render;
pub(crate) mod spelling;
pub(crate) mod wording;

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::{self, Debug, Display};

use crate::Span;
use crate::probe::Probe;
use crate::tables::Tables;
pub(crate) use diagnose::{Found, diagnose, on_error};
use spelling::Suspect;

/// Why input was rejected. `E` is the grammar's `%error` type.
///
/// `Display` gives the message alone, and [`render`](Self::render) shows it under the source.
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError<E = Infallible> {
    // Boxed, so that a parser's `Result` is no larger than its value.
    report: Box<Report>,
    action_error: Option<Box<E>>,
}

/// An error without the action's own, so that the code which makes it is not generic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Report {
    kind: ErrorKind,
    span: Span,
    pub message: String,
    found: Option<&'static str>,
    expected: Vec<&'static str>,
    expected_numbers: Vec<usize>,
    pub labels: Vec<(Span, String)>,
    suspects: Vec<Suspect>,
    pub repairs: Vec<Repair>,
}

/// The kinds of [`ParseError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token that cannot come here.
    UnexpectedToken,
    /// The input is right so far, but unfinished.
    UnexpectedEnd,
    /// The lexer could not make a token.
    InvalidToken,
    /// An action failed.
    Action,
    /// The input nests deeper than `%max_depth` allows.
    TooDeep,
    /// A push parser was used after an action's error or too deep an input.
    Stopped,
    /// Stands for the errors beyond [`MAX_ERRORS`](crate::MAX_ERRORS).
    TooMany,
}

/// One thing that recovery did to the input, in order to go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Repair {
    /// It made up a token.
    Insert {
        /// Its display name.
        token: &'static str,
        /// The end of the token before it.
        at: usize,
    },
    /// It left out these tokens.
    Delete(Span),
    /// It put a `%recover` value or the `error` token in place of these tokens.
    StandIn(Span),
}

impl Report {
    pub fn new(kind: ErrorKind, span: Span, message: String) -> Self {
        Self {
            kind,
            span,
            message,
            found: None,
            expected: Vec::new(),
            expected_numbers: Vec::new(),
            labels: Vec::new(),
            suspects: Vec::new(),
            repairs: Vec::new(),
        }
    }

    pub fn too_deep(limit: usize, span: Span) -> Self {
        let plural = if limit == 1 { "" } else { "s" };
        let message = format!("the input nests too deeply (the limit is {limit} symbol{plural})");
        Self::new(ErrorKind::TooDeep, span, message)
    }

    pub fn into_error<E>(self) -> ParseError<E> {
        ParseError { report: Box::new(self), action_error: None }
    }
}

impl<E> ParseError<E> {
    /// What kind of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.report.kind
    }

    /// The token at fault, or all that a failed action was given.
    pub fn span(&self) -> Span {
        self.report.span
    }

    /// The display name of the token found, if it is one of the grammar's.
    pub fn found(&self) -> Option<&'static str> {
        self.report.found
    }

    /// The display names of exactly the tokens that could have come instead.
    pub fn expected(&self) -> &[&'static str] {
        &self.report.expected
    }

    /// For `lrgen parse`, where two tokens may share a display name.
    #[doc(hidden)]
    pub fn expected_numbers(&self) -> &[usize] {
        &self.report.expected_numbers
    }

    /// Other places that explain the error, such as a bracket that is still open.
    pub fn labels(&self) -> impl Iterator<Item = (Span, &str)> {
        self.report.labels.iter().map(|(span, text)| (*span, text.as_str()))
    }

    /// Names the keyword, if a word at or just before the error in `source` nearly is one that fits.
    pub fn help(&self, source: impl AsRef<[u8]>) -> Option<String> {
        self.report.suspects.iter().find_map(|suspect| suspect.help(source.as_ref()))
    }

    /// What `recover_*` did to get past the error, in the order of the input.
    pub fn repairs(&self) -> &[Repair] {
        &self.report.repairs
    }

    /// The error that an action returned.
    pub fn action_error(&self) -> Option<&E> {
        self.action_error.as_deref()
    }

    /// Takes the error that an action returned.
    pub fn into_action_error(self) -> Option<E> {
        self.action_error.map(|error| *error)
    }

    pub(crate) fn report_mut(&mut self) -> &mut Report {
        &mut self.report
    }

    #[cold]
    pub(crate) fn action(error: E, span: Span) -> Self {
        let report = Report::new(ErrorKind::Action, span, String::new());
        Self { action_error: Some(Box::new(error)), ..report.into_error() }
    }

    #[cold]
    pub(crate) fn too_deep(limit: usize, span: Span) -> Self {
        Report::too_deep(limit, span).into_error()
    }

    pub(crate) fn stopped(span: Span) -> Self {
        Report::new(ErrorKind::Stopped, span, "the parser stopped at an earlier error".into()).into_error()
    }

    /// `probe` is the stack as it stood when the token was read.
    #[cold]
    pub(crate) fn unexpected(
        tables: &dyn Tables,
        probe: &Probe<'_>,
        token: usize,
        text: Option<&[u8]>,
        span: Span,
        complaint: Option<String>,
    ) -> Self {
        let found = Found { token, text, span, complaint: complaint.as_deref() };
        diagnose(tables, probe, found).report.into_error()
    }
}

impl<E: Display> ParseError<E> {
    /// The message with its places underlined, as rustc shows one. `source` is the input that was
    /// parsed. Columns count characters, from 1.
    pub fn render(&self, source: impl AsRef<[u8]>, file_name: &str) -> String {
        let source = source.as_ref();
        render::render(&self.report, &format!("{self}"), self.help(source), source, file_name)
    }
}

impl<E: Display> Display for ParseError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.action_error {
            Some(error) => error.fmt(f),
            None => f.write_str(&self.report.message),
        }
    }
}

impl<E: Debug> Debug for ParseError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut shown = f.debug_struct("ParseError");
        shown.field("kind", &self.kind()).field("span", &self.span().range());
        match &self.action_error {
            Some(error) => shown.field("error", error).finish(),
            None => shown.field("message", &self.report.message).finish(),
        }
    }
}

impl<E: Debug + Display> core::error::Error for ParseError<E> {}
