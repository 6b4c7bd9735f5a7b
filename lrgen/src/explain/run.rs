//! Runs the real table, to see what precedence lets through. It takes each action of an unresolved
//! conflict in turn, best first, within a number of steps.

use super::atlas::Atlas;
use super::frontier::Frontier;
use crate::automaton::StateId;
use crate::base::Id;
use crate::grammar::{TokenId, TokenSet};

const MAX_STEPS: usize = 10_000;
/// Copying this many tokens or states takes about as long as making a node.
const COPIES_PER_STEP: usize = 16;
/// Empty rules can pile up for ever, so a stack this much taller than its input waits its turn.
const STATES_PER_TOKEN: usize = 4;

#[derive(Clone)]
pub struct Run {
    pub read: Vec<TokenId>,
    pub stack: Vec<StateId>,
    /// The tokens that may come next, given the reductions since the last shift.
    next: TokenSet,
}

/// Tries `input`, or every input from the shortest up, until the parser meets `lookahead` in `goal`
/// with a stack that `suits`.
pub fn run(
    atlas: &Atlas<'_>,
    input: Option<&[TokenId]>,
    goal: StateId,
    lookahead: TokenId,
    suits: &dyn Fn(&[StateId]) -> bool,
) -> Option<Run> {
    let next_after = |read: usize| match input {
        Some(input) => atlas.grammar.token_set_of(*input.get(read).unwrap_or(&lookahead)),
        None => TokenSet::full(atlas.grammar.tokens.len()),
    };
    let add = |frontier: &mut Frontier<Run>, run: Run| {
        let cost = match input {
            Some(input) => 2 * (input.len() - run.read.len()) + run.stack.len(),
            None => run.read.len().max(run.stack.len() / STATES_PER_TOKEN),
        };
        frontier.push(run, None, cost as u32);
    };
    let mut frontier = Frontier::new();
    for entry in 0..atlas.grammar.entries.len() {
        frontier.push(
            Run { read: Vec::new(), stack: vec![StateId::new(entry)], next: next_after(0) },
            None,
            0,
        );
    }
    let mut steps = 0;
    while let Some(at) = frontier.pop() {
        let Run { read, stack, next } = frontier.get(at).clone();
        steps += (read.len() + stack.len()) / COPIES_PER_STEP;
        if steps + frontier.steps() > MAX_STEPS {
            return None;
        }
        if !frontier.is_new((&stack, &next, input.map(|_| read.len()))) {
            continue;
        }
        let top = stack[stack.len() - 1];
        let may_stop = input.is_none_or(|input| read.len() == input.len());
        if may_stop && top == goal && next.contains(lookahead) && suits(&stack) {
            return Some(Run { read, stack, next });
        }
        for &(alternative, ref lookaheads) in &atlas.places[top].reductions {
            if lookaheads.intersects(&next) {
                let mut stack = stack[..stack.len() - atlas.length(alternative)].to_vec();
                stack.push(atlas.goto(stack[stack.len() - 1], alternative));
                let mut next = next.clone();
                next.intersect_with(lookaheads);
                add(&mut frontier, Run { read: read.clone(), stack, next });
            }
        }
        if may_stop && input.is_some() {
            continue;
        }
        for &(token, to) in &atlas.automaton.states[top].shifts {
            if next.contains(token) && atlas.places[top].shifts.contains(token) {
                let (read, stack) = ([&read[..], &[token]].concat(), [&stack[..], &[to]].concat());
                add(&mut frontier, Run { next: next_after(read.len()), read, stack });
            }
        }
    }
    None
}
