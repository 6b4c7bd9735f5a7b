//! The items of finished states, for people to read. No construction needs them.

use super::inheritance::KernelPlaces;
use super::lalr::{Gotos, follow_sets, walk_alternatives};
use super::lr0::initial_lookaheads;
use super::{Automaton, Item, StateId};
use crate::base::{BitSet, IdVec, Method};
use crate::grammar::{Grammar, RuleId, Sets, Symbol, TokenSet};

/// The kernel, then the alternatives of each rule in the order in which the rules follow a dot.
pub fn closure(grammar: &Grammar, kernel: &[Item]) -> Vec<Item> {
    let (mut items, mut added) = (kernel.to_vec(), BitSet::new(grammar.rules.len()));
    let mut at = 0;
    while at < items.len() {
        if let Some(Symbol::Rule(rule)) = items[at].next(grammar)
            && added.insert(rule)
        {
            items.extend(grammar.rules[rule].alternatives.iter().map(|&it| Item { alternative: it, dot: 0 }));
        }
        at += 1;
    }
    items
}

/// The tokens on which each item of each state would be reduced, once its dot is at the end.
pub struct ItemLookaheads<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    table: Table,
}

enum Table {
    None,
    ByRule(IdVec<RuleId, TokenSet>),
    ByState { kernels: IdVec<StateId, Vec<TokenSet>>, gotos: Gotos, follows: Vec<TokenSet> },
}

/// Costs about as much as LALR(1) lookaheads do. Closures are made only on request.
pub fn item_lookaheads<'a>(grammar: &'a Grammar, automaton: &'a Automaton) -> ItemLookaheads<'a> {
    let table = match automaton.method {
        Method::Lr0 => Table::None,
        Method::Slr => Table::ByRule(Sets::new(grammar).follow(grammar)),
        Method::Lalr | Method::Ielr | Method::Lr1 => by_state(grammar, automaton),
    };
    ItemLookaheads { grammar, automaton, table }
}

fn by_state(grammar: &Grammar, Automaton { kernels, states, .. }: &Automaton) -> Table {
    let (gotos, places) = (Gotos::new(states), KernelPlaces::new(kernels));
    let follows = follow_sets(grammar, states, &gotos, |_, _| {});
    let initial = |item: &Item| initial_lookaheads(grammar, item.alternative);
    let mut sets: IdVec<StateId, Vec<TokenSet>> =
        states.iter().map(|state| kernels[state.core].iter().map(initial).collect()).collect();
    walk_alternatives(grammar, states, |goto, alternative, path| {
        for (&state, dot) in path.iter().zip(0..).skip(1) {
            let place = places.find(states[state].core, Item { alternative, dot });
            sets[state][place].union_with(&follows[goto]);
        }
    });
    Table::ByState { kernels: sets, gotos, follows }
}

impl ItemLookaheads<'_> {
    /// The state's [`closure`]. An item has no lookaheads under LR(0), and its rule's FOLLOW under SLR.
    pub fn of(&self, state: StateId) -> Vec<(Item, Option<&TokenSet>)> {
        let states = &self.automaton.states;
        let items = closure(self.grammar, &self.automaton.kernels[states[state].core]);
        let with_lookaheads = |(place, item): (usize, Item)| {
            let rule = self.grammar.alternatives[item.alternative].rule;
            let lookaheads = match &self.table {
                Table::None => None,
                Table::ByRule(follow) => Some(&follow[rule]),
                Table::ByState { kernels, gotos, follows } => {
                    kernels[state].get(place).or_else(|| Some(&follows[gotos.find(states, state, rule)]))
                }
            };
            (item, lookaheads)
        };
        items.into_iter().enumerate().map(with_lookaheads).collect()
    }
}
