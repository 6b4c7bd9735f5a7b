//! Which canonical LR(1) states each LALR state merges.
//!
//! The same symbols lead to a canonical state and to the state that it is merged into, so one
//! walk over both automata pairs them. The cost is that of building the canonical one.

use lrgen::__stages::automaton::{self, Automaton, StateId};
use lrgen::__stages::base::IdVec;
use lrgen::__stages::grammar::Grammar;
use lrgen::Method;

/// Past this, the canonical automaton often has hundreds of thousands of states.
const MAX_LALR_STATES: usize = 2_000;

/// `None` if the canonical automaton is too large.
pub fn merges(grammar: &Grammar, lalr: &Automaton) -> Option<IdVec<StateId, Vec<StateId>>> {
    if lalr.states.len() > MAX_LALR_STATES {
        return None;
    }
    let canonical = automaton::build(grammar, Method::Lr1).ok()?;
    // Right for the start states. Numbering is breadth-first, so each other state is set in time.
    let mut merged_into: IdVec<StateId, StateId> = canonical.states.ids().collect();
    let mut merges: IdVec<StateId, Vec<StateId>> = vec![Vec::new(); lalr.states.len()].into();
    for (id, state) in canonical.states.pairs() {
        merges[merged_into[id]].push(id);
        let merged = &lalr.states[merged_into[id]];
        for (own, other) in state.shifts.iter().zip(&merged.shifts) {
            merged_into[own.1] = other.1;
        }
        for (own, other) in state.gotos.iter().zip(&merged.gotos) {
            merged_into[own.1] = other.1;
        }
    }
    Some(merges)
}
