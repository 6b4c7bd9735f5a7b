//! Brings left recursion out from behind empty rules.
//!
//! Where `B` can be empty, `A → B A c` becomes `A → B⁺ A c | A c`, and `B⁺` is `B` without the
//! empty sentence. Only the alternatives that hide recursion change. Each round is linear but for
//! what it writes, and a round follows only one that wrote something.

use std::collections::HashMap;

use lrgen::__stages::base::IdVec;
use lrgen::__stages::grammar::{RuleId, Symbol};

use super::components::components;
use super::draft::{Draft, Role, Sequence, TooLarge, rules_in};

struct Splitter<'a> {
    draft: &'a mut Draft,
    /// Which of the grammar's own rules derive more than the empty sentence.
    has_tokens: IdVec<RuleId, bool>,
    non_empty: HashMap<RuleId, RuleId>,
    /// The keys of `non_empty` whose new rules have no alternatives yet.
    unfilled: Vec<RuleId>,
}

pub fn expose(draft: &mut Draft) -> Result<(), TooLarge> {
    let has_tokens = has_tokens(draft);
    let mut splitter = Splitter { draft, has_tokens, non_empty: HashMap::new(), unfilled: Vec::new() };
    while splitter.round()? {
        splitter.fill()?;
        splitter.draft.spend(splitter.draft.rules.len())?;
    }
    Ok(())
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

impl Splitter<'_> {
    /// Returns whether it found anything hidden.
    fn round(&mut self) -> Result<bool, TooLarge> {
        let leaders = components(self.draft);
        let mut found = false;
        for rule in leaders.ids() {
            let hidden_at = |sequence: &Sequence| {
                let corners = rules_in(self.draft.left_corners(sequence)).enumerate();
                corners.filter(|&(_, corner)| leaders[corner] == leaders[rule]).last().map_or(0, |(at, _)| at)
            };
            let depths: Vec<usize> = self.draft.rules[rule].alternatives.iter().map(hidden_at).collect();
            if depths.iter().all(|&depth| depth == 0) {
                continue;
            }
            found = true;
            let mut alternatives = Vec::new();
            for (sequence, depth) in self.draft.rules[rule].alternatives.clone().iter().zip(depths) {
                self.split(sequence, depth, &mut alternatives)?;
                alternatives.push(self.draft.join(&[], &sequence[depth..])?);
            }
            self.draft.set(rule, alternatives);
        }
        Ok(found)
    }

    /// Adds an alternative for each of the first `count` symbols, all nullable, in which that
    /// one is the first not to vanish.
    fn split(&mut self, sequence: &[Symbol], count: usize, into: &mut Vec<Sequence>) -> Result<(), TooLarge> {
        for (at, rule) in rules_in(&sequence[..count]).enumerate() {
            if self.has_tokens[rule] {
                let solid = *self.non_empty.entry(rule).or_insert_with(|| {
                    self.unfilled.push(rule);
                    self.draft.add(rule, Role::NonEmpty, Vec::new())
                });
                into.push(self.draft.join(&[Symbol::Rule(solid)], &sequence[at + 1..])?);
            }
        }
        Ok(())
    }

    fn fill(&mut self) -> Result<(), TooLarge> {
        while let Some(rule) = self.unfilled.pop() {
            let mut alternatives = Vec::new();
            for sequence in self.draft.rules[rule].alternatives.clone() {
                if sequence.iter().all(|&symbol| self.draft.is_nullable(symbol)) {
                    self.split(&sequence, sequence.len(), &mut alternatives)?;
                } else {
                    alternatives.push(sequence);
                }
            }
            self.draft.set(self.non_empty[&rule], alternatives);
        }
        Ok(())
    }
}
