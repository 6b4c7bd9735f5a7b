//! On random grammars, all the parsers that apply agree on sentences, trees and errors.

use std::collections::{HashMap, HashSet};

use fastrand::Rng;
use lrgen::__stages::grammar::{AltId, Grammar, RuleId, Sets, Symbol, TokenId};
use lrgen::Method;
use lrgen_cli::ll1::{self, Cycle};
use lrgen_cli::load::Tables;
use lrgen_cli::parse::backtrack::BacktrackingParser;
use lrgen_cli::parse::chart::Chart;
use lrgen_cli::parse::input::{Input, Word};
use lrgen_cli::parse::lr::LrParser;
use lrgen_cli::parse::predictive::PredictiveParser;
use lrgen_cli::parse::trace::Move;
use lrgen_cli::parse::tree::{Node, Tree};
use lrgen_cli::parse::{ErrorKind, Parser, Verdict};

use crate::grammars::random::{Features, RandomGrammar, random_input};
use crate::grammars::{Table, read_grammar};

const PLAIN: Features =
    Features { precedence: false, preferences: false, several_entries: false, most_rules: 5 };

fn input(tokens: &[TokenId]) -> Input {
    Input { words: tokens.iter().map(|&token| Word { token: Ok(token), range: 0..0 }).collect(), range: 0..0 }
}

fn lr<'a>(grammar: &'a Grammar, tables: &'a Tables, entry: usize) -> LrParser<'a> {
    LrParser { grammar, tables, entry, max_depth: usize::MAX }
}

/// Every third grammar gets a soft keyword.
fn plain_grammar(seed: u64) -> (String, Grammar) {
    let text = RandomGrammar::new(seed, PLAIN).lr();
    let mut grammar = read_grammar(&text);
    if seed.is_multiple_of(3) && grammar.tokens.len() > 2 {
        grammar.tokens[TokenId(1)].fallback = Some(TokenId(2));
    }
    (text, grammar)
}

#[test]
fn parsers_agree_on_grammars_without_conflicts() {
    let mut compared: HashMap<(&str, bool), usize> = HashMap::new();
    for seed in 0..1200 {
        let (text, grammar) = &plain_grammar(seed);
        let start = grammar.entries[0].rule;
        let tables = Method::ALL.map(|method| Tables::build(grammar, method).unwrap());
        let mut parsers: Vec<(&str, Box<dyn Parser>)> = Vec::new();
        for tables in tables.iter().rev().filter(|tables| tables.actions.conflicts.is_empty()) {
            parsers.push((tables.automaton.method.keyword(), Box::new(lr(grammar, tables, 0))));
        }
        let table = ll1::Table::new(grammar);
        if parsers.is_empty() {
            assert!(table.cells_in_conflict() > 0, "LL(1) but not LR(1):\n{text}");
            continue;
        }
        if Cycle::below(grammar, &table.sets, start).is_none() {
            parsers.push(("backtrack", Box::new(BacktrackingParser { grammar, start })));
        }
        if table.cells_in_conflict() == 0 {
            parsers.push(("ll1", Box::new(PredictiveParser { grammar, table, start })));
        }
        let rng = &mut Rng::with_seed(seed);
        for _ in 0..12 {
            let tokens = random_input(rng, grammar, start);
            let input = input(&tokens[..tokens.len().min(12)]);
            let canonical = parsers[0].1.parse(&input);
            let accepted = canonical.verdict() == Verdict::Accepted;
            let trees = Chart::new(grammar, start, &input).unwrap().trees(2).unwrap();
            assert_eq!(
                trees,
                Vec::from_iter(accepted.then(|| canonical.reductions.clone())),
                "{tokens:?}\n{text}"
            );
            for (name, parser) in &parsers[1..] {
                let parse = parser.parse(&input);
                assert_eq!(parse.reductions, canonical.reductions, "{name} on {tokens:?}\n{text}");
                assert_eq!(parse.errors, canonical.errors, "{name} on {tokens:?}\n{text}");
                if accepted && parse.trace.steps() < 1000 {
                    let last = parser.replay(&parse.trace).pop().unwrap();
                    assert_eq!((last.next, last.at), (Move::Accept, input.words.len()), "{name}\n{text}");
                }
                *compared.entry((name, accepted)).or_default() += 1;
            }
        }
    }
    for name in ["lr0", "slr", "lalr", "ielr", "ll1", "backtrack"] {
        assert!([true, false].iter().all(|&accepted| compared[&(name, accepted)] > 200), "{compared:?}");
    }
}

