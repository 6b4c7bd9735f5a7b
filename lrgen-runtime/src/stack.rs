//! The stack of states.
//!
//! The current state is not on it: each slot belongs to a symbol and holds the state *below* that
//! symbol. A reduction therefore leaves its first symbol's slot as it is and writes nothing, which
//! keeps that symbol's start as the start of the whole, and keeps the states that an error report
//! needs.

use crate::Span;
use crate::tables::Tables;

#[derive(Clone, Copy, Debug, Default)]
pub struct Slot {
    pub below: usize,
    /// Where the symbol's first token starts or, if it has none, the next token.
    pub start: usize,
    /// Where the token before the symbol ends.
    pub previous_end: usize,
}

/// The top of the stack, as a reduction sees it.
#[derive(Clone, Copy, Debug)]
pub struct Handle<'a> {
    /// Only the first `depth` are in use.
    pub(crate) slots: &'a [Slot],
    pub(crate) depth: usize,
    /// Only an empty alternative reads it.
    pub(crate) state: usize,
    /// Of the last token shifted.
    pub(crate) end: usize,
}

impl Handle<'_> {
    /// The state below the last `symbols` symbols.
    #[inline(always)]
    pub fn below(self, symbols: usize) -> usize {
        if symbols == 0 { self.state } else { self.slots[self.depth - symbols].below }
    }

    /// What reducing `alternative` gives: its number of symbols, and the code of its goto.
    #[inline(always)]
    pub fn reduce(self, tables: &impl Tables, alternative: usize) -> (usize, usize) {
        let (length, rule) = tables.alternative(alternative);
        (length, tables.goto(self.below(length), rule))
    }

    /// The span of the last `symbols` symbols.
    #[inline(always)]
    pub fn span(self, symbols: usize) -> Span {
        self.inner_span(symbols, 0)
    }

    /// The span of the last `symbols` symbols without the last `omitted` of them.
    #[inline(always)]
    pub fn inner_span(self, symbols: usize, omitted: usize) -> Span {
        let end = if omitted == 0 { self.end } else { self.slots[self.depth - omitted].previous_end };
        let start = if symbols == omitted { end } else { self.slots[self.depth - symbols].start };
        Span::new(if start < end { start } else { end }, end)
    }
}
