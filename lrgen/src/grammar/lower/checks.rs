//! Rules that derive nothing, and rules that derive themselves.

use super::*;

/// Reports the rules at the root of the trouble, not all that depend on them.
pub fn endless_rules(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let ends = grammar.derives(true);
    let blocker = |(id, rule): (RuleId, &Rule)| {
        let needed = rule
            .alternatives
            .iter()
            .flat_map(|&it| grammar.alternatives[it].rules().map(move |rule| (rule, it)));
        needed.filter(|&(other, _)| !ends[id] && !ends[other]).min_by_key(|&(other, _)| other == id)
    };
    for cycle in loops(&grammar.rules.pairs().map(blocker).collect()) {
        let rule = user_rule(grammar, &cycle);
        let mut error = Diagnostic::error(format!("`{}` can never be completed", rule.name))
            .label(rule.span, "no input matches this rule");
        if cycle.len() > 1 {
            error = error.note(format!("these rules need each other: {}", path(grammar, &cycle)));
        }
        diagnostics.push(error.help("every alternative leads back to it; add one that does not"));
    }
}

/// A rule that derives itself gives some input endlessly many trees, and a parser could loop.
pub fn cycles(grammar: &Grammar, severity: Severity, diagnostics: &mut Diagnostics) {
    let (nullable, ends) = (grammar.nullable(), grammar.derives(true));
    let mut edges: IdVec<RuleId, Vec<Step>> = vec![Vec::new(); grammar.rules.len()].into();
    let mut users: IdVec<RuleId, Vec<RuleId>> = vec![Vec::new(); grammar.rules.len()].into();
    for (id, alternative) in grammar.alternatives.pairs().filter(|(_, it)| ends[it.rule]) {
        let solid = alternative.symbols.iter().filter(|it| !it.can_be_empty(&nullable)).count();
        for rule in alternative.rules().filter(|&rule| solid == usize::from(!nullable[rule])) {
            edges[alternative.rule].push((rule, id));
            users[rule].push(alternative.rule);
        }
    }
    // Peel off the rules from which no cycle can be reached.
    let mut open: IdVec<RuleId, usize> = edges.iter().map(Vec::len).collect();
    let mut peeled: Vec<RuleId> = open.ids().filter(|&rule| open[rule] == 0).collect();
    while let Some(rule) = peeled.pop() {
        for &user in &users[rule] {
            open[user] -= 1;
            if open[user] == 0 {
                peeled.push(user);
            }
        }
    }
    let next = edges.iter().map(|edges| edges.iter().copied().find(|&(rule, _)| open[rule] > 0)).collect();
    for cycle in loops(&next) {
        let rule = user_rule(grammar, &cycle);
        let error = if rule.kind == RuleKind::List {
            Diagnostic::new(severity, format!("`{}` repeats something that can be empty", rule.name))
                .label(rule.span, "any number of empty items would match here")
                .help("make the repeated part match at least one token")
        } else {
            let steps = cycle.iter().take(MAX_SHOWN_STEPS).map(|&(_, alternative)| alternative);
            let error = Diagnostic::new(severity, format!("`{}` can derive just itself", rule.name));
            steps
                .fold(error, |error, id| error.label(grammar.alternatives[id].span, grammar.show(id, None)))
                .note(format!(
                    "the cycle {} reads no input, so it gives endlessly many trees",
                    path(grammar, &cycle)
                ))
        };
        diagnostics.push(error);
    }
}

const MAX_SHOWN_STEPS: usize = 8;

/// To a rule, through an alternative of the rule before.
type Step = (RuleId, AltId);

/// The loops that following `next` runs into. Each ends at the rule where it was entered.
fn loops(next: &IdVec<RuleId, Option<Step>>) -> Vec<Vec<Step>> {
    let mut visited: IdVec<RuleId, Option<(RuleId, usize)>> = vec![None; next.len()].into();
    let mut loops = Vec::new();
    for start in next.ids() {
        let (mut rule, mut walk) = (start, Vec::new());
        while let (None, Some(step)) = (visited[rule], next[rule]) {
            visited[rule] = Some((start, walk.len()));
            walk.push(step);
            rule = step.0;
        }
        if let Some((_, first)) = visited[rule].filter(|&(walker, _)| walker == start) {
            loops.push(walk.split_off(first));
        }
    }
    loops
}

/// The rule to blame: one that the user wrote, if the cycle has any.
fn user_rule<'a>(grammar: &'a Grammar, cycle: &[Step]) -> &'a Rule {
    let rules = cycle.iter().rev().map(|&(rule, _)| &grammar.rules[rule]);
    rules.min_by_key(|rule| matches!(rule.kind, RuleKind::List | RuleKind::Tail)).expect("a cycle has a step")
}

fn path(grammar: &Grammar, cycle: &[Step]) -> String {
    let steps = cycle.last().into_iter().chain(cycle).take(MAX_SHOWN_STEPS + 1);
    let names: Vec<&str> = steps.map(|&(rule, _)| grammar.rules[rule].name.as_str()).collect();
    names.join(" → ") + if cycle.len() > MAX_SHOWN_STEPS { " → …" } else { "" }
}
