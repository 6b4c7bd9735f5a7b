//! What is left when no other recovery applies: skipping and popping, and at the end of the input
//! closing whatever is open.

use alloc::collections::{BTreeMap, BTreeSet, VecDeque};
use alloc::vec;
use alloc::vec::Vec;

use super::builder::Step;
use super::scene::{CONFIRMATIONS, Plan, Scene};
use crate::probe::{Fingerprint, Probe};
use crate::tables::{END, Tables};

const MAX_POPS: usize = 8;
const CLOSING_STEPS: usize = 2_000_000;
const CLOSING_STEPS_PER_SYMBOL: usize = 100;

/// The fewest tokens to skip, and then the fewest symbols to pop, after which parsing goes on.
pub fn skip(scene: &mut Scene<'_>) -> Plan {
    let depth = scene.stack.depth();
    let stacks: Vec<Probe<'_>> =
        (0..=depth.min(MAX_POPS)).map(|pops| scene.stack.cut(depth - pops)).collect();
    let mut skips = 0;
    while scene.token(skips) != END {
        if let Some(pops) = stacks.iter().position(|stack| scene.fits(stack, skips, CONFIRMATIONS)) {
            return vec![Step::Pop(pops), Step::Delete(skips)];
        }
        skips += 1;
    }
    vec![Step::Delete(skips)]
}

/// How many symbols stay on the stack if the input ends here, unless it may end here.
pub fn left_open(tables: &dyn Tables, stack: &Probe<'_>) -> Option<usize> {
    let mut probe = stack.clone();
    (!probe.take(tables, END)).then(|| probe.depth())
}

/// Finds insertions that end the input, one construct at a time.
pub struct Closer {
    /// What the search found before, by the two states on top. Deep nesting repeats itself.
    known: BTreeMap<Fingerprint, Option<Vec<usize>>>,
    /// On the meter. It runs only once, so it has steps of its own, whatever earlier errors took.
    limit: usize,
}

impl Closer {
    pub fn new(scene: &Scene<'_>) -> Self {
        let steps =
            scene.stack.depth().saturating_mul(CLOSING_STEPS_PER_SYMBOL).saturating_add(CLOSING_STEPS);
        Self { known: BTreeMap::new(), limit: scene.meter.steps().saturating_add(steps) }
    }

    /// Insertions after which the input can end, or else leaves fewer than `open` symbols.
    pub fn close_one(&mut self, scene: &Scene<'_>, open: usize) -> Option<Plan> {
        let (tables, key) = (scene.tables, top(&scene.stack));
        let is_goal = |probe: &Probe<'_>| left_open(tables, probe) < Some(open);
        let works = |tokens: &Vec<usize>| {
            let mut probe = scene.stack.clone();
            tokens.iter().all(|&token| probe.take(tables, token)) && is_goal(&probe)
        };
        if !self.known.get(&key).is_some_and(|known| known.as_ref().is_none_or(works)) {
            self.known.insert(key, shortest(scene, self.limit, &is_goal));
        }
        Some(self.known[&key].as_ref()?.iter().copied().map(Step::Insert).collect())
    }
}

fn top(probe: &Probe<'_>) -> Fingerprint {
    Fingerprint::default().with(probe.state).with(probe.state_at(probe.depth().saturating_sub(1)))
}

/// A breadth-first search. It takes stacks with the same top for the same, which keeps it from
/// opening ever more brackets.
fn shortest(scene: &Scene<'_>, limit: usize, is_goal: &dyn Fn(&Probe<'_>) -> bool) -> Option<Vec<usize>> {
    let (mut queue, mut seen) = (VecDeque::from([(scene.stack.clone(), Vec::new())]), BTreeSet::new());
    while let Some((probe, tokens)) = queue.pop_front().filter(|_| scene.meter.steps() < limit) {
        for token in scene.insertable() {
            let Some(next) = probe.after(scene.tables, token) else { continue };
            let longer = || [tokens.as_slice(), &[token]].concat();
            if is_goal(&next) {
                return Some(longer());
            }
            if seen.insert(top(&next)) {
                queue.push_back((next, longer()));
            }
        }
    }
    None
}
