//! Conflicts to reports that say what is wrong and how to fix it.

mod cause;
mod expect;

pub use cause::{Cause, Causes, Diagnosis, Kind, Reading, Tree};

use crate::automaton::{Automaton, Item};
use crate::conflicts::{Action, Actions};
use crate::grammar::{Grammar, Symbol};
use crate::source::{Diagnostic, Diagnostics, Sources};
use crate::syntax::ast::Syntax;

const MAX_REPORTS: usize = 25;

/// Applies `%expect` and `%expect_rr`, and reports each conflict that they do not accept.
pub fn review(
    sources: &Sources,
    syntax: &Syntax,
    grammar: &Grammar,
    automaton: &Automaton,
    actions: &Actions,
    diagnostics: &mut Diagnostics,
) {
    let mut all_accepted = true;
    for kind in [Kind::ShiftReduce, Kind::ReduceReduce] {
        all_accepted &= expect::accepted(grammar, actions, kind);
        expect::mismatch(grammar, actions, kind).into_iter().for_each(|error| diagnostics.push(error));
    }
    if !all_accepted {
        for cause in causes(sources, syntax, grammar, automaton, actions).explained {
            diagnostics.push(cause.report);
        }
    }
}

/// Explains every conflict, accepted or not.
pub fn causes(
    _: &Sources,
    _: &Syntax,
    grammar: &Grammar,
    automaton: &Automaton,
    actions: &Actions,
) -> Causes {
    let explained = actions.conflicts.iter().take(MAX_REPORTS).map(|conflict| {
        let mut items = Vec::new();
        for &action in &conflict.actions {
            match action {
                Action::Reduce(alternative) => {
                    items.push(Item {
                        alternative,
                        dot: grammar.alternatives[alternative].symbols.len() as u32,
                    });
                }
                Action::Shift(next) => {
                    let item = automaton.kernels[automaton.states[next].core][0];
                    items.push(Item { dot: item.dot - 1, ..item });
                }
                Action::Accept | Action::Error => {}
            }
        }
        let reduces = matches!(conflict.actions[0], Action::Reduce(_));
        let kind = if reduces { Kind::ReduceReduce } else { Kind::ShiftReduce };
        let name = grammar.name(Symbol::Token(conflict.token));
        let mut report = Diagnostic::error(format!("{} conflict on `{name}`", kind.name()));
        let mut readings = Vec::new();
        for item in &items {
            let alternative = &grammar.alternatives[item.alternative];
            let caption = grammar.show(item.alternative, Some(item.dot as usize));
            report = report.label(alternative.span, &caption);
            let mut children: Vec<Tree> = alternative.symbols.iter().map(|&it| Tree::Leaf(it)).collect();
            children.insert(item.dot as usize, Tree::Dot);
            readings.push(Reading { caption, tree: Tree::Node(item.alternative, children) });
        }
        Cause {
            kind,
            diagnosis: Diagnosis::Other,
            tokens: vec![conflict.token],
            states: vec![conflict.state],
            alternatives: items.iter().map(|item| item.alternative).collect(),
            input: Vec::new(),
            lookahead: conflict.token,
            readings,
            sentence: None,
            report,
        }
    });
    Causes { explained: explained.collect(), omitted: actions.conflicts.len().saturating_sub(MAX_REPORTS) }
}
