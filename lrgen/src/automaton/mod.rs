//! Plain BNF to LR states with lookaheads.
//!
//! Every method starts from the LR(0) states. LR(0), SLR and LALR only add lookaheads to their
//! reductions; IELR and canonical LR(1) also split them.

mod canonical;
mod cell;
mod ielr;
mod inheritance;
mod items;
mod lalr;
mod limits;
mod lr0;

pub(crate) use cell::{Cell, contested_tokens};
pub use cell::{Reason, Verdict};
pub use items::{ItemLookaheads, closure, item_lookaheads};

use crate::base::{Id, IdVec, Method, define_id};
use crate::grammar::{AltId, Grammar, RuleId, Sets, Symbol, TokenId, TokenSet};
use crate::source::Diagnostic;
use limits::{Budget, Exceeded};
use lr0::Cores;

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

impl Item {
    /// With the dot at the end.
    pub fn complete(grammar: &Grammar, alternative: AltId) -> Self {
        Self { alternative, dot: grammar.alternatives[alternative].symbols.len() as u32 }
    }

    /// The symbol after the dot.
    pub fn next(self, grammar: &Grammar) -> Option<Symbol> {
        grammar.alternatives[self.alternative].symbols.get(self.dot as usize).copied()
    }

    /// All the symbols after the dot.
    pub fn rest(self, grammar: &Grammar) -> &[Symbol] {
        &grammar.alternatives[self.alternative].symbols[self.dot as usize..]
    }
}

#[derive(Clone, Debug)]
pub struct Automaton {
    pub method: Method,
    /// Each in the order in which its items were first reached.
    pub kernels: IdVec<CoreId, Vec<Item>>,
    pub states: IdVec<StateId, State>,
    /// The work that it took, as the limit on steps counts it.
    pub steps: usize,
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
    pub fn shift(&self, token: TokenId) -> Option<StateId> {
        position(&self.shifts, token).map(|at| self.shifts[at].1)
    }

    pub fn goto(&self, rule: RuleId) -> Option<StateId> {
        position(&self.gotos, rule).map(|at| self.gotos[at].1)
    }

    /// The state after `symbol`, before precedence removes any shift.
    pub fn after(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Token(token) => self.shift(token),
            Symbol::Rule(rule) => self.goto(rule),
        }
    }
}

/// A binary search that is quick unoptimised too.
fn position<K: Id, V>(sorted: &[(K, V)], key: K) -> Option<usize> {
    let (key, mut low, mut high) = (key.index(), 0, sorted.len());
    while low < high {
        let middle = (low + high) / 2;
        let found = sorted[middle].0.index();
        if found == key {
            return Some(middle);
        }
        if found < key { low = middle + 1 } else { high = middle }
    }
    None
}

/// Fails only when the automaton passes a limit on its states, its memory or its steps.
pub fn build(grammar: &Grammar, method: Method) -> Result<Automaton, Diagnostic> {
    let mut budget = Budget::new(grammar);
    let cores = lr0::build(grammar, &mut budget).map_err(|limit| limit.in_cores(grammar))?;
    add_lookaheads(grammar, cores, method, &mut budget).map_err(|limit| limit.in_method(grammar, method))
}

fn add_lookaheads(
    grammar: &Grammar,
    mut cores: Cores,
    method: Method,
    budget: &mut Budget,
) -> Result<Automaton, Exceeded> {
    match method {
        Method::Lr0 => {
            let every_token = TokenSet::full(grammar.tokens.len());
            set_by_rule(grammar, &mut cores.states, |_| &every_token);
        }
        Method::Slr => {
            let follow = Sets::new(grammar).follow(grammar);
            set_by_rule(grammar, &mut cores.states, |rule| &follow[rule]);
        }
        Method::Lalr => _ = lalr::add_lookaheads(grammar, &mut cores.states, budget)?,
        Method::Ielr => ielr::refine(grammar, &mut cores, budget)?,
        Method::Lr1 => cores.states = canonical::split(grammar, &cores, budget)?,
    }
    budget.reserve_conflicts(grammar, &cores.states)?;
    Ok(Automaton { method, kernels: cores.kernels, states: cores.states, steps: budget.steps() })
}

/// Gives each reduction lookaheads that depend on its rule alone.
fn set_by_rule<'a>(grammar: &Grammar, states: &mut [State], tokens: impl Fn(RuleId) -> &'a TokenSet) {
    for (alternative, lookaheads) in states.iter_mut().flat_map(|state| &mut state.reductions) {
        if !grammar.is_start(*alternative) {
            lookaheads.union_with(tokens(grammar.alternatives[*alternative].rule));
        }
    }
}
