//! A parser's moves as data, and what the parser held before each of them.

use lrgen::__stages::automaton::StateId;
use lrgen::__stages::grammar::{AltId, Grammar, RuleId, Symbol, TokenId};

use super::goals::{Goal, Stack, Stacks};
use crate::spelling::Bare;

/// Later moves are counted but not kept.
const MAX_MOVES: usize = 100_000;
/// A [`Step`] holds this much of the top of the stack, which keeps a trace linear in size.
const MAX_STACK_SHOWN: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// For a soft keyword, `token` is what it was read as.
    Shift {
        token: TokenId,
        state: StateId,
    },
    /// `state` is that of the goto.
    Reduce {
        alternative: AltId,
        state: StateId,
    },
    /// The LL(1) table names this alternative for the rule on top.
    Predict(AltId),
    /// The backtracking parser tries this alternative for the rule on top.
    Guess(AltId),
    Match(TokenId),
    /// `wanted` is not next, so the parser returns to where it was before the move at index `to`.
    Retreat {
        wanted: TokenId,
        to: usize,
    },
    Accept,
    Error,
    /// Recovery pushes a symbol that is not in the input.
    MakeUp {
        symbol: Symbol,
        state: StateId,
    },
    /// Recovery passes over the next word.
    Skip,
    /// Recovery gives up the symbol on top.
    Pop,
}

#[derive(Clone, Debug, Default)]
pub struct Trace {
    moves: Vec<Move>,
    steps: usize,
}

/// A move, and the parser just before it.
#[derive(Clone, Debug)]
pub struct Step {
    pub next: Move,
    /// How many words have been read.
    pub at: usize,
    /// From the bottom up. A top-down parser has none.
    pub states: Vec<StateId>,
    /// From the bottom up.
    pub symbols: Vec<Symbol>,
    /// Whether the bottom of the stack is left out.
    pub cut: bool,
}

impl Move {
    /// `shift 5`, `reduce F → id`. Moves are numbered from 1.
    pub fn describe(self, bare: &Bare) -> String {
        match self {
            Self::Shift { state, .. } => format!("shift {}", state.0),
            Self::Reduce { alternative, .. } => format!("reduce {}", bare.alternative(alternative)),
            Self::Predict(alternative) => format!("output {}", bare.alternative(alternative)),
            Self::Guess(alternative) => format!("try {}", bare.alternative(alternative)),
            Self::Match(token) => format!("match {}", bare.token(token)),
            Self::Retreat { wanted, to } => format!("no {}: back to step {}", bare.token(wanted), to + 1),
            Self::Accept => "accept".into(),
            Self::Error => "error".into(),
            Self::MakeUp { symbol: Symbol::Token(token), state } => {
                format!("insert {}, shift {}", bare.token(token), state.0)
            }
            Self::MakeUp { symbol, state } => {
                format!("stand in for {}, go to {}", bare.symbol(symbol), state.0)
            }
            Self::Skip => "skip".into(),
            Self::Pop => "pop".into(),
        }
    }
}

impl Trace {
    pub fn push(&mut self, next: Move) {
        self.steps += 1;
        if self.moves.len() < MAX_MOVES {
            self.moves.push(next);
        }
    }

    /// The first `MAX_MOVES` moves.
    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// How many moves were made.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// How many moves were made but not kept.
    pub fn left_out(&self) -> usize {
        self.steps - self.moves.len()
    }

    /// Replays the moves of an LR parser.
    pub(super) fn bottom_up(&self, grammar: &Grammar, start: StateId) -> Vec<Step> {
        let (mut states, mut symbols, mut at) = (vec![start], Vec::new(), 0);
        let step = |&next: &Move| {
            let hidden = symbols.len().saturating_sub(MAX_STACK_SHOWN);
            let (shown_states, shown_symbols) = (states[hidden..].to_vec(), symbols[hidden..].to_vec());
            let step = Step { next, at, states: shown_states, symbols: shown_symbols, cut: hidden > 0 };
            match next {
                Move::Shift { token, state } => {
                    symbols.push(Symbol::Token(token));
                    states.push(state);
                    at += 1;
                }
                Move::Reduce { alternative, state } => {
                    let alternative = &grammar.alternatives[alternative];
                    symbols.truncate(symbols.len() - alternative.symbols.len());
                    symbols.push(Symbol::Rule(alternative.rule));
                    states.truncate(symbols.len());
                    states.push(state);
                }
                Move::MakeUp { symbol, state } => {
                    symbols.push(symbol);
                    states.push(state);
                }
                Move::Skip => at += 1,
                Move::Pop => {
                    symbols.pop();
                    states.pop();
                }
                _ => {}
            }
            step
        };
        self.moves.iter().map(step).collect()
    }

    /// Replays the moves of a predictive or a backtracking parser.
    pub(super) fn top_down(&self, grammar: &Grammar, start: RuleId) -> Vec<Step> {
        let mut stacks = Stacks::default();
        let (mut stack, mut at) = (stacks.push(Stack::default(), [Goal::Symbol(Symbol::Rule(start))]), 0);
        let mut history = Vec::new();
        let step = |&next: &Move| {
            history.push((stack, at));
            let mut symbols: Vec<Symbol> =
                stacks.goals(stack).filter_map(Goal::symbol).take(MAX_STACK_SHOWN + 1).collect();
            let cut = symbols.len() > MAX_STACK_SHOWN;
            symbols.truncate(MAX_STACK_SHOWN);
            symbols.reverse();
            let step = Step { next, at, states: Vec::new(), symbols, cut };
            let below = stacks.pop(stack).map_or(stack, |(_, below)| below);
            match next {
                Move::Predict(alternative) | Move::Guess(alternative) => {
                    stack = stacks
                        .push(below, Goal::of(grammar, alternative).filter(|goal| goal.symbol().is_some()));
                }
                Move::Match(_) => (stack, at) = (below, at + 1),
                Move::Retreat { to, .. } => (stack, at) = history[to],
                _ => {}
            }
            step
        };
        self.moves.iter().map(step).collect()
    }
}

/// The alternatives in the order in which the steps apply them, less the guesses taken back.
pub fn rules_used(steps: &[Step]) -> Vec<AltId> {
    let mut used: Vec<(usize, AltId)> = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        match step.next {
            Move::Reduce { alternative, .. } | Move::Predict(alternative) | Move::Guess(alternative) => {
                used.push((index, alternative));
            }
            Move::Retreat { to, .. } => used.truncate(used.partition_point(|&(index, _)| index < to)),
            _ => {}
        }
    }
    used.into_iter().map(|(_, alternative)| alternative).collect()
}
