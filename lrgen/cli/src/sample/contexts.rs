//! Sentential forms that contain a given alternative (after Purdom, "A sentence generator for
//! testing parsers", 1972). The shortest context of each rule comes from Dijkstra's algorithm,
//! in O(n log n) for a grammar of size n.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;
use lrgen::__stages::base::IdVec;
use lrgen::__stages::grammar::{AltId, Grammar, RuleId, Symbol};

use super::shortest::Shortest;

/// A wandering context takes this many random steps outwards at most, then the shortest way.
const MAX_WANDERING: usize = 8;

/// A place where a rule is used: an alternative, and an index into its symbols.
type Use = (AltId, usize);

/// A way to reach a rule from the start. The better of two is the lesser.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Arrival {
    /// Whether the context has a token that no sample may have.
    unusable: bool,
    /// The tokens that the context adds to a shortest sentence.
    added: usize,
    rule: RuleId,
    place: Option<Use>,
}

pub struct Contexts<'a> {
    grammar: &'a Grammar,
    start: RuleId,
    /// The uses in sentences of `start`. The first is that of a shortest one.
    uses: IdVec<RuleId, Vec<Use>>,
    /// Whether `start` leads to the rule at all, usable tokens or not.
    below: IdVec<RuleId, bool>,
}

impl<'a> Contexts<'a> {
    pub fn new(shortest: &Shortest<'a>, start: RuleId) -> Self {
        let grammar = shortest.grammar;
        let mut uses: IdVec<RuleId, Vec<Use>> = vec![Vec::new(); grammar.rules.len()].into();
        let mut below: IdVec<RuleId, bool> = vec![false; grammar.rules.len()].into();
        let mut queue =
            BinaryHeap::from([Reverse(Arrival { unusable: false, added: 0, rule: start, place: None })]);
        while let Some(Reverse(Arrival { unusable, added, rule, place })) = queue.pop() {
            uses[rule].extend(place.filter(|_| !unusable));
            if std::mem::replace(&mut below[rule], true) {
                continue;
            }
            for &alternative in &grammar.rules[rule].alternatives {
                let excess = shortest.excess(alternative);
                let (unusable, added) =
                    (unusable || excess.is_none(), added.saturating_add(excess.unwrap_or(0)));
                for (at, &symbol) in grammar.alternatives[alternative].symbols.iter().enumerate() {
                    if let Symbol::Rule(inner) = symbol {
                        queue.push(Reverse(Arrival {
                            unusable,
                            added,
                            rule: inner,
                            place: Some((alternative, at)),
                        }));
                    }
                }
            }
        }
        Self { grammar, start, uses, below }
    }

    pub fn is_below(&self, rule: RuleId) -> bool {
        self.below[rule]
    }

    /// The symbols of `target`, within those of the alternatives that lead to it.
    pub fn form(&self, target: AltId, wander: bool, rng: &mut Rng) -> Option<Vec<Symbol>> {
        let target = &self.grammar.alternatives[target];
        let (mut reversed_front, mut back) = (Vec::new(), target.symbols.clone());
        let (mut rule, mut random_steps) =
            (target.rule, if wander { rng.usize(0..=MAX_WANDERING) } else { 0 });
        while rule != self.start || (random_steps > 0 && !self.uses[rule].is_empty()) {
            let uses = &self.uses[rule];
            let &(alternative, at) = if random_steps > 0 { rng.choice(uses)? } else { uses.first()? };
            let outer = &self.grammar.alternatives[alternative];
            reversed_front.extend(outer.symbols[..at].iter().rev());
            back.extend(&outer.symbols[at + 1..]);
            (rule, random_steps) = (outer.rule, random_steps.saturating_sub(1));
        }
        Some(reversed_front.into_iter().rev().chain(back).collect())
    }
}
