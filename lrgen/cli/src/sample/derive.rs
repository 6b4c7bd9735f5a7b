//! A random leftmost derivation of bounded length, in time linear in the size of its tree.
//!
//! Each symbol holds some slack: the tokens that it may use beyond its shortest sentence. Recursion
//! spends slack, so the derivation ends. Only a rule that derives itself recurses for nothing; after
//! a number of nodes, rules take the alternative that is known to finish.

use std::ops::RangeInclusive;

use fastrand::Rng;
use lrgen::__stages::grammar::{AltId, RuleId, Symbol, TokenId};

use super::shortest::Shortest;
use super::{MAX_TOKENS, Obstacle};

/// Empty rules can make a tree exponentially larger than its sentence, so its size is limited too.
const MIN_NODES: usize = 1_000_000;
const NODES_PER_TOKEN: usize = 100;
/// Well beyond the chain of rules above a token in a real grammar, and well within the limit.
const CHOICES_PER_TOKEN: usize = 50;

/// A rule that can use any amount of slack gets about this many times the share of one that cannot.
const ENDLESS_SHARE: usize = 8;
/// Before that, each rule in an alternative draws its share from these.
const WEIGHTS: RangeInclusive<usize> = 1..=16;

pub fn sentence(
    shortest: &Shortest<'_>,
    form: &[Symbol],
    slack: usize,
    rng: &mut Rng,
) -> Result<Vec<TokenId>, Obstacle> {
    let length = shortest.length(form).ok_or(Obstacle::NoSentence)?;
    if length > MAX_TOKENS {
        return Err(Obstacle::TooLong);
    }
    let (mut tokens, mut pending) = (Vec::new(), Vec::new());
    // What one symbol leaves goes to the next.
    let mut spare = share(shortest, form, slack, &mut pending, rng);
    let free_choices = CHOICES_PER_TOKEN * (1 + length + slack);
    for node in 0..MIN_NODES + NODES_PER_TOKEN * (length + slack) {
        match pending.pop() {
            None => return Ok(tokens),
            Some((Symbol::Token(token), _)) => tokens.push(token),
            Some((Symbol::Rule(rule), own)) => {
                let (alternative, cost) = match shortest.finishing[rule] {
                    Some(finishing) if node > free_choices => (finishing, 0),
                    _ => choose(shortest, rule, own + spare, rng),
                };
                let symbols = &shortest.grammar.alternatives[alternative].symbols;
                spare = share(shortest, symbols, own + spare - cost, &mut pending, rng);
            }
        }
    }
    Err(Obstacle::TooLong)
}

/// An alternative that fits, and the slack that it takes. The more slack there is, the likelier
/// are the alternatives that can use it.
fn choose(shortest: &Shortest<'_>, rule: RuleId, slack: usize, rng: &mut Rng) -> (AltId, usize) {
    let grammar = shortest.grammar;
    let (mut chosen, mut total) = (None, 0);
    for &alternative in &grammar.rules[rule].alternatives {
        let Some(cost) = shortest.excess(alternative).filter(|&cost| cost <= slack) else {
            continue;
        };
        let is_endless = |&symbol: &Symbol| matches!(symbol, Symbol::Rule(it) if shortest.is_endless[it]);
        let weight =
            if grammar.alternatives[alternative].symbols.iter().any(is_endless) { 1 + slack / 2 } else { 1 };
        total += weight;
        if rng.usize(0..total) < weight {
            chosen = Some((alternative, cost));
        }
    }
    chosen.expect("a shortest alternative always fits")
}

/// Pushes `symbols`, last first, with random shares of `slack`. Returns what is left.
fn share(
    shortest: &Shortest<'_>,
    symbols: &[Symbol],
    slack: usize,
    pending: &mut Vec<(Symbol, usize)>,
    rng: &mut Rng,
) -> usize {
    let first = pending.len();
    pending.extend(symbols.iter().rev().map(|&symbol| match symbol {
        Symbol::Token(_) => (symbol, 0),
        Symbol::Rule(rule) => {
            (symbol, rng.usize(WEIGHTS) * if shortest.is_endless[rule] { ENDLESS_SHARE } else { 1 })
        }
    }));
    let total: usize = pending[first..].iter().map(|&(_, weight)| weight).sum();
    let mut left = slack;
    for (_, weight) in &mut pending[first..] {
        *weight = slack * *weight / total.max(1);
        left -= *weight;
    }
    left
}
