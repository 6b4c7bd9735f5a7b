//! Runs tokens through the tuned states.

use super::{Step, Tuned, TunedId, TunedState};
use crate::automaton::StateId;
use crate::base::Id;
use crate::grammar::{Grammar, TokenId};

/// A parser on the tuned states, with no values.
#[derive(Clone)]
pub struct Walk<'a> {
    pub(super) grammar: &'a Grammar,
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

    /// [`Self::read`] for a token that is not in the input, and so has no fallback.
    pub(super) fn take(&self, token: TokenId) -> Result<Self, Option<StateId>> {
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
