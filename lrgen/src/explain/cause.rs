//! Reports as data.

use super::Tree;
use crate::automaton::StateId;
use crate::grammar::{AltId, TokenId};
use crate::source::Diagnostic;

/// The causes of a grammar's conflicts, in file order.
#[derive(Clone, Debug, Default)]
pub struct Causes {
    pub explained: Vec<Cause>,
    /// How many more there are beyond the cap.
    pub omitted: usize,
}

/// Conflicts that one change to the grammar would remove together.
#[derive(Clone, Debug)]
pub struct Cause {
    pub kind: Kind,
    pub diagnosis: Diagnosis,
    /// Every lookahead in conflict, ascending.
    pub tokens: Vec<TokenId>,
    /// Every state in conflict, ascending.
    pub states: Vec<StateId>,
    /// Every alternative involved, ascending.
    pub alternatives: Vec<AltId>,
    /// The shortest input that leads to the conflict. `lookahead` comes next. It is empty if it
    /// would have many thousands of tokens.
    pub input: Vec<TokenId>,
    pub lookahead: TokenId,
    /// Whether the parser is known to get there on `input`. Precedence may steer it away.
    pub confirmed: bool,
    /// Where the two trees of `sentence` differ. Without a `sentence`, what surrounds the dot in two
    /// inputs.
    pub readings: Vec<Reading>,
    /// The proof of ambiguity: tokens that the start symbol derives in two ways.
    pub sentence: Option<Vec<TokenId>>,
    /// All of the above as a message, with the fixes.
    pub report: Diagnostic,
}

impl Cause {
    pub fn ambiguous(&self) -> bool {
        self.sentence.is_some()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    ShiftReduce,
    ReduceReduce,
}

impl Kind {
    pub const ALL: [Self; 2] = [Self::ShiftReduce, Self::ReduceReduce];

    pub fn name(self) -> &'static str {
        match self {
            Self::ShiftReduce => "shift/reduce",
            Self::ReduceReduce => "reduce/reduce",
        }
    }
}

/// What is wrong with the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Diagnosis {
    /// Operators lack a precedence.
    Precedence,
    /// Operators of one level are neither `%left` nor `%right`.
    Associativity,
    DanglingElse,
    /// A list or an option can be empty, or be matched, in two ways.
    Emptiness,
    /// A rule must be recognised too early, and `%inline` puts that off.
    Inline,
    /// The token after the lookahead would decide.
    TwoTokens,
    /// The default method has no such conflict.
    Method,
    /// None of the usual mistakes.
    Other,
}

/// One of the things that the parser could do, and the parse that it leads to.
#[derive(Clone, Debug)]
pub struct Reading {
    /// Such as: shift `"else"`.
    pub caption: String,
    pub tree: Tree,
}
