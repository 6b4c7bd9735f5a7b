//! The real stack, on which actions run. It is given only moves that a probe has tried.
//!
//! A symbol whose action failed is a *hole*: it is on the stack, but its value is not. Parsing goes
//! on around it. An alternative with a hole in it runs no action and is a hole in turn, until one
//! belongs to a rule that has a stand-in or needs no value.

use alloc::vec;
use alloc::vec::Vec;

use super::Recovery;
use super::host::Host;
use crate::error::Report;
use crate::machine::Machine;
use crate::meter::Meter;
use crate::probe::Probe;
use crate::stack::{Handle, Slot};
use crate::tables::{END, Move, Shape, Tables};
use crate::{Repair, Span};

/// The stack is full, and that has been reported.
pub struct TooDeep;
pub type Built<T = ()> = Result<T, TooDeep>;

/// One thing for the builder to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Shifts this many tokens of the input.
    Read(usize),
    Insert(usize),
    Delete(usize),
    /// Makes some of the reductions that a token causes, wrong though it is.
    Settle {
        token: usize,
        reductions: usize,
    },
    Pop(usize),
    /// Pops symbols and skips tokens, and pushes one symbol for them all.
    Replace {
        pops: usize,
        skips: usize,
        with: Filler,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filler {
    ErrorToken(usize),
    StandIn(usize),
}

/// Which stack holds a symbol's value; 0 if it needs none.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Held {
    In(u32),
    Hole,
}

pub struct Builder<'a> {
    pub tables: &'a dyn Tables,
    pub recovery: &'a Recovery,
    pub host: &'a mut dyn Host,
    pub machine: Machine,
    pub meter: Meter,
    /// How many tokens of the input have been shifted, and how many skipped.
    pub shifted: usize,
    pub skipped: usize,
    shape: Shape,
    /// For each slot.
    held: Vec<Held>,
    /// For each stack of values.
    lengths: Vec<usize>,
}

impl Filler {
    pub fn entry(self, tables: &dyn Tables, state: usize) -> Move {
        tables.shape().decode(match self {
            Self::ErrorToken(token) => tables.action(state, token),
            Self::StandIn(rule) => tables.goto(state, rule),
        })
    }
}

impl<'a> Builder<'a> {
    pub fn new(tables: &'a dyn Tables, recovery: &'a Recovery, host: &'a mut dyn Host, start: usize) -> Self {
        let stacks = recovery.stacks.iter().max().map_or(0, |&last| last as usize) + 1;
        let (machine, meter, shape) = (Machine::new(start), Meter::default(), tables.shape());
        let (held, lengths) = (Vec::new(), vec![0; stacks]);
        Self { tables, recovery, host, machine, meter, shifted: 0, skipped: 0, shape, held, lengths }
    }

    /// Carries out `steps`, and adds to `repairs` what they do to the input.
    pub fn apply(&mut self, steps: &[Step], repairs: &mut Vec<Repair>) -> Built {
        for &step in steps {
            match step {
                Step::Read(count) => (0..count).try_for_each(|_| self.read())?,
                Step::Insert(token) => {
                    repairs.push(Repair::Insert {
                        token: self.tables.names().tokens[token],
                        at: self.machine.end,
                    });
                    self.insert(token)?;
                }
                Step::Delete(count) => repairs.extend(self.discard(0, count).map(Repair::Delete)),
                Step::Settle { token, reductions } => (0..reductions).try_for_each(|_| self.settle(token))?,
                Step::Pop(count) => repairs.extend(self.discard(count, 0).map(Repair::Delete)),
                Step::Replace { pops, skips, with } => {
                    repairs.push(Repair::StandIn(self.replace(pops, skips, with)?));
                }
            }
        }
        Ok(())
    }

    /// Ends an input that can end here, and tells whether its value is there to take.
    pub fn accept(&mut self) -> Built<bool> {
        self.reduce_for(END)?;
        Ok(!self.held.contains(&Held::Hole))
    }

    /// The next token, as it is read here.
    fn next(&mut self) -> (usize, Span) {
        let found = self.host.peek(0);
        let probe = Probe::new(&self.machine.slots, self.machine.state).metered(&self.meter);
        (probe.resolve(self.tables, found.token), found.span)
    }

    fn read(&mut self) -> Built {
        let (token, span) = self.next();
        let entry = self.reduce_for(token)?;
        self.push(span.start)?;
        self.machine.end = span.end;
        self.shifted += 1;
        let has_value = self.host.shift(token) || self.rescue_token(token, span);
        self.hold(token, has_value);
        self.enter(entry)
    }

    fn rescue_token(&mut self, token: usize, span: Span) -> bool {
        self.recovery.insertable.contains(&(token as u32)) && self.host.make_up(token, span)
    }

    /// Like an empty alternative, the token adds nothing to either edge of a span.
    fn insert(&mut self, token: usize) -> Built {
        let entry = self.reduce_for(token)?;
        let (start, end) = (self.host.peek(0).span.start, self.machine.end);
        self.push_made_up(token, start, Span::new(end, end))?;
        self.enter(entry)
    }

    fn settle(&mut self, token: usize) -> Built {
        match self.shape.decode(self.tables.action(self.machine.state, token)) {
            Move::Reduce(alternative) => self.enter(Move::EnterAndReduce(alternative)),
            _ => crate::actions::mismatch(),
        }
    }

