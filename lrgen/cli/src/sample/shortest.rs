//! The length of each rule's shortest sentence, in O(n log n) (Knuth, "A generalization of
//! Dijkstra's algorithm", 1977), and which rules have sentences of any length.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use lrgen::__stages::base::IdVec;
use lrgen::__stages::grammar::{AltId, Grammar, RuleId, Symbol, TokenId};

/// `None` stands for no sentence made of usable tokens. Lengths saturate.
pub struct Shortest<'a> {
    pub grammar: &'a Grammar,
    of_rule: IdVec<RuleId, Option<usize>>,
    of_alternative: IdVec<AltId, Option<usize>>,
    /// A shortest alternative that does not lead back to the rule.
    pub finishing: IdVec<RuleId, Option<AltId>>,
    pub is_endless: IdVec<RuleId, bool>,
    usable: IdVec<TokenId, bool>,
}

impl<'a> Shortest<'a> {
    pub fn new(grammar: &'a Grammar, is_usable: impl Fn(TokenId) -> bool) -> Self {
        let mut shortest = Self {
            grammar,
            of_rule: vec![None; grammar.rules.len()].into(),
            of_alternative: vec![None; grammar.alternatives.len()].into(),
            finishing: vec![None; grammar.rules.len()].into(),
            is_endless: vec![true; grammar.rules.len()].into(),
            usable: grammar.tokens.ids().map(is_usable).collect(),
        };
        let mut users: IdVec<RuleId, Vec<AltId>> = vec![Vec::new(); grammar.rules.len()].into();
        let mut inner: IdVec<AltId, usize> = vec![0; grammar.alternatives.len()].into();
        for (id, alternative) in grammar.alternatives.pairs() {
            for rule in alternative.rules() {
                users[rule].push(id);
                inner[id] += 1;
            }
        }
        shortest.measure(&users, inner.clone());
        shortest.mark_finite(&users, &inner);
        shortest
    }

    pub fn length(&self, symbols: &[Symbol]) -> Option<usize> {
        symbols.iter().try_fold(0usize, |sum, &symbol| match symbol {
            Symbol::Token(token) => self.usable[token].then_some(sum.saturating_add(1)),
            Symbol::Rule(rule) => Some(sum.saturating_add(self.of_rule[rule]?)),
        })
    }

    /// How much longer the alternative's shortest sentence is than its rule's.
    pub fn excess(&self, alternative: AltId) -> Option<usize> {
        Some(self.of_alternative[alternative]? - self.of_rule[self.grammar.alternatives[alternative].rule]?)
    }

    /// `unmeasured` counts the rules in each alternative.
    fn measure(&mut self, users: &IdVec<RuleId, Vec<AltId>>, mut unmeasured: IdVec<AltId, usize>) {
        let mut ready: Vec<AltId> = unmeasured.ids().filter(|&id| unmeasured[id] == 0).collect();
        let mut queue = BinaryHeap::new();
        loop {
            for id in ready.drain(..) {
                let alternative = &self.grammar.alternatives[id];
                self.of_alternative[id] = self.length(&alternative.symbols);
                queue.extend(self.of_alternative[id].map(|length| Reverse((length, alternative.rule, id))));
            }
            let Some(Reverse((length, rule, id))) = queue.pop() else { return };
            if self.of_rule[rule].is_none() {
                (self.of_rule[rule], self.finishing[rule]) = (Some(length), Some(id));
                for &user in &users[rule] {
                    unmeasured[user] -= 1;
                    ready.extend((unmeasured[user] == 0).then_some(user));
                }
            }
        }
    }

    /// A rule is finite if every rule in its usable alternatives is.
    fn mark_finite(&mut self, users: &IdVec<RuleId, Vec<AltId>>, inner: &IdVec<AltId, usize>) {
        let is_usable = |id: &&AltId| self.of_alternative[**id].is_some();
        let count = |alternatives: &[AltId]| alternatives.iter().filter(is_usable).map(|&id| inner[id]).sum();
        let mut open: IdVec<RuleId, usize> =
            self.grammar.rules.iter().map(|it| count(&it.alternatives)).collect();
        let mut finite: Vec<RuleId> = open.ids().filter(|&rule| open[rule] == 0).collect();
        while let Some(rule) = finite.pop() {
            self.is_endless[rule] = false;
            for user in users[rule].iter().filter(is_usable).map(|&id| self.grammar.alternatives[id].rule) {
                open[user] -= 1;
                finite.extend((open[user] == 0).then_some(user));
            }
        }
    }
}
