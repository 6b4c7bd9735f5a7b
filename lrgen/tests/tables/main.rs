//! Tuned and packed tables, run by the real driver, agree with the plain interpreter.

#[path = "../common/mod.rs"]
mod common;

use std::convert::Infallible;

use common::random::{Features, RandomGrammar, random_input};
use common::{Table, read_grammar};
use fastrand::Rng;
use lrgen::__stages::base::IdVec;
use lrgen::__stages::grammar::{AltId, Grammar, TokenId};
use lrgen::__stages::tables::{Packed, PackedTables, Step, tune};
use lrgen::Method;
use lrgen_runtime::interface_1::{self as rt, Tables};

struct Loaded<'a> {
    grammar: &'a Grammar,
    packed: PackedTables,
    states: usize,
    names: &'static rt::Names,
}

fn cell(table: &Packed, row: usize, column: usize) -> usize {
    match table {
        Packed::Grid(rows) => rows[row][column] as usize,
        Packed::Overlay(it) => rt::unpack(&it.cells, &it.rows[row], column),
    }
}

impl Tables for Loaded<'_> {
    fn shape(&self) -> rt::Shape {
        let (tokens, alternatives) = (self.grammar.tokens.len(), self.grammar.alternatives.len());
        rt::Shape {
            tokens,
            states: self.states,
            alternatives,
            max_depth: 2000,
            has_empty_alternatives: true,
            has_inner_spans: false,
        }
    }
    fn action(&self, state: usize, token: usize) -> usize {
        cell(&self.packed.actions, state, token)
    }
    fn goto(&self, state: usize, rule: usize) -> usize {
        cell(&self.packed.gotos, rule, state)
    }
    fn alternative(&self, alternative: usize) -> (usize, usize) {
        let alternative = &self.grammar.alternatives[AltId(alternative as u32)];
        (alternative.symbols.len(), alternative.rule.0 as usize)
    }
    fn names(&self) -> &'static rt::Names {
        self.names
    }
}

struct Recorder<'a>(&'a Loaded<'a>, Vec<AltId>);

impl rt::Actions<()> for Recorder<'_> {
    type Token = Option<TokenId>;
    type Error = Infallible;

    fn shift(&mut self, _: usize, _: Self::Token, _: rt::Span, (): &mut ()) -> rt::Shifted<Infallible> {
        Ok(())
    }
    fn reduce(&mut self, alternative: usize, handle: rt::Handle<'_>, (): &mut ()) -> rt::Reduced<Infallible> {
        self.1.push(AltId(alternative as u32));
        Ok(handle.reduce(self.0, alternative))
    }
}