#[test]
fn the_driver_agrees_with_a_naive_one_where_conflicts_are_settled() {
    let mut endless = 0;
    for seed in 0..300 {
        let text = RandomGrammar::new(seed, Features::ALL).lr();
        let (grammar, rng) = (&read_grammar(&text), &mut Rng::with_seed(seed));
        let method = Method::ALL[seed as usize % Method::ALL.len()];
        let (tables, naive) = (Tables::build(grammar, method).unwrap(), Table::new(grammar, method));
        for _ in 0..8 {
            let entry = rng.usize(..grammar.entries.len());
            let tokens = random_input(rng, grammar, grammar.entries[entry].rule);
            let (parse, run) =
                (lr(grammar, &tables, entry).parse(&input(&tokens)), naive.run(entry, &tokens));
            let error =
                parse.errors.first().map(|error| (error.at, error.expected.iter().collect::<Vec<_>>()));
            assert_eq!(error, run.error.map(|error| (error.position, error.expected)), "{tokens:?}\n{text}");
            assert_eq!(parse.reductions, run.reductions, "{tokens:?}\n{text}");
            endless += parse.errors.iter().filter(|error| error.kind == ErrorKind::Endless).count();
        }
    }
    assert!(endless > 0, "the sample should have a table that reduces for ever");
}

/// Counts trees from the definition: by every way to cut the tokens among an alternative's symbols.
struct Counter<'a> {
    grammar: &'a Grammar,
    sets: Sets,
    known: HashMap<(RuleId, &'a [TokenId]), usize>,
}

impl<'a> Counter<'a> {
    fn count(&mut self, symbols: &[Symbol], tokens: &'a [TokenId]) -> usize {
        match symbols {
            [] => usize::from(tokens.is_empty()),
            _ if tokens.is_empty() && !self.sets.add_first(symbols, &mut self.grammar.empty_token_set()) => 0,
            &[Symbol::Token(token)] => usize::from(tokens == [token]),
            &[Symbol::Rule(rule)] => self.known.get(&(rule, tokens)).copied().unwrap_or_else(|| {
                let grammar = self.grammar;
                let alternatives = grammar.rules[rule].alternatives.iter();
                let trees =
                    alternatives.map(|&it| self.count(&grammar.alternatives[it].symbols, tokens)).sum();
                *self.known.entry((rule, tokens)).or_insert(trees)
            }),
            _ => (0..=tokens.len())
                .map(|cut| {
                    // Counting the shorter side first keeps left recursion from looping.
                    let mut sides = [(&symbols[..1], &tokens[..cut]), (&symbols[1..], &tokens[cut..])];
                    sides.sort_by_key(|side| side.1.len());
                    let shorter = self.count(sides[0].0, sides[0].1);
                    if shorter == 0 { 0 } else { shorter * self.count(sides[1].0, sides[1].1) }
                })
                .sum(),
        }
    }
}

fn leaves(grammar: &Grammar, reductions: &[AltId]) -> Vec<TokenId> {
    let tree = Tree::new(grammar, reductions);
    let tokens = tree.walk().filter_map(|visit| match tree.nodes[visit.node] {
        Node::Token { token, word } => Some((token, word)),
        Node::Rule { .. } | Node::MadeUp { .. } => None,
    });
    tokens.enumerate().inspect(|(index, leaf)| assert_eq!(*index, leaf.1)).map(|(_, leaf)| leaf.0).collect()
}

#[test]
fn every_tree_is_listed_once_and_backtracking_finds_one_of_them() {
    const LIMIT: usize = 60;
    let mut ambiguous = 0;
    for seed in 0..400 {
        let text = RandomGrammar::new(seed, PLAIN).lr();
        let (grammar, rng) = (&read_grammar(&text), &mut Rng::with_seed(seed));
        let start = grammar.entries[0].rule;
        for tokens in (0..6).map(|_| random_input(rng, grammar, start)).filter(|tokens| tokens.len() <= 6) {
            let mut counter = Counter { grammar, sets: Sets::new(grammar), known: HashMap::new() };
            let count = counter.count(&[Symbol::Rule(start)], &tokens);
            let trees = Chart::new(grammar, start, &input(&tokens)).unwrap().trees(LIMIT).unwrap();
            assert_eq!(trees.len(), count.min(LIMIT), "{tokens:?}\n{text}");
            assert_eq!(trees.iter().collect::<HashSet<_>>().len(), trees.len(), "{tokens:?}\n{text}");
            assert!(trees.iter().all(|tree| leaves(grammar, tree) == tokens), "{tokens:?}\n{text}");
            ambiguous += usize::from(count > 1);
            if count <= LIMIT && Cycle::below(grammar, &counter.sets, start).is_none() {
                let parse = BacktrackingParser { grammar, start }.parse(&input(&tokens));
                assert_eq!(parse.errors.is_empty(), count > 0, "{tokens:?}\n{text}");
                assert!(count == 0 || trees.contains(&parse.reductions), "{tokens:?}\n{text}");
            }
        }
    }
    assert!(ambiguous > 100, "only {ambiguous} ambiguous inputs");
}
