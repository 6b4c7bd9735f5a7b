//! A short input for each error situation: an LR(0) state, and a token that is an error there.
//!
//! Every example is run on the parser, so none is wrong. They come first from all inputs in order of
//! length, until a budget of steps is spent, and then from the cheapest path to each transition of
//! the automaton (Dijkstra's algorithm). That reaches the deep states of a large grammar, but may
//! miss a situation that needs a particular derivation. Finding all takes the far costlier method
//! of Pottier, "Reachability and error diagnosis in LR(1) parsers" (2016).

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap, HashSet, VecDeque};

use lrgen::__stages::automaton::{Automaton, CoreId, StateId};
use lrgen::__stages::base::{Id, IdVec};
use lrgen::__stages::grammar::{Grammar, Symbol, TokenId};
use lrgen::__stages::tables::{Tuned, Walk};

use super::yields::{MAX_EXAMPLE_LENGTH, Yields};
use crate::spelling::token_columns;

/// In tokens tried, for each of the two sources of examples.
const EXHAUSTIVE_STEPS: usize = 300_000;
const TRANSITION_STEPS: usize = 5_000_000;

/// For each situation, the tokens before the wrong one.
pub type Examples = BTreeMap<(CoreId, TokenId), Vec<TokenId>>;

pub fn examples(grammar: &Grammar, automaton: &Automaton, tuned: &Tuned) -> Examples {
    let tokens = token_columns(grammar).filter(|&token| Some(token) != grammar.error_token).collect();
    let mut search = Search { grammar, automaton, tuned, tokens, examples: Examples::new() };
    if !search.try_all_short_inputs() {
        search.try_each_transition();
    }
    search.examples
}

struct Search<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    tuned: &'a Tuned,
    tokens: Vec<TokenId>,
    examples: Examples,
}

impl<'a> Search<'a> {
    /// Notes the errors after `prefix`, which gave `walk`, and hands on the tokens that can come.
    fn try_tokens(&mut self, walk: &Walk<'a>, prefix: &[TokenId], mut fits: impl FnMut(TokenId, Walk<'a>)) {
        for &token in &self.tokens {
            match walk.read(token) {
                Ok(next) if token != TokenId::END => fits(token, next),
                Err((read_as, Some(state))) if read_as == token => {
                    let key = (self.automaton.states[state].core, token);
                    if self.examples.get(&key).is_none_or(|known| prefix.len() < known.len()) {
                        self.examples.insert(key, prefix.to_vec());
                    }
                }
                _ => {}
            }
        }
    }

    /// Returns whether that was every stack there is.
    fn try_all_short_inputs(&mut self) -> bool {
        let start = |entry| (Walk::new(self.grammar, self.tuned, entry), Vec::new());
        let mut queue: VecDeque<_> = (0..self.grammar.entries.len()).map(start).collect();
        let mut seen = HashSet::new();
        for _ in 0..EXHAUSTIVE_STEPS / self.tokens.len() {
            let Some((walk, prefix)) = queue.pop_front() else { return true };
            self.try_tokens(&walk, &prefix, |token, next| {
                if prefix.len() < MAX_EXAMPLE_LENGTH && seen.insert(next.stack().to_vec()) {
                    queue.push_back((next, [&prefix[..], &[token]].concat()));
                }
            });
        }
        false
    }

    fn try_each_transition(&mut self) {
        let yields = Yields::new(self.grammar);
        let mut reached: IdVec<StateId, bool> = vec![false; self.automaton.states.len()].into();
        let starts =
            (0..self.grammar.entries.len()).map(|entry| Reverse((0, Vec::new(), StateId::new(entry), entry)));
        let (mut queue, mut steps): (BinaryHeap<_>, usize) = (starts.collect(), 0);
        while let Some(Reverse((_, prefix, state, entry))) = queue.pop() {
            let is_new = !reached[state];
            if !is_new && steps > TRANSITION_STEPS {
                continue;
            }
            // Settled conflicts may refuse a sentence of the grammar.
            let start = Walk::new(self.grammar, self.tuned, entry);
            let Ok(walk) = prefix.iter().try_fold(start, |walk, &token| walk.read(token)) else { continue };
            self.try_tokens(&walk, &prefix, |_, _| {});
            steps += self.tokens.len();
            if !is_new {
                continue;
            }
            reached[state] = true;
            let state = &self.automaton.states[state];
            let shifts = state.shifts.iter().map(|&(token, to)| (Symbol::Token(token), to));
            let moves = shifts.chain(state.gotos.iter().map(|&(rule, to)| (Symbol::Rule(rule), to)));
            // A token leaves the same state on top wherever it is shifted; a rule's goto may not.
            let may_differ =
                |&(symbol, to): &(Symbol, StateId)| !reached[to] || matches!(symbol, Symbol::Rule(_));
            for (symbol, to) in moves.filter(may_differ) {
                let longer = yields.all_of(symbol).into_iter().map(|tokens| [&prefix[..], &tokens].concat());
                let longer = longer.filter(|longer| longer.len() <= MAX_EXAMPLE_LENGTH);
                queue.extend(longer.map(|longer| Reverse((longer.len(), longer, to, entry))));
            }
        }
    }
}
