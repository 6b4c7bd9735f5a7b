//! Limits on an automaton's size. Even LR(0) can be exponential in the grammar.

use super::{State, contested_tokens};
use crate::base::Method;
use crate::grammar::{Grammar, TokenSet};
use crate::source::Diagnostic;

/// PostgreSQL's grammar has 6,518 states under IELR(1).
pub const MAX_STATES: usize = 500_000;
/// An estimate of the automaton and its working data. The ACTION table takes as much again.
pub const MAX_BYTES: usize = 512 << 20;
/// A step is about one item visited, or 256 tokens of a set.
pub const MAX_STEPS: usize = 1_000_000_000;

/// What an allocation or a lookup in a hash table costs.
pub(super) const ALLOCATION_STEPS: usize = 16;
const STEPS_BETWEEN_REPORTS: usize = 1 << 18;

#[derive(Clone, Copy, Debug)]
pub(super) enum Exceeded {
    States,
    Memory,
    Steps,
}

pub(super) struct Budget<'a> {
    states: usize,
    bytes: usize,
    steps: usize,
    next_report: usize,
    set_words: usize,
    /// What one operation on a token set costs.
    pub set_steps: usize,
    progress: &'a mut dyn FnMut(usize),
}

impl<'a> Budget<'a> {
    pub fn new(grammar: &Grammar, progress: &'a mut dyn FnMut(usize)) -> Self {
        let set_words = grammar.tokens.len().div_ceil(64);
        let set_steps = set_words.div_ceil(4);
        Self {
            states: 0,
            bytes: 0,
            steps: 0,
            next_report: STEPS_BETWEEN_REPORTS,
            set_words,
            set_steps,
            progress,
        }
    }

    /// Records that the automaton being built now has `count` states.
    pub fn reach_states(&mut self, count: usize) -> Result<(), Exceeded> {
        self.states = count;
        if count > MAX_STATES { Err(Exceeded::States) } else { Ok(()) }
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Exceeded> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps >= self.next_report {
            self.next_report = self.steps.saturating_add(STEPS_BETWEEN_REPORTS);
            (self.progress)(self.states);
        }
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
        self.reserve(count, size_of::<TokenSet>() + 16 + 8 * self.set_words)
    }

    pub fn reserve_state(&mut self, transitions: usize, reductions: usize) -> Result<(), Exceeded> {
        self.reserve(1, 2 * size_of::<State>())?;
        self.reserve(transitions, 12)?;
        self.reserve_sets(reductions)
    }

    /// The next stage lists every conflict, and cannot fail.
    pub fn reserve_conflicts(&mut self, grammar: &Grammar, states: &[State]) -> Result<(), Exceeded> {
        for state in states {
            let Some(contested) = contested_tokens(grammar, state) else { continue };
            let cells = contested.len();
            self.reserve(cells, 32 + 4 * state.reductions.len())?;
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
