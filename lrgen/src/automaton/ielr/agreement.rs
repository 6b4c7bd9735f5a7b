//! Whether two contexts of one core agree about the contests ahead: the paper's compatibility test.

use super::annotations::{Annotation, Contribution};
use super::contest::{Contest, ContestId};
use crate::automaton::limits::{ALLOCATION_STEPS, Budget, ENTRY_BYTES, Exceeded};
use crate::base::{FastMap, IdVec};
use crate::grammar::{Grammar, TokenSet};

/// What a core's annotations ask about. A context is one set of lookaheads for each of `items`.
pub(super) struct Watched {
    /// Places in the kernel, ascending, and the tokens that matter there.
    pub items: Vec<(u32, TokenSet)>,
}

impl Watched {
    pub fn new(grammar: &Grammar, annotations: &[Annotation]) -> Self {
        let mut watched = Self { items: Vec::new() };
        for annotation in annotations {
            for contribution in &annotation.contributions {
                let Contribution::Through(places) = contribution else { continue };
                for &place in places {
                    let at = watched.find(place).unwrap_or_else(|at| {
                        watched.items.insert(at, (place, grammar.empty_token_set()));
                        at
                    });
                    watched.items[at].1.union_with(&annotation.tokens);
                }
            }
        }
        watched
    }

    pub fn find(&self, place: u32) -> Result<usize, usize> {
        self.items.binary_search_by_key(&place, |item| item.0)
    }
}

pub(super) struct Judge<'a> {
    grammar: &'a Grammar,
    contests: &'a IdVec<ContestId, Contest>,
    /// The answers so far, by which reductions one context has, followed by the other's.
    answers: FastMap<(ContestId, Vec<bool>), bool>,
    /// In that same order, the tokens for which the reduction takes part. Reused.
    present: Vec<TokenSet>,
    /// The tokens that have yet to be judged. Reused.
    disputed: TokenSet,
}

impl<'a> Judge<'a> {
    pub fn new(grammar: &'a Grammar, contests: &'a IdVec<ContestId, Contest>) -> Self {
        let widest = contests.iter().map(|contest| contest.reductions.len()).max().unwrap_or(0);
        let present = vec![grammar.empty_token_set(); 2 * widest];
        Self { grammar, contests, answers: FastMap::default(), present, disputed: grammar.empty_token_set() }
    }

    pub fn agree(
        &mut self,
        annotation: &Annotation,
        watched: &Watched,
        contexts: [&[TokenSet]; 2],
        budget: &mut Budget,
    ) -> Result<bool, Exceeded> {
        let width = annotation.contributions.len();
        let present = &mut self.present[..2 * width];
        self.disputed.clear();
        for (reduction, contribution) in annotation.contributions.iter().enumerate() {
            for (side, context) in contexts.into_iter().enumerate() {
                let tokens = &mut present[side * width + reduction];
                tokens.clear();
                match contribution {
                    Contribution::Always => _ = tokens.union_with(&annotation.tokens),
                    Contribution::Through(places) => {
                        budget.spend((places.len() + 2) * (budget.set_steps + 2))?;
                        for at in places.iter().flat_map(|&place| watched.find(place)) {
                            tokens.union_with(&context[at]);
                        }
                    }
                }
            }
            self.disputed.add_differences(&present[reduction], &present[width + reduction]);
        }
        self.disputed.intersect_with(&annotation.tokens);

        // One token speaks for all that have the same reductions on each side.
        while let Some(token) = self.disputed.first() {
            budget.spend(2 * (ALLOCATION_STEPS + width * budget.set_steps))?;
            let sides: Vec<bool> = present.iter().map(|tokens| tokens.contains(token)).collect();
            let mut alike = self.disputed.clone();
            for (tokens, &has) in present.iter().zip(&sides) {
                if has { alike.intersect_with(tokens) } else { alike.subtract(tokens) }
            }
            self.disputed.subtract(&alike);
            let known = self.answers.len();
            let agree = *self.answers.entry((annotation.contest, sides)).or_insert_with_key(|(id, sides)| {
                self.contests[*id].can_merge(self.grammar, &sides[..width], &sides[width..])
            });
            budget.reserve(self.answers.len() - known, 2 * (ENTRY_BYTES + width))?;
            if !agree {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
