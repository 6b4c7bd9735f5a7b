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

use crate::grammar::{Grammar, Lexicon, Mode};
use crate::source::Diagnostics;
use contest::{Limit, MAX_STEPS};
use written::Written;

pub fn check(lexicon: &Lexicon, grammar: &Grammar, diagnostics: &mut Diagnostics) {
    for mode in lexicon.modes.iter() {
        check_mode(mode, lexicon, grammar, diagnostics);
    }
}

fn check_mode(mode: &Mode, lexicon: &Lexicon, grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let mut nfa = nfa::Nfa::new(lexicon.bytes);
    let mut lexemes = Vec::new();
    for lexeme in &mode.lexemes {
        let written = Written::new(lexeme, mode, lexicon, grammar);
        let Some(expression) = read::read(&written, diagnostics) else { continue };
        nfa.add(&expression);
        // Each node will cost a step, and a short file can ask for more nodes than memory holds.
        if nfa.nodes.len() > MAX_STEPS {
            return diagnostics.push(overlaps::too_large(&written, Limit::Steps));
        }
        lexemes.push(written);
    }
    overlaps::report(&nfa, &lexemes, diagnostics);
}
