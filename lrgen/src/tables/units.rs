//! Finds where each shift and goto really leads once unit reductions without actions are skipped
//! (after Pager, "Eliminating unit productions from LR parsers", 1977).
//!
//! Such a reduction changes only the current state, to one that depends on the state below. Where
//! it is a state's only move, the transition simply leads on. Where it depends on the lookahead, the
//! state and those that it would lead to are merged into one *node*. The cost is linear in the
//! number of transitions; only the [`MAX_MERGED`] nodes that skip most become states.

use super::Step;
use crate::automaton::{Automaton, StateId};
use crate::base::{FastMap, Id, IdVec, define_id, sort_by_number};
use crate::conflicts::{Actions, Row};
use crate::grammar::{AltId, Grammar, RuleId, Symbol};

/// Enough for a dozen layers of operators in a score of contexts.
const MAX_MERGED: usize = 320;
const MAX_CHAIN: usize = 48;
/// Skipping into a long list of keywords would make the rows that shift them all different.
const MAX_SKIPPED_TOKENS: usize = 16;

define_id! {
    /// The first nodes are the plain states.
    NodeId
}

pub struct Node {
    pub state: StateId,
    /// Where each skipped reduction of `state` leads.
    pub next: Vec<(AltId, Step<NodeId>)>,
    /// The most reductions skipped in a row.
    height: usize,
    /// The merged states that have gotos.
    pub with_gotos: Vec<StateId>,
    pub is_state: bool,
}

enum Kind {
    Plain,
    /// It can only reduce this, and does without reading a token.
    Reduces(AltId),
    /// The same, for an alternative that can be skipped.
    Skips(AltId),
    /// Some lookaheads reduce these alternatives, which can be skipped.
    MaySkip(Vec<AltId>),
}

pub struct Units<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    kinds: IdVec<StateId, Kind>,
    pub nodes: IdVec<NodeId, Node>,
    merged: FastMap<Vec<u32>, NodeId>,
    /// For each rule, the last state whose goto on it was followed, and the result.
    known: IdVec<RuleId, Option<(StateId, Step<NodeId>)>>,
}

impl<'a> Units<'a> {
    pub fn new(
        grammar: &'a Grammar,
        automaton: &'a Automaton,
        actions: &Actions,
        silent: &IdVec<AltId, bool>,
    ) -> Self {
        let is_token = |id: &&AltId| matches!(grammar.alternatives[**id].symbols[..], [Symbol::Token(_)]);
        let tokens: IdVec<RuleId, usize> =
            grammar.rules.iter().map(|it| it.alternatives.iter().filter(is_token).count()).collect();
        let skippable = |id: AltId| match grammar.alternatives[id].symbols[..] {
            [Symbol::Token(_)] => silent[id] && tokens[grammar.alternatives[id].rule] <= MAX_SKIPPED_TOKENS,
            [Symbol::Rule(_)] => silent[id],
            _ => false,
        };
        let kind = |row: &Row| match row.reductions[..] {
            // An empty alternative needs the next token's place.
            [(only, _)]
                if row.shifts.is_empty()
                    && row.errors.is_empty()
                    && !row.accepts
                    && !grammar.alternatives[only].symbols.is_empty() =>
            {
                if skippable(only) {
                    Kind::Skips(only)
                } else {
                    Kind::Reduces(only)
                }
            }
            _ => {
                let units: Vec<AltId> =
                    row.reductions.iter().map(|&(id, _)| id).filter(|&id| skippable(id)).collect();
                if units.is_empty() { Kind::Plain } else { Kind::MaySkip(units) }
            }
        };
        let nodes = automaton.states.pairs().map(|(id, state)| {
            let with_gotos = if state.gotos.is_empty() { Vec::new() } else { vec![id] };
            Node { state: id, next: Vec::new(), height: 0, with_gotos, is_state: true }
        });
        let (kinds, known) =
            (actions.rows.iter().map(kind).collect(), vec![None; grammar.rules.len()].into());
        let mut units =
            Self { grammar, automaton, kinds, nodes: nodes.collect(), merged: FastMap::default(), known };
        units.choose_states(actions);
        units
    }