/// Returns how many reductions the tuned tables skipped.
fn compare(text: &str, method: Method, rng: &mut Rng, inputs: usize) -> usize {
    let grammar = &read_grammar(text);
    let plain = Table::new(grammar, method);
    let all_silent = rng.bool();
    let silent: IdVec<AltId, bool> =
        grammar.alternatives.iter().map(|_| all_silent || rng.u8(..4) > 0).collect();
    let tuned = tune(grammar, &plain.automaton, &plain.actions, &silent);
    let tokens = grammar.tokens.iter().map(|token| &*token.name.clone().leak()).collect::<Vec<_>>().leak();
    let names = Box::leak(Box::new(rt::Names {
        tokens,
        error_token: None,
        summaries: &[],
        operators: rt::Set(&[]),
        brackets: &[],
        messages: &[],
        on_errors: &[],
    }));
    let packed = PackedTables::new(grammar, &tuned, if rng.bool() { 0 } else { usize::MAX });
    let tables = Loaded { grammar, packed, states: tuned.states.len(), names };
    let visible = |reductions: &[AltId]| -> Vec<AltId> {
        reductions
            .iter()
            .copied()
            .filter(|&it| !silent[it] || grammar.alternatives[it].symbols.len() != 1)
            .collect()
    };
    let mut skipped = 0;
    for _ in 0..inputs {
        let entry = rng.usize(..grammar.entries.len());
        let input = random_input(rng, grammar, grammar.entries[entry].rule);
        let wanted = plain.run(entry, &input);
        let spanned = input.iter().enumerate().map(|(at, &token)| (token, at..at + 1));
        let source = rt::OwnTokens::new(spanned, |token: &TokenId| token.0 as usize, tokens.len());
        let mut recorder = Recorder(&tables, Vec::new());
        match (rt::parse(&tables, entry, source, &mut recorder, ()), wanted.error) {
            (Ok(()), None) => {
                assert_eq!(visible(&recorder.1), visible(&wanted.reductions), "{text}{input:?}");
            }
            (Err(error), Some(expected)) => {
                assert!(visible(&recorder.1).starts_with(&visible(&wanted.reductions)), "{text}{input:?}");
                let mut names: Vec<&str> =
                    expected.expected.iter().map(|token| tokens[token.0 as usize]).collect();
                let end_is_first = usize::from(names.first() == Some(&"$"));
                names.rotate_left(end_is_first);
                assert_eq!(
                    (error.span().start, error.expected()),
                    (expected.position, &names[..]),
                    "{text}{input:?}"
                );
            }
            (found, expected) => panic!("{text}{input:?}: {found:?}, not {expected:?}"),
        }
        skipped += wanted.reductions.len().saturating_sub(recorder.1.len());
    }
    skipped
}

#[test]
fn random_grammars_parse_alike() {
    let one = |seed: u64| {
        let text = RandomGrammar::new(seed, Features::ALL).lr();
        compare(&text, Method::ALL[seed as usize % 5], &mut Rng::with_seed(seed), 20)
    };
    assert!(common::seeds(1500).map(one).sum::<usize>() > 2000);
}

/// Layers of operators, some through a rule, in several kinds of brackets.
fn layers(layers: usize, brackets: usize) -> String {
    let layer = |n: usize| match n % 3 {
        0 => format!("L{n} = L{0} | L{n} \"op{n}\" L{0};\n", n + 1),
        1 => format!("L{n} = L{0} | L{0} Op{n} L{n}; Op{n} = \"op{n}\" | \"other{n}\";\n", n + 1),
        _ => format!("L{n} = L{0} | L{0} Op{n} L{0}; Op{n} = \"op{n}\";\n", n + 1),
    };
    let bracketed: String = (0..brackets).map(|n| format!("| \"open{n}\" L{} \"close{n}\"", n % 2)).collect();
    format!("{}L{layers} = {}{bracketed};", (0..layers).map(layer).collect::<String>(), "Atom | \"y\"")
        + "Atom = \"x\" | \"x\" \"!\";"
}

#[test]
fn layers_beyond_the_limits_of_merging_parse_alike() {
    for (seed, (depth, brackets)) in
        [(3, 1), (6, 3), (12, 40), (52, 2), (3, 1), (6, 3), (12, 40), (52, 2)].into_iter().enumerate()
    {
        assert!(compare(&layers(depth, brackets), Method::Ielr, &mut Rng::with_seed(seed as u64), 150) > 0);
    }
}

#[test]
fn six_layers_keep_no_unit_reduction() {
    let grammar = &read_grammar(&layers(6, 2));
    let plain = Table::new(grammar, Method::Ielr);
    let tuned =
        tune(grammar, &plain.automaton, &plain.actions, &vec![true; grammar.alternatives.len()].into());
    let mut steps = tuned.states.iter().flat_map(|it| {
        it.actions.iter().map(|cell| cell.1).chain(it.gotos.iter().map(|cell| cell.1)).chain([it.default])
    });
    assert!(!steps.any(|step| matches!(step, Step::Reduce(id) | Step::EnterAndReduce(id) if grammar.alternatives[id].symbols.len() == 1)));
}
