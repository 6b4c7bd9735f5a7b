//! Sorts a grammar's conflicts by their causes: a union-find joins those that share a clue.

use super::atlas::Atlas;
use super::keys::{KeySet, fingerprint};
use super::{Case, Kind};
use crate::automaton::{self, StateId};
use crate::base::{BitSet, FastMap, IdVec, Method, order};
use crate::conflicts::{self, Action, Conflict};
use crate::grammar::{AltId, RuleId, Symbol, TokenId, TokenSet};
use crate::source::Span;

/// In a cell with more actions, only this many are each compared with all the later ones.
const MAX_COMPARED: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Choice {
    /// Or accept, on `$`.
    Shift,
    Reduce(AltId),
}

impl Choice {
    pub fn reduction(self) -> Option<AltId> {
        match self {
            Self::Shift => None,
            Self::Reduce(alternative) => Some(alternative),
        }
    }
}

/// What can be told about a conflict before any search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// IELR(1) does not have it.
    Method,
    /// An alternative that ends with this rule meets one that begins with it: `E "+" E • "*" E`.
    Operators(RuleId),
    Other,
}

/// Two actions that compete in one state. The second is a reduction.
#[derive(Clone, Debug)]
pub struct Clash {
    pub state: StateId,
    pub choices: [Choice; 2],
    pub tokens: TokenSet,
    pub shape: Shape,
}

impl Clash {
    pub fn kind(&self) -> Kind {
        kind_of(self.choices)
    }

    /// The first of the reductions.
    pub fn reduced(&self) -> AltId {
        self.reductions().next().expect("a clash has a reduction")
    }

    pub fn reductions(&self) -> impl Iterator<Item = AltId> {
        self.choices.into_iter().filter_map(Choice::reduction)
    }
}

pub fn kind_of(choices: [Choice; 2]) -> Kind {
    if choices[0] == Choice::Shift { Kind::ShiftReduce } else { Kind::ReduceReduce }
}

/// The pairs of actions that compete in a cell.
pub fn rivals(conflict: &Conflict) -> Vec<[Choice; 2]> {
    let choice = |action: &Action| match *action {
        Action::Shift(_) | Action::Accept => Some(Choice::Shift),
        Action::Reduce(alternative) => Some(Choice::Reduce(alternative)),
        Action::Error => None,
    };
    let choices: Vec<Choice> = conflict.actions.iter().filter_map(choice).collect();
    let mut pairs = Vec::new();
    for (at, &first) in choices.iter().enumerate().take(MAX_COMPARED) {
        pairs.extend(choices[at + 1..].iter().map(|&second| [first, second]));
    }
    pairs
}

/// Clashes that share a clue share a cause.
#[derive(Hash)]
enum Clue {
    Method,
    Operand(RuleId),
    Operator(TokenId),
    /// A written alternative that could be reduced.
    Written(Span),
    /// A rule that could end before a token that could also be shifted.
    Follower(RuleId, TokenId),
    Rules(RuleId, RuleId),
    Cell(StateId, TokenId),
}

/// One list for each cause, the largest first. In each, the states nearest the start come first.
pub fn groups(case: Case<'_>, atlas: &Atlas<'_>) -> Vec<Vec<Clash>> {
    let clashes = clashes(case, atlas);
    let mut leaders: Vec<usize> = (0..clashes.len()).collect();
    let mut first_with: FastMap<u64, usize> = FastMap::default();
    for (index, clash) in clashes.iter().enumerate() {
        for clue in clues(atlas, clash) {
            let other = *first_with.entry(fingerprint((clash.kind(), clue))).or_insert(index);
            let (a, b) = (leader(&mut leaders, index), leader(&mut leaders, other));
            leaders[a.max(b)] = a.min(b);
        }
    }
    let mut groups = vec![Vec::new(); clashes.len()];
    let nearest_first = order(clashes.iter().map(|clash| atlas.places[clash.state].distance.into()));
    for index in nearest_first {
        groups[leader(&mut leaders, index)].push(clashes[index].clone());
    }
    groups.retain(|group| !group.is_empty());
    let size = |group: &Vec<Clash>| group.iter().map(|clash| clash.tokens.len()).sum::<usize>();
    let largest_first = order(groups.iter().map(|group| !size(group) as u64));
    largest_first.into_iter().map(|index| std::mem::take(&mut groups[index])).collect()
}

fn leader(leaders: &mut [usize], mut index: usize) -> usize {
    while leaders[index] != index {
        leaders[index] = leaders[leaders[index]];
        index = leaders[index];
    }
    index
}

