//! Limits on an automaton's size. Even LR(0) can be exponential in the grammar.

use super::{State, contested_tokens};
use crate::base::Method;
use crate::grammar::{AltId, Grammar, TokenSet};
use crate::source::Diagnostic;

/// PostgreSQL's grammar has 6,518 states under IELR(1).
const MAX_STATES: usize = 500_000;
/// An estimate of the automaton and its working data. The ACTION table takes as much again.
const MAX_BYTES: usize = 512 << 20;
/// A step is about one item visited, or 256 tokens of a set. PostgreSQL's grammar takes 5 million
/// under IELR(1), and this many take a few seconds unoptimised.
const MAX_STEPS: usize = 100_000_000;

/// What an allocation or a lookup in a hash table costs.
pub(super) const ALLOCATION_STEPS: usize = 16;
/// A step covers this many words of a set.
const WORDS_PER_STEP: usize = 4;

/// A transition, or a pair in a relation, with its place in an index.
pub(super) const EDGE_BYTES: usize = 12;
/// A small record in a list or hash table, with the room that is left for growth.
pub(super) const ENTRY_BYTES: usize = 32;
/// What the allocator adds to a block.
const BLOCK_BYTES: usize = 16;

#[derive(Clone, Copy, Debug)]
pub(super) enum Exceeded {
    States,
    Memory,
    Steps,
}

pub(super) struct Budget {
    bytes: usize,
    steps: usize,
    set_bytes: usize,
    /// What one operation on a token set costs.
    pub set_steps: usize,
}

pub(super) fn check_states(count: usize) -> Result<(), Exceeded> {
    if count > MAX_STATES { Err(Exceeded::States) } else { Ok(()) }
}

impl Budget {
    pub fn new(grammar: &Grammar) -> Self {
        let words = grammar.tokens.len().div_ceil(u64::BITS as usize);
        let set_bytes = size_of::<TokenSet>() + BLOCK_BYTES + words * size_of::<u64>();
        Self { bytes: 0, steps: 0, set_bytes, set_steps: words.div_ceil(WORDS_PER_STEP) }
    }

    pub fn steps(&self) -> usize {
        self.steps
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Exceeded> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > MAX_STEPS { Err(Exceeded::Steps) } else { Ok(()) }
    }

    /// Call it before allocating.
    pub fn reserve(&mut self, count: usize, bytes_each: usize) -> Result<(), Exceeded> {
        self.bytes = self.bytes.saturating_add(count.saturating_mul(bytes_each));
        if self.bytes > MAX_BYTES { Err(Exceeded::Memory) } else { Ok(()) }
    }

    /// Runs `work`, which frees all that it reserves.
    pub fn temporarily<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let bytes = self.bytes;
        let result = work(self);
        self.bytes = bytes;
        result
    }

    pub fn reserve_sets(&mut self, count: usize) -> Result<(), Exceeded> {
        self.reserve(count, self.set_bytes)
    }

    pub fn reserve_state(&mut self, transitions: usize, reductions: usize) -> Result<(), Exceeded> {
        self.reserve(1, 2 * size_of::<State>())?;
        self.reserve(transitions, EDGE_BYTES)?;
        self.reserve_sets(reductions)
    }

    /// The next stage lists every conflict, and cannot fail.
    pub fn reserve_conflicts(&mut self, grammar: &Grammar, states: &[State]) -> Result<(), Exceeded> {
        for state in states {
            let Some(contested) = contested_tokens(grammar, state) else { continue };
            self.reserve(contested.len(), ENTRY_BYTES + size_of::<AltId>() * state.reductions.len())?;
        }
        Ok(())
    }
}

impl Exceeded {
    /// No method would do better, because they all start from the LR(0) states.
    pub fn in_cores(self, grammar: &Grammar) -> Diagnostic {
        Diagnostic::error(format!("the grammar's LR(0) automaton needs more than {}", self.limit()))
            .label(grammar.rules[grammar.entries[0].rule].span, "starting from this rule")
            .note("every method builds on that automaton")
            .help("states multiply where many rules can match the same text side by side; merge such rules")
    }

    pub fn in_method(self, grammar: &Grammar, method: Method) -> Diagnostic {
        let error = Diagnostic::error(format!("the {method} automaton needs more than {}", self.limit()));
        let error = match &grammar.method {
            Some(written) if written.value == method => error.label(written.span, "chosen here"),
            _ => error.label(grammar.rules[grammar.entries[0].rule].span, "starting from this rule"),
        };
        match method {
            Method::Lr1 => error.help(
                "use the default method, `ielr`: IELR(1) accepts the same grammars and parses in the \
                 same way, with far fewer states",
            ),
            Method::Ielr => error.help(
                "conflicts make IELR(1) split states; the method `lalr` splits none, and shows the conflicts",
            ),
            Method::Lr0 | Method::Slr => {
                error.help("the default method, `ielr`, has fewer conflicts to hold")
            }
            Method::Lalr => error,
        }
    }

    fn limit(self) -> String {
        match self {
            Self::States => format!("the limit of {MAX_STATES} states"),
            Self::Memory => format!("the limit of {} MiB of memory", MAX_BYTES >> 20),
            Self::Steps => format!("the limit of {MAX_STEPS} steps"),
        }
    }
}
