//! Finds where each `%on_error` applies, by running its example.

use std::collections::BTreeMap;

use super::{Step, Tuned, TunedId, TunedState};
use crate::automaton::{Automaton, CoreId, StateId};
use crate::base::Id;
use crate::grammar::{Grammar, Language, OnError, Repair, TokenId};
use crate::source::{Diagnostic, Diagnostics};

/// For each LR(0) state and wrong token that has an `%on_error`, its index.
pub type Situations = BTreeMap<(CoreId, TokenId), usize>;

impl TunedState {
    pub fn action(&self, token: TokenId) -> Step {
        self.actions.binary_search_by_key(&token, |cell| cell.0).map_or(self.default, |at| self.actions[at].1)
    }
}

/// A parser on the tuned states, with no values.
#[derive(Clone)]
pub struct Walk<'a> {
    grammar: &'a Grammar,
    tuned: &'a Tuned,
    stack: Vec<TunedId>,
}

impl<'a> Walk<'a> {
    pub fn new(grammar: &'a Grammar, tuned: &'a Tuned, entry: usize) -> Self {
        Self { grammar, tuned, stack: vec![TunedId::new(entry)] }
    }

    pub fn stack(&self) -> &[TunedId] {
        &self.stack
    }

    /// The parser after a token of the input. Otherwise, what the token was read as, and the state
    /// that refused it; there is none where settled conflicts reduce for ever.
    pub fn read(&self, token: TokenId) -> Result<Self, (TokenId, Option<StateId>)> {
        self.take(token).or_else(|state| match self.grammar.tokens[token].fallback {
            Some(other) => self.take(other).map_err(|state| (other, state)),
            None => Err((token, state)),
        })
    }

    fn take(&self, token: TokenId) -> Result<Self, Option<StateId>> {
        const MAX_REDUCTIONS: usize = 100_000;
        let mut next = self.clone();
        for _ in 0..MAX_REDUCTIONS {
            match next.top().action(token) {
                Step::Error(state) => return Err(Some(state)),
                Step::Accept => return Ok(next),
                Step::Reduce(_) if next.stack.len() > self.stack.len() + self.tuned.states.len() => break,
                step @ Step::Reduce(_) => next.follow(step),
                step => {
                    next.follow(step);
                    return Ok(next);
                }
            }
        }
        Err(None)
    }

    fn top(&self) -> &'a TunedState {
        &self.tuned.states[self.stack[self.stack.len() - 1]]
    }

    fn follow(&mut self, mut step: Step) {
        while let Step::Reduce(id) | Step::EnterAndReduce(id) = step {
            let alternative = &self.grammar.alternatives[id];
            let pushed = alternative.symbols.len() - usize::from(step != Step::Reduce(id));
            self.stack.truncate(self.stack.len() - pushed);
            let goto = self.top().gotos.iter().find(|goto| goto.0 == alternative.rule);
            step = goto.expect("a state that predicts a rule has a goto on it").1;
        }
        if let Step::Enter(state) = step {
            self.stack.push(state);
        }
    }
}

/// Reports the examples that are no error, or not at their last token, and those that clash.
pub fn situations(
    language: &Language,
    automaton: &Automaton,
    tuned: &Tuned,
    diagnostics: &mut Diagnostics,
) -> Situations {
    let (grammar, mut situations) = (&language.grammar, Situations::new());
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
