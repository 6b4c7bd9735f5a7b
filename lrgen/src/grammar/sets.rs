//! Nullable, FIRST and FOLLOW, by worklists: each set is passed on only when it has grown.

use super::{Grammar, RuleId, Symbol, TokenId, TokenSet};
use crate::base::IdVec;

#[derive(Clone, Debug)]
pub struct Sets {
    pub nullable: IdVec<RuleId, bool>,
    pub first: IdVec<RuleId, TokenSet>,
}

/// For each rule, the rules whose sets include its own.
type Flows = IdVec<RuleId, Vec<RuleId>>;

impl Sets {
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = grammar.nullable();
        let (mut first, mut flows) = blank(grammar);
        for alternative in grammar.alternatives.iter() {
            for &symbol in &alternative.symbols {
                match symbol {
                    Symbol::Token(token) => _ = first[alternative.rule].insert(token),
                    Symbol::Rule(rule) => flows[rule].push(alternative.rule),
                }
                if !matches!(symbol, Symbol::Rule(rule) if nullable[rule]) {
                    break;
                }
            }
        }
        Self { nullable, first: propagate(first, &flows) }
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
        let (mut follow, mut flows) = blank(grammar);
        for entry in &grammar.entries {
            follow[grammar.alternatives[entry.start].rule].insert(TokenId::END);
        }
        for alternative in grammar.alternatives.iter().filter(|it| grammar.rules[it.rule].reachable) {
            for (at, &symbol) in alternative.symbols.iter().enumerate() {
                if let Symbol::Rule(rule) = symbol
                    && self.add_first(&alternative.symbols[at + 1..], &mut follow[rule])
                {
                    flows[alternative.rule].push(rule);
                }
            }
        }
        propagate(follow, &flows)
    }
}

fn blank(grammar: &Grammar) -> (IdVec<RuleId, TokenSet>, Flows) {
    let rules = grammar.rules.len();
    (vec![grammar.empty_token_set(); rules].into(), vec![Vec::new(); rules].into())
}

fn propagate(mut sets: IdVec<RuleId, TokenSet>, flows: &Flows) -> IdVec<RuleId, TokenSet> {
    let mut pending: Vec<RuleId> = sets.ids().collect();
    let mut is_pending: IdVec<RuleId, bool> = vec![true; sets.len()].into();
    while let Some(from) = pending.pop() {
        is_pending[from] = false;
        let set = sets[from].clone();
        for &to in &flows[from] {
            if sets[to].union_with(&set) && !std::mem::replace(&mut is_pending[to], true) {
                pending.push(to);
            }
        }
    }
    sets
}

impl Grammar {
    pub fn nullable(&self) -> IdVec<RuleId, bool> {
        self.derives(false)
    }

    /// Which rules derive a string of tokens or, without `tokens`, the empty string. Linear.
    pub(super) fn derives(&self, tokens: bool) -> IdVec<RuleId, bool> {
        let mut derives: IdVec<RuleId, bool> = vec![false; self.rules.len()].into();
        let mut users: IdVec<RuleId, Vec<usize>> = vec![Vec::new(); self.rules.len()].into();
        let mut missing = vec![0; self.alternatives.len()];
        let mut found = Vec::new();
        for (index, alternative) in self.alternatives.iter().enumerate() {
            for &symbol in &alternative.symbols {
                match symbol {
                    Symbol::Token(_) if tokens => continue,
                    Symbol::Token(_) => {}
                    Symbol::Rule(rule) => users[rule].push(index),
                }
                missing[index] += 1;
            }
            if missing[index] == 0 {
                found.push(alternative.rule);
            }
        }
        while let Some(rule) = found.pop() {
            if !std::mem::replace(&mut derives[rule], true) {
                for &user in &users[rule] {
                    missing[user] -= 1;
                    if missing[user] == 0 {
                        found.push((*self.alternatives)[user].rule);
                    }
                }
            }
        }
        derives
    }
}
