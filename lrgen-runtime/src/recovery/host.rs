//! The tokens, the values and the errors, behind a trait that hides their types. All the rest of
//! recovery is therefore compiled once, whatever the number of grammars.

use alloc::collections::VecDeque;
use alloc::format;
use alloc::vec::Vec;

use super::{MAX_ERRORS, Recover};
use crate::error::{Found, Report};
use crate::input::{Lexeme, Payload, Source};
use crate::stack::Handle;
use crate::tables::END;
use crate::{ErrorKind, ParseError, Span};

/// Positions count from the first token that is not used up. A method that runs an action returns
/// whether that succeeded, and records the error otherwise.
pub trait Host {
    fn peek(&mut self, position: usize) -> Found<'_>;
    /// Including those only peeked at.
    fn tokens_read(&self) -> usize;
    fn skip(&mut self);
    /// Uses up the next token, read as `token`.
    fn shift(&mut self, token: usize) -> bool;
    fn reduce(&mut self, alternative: usize, handle: Handle<'_>) -> bool;
    fn make_up(&mut self, symbol: usize, span: Span) -> bool;
    fn truncate(&mut self, stack: usize, length: usize);
    /// Whether another error would be kept.
    fn has_room(&self) -> bool;
    /// Records a syntax error, and gives its index if it is kept.
    fn report(&mut self, report: Report) -> Option<usize>;
    fn amend(&mut self, index: usize) -> &mut Report;
}

pub struct Parts<'a, S: Source, A: Recover<P>, P> {
    source: S,
    ahead: VecDeque<Lexeme<S::Token>>,
    read: usize,
    values: &'a mut A,
    params: P,
    errors: Vec<ParseError<A::Error>>,
    /// How many were not kept, and where the first of them is.
    omitted: Option<(usize, Span)>,
}

impl<'a, S: Source, A: Recover<P, Token = S::Token>, P> Parts<'a, S, A, P> {
    pub fn new(source: S, values: &'a mut A, params: P) -> Self {
        Self { source, ahead: VecDeque::new(), read: 0, values, params, errors: Vec::new(), omitted: None }
    }

    pub fn into_errors(mut self) -> Vec<ParseError<A::Error>> {
        if let Some((count, span)) = self.omitted {
            // The last place goes to the count.
            let span = self.errors.pop().map_or(span, |last| last.span());
            let message = format!("too many errors: the last {} are not reported", count + 1);
            self.errors.push(Report::new(ErrorKind::TooMany, span, message).into_error());
        }
        self.errors
    }

    fn record(&mut self, error: ParseError<A::Error>) -> Option<usize> {
        if !self.has_room() {
            self.omitted.get_or_insert((0, error.span())).0 += 1;
            return None;
        }
        self.errors.push(error);
        Some(self.errors.len() - 1)
    }

    fn check(&mut self, outcome: Result<(), (A::Error, Span)>) -> bool {
        outcome.map_err(|(error, span)| self.record(ParseError::action(error, span))).is_ok()
    }
}

impl<S: Source, A: Recover<P, Token = S::Token>, P> Host for Parts<'_, S, A, P> {
    fn peek(&mut self, position: usize) -> Found<'_> {
        while self.ahead.len() <= position && self.ahead.back().is_none_or(|last| last.kind != END) {
            self.ahead.push_back(self.source.lexeme());
            self.read += 1;
        }
        let Lexeme { kind, token, span, complaint } = &self.ahead[position.min(self.ahead.len() - 1)];
        Found { token: *kind, text: token.bytes(), span: *span, complaint: complaint.as_deref() }
    }

    fn tokens_read(&self) -> usize {
        self.read
    }

    fn skip(&mut self) {
        self.ahead.pop_front();
    }

    fn shift(&mut self, kind: usize) -> bool {
        let Lexeme { token, span, .. } = self.ahead.pop_front().expect("a token is tried before its shift");
        let outcome = self.values.shift(kind, token, span, &mut self.params);
        self.check(outcome.map_err(|error| (error, span)))
    }

    fn reduce(&mut self, alternative: usize, handle: Handle<'_>) -> bool {
        let outcome = self.values.reduce(alternative, handle, &mut self.params);
        self.check(outcome.map(drop))
    }

    fn make_up(&mut self, symbol: usize, span: Span) -> bool {
        let outcome = self.values.make_up(symbol, span, &mut self.params);
        self.check(outcome.map_err(|error| (error, span)))
    }

    fn truncate(&mut self, stack: usize, length: usize) {
        self.values.truncate(stack, length);
    }

    fn has_room(&self) -> bool {
        self.errors.len() < MAX_ERRORS
    }

    fn report(&mut self, report: Report) -> Option<usize> {
        self.record(report.into_error())
    }

    fn amend(&mut self, index: usize) -> &mut Report {
        self.errors[index].report_mut()
    }
}
