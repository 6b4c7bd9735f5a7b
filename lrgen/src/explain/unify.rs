//! Searches for one sentence with two parse trees that part at a conflict.
//!
//! The idea is that of Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts"
//! (PLDI 2015): two copies of the parser start at the conflict, one with each action, and work
//! outwards over the same symbols. Here the copies hold states and not items, so that closure costs
//! no steps and precedence is obeyed. What lies under the conflict is guessed only when a reduction
//! needs it. Once the stacks are equal, any way of finishing the parse serves both.
//!
//! Ambiguity is undecidable, so the search is best-first within a number of steps.

use super::Tree;
use super::atlas::Atlas;
use super::clash::{Choice, Clash, Shape};
use super::frontier::Frontier;
use super::keys::fingerprint;
use super::reach::Example;
use super::shortest::{MAX_DEPTH, add};
use super::stack::Stack;
use super::tree::differing_parts;
use crate::automaton::StateId;
use crate::base::FastMap;
use crate::grammar::{AltId, Symbol, TokenId, TokenSet};

/// How many of a cause's conflicts the search starts from.
const MAX_SEEDS: usize = 64;
/// Added for a symbol that neither copy has a begun alternative waiting for.
const DETOUR_COST: u32 = 2;
/// Added for each earlier node that looked the same from the top.
const REPEAT_COST: u32 = 3;
/// Bounds the memory of a step.
const MAX_HEIGHT: usize = 64;
/// A longer proof could have trees too deep to draw.
const MAX_MOVES: usize = 4 * MAX_DEPTH;
/// The search on the example's own stack gets one step in this many.
const KNOWN_STACK_SHARE: usize = 4;

pub struct Proof<'a> {
    pub clash: &'a Clash,
    pub sentence: Vec<TokenId>,
    /// How many tokens come before the conflict.
    pub dot: usize,
    /// The parts of the two trees that differ.
    pub trees: [Tree; 2],
    /// The first symbol after the dot, opened to show the lookahead.
    opened: Option<Tree>,
}

impl Proof<'_> {
    /// The trees with the lookahead in sight.
    pub fn shown_trees(&self) -> [Tree; 2] {
        self.trees.clone().map(|mut tree| {
            self.opened.iter().for_each(|opened| tree.replace_lookahead(opened));
            tree
        })
    }
}

pub enum Outcome<'a> {
    Ambiguous(Proof<'a>),
    /// The two copies can never meet again.
    Exhausted,
    OutOfSteps,
}

#[derive(Clone, Copy)]
struct Frame {
    state: StateId,
    /// An estimate of the tokens needed to finish what has been begun since the conflict.
    unfinished: u32,
}

/// Between two shifts, one copy makes all its reductions and then the other.
#[derive(Clone, Copy, Hash)]
enum Turn {
    Reduce(usize),
    Shift,
    Detour,
}

#[derive(Clone, Copy)]
enum Move {
    Start(usize),
    /// Guessed the state now at the bottom.
    Back,
    Reduce(usize, AltId),
    Shift(Symbol),
    Pass,
}

#[derive(Clone)]
struct Pair {
    /// Both have the same state at the bottom.
    stacks: [Vec<Frame>; 2],
    /// The tokens that may come next, given the reductions since the last shift.
    next: TokenSet,
    /// A reduction that has been chosen but not yet made.
    due: [Option<AltId>; 2],
    turn: Turn,
    has_shifted: bool,
    cost: u32,
    last: Move,
}

impl Pair {
    fn top(&self, side: usize) -> Frame {
        self.stacks[side][self.stacks[side].len() - 1]
    }

    fn states(&self, side: usize) -> Vec<u32> {
        self.stacks[side].iter().map(|frame| frame.state.0).collect()
    }
}

struct Search<'a> {
    atlas: &'a Atlas<'a>,
    frontier: Frontier<Pair>,
    /// How often each pair of top states has come up. Nested constructs and operators bring the
    /// same ones back without end, so each repeat waits longer.
    looks: FastMap<u64, u32>,
    /// The node whose successors are being made.
    parent: Option<usize>,
    /// Whether a limit other than the steps has left something untried.
    pruned: bool,
}

/// Also returns the number of steps taken.
pub fn search<'a>(
    atlas: &Atlas<'_>,
    clashes: &'a [Clash],
    example: &Example<'a>,
    steps: usize,
) -> (Outcome<'a>, usize) {
    if clashes[0].shape == Shape::Method {
        return (Outcome::Exhausted, 0);
    }
    // Most ambiguities show on the stack of the shortest input, which leaves nothing to guess.
    let mut taken = 0;
    if let Some(path) = example.shared_path() {
        let mut search = Search::new(atlas);
        search.seed(0, example.clash, path);
        let outcome = search.run(std::slice::from_ref(example.clash), steps / KNOWN_STACK_SHARE);
        taken = search.frontier.steps();
        if matches!(outcome, Outcome::Ambiguous(_)) {
            return (outcome, taken);
        }
    }
    let mut search = Search { pruned: clashes.len() > MAX_SEEDS, ..Search::new(atlas) };
    for (index, clash) in clashes.iter().enumerate().take(MAX_SEEDS).rev() {
        search.seed(index, clash, &[clash.state]);
    }
    (search.run(clashes, steps.saturating_sub(taken)), taken + search.frontier.steps())
}

