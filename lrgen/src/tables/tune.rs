//! Builds the states that a generated parser has: with default reductions, without the states that
//! can only reduce, and without unit reductions that do nothing.

use std::rc::Rc;

use super::units::{NodeId, Units};
use super::{Step, Tuned, TunedId, TunedState};
use crate::automaton::{Automaton, StateId};
use crate::base::{FastMap, Id, IdVec, sort_by_number};
use crate::conflicts::Actions;
use crate::grammar::{AltId, Grammar, TokenId};

/// `silent` marks the alternatives whose reduction nobody needs to see.
pub fn tune(
    grammar: &Grammar,
    automaton: &Automaton,
    actions: &Actions,
    silent: &IdVec<AltId, bool>,
) -> Tuned {
    let units = Units::new(grammar, automaton, actions, silent);
    let mut rows = Rows { grammar, automaton, actions, units, expanded: FastMap::default() };
    let mut numbering = Numbering::default();
    (0..grammar.entries.len()).for_each(|start| _ = numbering.step(Step::Enter(NodeId::new(start))));
    let mut states = IdVec::new();
    while let Some(&node) = numbering.order.get(states.len()) {
        let TunedState { origin, default, actions, gotos } = rows.state(node);
        let (default, actions, gotos) =
            (numbering.step(default), numbering.cells(&actions), numbering.cells(&gotos));
        states.push(TunedState { origin, default, actions, gotos });
    }
    Tuned { states, alternatives: grammar.alternatives.len() }
}

/// Numbers nodes as they are first reached, so that those never reached get no row.
#[derive(Default)]
struct Numbering {
    order: Vec<NodeId>,
    numbers: Vec<Option<TunedId>>,
}

impl Numbering {
    fn step(&mut self, step: Step<NodeId>) -> Step {
        match step {
            Step::Enter(node) => {
                if node.index() >= self.numbers.len() {
                    self.numbers.resize(node.index() + 1, None);
                }
                Step::Enter(*self.numbers[node.index()].get_or_insert_with(|| {
                    self.order.push(node);
                    TunedId::new(self.order.len() - 1)
                }))
            }
            Step::Error(state) => Step::Error(state),
            Step::EnterAndReduce(alternative) => Step::EnterAndReduce(alternative),
            Step::Accept => Step::Accept,
            Step::Reduce(alternative) => Step::Reduce(alternative),
        }
    }

    fn cells<Key: Copy>(&mut self, cells: &[(Key, Step<NodeId>)]) -> Vec<(Key, Step)> {
        cells.iter().map(|&(key, step)| (key, self.step(step))).collect()
    }
}

/// A step for each token, and last the default.
type FullRow = Rc<[Step<NodeId>]>;

struct Rows<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    actions: &'a Actions,
    units: Units<'a>,
    expanded: FastMap<NodeId, FullRow>,
}

impl Rows<'_> {
    fn state(&mut self, node: NodeId) -> TunedState<NodeId> {
        let origin = self.units.nodes[node].state;
        let (default, actions) = if self.units.nodes[node].next.is_empty() {
            self.plain_row(origin)
        } else {
            let row = self.full_row(node);
            let default = row[row.len() - 1];
            (
                default,
                self.grammar
                    .tokens
                    .ids()
                    .map(|token| (token, row[token.index()]))
                    .filter(|cell| cell.1 != default)
                    .collect(),
            )
        };
        let mut gotos = Vec::new();
        let parts = self.units.nodes[node].with_gotos.clone();
        for &from in &parts {
            for &(rule, to) in &self.automaton.states[from].gotos {
                gotos.push((rule, self.units.step(from, to)));
            }
        }
        if parts.len() > 1 {
            sort_by_number(&mut gotos, |(rule, _)| rule.0.into());
            gotos.dedup_by_key(|&mut (rule, _)| rule);
        }
        TunedState { origin, default, actions, gotos }
    }

    fn plain_row(&mut self, state: StateId) -> (Step<NodeId>, Vec<(TokenId, Step<NodeId>)>) {
        let row = &self.actions.rows[state];
        // As in yacc, a state that can shift `error` must be the one to see the error.
        let shifts_error =
            self.grammar.error_token.is_some_and(|error| row.shifts.iter().any(|&(token, _)| token == error));
        let most_common = row.reductions.iter().rev().max_by_key(|(_, tokens)| tokens.len());
        let default = most_common.filter(|_| !shifts_error).map(|&(alternative, _)| alternative);

        let mut cells = Vec::with_capacity(row.shifts.len());
        for &(token, to) in &row.shifts {
            cells.push((token, self.units.step(state, to)));
        }
        for (alternative, tokens) in
            row.reductions.iter().filter(|(alternative, _)| Some(*alternative) != default)
        {
            cells.extend(tokens.iter().map(|token| (token, Step::Reduce(*alternative))));
        }
        // A %nonassoc error must stay an explicit entry: the default would accept `a < b < c`.
        cells.extend(
            row.errors.iter().filter(|_| default.is_some()).map(|&token| (token, Step::Error(state))),
        );
        cells.extend(row.accepts.then_some((TokenId::END, Step::Accept)));
        if cells.len() > row.shifts.len() {
            sort_by_number(&mut cells, |(token, _)| token.0.into());
        }
        (default.map_or(Step::Error(state), Step::Reduce), cells)
    }

    fn full_row(&mut self, node: NodeId) -> FullRow {
        if let Some(row) = self.expanded.get(&node) {
            return row.clone();
        }
        let (default, cells) = self.plain_row(self.units.nodes[node].state);
        let mut row = vec![default; self.grammar.tokens.len() + 1];
        cells.into_iter().for_each(|(token, step)| row[token.index()] = step);
        let own = row.clone();
        for (unit, next) in self.units.nodes[node].next.clone() {
            let after: FullRow = match next {
                Step::Enter(next) => self.full_row(next),
                Step::EnterAndReduce(alternative) => vec![Step::Reduce(alternative); row.len()].into(),
                _ => unreachable!("a goto enters a state"),
            };
            for (column, step) in own.iter().enumerate() {
                if matches!(step, Step::Reduce(alternative) if alternative.0 == unit.0) {
                    row[column] = after[column];
                }
            }
        }
        self.expanded.entry(node).or_insert(row.into()).clone()
    }
}
