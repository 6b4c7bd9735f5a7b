//! Recursive descent with full backtracking (Aho and Ullman, *The Theory of Parsing, Translation,
//! and Compiling*, section 4.1). It can take exponential time, so it has a step limit.
//!
//! A rule that has matched is tried again with its next alternative if what follows it fails.
//! The calls are kept on an explicit stack, so deep input cannot overflow the real one.

use lrgen::__stages::grammar::{AltId, Grammar, RuleId, Symbol, TokenId, TokenSet};

use super::chart::Chart;
use super::goals::{Goal, Stack, Stacks};
use super::input::Input;
use super::trace::{Move, Step, Trace};
use super::{Error, ErrorKind, Parse, Parser};

const MAX_STEPS: usize = 5_000_000;

pub struct BacktrackingParser<'a> {
    pub grammar: &'a Grammar,
    /// No rule that it uses is left-recursive.
    pub start: RuleId,
}

/// A guess that has alternatives left, with all that is needed to return to it.
struct Choice<'a> {
    untried: &'a [AltId],
    below: Stack,
    at: usize,
    reductions: usize,
    stacks: usize,
    step: usize,
}

/// The attempt that got furthest, which is the one to report if all fail.
struct Furthest {
    at: usize,
    expected: TokenSet,
    reductions: Vec<AltId>,
    /// How many of them the current attempt shares.
    shared: usize,
}

struct Search<'a> {
    grammar: &'a Grammar,
    stacks: Stacks,
    stack: Stack,
    at: usize,
    choices: Vec<Choice<'a>>,
    furthest: Furthest,
    parse: Parse,
}

impl Parser for BacktrackingParser<'_> {
    fn parse(&self, input: &Input) -> Parse {
        let mut stacks = Stacks::default();
        let stack = stacks.push(Stack::default(), [Goal::Symbol(Symbol::Rule(self.start))]);
        let furthest =
            Furthest { at: 0, expected: self.grammar.empty_token_set(), reductions: Vec::new(), shared: 0 };
        let (grammar, choices, parse) = (self.grammar, Vec::new(), Parse::default());
        let mut search = Search { grammar, stacks, stack, at: 0, choices, furthest, parse };
        let outcome = self.tokens(input).and_then(|tokens| search.run(input, &tokens));
        let Search { mut parse, furthest: Furthest { at, mut expected, reductions, .. }, .. } = search;
        if let Err(kind) = outcome {
            if let Some(error) = grammar.error_token {
                expected.remove(error);
            }
            parse.trace.push(Move::Error);
            parse.reductions = reductions;
            parse.errors.push(Error { at, kind, expected, account: None });
        }
        parse
    }

    fn replay(&self, trace: &Trace) -> Vec<Step> {
        trace.top_down(self.grammar, self.start)
    }
}

impl BacktrackingParser<'_> {
    /// The tokens with `$`, up to any flaw. Whether a soft keyword can come at some place depends
    /// on every way to get there, not on the current guess, so the chart decides that first.
    fn tokens(&self, input: &Input) -> Result<Vec<TokenId>, ErrorKind> {
        let mut tokens: Vec<TokenId> = (0..=input.words.len()).map_while(|at| input.token(at).ok()).collect();
        if tokens.iter().any(|&token| self.grammar.tokens[token].fallback.is_some()) {
            let chart = Chart::new(self.grammar, self.start, input)?;
            tokens[..chart.tokens().len()].copy_from_slice(chart.tokens());
        }
        Ok(tokens)
    }
}

impl<'a> Search<'a> {
    fn run(&mut self, input: &Input, tokens: &[TokenId]) -> Result<(), ErrorKind> {
        for _ in 0..MAX_STEPS {
            let end = (Goal::Symbol(Symbol::Token(TokenId::END)), self.stack);
            let goal;
            (goal, self.stack) = self.stacks.pop(self.stack).unwrap_or(end);
            match goal {
                Goal::Finish(alternative) => self.parse.reductions.push(alternative),
                Goal::Symbol(Symbol::Rule(rule)) => self.guess(&self.grammar.rules[rule].alternatives),
                Goal::Symbol(Symbol::Token(wanted)) if tokens.get(self.at) != Some(&wanted) => {
                    if self.at == self.furthest.at {
                        self.furthest.expected.insert(wanted);
                    }
                    let Some(choice) = self.choices.pop() else {
                        return Err(ErrorKind::refusing(input, self.furthest.at));
                    };
                    self.retreat(wanted, &choice);
                }
                Goal::Symbol(Symbol::Token(TokenId::END)) => {
                    self.parse.trace.push(Move::Accept);
                    return Ok(());
                }
                Goal::Symbol(Symbol::Token(token)) => self.advance(token),
            }
        }
        Err(ErrorKind::TooManySteps(MAX_STEPS))
    }

    fn guess(&mut self, alternatives: &'a [AltId]) {
        let (&alternative, untried) = alternatives.split_first().expect("every rule derives a sentence");
        if !untried.is_empty() {
            let (reductions, stacks, step) =
                (self.parse.reductions.len(), self.stacks.size(), self.parse.trace.steps());
            self.choices.push(Choice { untried, below: self.stack, at: self.at, reductions, stacks, step });
        }
        self.parse.trace.push(Move::Guess(alternative));
        self.stack = self.stacks.push(self.stack, Goal::of(self.grammar, alternative));
    }

    fn retreat(&mut self, wanted: TokenId, choice: &Choice<'a>) {
        self.parse.trace.push(Move::Retreat { wanted, to: choice.step });
        (self.stack, self.at) = (choice.below, choice.at);
        self.stacks.shrink(choice.stacks);
        self.parse.reductions.truncate(choice.reductions);
        self.furthest.shared = self.furthest.shared.min(choice.reductions);
        self.guess(choice.untried);
    }

    fn advance(&mut self, token: TokenId) {
        self.parse.trace.push(Move::Match(token));
        self.at += 1;
        let furthest = &mut self.furthest;
        if self.at > furthest.at {
            furthest.at = self.at;
            furthest.expected.clear();
            furthest.reductions.truncate(furthest.shared);
            furthest.reductions.extend(&self.parse.reductions[furthest.shared..]);
            furthest.shared = furthest.reductions.len();
        }
    }
}
