//! Nullable, FIRST and FOLLOW, with a few set unions for each symbol of the grammar.

use super::{AltId, Grammar, RuleId, Symbol, TokenId, TokenSet, digraph};
use crate::base::{IdVec, Lists};

#[derive(Clone, Debug)]
pub struct Sets {
    pub nullable: IdVec<RuleId, bool>,
    pub first: IdVec<RuleId, TokenSet>,
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = grammar.nullable();
        let (mut first, mut includes) = (blank(grammar), Vec::new());
        for alternative in grammar.alternatives.iter() {
            for &symbol in &alternative.symbols {
                match symbol {
                    Symbol::Token(token) => _ = first[alternative.rule].insert(token),
                    Symbol::Rule(rule) => includes.push((alternative.rule.0, rule.0)),
                }
                if !symbol.can_be_empty(&nullable) {
                    break;
                }
            }
        }
        Self { nullable, first: close(first, &includes) }
    }

    /// Adds FIRST of `symbols` to `set`, and returns whether they can all be empty.
    pub fn add_first(&self, symbols: &[Symbol], set: &mut TokenSet) -> bool {
        symbols.iter().all(|&symbol| match symbol {
            Symbol::Token(token) => {
                set.insert(token);
                false
            }
            Symbol::Rule(rule) => {
                set.union_with(&self.first[rule]);
                self.nullable[rule]
            }
        })
    }

    /// FOLLOW, from the rules that an entry point reaches.
    pub fn follow(&self, grammar: &Grammar) -> IdVec<RuleId, TokenSet> {
        let (mut follow, mut includes) = (blank(grammar), Vec::new());
        for entry in &grammar.entries {
            follow[grammar.alternatives[entry.start].rule].insert(TokenId::END);
        }
        let mut after = grammar.empty_token_set();
        for alternative in grammar.alternatives.iter().filter(|it| grammar.rules[it.rule].reachable) {
            after.clear();
            let mut can_end = true;
            for &symbol in alternative.symbols.iter().rev() {
                if let Symbol::Rule(rule) = symbol {
                    follow[rule].union_with(&after);
                    if can_end {
                        includes.push((rule.0, alternative.rule.0));
                    }
                }
                if !symbol.can_be_empty(&self.nullable) {
                    after.clear();
                }
                can_end &= self.add_first(&[symbol], &mut after);
            }
        }
        close(follow, &includes)
    }
}

fn blank(grammar: &Grammar) -> IdVec<RuleId, TokenSet> {
    vec![grammar.empty_token_set(); grammar.rules.len()].into()
}

/// In each pair of rules, the set of the first comes to include that of the second.
fn close(mut sets: IdVec<RuleId, TokenSet>, includes: &[(u32, u32)]) -> IdVec<RuleId, TokenSet> {
    let relation = Lists::from_pairs(sets.len(), includes);
    digraph::close(&mut sets, &relation);
    sets
}

impl Grammar {
    pub fn nullable(&self) -> IdVec<RuleId, bool> {
        self.derives(false)
    }

    /// Which rules derive a string of tokens or, without `tokens`, the empty string. Linear.
    pub(super) fn derives(&self, tokens: bool) -> IdVec<RuleId, bool> {
        let mut derives: IdVec<RuleId, bool> = vec![false; self.rules.len()].into();
        let mut users: IdVec<RuleId, Vec<AltId>> = vec![Vec::new(); self.rules.len()].into();
        let mut missing: IdVec<AltId, usize> = vec![0; self.alternatives.len()].into();
        let mut found = Vec::new();
        for (id, alternative) in self.alternatives.pairs() {
            for &symbol in &alternative.symbols {
                match symbol {
                    Symbol::Token(_) if tokens => continue,
                    Symbol::Token(_) => {}
                    Symbol::Rule(rule) => users[rule].push(id),
                }
                missing[id] += 1;
            }
            if missing[id] == 0 {
                found.push(alternative.rule);
            }
        }
        while let Some(rule) = found.pop() {
            if !std::mem::replace(&mut derives[rule], true) {
                for &user in &users[rule] {
                    missing[user] -= 1;
                    if missing[user] == 0 {
                        found.push(self.alternatives[user].rule);
                    }
                }
            }
        }
        derives
    }
}
