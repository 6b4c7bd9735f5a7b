//! Builds the rows. Only the cells that have several actions are looked at one by one.

use super::{Action, Actions, Conflict, Row, Settled};
use crate::automaton::{Automaton, Cell, State, contested_tokens};
use crate::base::IdVec;
use crate::grammar::{Grammar, TokenId};

pub fn resolve(grammar: &Grammar, automaton: &Automaton) -> Actions {
    let mut actions =
        Actions { rows: IdVec::new(), conflicts: Vec::new(), shift_reduce: 0, reduce_reduce: 0 };
    for (id, state) in automaton.states.pairs() {
        let mut row = unsettled_row(grammar, state);
        if let Some(contested) = contested_tokens(grammar, state) {
            let mut unshifted = grammar.empty_token_set();
            for token in contested.iter() {
                let mut cell = Cell::new(grammar, state, token);
                cell.settle(grammar, token, |_, _| {});
                if cell.is_conflict() {
                    actions.shift_reduce += usize::from(cell.shift);
                    actions.reduce_reduce += cell.reductions.len() - 1;
                    actions.conflicts.push(Conflict { state: id, token, actions: list(state, token, &cell) });
                }
                let chosen = cell.chosen_reduction();
                for (alternative, lookaheads) in &mut row.reductions {
                    if Some(*alternative) != chosen {
                        lookaheads.remove(token);
                    }
                }
                if !cell.shift {
                    unshifted.insert(token);
                }
                if cell.error {
                    row.errors.push(token);
                }
            }
            row.shifts.retain(|&(token, _)| !unshifted.contains(token));
            row.accepts &= !unshifted.contains(TokenId::END);
        }
        row.reductions.retain(|(_, lookaheads)| !lookaheads.is_empty());
        actions.rows.push(row);
    }
    actions
}

fn unsettled_row(grammar: &Grammar, state: &State) -> Row {
    let mut reductions = state.reductions.clone();
    reductions.retain(|&(alternative, _)| !grammar.is_start(alternative));
    let accepts = reductions.len() < state.reductions.len();
    Row { shifts: state.shifts.clone(), reductions, errors: Vec::new(), accepts }
}

fn list(state: &State, token: TokenId, cell: &Cell) -> Vec<Action> {
    let shift = cell.shift.then(|| state.shift(token).map_or(Action::Accept, Action::Shift));
    let first = shift.or(cell.error.then_some(Action::Error));
    first.into_iter().chain(cell.reductions.iter().copied().map(Action::Reduce)).collect()
}

/// Every choice that precedence, `%shift` and `%reduce` made, by state and then by token.
pub fn settled(grammar: &Grammar, automaton: &Automaton) -> Vec<Settled> {
    let mut settled = Vec::new();
    for (id, state) in automaton.states.pairs() {
        let Some(contested) = contested_tokens(grammar, state) else { continue };
        for token in contested.iter() {
            Cell::new(grammar, state, token).settle(grammar, token, |alternative, (verdict, reason)| {
                settled.push(Settled { state: id, token, alternative, verdict, reason });
            });
        }
    }
    settled
}
