//! The runtime's own parsers on tables that are built at run time, with their moves as data.
//!
//! The generator's tests include this file, so it uses nothing else of this crate.

use std::convert::Infallible;

use lrgen::__stages::automaton::Automaton;
use lrgen::__stages::base::{BitSet, Id, IdVec};
use lrgen::__stages::conflicts::Actions;
use lrgen::__stages::grammar::{AltId, Grammar, Language, Repair, RuleId, Symbol, TokenId};
use lrgen::__stages::source::Diagnostics;
use lrgen::__stages::tables::{self, Messages, Packed, PackedTables, Recovery};
use lrgen_runtime::interface_1::{self as rt, Tables};
use lrgen_runtime::{ParseError, Span};

/// The runtime wants tables that live for ever, as generated ones do, so making one leaks memory.
pub struct LiveTables<'a> {
    grammar: &'a Grammar,
    shape: rt::Shape,
    packed: PackedTables,
    names: &'static rt::Names,
    pub recovery: rt::Recovery,
}

/// A token of the input. The last one is [`TokenId::END`].
#[derive(Clone, Copy)]
pub struct Lexeme<'a> {
    /// `None` for text that is no token.
    pub token: Option<TokenId>,
    pub text: &'a [u8],
    pub span: Span,
    pub complaint: Option<&'static str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// `index` counts the input's tokens. Any that no event names were skipped.
    Shift {
        token: TokenId,
        index: usize,
    },
    Reduce(AltId),
    /// An inserted token, `error`, or a `%recover` rule, with the span that it stands for.
    MakeUp(Symbol, Span),
    Pop,
}

pub struct Recording {
    pub events: Vec<Event>,
    pub errors: Vec<ParseError>,
    pub has_tree: bool,
}

impl Recording {
    /// Whether the errors are at the same places, and have the same repairs.
    pub fn agrees_with(&self, other: &Self) -> bool {
        let same = |(a, b): (&ParseError, &ParseError)| a.span() == b.span() && a.repairs() == b.repairs();
        self.errors.len() == other.errors.len() && self.errors.iter().zip(&other.errors).all(same)
    }
}

fn numbers(numbers: impl IntoIterator<Item = u32>) -> &'static [u32] {
    Vec::from_iter(numbers).leak()
}

fn set<I: Id>(set: &BitSet<I>) -> rt::Set {
    rt::Set(tables::words(set).leak())
}

impl<'a> LiveTables<'a> {
    /// The unit reductions of the alternatives that are `skipped` make no event. A faulty `%on_error`
    /// is reported and left out.
    pub fn new(
        language: &'a Language,
        automaton: &Automaton,
        actions: &Actions,
        skipped: &IdVec<AltId, bool>,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let grammar = &language.grammar;
        let tuned = &tables::tune(grammar, automaton, actions, skipped);
        let situations = tables::situations(language, automaton, tuned, diagnostics);
        let shape = rt::Shape {
            tokens: grammar.tokens.len(),
            states: tuned.states.len(),
            alternatives: grammar.alternatives.len(),
            max_depth: language.max_depth,
            has_empty_alternatives: true,
            has_inner_spans: false,
        };
        Self {
            grammar,
            shape,
            packed: tables::pack(grammar, tuned),
            names: Box::leak(Box::new(names(
                language,
                Messages::new(grammar, automaton, tuned, &situations),
            ))),
            recovery: recovery(language, Recovery::new(grammar, automaton, tuned)),
        }
    }

