//! The LR driver (Aho, Lam, Sethi and Ullman, *Compilers*, algorithm 4.44) on the plain tables.
//! It is linear in the input.
//!
//! Each token is tried out before the stack is touched. An error therefore finds the stack as it
//! stood after the last shift, whatever reductions the method allows on a wrong token.

use lrgen::__stages::automaton::StateId;
use lrgen::__stages::base::Id;
use lrgen::__stages::conflicts::Action;
use lrgen::__stages::grammar::{AltId, Grammar, RuleId, TokenId, TokenSet};

use super::input::Input;
use super::trace::{Move, Step, Trace};
use super::{Error, ErrorKind, Parse, Parser, step_limit};
use crate::load::{Loaded, Tables};

pub struct LrParser<'a> {
    pub grammar: &'a Grammar,
    pub tables: &'a Tables,
    /// An index into the grammar's entries.
    pub entry: usize,
    /// The most symbols that the stack may hold.
    pub max_depth: usize,
}

/// What the parser would do about one token.
#[derive(Default)]
struct Trial {
    /// Each with the state that it leads to.
    reductions: Vec<(AltId, StateId)>,
    /// After them, the stack is its first `kept` states and then `pushed`.
    kept: usize,
    pushed: Vec<StateId>,
    /// `kept` and `pushed` as they were when the number of reductions was last a power of two.
    earlier: (usize, Vec<StateId>),
}

impl Trial {
    /// Whether the stack is as it was before, by Brent's cycle detection (1980).
    fn repeats(&mut self) -> bool {
        let count = self.reductions.len();
        let repeats = count > 1 && self.earlier.0 == self.kept && self.earlier.1 == self.pushed;
        if count.is_power_of_two() {
            self.earlier.0 = self.kept;
            self.earlier.1.clone_from(&self.pushed);
        }
        repeats
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    Shift(StateId),
    Accept,
    Refuse,
    Endless,
    TooDeep,
    OutOfSteps,
}

impl Ending {
    /// Whether the table has a way to take the token, whatever the limits say.
    fn fits(self) -> bool {
        !matches!(self, Self::Refuse | Self::Endless)
    }
}

impl Parser for LrParser<'_> {
    fn parse(&self, input: &Input) -> Parse {
        let (mut parse, mut trial) = (Parse::default(), Trial::default());
        let mut stack = vec![self.start_state()];
        let limit = step_limit(input);
        for at in 0.. {
            let steps = limit.saturating_sub(parse.reductions.len());
            trial.reductions.clear();
            let (token, ending) = match input.token(at) {
                Ok(token) => self.try_word(&stack, token, steps, &mut trial),
                Err(_) => (TokenId::END, Ending::Refuse),
            };
            for &(alternative, state) in &trial.reductions {
                parse.trace.push(Move::Reduce { alternative, state });
            }
            let kind = match ending {
                Ending::Shift(state) => {
                    parse.reductions.extend(trial.reductions.iter().map(|reduction| reduction.0));
                    parse.trace.push(Move::Shift { token, state });
                    stack.truncate(trial.kept);
                    stack.extend(trial.pushed.iter().chain([&state]));
                    continue;
                }
                Ending::Accept => {
                    parse.reductions.extend(trial.reductions.iter().map(|reduction| reduction.0));
                    parse.trace.push(Move::Accept);
                    break;
                }
                Ending::Refuse => ErrorKind::refusing(input, at),
                Ending::Endless => ErrorKind::Endless,
                Ending::TooDeep => ErrorKind::TooDeep(self.max_depth),
                Ending::OutOfSteps => ErrorKind::TooManySteps(limit),
            };
            parse.trace.push(Move::Error);
            parse.errors.push(Error { at, kind, expected: self.expected(&stack, steps), account: None });
            break;
        }
        parse
    }

    fn replay(&self, trace: &Trace) -> Vec<Step> {
        trace.bottom_up(self.grammar, self.start_state())
    }
}

impl<'a> LrParser<'a> {
    pub fn new(loaded: &'a Loaded, tables: &'a Tables, entry: usize) -> Self {
        Self { grammar: loaded.grammar(), tables, entry, max_depth: loaded.language.max_depth }
    }

    pub fn start_rule(&self) -> RuleId {
        self.grammar.entries[self.entry].rule
    }

    pub fn start_state(&self) -> StateId {
        StateId::new(self.entry)
    }

    /// Tries `token` and, if it is a soft keyword that cannot come here, its fallback.
    fn try_word(
        &self,
        stack: &[StateId],
        token: TokenId,
        steps: usize,
        trial: &mut Trial,
    ) -> (TokenId, Ending) {
        let ending = self.try_token(stack, token, steps, trial);
        match self.grammar.tokens[token].fallback {
            Some(fallback) if !ending.fits() => (fallback, self.try_token(stack, fallback, steps, trial)),
            _ => (token, ending),
        }
    }

    fn try_token(&self, stack: &[StateId], token: TokenId, steps: usize, trial: &mut Trial) -> Ending {
        trial.reductions.clear();
        trial.pushed.clear();
        trial.kept = stack.len();
        let top = |trial: &Trial| trial.pushed.last().copied().unwrap_or(stack[trial.kept - 1]);
        // The start state stands for no symbol.
        let is_full = |trial: &Trial| trial.kept + trial.pushed.len() > self.max_depth;
        loop {
            let alternative = match self.tables.actions.rows[top(trial)].action(token) {
                Some(Action::Shift(_)) if is_full(trial) => return Ending::TooDeep,
                Some(Action::Shift(state)) => return Ending::Shift(state),
                Some(Action::Accept) => return Ending::Accept,
                Some(Action::Error) | None => return Ending::Refuse,
                Some(Action::Reduce(_)) if trial.reductions.len() == steps => return Ending::OutOfSteps,
                Some(Action::Reduce(alternative)) => alternative,
            };
            let reduced = &self.grammar.alternatives[alternative];
            let own = reduced.symbols.len().min(trial.pushed.len());
            trial.pushed.truncate(trial.pushed.len() - own);
            trial.kept -= reduced.symbols.len() - own;
            if is_full(trial) {
                return Ending::TooDeep;
            }
            let state = self.tables.automaton.states[top(trial)].goto(reduced.rule);
            let state = state.expect("a state that predicts a rule has a goto on it");
            trial.reductions.push((alternative, state));
            // A state that led to itself without being popped will do so again.
            if trial.pushed.contains(&state) {
                return Ending::Endless;
            }
            trial.pushed.push(state);
            // The only other endless run of reductions goes round a rule that derives itself.
            if trial.repeats() {
                return Ending::Endless;
            }
        }
    }

    fn expected(&self, stack: &[StateId], steps: usize) -> TokenSet {
        let unlimited = LrParser { max_depth: usize::MAX, ..*self };
        let (mut expected, mut trial) = (self.grammar.empty_token_set(), Trial::default());
        for token in self.grammar.tokens.ids().filter(|&token| Some(token) != self.grammar.error_token) {
            if unlimited.try_token(stack, token, steps, &mut trial).fits() {
                expected.insert(token);
            }
        }
        expected
    }
}
