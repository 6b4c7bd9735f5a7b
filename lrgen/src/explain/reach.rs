//! The shortest input that reaches a conflict, and what each of its two actions would lead to.
//!
//! As in Menhir's `--explain`, the stack must be one on which the lookahead can really follow the
//! reductions; the shortest way to the state is often not. It is found by A* backwards from the
//! conflict, among at most one node for each state and pair of items.

use super::Tree;
use super::atlas::Atlas;
use super::clash::{Choice, Clash};
use super::frontier::Frontier;
use super::shortest::add;
use super::stack::Stack;
use crate::automaton::StateId;
use crate::grammar::{AltId, RuleId, Symbol, TokenId, TokenSet};

/// For the search for one stack that suits two reductions. One reduction alone needs no limit.
const MAX_JOINT_STEPS: usize = 50_000;
/// For running the real table, to see whether precedence lets an input through.
const MAX_RUN_STEPS: usize = 10_000;
/// How many of a cause's conflicts are tried for its example.
const MAX_TRIED: usize = 12;

pub struct Example<'a> {
    pub clash: &'a Clash,
    pub lookahead: TokenId,
    /// `None` if it is too long to spell out.
    pub input: Option<Vec<TokenId>>,
    /// Whether the parser, obeying precedence, is known to get here on `input`.
    pub confirmed: bool,
    /// Whether one stack suits both choices. If not, only the method has brought them together.
    pub joint: bool,
    /// The stack for each choice, where the lookahead can follow it at all.
    paths: [Option<Vec<StateId>>; 2],
}

/// The best example among `clashes`, which is not empty and has the nearest first.
pub fn example<'a>(atlas: &Atlas<'_>, clashes: &'a [Clash]) -> Example<'a> {
    let rank = |example: &Example<'_>| {
        let cost = |input: &Vec<TokenId>| {
            input.iter().chain([&example.lookahead]).map(|&it| atlas.shortest.cost(Symbol::Token(it))).sum()
        };
        (!example.joint, !example.confirmed, example.input.as_ref().map_or(u32::MAX, cost))
    };
    let cells = clashes.iter().flat_map(|clash| clash.tokens.iter().take(3).map(move |token| (clash, token)));
    let mut best: Option<Example<'a>> = None;
    for (clash, token) in cells.take(MAX_TRIED) {
        if best
            .as_ref()
            .is_some_and(|best| rank(best) <= (false, false, atlas.places[clash.state].distance + 1))
        {
            break;
        }
        let example = Example::new(atlas, clash, token);
        if best.as_ref().is_none_or(|best| rank(&example) < rank(best)) {
            best = Some(example);
        }
    }
    let mut best = best.expect("a cause has a conflict");
    if best.joint && !best.confirmed {
        let suits = |path: &[StateId]| {
            best.clash.choices.iter().all(|&choice| reading(atlas, path, choice, best.lookahead).is_some())
        };
        if let Some((input, path)) = run(atlas, None, best.clash.state, best.lookahead, &suits) {
            (best.input, best.confirmed, best.paths) = (Some(input), true, [Some(path.clone()), Some(path)]);
        }
    }
    best
}

impl<'a> Example<'a> {
    fn new(atlas: &Atlas<'_>, clash: &'a Clash, lookahead: TokenId) -> Self {
        let [first, second] = clash.choices.map(Choice::reduction);
        let find = |reductions| find_path(atlas, clash.state, reductions, lookahead);
        let shared = find([first, second]);
        let joint = shared.is_some();
        let paths =
            if joint { [shared.clone(), shared] } else { [find([first, None]), find([None, second])] };
        let path = paths.iter().flatten().next().cloned().unwrap_or_else(|| atlas.path_to(clash.state));
        let input = atlas.shortest.spell(&atlas.symbols(&path));
        let confirmed = input.as_ref().is_some_and(|input| {
            !atlas.settles
                || run(atlas, Some(input), clash.state, lookahead, &|stack| stack == path).is_some()
        });
        Self { clash, lookahead, input, confirmed, joint, paths }
    }

