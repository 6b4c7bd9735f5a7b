//! The constructions as textbooks give them, sharing no code with the real ones. LALR merges the
//! canonical states.

use std::collections::{BTreeMap, BTreeSet};

use lrgen::__stages::automaton::Item;
use lrgen::__stages::grammar::{AltId, Associativity, Grammar, Preference, RuleId, Symbol, TokenId};
use lrgen::Method;

pub type Tokens = BTreeSet<TokenId>;
pub type ItemSet = BTreeMap<Item, Tokens>;

pub struct Naive {
    /// The entry states come first.
    pub states: Vec<ItemSet>,
    pub transitions: Vec<BTreeMap<Symbol, usize>>,
}

/// For each rule, its FIRST, with `None` for the empty string.
type First = BTreeMap<RuleId, BTreeSet<Option<TokenId>>>;

fn first_of(first: &First, symbols: &[Symbol]) -> BTreeSet<Option<TokenId>> {
    let mut set = BTreeSet::from([None]);
    for symbol in symbols {
        if !set.remove(&None) {
            break;
        }
        match symbol {
            Symbol::Token(token) => _ = set.insert(Some(*token)),
            Symbol::Rule(rule) => set.extend(first.get(rule).into_iter().flatten()),
        }
    }
    set
}

fn fixpoint<T: Clone + PartialEq>(mut value: T, step: impl Fn(&T, &mut T)) -> T {
    loop {
        let before = value.clone();
        step(&before, &mut value);
        if value == before {
            return value;
        }
    }
}

fn first(grammar: &Grammar) -> First {
    fixpoint(First::new(), |old, new| {
        for alternative in grammar.alternatives.iter() {
            new.entry(alternative.rule).or_default().extend(first_of(old, &alternative.symbols));
        }
    })
}

fn rest(grammar: &Grammar, item: Item) -> &[Symbol] {
    &grammar.alternatives[item.alternative].symbols[item.dot as usize..]
}

fn close(grammar: &Grammar, first: &First, kernel: ItemSet) -> ItemSet {
    fixpoint(kernel, |old, new| {
        for (&item, lookaheads) in old {
            let [Symbol::Rule(rule), after @ ..] = rest(grammar, item) else { continue };
            let next = first_of(first, after);
            for &alternative in &grammar.rules[*rule].alternatives {
                let set = new.entry(Item { alternative, dot: 0 }).or_default();
                set.extend(next.iter().flatten());
                if next.contains(&None) {
                    set.extend(lookaheads);
                }
            }
        }
    })
}

impl Naive {
    pub fn canonical(grammar: &Grammar) -> Self {
        let first = first(grammar);
        let start = |alternative| ItemSet::from([(Item { alternative, dot: 0 }, [TokenId::END].into())]);
        let mut kernels: Vec<ItemSet> = grammar.entries.iter().map(|entry| start(entry.start)).collect();
        let mut numbers = BTreeMap::new();
        let mut naive = Self { states: Vec::new(), transitions: Vec::new() };
        while let Some(kernel) = kernels.get(naive.states.len()) {
            let state = close(grammar, &first, kernel.clone());
            let mut moved = BTreeMap::<Symbol, ItemSet>::new();
            for (&item, lookaheads) in &state {
                if let Some(&symbol) = rest(grammar, item).first() {
                    moved
                        .entry(symbol)
                        .or_default()
                        .insert(Item { dot: item.dot + 1, ..item }, lookaheads.clone());
                }
            }
            let number = |(symbol, kernel): (Symbol, ItemSet)| {
                let number = numbers.entry(kernel.clone()).or_insert_with(|| {
                    kernels.push(kernel);
                    kernels.len() - 1
                });
                (symbol, *number)
            };
            naive.transitions.push(moved.into_iter().map(number).collect());
            naive.states.push(state);
        }
        naive
    }

    /// Turns the canonical automaton into that of `method`.
    pub fn weaken(&self, grammar: &Grammar, method: Method) -> Self {
        let mut cores = BTreeMap::new();
        let mut number = |state: &ItemSet| {
            let next = cores.len();
            *cores.entry(state.keys().copied().collect::<Vec<_>>()).or_insert(next)
        };
        let numbers: Vec<usize> = match method {
            Method::Lr1 => (0..self.states.len()).collect(),
            _ => self.states.iter().map(&mut number).collect(),
        };
        let count = numbers.iter().max().unwrap() + 1;
        let mut merged =
            Self { states: vec![ItemSet::new(); count], transitions: vec![BTreeMap::new(); count] };
        // A rule's FOLLOW is every lookahead that its items ever have.
        let mut follow = BTreeMap::<RuleId, Tokens>::new();
        for (old, &new) in numbers.iter().enumerate() {
            for (&item, lookaheads) in &self.states[old] {
                merged.states[new].entry(item).or_default().extend(lookaheads);
                follow.entry(grammar.alternatives[item.alternative].rule).or_default().extend(lookaheads);
            }
            merged.transitions[new] =
                self.transitions[old].iter().map(|(&on, &to)| (on, numbers[to])).collect();
        }
        for (item, lookaheads) in merged.states.iter_mut().flatten() {
            match method {
                Method::Lr0 if !grammar.is_start(item.alternative) => lookaheads.extend(grammar.tokens.ids()),
                Method::Slr => lookaheads.extend(&follow[&grammar.alternatives[item.alternative].rule]),
                _ => {}
            }
        }
        merged
    }

    /// What is left in a cell once the grammar has had its say. The parser takes the first.
    pub fn cell(&self, grammar: &Grammar, state: usize, token: TokenId) -> Vec<Move> {
        let complete = self.states[state].iter().filter(|(item, _)| rest(grammar, **item).is_empty());
        let (accepts, reductions): (Vec<AltId>, Vec<AltId>) = complete
            .filter(|(_, lookaheads)| lookaheads.contains(&token))
            .map(|(item, _)| item.alternative)
            .partition(|&alternative| grammar.is_start(alternative));
        let shift = self.transitions[state].get(&Symbol::Token(token)).map(|&target| Move::Shift(target));
        let mut shift = shift.or(accepts.first().map(|_| Move::Accept));

        let (mut error, mut kept) = (None, Vec::new());
        for alternative in reductions {
            let levels = grammar.tokens[token].precedence.zip(grammar.alternatives[alternative].precedence);
            if let (Some(_), Some((ahead, own))) = (shift, levels) {
                match grammar.levels[own].associativity {
                    _ if ahead > own => continue,
                    _ if ahead < own => shift = None,
                    Associativity::Left => shift = None,
                    Associativity::Right => continue,
                    Associativity::Nonassoc => {
                        (shift, error) = (None, Some(Move::Error));
                        continue;
                    }
                    Associativity::Unspecified => {}
                }
            }
            kept.push(alternative);
        }
        let marked = |it: &AltId, mark| grammar.alternatives[*it].preference == Some(mark);
        if kept.iter().any(|it| marked(it, Preference::Reduce)) {
            kept.retain(|it| marked(it, Preference::Reduce));
            shift = None;
        }
        kept.retain(|it| shift.is_none() || !marked(it, Preference::Shift));
        if error.is_some() && kept.len() == 1 {
            kept.clear();
        }
        error.into_iter().chain(shift).chain(kept.into_iter().map(Move::Reduce)).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Shift(usize),
    Reduce(AltId),
    Accept,
    Error,
}
