//! The shortest input that reaches a conflict, and what each of its two actions would lead to.
//!
//! As in Menhir's `--explain`, the stack must be one on which the lookahead can really follow the
//! reductions; the shortest way to the state is often not. It is found by A* backwards from the
//! conflict, among at most one node for each state and pair of items.

use super::Tree;
use super::atlas::Atlas;
use super::clash::{Choice, Clash};
use super::frontier::Frontier;
use super::run::run;
use super::shortest::add;
use super::stack::Stack;
use crate::automaton::StateId;
use crate::grammar::{AltId, RuleId, Symbol, TokenId};

/// For the search for one stack that suits two reductions. One reduction alone needs no limit.
const MAX_JOINT_STEPS: usize = 50_000;
/// How many of a cause's conflicts are tried for its example, and how many of one clash's.
const MAX_TRIED: usize = 12;
const MAX_TRIED_TOKENS: usize = 3;

pub struct Example<'a> {
    pub clash: &'a Clash,
    pub lookahead: TokenId,
    /// `None` if it is too long to spell out.
    pub input: Option<Vec<TokenId>>,
    /// Whether the parser, obeying precedence, is known to get here on `input`.
    pub confirmed: bool,
    /// Whether one stack suits both choices. If not, only the method has brought them together.
    joint: bool,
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
    let cells = clashes
        .iter()
        .flat_map(|clash| clash.tokens.iter().take(MAX_TRIED_TOKENS).map(move |token| (clash, token)));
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
    if !best.confirmed {
        best.find_real_input(atlas);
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
        // A table that lacks no move reads every beginning of a sentence.
        let is_certain = !atlas.settles && paths.iter().any(Option::is_some);
        let confirmed = input.as_ref().is_some_and(|input| {
            is_certain || run(atlas, Some(input), clash.state, lookahead, &|stack| stack == path).is_some()
        });
        Self { clash, lookahead, input, confirmed, joint, paths }
    }

    /// Replaces the input with one that the table lets through, if a short search finds one.
    fn find_real_input(&mut self, atlas: &Atlas<'_>) {
        let Self { clash, lookahead, joint, .. } = *self;
        let suits = |path: &[StateId]| {
            !joint || clash.choices.iter().all(|&choice| reading(atlas, path, choice, lookahead).is_some())
        };
        let Some(found) = run(atlas, None, clash.state, lookahead, &suits) else { return };
        (self.input, self.confirmed) = (Some(found.read), true);
        if joint {
            self.paths = [Some(found.stack.clone()), Some(found.stack)];
        }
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
    stack.finish(Some(&atlas.shortest.beginnings(&atlas.grammar.token_set_of(lookahead), true)))
}

/// The lookahead has yet to be seen to follow this rule.
#[derive(Clone, Copy, PartialEq, Hash)]
struct Debt {
    rule: RuleId,
    /// How many states further back the rule began.
    back: usize,
}

#[derive(Clone, Copy)]
struct Node {
    state: StateId,
    debts: [Option<Debt>; 2],
    cost: u32,
    /// Whether `state` is one further down the stack than that of the node before.
    stepped_back: bool,
}

/// The cheapest stack with `state` on top, on which `lookahead` can follow each of `reductions`.
fn find_path(
    atlas: &Atlas<'_>,
    state: StateId,
    reductions: [Option<AltId>; 2],
    lookahead: TokenId,
) -> Option<Vec<StateId>> {
    let grammar = atlas.grammar;
    let limit = if reductions.contains(&None) { usize::MAX } else { MAX_JOINT_STEPS };
    let debt = |alternative: AltId, back| Debt { rule: grammar.alternatives[alternative].rule, back };
    let debts = reductions.map(|reduction| reduction.map(|it| debt(it, atlas.length(it))));
    let mut frontier = Frontier::new();
    frontier.push(Node { state, debts, cost: 0, stepped_back: true }, None, 0);
    while let Some(at) = frontier.pop().filter(|_| frontier.steps() < limit) {
        let Node { state, debts, cost, .. } = *frontier.get(at);
        if !frontier.is_new((state, debts)) {
            continue;
        }
        if debts == [None, None] {
            let mut path = atlas.path_to(state);
            path.pop();
            path.extend(frontier.trail(at).iter().filter(|node| node.stepped_back).map(|node| node.state));
            return Some(path);
        }
        let mut go =
            |node: Node| frontier.push(node, Some(at), node.cost + atlas.places[node.state].distance);
        let due = (0..2).find_map(|side| Some((side, debts[side].filter(|debt| debt.back == 0)?)));
        let Some((side, Debt { rule, .. })) = due else {
            let debts = debts.map(|debt| debt.map(|debt| Debt { back: debt.back - 1, ..debt }));
            for &(source, step) in atlas.places[state].sources.iter().rev() {
                go(Node { state: source, debts, cost: add(cost, step), stepped_back: true });
            }
            continue;
        };
        for &item in atlas.kernel(atlas.automaton.states[state].goto(rule)?) {
            let is_start = grammar.is_start(item.alternative);
            let is_paid =
                atlas.begins_with(item.rest(grammar), lookahead) || is_start && lookahead == TokenId::END;
            let mut debts = debts;
            debts[side] = if is_paid {
                None
            } else if !is_start && atlas.shortest.rest(item) == 0 {
                Some(debt(item.alternative, item.dot as usize - 1))
            } else {
                continue;
            };
            go(Node { state, debts, cost, stepped_back: false });
        }
    }
    None
}