impl<'a> Search<'a> {
    fn new(atlas: &'a Atlas<'a>) -> Self {
        Self { atlas, frontier: Frontier::new(), looks: FastMap::default(), parent: None, pruned: false }
    }

    fn seed(&mut self, index: usize, clash: &Clash, known: &[StateId]) {
        let stack: Vec<Frame> = known.iter().map(|&state| Frame { state, unfinished: 0 }).collect();
        self.add(Pair {
            stacks: [stack.clone(), stack],
            next: clash.tokens.clone(),
            due: clash.choices.map(Choice::reduction),
            turn: Turn::Reduce(usize::from(clash.choices[0] == Choice::Shift)),
            has_shifted: false,
            cost: 0,
            last: Move::Start(index),
        });
    }

    fn run<'c>(&mut self, clashes: &'c [Clash], steps: usize) -> Outcome<'c> {
        while let Some(at) = self.frontier.pop() {
            if self.frontier.steps() > steps {
                return Outcome::OutOfSteps;
            }
            let pair = self.frontier.get(at).clone();
            let states = [pair.states(0), pair.states(1)];
            if !self.frontier.is_new((&states, &pair.next, pair.due, pair.turn, pair.has_shifted)) {
                continue;
            }
            self.parent = Some(at);
            if pair.due == [None, None] && states[0] == states[1] {
                match self.prove(at, clashes) {
                    Some(proof) => return Outcome::Ambiguous(proof),
                    None => self.pruned = true,
                }
                continue;
            }
            match pair.turn {
                Turn::Reduce(side) => self.take_turn(pair, side),
                Turn::Shift => self.shift_awaited(pair),
                Turn::Detour => self.shift_any(&pair),
            }
        }
        if self.pruned { Outcome::OutOfSteps } else { Outcome::Exhausted }
    }

    fn add(&mut self, pair: Pair) {
        if pair.stacks[0].len() > MAX_HEIGHT || pair.stacks[1].len() > MAX_HEIGHT {
            self.pruned = true;
            return;
        }
        let (bottom, tops) = (pair.stacks[0][0].state, [pair.top(0), pair.top(1)]);
        let estimate =
            pair.cost + self.atlas.places[bottom].distance + tops[0].unfinished + tops[1].unfinished;
        let guess = matches!(pair.last, Move::Back).then_some(bottom);
        let look = fingerprint((tops[0].state, tops[1].state, guess, pair.turn, pair.due));
        let repeats = self.looks.entry(look).or_insert(0);
        self.frontier.push(pair, self.parent, estimate + *repeats * REPEAT_COST);
        *repeats += 1;
    }

    fn push(&self, stack: &mut Vec<Frame>, state: StateId) {
        let mut unfinished = u32::MAX;
        for &(dot, rest) in &self.atlas.places[state].remainders {
            let below = if dot <= stack.len() { stack[stack.len() - dot].unfinished } else { 0 };
            unfinished = unfinished.min(add(rest, below));
        }
        stack.push(Frame { state, unfinished });
    }

    fn take_turn(&mut self, mut pair: Pair, side: usize) {
        if let Some(alternative) = pair.due[side] {
            return self.reduce(pair, side, alternative);
        }
        let place = &self.atlas.places[pair.top(side).state];
        for (alternative, tokens) in &place.reductions {
            if tokens.intersects(&pair.next) {
                let mut pair = pair.clone();
                pair.next.intersect_with(tokens);
                self.reduce(pair, side, *alternative);
            }
        }
        if place.shifts.intersects(&pair.next) {
            pair.next.intersect_with(&place.shifts);
            let turn = if side == 0 { Turn::Reduce(1) } else { Turn::Shift };
            self.add(Pair { turn, last: Move::Pass, ..pair });
        }
    }

    fn reduce(&mut self, mut pair: Pair, side: usize, alternative: AltId) {
        let (atlas, length) = (self.atlas, self.atlas.length(alternative));
        let stack = &mut pair.stacks[side];
        if length < stack.len() {
            stack.truncate(stack.len() - length);
            let state = atlas.goto(stack[stack.len() - 1].state, alternative);
            self.push(stack, state);
            pair.due[side] = None;
            return self.add(Pair { last: Move::Reduce(side, alternative), ..pair });
        }
        pair.due[side] = Some(alternative);
        for &(state, step) in atlas.places[pair.stacks[0][0].state].sources.iter().rev() {
            // Most guesses end in a state that has no use for the lookahead.
            if length == pair.stacks[side].len() {
                let place = &atlas.places[atlas.goto(state, alternative)];
                let mut uses = place.reductions.iter().map(|it| &it.1).chain([&place.shifts]);
                if !uses.any(|tokens| tokens.intersects(&pair.next)) {
                    continue;
                }
            }
            let bottom = [Frame { state, unfinished: 0 }];
            let stacks = [[&bottom, &pair.stacks[0][..]].concat(), [&bottom, &pair.stacks[1][..]].concat()];
            self.add(Pair {
                stacks,
                next: pair.next.clone(),
                cost: add(pair.cost, step),
                last: Move::Back,
                ..pair
            });
        }
    }

    fn shift_awaited(&mut self, pair: Pair) {
        let atlas = self.atlas;
        let mut done = Vec::new();
        for item in atlas.kernel(pair.top(0).state).iter().chain(atlas.kernel(pair.top(1).state)).rev() {
            if let Some(symbol) = item.next(atlas.grammar).filter(|symbol| !done.contains(symbol)) {
                done.push(symbol);
                self.shift(&pair, symbol);
            }
        }
        self.add(Pair { turn: Turn::Detour, cost: add(pair.cost, DETOUR_COST), last: Move::Pass, ..pair });
    }

    fn shift_any(&mut self, pair: &Pair) {
        for token in pair.next.iter() {
            self.shift(pair, Symbol::Token(token));
        }
        for &(rule, _) in self.atlas.automaton.states[pair.top(0).state].gotos.iter().rev() {
            self.shift(pair, Symbol::Rule(rule));
        }
    }

    /// Shifts a token, or a rule that stands for at least one token.
    fn shift(&mut self, pair: &Pair, symbol: Symbol) {
        let atlas = self.atlas;
        let may_come = match symbol {
            Symbol::Token(token) => pair.next.contains(token),
            Symbol::Rule(rule) => atlas.sets.first[rule].intersects(&pair.next),
        };
        if !may_come {
            return;
        }
        let after = |side| atlas.automaton.states[pair.top(side).state].after(symbol);
        let (Some(first), Some(second)) = (after(0), after(1)) else { return };
        let mut stacks = pair.stacks.clone();
        self.push(&mut stacks[0], first);
        self.push(&mut stacks[1], second);
        self.add(Pair {
            stacks,
            next: TokenSet::full(atlas.grammar.tokens.len()),
            due: [None, None],
            turn: Turn::Reduce(0),
            has_shifted: true,
            cost: add(pair.cost, atlas.shortest.cost(symbol).max(1)),
            last: Move::Shift(symbol),
        });
    }

    /// Plays the moves again with trees, on a whole stack, and spells the sentence out.
    fn prove<'c>(&self, at: usize, clashes: &'c [Clash]) -> Option<Proof<'c>> {
        let (atlas, shortest) = (self.atlas, &self.atlas.shortest);
        let trail = self.frontier.trail(at);
        let Move::Start(seed) = trail[trail.len() - 1].last else { return None };
        let clash = &clashes[seed];
        let mut path = atlas.path_to(trail[0].stacks[0][0].state);
        path.pop();
        let guesses = trail.iter().filter(|pair| matches!(pair.last, Move::Back));
        path.extend(guesses.map(|pair| pair.stacks[0][0].state));
        path.extend(trail[trail.len() - 1].stacks[0].iter().map(|frame| frame.state));
        let mut symbols = atlas.symbols(&path);
        let dot = shortest.spell(&symbols).filter(|_| trail.len() < MAX_MOVES)?.len();

        let mut stacks = [Stack::new(atlas, &path), Stack::new(atlas, &path)];
        let mut opened = None;
        for step in trail.windows(2).rev() {
            match step[0].last {
                Move::Reduce(side, alternative) => stacks[side].reduce(alternative),
                Move::Shift(symbol) => {
                    let must_shift = opened.is_none() && clash.choices[0] == Choice::Shift;
                    let tree = shortest.beginnings(&step[1].next, !must_shift).open(symbol)?;
                    symbols.extend(tree.sides().concat());
                    opened.get_or_insert(tree);
                    stacks.iter_mut().for_each(|stack| stack.shift(symbol));
                }
                Move::Start(_) | Move::Back | Move::Pass => {}
            }
        }

        let next = opened.is_none().then(|| shortest.beginnings(&trail[0].next, true));
        let ending = Stack::new(atlas, &stacks[0].states).finish(next.as_ref())?;
        symbols.extend(&ending.sides()[1]);
        let [first, second] = stacks.map(|stack| stack.finish(next.as_ref()));
        let trees = differing_parts([&first?, &second?]).map(Tree::clone);
        Some(Proof { clash, sentence: shortest.spell(&symbols)?, dot, trees, opened })
    }
}
