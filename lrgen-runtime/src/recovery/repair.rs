//! Automatic repair: the cheapest insertions and deletions after which parsing goes on, ranked by
//! how far it then gets.
//!
//! The search from the error onwards is CPCT+ (Diekmann and Tratt, "Don't panic! Better, fewer,
//! syntax errors for LR parsers", 2020). A slip is often noticed a few tokens late, so one-token
//! edits before the error compete too (Burke and Fisher, "A practical method for LR and LL syntactic
//! error diagnosis and recovery", 1987). The search is exponential in the cost, and ends with its budget.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::builder::Step;
use super::scene::{CONFIRMATIONS, Plan, Scene};
use crate::error::spelling::near_miss;
use crate::probe::{Fingerprint, Probe};
use crate::tables::END;

const MAX_COST: usize = 6;
const SEARCH_STEPS: usize = 50_000;
const EARLIER_STEPS: usize = 100_000;
const RACE_STEPS: usize = 200_000;

/// A way to go on, and the stack that it leads to.
#[derive(Clone)]
struct Attempt<'a> {
    probe: Probe<'a>,
    /// Of the next token.
    position: usize,
    plan: Plan,
    cost: usize,
}

/// `before` is the stack at the error, which is the token at position `error`. The plan reads
/// some tokens, and then makes one change.
pub fn repair<'a>(scene: &mut Scene<'a>, before: &Probe<'a>, error: usize) -> Option<Plan> {
    let mut attempts = cheapest(scene, before, error);
    // Input that merely stops early is completed, never changed.
    if scene.token(error) != END {
        attempts.extend(single_edits(scene, error));
        attempts.extend(without_repeats(scene, before, error));
    }
    // At one cost, one slip is likelier than two.
    attempts.sort_by_key(|attempt| (attempt.cost, attempt.plan.len() > attempt.first_change() + 1));
    let mut best = furthest(scene, attempts)?;
    // An edit that comes after more of the input mends another error, which gets its own report.
    best.plan.truncate(if swap_at(scene, &best.plan).is_some() { 4 } else { best.first_change() });
    Some(best.plan)
}

/// The position of two neighbouring tokens, if the plan starts by making them change places.
pub fn swap_at(scene: &mut Scene<'_>, plan: &[Step]) -> Option<usize> {
    let (position, moved, token) = match *plan {
        [Step::Read(at), Step::Insert(token), Step::Read(1), Step::Delete(1), ..] => (at, at + 1, token),
        [Step::Read(at), Step::Delete(1), Step::Read(1), Step::Insert(token), ..] => (at, at, token),
        _ => return None,
    };
    (scene.token(moved) == token && scene.tables.names().literal(token).is_some()).then_some(position)
}

impl<'a> Attempt<'a> {
    fn new(probe: Probe<'a>, position: usize) -> Self {
        Self { probe, position, plan: vec![Step::Read(position)], cost: 0 }
    }

    fn then(&self, probe: Probe<'a>, step: Step) -> Self {
        let mut plan = Vec::with_capacity(self.plan.len() + 1);
        plan.extend(&self.plan);
        match (plan.last_mut(), step) {
            (Some(Step::Read(count)), Step::Read(more)) | (Some(Step::Delete(count)), Step::Delete(more)) => {
                *count += more;
            }
            _ => plan.push(step),
        }
        let (tokens, cost) = match step {
            Step::Read(count) => (count, 0),
            Step::Delete(count) => (count, 1),
            _ => (0, 1),
        };
        Self { probe, position: self.position + tokens, plan, cost: self.cost + cost }
    }

    fn insert(&self, scene: &Scene<'a>, token: usize) -> Option<Self> {
        Some(self.then(self.probe.after(scene.tables, token)?, Step::Insert(token)))
    }

    /// A run of text that is no token counts as one.
    fn delete(&self, scene: &mut Scene<'a>) -> Option<Self> {
        const MAX_RUN: usize = 256;
        let invalid = scene.tables.shape().tokens;
        let run = (0..MAX_RUN).take_while(|&offset| scene.token(self.position + offset) == invalid).count();
        scene.meter.count(run);
        (scene.token(self.position) != END).then(|| self.then(self.probe.clone(), Step::Delete(run.max(1))))
    }

    /// Reads up to position `goal`, or to the end if that comes first.
    fn reach(mut self, scene: &mut Scene<'a>, goal: usize) -> Option<Self> {
        while self.position < goal {
            if scene.token(self.position) == END {
                return self.probe.accepts(scene.tables, END).then_some(self);
            }
            if !scene.read(&mut self.probe, self.position) {
                return None;
            }
            self.position += 1;
        }
        Some(self)
    }

    /// The number of steps up to the end of the first run of edits.
    fn first_change(&self) -> usize {
        1 + self.plan[1..].iter().take_while(|step| !matches!(step, Step::Read(_))).count()
    }

    /// Attempts with the same key have the same future.
    fn key(&self) -> Fingerprint {
        let last = match self.plan.last() {
            Some(&Step::Read(count)) => count + 1,
            last => usize::from(matches!(last, Some(Step::Delete(_)))),
        };
        self.probe.fingerprint().with(self.position).with(last)
    }
}

