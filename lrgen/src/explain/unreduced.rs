//! Alternatives that lose every conflict, so that the parser never reduces them.

use super::atlas::settles;
use super::keys::KeySet;
use super::{Case, Kind, accepted};
use crate::automaton::{Automaton, StateId};
use crate::base::{BitSet, Id};
use crate::conflicts::{self, Action, Actions, Conflict, Reason, Settled, Verdict};
use crate::grammar::{AltId, Grammar};
use crate::source::{Diagnostic, Diagnostics};

/// Each takes a pass over all the conflicts.
const MAX_EXAMINED: usize = 200;

/// One expansion of each written alternative that has a part which the parser never reduces. With
/// `hopeful`, an alternative that loses an unresolved conflict counts as reduced.
pub fn unreduced(grammar: &Grammar, automaton: &Automaton, actions: &Actions, hopeful: bool) -> Vec<AltId> {
    if !settles(grammar) && (hopeful || actions.conflicts.is_empty()) {
        return Vec::new();
    }
    let reached = reached(grammar, automaton, actions);
    let mut reduced = BitSet::new(grammar.alternatives.len());
    for state in reached.iter() {
        for &(alternative, _) in &actions.rows[state].reductions {
            reduced.insert(alternative);
        }
    }
    for conflict in actions.conflicts.iter().filter(|conflict| hopeful && reached.contains(conflict.state)) {
        for action in &conflict.actions {
            if let Action::Reduce(alternative) = *action {
                reduced.insert(alternative);
            }
        }
    }
    let is_wanted = |id| grammar.rules[grammar.alternatives[id].rule].reachable && !grammar.is_start(id);
    let mut lost: Vec<AltId> =
        grammar.alternatives.ids().filter(|&id| !reduced.contains(id) && is_wanted(id)).collect();
    if lost.is_empty() {
        return lost;
    }
    // A written symbol is identified with its alternative, since `%inline` rules have many users.
    let parts = |id: AltId| {
        let alternative = &grammar.alternatives[id];
        alternative.symbol_spans.iter().chain([&alternative.span]).map(|&part| (alternative.span, part))
    };
    let mut seen = KeySet::default();
    let mut has_new_part = |id| parts(id).filter(|&part| seen.insert(part)).count() > 0;
    for id in reduced.iter() {
        has_new_part(id);
    }
    lost.retain(|&id| has_new_part(id));
    lost
}

/// The states that precedence has not cut off.
fn reached(grammar: &Grammar, automaton: &Automaton, actions: &Actions) -> BitSet<StateId> {
    let mut reached = BitSet::new(automaton.states.len());
    let mut pending: Vec<StateId> = (0..grammar.entries.len()).map(StateId::new).collect();
    while let Some(state) = pending.pop() {
        reached.insert(state);
        follow(&actions.rows[state].shifts, &mut reached, &mut pending);
        follow(&automaton.states[state].gotos, &mut reached, &mut pending);
    }
    reached
}

/// Runs for every grammar with precedence, so the loop is a plain one.
fn follow<K>(edges: &[(K, StateId)], reached: &mut BitSet<StateId>, pending: &mut Vec<StateId>) {
    let mut at = 0;
    while at < edges.len() {
        if reached.insert(edges[at].1) {
            pending.push(edges[at].1);
        }
        at += 1;
    }
}

pub fn warn(case: Case<'_>, diagnostics: &mut Diagnostics) {
    let Case { grammar, automaton, actions, .. } = case;
    // Until the conflicts are accepted, their own reports say enough.
    let hopeful = !Kind::ALL.into_iter().all(|kind| accepted(grammar, actions, kind));
    let lost = unreduced(grammar, automaton, actions, hopeful);
    if lost.is_empty() {
        return;
    }
    let settled = conflicts::settled(grammar, automaton);
    let reached = reached(grammar, automaton, actions);
    // What is lost only because something else is gets no warning of its own, unless nothing does.
    let mut indirect = Vec::new();
    let before = diagnostics.warnings();
    for &id in lost.iter().take(MAX_EXAMINED) {
        let warning = Diagnostic::warning(format!("`{}` can never be reduced", grammar.show(id, None)))
            .label(grammar.alternatives[id].span, "no input is ever parsed with this");
        let beats =
            |it: &Conflict| reached.contains(it.state) && it.actions[1..].contains(&Action::Reduce(id));
        // A choice against the alternative itself, or against a shift that it needs.
        let blocks = |it: &&Settled| {
            let needs_shift = || {
                let Some(next) = automaton.states[it.state].shift(it.token) else { return false };
                automaton.kernels[automaton.states[next].core].iter().any(|item| item.alternative == id)
            };
            reached.contains(it.state)
                && (it.alternative == id && it.verdict != Verdict::Reduce
                    || it.verdict != Verdict::Shift && needs_shift())
        };
        if actions.conflicts.iter().any(beats) {
            let rule = "a shift wins over a reduction, and an earlier alternative over a later one";
            diagnostics.push(warning.note(format!("it loses an expected conflict: {rule}")));
        } else if let Some(choice) = settled.iter().find(blocks) {
            diagnostics.push(blame(grammar, warning, id, choice));
        } else {
            indirect
                .push(warning.note("`%reduce` or precedence always makes the parser choose something else"));
        }
    }
    if diagnostics.warnings() == before {
        indirect.into_iter().for_each(|warning| diagnostics.push(warning));
    }
}

fn blame(grammar: &Grammar, warning: Diagnostic, lost: AltId, choice: &Settled) -> Diagnostic {
    let token = &grammar.tokens[choice.token];
    let outcome = match choice.verdict {
        Verdict::Shift => format!("`{}` is shifted instead", token.name),
        Verdict::Error => format!("`{}` is an error here", token.name),
        Verdict::Reduce => {
            format!("`{}` is reduced before `{}`", grammar.show(choice.alternative, None), token.name)
        }
    };
    match token.precedence.filter(|_| choice.reason != Reason::Preference) {
        Some(level) => warning.label(grammar.levels[level].span, format!("by this precedence, {outcome}")),
        None if choice.alternative == lost && choice.verdict == Verdict::Shift => {
            warning.note(format!("by its `%shift`, {outcome}"))
        }
        None => warning
            .label(grammar.alternatives[choice.alternative].span, format!("by this `%reduce`, {outcome}")),
    }
}