    fn replace(&mut self, pops: usize, skips: usize, with: Filler) -> Built<Span> {
        let covered = self.discard(pops, skips);
        let span = covered.unwrap_or(Span::new(self.machine.end, self.machine.end));
        let start = covered.map_or_else(|| self.host.peek(0).span.start, |span| span.start);
        let entry = with.entry(self.tables, self.machine.state);
        let symbol = match with {
            Filler::ErrorToken(token) => token,
            Filler::StandIn(rule) => self.shape.tokens + rule,
        };
        self.push_made_up(symbol, start, span)?;
        self.enter(entry).map(|()| span)
    }

    fn push_made_up(&mut self, symbol: usize, start: usize, span: Span) -> Built {
        self.push(start)?;
        self.machine.end = span.end;
        let has_value = self.host.make_up(symbol, span);
        self.hold(symbol, has_value);
        Ok(())
    }

    /// Pops symbols and skips tokens, and gives their span unless they held no token.
    fn discard(&mut self, pops: usize, skips: usize) -> Option<Span> {
        let (depth, mut covered) = (self.machine.slots.len() - pops, None);
        if let Some(&Slot { below, start, previous_end }) = self.machine.slots.get(depth) {
            covered = (start < self.machine.end).then_some(Span::new(start, self.machine.end));
            (self.machine.state, self.machine.end) = (below, previous_end);
            self.release(depth, true);
            self.truncate(depth);
        }
        for _ in 0..skips {
            let span = self.host.peek(0).span;
            covered = Some(Span::new(covered.map_or(span.start, |it| it.start), span.end));
            self.host.skip();
        }
        self.skipped += skips;
        covered
    }

    fn reduce_for(&mut self, token: usize) -> Built<Move> {
        loop {
            match self.shape.decode(self.tables.action(self.machine.state, token)) {
                Move::Reduce(alternative) => self.enter(Move::EnterAndReduce(alternative))?,
                other => return Ok(other),
            }
        }
    }

    fn enter(&mut self, mut entry: Move) -> Built {
        while let Move::EnterAndReduce(alternative) = entry {
            let rule = self.reduce(alternative)?;
            let below = self.machine.slots[self.machine.slots.len() - 1].below;
            entry = self.shape.decode(self.tables.goto(below, rule));
        }
        let Move::Enter(state) = entry else { crate::actions::mismatch() };
        self.machine.state = state;
        Ok(())
    }

    fn reduce(&mut self, alternative: usize) -> Built<usize> {
        let (length, rule) = self.tables.alternative(alternative);
        let (&Machine { ref slots, state, end, .. }, first) =
            (&self.machine, self.machine.slots.len() - length);
        let handle = Handle { slots, depth: slots.len(), state, end };
        let span = handle.span(length);
        let done = !self.held[first..].contains(&Held::Hole) && self.host.reduce(alternative, handle);
        self.release(first, !done);
        if length == 0 {
            let start = self.host.peek(0).span.start;
            self.push(start)?;
        }
        self.truncate(first + 1);
        let has_value = done || self.rescue_rule(rule, span);
        self.hold(self.shape.tokens + rule, has_value);
        Ok(rule)
    }

    /// Pushes a value for the rule on top, if the grammar has one to give.
    fn rescue_rule(&mut self, rule: usize, span: Span) -> bool {
        let Recovery { stand_ins, substitutes, stacks, .. } = self.recovery;
        if stand_ins.iter().any(|it| it.rule as usize == rule) {
            return self.host.make_up(self.shape.tokens + rule, span);
        }
        let is_own = |alternative: u32| self.tables.alternative(alternative as usize).1 == rule;
        let Some(substitute) = substitutes.iter().find(|it| is_own(it.alternative)) else { return false };
        // Each of its symbols seems to span the whole.
        let below = self.machine.slots[self.machine.slots.len() - 1].below;
        let slots = vec![Slot { below, start: span.start, previous_end: span.end }; substitute.tokens.len()];
        let handle = Handle { slots: &slots, depth: slots.len(), state: below, end: span.end };
        let done = substitute.tokens.iter().all(|&token| self.host.make_up(token as usize, span))
            && self.host.reduce(substitute.alternative as usize, handle);
        for stack in substitute.tokens.iter().map(|&token| stacks[token as usize] as usize) {
            if !done && stack != 0 {
                self.host.truncate(stack, self.lengths[stack]);
            }
        }
        done
    }

    fn push(&mut self, start: usize) -> Built {
        let Machine { slots, state, end, .. } = &mut self.machine;
        if slots.len() >= self.shape.max_depth {
            let span = self.host.peek(0).span;
            self.host.report(Report::too_deep(self.shape.max_depth, span));
            return Err(TooDeep);
        }
        slots.push(Slot { below: *state, start, previous_end: *end });
        Ok(())
    }

    fn truncate(&mut self, depth: usize) {
        self.machine.slots.truncate(depth);
        self.meter.keep(depth);
    }

    /// Notes what the symbol on top holds.
    fn hold(&mut self, symbol: usize, has_value: bool) {
        let stack = self.recovery.stacks[symbol];
        if has_value || stack == 0 {
            self.lengths[stack as usize] += 1;
            self.held.push(Held::In(stack));
        } else {
            self.held.push(Held::Hole);
        }
    }

    /// Forgets the values from slot `first` up and, if they may still be there, drops them.
    fn release(&mut self, first: usize, drop: bool) {
        for held in self.held.drain(first..).rev() {
            let Held::In(stack) = held else { continue };
            let stack = stack as usize;
            self.lengths[stack] -= 1;
            if drop && stack != 0 {
                self.host.truncate(stack, self.lengths[stack]);
            }
        }
    }
}
