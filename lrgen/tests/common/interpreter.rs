//! The LR parsing loop as textbooks print it, with no default reductions.

use lrgen::__stages::automaton::StateId;
use lrgen::__stages::conflicts::Action;
use lrgen::__stages::grammar::{AltId, TokenId};

use super::Table;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    /// Those made before the last shift, or before accepting. Any made on a wrong token are left
    /// out, because methods and default reductions differ there.
    pub reductions: Vec<AltId>,
    pub error: Option<SyntaxError>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// The number of tokens shifted.
    pub position: usize,
    /// The tokens that could have been shifted instead, ascending, with `$` if the input could end.
    pub expected: Vec<TokenId>,
}

impl Table<'_> {
    /// Parses `input`, which has no `$`, from the entry point numbered `entry`.
    pub fn run(&self, entry: usize, input: &[TokenId]) -> Run {
        let (mut stack, mut reductions) = (vec![StateId(entry as u32)], Vec::new());
        for (position, &token) in input.iter().chain([&TokenId::END]).enumerate() {
            let Some((after, made)) = self.feed(&stack, token) else {
                let expected = self.grammar.tokens.ids().filter(|&it| self.feed(&stack, it).is_some());
                return Run {
                    reductions,
                    error: Some(SyntaxError { position, expected: expected.collect() }),
                };
            };
            stack = after;
            reductions.extend(made);
        }
        Run { reductions, error: None }
    }

    /// The stack after `token` is shifted or accepted, and the reductions on the way. A conflict
    /// that is settled so as to reduce empty alternatives for ever counts as an error.
    fn feed(&self, stack: &[StateId], token: TokenId) -> Option<(Vec<StateId>, Vec<AltId>)> {
        let endless = stack.len() + self.automaton.states.len();
        let (mut stack, mut reductions) = (stack.to_vec(), Vec::new());
        while stack.len() <= endless {
            match self.actions.rows[stack[stack.len() - 1]].action(token)? {
                Action::Shift(target) => {
                    stack.push(target);
                    return Some((stack, reductions));
                }
                Action::Accept => return Some((stack, reductions)),
                Action::Error => return None,
                Action::Reduce(id) => {
                    let alternative = &self.grammar.alternatives[id];
                    stack.truncate(stack.len() - alternative.symbols.len());
                    let below = &self.automaton.states[stack[stack.len() - 1]];
                    stack.push(below.goto(alternative.rule).expect("a reduction always has a goto"));
                    reductions.push(id);
                }
            }
        }
        None
    }
}
