//! `%expect` and `%expect_rr`.

use super::Kind;
use crate::base::{count, join};
use crate::conflicts::Actions;
use crate::grammar::{Grammar, Located};
use crate::source::{Diagnostic, Severity};

/// The number of conflicts of this kind, and the number declared.
fn counts<'a>(grammar: &'a Grammar, actions: &Actions, kind: Kind) -> (usize, Option<&'a Located<usize>>) {
    match kind {
        Kind::ShiftReduce => (actions.shift_reduce, grammar.expect.as_ref()),
        Kind::ReduceReduce => (actions.reduce_reduce, grammar.expect_rr.as_ref()),
    }
}

/// Whether the grammar has exactly as many conflicts of this kind as it declares.
pub fn accepted(grammar: &Grammar, actions: &Actions, kind: Kind) -> bool {
    let (found, declared) = counts(grammar, actions, kind);
    found == declared.map_or(0, |declared| declared.value)
}

/// Yacc only warns of conflicts, so its users are told how to get that behaviour.
pub fn offer(grammar: &Grammar, actions: &Actions) -> Option<Diagnostic> {
    let mut lines = Vec::new();
    for (kind, directive) in Kind::ALL.into_iter().zip(["%expect", "%expect-rr"]) {
        if let (found @ 1.., None) = counts(grammar, actions, kind) {
            lines.push(format!("`{directive} {found}`"));
        }
    }
    let message =
        format!("to accept these conflicts, settled as yacc settles them, declare {}", join(&lines, "and"));
    (!lines.is_empty()).then(|| Diagnostic::new(Severity::Note, message))
}

/// The error for a declared number that is wrong.
pub fn mismatch(grammar: &Grammar, actions: &Actions, kind: Kind) -> Option<Diagnostic> {
    let (found, declared) = counts(grammar, actions, kind);
    let declared = declared.filter(|declared| declared.value != found)?;
    let conflicts = count(found, &format!("{} conflict", kind.name()));
    let help = if found == 0 {
        "remove this declaration".to_owned()
    } else if found < declared.value {
        format!("change the number to {found}, so that a new conflict cannot go unnoticed")
    } else {
        format!("fix the conflicts that are new, or change the number to {found} to accept them all")
    };
    let error = Diagnostic::error(format!("the grammar has {conflicts}, but expects {}", declared.value));
    Some(error.at(declared.span).help(help))
}
