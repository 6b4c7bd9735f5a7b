//! Panic mode: pop to an *anchor*, a state that can take `error` or a rule with `%recover`, and skip
//! to a token that can follow it there (Aho, Lam, Sethi and Ullman, *Compilers*, section 4.8.3).
//!
//! Each token skipped costs one trial for each of a bounded number of anchors.

use alloc::vec;
use alloc::vec::Vec;

use super::builder::{Filler, Step};
use super::scene::{CONFIRMATIONS, Plan, Scene};
use super::{Anchor, StandIn};
use crate::probe::Probe;
use crate::tables::{END, Move, Names};

const MAX_ANCHORS: usize = 12;
/// This much of the stack is looked at even when the budget is spent.
const MIN_REACH: usize = 64;
/// After the first anchor, others are looked for among this many symbols.
const MAX_REACH: usize = 256;

/// A way to go on from an anchor.
struct Resumption<'a> {
    /// After the filler.
    probe: Probe<'a>,
    pops: usize,
    separator: Option<usize>,
    filler: Filler,
    /// For `%recover`.
    rule: Option<&'static StandIn>,
    /// The tokens that would close the brackets given up so far, innermost last.
    open: Vec<usize>,
}

pub struct Panic {
    pub plan: Plan,
    /// Of the anchor.
    pub depth: usize,
    pub uses_error_token: bool,
    /// The closing brackets whose openers were given up.
    pub orphans: Vec<usize>,
}

/// The real stack is at the error. Only anchors less than `below` symbols deep are used.
pub fn synchronise(scene: &mut Scene<'_>, below: usize) -> Option<Panic> {
    let names = scene.tables.names();
    if scene.recovery.anchors.is_empty() && names.error_token.is_none() {
        return None;
    }
    let token = scene.stack.resolve(scene.tables, scene.host.peek(0).token);
    let (settled, mut reductions) = settle(scene, &scene.stack, token);
    let mut ways = resumptions(scene, &settled, below);
    if ways.is_empty() && reductions > 0 {
        (ways, reductions) = (resumptions(scene, &scene.stack, below), 0);
    }
    // As in yacc, the innermost state that shifts `error` has no rival.
    if ways.first()?.rule.is_none() {
        ways.truncate(1);
    }
    let mut skips = 0;
    // At the end the innermost anchor keeps the most, and what is still open is closed afterwards.
    let chosen = loop {
        let token = scene.token(skips);
        let mut resumes = |index: &usize| ways[*index].resumes(scene, skips, *index == 0);
        match if token == END { Some(0) } else { (0..ways.len()).find(&mut resumes) } {
            Some(index) => break ways.swap_remove(index),
            None => ways.iter_mut().for_each(|way| note_bracket(names, &mut way.open, token)),
        }
        skips += 1;
    };
    let mut plan = vec![Step::Settle { token, reductions }];
    plan.extend(chosen.separator.map(Step::Insert));
    plan.push(Step::Replace { pops: chosen.pops, skips, with: chosen.filler });
    let depth = if reductions > 0 { settled.depth() } else { scene.stack.depth() } - chosen.pops;
    Some(Panic { plan, depth, uses_error_token: chosen.rule.is_none(), orphans: chosen.open })
}

/// Whether a wrong `token` stands between constructs that have `%recover`, rather than in one.
pub fn is_between<'a>(scene: &Scene<'a>, stack: &Probe<'a>, token: usize) -> bool {
    let (settled, _) = settle(scene, stack, token);
    !scene.recovery.anchors_of(settled.state).is_empty()
}

/// Makes the default reductions, so that a finished statement is kept, but none past an anchor.
fn settle<'a>(scene: &Scene<'a>, stack: &Probe<'a>, token: usize) -> (Probe<'a>, usize) {
    let (mut probe, shape, budget) = (stack.clone(), scene.tables.shape(), scene.budget(usize::MAX));
    for count in 0.. {
        let is_anchor =
            shifts_error(scene, probe.state).is_some() || !scene.recovery.anchors_of(probe.state).is_empty();
        if probe.depth() > stack.depth() + shape.states || (count > MIN_REACH && budget.is_spent()) {
            break;
        }
        match shape.decode(scene.tables.action(probe.state, token)) {
            Move::Reduce(alternative) if !is_anchor => probe.reduce(scene.tables, alternative),
            _ => return (probe, count),
        }
    }
    (stack.clone(), 0)
}

