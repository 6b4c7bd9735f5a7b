//! Yacc's `%no-default-prec` in a `.lr` file, which has no way to deny an alternative a precedence.
//!
//! The reader gives such alternatives the `%prec` of a token that has none. Written out, that token
//! would draw warnings and would need a pattern. A marker looser than all others needs neither, and
//! yields to a shift just as a conflict does.

use lrgen::__stages::automaton::{Automaton, State};
use lrgen::__stages::grammar::Grammar;
use lrgen::__stages::syntax::ast::{Associativity, PrecedenceLine, Syntax};

/// Whether `syntax` has the token, and the parser would be the same with the marker.
pub fn marker_suits(syntax: &Syntax, grammar: &Grammar, automaton: &Automaton) -> bool {
    // Where one reduction beats the shift, another that has yielded to it would have been its rival.
    let has_three_way_choice = |state: &State| {
        let ranked = state.shifts.iter().filter(|&&(token, _)| grammar.tokens[token].precedence.is_some());
        let rivals = |token| state.reductions.iter().filter(|(_, tokens)| tokens.contains(token)).count();
        ranked.map(|&(token, _)| rivals(token)).any(|rivals| rivals > 1)
    };
    syntax.tokens.iter().any(|token| token.implied) && !automaton.states.iter().any(has_three_way_choice)
}

/// Replaces the token with the marker.
pub fn use_marker(syntax: &mut Syntax) {
    let names = syntax.tokens.extract_if(.., |token| token.implied).map(|token| token.name).collect();
    let span = syntax.precedence.first().expect("the token only hides another's precedence").span;
    syntax.precedence.insert(0, PrecedenceLine { associativity: Associativity::Unspecified, names, span });
}
