//! Conflicts to reports that say what is wrong and how to fix it.
//!
//! `clash` sorts the conflicts by cause. For each cause, `reach` finds the shortest input, `unify`
//! looks for a proof of ambiguity, `fixes` names the mistake and tries out a cure, and `report`
//! puts it into words. Every budget counts steps, so the output is the same on every machine.

mod atlas;
mod cause;
mod clash;
mod draw;
mod expect;
mod fixes;
mod frontier;
mod reach;
mod report;
mod shortest;
mod stack;
mod tree;
mod unify;
mod unreduced;

pub use cause::{Cause, Causes, Diagnosis, Kind, Reading};
pub use expect::accepted;
pub use tree::Tree;

use crate::automaton::Automaton;
use crate::base::count;
use crate::conflicts::Actions;
use crate::grammar::Grammar;
use crate::source::{Diagnostic, Diagnostics, Notation, Severity, Sources};
use crate::syntax::ast::Syntax;
use atlas::Atlas;
use clash::Clash;
use fixes::{Verdict, Workshop};

/// Only this many causes are explained: those with the most conflicts.
pub const MAX_REPORTS: usize = 20;
/// At this effort, a search that finds nothing holds several hundred megabytes.
pub const MAX_EFFORT: u32 = 50;
/// For the proof of one cause, at an effort of 1.
const SEARCH_STEPS: usize = 25_000;
/// For all the proofs together. When it is spent, each cause still gets a tenth of its share.
const TOTAL_SEARCH_STEPS: usize = 200_000;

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

/// What is known of one cause.
struct Findings<'a> {
    clashes: &'a [Clash],
    example: reach::Example<'a>,
    search: unify::Outcome<'a>,
}

impl<'a> Findings<'a> {
    fn proof(&self) -> Option<&unify::Proof<'a>> {
        if let unify::Outcome::Ambiguous(proof) = &self.search { Some(proof) } else { None }
    }

    /// The one that the trees show.
    fn clash(&self) -> &'a Clash {
        self.proof().map_or(self.example.clash, |proof| proof.clash)
    }
}

/// Reports the conflicts that `%expect` and `%expect_rr` do not accept, and warns of alternatives
/// that are never reduced.
pub fn review(
    sources: &Sources,
    syntax: &Syntax,
    grammar: &Grammar,
    automaton: &Automaton,
    actions: &Actions,
    diagnostics: &mut Diagnostics,
) {
    let case = Case { sources, syntax, grammar, automaton, actions };
    case.report(&case.causes(Options { effort: 1, accepted: false }), diagnostics);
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
    /// The messages of [`review`], with these causes.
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
        let is_wanted = |kind| options.accepted || !accepted(self.grammar, self.actions, kind);
        if self.actions.conflicts.is_empty() || !Kind::ALL.into_iter().any(is_wanted) {
            return Causes::default();
        }
        let atlas = Atlas::new(self);
        let mut groups = clash::groups(self, &atlas);
        groups.retain(|group| is_wanted(group[0].kind()));
        // Errors come before what is accepted, so that the cap never hides them all.
        let is_accepted =
            |group: &Vec<Clash>| u64::from(accepted(self.grammar, self.actions, group[0].kind()));
        let mut pending = clash::order(groups.iter().map(is_accepted));
        let effort = options.effort.clamp(1, MAX_EFFORT) as usize;
        let mut workshop = Workshop::new(self, &atlas, effort);
        let mut total_steps = TOTAL_SEARCH_STEPS * effort;
        let mut explained: Vec<(Findings<'_>, Verdict, Vec<&Clash>)> = Vec::new();
        while explained.len() < MAX_REPORTS && !pending.is_empty() {
            let clashes = &groups[pending.remove(0)];
            let allowed = total_steps.clamp(SEARCH_STEPS * effort / 10, SEARCH_STEPS * effort);
            let example = reach::example(&atlas, clashes);
            let (search, steps) = unify::search(&atlas, clashes, &example, allowed);
            total_steps = total_steps.saturating_sub(steps);
            let findings = Findings { clashes, example, search };
            let verdict = workshop.examine(&findings);
            let mut all: Vec<&Clash> = clashes.iter().collect();
            // Whatever the same fix removes has the same cause.
            pending.retain(|&other| {
                let cured =
                    groups[other][0].kind() == clashes[0].kind() && workshop.cures(&verdict, &groups[other]);
                all.extend(groups[other].iter().filter(|_| cured));
                !cured
            });
            // So does what one alternative's options bring about in several places.
            let origin = |findings: &Findings<'_>, verdict: &Verdict| {
                let root = findings.proof()?.trees[0].alternative()?;
                let is_open = verdict.diagnosis == Diagnosis::Emptiness && verdict.fix.is_none();
                is_open.then(|| (findings.clash().kind(), self.grammar.alternatives[root].span))
            };
            let own = origin(&findings, &verdict);
            match explained.iter_mut().find(|known| own.is_some() && origin(&known.0, &known.1) == own) {
                Some(known) => known.2.append(&mut all),
                None => explained.push((findings, verdict, all)),
            }
        }
        let place = |findings: &Findings<'_>| {
            let span = self.grammar.alternatives[findings.clash().reduced()].span;
            (span.file.0 as u64) << 32 | span.start as u64
        };
        let in_file_order = clash::order(explained.iter().map(|it| place(&it.0)));
        let write =
            |at: usize| report::cause(self, &atlas, &explained[at].0, &explained[at].2, &explained[at].1);
        Causes { explained: in_file_order.into_iter().map(write).collect(), omitted: pending.len() }
    }
}
