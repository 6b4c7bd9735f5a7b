//! LALR(1) lookaheads for any set of LR states, split or not.
//!
//! The work is one set union for each edge of the relations *reads*, *includes* and *lookback*.
//!
//! DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets", 1982.

use super::limits::{Budget, EDGE_BYTES, Exceeded};
use super::{State, StateId, position};
use crate::base::{Id, IdVec, Lists};
use crate::grammar::{AltId, Grammar, RuleId, Symbol, TokenId, TokenSet, digraph};

/// Numbers the transitions on rules, state by state.
pub(super) struct Gotos {
    /// Each state's first goto, then the number of gotos.
    firsts: Box<[usize]>,
}

impl Gotos {
    pub fn new(states: &[State]) -> Self {
        let mut firsts = vec![0];
        for (at, state) in states.iter().enumerate() {
            firsts.push(firsts[at] + state.gotos.len());
        }
        Self { firsts: firsts.into() }
    }

    pub fn count(&self) -> usize {
        self.firsts[self.firsts.len() - 1]
    }

    pub fn first(&self, state: StateId) -> usize {
        self.firsts[state.index()]
    }

    pub fn find(&self, states: &[State], state: StateId, rule: RuleId) -> usize {
        let at = position(&states[state.index()].gotos, rule);
        self.firsts[state.index()] + at.expect("the rule follows a dot in this state")
    }
}

/// For each alternative, where the symbols that can all be empty begin.
pub(super) fn nullable_tails(grammar: &Grammar, nullable: &IdVec<RuleId, bool>) -> IdVec<AltId, usize> {
    let solid = |symbol: &Symbol| !symbol.can_be_empty(nullable);
    grammar.alternatives.iter().map(|it| it.symbols.iter().rposition(solid).map_or(0, |at| at + 1)).collect()
}

/// The paper's Read: for each goto, the tokens that can be shifted next with nothing popped.
pub(super) fn read_sets(
    grammar: &Grammar,
    states: &[State],
    nullable: &IdVec<RuleId, bool>,
) -> Vec<TokenSet> {
    // The set depends only on where the goto leads, and there are far fewer states than gotos.
    let (mut sets, mut reads) = (Vec::with_capacity(states.len()), Lists::default());
    let mut is_target: IdVec<StateId, bool> = vec![false; states.len()].into();
    states.iter().flat_map(|state| &state.gotos).for_each(|&(_, target)| is_target[target] = true);
    for (state, &is_target) in states.iter().zip(is_target.iter()) {
        let mut set = grammar.empty_token_set();
        if is_target {
            state.shifts.iter().for_each(|&(token, _)| _ = set.insert(token));
        }
        if state.reductions.iter().any(|&(alternative, _)| grammar.is_start(alternative)) {
            set.insert(TokenId::END);
        }
        sets.push(set);
        for &(rule, target) in &state.gotos {
            if nullable[rule] {
                reads.push(target.0);
            }
        }
        reads.close();
    }
    digraph::close(&mut sets, &reads);
    states.iter().flat_map(|state| &state.gotos).map(|(_, target)| sets[target.index()].clone()).collect()
}

/// Follows each alternative of each goto's rule from the goto's state, in the order of the gotos.
/// `visit` gets the goto, the alternative, and the state at each place of the dot.
pub(super) fn walk_alternatives(
    grammar: &Grammar,
    states: &[State],
    mut visit: impl FnMut(usize, AltId, &[StateId]),
) {
    let longest = grammar.alternatives.iter().map(|it| it.symbols.len()).max().unwrap_or(0);
    let mut path: Box<[StateId]> = vec![StateId(0); longest + 1].into();
    // Most steps are first steps over a token, so those are looked up directly.
    let mut shifts: Box<[StateId]> = vec![StateId(0); grammar.tokens.len()].into();
    let mut goto = 0;
    for (id, state) in states.iter().enumerate().filter(|(_, state)| !state.gotos.is_empty()) {
        path[0] = StateId::new(id);
        for &(token, target) in &state.shifts {
            shifts[token.index()] = target;
        }
        for &(rule, _) in &state.gotos {
            for &alternative in &grammar.rules[rule].alternatives {
                let (symbols, mut dot) = (grammar.alternatives[alternative].symbols.as_slice(), 0);
                while dot < symbols.len() {
                    path[dot + 1] = match symbols[dot] {
                        Symbol::Token(token) if dot == 0 => shifts[token.index()],
                        symbol => states[path[dot].index()].after(symbol).expect("it follows a dot"),
                    };
                    dot += 1;
                }
                visit(goto, alternative, &path[..dot + 1]);
            }
            goto += 1;
        }
    }
}

