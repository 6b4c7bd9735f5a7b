//! The stages, in order.

use crate::base::Method;
use crate::emit::{self, Generated};
use crate::explain::Case;
use crate::grammar::{self, Language};
use crate::source::{Diagnostics, Failed, Severity, Sources};
use crate::syntax::ast::Syntax;
use crate::tables::{self, Messages, Recovery, Storage};
use crate::{automaton, conflicts};

/// Lowers the grammar and checks its patterns, finding the faults of both in one run.
pub fn language(
    syntax: &Syntax,
    cycles: Severity,
    diagnostics: &mut Diagnostics,
) -> Result<Language, Failed> {
    let language = grammar::lower_unchecked(syntax, cycles, diagnostics)?;
    if let Some(lexicon) = &language.lexicon {
        #[cfg(feature = "logos")]
        crate::patterns::check(lexicon, &language.grammar, diagnostics);
        #[cfg(not(feature = "logos"))]
        diagnostics.push(needs_logos(lexicon));
    }
    diagnostics.check().map(|()| language)
}

#[cfg(not(feature = "logos"))]
fn needs_logos(lexicon: &grammar::Lexicon) -> crate::source::Diagnostic {
    let error = crate::source::Diagnostic::error(
        "this grammar needs the built-in lexer, but lrgen's `logos` feature is off",
    );
    let first = lexicon.modes.iter().flat_map(|mode| &mode.lexemes).find_map(|lexeme| lexeme.span);
    first
        .into_iter()
        .fold(error, |error, span| error.at(span))
        .help("turn it on, or name your own lexer's tokens in `%tokens`")
}

/// `method` overrides the grammar's `%method`.
pub fn generate(
    sources: &Sources,
    syntax: &Syntax,
    method: Option<Method>,
    diagnostics: &mut Diagnostics,
) -> Result<Generated, Failed> {
    let language = &language(syntax, Severity::Error, diagnostics)?;
    let grammar = &language.grammar;
    let method = method.or(grammar.method.as_ref().map(|it| it.value)).unwrap_or_default();
    let automaton = &automaton::build(grammar, method).map_err(|error| diagnostics.fail(error))?;
    let actions = &conflicts::resolve(grammar, automaton);
    Case { sources, syntax, grammar, automaton, actions }.review(diagnostics);
    diagnostics.check()?;
    let storage = &Storage::new(language);
    let tuned = &tables::tune(grammar, automaton, actions, &tables::skippable(language, automaton, storage));
    let situations = &tables::situations(language, automaton, tuned, diagnostics);
    let messages = &Messages::new(grammar, automaton, tuned, situations);
    let recovery = &Recovery::new(grammar, automaton, tuned);
    let packed = &tables::pack(grammar, tuned);
    emit::module(
        emit::Parser { sources, language, automaton, storage, tuned, packed, messages, recovery },
        diagnostics,
    )
}
