//! The shortest string of tokens that each rule derives, by relaxation over a worklist, as in
//! Bellman and Ford's shortest paths. An alternative is read again whenever a rule in it gets shorter.

use std::collections::VecDeque;

use super::Tree;
use crate::automaton::Item;
use crate::base::{Id, IdVec, Lists};
use crate::grammar::{AltId, Grammar, RuleId, Symbol, TokenId, TokenSet};

/// Longer examples are cut short. A grammar's shortest sentence can be exponentially long.
pub const MAX_TOKENS: usize = 10_000;
/// Deeper trees are not built.
pub const MAX_DEPTH: usize = 500;
/// No input contains `error`, so examples go a long way round to avoid it.
const ERROR_COST: u32 = 50;
/// Costs stop growing here, which leaves room to add a few.
const MAX_COST: u32 = 1 << 24;

pub fn add(a: u32, b: u32) -> u32 {
    if a + b > MAX_COST { MAX_COST } else { a + b }
}

pub struct Shortest<'a> {
    grammar: &'a Grammar,
    best: IdVec<RuleId, (u32, AltId)>,
    /// The alternatives in which each rule appears, once for each time that it does.
    pub users: IdVec<RuleId, Vec<AltId>>,
    /// For each alternative, the cost of none of its symbols, of the last, of the last two and so on.
    endings: Lists<u32>,
}

/// The alternatives to read again. None waits twice, or a long one would take quadratic time.
struct Worklist {
    queue: VecDeque<AltId>,
    waiting: IdVec<AltId, bool>,
}

impl Worklist {
    fn of_all(grammar: &Grammar) -> Self {
        let alternatives = &grammar.alternatives;
        Self { queue: alternatives.ids().collect(), waiting: vec![true; alternatives.len()].into() }
    }

    fn add(&mut self, alternatives: &[AltId]) {
        for &id in alternatives {
            if !std::mem::replace(&mut self.waiting[id], true) {
                self.queue.push_back(id);
            }
        }
    }

    fn pop(&mut self) -> Option<AltId> {
        let id = self.queue.pop_front()?;
        self.waiting[id] = false;
        Some(id)
    }
}

/// The shortest derivations that begin with one of some tokens.
pub struct Beginnings<'a> {
    shortest: &'a Shortest<'a>,
    pub tokens: &'a TokenSet,
    /// Whether empty rules may come before the token.
    after_empty: bool,
    /// The cost, the alternative, and the place of the symbol that has the token.
    best: IdVec<RuleId, Option<(u32, AltId, usize)>>,
}

impl<'a> Shortest<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut users: IdVec<RuleId, Vec<AltId>> = vec![Vec::new(); grammar.rules.len()].into();
        for (id, alternative) in grammar.alternatives.pairs() {
            alternative.rules().for_each(|rule| users[rule].push(id));
        }
        let best = vec![(MAX_COST, AltId(0)); grammar.rules.len()].into();
        let mut shortest = Self { grammar, best, users, endings: Lists::default() };
        let mut pending = Worklist::of_all(grammar);
        while let Some(id) = pending.pop() {
            let alternative = &grammar.alternatives[id];
            let cost = shortest.total(&alternative.symbols);
            if cost < shortest.best[alternative.rule].0 {
                shortest.best[alternative.rule] = (cost, id);
                pending.add(&shortest.users[alternative.rule]);
            }
        }
        for alternative in grammar.alternatives.iter() {
            let mut cost = 0;
            shortest.endings.push(cost);
            for &symbol in alternative.symbols.iter().rev() {
                cost = add(cost, shortest.cost(symbol));
                shortest.endings.push(cost);
            }
            shortest.endings.close();
        }
        shortest
    }

    /// The cost of the symbols after the dot.
    pub fn rest(&self, item: Item) -> u32 {
        let endings = self.endings.get(item.alternative.index());
        endings[endings.len() - 1 - item.dot as usize]
    }

    pub fn cost(&self, symbol: Symbol) -> u32 {
        match (symbol, self.grammar.error_token) {
            (Symbol::Token(token), Some(error)) if token.0 == error.0 => ERROR_COST,
            (Symbol::Token(_), _) => 1,
            (Symbol::Rule(rule), _) => self.best[rule].0,
        }
    }

    pub fn total(&self, symbols: &[Symbol]) -> u32 {
        symbols.iter().fold(0, |sum, &symbol| add(sum, self.cost(symbol)))
    }

    /// The tokens of the shortest derivation of `symbols`, unless they are too many.
    pub fn spell(&self, symbols: &[Symbol]) -> Option<Vec<TokenId>> {
        let (mut tokens, mut pending) = (Vec::new(), symbols.to_vec());
        pending.reverse();
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Token(_) if tokens.len() == MAX_TOKENS => return None,
                Symbol::Token(token) => tokens.push(token),
                Symbol::Rule(rule) => match self.best[rule] {
                    (0, _) => {}
                    (MAX_COST, _) => return None,
                    (_, best) => pending.extend(self.grammar.alternatives[best].symbols.iter().rev()),
                },
            }
        }
        Some(tokens)
    }

    pub fn beginnings(&'a self, tokens: &'a TokenSet, after_empty: bool) -> Beginnings<'a> {
        let best = vec![None; self.best.len()].into();
        let mut beginnings = Beginnings { shortest: self, tokens, after_empty, best };
        let mut pending = Worklist::of_all(self.grammar);
        while let Some(id) = pending.pop() {
            let alternative = &self.grammar.alternatives[id];
            if let Some((cost, at)) = beginnings.best_in(Item { alternative: id, dot: 0 })
                && beginnings.best[alternative.rule].is_none_or(|(known, ..)| cost < known)
            {
                beginnings.best[alternative.rule] = Some((cost, id, at));
                pending.add(&self.users[alternative.rule]);
            }
        }
        beginnings
    }
}

impl Beginnings<'_> {
    /// The cost of beginning what follows the dot with one of the tokens, and the place there of the
    /// symbol that does.
    pub fn best_in(&self, item: Item) -> Option<(u32, usize)> {
        let symbols = item.rest(self.shortest.grammar);
        let mut best: Option<(u32, usize)> = None;
        for (at, &symbol) in symbols.iter().enumerate() {
            let own = match symbol {
                Symbol::Token(token) => self.tokens.contains(token).then(|| self.shortest.cost(symbol)),
                Symbol::Rule(rule) => self.best[rule].map(|(cost, ..)| cost),
            };
            if let Some(own) = own {
                let cost = add(own, self.shortest.rest(Item { dot: item.dot + at as u32 + 1, ..item }));
                if best.is_none_or(|(known, _)| cost < known) {
                    best = Some((cost, at));
                }
            }
            if !self.after_empty || self.shortest.cost(symbol) > 0 {
                break;
            }
        }
        best
    }

    /// `symbol`, opened just enough to show its first token.
    pub fn open(&self, mut symbol: Symbol) -> Option<Tree> {
        let mut spine = Vec::new();
        while let Symbol::Rule(rule) = symbol {
            let (_, alternative, at) = self.best[rule].filter(|_| spine.len() < MAX_DEPTH)?;
            spine.push((alternative, at));
            symbol = self.shortest.grammar.alternatives[alternative].symbols[at];
        }
        let mut tree = Tree::Leaf(symbol);
        while let Some((alternative, at)) = spine.pop() {
            let mut children = Tree::leaves_of(&self.shortest.grammar.alternatives[alternative].symbols);
            children[at] = tree;
            tree = Tree::Node(alternative, children);
        }
        Some(tree)
    }
}
