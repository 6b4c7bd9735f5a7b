//! A parser that is handed its tokens. It checks each one before it reduces anything, so a wrong
//! token leaves it as it was. The push parsers are built on it.

use alloc::vec::Vec;

use crate::actions::Actions;
use crate::input::{Lexeme, Payload};
use crate::probe::Probe;
use crate::stack::{Handle, Slot};
use crate::tables::{END, Move, Tables};
use crate::{ParseError, Span};

#[derive(Clone, Debug)]
pub struct Machine {
    pub(crate) slots: Vec<Slot>,
    pub(crate) state: usize,
    /// Of the last token shifted.
    pub(crate) end: usize,
    /// A step failed half-way, so the states and the values no longer match.
    stopped: bool,
}

impl Machine {
    pub fn new(start: usize) -> Self {
        Self { slots: Vec::new(), state: start, end: 0, stopped: false }
    }

    pub(crate) fn probe(&self) -> Probe<'_> {
        Probe::new(&self.slots, self.state)
    }

    pub fn expected(&self, tables: &dyn Tables) -> Vec<&'static str> {
        let tokens = if self.stopped { Vec::new() } else { self.probe().expected(tables) };
        tokens.into_iter().map(|token| tables.names().tokens[token]).collect()
    }

    pub fn is_complete(&self, tables: &dyn Tables) -> bool {
        !self.stopped && self.probe().accepts(tables, END)
    }

    pub fn feed<A: Actions<P, Token: Payload>, P>(
        &mut self,
        tables: &dyn Tables,
        lexeme: Lexeme<A::Token>,
        actions: &mut A,
        mut params: P,
    ) -> Result<(), ParseError<A::Error>> {
        let Lexeme { kind, token, span, complaint } = lexeme;
        let kind = self.check(tables, kind, span)?;
        let kind = kind.map_err(|kind| {
            ParseError::unexpected(tables, &self.probe(), kind, token.bytes(), span, complaint)
        })?;
        self.stopped = true;
        let entry = self.reduce_for(tables, kind, span, actions, &mut params)?;
        self.push(tables, span)?;
        self.end = span.end;
        actions.shift(kind, token, span, &mut params).map_err(|error| ParseError::action(error, span))?;
        self.enter(tables, entry, span, actions, &mut params)?;
        self.stopped = false;
        Ok(())
    }

    /// Leaves the result on top of its stack in `actions`.
    pub fn finish<A: Actions<P>, P>(
        mut self,
        tables: &dyn Tables,
        actions: &mut A,
        mut params: P,
    ) -> Result<(), ParseError<A::Error>> {
        let span = Span::new(self.end, self.end);
        self.check(tables, END, span)?
            .map_err(|_| ParseError::unexpected(tables, &self.probe(), END, None, span, None))?;
        self.reduce_for(tables, END, span, actions, &mut params).map(drop)
    }

    /// What `kind` is read as here, as `Ok` if that can come.
    fn check<E>(
        &self,
        tables: &dyn Tables,
        kind: usize,
        span: Span,
    ) -> Result<Result<usize, usize>, ParseError<E>> {
        if self.stopped {
            return Err(ParseError::stopped(span));
        }
        let kind = self.probe().resolve(tables, kind);
        Ok(if self.probe().accepts(tables, kind) { Ok(kind) } else { Err(kind) })
    }

    /// Makes the reductions that the token at `next` causes, and gives the move that follows them.
    pub(crate) fn reduce_for<A: Actions<P>, P>(
        &mut self,
        tables: &dyn Tables,
        kind: usize,
        next: Span,
        actions: &mut A,
        params: &mut P,
    ) -> Result<Move, ParseError<A::Error>> {
        loop {
            match tables.shape().decode(tables.action(self.state, kind)) {
                Move::Reduce(alternative) => {
                    self.enter(tables, Move::EnterAndReduce(alternative), next, actions, params)?
                }
                other => return Ok(other),
            }
        }
    }

    /// Follows `entry`, and the reductions fused with it, to a state.
    pub(crate) fn enter<A: Actions<P>, P>(
        &mut self,
        tables: &dyn Tables,
        mut entry: Move,
        next: Span,
        actions: &mut A,
        params: &mut P,
    ) -> Result<(), ParseError<A::Error>> {
        while let Move::EnterAndReduce(alternative) = entry {
            let handle =
                Handle { slots: &self.slots, depth: self.slots.len(), state: self.state, end: self.end };
            let reduced = actions.reduce(alternative, handle, params);
            let (length, code) = reduced.map_err(|(error, span)| ParseError::action(error, span))?;
            match length {
                0 => self.push(tables, next)?,
                _ => self.slots.truncate(self.slots.len() + 1 - length),
            }
            entry = tables.shape().decode(code);
        }
        let Move::Enter(state) = entry else { crate::actions::mismatch() };
        self.state = state;
        Ok(())
    }

    pub(crate) fn push<E>(&mut self, tables: &dyn Tables, first_token: Span) -> Result<(), ParseError<E>> {
        let max_depth = tables.shape().max_depth;
        if self.slots.len() >= max_depth {
            return Err(ParseError::too_deep(max_depth, first_token));
        }
        self.slots.push(Slot { below: self.state, start: first_token.start, previous_end: self.end });
        Ok(())
    }
}