    /// The tree of a whole sentence in which the choice on `side` is right.
    pub fn tree(&self, atlas: &Atlas<'_>, side: usize) -> Option<Tree> {
        reading(atlas, self.paths[side].as_ref()?, self.clash.choices[side], self.lookahead)
    }

    pub fn shared_path(&self) -> Option<&[StateId]> {
        self.paths[0].as_deref().filter(|_| self.joint)
    }

    /// Whether some sentence has the lookahead after the choice on `side`.
    pub fn is_possible(&self, side: usize) -> bool {
        self.paths[side].is_some()
    }
}

fn reading(atlas: &Atlas<'_>, path: &[StateId], choice: Choice, lookahead: TokenId) -> Option<Tree> {
    let mut stack = Stack::new(atlas, path);
    match choice {
        Choice::Reduce(alternative) => stack.reduce(alternative),
        Choice::Shift if lookahead == TokenId::END => {}
        Choice::Shift => {
            stack.shift(Symbol::Token(lookahead));
            return stack.finish(None);
        }
    }
    stack.finish(Some(&atlas.shortest.beginnings(&atlas.only(lookahead), true)))
}

/// The lookahead has yet to be seen to follow this rule, which began so many states further back.
type Debt = Option<(RuleId, usize)>;

fn find_path(
    atlas: &Atlas<'_>,
    state: StateId,
    reductions: [Option<AltId>; 2],
    lookahead: TokenId,
) -> Option<Vec<StateId>> {
    let grammar = atlas.grammar;
    let limit = if reductions.contains(&None) { usize::MAX } else { MAX_JOINT_STEPS };
    let debts: [Debt; 2] =
        reductions.map(|it| it.map(|it| (grammar.alternatives[it].rule, atlas.length(it))));
    // A node also has its cost, and whether it was reached by a step back.
    let mut frontier = Frontier::new();
    frontier.push((state, debts, 0, true), None, 0);
    while let Some(at) = frontier.pop().filter(|_| frontier.steps() < limit) {
        let (state, debts, cost, _) = *frontier.get(at);
        if !frontier.is_new((state, debts)) {
            continue;
        }
        if debts == [None, None] {
            let mut path = atlas.path_to(state);
            path.pop();
            path.extend(frontier.trail(at).iter().filter(|node| node.3).map(|node| node.0));
            return Some(path);
        }
        let mut go = |state, debts, cost, back| {
            frontier.push((state, debts, cost, back), Some(at), cost + atlas.places[state].distance);
        };
        let Some((side, rule)) = (0..2).find_map(|side| Some((side, debts[side].filter(|it| it.1 == 0)?.0)))
        else {
            for &(source, step) in atlas.places[state].sources.iter().rev() {
                go(
                    source,
                    debts.map(|debt| debt.map(|(rule, back)| (rule, back - 1))),
                    add(cost, step),
                    true,
                );
            }
            continue;
        };
        for &item in atlas.kernel(atlas.automaton.states[state].goto(rule)?) {
            let (rest, is_start) = (atlas.rest(item), grammar.is_start(item.alternative));
            let mut debts = debts;
            debts[side] = if atlas.begins_with(rest, lookahead) || is_start && lookahead == TokenId::END {
                None
            } else if !is_start && atlas.shortest.total(rest) == 0 {
                Some((grammar.alternatives[item.alternative].rule, item.dot as usize - 1))
            } else {
                continue;
            };
            go(state, debts, cost, false);
        }
    }
    None
}

/// An input, and the stack that it leaves.
type Run = (Vec<TokenId>, Vec<StateId>);

