//! What a picture of the automaton shows, whoever lays it out.

use std::collections::BTreeSet;

use lrgen::__stages::automaton::{Item, StateId, item_lookaheads};
use lrgen::__stages::base::{IdVec, count};
use lrgen::__stages::grammar::{Grammar, Symbol, TokenId, TokenSet};
use lrgen::Method;

use super::visible;
use crate::load::Tables;
use crate::spelling::dotted;

/// A state with more items shows only its kernel and its reductions.
const MAX_CLOSURE: usize = 12;
const MAX_ITEMS: usize = 30;
const MAX_TOKENS: usize = 8;

pub struct Sketch {
    /// Ascending.
    pub states: Vec<Panel>,
    pub edges: Vec<Edge>,
}

pub struct Panel {
    pub state: StateId,
    pub kernel: Vec<String>,
    /// The other items, and a count of those left out.
    pub closure: Vec<String>,
    /// The tokens in conflict.
    pub conflict: Option<String>,
    pub accepts: bool,
}

pub struct Edge {
    pub from: StateId,
    pub to: StateId,
    pub label: String,
    pub kind: EdgeKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EdgeKind {
    Shift,
    Goto,
    /// A shift that precedence took out of the table.
    Dropped,
}

impl Sketch {
    /// The states of `focus`, which is ascending, and their neighbours.
    pub fn new(grammar: &Grammar, tables: &Tables, focus: &[StateId]) -> Self {
        let Tables { automaton, actions } = tables;
        let mut shown: BTreeSet<StateId> = focus.iter().copied().collect();
        let mut edges = Vec::new();
        for (from, state) in automaton.states.pairs() {
            let gotos = state.gotos.iter().map(|&(rule, to)| (Symbol::Rule(rule), to));
            let shifts = state.shifts.iter().map(|&(token, to)| (Symbol::Token(token), to));
            let mut moves: Vec<_> = gotos.chain(shifts).collect();
            moves.retain(|(_, to)| focus.binary_search(&from).or(focus.binary_search(to)).is_ok());
            moves.sort_by_key(|&(_, to)| to);
            for (symbol, to) in moves {
                let kind = match symbol {
                    Symbol::Rule(_) => EdgeKind::Goto,
                    Symbol::Token(token) if actions.rows[from].shifts.binary_search(&(token, to)).is_ok() => {
                        EdgeKind::Shift
                    }
                    Symbol::Token(_) => EdgeKind::Dropped,
                };
                shown.extend([from, to]);
                edges.push(Edge { from, to, label: visible(grammar.name(symbol)), kind });
            }
        }

        let mut conflicts: IdVec<StateId, Vec<TokenId>> = vec![Vec::new(); automaton.states.len()].into();
        actions.conflicts.iter().for_each(|it| conflicts[it.state].push(it.token));
        let lookaheads = item_lookaheads(grammar, automaton);
        let panel = |state: StateId| {
            let items = lookaheads.of(state);
            let (kernel, rest) = items.split_at(automaton.kernels[automaton.states[state].core].len());
            let line = |&(item, tokens): &(Item, Option<&TokenSet>)| {
                let text = visible(&dotted(grammar, item));
                // Canonical states differ by nothing else.
                match tokens.filter(|_| automaton.method == Method::Lr1 || item.next(grammar).is_none()) {
                    Some(tokens) => {
                        format!("{text}  [{}]", some_of(grammar, &tokens.iter().collect::<Vec<_>>()))
                    }
                    None => text,
                }
            };
            let matters = |(item, _): &&(Item, _)| items.len() <= MAX_CLOSURE || item.next(grammar).is_none();
            let kernel: Vec<String> = kernel.iter().take(MAX_ITEMS).map(line).collect();
            let mut closure: Vec<String> = rest.iter().filter(matters).take(MAX_ITEMS).map(line).collect();
            let hidden = items.len() - kernel.len() - closure.len();
            closure.extend((hidden > 0).then(|| format!("… {}", count(hidden, "more item"))));
            let tokens = &conflicts[state];
            let conflict = (!tokens.is_empty()).then(|| format!("conflict on {}", some_of(grammar, tokens)));
            Panel { state, kernel, closure, conflict, accepts: actions.rows[state].accepts }
        };
        Self { states: shown.into_iter().map(panel).collect(), edges }
    }
}

fn some_of(grammar: &Grammar, tokens: &[TokenId]) -> String {
    let names = tokens.iter().take(MAX_TOKENS).map(|&token| visible(&grammar.tokens[token].name));
    let more = (tokens.len() > MAX_TOKENS).then(|| format!("… {} more", tokens.len() - MAX_TOKENS));
    names.chain(more).collect::<Vec<_>>().join(" ")
}
