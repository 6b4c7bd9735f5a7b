//! A parser's stack of trees, and the cheapest way to finish a parse from it.

use super::Tree;
use super::atlas::Atlas;
use super::frontier::Frontier;
use super::shortest::{Beginnings, MAX_DEPTH, add};
use crate::automaton::{Item, StateId};
use crate::grammar::{AltId, Symbol, TokenId};

#[derive(Clone)]
pub struct Stack<'a> {
    atlas: &'a Atlas<'a>,
    pub states: Vec<StateId>,
    /// One for each state but the first, and the dot until a tree takes it in.
    pub trees: Vec<Tree>,
}

/// The stack's first `height` states, with `top` on them.
#[derive(Clone, Copy)]
struct Progress {
    height: usize,
    top: StateId,
    /// Whether the lookahead has yet to appear.
    owed: bool,
    cost: u32,
    /// The item that was finished to get here, and the place of the lookahead in its rest.
    finished: Option<(Item, Option<usize>)>,
}

impl<'a> Stack<'a> {
    /// The parser at the moment of a conflict.
    pub fn new(atlas: &'a Atlas<'a>, path: &[StateId]) -> Self {
        let mut trees = Tree::leaves_of(&atlas.symbols(path));
        trees.push(Tree::Dot);
        Self { atlas, states: path.to_vec(), trees }
    }

    fn top(&self) -> StateId {
        self.states[self.states.len() - 1]
    }

    pub fn shift(&mut self, symbol: Symbol) {
        let next = self.atlas.automaton.states[self.top()].after(symbol);
        self.states.push(next.expect("the state has this transition"));
        self.trees.push(Tree::Leaf(symbol));
    }

    pub fn reduce(&mut self, alternative: AltId) {
        self.finish_item(Item::complete(self.atlas.grammar, alternative), Vec::new());
    }

    fn finish_item(&mut self, item: Item, rest: Vec<Tree>) {
        let (mut start, mut wanted) = (self.trees.len(), item.dot);
        while start > 0 && (wanted > 0 || self.trees[start - 1] == Tree::Dot) {
            start -= 1;
            wanted -= u32::from(self.trees[start] != Tree::Dot);
        }
        let mut children = self.trees.split_off(start);
        children.extend(rest);
        self.trees.push(Tree::Node(item.alternative, children));
        self.states.truncate(self.states.len() - item.dot as usize);
        self.states.push(self.atlas.goto(self.top(), item.alternative));
    }

    /// The tree of the shortest whole sentence, whose next token is one of `next` if that is given.
    pub fn finish(mut self, next: Option<&Beginnings<'_>>) -> Option<Tree> {
        for (item, lookahead) in self.plan(next)? {
            let symbols = item.rest(self.atlas.grammar);
            let mut rest = Tree::leaves_of(symbols);
            if let Some(at) = lookahead {
                rest[at] = next?.open(symbols[at])?;
            }
            self.finish_item(item, rest);
        }
        // Only accepting at once leaves the dot outside the entry point's tree.
        match self.trees.len() {
            1 => self.trees.pop(),
            _ => Some(Tree::Node(self.atlas.kernel(self.states[0])[0].alternative, self.trees)),
        }
    }

    /// The items to finish, innermost first: Dijkstra's algorithm over what is left of the stack.
    fn plan(&self, next: Option<&Beginnings<'_>>) -> Option<Vec<(Item, Option<usize>)>> {
        let atlas = self.atlas;
        let may_end = next.is_some_and(|next| next.tokens.contains(TokenId::END));
        let mut frontier = Frontier::new();
        let height = self.states.len() - 1;
        frontier.push(
            Progress { height, top: self.top(), owed: next.is_some(), cost: 0, finished: None },
            None,
            0,
        );
        while let Some(at) = frontier.pop() {
            let Progress { height, top, owed, cost, .. } = *frontier.get(at);
            if !frontier.is_new((height, top, owed)) {
                continue;
            }
            if atlas.kernel(top).iter().any(|item| atlas.grammar.is_start(item.alternative))
                && (!owed || may_end)
            {
                let plan: Vec<_> = frontier.trail(at).iter().rev().filter_map(|step| step.finished).collect();
                return (plan.len() <= MAX_DEPTH).then_some(plan);
            }
            for &item in atlas.kernel(top).iter().rev() {
                if atlas.grammar.is_start(item.alternative) {
                    continue;
                }
                let height = height + 1 - item.dot as usize;
                let top = atlas.goto(self.states[height - 1], item.alternative);
                let mut go = |more, owed, lookahead| {
                    let (cost, finished) = (add(cost, more), Some((item, lookahead)));
                    frontier.push(Progress { height, top, owed, cost, finished }, Some(at), cost);
                };
                let plain = atlas.shortest.rest(item);
                if !owed || plain == 0 {
                    go(plain, owed, None);
                }
                if let Some((more, place)) = next.filter(|_| owed).and_then(|next| next.best_in(item)) {
                    go(more, false, Some(place));
                }
            }
        }
        None
    }
}
