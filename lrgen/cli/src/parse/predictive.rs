//! The table-driven predictive parser (Aho, Lam, Sethi and Ullman, *Compilers*, algorithm 4.34).
//! It is linear in the input.

use lrgen::__stages::grammar::{Grammar, RuleId, Symbol, TokenId, TokenSet};

use super::goals::Goal;
use super::input::Input;
use super::trace::{Move, Step, Trace};
use super::{Error, ErrorKind, Parse, Parser, step_limit};
use crate::ll1::Table;

pub struct PredictiveParser<'a> {
    pub grammar: &'a Grammar,
    /// It has no conflict.
    pub table: Table,
    pub start: RuleId,
}

impl Parser for PredictiveParser<'_> {
    fn parse(&self, input: &Input) -> Parse {
        let (mut parse, limit) = (Parse::default(), step_limit(input));
        let mut stack = vec![Goal::Symbol(Symbol::Rule(self.start))];
        for at in 0..=input.words.len() {
            let token = input.token(at).ok().map(|token| match self.grammar.tokens[token].fallback {
                Some(fallback) if !self.can_come(&stack, token) => fallback,
                _ => token,
            });
            // FOLLOW sets let the table empty some rules on a wrong token. The trace shows that,
            // but what was expected has to be read from the stack before it happens.
            let refusal =
                token.is_none_or(|token| !self.can_come(&stack, token)).then(|| self.expected(&stack));
            let finished = parse.reductions.len();
            let taken = token.is_some_and(|token| self.take(&mut stack, token, limit, &mut parse));
            if !taken {
                parse.reductions.truncate(finished);
                parse.trace.push(Move::Error);
                let (kind, expected) = match refusal {
                    Some(expected) => (ErrorKind::refusing(input, at), expected),
                    None => (ErrorKind::TooManySteps(limit), self.expected(&stack)),
                };
                parse.errors.push(Error { at, kind, expected, account: None });
                break;
            }
        }
        parse
    }

    fn replay(&self, trace: &Trace) -> Vec<Step> {
        trace.top_down(self.grammar, self.start)
    }
}

impl PredictiveParser<'_> {
    /// Runs the table up to and including the match of `token`, and returns whether it got there.
    fn take(&self, stack: &mut Vec<Goal>, token: TokenId, limit: usize, parse: &mut Parse) -> bool {
        while parse.trace.steps() < limit {
            match stack.pop() {
                Some(Goal::Finish(alternative)) => parse.reductions.push(alternative),
                Some(Goal::Symbol(Symbol::Rule(rule))) => {
                    let Some(&alternative) = self.table.cell(rule, token).first() else { break };
                    parse.trace.push(Move::Predict(alternative));
                    stack.extend(Goal::of(self.grammar, alternative));
                }
                Some(Goal::Symbol(Symbol::Token(wanted))) if wanted == token => {
                    parse.trace.push(Move::Match(token));
                    return true;
                }
                None if token == TokenId::END => {
                    parse.trace.push(Move::Accept);
                    return true;
                }
                _ => break,
            }
        }
        false
    }

    fn can_come(&self, stack: &[Goal], token: TokenId) -> bool {
        for symbol in symbols(stack) {
            match symbol {
                Symbol::Token(wanted) => return wanted == token,
                Symbol::Rule(rule) if self.table.sets.first[rule].contains(token) => return true,
                Symbol::Rule(rule) if !self.table.sets.nullable[rule] => return false,
                Symbol::Rule(_) => {}
            }
        }
        token == TokenId::END
    }

    fn expected(&self, stack: &[Goal]) -> TokenSet {
        let mut expected = self.grammar.empty_token_set();
        if symbols(stack).all(|symbol| self.table.sets.add_first(&[symbol], &mut expected)) {
            expected.insert(TokenId::END);
        }
        if let Some(error) = self.grammar.error_token {
            expected.remove(error);
        }
        expected
    }
}

/// From the top down.
fn symbols(stack: &[Goal]) -> impl Iterator<Item = Symbol> {
    stack.iter().rev().filter_map(|&goal| goal.symbol())
}