fn shifts_error(scene: &Scene<'_>, state: usize) -> Option<Filler> {
    let filler = Filler::ErrorToken(scene.tables.names().error_token?);
    matches!(filler.entry(scene.tables, state), Move::Enter(_) | Move::EnterAndReduce(_)).then_some(filler)
}

/// From the innermost outwards.
fn resumptions<'a>(scene: &Scene<'a>, stack: &Probe<'a>, below: usize) -> Vec<Resumption<'a>> {
    let (mut ways, budget, mut end) = (Vec::<Resumption<'a>>::new(), scene.budget(usize::MAX), usize::MAX);
    // Where the lowest alternative begins that has taken a symbol above the one at `depth`.
    let mut begun = usize::MAX;
    for (pops, depth) in (0..=stack.depth()).rev().enumerate() {
        if ways.len() >= MAX_ANCHORS || pops > end || (pops > MIN_REACH && budget.is_spent()) {
            break;
        }
        scene.meter.count(1);
        if pops >= 2
            && let Some(&dot) = scene.recovery.dots.get(stack.state_at(depth + 2))
        {
            begun = begun.min(depth + 2 - dot as usize);
        }
        if depth >= below {
            continue;
        }
        let state = stack.state_at(depth);
        let error = shifts_error(scene, state).filter(|_| ways.iter().all(|way| way.rule.is_some()));
        ways.extend(error.and_then(|filler| Resumption::new(scene, stack, pops, filler, None, None)));
        // The condition of `if a then …` is over, so an error in the body is no reason to give it up.
        let anchors = if begun < depth { &[] } else { scene.recovery.anchors_of(state) };
        ways.extend(anchors.iter().filter_map(|&[_, index, separator]: &Anchor| {
            let (rule, separator) = (&scene.recovery.stand_ins[index as usize], separator as usize);
            let (filler, separator) =
                (Filler::StandIn(rule.rule as usize), (separator != END).then_some(separator));
            Resumption::new(scene, stack, pops, filler, Some(rule), separator)
        }));
        if !ways.is_empty() {
            end = end.min(pops + MAX_REACH);
        }
    }
    ways
}

impl<'a> Resumption<'a> {
    fn new(
        scene: &Scene<'a>,
        stack: &Probe<'a>,
        pops: usize,
        filler: Filler,
        rule: Option<&'static StandIn>,
        separator: Option<usize>,
    ) -> Option<Self> {
        let (tables, depth) = (scene.tables, stack.depth() - pops);
        let mut probe = stack.cut(depth);
        if let Some(separator) = separator {
            // Lower in the stack the separator is there already, and the state after it is an anchor.
            probe = probe.after(tables, separator).filter(|_| pops == 0)?;
        }
        probe.push(tables, filler.entry(tables, probe.state));
        let mut open = Vec::new();
        for index in (depth..stack.depth()).take(MIN_REACH) {
            let mut brackets = tables.names().brackets.as_flattened().iter().map(|&token| token as usize);
            if let Some(token) = brackets.find(|&token| stack.holds(tables, index, token)) {
                note_bracket(tables.names(), &mut open, token);
            }
        }
        Some(Self { probe, pops, separator, filler, rule, open })
    }

    /// Whether parsing should go on at `position`. The less the token there says, the more must fit
    /// after it; asking too much would skip the next real error.
    fn resumes(&self, scene: &mut Scene<'_>, position: usize, is_innermost: bool) -> bool {
        let Some(rule) = self.rule else { return scene.fits(&self.probe, position, 1) };
        let token = scene.token(position);
        if self.open.last() == Some(&token) {
            return false;
        }
        let follows_end = position > 0 && rule.terminators.contains(scene.token(position - 1));
        let is_keyword =
            scene.tables.names().keyword(token).is_some() && scene.tables.fallback(token).is_none();
        let needed = match () {
            _ if follows_end || is_keyword => 1,
            _ if !self.open.is_empty() => CONFIRMATIONS,
            _ if is_innermost && !rule.first.contains(token) => 1,
            _ => 2,
        };
        scene.fits(&self.probe, position, needed)
    }
}

fn note_bracket(names: &Names, open: &mut Vec<usize>, token: usize) {
    match names.closer_of(token) {
        // `while … do` waits for one `end`, not two.
        Some(closer) if names.keyword(closer).is_some() && open.last() == Some(&closer) => {}
        Some(closer) => open.push(closer),
        None => _ = open.pop_if(|closer| *closer == token),
    }
}
