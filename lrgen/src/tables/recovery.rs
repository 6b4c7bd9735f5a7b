//! What only `recover_*` needs. `lrgen-runtime` says how each part is used.

use super::{Step, Storage, Tuned};
use crate::automaton::{Automaton, State};
use crate::base::{IdVec, sort_by_number};
use crate::grammar::{AltId, Grammar, Language, RuleId, Sets, Symbol, TokenId, TokenSet};

#[derive(Clone, Debug)]
pub struct Recovery {
    /// The likeliest first.
    pub insertable: Vec<u32>,
    pub stand_ins: Vec<StandIn>,
    /// A state, the index of a stand-in that can come there, and a separator to insert or 0. Sorted.
    pub anchors: Vec<[u32; 3]>,
    /// For each state, the fewest symbols before the dot of its items. Empty without stand-ins.
    pub dots: Vec<u32>,
    /// The alternatives made of `error` and tokens that can be inserted, with those tokens.
    pub substitutes: Vec<(AltId, Vec<u32>)>,
}

/// A rule with `%recover`.
#[derive(Clone, Debug)]
pub struct StandIn {
    pub rule: RuleId,
    pub first: TokenSet,
    /// The literals that it can end with.
    pub terminators: TokenSet,
}

impl Recovery {
    pub fn new(grammar: &Grammar, automaton: &Automaton, tuned: &Tuned) -> Self {
        // Where several can come, the one defined last is tried first: it is usually the smallest.
        let rules: Vec<RuleId> = grammar.rules.ids().rev().filter(|&id| grammar.rules[id].recovers).collect();
        let sets = (!rules.is_empty()).then(|| Sets::new(grammar));
        let stand_in = |&rule: &RuleId| {
            let sets = sets.as_ref()?;
            Some(StandIn {
                rule,
                first: sets.first[rule].clone(),
                terminators: terminators(grammar, sets, rule),
            })
        };
        let (mut anchors, mut dots) = (Vec::new(), Vec::new());
        for (id, state) in tuned.states.pairs().filter(|_| !rules.is_empty()) {
            let kernel = &automaton.kernels[automaton.states[state.origin].core];
            dots.push(kernel.iter().fold(u32::MAX, |least, item| least.min(item.dot)));
            for (index, &rule) in rules.iter().enumerate() {
                let separator = match state.gotos.iter().any(|goto| goto.0 == rule) {
                    true => Some(TokenId::END),
                    false => separator(grammar, automaton, &automaton.states[state.origin], rule)
                        .filter(|&token| matches!(state.action(token), Step::Enter(_))),
                };
                anchors.extend(separator.map(|token| [id.0, index as u32, token.0]));
            }
        }
        let stand_ins = rules.iter().filter_map(stand_in).collect();
        Self { insertable: insertable(grammar), stand_ins, anchors, dots, substitutes: substitutes(grammar) }
    }
}

/// The alternatives whose reduction the tables may skip. Recovery has to see the states that it can
/// resume in, and the rules for which it has a value when an action fails.
pub fn skippable(language: &Language, automaton: &Automaton, storage: &Storage) -> IdVec<AltId, bool> {
    let grammar = &language.grammar;
    let mut seen: IdVec<RuleId, bool> = vec![false; grammar.rules.len()].into();
    if language.semantics.actions.iter().any(|action| action.fallible) {
        seen = grammar.rules.iter().map(|rule| rule.recovers).collect();
        substitutes(grammar).into_iter().for_each(|(id, _)| seen[grammar.alternatives[id].rule] = true);
    }
    let mut skippable: IdVec<AltId, bool> =
        grammar.alternatives.pairs().map(|(id, it)| storage.silent[id] && !seen[it.rule]).collect();
    let rules: Vec<RuleId> = grammar.rules.ids().filter(|&id| grammar.rules[id].recovers).collect();
    let is_anchor = |state: &&State| {
        grammar.error_token.is_some_and(|error| state.shift(error).is_some())
            || rules
                .iter()
                .any(|&it| state.goto(it).is_some() || separator(grammar, automaton, state, it).is_some())
    };
    // A state that leads to an anchor by a unit reduction is not one itself, nor the reverse.
    for state in automaton.states.iter().filter(is_anchor) {
        state.reductions.iter().for_each(|&(id, _)| skippable[id] = false);
        let item = automaton.kernels[state.core][0];
        if let Some(&Symbol::Rule(rule)) =
            grammar.alternatives[item.alternative].symbols[..item.dot as usize].last()
        {
            grammar.rules[rule].alternatives.iter().for_each(|&id| skippable[id] = false);
        }
    }
    skippable
}

