//! The syntax errors that have no `%on_error`: each LR(0) state with the tokens that are errors there.
//!
//! Every example is run on the parser, so none is wrong. They come first from all inputs in order of
//! length, until a budget of steps is spent, and then from the cheapest path to each transition of
//! the automaton (Dijkstra's algorithm). That reaches the deep states of a large grammar, but may
//! miss a situation that needs a particular derivation. Finding all takes the far costlier method
//! of Pottier, "Reachability and error diagnosis in LR(1) parsers" (2016).

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap, HashSet, VecDeque};
use std::io::{self, Write};

use lrgen::__stages::automaton::{Automaton, CoreId, StateId};
use lrgen::__stages::base::{Id, IdVec, count};
use lrgen::__stages::grammar::{Grammar, RuleId, Symbol, TokenId};
use lrgen::__stages::tables::{self, Situations, Tuned, Walk};
use serde_json::{Value, json};

use crate::load::{self, Loaded, Tables};
use crate::shell::{Outcome, Output, with_progress};

/// In tokens tried, for each of the two sources of examples.
const EXHAUSTIVE_STEPS: usize = 300_000;
const TRANSITION_STEPS: usize = 5_000_000;
const MAX_ENDINGS: usize = 8;
const MAX_EXAMPLE_LENGTH: usize = 200;

pub struct Unhandled<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    groups: Vec<Group>,
}

/// A start of an input and a state, with the tokens for which that is the shortest example.
type Group = ((Vec<TokenId>, CoreId), Vec<TokenId>);

/// Reports the faults of the grammar's `%on_error`s and, if `list`, finds the errors that have none.
pub fn review<'a>(loaded: &'a Loaded, tables: &'a Tables, list: bool) -> (Option<Unhandled<'a>>, Outcome) {
    let (language, grammar, automaton) = (&loaded.language, loaded.grammar(), &tables.automaton);
    if language.on_errors.is_empty() && !list {
        return (None, Ok(()));
    }
    let tuned =
        tables::tune(grammar, automaton, &tables.actions, &vec![false; grammar.alternatives.len()].into());
    let mut handled = Situations::new();
    let outcome = load::stage(&loaded.sources, |diagnostics| {
        handled = tables::situations(language, automaton, &tuned, diagnostics);
        Ok(())
    });
    let find = || Unhandled::find(grammar, automaton, &tuned, &handled);
    (list.then(|| with_progress("looking for examples of errors", find)), outcome)
}

struct Search<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    tuned: &'a Tuned,
    tokens: Vec<TokenId>,
    /// For each situation, the tokens before the wrong one.
    examples: BTreeMap<(CoreId, TokenId), Vec<TokenId>>,
}

impl<'a> Search<'a> {
    /// Notes the errors after `prefix`, which gave `walk`, and hands on the tokens that can come.
    fn try_tokens(&mut self, walk: &Walk<'a>, prefix: &[TokenId], mut fits: impl FnMut(TokenId, Walk<'a>)) {
        for &token in &self.tokens {
            match walk.read(token) {
                Ok(next) if token != TokenId::END => fits(token, next),
                Err((read_as, Some(state))) if read_as == token => {
                    let key = (self.automaton.states[state].core, token);
                    if self.examples.get(&key).is_none_or(|known| prefix.len() < known.len()) {
                        self.examples.insert(key, prefix.to_vec());
                    }
                }
                _ => {}
            }
        }
    }

    /// Returns whether that was every stack there is.
    fn try_all_short_inputs(&mut self) -> bool {
        let start = |entry| (Walk::new(self.grammar, self.tuned, entry), Vec::new());
        let mut queue: VecDeque<_> = (0..self.grammar.entries.len()).map(start).collect();
        let mut seen = HashSet::new();
        for _ in 0..EXHAUSTIVE_STEPS / self.tokens.len() {
            let Some((walk, prefix)) = queue.pop_front() else { return true };
            self.try_tokens(&walk, &prefix, |token, next| {
                if prefix.len() < MAX_EXAMPLE_LENGTH && seen.insert(next.stack().to_vec()) {
                    queue.push_back((next, [&prefix[..], &[token]].concat()));
                }
            });
        }
        false
    }

    fn try_each_transition(&mut self) {
        let yields = Yields::new(self.grammar);
        let mut reached: IdVec<StateId, bool> = vec![false; self.automaton.states.len()].into();
        let starts =
            (0..self.grammar.entries.len()).map(|entry| Reverse((0, Vec::new(), StateId::new(entry), entry)));
        let (mut queue, mut steps): (BinaryHeap<_>, usize) = (starts.collect(), 0);
        while let Some(Reverse((_, prefix, state, entry))) = queue.pop() {
            let is_new = !reached[state];
            if !is_new && steps > TRANSITION_STEPS {
                continue;
            }
            // Settled conflicts may refuse a sentence of the grammar.
            let start = Walk::new(self.grammar, self.tuned, entry);
            let Ok(walk) = prefix.iter().try_fold(start, |walk, &token| walk.read(token)) else { continue };
            self.try_tokens(&walk, &prefix, |_, _| {});
            steps += self.tokens.len();
            reached[state] = true;
            let state = &self.automaton.states[state];
            let shifts = state.shifts.iter().map(|&(token, to)| (Symbol::Token(token), to));
            let moves = shifts.chain(state.gotos.iter().map(|&(rule, to)| (Symbol::Rule(rule), to)));
            // A token leaves the same state on top wherever it is shifted; a rule's goto may not.
            for (symbol, to) in
                moves.filter(|&(symbol, to)| is_new && (!reached[to] || matches!(symbol, Symbol::Rule(_))))
            {
                let longer = yields.all_of(symbol).into_iter().map(|tokens| [&prefix[..], &tokens].concat());
                let longer = longer.filter(|longer| longer.len() <= MAX_EXAMPLE_LENGTH);
                queue.extend(longer.map(|longer| Reverse((longer.len(), longer, to, entry))));
            }
        }
    }
}

