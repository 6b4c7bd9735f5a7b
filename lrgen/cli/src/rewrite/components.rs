//! Groups the rules that can start with each other: the strongly connected components of the
//! left-corner relation, by Kosaraju's two searches, in linear time.

use lrgen::__stages::base::IdVec;
use lrgen::__stages::grammar::RuleId;

use super::draft::{Draft, rules_in};

/// For each rule, one member that stands for its whole component.
pub fn components(draft: &Draft) -> IdVec<RuleId, RuleId> {
    let blank = || IdVec::<RuleId, Vec<RuleId>>::from(vec![Vec::new(); draft.rules.len()]);
    let (mut corners, mut users) = (blank(), blank());
    for (id, rule) in draft.rules.pairs() {
        for corner in rule.alternatives.iter().flat_map(|sequence| rules_in(draft.left_corners(sequence))) {
            corners[id].push(corner);
            users[corner].push(id);
        }
    }

    let mut seen: IdVec<RuleId, bool> = vec![false; draft.rules.len()].into();
    let mut finished = Vec::new();
    for root in draft.rules.ids() {
        let mut path = Vec::from_iter((!std::mem::replace(&mut seen[root], true)).then_some(root));
        while let Some(&rule) = path.last() {
            match corners[rule].pop() {
                Some(next) => path.extend((!std::mem::replace(&mut seen[next], true)).then_some(next)),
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
