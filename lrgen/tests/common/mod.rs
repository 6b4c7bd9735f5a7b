//! Random grammars and a reference interpreter. Other test crates include this with `#[path]`.

#![allow(dead_code, reason = "each test crate uses a different part")]

pub mod interpreter;
pub mod random;

use lrgen::__stages::automaton::{self, Automaton};
use lrgen::__stages::conflicts::{self, Actions};
use lrgen::__stages::grammar::{self, Grammar};
use lrgen::__stages::source::{Diagnostics, Sources};
use lrgen::__stages::{pipeline, syntax};
use lrgen::Method;

/// Reads `.lr` text that must have no errors.
pub fn read_grammar(text: &str) -> Grammar {
    let (mut sources, mut diagnostics) = (Sources::default(), Diagnostics::default());
    let file = sources.add("test.lr", text.into());
    let syntax = syntax::parse(&mut sources, file, &mut diagnostics);
    let language = syntax.and_then(|syntax| grammar::lower(&syntax, &mut diagnostics));
    language.unwrap_or_else(|_| panic!("{text}\n{diagnostics:#?}")).grammar
}

/// The Rust source for `.lr` text that must have no errors.
pub fn generate(text: &str) -> String {
    let (mut sources, mut diagnostics) = (Sources::default(), Diagnostics::default());
    let file = sources.add("test.lr", text.into());
    let syntax = syntax::parse(&mut sources, file, &mut diagnostics);
    let generated = syntax.and_then(|syntax| pipeline::generate(&sources, &syntax, None, &mut diagnostics));
    generated.unwrap_or_else(|_| panic!("{text}\n{diagnostics:#?}")).source
}

/// The plain ACTION and GOTO tables.
pub struct Table<'a> {
    pub grammar: &'a Grammar,
    pub automaton: Automaton,
    pub actions: Actions,
}

impl<'a> Table<'a> {
    pub fn new(grammar: &'a Grammar, method: Method) -> Self {
        let automaton = automaton::build(grammar, method).expect("the grammar is within the limits");
        Self { grammar, actions: conflicts::resolve(grammar, &automaton), automaton }
    }

    /// States, shift/reduce conflicts and reduce/reduce conflicts.
    pub fn counts(&self) -> [usize; 3] {
        [self.automaton.states.len(), self.actions.shift_reduce, self.actions.reduce_reduce]
    }
}

/// The seeds of a property test. `LRGEN_SAMPLE=100` takes a hundred times as many.
pub fn seeds(usual: u64) -> std::ops::Range<u64> {
    let factor = std::env::var("LRGEN_SAMPLE").map_or(1, |it| it.parse().expect("LRGEN_SAMPLE is a number"));
    0..usual * factor
}
