//! Removes left recursion by Paull's algorithm (Aho, Lam, Sethi and Ullman, *Compilers*,
//! algorithm 4.19), applied only among rules that can start with each other.
//!
//! The book forbids empty alternatives; it is enough that none hides recursion. Its substitution
//! can grow exponentially, so large sets of alternatives are first bundled into rules of their
//! own (as in Moore, "Removing left recursion from context-free grammars", 2000). The result is
//! then polynomial in the size of a component.

use indexmap::IndexMap;
use lrgen::__stages::base::Id;
use lrgen::__stages::grammar::{RuleId, Symbol};

use super::components::components;
use super::draft::{Draft, Role, Sequence, TooLarge};

/// A substitution that would write more alternatives than this bundles them first.
const MAX_UNBUNDLED: usize = 32;

pub fn remove(draft: &mut Draft) -> Result<(), TooLarge> {
    let leaders = components(draft, |sequence| draft.left_corners(sequence));
    for rule in leaders.ids() {
        // The member of this rule's component that starts a sequence.
        let member = |sequence: &Sequence| match sequence.first() {
            Some(&Symbol::Rule(first)) if leaders.get(first.index()) == Some(&leaders[rule]) => Some(first),
            _ => None,
        };
        while let Some(earlier) = draft.rules[rule].alternatives.iter().filter_map(member).min()
            && earlier < rule
        {
            let uses =
                draft.rules[rule].alternatives.iter().filter(|&it| member(it) == Some(earlier)).count();
            if uses * draft.rules[earlier].alternatives.len() > MAX_UNBUNDLED {
                bundle(draft, earlier, member)?;
                bundle(draft, rule, member)?;
            }
            substitute(draft, rule, earlier)?;
        }
        remove_direct(draft, rule)?;
    }
    Ok(())
}

/// Leaves one alternative for each member that the rule starts with, and one for all the others.
fn bundle(
    draft: &mut Draft,
    rule: RuleId,
    member: impl Fn(&Sequence) -> Option<RuleId>,
) -> Result<(), TooLarge> {
    let mut groups: IndexMap<Option<RuleId>, Vec<Sequence>> = IndexMap::new();
    for sequence in std::mem::take(&mut draft.rules[rule].alternatives) {
        groups.entry(member(&sequence)).or_default().push(sequence);
    }
    for (first, mut group) in groups {
        if group.len() > 1 {
            let prefix = Vec::from_iter(first.map(Symbol::Rule));
            group.iter_mut().for_each(|sequence| _ = sequence.drain(..prefix.len()));
            let bundled = draft.add(rule, if first.is_some() { Role::Rest } else { Role::Start }, group);
            group = vec![draft.join(&prefix, &[Symbol::Rule(bundled)])?];
        }
        draft.rules[rule].alternatives.append(&mut group);
    }
    Ok(())
}

fn substitute(draft: &mut Draft, rule: RuleId, earlier: RuleId) -> Result<(), TooLarge> {
    let starts = draft.rules[earlier].alternatives.clone();
    let mut alternatives = Vec::new();
    for sequence in std::mem::take(&mut draft.rules[rule].alternatives) {
        match sequence.strip_prefix(&[Symbol::Rule(earlier)]) {
            Some(rest) => {
                for start in &starts {
                    alternatives.push(draft.join(start, rest)?);
                }
            }
            None => alternatives.push(sequence),
        }
    }
    draft.spend(alternatives.len())?;
    draft.set(rule, alternatives);
    Ok(())
}

/// `A → A α | β` becomes `A → β A'` and `A' → α A' | ε`.
fn remove_direct(draft: &mut Draft, rule: RuleId) -> Result<(), TooLarge> {
    let itself = [Symbol::Rule(rule)];
    if !draft.rules[rule].alternatives.iter().any(|sequence| sequence.starts_with(&itself)) {
        return Ok(());
    }
    let rest = draft.add(rule, Role::Rest, vec![Vec::new()]);
    let (mut starts, mut repeats) = (Vec::new(), Vec::new());
    for sequence in std::mem::take(&mut draft.rules[rule].alternatives) {
        match sequence.strip_prefix(&itself) {
            Some(repeat) => repeats.push(draft.join(repeat, &[Symbol::Rule(rest)])?),
            None => starts.push(draft.join(&sequence, &[Symbol::Rule(rest)])?),
        }
    }
    repeats.push(Vec::new());
    draft.set(rule, starts);
    draft.set(rest, repeats);
    Ok(())
}