/// Runs the real table on `input`, or on every input from the shortest up, taking each action of an
/// unresolved conflict in turn, until it meets `lookahead` in `goal` with a stack that `suits`.
fn run(
    atlas: &Atlas<'_>,
    input: Option<&[TokenId]>,
    goal: StateId,
    lookahead: TokenId,
    suits: &dyn Fn(&[StateId]) -> bool,
) -> Option<Run> {
    // The tokens that may come after so many.
    let next_after = |read: usize| match input {
        Some(input) => atlas.only(*input.get(read).unwrap_or(&lookahead)),
        None => TokenSet::full(atlas.grammar.tokens.len()),
    };
    // Empty rules can pile up for ever, so a tall stack waits its turn.
    let cost = |read: usize, height: usize| match input {
        Some(input) => (2 * (input.len() - read) + height) as u32,
        None => read.max(height / 4) as u32,
    };
    let mut frontier = Frontier::new();
    for entry in 0..atlas.grammar.entries.len() {
        frontier.push((Vec::new(), vec![StateId(entry as u32)], next_after(0)), None, 0);
    }
    let mut steps = 0;
    while let Some(at) = frontier.pop() {
        let (read, stack, next) = frontier.get(at).clone();
        steps += (read.len() + stack.len()) / 16;
        if steps + frontier.steps() > MAX_RUN_STEPS {
            return None;
        }
        if !frontier.is_new((&stack, &next, input.map(|_| read.len()))) {
            continue;
        }
        let (top, at_end) = (stack[stack.len() - 1], input.map(|input| input.len() == read.len()));
        if top == goal && at_end != Some(false) && next.contains(lookahead) && suits(&stack) {
            return Some((read, stack));
        }
        for (alternative, tokens) in atlas.places[top].reductions.iter().filter(|it| it.1.intersects(&next)) {
            let (mut stack, mut next) =
                (stack[..stack.len() - atlas.length(*alternative)].to_vec(), next.clone());
            stack.push(atlas.goto(stack[stack.len() - 1], *alternative));
            next.intersect_with(tokens);
            let cost = cost(read.len(), stack.len());
            frontier.push((read.clone(), stack, next), None, cost);
        }
        for token in
            next.iter().filter(|&token| at_end != Some(true) && atlas.places[top].shifts.contains(token))
        {
            if let Some(to) = atlas.automaton.states[top].shift(token) {
                let node = (
                    [&read[..], &[token]].concat(),
                    [&stack[..], &[to]].concat(),
                    next_after(read.len() + 1),
                );
                frontier.push(node, None, cost(read.len() + 1, stack.len() + 1));
            }
        }
    }
    None
}

/// Whether the token after the lookahead always tells the two choices apart. Contexts are merged,
/// which can only add tokens, so a yes is certain.
pub fn second_token_decides(atlas: &Atlas<'_>, clash: &Clash, lookahead: TokenId) -> bool {
    let [first, second] = clash.choices.map(|choice| {
        let (mut tokens, mut seen) = (atlas.grammar.empty_token_set(), Frontier::<()>::new());
        let mut pending = vec![(clash.state, choice, choice.reduction().map_or(0, |it| atlas.length(it)))];
        while let Some((state, choice, back)) = pending.pop() {
            if !seen.is_new((state, choice, back)) {
                continue;
            }
            match choice {
                Choice::Shift => {
                    let Some(next) = atlas.automaton.states[state].shift(lookahead) else { continue };
                    tokens.union_with(&atlas.places[next].shifts);
                    atlas.places[next].reductions.iter().for_each(|(_, more)| _ = tokens.union_with(more));
                }
                Choice::Reduce(_) if back > 0 => {
                    pending.extend(atlas.places[state].sources.iter().map(|it| (it.0, choice, back - 1)));
                }
                Choice::Reduce(alternative) => {
                    let next = atlas.goto(state, alternative);
                    pending.push((next, Choice::Shift, 0));
                    for (it, _) in atlas.places[next].reductions.iter().filter(|it| it.1.contains(lookahead))
                    {
                        pending.push((next, Choice::Reduce(*it), atlas.length(*it)));
                    }
                }
            }
        }
        tokens
    });
    !first.is_empty() && !second.is_empty() && !first.intersects(&second)
}
