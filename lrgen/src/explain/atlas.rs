//! What the searches need to know of the automaton: how to walk it backwards, the shortest way to
//! each state, and which moves precedence has left.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Case;
use super::shortest::{Shortest, add};
use crate::automaton::{Automaton, Item, StateId};
use crate::base::{Id, IdVec};
use crate::conflicts::Action;
use crate::grammar::{AltId, Grammar, Sets, Symbol, TokenId, TokenSet};

/// The cost of a shift that precedence has removed. Paths take one only if there is no other way.
const REMOVED_SHIFT_COST: u32 = 10_000;

pub struct Atlas<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub sets: Sets,
    pub shortest: Shortest<'a>,
    pub places: IdVec<StateId, Place>,
    /// Whether the table may lack some of the automaton's moves.
    pub settles: bool,
}

/// Whether the grammar has any precedence, `%shift` or `%reduce`.
pub fn settles(grammar: &Grammar) -> bool {
    !grammar.levels.is_empty() || grammar.alternatives.iter().any(|it| it.preference.is_some())
}

pub struct Place {
    /// The states that lead here, each with the cost of that step.
    pub sources: Vec<(StateId, u32)>,
    /// The cost of the cheapest path from a start state, and the last state but one on it.
    pub distance: u32,
    nearest_source: Option<StateId>,
    /// Includes `$` where the parser accepts.
    pub shifts: TokenSet,
    /// Includes the reductions that lose an unresolved conflict.
    pub reductions: Vec<(AltId, TokenSet)>,
    /// For each place of the dot in the kernel, the least cost of the symbols after it.
    pub remainders: Vec<(usize, u32)>,
}

impl<'a> Atlas<'a> {
    pub fn new(case: Case<'a>) -> Self {
        let Case { grammar, automaton, actions, .. } = case;
        let (sets, shortest) = (Sets::new(grammar), Shortest::new(grammar));
        let mut atlas =
            Self { grammar, automaton, sets, shortest, places: IdVec::new(), settles: settles(grammar) };
        for (state, row) in actions.rows.pairs() {
            let mut shifts = grammar.empty_token_set();
            for &(token, _) in &row.shifts {
                shifts.insert(token);
            }
            if row.accepts {
                shifts.insert(TokenId::END);
            }
            atlas.places.push(Place {
                sources: Vec::new(),
                distance: u32::MAX,
                nearest_source: None,
                shifts,
                reductions: row.reductions.clone(),
                remainders: atlas.remainders(state),
            });
        }
        for conflict in &actions.conflicts {
            let reductions = &mut atlas.places[conflict.state].reductions;
            for &action in &conflict.actions {
                let Action::Reduce(alternative) = action else { continue };
                let at = reductions.iter().position(|known| known.0 == alternative).unwrap_or_else(|| {
                    reductions.push((alternative, grammar.empty_token_set()));
                    reductions.len() - 1
                });
                reductions[at].1.insert(conflict.token);
            }
        }
        atlas.measure();
        atlas
    }

    fn remainders(&self, state: StateId) -> Vec<(usize, u32)> {
        let mut remainders: Vec<(usize, u32)> = Vec::new();
        for &item in self.kernel(state) {
            let (dot, cost) = (item.dot as usize, self.shortest.rest(item));
            match remainders.iter_mut().find(|known| known.0 == dot) {
                Some(known) => known.1 = known.1.min(cost),
                None => remainders.push((dot, cost)),
            }
        }
        remainders
    }

    /// Dijkstra's algorithm from the start states.
    fn measure(&mut self) {
        let mut queue = BinaryHeap::new();
        for start in (0..self.grammar.entries.len()).map(StateId::new) {
            self.places[start].distance = 0;
            queue.push(Reverse((0, start)));
        }
        while let Some(Reverse((distance, from))) = queue.pop() {
            if distance > self.places[from].distance {
                continue;
            }
            let state = &self.automaton.states[from];
            let shifts = state.shifts.iter().map(|&(token, to)| (Symbol::Token(token), to));
            for (symbol, to) in shifts.chain(state.gotos.iter().map(|&(rule, to)| (Symbol::Rule(rule), to))) {
                let cost = match symbol {
                    Symbol::Token(token) if !self.places[from].shifts.contains(token) => REMOVED_SHIFT_COST,
                    _ => self.shortest.cost(symbol),
                };
                let place = &mut self.places[to];
                place.sources.push((from, cost));
                if add(distance, cost) < place.distance {
                    (place.distance, place.nearest_source) = (add(distance, cost), Some(from));
                    queue.push(Reverse((place.distance, to)));
                }
            }
        }
    }

    pub fn kernel(&self, state: StateId) -> &'a [Item] {
        &self.automaton.kernels[self.automaton.states[state].core]
    }

    /// The cheapest stack that has `state` on top.
    pub fn path_to(&self, state: StateId) -> Vec<StateId> {
        let mut path = vec![state];
        while let Some(source) = self.places[path[path.len() - 1]].nearest_source {
            path.push(source);
        }
        path.reverse();
        path
    }

    /// The symbols that lead along `path`.
    pub fn symbols(&self, path: &[StateId]) -> Vec<Symbol> {
        let entering = |&state: &StateId| {
            let item = self.kernel(state)[0];
            self.grammar.alternatives[item.alternative].symbols[item.dot as usize - 1]
        };
        path[1..].iter().map(entering).collect()
    }

    /// The state after `alternative` is reduced and `state` is uncovered.
    pub fn goto(&self, state: StateId, alternative: AltId) -> StateId {
        let rule = self.grammar.alternatives[alternative].rule;
        self.automaton.states[state].goto(rule).expect("the alternative began in this state")
    }

    pub fn length(&self, alternative: AltId) -> usize {
        self.grammar.alternatives[alternative].symbols.len()
    }

    pub fn begins_with(&self, symbols: &[Symbol], token: TokenId) -> bool {
        for &symbol in symbols {
            match symbol {
                Symbol::Token(first) => return first == token,
                Symbol::Rule(rule) if self.sets.first[rule].contains(token) => return true,
                Symbol::Rule(rule) if self.sets.nullable[rule] => {}
                Symbol::Rule(_) => break,
            }
        }
        false
    }
}
