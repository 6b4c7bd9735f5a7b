//! Parsing by interpreting a grammar: text to tokens, tokens to moves, moves to something to read.
//!
//! These parsers are plain on purpose. They run the tables as the textbook does, before any
//! packing, which makes them the reference for generated parsers.

pub mod backtrack;
pub mod chart;
mod goals;
pub mod input;
pub mod lr;
pub mod predictive;
pub(crate) mod recover;
pub mod trace;
pub mod tree;
pub(crate) mod view;

use input::{Flaw, Input};
use lrgen::__stages::grammar::{AltId, TokenSet};
use trace::{Step, Trace};

pub trait Parser {
    fn parse(&self, input: &Input) -> Parse;

    /// What this parser held before each move of its own trace.
    fn replay(&self, trace: &Trace) -> Vec<Step>;
}

#[derive(Clone, Debug, Default)]
pub struct Parse {
    /// The rules of the tree, children first. After an error, those before the last good token.
    pub reductions: Vec<AltId>,
    pub errors: Vec<Error>,
    pub trace: Trace,
    /// What recovery made of an input with errors.
    pub recovered: Option<tree::Tree>,
    /// Whether the rules, the trace and the tree come from another recovery than the errors do.
    pub shows_other_recovery: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// The index of the word; the end of the input comes after the last.
    pub at: usize,
    pub kind: ErrorKind,
    /// Exactly the tokens that could have come there.
    pub expected: TokenSet,
    /// What a generated parser says, where recovery or an `%on_error` has a part in it.
    pub account: Option<recover::Account>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    Unexpected,
    Flaw(Flaw),
    /// Settled conflicts make the parser reduce empty rules, or a cycle, for ever.
    Endless,
    /// The stack would outgrow this `%max_depth`.
    TooDeep(usize),
    /// The parser gave up after this many steps.
    TooManySteps(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Accepted,
    Rejected,
    /// Parsing could not go on, through no known fault of the input.
    Undecided,
}

impl Parse {
    pub fn verdict(&self) -> Verdict {
        match self.errors.first().map(|error| error.kind) {
            None => Verdict::Accepted,
            Some(ErrorKind::TooManySteps(_) | ErrorKind::Flaw(Flaw::NeedsScan(_))) => Verdict::Undecided,
            Some(_) => Verdict::Rejected,
        }
    }
}

impl ErrorKind {
    /// Why a parser that cannot take the word at `at` stops.
    fn refusing(input: &Input, at: usize) -> Self {
        input.token(at).map_or_else(Self::Flaw, |_| Self::Unexpected)
    }
}

/// The moves that a deterministic parser may make. Their number is linear in the input, but
/// rules such as `A = B B; B = C C; …` that end in `%empty` make the factor exponential.
fn step_limit(input: &Input) -> usize {
    const AT_LEAST: usize = 2_000_000;
    const PER_TOKEN: usize = 1_000;
    const AT_MOST: usize = 250_000_000;
    input.words.len().saturating_mul(PER_TOKEN).clamp(AT_LEAST, AT_MOST)
}
