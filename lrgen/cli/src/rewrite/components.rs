//! Groups the rules that lead to each other: the strongly connected components of a relation
//! such as "can start with", by Kosaraju's two searches, in linear time.

use lrgen::__stages::base::IdVec;
use lrgen::__stages::grammar::{RuleId, Symbol};

use super::draft::{Draft, rules_in};

/// For each rule, one member that stands for its whole component. A rule leads to the rules in
/// the `related` part of each of its alternatives.
pub fn components(draft: &Draft, related: impl Fn(&[Symbol]) -> &[Symbol]) -> IdVec<RuleId, RuleId> {
    let blank = || IdVec::<RuleId, Vec<RuleId>>::from(vec![Vec::new(); draft.rules.len()]);
    let (mut corners, mut users) = (blank(), blank());
    for (id, rule) in draft.rules.pairs() {
        for corner in rule.alternatives.iter().flat_map(|sequence| rules_in(related(sequence))) {
            corners[id].push(corner);
            users[corner].push(id);
        }
    }

    let mut seen: IdVec<RuleId, bool> = vec![false; draft.rules.len()].into();
    let mut if_new = |rule| (!std::mem::replace(&mut seen[rule], true)).then_some(rule);
    let mut finished = Vec::new();
    for root in draft.rules.ids() {
        let mut path = Vec::from_iter(if_new(root));
        while let Some(&rule) = path.last() {
            match corners[rule].pop() {
                Some(next) => path.extend(if_new(next)),
                None => finished.extend(path.pop()),
            }
        }
    }

    let mut leaders: IdVec<RuleId, RuleId> = draft.rules.ids().collect();
    for &leader in finished.iter().rev() {
        let mut pending = vec![leader];
        while let Some(rule) = pending.pop() {
            if std::mem::replace(&mut seen[rule], false) {
                leaders[rule] = leader;
                pending.append(&mut users[rule]);
            }
        }
    }
    leaders
}
