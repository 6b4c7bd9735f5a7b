//! Conflicts to reports that say what is wrong and how to fix it.
//!
//! `clash` sorts the conflicts by cause. For each cause in `survey`'s order, `reach` finds the
//! shortest input, `unify` looks for a proof of ambiguity, `fixes` names the mistake and tries out a
//! cure, and `report` puts it into words. Every budget counts steps, so the output is the same on
//! every machine.

mod atlas;
mod cause;
mod clash;
mod draw;
mod expect;
mod fixes;
mod frontier;
mod keys;
mod reach;
mod report;
mod run;
mod shortest;
mod stack;
mod survey;
mod tree;
mod unify;
mod unreduced;

pub use cause::{Cause, Causes, Diagnosis, Kind, Reading};
pub use expect::{accepted, mismatch};
pub use tree::Tree;

use crate::automaton::Automaton;
use crate::base::count;
use crate::conflicts::Actions;
use crate::grammar::Grammar;
use crate::source::{Diagnostic, Diagnostics, Notation, Severity, Sources};
use crate::syntax::ast::Syntax;

/// Only this many causes are explained: those with the most conflicts.
pub const MAX_REPORTS: usize = 20;
/// At this effort, a search that finds nothing holds several hundred megabytes.
pub const MAX_EFFORT: u32 = 50;

/// A grammar, from its text to its table.
#[derive(Clone, Copy)]
pub struct Case<'a> {
    pub sources: &'a Sources,
    pub syntax: &'a Syntax,
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub actions: &'a Actions,
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Multiplies the steps that searches for proofs and trials of fixes may take.
    pub effort: u32,
    /// Whether conflicts that `%expect` accepts are explained too, as notes.
    pub accepted: bool,
}

/// Explains the conflicts, accepted or not.
pub fn causes(
    sources: &Sources,
    syntax: &Syntax,
    grammar: &Grammar,
    automaton: &Automaton,
    actions: &Actions,
) -> Causes {
    Case { sources, syntax, grammar, automaton, actions }.causes(Options { effort: 1, accepted: true })
}

impl Case<'_> {
    /// Reports the conflicts that `%expect` and `%expect_rr` do not accept, and warns of alternatives
    /// that are never reduced.
    pub fn review(self, diagnostics: &mut Diagnostics) {
        self.report(&self.causes(Options { effort: 1, accepted: false }), diagnostics);
    }

    /// The messages of [`Self::review`], with these causes.
    pub fn report(self, causes: &Causes, diagnostics: &mut Diagnostics) {
        unreduced::warn(self, diagnostics);
        for kind in Kind::ALL {
            if let Some(error) = expect::mismatch(self.grammar, self.actions, kind) {
                diagnostics.push(error);
            }
        }
        for cause in &causes.explained {
            diagnostics.push(cause.report.clone());
        }
        if causes.omitted > 0 {
            let message = format!("not shown: {} with fewer conflicts", count(causes.omitted, "more cause"));
            diagnostics.push(Diagnostic::new(Severity::Note, message));
        }
        if self.sources.notation() == Notation::Yacc
            && let Some(note) = expect::offer(self.grammar, self.actions)
        {
            diagnostics.push(note);
        }
    }

    pub fn causes(self, options: Options) -> Causes {
        survey::causes(self, options)
    }
}
