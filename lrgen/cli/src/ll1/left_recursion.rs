//! Rules that can start with themselves: directly, through other rules, or behind empty ones.
//!
//! Each search is linear in the size of the grammar.

use std::collections::VecDeque;

use lrgen::__stages::base::{IdVec, join};
use lrgen::__stages::grammar::{AltId, Grammar, RuleId, Sets, Symbol};
use lrgen::__stages::source::Diagnostic;

/// Each alternative can start with the next one's rule, and the last with the first one's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cycle(pub Vec<AltId>);

/// The rules that can be leftmost in an alternative.
fn left_corners(grammar: &Grammar, sets: &Sets, alternative: AltId) -> Vec<RuleId> {
    let mut corners = Vec::new();
    for &symbol in &grammar.alternatives[alternative].symbols {
        let Symbol::Rule(rule) = symbol else { break };
        corners.push(rule);
        if !sets.nullable[rule] {
            break;
        }
    }
    corners
}

impl Cycle {
    /// A shortest cycle that starts with one of `alternatives`, which belong to one rule.
    pub fn through(grammar: &Grammar, sets: &Sets, alternatives: &[AltId]) -> Option<Self> {
        let goal = grammar.alternatives[*alternatives.first()?].rule;
        let mut reached_by: IdVec<RuleId, Option<AltId>> = vec![None; grammar.rules.len()].into();
        let mut pending: VecDeque<AltId> = alternatives.iter().copied().collect();
        while let Some(alternative) = pending.pop_front() {
            for rule in left_corners(grammar, sets, alternative) {
                if rule == goal {
                    let before = |&it: &AltId| reached_by[grammar.alternatives[it].rule];
                    let mut cycle: Vec<AltId> = std::iter::successors(Some(alternative), before).collect();
                    cycle.reverse();
                    return Some(Self(cycle));
                }
                if reached_by[rule].is_none() {
                    reached_by[rule] = Some(alternative);
                    pending.extend(&grammar.rules[rule].alternatives);
                }
            }
        }
        None
    }

    /// A cycle among the rules that `start` uses, if there is one.
    pub fn below(grammar: &Grammar, sets: &Sets, start: RuleId) -> Option<Self> {
        #[derive(Clone, Copy, PartialEq)]
        enum Visit {
            No,
            Open,
            Done,
        }
        let corners = |rule: RuleId| -> Vec<RuleId> {
            grammar.rules[rule].alternatives.iter().flat_map(|&it| left_corners(grammar, sets, it)).collect()
        };
        let mut visits: IdVec<RuleId, Visit> = vec![Visit::No; grammar.rules.len()].into();
        let mut path = vec![(None, used_rules(grammar, start).into_iter())];
        while let Some((rule, rest)) = path.last_mut() {
            match rest.next() {
                Some(next) if visits[next] == Visit::Open => {
                    return Self::through(grammar, sets, &grammar.rules[next].alternatives);
                }
                Some(next) if visits[next] == Visit::No => {
                    visits[next] = Visit::Open;
                    path.push((Some(next), corners(next).into_iter()));
                }
                Some(_) => {}
                None => {
                    visits[(*rule)?] = Visit::Done;
                    path.pop();
                }
            }
        }
        None
    }

    /// "`A` is left-recursive through `B`"
    pub fn describe(&self, grammar: &Grammar) -> String {
        let name = |&it: &AltId| format!("`{}`", grammar.rules[grammar.alternatives[it].rule].name);
        let through = if self.0.len() > 1 { " through " } else { "" };
        format!(
            "{} is left-recursive{through}{}",
            name(&self.0[0]),
            join(self.0[1..].iter().map(name), "and")
        )
    }

    /// Points at each step of the cycle, and names the cure.
    pub fn annotate(&self, grammar: &Grammar, mut message: Diagnostic) -> Diagnostic {
        for (&step, &next) in self.0.iter().zip(self.0.iter().cycle().skip(1)) {
            let (step, next) = (&grammar.alternatives[step], grammar.alternatives[next].rule);
            let hidden = step.symbols[0] != Symbol::Rule(next);
            let reason = if hidden { ", as what comes before it can be empty" } else { "" };
            let names = [step.rule, next].map(|rule| &grammar.rules[rule].name);
            message =
                message.label(step.span, format!("`{}` can start with `{}`{reason}", names[0], names[1]));
        }
        let steps: Vec<String> = self.0.iter().map(|&step| grammar.show(step, None)).collect();
        message
            .note(format!("the cycle is {}", steps.join(", then ")))
            .help("`lrgen rewrite` removes left recursion")
    }
}

fn used_rules(grammar: &Grammar, start: RuleId) -> Vec<RuleId> {
    let mut used = indexmap::IndexSet::from([start]);
    let mut at = 0;
    while let Some(&rule) = used.get_index(at) {
        for &alternative in &grammar.rules[rule].alternatives {
            used.extend(grammar.alternatives[alternative].rules());
        }
        at += 1;
    }
    used.into_iter().collect()
}
