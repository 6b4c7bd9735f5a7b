//! The shortest string of tokens that each rule derives, by relaxation over a worklist.

use std::collections::VecDeque;

use super::Tree;
use crate::base::IdVec;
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
    /// The alternatives in which each rule appears.
    pub users: IdVec<RuleId, Vec<AltId>>,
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
            for &symbol in &alternative.symbols {
                if let Symbol::Rule(rule) = symbol {
                    users[rule].push(id);
                }
            }
        }
        let best = vec![(MAX_COST, AltId(0)); grammar.rules.len()].into();
        let mut shortest = Self { grammar, best, users };
        let mut pending: VecDeque<AltId> = grammar.alternatives.ids().collect();
        while let Some(id) = pending.pop_front() {
            let alternative = &grammar.alternatives[id];
            let cost = shortest.total(&alternative.symbols);
            if cost < shortest.best[alternative.rule].0 {
                shortest.best[alternative.rule] = (cost, id);
                pending.extend(&shortest.users[alternative.rule]);
            }
        }
        shortest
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
        let mut pending: VecDeque<AltId> = self.grammar.alternatives.ids().collect();
        while let Some(id) = pending.pop_front() {
            let alternative = &self.grammar.alternatives[id];
            if let Some((cost, at)) = beginnings.best_in(&alternative.symbols)
                && beginnings.best[alternative.rule].is_none_or(|(known, ..)| cost < known)
            {
                beginnings.best[alternative.rule] = Some((cost, id, at));
                pending.extend(&self.users[alternative.rule]);
            }
        }
        beginnings
    }
}

impl Beginnings<'_> {
    /// The cost of beginning `symbols` with one of the tokens, and the place of the symbol that does.
    pub fn best_in(&self, symbols: &[Symbol]) -> Option<(u32, usize)> {
        let mut best: Option<(u32, usize)> = None;
        for (at, &symbol) in symbols.iter().enumerate() {
            let own = match symbol {
                Symbol::Token(token) => self.tokens.contains(token).then(|| self.shortest.cost(symbol)),
                Symbol::Rule(rule) => self.best[rule].map(|(cost, ..)| cost),
            };
            if let Some(own) = own {
                let cost = add(own, self.shortest.total(&symbols[at + 1..]));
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
