//! Names the new rules, and turns a draft back into syntax.

use std::collections::{HashMap, HashSet};

use lrgen::__stages::base::IdVec;
use lrgen::__stages::grammar::{Grammar, RuleId, RuleKind, Symbol};
use lrgen::__stages::syntax::ast::{self, Alternative, Located, TokenRef};

use super::draft::{Draft, Role, Sequence, rules_in};
use crate::load::Notation;
use crate::plain;

/// Each new rule comes after the one that it came from.
pub fn rules(draft: &Draft, grammar: &Grammar, notation: Notation) -> Vec<ast::Rule> {
    let mut order = still_needed(draft, grammar);
    order.sort_by_key(|&rule| (draft.rules[rule].origin, rule));
    let names = names(draft, &order, grammar, notation);
    let reference = |symbol: Symbol| match symbol {
        Symbol::Rule(rule) => TokenRef::Name(names[&rule].clone()),
        Symbol::Token(token) => match &grammar.tokens[token].literal {
            Some(text) if grammar.name(symbol).starts_with('"') => TokenRef::Literal(text.clone()),
            _ => TokenRef::Name(grammar.name(symbol).to_owned()),
        },
    };
    let rules = order.iter().map(|&rule| {
        let span = grammar.rules[draft.rules[rule].origin].span;
        let alternative =
            |it: &Sequence| Alternative::new(it.iter().map(|&it| plain::term(reference(it), span)), span);
        let alternatives = draft.rules[rule].alternatives.iter().map(alternative).collect();
        let public = grammar.entries.iter().any(|entry| entry.rule == rule);
        ast::Rule {
            public,
            ..ast::Rule::new(Located { value: names[&rule].clone(), span }, alternatives, span)
        }
    });
    rules.collect()
}

/// Substitution can leave a rule without uses. A rule that never had any is the user's to delete.
fn still_needed(draft: &Draft, grammar: &Grammar) -> Vec<RuleId> {
    let unused = grammar.rules.pairs().filter(|(_, rule)| !rule.reachable && rule.kind != RuleKind::Start);
    let mut pending: Vec<RuleId> =
        unused.map(|(id, _)| id).chain(grammar.entries.iter().map(|it| it.rule)).collect();
    let mut needed: IdVec<RuleId, bool> = vec![false; draft.rules.len()].into();
    while let Some(rule) = pending.pop() {
        if !std::mem::replace(&mut needed[rule], true) {
            pending.extend(draft.rules[rule].alternatives.iter().flat_map(|sequence| rules_in(sequence)));
        }
    }
    needed.ids().filter(|&rule| needed[rule]).collect()
}

fn names(draft: &Draft, rules: &[RuleId], grammar: &Grammar, notation: Notation) -> HashMap<RuleId, String> {
    let own = grammar.rules.iter().filter(|rule| rule.kind != RuleKind::Start).map(|rule| rule.name.clone());
    let mut taken: HashSet<String> =
        own.chain(grammar.tokens.iter().map(|token| token.name.clone())).collect();
    let mut tries: HashMap<(RuleId, &str), usize> = HashMap::new();
    let name = |&id: &RuleId| {
        let (rule, stem) = (&draft.rules[id], &grammar.rules[draft.rules[id].origin].name);
        let suffix = match rule.role {
            Role::Original => return (id, stem.clone()),
            _ if notation == Notation::Textbook => "'",
            Role::Rest => "_rest",
            Role::Start => "_start",
            Role::NonEmpty => "_nonempty",
        };
        loop {
            let number = tries.entry((rule.origin, suffix)).and_modify(|it| *it += 1).or_insert(1);
            let name = derived_name(stem, suffix, *number);
            if taken.insert(name.clone()) {
                return (id, name);
            }
        }
    };
    rules.iter().map(name).collect()
}

/// `E'`, `E''`, `E'''`, `E'4`; `<expr'>`; `expr_rest`, `expr_rest2`.
fn derived_name(stem: &str, suffix: &str, number: usize) -> String {
    let suffix = match (suffix, number) {
        ("'", ..=3) | (_, 1) => suffix.repeat(number),
        _ => format!("{suffix}{number}"),
    };
    match stem.strip_suffix('>') {
        Some(open) => format!("{open}{suffix}>"),
        None => format!("{stem}{suffix}"),
    }
}