    /// As `parse_*` does.
    pub fn parse(&self, entry: usize, input: &[Lexeme<'_>]) -> Recording {
        let mut recorder = Recorder { tables: self, events: Vec::new() };
        let error =
            rt::parse(self, entry, Reader { input, read: 0, invalid: self.shape.tokens }, &mut recorder, ())
                .err();
        Recording { events: recorder.events, has_tree: error.is_none(), errors: Vec::from_iter(error) }
    }

    /// As `recover_*` does.
    pub fn recover(&self, entry: usize, input: &[Lexeme<'_>]) -> Recording {
        let mut recorder = Recorder { tables: self, events: Vec::new() };
        let (has_tree, errors) = rt::recover(
            self,
            &self.recovery,
            entry,
            Reader { input, read: 0, invalid: self.shape.tokens },
            &mut recorder,
            (),
        );
        Recording { events: recorder.events, errors, has_tree }
    }

    /// The token whose name an error gave. Two tokens may have equal names, but not the same one.
    pub fn token_named(&self, name: &'static str) -> Option<TokenId> {
        self.names.tokens.iter().position(|&known| std::ptr::eq(known, name)).map(TokenId::new)
    }
}

fn names(language: &Language, messages: Messages) -> rt::Names {
    let (grammar, leak) = (&language.grammar, |text: String| &*text.leak());
    let summary = |it: tables::Summary| rt::Summary {
        first: set(&it.first),
        states: set(&it.states),
        name: leak(it.name),
    };
    rt::Names {
        tokens: Vec::from_iter(grammar.tokens.ids().map(|id| leak(tables::display_name(grammar, id)))).leak(),
        error_token: grammar.error_token.map(Id::index),
        summaries: Vec::from_iter(messages.summaries.into_iter().map(summary)).leak(),
        operators: set(&messages.operators),
        brackets: messages.brackets.leak(),
        messages: Vec::from_iter(language.on_errors.iter().map(|it| leak(it.message.clone()))).leak(),
        on_errors: messages.on_errors.leak(),
    }
}

fn recovery(language: &Language, recovery: Recovery) -> rt::Recovery {
    let remedies = language.on_errors.iter().map(|on_error| match &on_error.repair {
        Repair::None => rt::Remedy::None,
        Repair::Delete => rt::Remedy::Delete,
        Repair::Insert(tokens) => rt::Remedy::Insert(numbers(tokens.iter().map(|token| token.0))),
    });
    let stand_ins = recovery.stand_ins.iter().map(|it| rt::StandIn {
        rule: it.rule.0,
        first: set(&it.first),
        terminators: set(&it.terminators),
    });
    rt::Recovery {
        repair: language.repair,
        insertable: numbers(recovery.insertable),
        // With a value for every symbol, every pop is seen.
        stacks: numbers(vec![1; language.grammar.tokens.len() + language.grammar.rules.len()]),
        remedies: Vec::from_iter(remedies).leak(),
        stand_ins: Vec::from_iter(stand_ins).leak(),
        anchors: recovery.anchors.leak(),
        dots: recovery.dots.leak(),
        // They serve only after an action fails.
        substitutes: &[],
    }
}

fn cell(table: &Packed, row: usize, column: usize) -> usize {
    match table {
        Packed::Grid(rows) => rows[row][column] as usize,
        Packed::Overlay(it) => rt::unpack(&it.cells, &it.rows[row], column),
    }
}

impl Tables for LiveTables<'_> {
    fn shape(&self) -> rt::Shape {
        self.shape
    }

    fn action(&self, state: usize, token: usize) -> usize {
        cell(&self.packed.actions, state, token)
    }

    fn goto(&self, state: usize, rule: usize) -> usize {
        cell(&self.packed.gotos, rule, state)
    }

    fn alternative(&self, alternative: usize) -> (usize, usize) {
        let alternative = &self.grammar.alternatives[AltId::new(alternative)];
        (alternative.symbols.len(), alternative.rule.index())
    }

    fn fallback(&self, token: usize) -> Option<usize> {
        self.grammar.tokens.get(token)?.fallback.map(Id::index)
    }

    fn names(&self) -> &'static rt::Names {
        self.names
    }
}

struct Reader<'a> {
    input: &'a [Lexeme<'a>],
    read: usize,
    invalid: usize,
}

/// A token's index and text.
struct Word<'a>(usize, &'a [u8]);

impl rt::Payload for Word<'_> {
    fn bytes(&self) -> Option<&[u8]> {
        Some(self.1)
    }
}

impl<'a> rt::Source for Reader<'a> {
    type Token = Word<'a>;

    fn read(&mut self, _previous_end: usize) -> (usize, Word<'a>, Span) {
        let Lexeme { token, text, span, .. } = self.input[self.read];
        self.read += 1;
        (token.map_or(self.invalid, Id::index), Word(self.read - 1, text), span)
    }

    fn take_complaint(&mut self) -> Option<String> {
        self.input[self.read - 1].complaint.map(String::from)
    }
}

struct Recorder<'a> {
    tables: &'a LiveTables<'a>,
    events: Vec<Event>,
}

impl<'a> rt::Actions<()> for Recorder<'a> {
    type Token = Word<'a>;
    type Error = Infallible;

    fn shift(&mut self, token: usize, word: Word<'a>, _: Span, (): &mut ()) -> rt::Shifted<Infallible> {
        self.events.push(Event::Shift { token: TokenId::new(token), index: word.0 });
        Ok(())
    }

    fn reduce(&mut self, alternative: usize, handle: rt::Handle<'_>, (): &mut ()) -> rt::Reduced<Infallible> {
        self.events.push(Event::Reduce(AltId::new(alternative)));
        Ok(handle.reduce(self.tables, alternative))
    }
}

impl rt::Recover<()> for Recorder<'_> {
    fn make_up(&mut self, symbol: usize, span: Span, (): &mut ()) -> rt::Shifted<Infallible> {
        let rule = symbol.checked_sub(self.tables.shape.tokens).map(RuleId::new);
        self.events.push(Event::MakeUp(rule.map_or(Symbol::Token(TokenId::new(symbol)), Symbol::Rule), span));
        Ok(())
    }

    fn truncate(&mut self, _stack: usize, _length: usize) {
        self.events.push(Event::Pop);
    }
}
