//! Each rule's shortest sentences that end in different tokens, by iteration to a fixed point.
//!
//! Whether the parser reduces a rule on a wrong token, and so reaches the state after it, depends
//! on how it ends. Each round is linear in the grammar, as the sentences are few and short.

use lrgen::__stages::base::IdVec;
use lrgen::__stages::grammar::{Grammar, RuleId, Symbol, TokenId};

const MAX_ENDINGS: usize = 8;
pub const MAX_EXAMPLE_LENGTH: usize = 200;

pub struct Yields<'a> {
    grammar: &'a Grammar,
    rules: IdVec<RuleId, Vec<Vec<TokenId>>>,
}

impl<'a> Yields<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut yields = Self { grammar, rules: vec![Vec::new(); grammar.rules.len()].into() };
        let mut changed = true;
        while std::mem::take(&mut changed) {
            // Rules are mostly written before those that they use.
            for alternative in grammar.alternatives.iter().rev() {
                for sentence in yields.sentences(&alternative.symbols) {
                    changed |= Self::add(&mut yields.rules[alternative.rule], sentence);
                }
            }
        }
        yields
    }

    /// The shortest for all but the last symbol, with each ending of that.
    fn sentences(&self, symbols: &[Symbol]) -> Vec<Vec<TokenId>> {
        let Some((&last, before)) = symbols.split_last() else { return vec![Vec::new()] };
        let parts: Option<Vec<_>> = before.iter().map(|&it| self.all_of(it).into_iter().next()).collect();
        let Some(start) = parts.map(|parts| parts.concat()) else { return Vec::new() };
        self.all_of(last).into_iter().map(|end| [&start[..], &end].concat()).collect()
    }

    /// Returns whether `sentence` is kept.
    fn add(known: &mut Vec<Vec<TokenId>>, sentence: Vec<TokenId>) -> bool {
        let place = known.partition_point(|other| other.len() <= sentence.len());
        let ends_alike = |other: &Vec<TokenId>| other.last() == sentence.last();
        if place == MAX_ENDINGS
            || sentence.len() > MAX_EXAMPLE_LENGTH
            || known[..place].iter().any(ends_alike)
        {
            return false;
        }
        known.retain(|other| !ends_alike(other));
        known.insert(place, sentence);
        known.truncate(MAX_ENDINGS);
        true
    }

    /// Shortest first.
    pub fn all_of(&self, symbol: Symbol) -> Vec<Vec<TokenId>> {
        match symbol {
            Symbol::Token(token) if Some(token) == self.grammar.error_token => Vec::new(),
            Symbol::Token(token) => vec![vec![token]],
            Symbol::Rule(rule) => self.rules[rule].clone(),
        }
    }
}