/// The paper's Follow: for each goto, the tokens that can come after its rule there.
/// `lookback` is told the state in which each alternative of each goto ends.
pub(super) fn follow_sets(
    grammar: &Grammar,
    states: &[State],
    gotos: &Gotos,
    mut lookback: impl FnMut(AltId, StateId),
) -> Vec<TokenSet> {
    let nullable = grammar.nullable();
    let tails = nullable_tails(grammar, &nullable);
    let mut includes = Vec::new();
    walk_alternatives(grammar, states, |goto, alternative, path| {
        let symbols = grammar.alternatives[alternative].symbols.as_slice();
        let mut dot = symbols.len();
        lookback(alternative, path[dot]);
        while dot > 0
            && dot >= tails[alternative]
            && let Symbol::Rule(rule) = symbols[dot - 1]
        {
            dot -= 1;
            includes.push((gotos.find(states, path[dot], rule) as u32, goto as u32));
        }
    });
    let mut sets = read_sets(grammar, states, &nullable);
    digraph::close(&mut sets, &Lists::from_pairs(gotos.count(), &includes));
    sets
}

/// Fills in the reductions' lookaheads, and returns each goto's Follow.
pub(super) fn add_lookaheads(
    grammar: &Grammar,
    states: &mut [State],
    budget: &mut Budget,
) -> Result<Vec<TokenSet>, Exceeded> {
    let gotos = Gotos::new(states);
    budget.reserve_sets(gotos.count())?;
    budget.temporarily(|budget| charge(grammar, states, budget))?;
    let mut lookbacks = Vec::new();
    let follows = follow_sets(grammar, states, &gotos, |alternative, end| {
        let at = position(&states[end.index()].reductions, alternative);
        lookbacks.push((end, at.expect("the alternative ends in this state") as u32));
    });
    let rules: Vec<RuleId> = states.iter().flat_map(|state| &state.gotos).map(|&(rule, _)| rule).collect();
    let mut rest = lookbacks.as_slice();
    for (&rule, follow) in rules.iter().zip(&follows) {
        let own;
        (own, rest) = rest.split_at(grammar.rules[rule].alternatives.len());
        for &(state, at) in own {
            states[state.index()].reductions.as_mut_slice()[at as usize].1.union_with(follow);
        }
    }
    Ok(follows)
}

/// The cost is known beforehand, so a hopeless grammar is refused before any of it is paid.
fn charge(grammar: &Grammar, states: &[State], budget: &mut Budget) -> Result<(), Exceeded> {
    let tails = nullable_tails(grammar, &grammar.nullable());
    let mut costs: IdVec<RuleId, (usize, usize)> = vec![(0, 0); grammar.rules.len()].into();
    for (id, alternative) in grammar.alternatives.pairs() {
        let (steps, edges) = &mut costs[alternative.rule];
        *steps += alternative.symbols.len();
        let includes = alternative.symbols[tails[id].saturating_sub(1)..].iter();
        *edges += 1 + includes.filter(|symbol| matches!(symbol, Symbol::Rule(_))).count();
    }
    for state in states {
        let (mut steps, mut edges) = (0, 0);
        for &(rule, _) in &state.gotos {
            steps += costs[rule].0;
            edges += costs[rule].1;
        }
        budget.spend(steps + edges * budget.set_steps)?;
        budget.reserve(edges, EDGE_BYTES)?;
        budget.reserve_sets(1)?;
    }
    Ok(())
}