    fn choose_states(&mut self, actions: &Actions) {
        for (from, state) in self.automaton.states.pairs() {
            for &(rule, _) in &state.gotos {
                self.follow_goto(from, rule, 0);
            }
            for &(_, to) in &actions.rows[from].shifts {
                if matches!(self.kinds[to], Kind::MaySkip(_)) {
                    self.follow(from, to, 0);
                }
            }
        }
        let mut merged: Vec<NodeId> = self.nodes.ids().skip(self.automaton.states.len()).collect();
        sort_by_number(&mut merged, |&node| !(self.nodes[node].height as u64));
        merged.into_iter().take(MAX_MERGED).for_each(|node| self.nodes[node].is_state = true);
    }

    /// What the tables hold for the transition of `from` to `to`.
    #[inline(always)]
    pub fn step(&mut self, from: StateId, to: StateId) -> Step<NodeId> {
        match self.follow(from, to, 0) {
            Step::Enter(node) if !self.nodes[node].is_state => Step::Enter(NodeId(self.nodes[node].state.0)),
            step => step,
        }
    }

    fn follow(&mut self, from: StateId, to: StateId, depth: usize) -> Step<NodeId> {
        match &self.kinds[to] {
            &Kind::Skips(unit) if depth < MAX_CHAIN => {
                self.follow_goto(from, self.grammar.alternatives[unit].rule, depth + 1)
            }
            &(Kind::Skips(only) | Kind::Reduces(only)) => Step::EnterAndReduce(only),
            Kind::MaySkip(units) if depth < MAX_CHAIN => {
                let units = units.clone();
                let follow = |unit: AltId| {
                    (unit, self.follow_goto(from, self.grammar.alternatives[unit].rule, depth + 1))
                };
                let next = units.into_iter().map(follow).collect();
                Step::Enter(self.merge(to, next))
            }
            _ => Step::Enter(NodeId(to.0)),
        }
    }

    fn follow_goto(&mut self, from: StateId, rule: RuleId, depth: usize) -> Step<NodeId> {
        if let Some((state, step)) = self.known[rule]
            && state.0 == from.0
        {
            return step;
        }
        let to =
            self.automaton.states[from].goto(rule).expect("an item's rule has a goto where the item starts");
        let step = self.follow(from, to, depth);
        self.known[rule] = Some((from, step));
        step
    }

    fn merge(&mut self, state: StateId, next: Vec<(AltId, Step<NodeId>)>) -> NodeId {
        let mut key = vec![state.0];
        for &(_, step) in &next {
            key.push(match step {
                Step::Enter(node) => node.0 * 2,
                Step::EnterAndReduce(alternative) => alternative.0 * 2 + 1,
                _ => unreachable!("a goto enters a state"),
            });
        }
        if let Some(&node) = self.merged.get(&key) {
            return node;
        }
        let plain = NodeId::new(state.index());
        let (mut with_gotos, mut height) = (self.nodes[plain].with_gotos.clone(), 1);
        for &(_, step) in &next {
            if let Step::Enter(node) = step {
                with_gotos.extend(&self.nodes[node].with_gotos);
                height = height.max(self.nodes[node].height + 1);
            }
        }
        sort_by_number(&mut with_gotos, |state| state.0.into());
        with_gotos.dedup();
        let node = if height <= MAX_CHAIN && self.gotos_agree(&with_gotos) {
            self.nodes.push(Node { state, next, height, with_gotos, is_state: false })
        } else {
            plain
        };
        self.merged.insert(key, node);
        node
    }

    /// A merged state has one goto for each rule, whichever of its parts it was acting as.
    fn gotos_agree(&self, states: &[StateId]) -> bool {
        let mut gotos: Vec<(RuleId, StateId)> = Vec::new();
        if states.len() > 1 {
            gotos.extend(states.iter().flat_map(|&state| &self.automaton.states[state].gotos));
            sort_by_number(&mut gotos, |(rule, state)| u64::from(rule.0) << 32 | u64::from(state.0));
        }
        gotos.windows(2).all(|pair| pair[0].0 != pair[1].0 || pair[0].1 == pair[1].1)
    }
}