/// Each rule's shortest sentences that end in different tokens, shortest first. Whether the parser
/// reduces a rule on a wrong token, and so reaches the state after it, depends on how it ends.
struct Yields<'a> {
    grammar: &'a Grammar,
    rules: IdVec<RuleId, Vec<Vec<TokenId>>>,
}

impl<'a> Yields<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let (mut yields, mut changed) =
            (Self { grammar, rules: vec![Vec::new(); grammar.rules.len()].into() }, true);
        while std::mem::take(&mut changed) {
            // Rules are mostly written before those that they use.
            for alternative in grammar.alternatives.iter().rev() {
                for sentence in yields.sentences(&alternative.symbols) {
                    changed |= Self::add(&mut yields.rules[alternative.rule], sentence);
                }
            }
        }
        yields
    }

    /// The shortest for all but the last symbol, with each ending of that.
    fn sentences(&self, symbols: &[Symbol]) -> Vec<Vec<TokenId>> {
        let Some((&last, before)) = symbols.split_last() else { return vec![Vec::new()] };
        let parts: Option<Vec<_>> = before.iter().map(|&it| self.all_of(it).into_iter().next()).collect();
        let Some(start) = parts.map(|parts| parts.concat()) else { return Vec::new() };
        self.all_of(last).into_iter().map(|end| [&start[..], &end].concat()).collect()
    }

    /// Returns whether `sentence` is kept.
    fn add(known: &mut Vec<Vec<TokenId>>, sentence: Vec<TokenId>) -> bool {
        let place = known.partition_point(|other| other.len() <= sentence.len());
        let ends_alike = |other: &Vec<TokenId>| other.last() == sentence.last();
        if place == MAX_ENDINGS
            || sentence.len() > MAX_EXAMPLE_LENGTH
            || known[..place].iter().any(ends_alike)
        {
            return false;
        }
        known.retain(|other| !ends_alike(other));
        known.insert(place, sentence);
        known.truncate(MAX_ENDINGS);
        true
    }

    fn all_of(&self, symbol: Symbol) -> Vec<Vec<TokenId>> {
        match symbol {
            Symbol::Token(token) if Some(token) == self.grammar.error_token => Vec::new(),
            Symbol::Token(token) => vec![vec![token]],
            Symbol::Rule(rule) => self.rules[rule].clone(),
        }
    }
}

impl<'a> Unhandled<'a> {
    fn find(grammar: &'a Grammar, automaton: &'a Automaton, tuned: &Tuned, handled: &Situations) -> Self {
        let tokens = grammar.tokens.ids().skip(1).chain([TokenId::END]);
        let tokens = tokens.filter(|&token| Some(token) != grammar.error_token).collect();
        let mut search = Search { grammar, automaton, tuned, tokens, examples: BTreeMap::new() };
        if !search.try_all_short_inputs() {
            search.try_each_transition();
        }
        let mut groups: BTreeMap<_, Vec<TokenId>> = BTreeMap::new();
        for ((core, token), prefix) in
            search.examples.into_iter().filter(|(key, _)| !handled.contains_key(key))
        {
            groups.entry((prefix, core)).or_default().push(token);
        }
        let mut groups: Vec<_> = groups.into_iter().collect();
        groups.sort_by_key(|((prefix, _), _)| prefix.len());
        groups.iter_mut().for_each(|(_, tokens)| tokens.sort_by_key(|&token| token == TokenId::END));
        Self { grammar, automaton, groups }
    }

    fn names(&self, tokens: &[TokenId]) -> Vec<&str> {
        tokens.iter().map(|&token| self.grammar.tokens[token].name.as_str()).collect()
    }

    fn items(&self, core: CoreId) -> impl Iterator<Item = String> {
        self.automaton.kernels[core]
            .iter()
            .map(|item| self.grammar.show(item.alternative, Some(item.dot as usize)))
    }

    /// As lines to paste into the grammar.
    pub fn write(&self, out: &mut Output) -> io::Result<()> {
        const MAX_ITEMS: usize = 4;
        for ((prefix, core), tokens) in &self.groups {
            let kernel = self.automaton.kernels[*core].len();
            for item in self.items(*core).take(MAX_ITEMS) {
                writeln!(out, "// {item}")?;
            }
            if kernel > MAX_ITEMS {
                writeln!(out, "// and {}", count(kernel - MAX_ITEMS, "more item"))?;
            }
            let wrong = self.names(tokens).join(" | ");
            let wrong = if tokens.len() > 1 { format!("({wrong})") } else { wrong };
            let example: String = self.names(prefix).iter().map(|name| format!("{name} ")).collect();
            writeln!(out, "%on_error {example}{wrong} => \"…\";\n")?;
        }
        let situations = self.groups.iter().map(|(_, tokens)| tokens.len()).sum();
        writeln!(out, "// {} without `%on_error`", count(situations, "error situation"))
    }

    pub fn to_json(&self) -> Value {
        let group = |((prefix, core), tokens): &Group| json!({"after": self.names(prefix), "tokens": self.names(tokens), "items": Vec::from_iter(self.items(*core))});
        self.groups.iter().map(group).collect()
    }
}
