//! Drops what Bison drops: alternatives that derive no sentence, then rules that the start
//! symbols do not reach. Both passes are linear.

use std::collections::HashSet;

use lrgen::__stages::source::{Diagnostic, Diagnostics, Failed};

use super::document::{Document, MID_RULE, Symbol};
use super::symbols;

/// An alternative as the numbers of its rule and of the rules in it.
struct Shape {
    rule: usize,
    needs: Vec<usize>,
}

pub fn remove(document: &mut Document, diagnostics: &mut Diagnostics) -> Result<(), Failed> {
    let rules = symbols::rules(document);
    let number = |symbol: &Symbol| rules.get_index_of(symbol.name()?);
    let shapes: Vec<Shape> = (document.alternatives.iter())
        .map(|alternative| Shape {
            rule: rules.get_index_of(alternative.rule.value.as_str()).expect("it has this alternative"),
            needs: alternative.symbols.iter().filter_map(|symbol| number(&symbol.value)).collect(),
        })
        .collect();
    let starts: Vec<usize> = document.starts.iter().filter_map(|start| number(&start.value)).collect();
    let productive = productive(&shapes, rules.len());
    let completes = |shape: &Shape| shape.needs.iter().all(|&rule| productive[rule]);
    let reached = reached(shapes.iter().filter(|shape| completes(shape)), starts.clone(), rules.len());

    let known_unused: HashSet<usize> =
        document.known_unused.iter().filter_map(|it| number(&it.value)).collect();
    for (rule, (name, &span)) in rules.iter().enumerate() {
        let diagnostic = if !productive[rule] && starts.contains(&rule) {
            Diagnostic::error(format!("the start symbol `{name}` derives no sentence"))
                .help("it needs an alternative that does not lead back to it")
        } else if !productive[rule] {
            Diagnostic::warning(format!("the rule `{name}` is useless: it derives no sentence"))
                .note("as in Bison, it is dropped with every alternative that uses it")
        } else if !reached[rule] && !name.starts_with(MID_RULE) && !known_unused.contains(&rule) {
            Diagnostic::warning(format!("the rule `{name}` is useless: the start symbol never leads to it"))
                .note("as in Bison, it is dropped")
        } else {
            continue;
        };
        diagnostics.push(diagnostic.at(span));
    }

    for (alternative, shape) in std::mem::take(&mut document.alternatives).into_iter().zip(&shapes) {
        if reached[shape.rule] && completes(shape) {
            document.alternatives.push(alternative);
        } else if reached[shape.rule] {
            document.remarks.push(alternative.extent);
        } else {
            document.remarks.push(alternative.rule.span.to(alternative.extent));
        }
    }
    diagnostics.check()
}

fn productive(shapes: &[Shape], rules: usize) -> Vec<bool> {
    let mut users = vec![Vec::new(); rules];
    for (index, shape) in shapes.iter().enumerate() {
        shape.needs.iter().for_each(|&rule| users[rule].push(index));
    }
    let mut missing: Vec<usize> = shapes.iter().map(|shape| shape.needs.len()).collect();
    let mut found: Vec<usize> = shapes.iter().filter(|it| it.needs.is_empty()).map(|it| it.rule).collect();
    let mut productive = vec![false; rules];
    while let Some(rule) = found.pop() {
        productive[rule] = true;
        for user in std::mem::take(&mut users[rule]) {
            missing[user] -= 1;
            if missing[user] == 0 {
                found.push(shapes[user].rule);
            }
        }
    }
    productive
}

fn reached<'a>(shapes: impl Iterator<Item = &'a Shape>, mut found: Vec<usize>, rules: usize) -> Vec<bool> {
    let mut needs = vec![Vec::new(); rules];
    shapes.for_each(|shape| needs[shape.rule].extend(&shape.needs));
    let mut reached = vec![false; rules];
    while let Some(rule) = found.pop() {
        reached[rule] = true;
        found.append(&mut needs[rule]);
    }
    reached
}
