//! Removes cycles, in which a rule derives just itself. Paull's algorithm needs a grammar without.
//!
//! The rules of a cycle have the same sentences, so one of them takes the alternatives of all. An
//! alternative that can then shrink to its own rule is written out by its first two symbols that
//! do not vanish: `S → S S | ε` becomes `S → S⁺ S⁺ | ε`. That is cubic in its length at worst.

use lrgen::__stages::base::IdVec;
use lrgen::__stages::grammar::{RuleId, Symbol};

use super::components::components;
use super::draft::{Draft, Sequence, TooLarge};
use super::non_empty::Splitter;

pub fn remove(splitter: &mut Splitter<'_>) -> Result<(), TooLarge> {
    let leaders = components(splitter.draft, |sequence| splitter.draft.lone_symbols(sequence));
    merge(splitter.draft, &leaders)?;
    for rule in leaders.ids() {
        let is_cycle =
            |draft: &Draft, sequence: &[Symbol]| draft.lone_symbols(sequence).contains(&Symbol::Rule(rule));
        if !splitter.draft.rules[rule].alternatives.iter().any(|it| is_cycle(splitter.draft, it)) {
            continue;
        }
        let mut alternatives = Vec::new();
        for sequence in std::mem::take(&mut splitter.draft.rules[rule].alternatives) {
            if is_cycle(splitter.draft, &sequence) {
                alternatives.extend(without_cycle(splitter, rule, &sequence)?);
            } else {
                alternatives.push(sequence);
            }
        }
        splitter.draft.set(rule, alternatives);
    }
    splitter.fill()
}

/// Leaves no cycle through more than one rule.
fn merge(draft: &mut Draft, leaders: &IdVec<RuleId, RuleId>) -> Result<(), TooLarge> {
    for (rule, &leader) in leaders.pairs().filter(|&(rule, &leader)| rule != leader) {
        let alias = vec![draft.join(&[Symbol::Rule(leader)], &[])?];
        let mut moved = std::mem::replace(&mut draft.rules[rule].alternatives, alias);
        draft.rules[leader].alternatives.append(&mut moved);
    }
    for (id, rule) in leaders.ids().zip(draft.rules.iter_mut()) {
        for symbol in rule.alternatives.iter_mut().flatten() {
            if matches!(*symbol, Symbol::Rule(used) if leaders[used] == id) {
                *symbol = Symbol::Rule(id);
            }
        }
    }
    Ok(())
}

/// Alternatives for all that `sequence` derives, other than by shrinking to `rule`.
fn without_cycle(
    splitter: &mut Splitter<'_>,
    rule: RuleId,
    sequence: &[Symbol],
) -> Result<Vec<Sequence>, TooLarge> {
    splitter.draft.spend(sequence.len() * sequence.len())?;
    let can_vanish = |draft: &Draft, symbols: &[Symbol]| symbols.iter().all(|&it| draft.is_nullable(it));
    let mut alternatives = Vec::new();
    for at in 0..splitter.draft.left_corners(sequence).len() {
        let (first, rest) = (sequence[at], &sequence[at + 1..]);
        if let Some(solid) = splitter.solid(first) {
            for tail in splitter.split(rest, splitter.draft.left_corners(rest).len())? {
                alternatives.push(splitter.draft.join(&[solid], &tail)?);
            }
            if first != Symbol::Rule(rule) && can_vanish(splitter.draft, rest) {
                alternatives.push(vec![solid]);
            }
        }
    }
    alternatives.extend(can_vanish(splitter.draft, sequence).then(Vec::new));
    Ok(alternatives)
}
