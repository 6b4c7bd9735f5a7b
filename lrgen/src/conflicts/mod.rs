//! States to one action for each state and token.

mod resolve;

pub use resolve::{resolve, settled};

use crate::automaton::StateId;
pub use crate::automaton::{Reason, Verdict};
use crate::base::IdVec;
use crate::grammar::{AltId, TokenId, TokenSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    Shift(StateId),
    Reduce(AltId),
    Accept,
    /// `%nonassoc` forbids the token here. Unlike an empty cell, no default may fill it.
    Error,
}

/// The plain ACTION table. The GOTO table is the automaton's.
#[derive(Clone, Debug)]
pub struct Actions {
    pub rows: IdVec<StateId, Row>,
    /// What precedence, `%shift` and `%reduce` left open. The rows settle these as yacc does.
    pub conflicts: Vec<Conflict>,
    /// The conflicts, counted as Bison counts them.
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

/// No token has more than one action.
#[derive(Clone, Debug)]
pub struct Row {
    /// Sorted by token.
    pub shifts: Vec<(TokenId, StateId)>,
    /// Sorted by alternative. No set is empty, and no alternative is a start alternative.
    pub reductions: Vec<(AltId, TokenSet)>,
    pub errors: Vec<TokenId>,
    /// On `$`.
    pub accepts: bool,
}

impl Row {
    pub fn action(&self, token: TokenId) -> Option<Action> {
        if let Ok(at) = self.shifts.binary_search_by_key(&token, |&(token, _)| token) {
            return Some(Action::Shift(self.shifts[at].1));
        }
        if let Some((alternative, _)) = self.reductions.iter().find(|(_, tokens)| tokens.contains(token)) {
            return Some(Action::Reduce(*alternative));
        }
        if self.accepts && token == TokenId::END {
            return Some(Action::Accept);
        }
        self.errors.contains(&token).then_some(Action::Error)
    }
}

/// A cell with several actions.
#[derive(Clone, Debug)]
pub struct Conflict {
    pub state: StateId,
    pub token: TokenId,
    /// Any shift or accept, then the reductions in file order. The first is the one taken.
    /// Where `%nonassoc` forbids the token and other reductions still compete for it, the first
    /// is [`Action::Error`].
    pub actions: Vec<Action>,
}

/// A choice that precedence, `%shift` or `%reduce` made for one reduction in one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settled {
    pub state: StateId,
    pub token: TokenId,
    pub alternative: AltId,
    pub verdict: Verdict,
    pub reason: Reason,
}