/// All the successful attempts of the lowest cost that start at the error.
fn cheapest<'a>(scene: &mut Scene<'a>, before: &Probe<'a>, error: usize) -> Vec<Attempt<'a>> {
    let budget = scene.budget(SEARCH_STEPS);
    let token = scene.token(error);
    let is_doubled =
        error > 0 && scene.token(error - 1) == token && scene.tables.names().literal(token).is_some();
    let (mut level, mut seen, mut found) =
        (vec![Attempt::new(before.clone(), error)], BTreeSet::new(), Vec::new());
    while found.is_empty() && level.first().is_some_and(|attempt| attempt.cost < MAX_COST) {
        for attempt in core::mem::take(&mut level) {
            if budget.is_spent() {
                return found;
            }
            // An insertion after a deletion is the same as one before it.
            let may_insert = !matches!(attempt.plan.last(), Some(Step::Delete(_)));
            let insertable = scene.insertable().filter(|_| may_insert);
            let mut edited: Vec<_> = insertable.filter_map(|token| attempt.insert(scene, token)).collect();
            if let Some(shorter) = attempt.delete(scene) {
                edited.insert(if is_doubled { 0 } else { edited.len() }, shorter);
            }
            found.extend(edited.into_iter().filter_map(|next| confirm(scene, next, &mut seen, &mut level)));
        }
    }
    found
}

/// Reads on after an edit, and gives the attempt if it succeeds. Each stop on the way is `open` to
/// one more edit.
fn confirm<'a>(
    scene: &mut Scene<'a>,
    mut attempt: Attempt<'a>,
    seen: &mut BTreeSet<Fingerprint>,
    open: &mut Vec<Attempt<'a>>,
) -> Option<Attempt<'a>> {
    for _ in 0..CONFIRMATIONS {
        if !seen.insert(attempt.key()) {
            return None;
        }
        let token = attempt.probe.resolve(scene.tables, scene.token(attempt.position));
        let Some(after) = attempt.probe.after(scene.tables, token) else {
            open.push(attempt);
            return None;
        };
        if token == END {
            break;
        }
        let further = attempt.then(after, Step::Read(1));
        open.push(core::mem::replace(&mut attempt, further));
    }
    Some(attempt)
}

/// The successful insertions, deletions and replacements of one token, from the error backwards.
fn single_edits<'a>(scene: &mut Scene<'a>, error: usize) -> Vec<Attempt<'a>> {
    let (budget, names) = (scene.budget(EARLIER_STEPS), scene.tables.names());
    if budget.is_spent() {
        return Vec::new();
    }
    let (mut starts, mut probe) = (Vec::new(), scene.stack.clone());
    for position in 0..=error {
        starts.push(Attempt::new(probe.clone(), position));
        scene.read(&mut probe, position);
    }
    let mut found = Vec::new();
    for start in starts.iter().rev().take_while(|_| !budget.is_spent()) {
        let mut edited = Vec::from_iter(start.delete(scene));
        for token in scene.insertable() {
            let Some(longer) = start.insert(scene, token) else { continue };
            let old = scene.host.peek(start.position);
            let word = old.text.filter(|_| names.keyword(old.token).is_none());
            let is_misspelt =
                word.zip(names.keyword(token)).and_then(|(word, keyword)| near_miss(word, keyword));
            let replaced = longer.delete(scene);
            edited.push(longer);
            edited.extend(
                replaced.map(|it| Attempt { cost: if is_misspelt.is_some() { 0 } else { it.cost }, ..it }),
            );
        }
        for attempt in edited {
            let goal = attempt.position.max(error) + CONFIRMATIONS;
            found.extend(attempt.reach(scene, goal));
        }
    }
    found
}

/// Deletes a run of one mark, such as `)))))`, for which the search would rather open brackets.
fn without_repeats<'a>(scene: &mut Scene<'a>, before: &Probe<'a>, error: usize) -> Option<Attempt<'a>> {
    let (token, budget) = (scene.token(error), scene.budget(usize::MAX));
    let names = scene.tables.names();
    names.literal(token).filter(|_| names.keyword(token).is_none() && !budget.is_spent())?;
    let run = (error..).take_while(|&position| scene.token(position) == token).count();
    scene.meter.count(run);
    let shorter = Attempt::new(before.clone(), error).then(before.clone(), Step::Delete(run));
    Attempt { cost: run, ..shorter }.reach(scene, error + run + CONFIRMATIONS)
}

/// Runs the attempts side by side until one is left. Of equals, the first wins.
fn furthest<'a>(scene: &mut Scene<'a>, mut attempts: Vec<Attempt<'a>>) -> Option<Attempt<'a>> {
    let budget = scene.budget(RACE_STEPS);
    let (mut position, mut stacks) = (attempts.iter().map(|it| it.position).min()?, BTreeSet::new());
    while attempts.len() > 1 && !budget.is_spent() {
        let (is_end, mut best_failure) = (scene.token(position) == END, None);
        stacks.clear();
        for mut attempt in core::mem::take(&mut attempts) {
            if attempt.position > position {
                attempts.push(attempt);
            } else if !scene.read(&mut attempt.probe, position) {
                best_failure.get_or_insert(attempt);
            } else if is_end {
                return Some(attempt);
            } else if stacks.insert(attempt.probe.fingerprint()) {
                attempts.push(attempt);
            }
        }
        if attempts.is_empty() {
            return best_failure;
        }
        position += 1;
    }
    attempts.into_iter().next()
}
