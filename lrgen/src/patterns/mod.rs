//! Checks of the lexer's patterns, so that logos finds no fault in generated code.
//!
//! Each lexeme is read alone as logos will read it. Then each mode's lexemes run together, to
//! find those that tie and those that never win. regex-automata could do the second part, but
//! its DFA builder takes seconds over `\w` unoptimised; [`alphabet`] makes `\w` a few symbols.

mod alphabet;
mod contest;
mod lazy;
mod nfa;
mod overlaps;
mod read;
mod written;

use crate::grammar::{Grammar, Lexicon};
use crate::source::Diagnostics;
use written::Written;

pub fn check(lexicon: &Lexicon, grammar: &Grammar, diagnostics: &mut Diagnostics) {
    for mode in lexicon.modes.iter() {
        let mut nfa = nfa::Nfa::new(lexicon.bytes);
        let mut lexemes = Vec::new();
        for lexeme in &mode.lexemes {
            let written = Written::new(lexeme, mode, lexicon, grammar);
            if let Some(expression) = read::read(&written, diagnostics) {
                nfa.add(&expression);
                lexemes.push(written);
            }
        }
        overlaps::report(&nfa, &lexemes, diagnostics);
    }
}