/// The token in an item `List → List • token rule`.
fn separator(grammar: &Grammar, automaton: &Automaton, state: &State, rule: RuleId) -> Option<TokenId> {
    automaton.kernels[state.core].iter().filter(|item| item.dot == 1).find_map(|item| {
        let alternative = &grammar.alternatives[item.alternative];
        let [Symbol::Rule(list), Symbol::Token(token), Symbol::Rule(last)] = alternative.symbols[..] else {
            return None;
        };
        let is_list = list == alternative.rule && list != rule && last == rule;
        (is_list && grammar.tokens[token].insertable).then_some(token)
    })
}

/// A token that the author gave a `%default` is the most neutral operand. Punctuation, which many
/// alternatives use, is forgotten more often than an operator or a keyword that opens something.
fn insertable(grammar: &Grammar) -> Vec<u32> {
    let mut uses: IdVec<TokenId, usize> = vec![0; grammar.tokens.len()].into();
    for symbol in grammar.alternatives.iter().flat_map(|alternative| &alternative.symbols) {
        if let Symbol::Token(token) = *symbol {
            uses[token] += 1;
        }
    }
    let mut tokens: Vec<TokenId> =
        grammar.tokens.ids().filter(|&id| grammar.tokens[id].insertable && uses[id] > 0).collect();
    sort_by_number(&mut tokens, |&id| !(uses[id] as u64));
    sort_by_number(&mut tokens, |&id| {
        let (token, text) = (&grammar.tokens[id], grammar.tokens[id].literal.as_deref());
        let marks = [text.is_some(), !matches!(text, Some("," | ";")), token.precedence.is_some()];
        marks.into_iter().fold(0, |rank, mark| 2 * rank + u64::from(mark))
    });
    tokens.into_iter().map(|token| token.0).collect()
}

fn terminators(grammar: &Grammar, sets: &Sets, rule: RuleId) -> TokenSet {
    let (mut tokens, mut pending) = (grammar.empty_token_set(), vec![rule]);
    let mut seen = crate::base::BitSet::new(grammar.rules.len());
    while let Some(rule) = pending.pop() {
        for &id in &grammar.rules[rule].alternatives {
            for &symbol in grammar.alternatives[id].symbols.iter().rev() {
                match symbol {
                    Symbol::Token(token) if grammar.tokens[token].literal.is_some() => {
                        _ = tokens.insert(token)
                    }
                    Symbol::Rule(last) if seen.insert(last) => pending.push(last),
                    _ => {}
                }
                if !matches!(symbol, Symbol::Rule(last) if sets.nullable[last]) {
                    break;
                }
            }
        }
    }
    tokens
}

fn substitutes(grammar: &Grammar) -> Vec<(AltId, Vec<u32>)> {
    let Some(error) = grammar.error_token else { return Vec::new() };
    let token = |symbol: &Symbol| match *symbol {
        Symbol::Token(token) if token == error || grammar.tokens[token].insertable => Some(token.0),
        _ => None,
    };
    let with_error =
        grammar.alternatives.pairs().filter(|(_, it)| it.symbols.contains(&Symbol::Token(error)));
    with_error
        .filter_map(|(id, it)| Some((id, it.symbols.iter().map(token).collect::<Option<_>>()?)))
        .collect()
}
