//! Makes `B⁺`, a rule for the sentences of `B` other than the empty one, where one is needed.
//! An alternative that can vanish is written out once for each of its symbols, which is quadratic.

use std::collections::HashMap;

use lrgen::__stages::base::IdVec;
use lrgen::__stages::grammar::{RuleId, Symbol};

use super::draft::{Draft, Role, Sequence, TooLarge};

pub struct Splitter<'a> {
    pub draft: &'a mut Draft,
    /// Which of the grammar's own rules derive more than the empty sentence.
    has_tokens: IdVec<RuleId, bool>,
    non_empty: HashMap<RuleId, RuleId>,
    /// The keys of `non_empty` whose new rules have no alternatives yet.
    unfilled: Vec<RuleId>,
}

fn has_tokens(draft: &Draft) -> IdVec<RuleId, bool> {
    let mut users: IdVec<RuleId, Vec<RuleId>> = vec![Vec::new(); draft.rules.len()].into();
    let mut found = Vec::new();
    for (id, rule) in draft.rules.pairs() {
        for &symbol in rule.alternatives.iter().flatten() {
            match symbol {
                Symbol::Token(_) => found.push(id),
                Symbol::Rule(used) => users[used].push(id),
            }
        }
    }
    let mut has_tokens: IdVec<RuleId, bool> = vec![false; draft.rules.len()].into();
    while let Some(rule) = found.pop() {
        has_tokens[rule] = true;
        found.append(&mut users[rule]);
    }
    has_tokens
}

impl<'a> Splitter<'a> {
    pub fn new(draft: &'a mut Draft) -> Self {
        Self { has_tokens: has_tokens(draft), draft, non_empty: HashMap::new(), unfilled: Vec::new() }
    }

    /// A symbol for the non-empty sentences of `symbol`, if it has any.
    pub fn solid(&mut self, symbol: Symbol) -> Option<Symbol> {
        match symbol {
            Symbol::Rule(rule) if self.draft.is_nullable(symbol) => self.has_tokens[rule].then(|| {
                Symbol::Rule(*self.non_empty.entry(rule).or_insert_with(|| {
                    self.unfilled.push(rule);
                    self.draft.add(rule, Role::NonEmpty, Vec::new())
                }))
            }),
            _ => Some(symbol),
        }
    }

    /// An alternative for each of the first `count` symbols, in which that one is the first not to vanish.
    pub fn split(&mut self, sequence: &[Symbol], count: usize) -> Result<Vec<Sequence>, TooLarge> {
        let mut alternatives = Vec::new();
        for at in 0..count {
            if let Some(solid) = self.solid(sequence[at]) {
                alternatives.push(self.draft.join(&[solid], &sequence[at + 1..])?);
            }
        }
        Ok(alternatives)
    }

    /// Gives the rules that [`Self::solid`] has made their alternatives.
    pub fn fill(&mut self) -> Result<(), TooLarge> {
        while let Some(rule) = self.unfilled.pop() {
            let mut alternatives = Vec::new();
            for sequence in self.draft.rules[rule].alternatives.clone() {
                if sequence.iter().all(|&symbol| self.draft.is_nullable(symbol)) {
                    alternatives.extend(self.split(&sequence, sequence.len())?);
                } else {
                    alternatives.push(sequence);
                }
            }
            self.draft.set(self.non_empty[&rule], alternatives);
        }
        Ok(())
    }
}
