//! Plain BNF to LR states with lookaheads.

use crate::base::{IdVec, Method, define_id};
use crate::grammar::{AltId, RuleId, TokenId, TokenSet};

define_id! {
    /// Entry point `i` starts in state `i`. The rest are numbered breadth-first, taking symbols
    /// in the order in which they follow a dot, kernel items first, as textbooks do.
    StateId
}
define_id! {
    /// An LR(0) state. IELR and canonical LR(1) split one core into several states.
    CoreId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub alternative: AltId,
    pub dot: u32,
}

#[derive(Clone, Debug)]
pub struct Automaton {
    pub method: Method,
    pub kernels: IdVec<CoreId, Vec<Item>>,
    pub states: IdVec<StateId, State>,
}

#[derive(Clone, Debug)]
pub struct State {
    pub core: CoreId,
    /// Sorted by token.
    pub shifts: Vec<(TokenId, StateId)>,
    /// Sorted by rule.
    pub gotos: Vec<(RuleId, StateId)>,
    /// Sorted by alternative. Reducing a start alternative, only ever on `$`, accepts.
    pub reductions: Vec<(AltId, TokenSet)>,
}

impl State {
    pub fn goto(&self, rule: RuleId) -> Option<StateId> {
        self.gotos.binary_search_by_key(&rule, |&(rule, _)| rule).ok().map(|at| self.gotos[at].1)
    }
}
