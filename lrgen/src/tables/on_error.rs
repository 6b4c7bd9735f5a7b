//! Finds where each `%on_error` applies, by running its example.

use super::{Tuned, Walk};
use crate::automaton::{Automaton, CoreId, StateId};
use crate::base::FastMap;
use crate::grammar::{Language, OnError, Repair, TokenId};
use crate::source::{Diagnostic, Diagnostics};

/// For each LR(0) state and wrong token that has an `%on_error`, its index.
pub type Situations = FastMap<(CoreId, TokenId), usize>;

/// Reports the examples that are no error, or not at their last token, and those that clash.
pub fn situations(
    language: &Language,
    automaton: &Automaton,
    tuned: &Tuned,
    diagnostics: &mut Diagnostics,
) -> Situations {
    let (grammar, mut situations) = (&language.grammar, Situations::default());
    for (index, on_error) in language.on_errors.iter().enumerate() {
        let runs = (0..grammar.entries.len()).map(|entry| run(Walk::new(grammar, tuned, entry), on_error));
        let (errors, faults): (Vec<_>, Vec<_>) = runs.partition(Result::is_ok);
        if errors.is_empty() {
            // The entry point that got furthest is the one that the example was meant for.
            let furthest = faults.into_iter().filter_map(Result::err).min_by_key(|fault| !fault.0);
            furthest.into_iter().for_each(|(_, fault)| diagnostics.push(fault));
        }
        for (state, token) in errors.into_iter().flatten() {
            let first = &language.on_errors
                [*situations.entry((automaton.states[state].core, token)).or_insert(index)];
            if first.message != on_error.message || first.repair != on_error.repair {
                let error = Diagnostic::error("two `%on_error`s describe the same error").at(on_error.span);
                let note = "the parser meets the same token in the same state, so it cannot tell them apart";
                diagnostics.push(error.label(first.span, "this one comes first").note(note));
            }
        }
    }
    situations
}

/// Where the example fails, or else how far it got and what is wrong with it.
fn run(mut walk: Walk<'_>, on_error: &OnError) -> Result<(StateId, TokenId), (usize, Diagnostic)> {
    const RULE: &str = "an example is the start of an input, up to and including its first wrong token";
    let (grammar, (last, before)) = (walk.grammar, on_error.example.split_last().expect("it has a token"));
    let fault = |reached: usize, title: &str, span, label: &str| {
        (reached, Diagnostic::error(title).label(span, label).help(RULE))
    };
    if let Some(error) = on_error.example.iter().find(|it| Some(it.value) == grammar.error_token) {
        return Err(fault(0, "an example cannot hold `error`", error.span, "no input contains this"));
    }
    for (at, token) in before.iter().enumerate() {
        let early = |_| {
            fault(at, "this example goes wrong before its last token", token.span, "this cannot come here")
        };
        walk = walk.read(token.value).map_err(early)?;
    }
    let (token, state) = match walk.read(last.value) {
        Err((token, Some(state))) => (token, state),
        Err(_) => {
            return Err(fault(
                before.len(),
                "the parser never stops reducing on this example",
                last.span,
                "",
            ));
        }
        Ok(_) => {
            return Err(fault(before.len(), "this example is not an error", last.span, "this can come here"));
        }
    };
    if let Repair::Insert(tokens) = &on_error.repair {
        for &token in tokens {
            let title =
                format!("`{}` cannot be inserted here: it would be wrong too", grammar.tokens[token].name);
            walk = walk
                .take(token)
                .map_err(|_| (before.len() + 1, Diagnostic::error(title).at(on_error.span)))?;
        }
    }
    Ok((state, token))
}
