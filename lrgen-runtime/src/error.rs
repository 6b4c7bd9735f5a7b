use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::{self, Debug, Display};

use crate::Span;
use crate::probe::Probe;
use crate::tables::{END, Tables};

/// Why input was rejected. `E` is the grammar's `%error` type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError<E = Infallible> {
    // Boxed, so that a parser's `Result` is no larger than its value.
    report: Box<Report>,
    action_error: Option<Box<E>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Report {
    kind: ErrorKind,
    span: Span,
    message: String,
    found: Option<&'static str>,
    expected: Vec<&'static str>,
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
    /// The parser gave up because of earlier errors.
    Stopped,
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

    /// The error that an action returned.
    pub fn action_error(&self) -> Option<&E> {
        self.action_error.as_deref()
    }

    /// Takes the error that an action returned.
    pub fn into_action_error(self) -> Option<E> {
        self.action_error.map(|error| *error)
    }

    fn new(kind: ErrorKind, span: Span, message: String) -> Self {
        Self {
            report: Box::new(Report { kind, span, message, found: None, expected: Vec::new() }),
            action_error: None,
        }
    }

    #[cold]
    pub(crate) fn action(error: E, span: Span) -> Self {
        Self { action_error: Some(Box::new(error)), ..Self::new(ErrorKind::Action, span, String::new()) }
    }

    #[cold]
    pub(crate) fn too_deep(limit: usize, span: Span) -> Self {
        Self::new(
            ErrorKind::TooDeep,
            span,
            format!("the input nests too deeply (the limit is {limit} symbols)"),
        )
    }

    pub(crate) fn stopped(span: Span) -> Self {
        Self::new(ErrorKind::Stopped, span, "the parser stopped at an earlier error".into())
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
        let names = tables.names().tokens;
        let found = names.get(token).copied();
        let expected: Vec<_> = probe.expected(tables).into_iter().map(|token| names[token]).collect();
        let kind = match found {
            _ if token == END => ErrorKind::UnexpectedEnd,
            None if text.is_some() || complaint.is_some() => ErrorKind::InvalidToken,
            _ => ErrorKind::UnexpectedToken,
        };
        let message = complaint.unwrap_or_else(|| {
            let found = match text.filter(|text| !text.is_empty()) {
                Some(text) => format!("`{}`", String::from_utf8_lossy(text)),
                None => found.unwrap_or("a token that the grammar does not use").into(),
            };
            format!("expected {}, found {found}", expected.join(" or "))
        });
        Self { report: Box::new(Report { kind, span, message, found, expected }), action_error: None }
    }
}

impl<E: Display> ParseError<E> {
    /// The message with the place underlined. `source` is the input that was parsed.
    pub fn render(&self, source: impl AsRef<[u8]>, file_name: &str) -> String {
        let before =
            String::from_utf8_lossy(&source.as_ref()[..self.span().start.min(source.as_ref().len())]);
        let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
        format!("error: {self}\n --> {file_name}:{}:{column}\n", before.matches('\n').count() + 1)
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

impl<E: Debug + Display> core::error::Error for ParseError<E> {}
