//! Takes the causes in turn, largest first, and shares the budget for proofs among them.

use super::atlas::Atlas;
use super::clash::{self, Clash};
use super::fixes::{Verdict, Workshop};
use super::reach::{self, Example};
use super::unify::{self, Outcome, Proof};
use super::{Case, Causes, Diagnosis, Kind, MAX_EFFORT, MAX_REPORTS, Options, accepted, report};
use crate::base::order;
use crate::grammar::Grammar;
use crate::source::Span;

/// For the proof of one cause, at an effort of 1.
const SEARCH_STEPS: usize = 25_000;
/// For all the proofs together.
const TOTAL_SEARCH_STEPS: usize = 200_000;
/// What a cause still gets when those are spent.
const LEAST_SEARCH_STEPS: usize = SEARCH_STEPS / 10;

/// What is known of one cause.
pub struct Findings<'a> {
    pub clashes: &'a [Clash],
    pub example: Example<'a>,
    pub search: Outcome<'a>,
}

impl<'a> Findings<'a> {
    pub fn proof(&self) -> Option<&Proof<'a>> {
        if let Outcome::Ambiguous(proof) = &self.search { Some(proof) } else { None }
    }

    /// The one that the trees show.
    pub fn clash(&self) -> &'a Clash {
        self.proof().map_or(self.example.clash, |proof| proof.clash)
    }
}

struct Explained<'a> {
    findings: Findings<'a>,
    verdict: Verdict,
    /// Those of the findings, and any that turned out to have the same cause.
    covered: Vec<&'a Clash>,
}

impl Explained<'_> {
    /// The written alternative whose options are at fault, if no fix was found. It may bring about
    /// conflicts in several places.
    fn origin(&self, grammar: &Grammar) -> Option<(Kind, Span)> {
        let root = self.findings.proof()?.trees[0].alternative()?;
        let is_open = self.verdict.diagnosis == Diagnosis::Emptiness && self.verdict.fix.is_none();
        is_open.then(|| (self.findings.clash().kind(), grammar.alternatives[root].span))
    }

    fn place_in_files(&self, grammar: &Grammar) -> u64 {
        grammar.alternatives[self.findings.clash().reduced()].span.rank()
    }
}

pub fn causes(case: Case<'_>, options: Options) -> Causes {
    let Case { grammar, actions, .. } = case;
    let is_wanted = |kind| options.accepted || !accepted(grammar, actions, kind);
    if actions.conflicts.is_empty() || !Kind::ALL.into_iter().any(is_wanted) {
        return Causes::default();
    }
    let atlas = Atlas::new(case);
    let mut groups = clash::groups(case, &atlas);
    groups.retain(|group| is_wanted(group[0].kind()));
    // Errors come before what is accepted, so that the cap never hides them all.
    let mut pending = order(groups.iter().map(|group| accepted(grammar, actions, group[0].kind()).into()));

    let effort = options.effort.clamp(1, MAX_EFFORT) as usize;
    let mut workshop = Workshop::new(case, &atlas, effort);
    let mut steps_left = TOTAL_SEARCH_STEPS * effort;
    let mut explained: Vec<Explained<'_>> = Vec::new();
    while explained.len() < MAX_REPORTS && !pending.is_empty() {
        let clashes = &groups[pending.remove(0)];
        let allowed = steps_left.clamp(LEAST_SEARCH_STEPS * effort, SEARCH_STEPS * effort);
        let example = reach::example(&atlas, clashes);
        let (search, steps) = unify::search(&atlas, clashes, &example, allowed);
        steps_left = steps_left.saturating_sub(steps);
        let findings = Findings { clashes, example, search };
        let mut new =
            Explained { verdict: workshop.examine(&findings), findings, covered: clashes.iter().collect() };
        // Whatever the same fix removes has the same cause.
        pending.retain(|&other| {
            let other = &groups[other];
            let is_cured = other[0].kind() == clashes[0].kind() && workshop.cures(&new.verdict, other);
            if is_cured {
                new.covered.extend(other);
            }
            !is_cured
        });
        let origin = new.origin(grammar);
        match explained.iter_mut().find(|known| origin.is_some() && known.origin(grammar) == origin) {
            Some(known) => known.covered.append(&mut new.covered),
            None => explained.push(new),
        }
    }

    let in_file_order = order(explained.iter().map(|it| it.place_in_files(grammar)));
    let write = |at: usize| {
        let Explained { findings, verdict, covered } = &explained[at];
        report::cause(case, &atlas, findings, covered, verdict)
    };
    Causes { explained: in_file_order.into_iter().map(write).collect(), omitted: pending.len() }
}
