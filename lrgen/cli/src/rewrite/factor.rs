//! Left factoring (Aho, Lam, Sethi and Ullman, *Compilers*, algorithm 4.21): `A → α β | α γ`
//! becomes `A → α A'` and `A' → β | γ`. Each symbol is copied once for each prefix before it.

use indexmap::IndexMap;
use lrgen::__stages::base::Id;
use lrgen::__stages::grammar::{RuleId, Symbol};

use super::draft::{Draft, Role, Sequence, TooLarge};

pub fn factor(draft: &mut Draft) -> Result<(), TooLarge> {
    // The new rules are factored in their turn.
    let mut next = 0;
    while next < draft.rules.len() {
        let rule = RuleId::new(next);
        let mut groups: IndexMap<Option<Symbol>, Vec<Sequence>> = IndexMap::new();
        for sequence in std::mem::take(&mut draft.rules[rule].alternatives) {
            groups.entry(sequence.first().copied()).or_default().push(sequence);
        }
        for group in groups.into_values() {
            let merged = merge(draft, rule, group)?;
            draft.rules[rule].alternatives.push(merged);
        }
        next += 1;
    }
    Ok(())
}

/// One alternative for several that start alike.
fn merge(draft: &mut Draft, rule: RuleId, mut group: Vec<Sequence>) -> Result<Sequence, TooLarge> {
    if group.iter().all(|sequence| *sequence == group[0]) {
        draft.spend(group.len() - 1)?;
        return Ok(group.swap_remove(0));
    }
    let shared = |other: &Sequence| group[0].iter().zip(other).take_while(|(a, b)| a == b).count();
    let length = group.iter().map(shared).min().unwrap_or(0);
    let mut rests = group.iter().map(|it| draft.join(&[], &it[length..])).collect::<Result<Vec<_>, _>>()?;
    rests.sort_by_key(Vec::is_empty);
    let rest = draft.add(rule, Role::Rest, rests);
    draft.join(&group[0][..length], &[Symbol::Rule(rest)])
}