fn clues(atlas: &Atlas<'_>, clash: &Clash) -> Vec<Clue> {
    let mut clues = Vec::new();
    match clash.shape {
        Shape::Method => clues.push(Clue::Method),
        Shape::Operators(operand) => {
            clues.push(Clue::Operand(operand));
            clues.extend(clash.tokens.iter().map(Clue::Operator));
        }
        Shape::Other => {
            let reduced: Vec<_> = clash.reductions().map(|it| &atlas.grammar.alternatives[it]).collect();
            clues.extend(reduced.iter().map(|alternative| Clue::Written(alternative.span)));
            clues.extend(clash.tokens.iter().map(|token| Clue::Cell(clash.state, token)));
            match reduced[..] {
                [a] => clues.extend(clash.tokens.iter().map(|token| Clue::Follower(a.rule, token))),
                [a, b] if a.rule != b.rule => clues.push(Clue::Rules(a.rule.min(b.rule), a.rule.max(b.rule))),
                _ => {}
            }
        }
    }
    clues
}

fn clashes(case: Case<'_>, atlas: &Atlas<'_>) -> Vec<Clash> {
    let under_ielr = conflicts_under_ielr(case);
    let mut clashes: Vec<Clash> = Vec::new();
    let mut known: FastMap<u64, usize> = FastMap::default();
    let mut families: Families = vec![None; case.grammar.rules.len()].into();
    for conflict in &case.actions.conflicts {
        let Conflict { state, token, .. } = *conflict;
        let core = case.automaton.states[state].core;
        for choices in rivals(conflict) {
            let shape = match (&under_ielr, choices) {
                (Some(kept), _) if !kept.contains((core, token, choices)) => Shape::Method,
                (_, [Choice::Shift, Choice::Reduce(reduced)]) => {
                    operand(atlas, &mut families, state, token, reduced)
                        .map_or(Shape::Other, Shape::Operators)
                }
                _ => Shape::Other,
            };
            let at = *known.entry(fingerprint((state, choices, shape))).or_insert(clashes.len());
            if at == clashes.len() {
                clashes.push(Clash { state, choices, tokens: case.grammar.empty_token_set(), shape });
            }
            clashes[at].tokens.insert(token);
        }
    }
    clashes
}

/// The conflicts that the best method leaves, if it could do better than the one in use.
fn conflicts_under_ielr(case: Case<'_>) -> Option<KeySet> {
    match case.automaton.method {
        Method::Lr0 | Method::Slr => {}
        // Merging states never causes a shift/reduce conflict.
        Method::Lalr if case.actions.reduce_reduce > 0 => {}
        Method::Lalr | Method::Ielr | Method::Lr1 => return None,
    }
    let ielr = automaton::build(case.grammar, Method::Ielr).ok()?;
    let mut kept = KeySet::default();
    for conflict in conflicts::resolve(case.grammar, &ielr).conflicts {
        for choices in rivals(&conflict) {
            kept.insert((ielr.states[conflict.state].core, conflict.token, choices));
        }
    }
    Some(kept)
}

/// Each rule's [`family`], once it is needed.
type Families = IdVec<RuleId, Option<BitSet<RuleId>>>;

/// The rule between two operators, if that is what this shift/reduce conflict is about.
fn operand(
    atlas: &Atlas<'_>,
    families: &mut Families,
    state: StateId,
    token: TokenId,
    reduced: AltId,
) -> Option<RuleId> {
    let alternatives = &atlas.grammar.alternatives;
    let [_, .., Symbol::Rule(operand)] = alternatives[reduced].symbols[..] else { return None };
    let family = families[operand].get_or_insert_with(|| family(atlas, operand));
    let is_operation = |alternative: AltId| family.contains(alternatives[alternative].rule);
    let mut continuing =
        atlas.kernel(state).iter().filter(|item| item.dot == 1 && is_operation(item.alternative));
    (is_operation(reduced) && continuing.any(|&item| atlas.begins_with(item.rest(atlas.grammar), token)))
        .then_some(operand)
}

/// `rule`, and the rules that it can be with nothing around them.
fn family(atlas: &Atlas<'_>, rule: RuleId) -> BitSet<RuleId> {
    let (mut family, mut pending) = (BitSet::new(atlas.grammar.rules.len()), vec![rule]);
    while let Some(rule) = pending.pop() {
        if family.insert(rule) {
            for &alternative in &atlas.grammar.rules[rule].alternatives {
                if let [Symbol::Rule(only)] = atlas.grammar.alternatives[alternative].symbols[..] {
                    pending.push(only);
                }
            }
        }
    }
    family
}
