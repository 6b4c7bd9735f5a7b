//! Counts the work of probes, and spares them long runs of reductions that they have made before.
//!
//! One token can reduce a whole right-recursive stack, so trying tokens at each of many errors would
//! be quadratic. The stack is therefore cut into blocks. A run that enters a block looks for a
//! shortcut there, and leaves one otherwise, so each later run costs a block or two.

use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

const BLOCK: usize = 32;

/// A moment in a run: the stack is `depth` slots of the real one, and the last has become `rule`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Landing {
    pub depth: usize,
    pub rule: usize,
}

#[derive(Debug)]
struct Shortcut {
    from: Landing,
    lookahead: Option<usize>,
    to: Landing,
}

#[derive(Debug, Default)]
pub struct Meter {
    steps: Cell<usize>,
    /// By the block that they start in.
    shortcuts: RefCell<Vec<Vec<Shortcut>>>,
}

/// One run of reductions.
pub struct Run<'a> {
    meter: &'a Meter,
    lookahead: Option<usize>,
    last: Landing,
    /// Where it entered blocks that had no shortcut.
    entries: Vec<Landing>,
}

impl Meter {
    pub fn steps(&self) -> usize {
        self.steps.get()
    }

    pub fn count(&self, steps: usize) {
        self.steps.set(self.steps.get().saturating_add(steps));
    }

    /// Only the first `depth` slots of the real stack are what they were.
    pub fn keep(&mut self, depth: usize) {
        self.shortcuts.get_mut().truncate(depth / BLOCK);
    }

    pub fn run(&self, depth: usize, lookahead: Option<usize>) -> Run<'_> {
        self.count(1);
        Run { meter: self, lookahead, last: Landing { depth, rule: 0 }, entries: Vec::new() }
    }
}

impl Run<'_> {
    /// The furthest point known that the run reaches from `landing`.
    pub fn land(&mut self, mut landing: Landing) -> Landing {
        let block = landing.depth / BLOCK;
        if block < self.last.depth / BLOCK {
            let shortcuts = self.meter.shortcuts.borrow();
            let mut known = shortcuts.get(block).into_iter().flatten();
            match known.find(|it| it.from == landing && it.lookahead == self.lookahead) {
                Some(shortcut) => landing = shortcut.to,
                None => self.entries.push(landing),
            }
        }
        self.last = landing;
        landing
    }

    pub fn finish(self) {
        for from in self.entries.into_iter().filter(|from| from.depth > self.last.depth + BLOCK) {
            let (mut shortcuts, block) = (self.meter.shortcuts.borrow_mut(), from.depth / BLOCK);
            if shortcuts.len() <= block {
                shortcuts.resize_with(block + 1, Vec::new);
            }
            shortcuts[block].push(Shortcut { from, lookahead: self.lookahead, to: self.last });
        }
    }
}
