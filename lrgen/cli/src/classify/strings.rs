//! Sets of lookahead strings, and FIRST_k by iteration to a fixed point (Aho and Ullman, *The
//! Theory of Parsing, Translation, and Compiling*, section 5.1).
//!
//! The sets can grow exponentially with k, so each string that is made costs a step.

use lrgen::__stages::base::{Id, IdVec};
use lrgen::__stages::grammar::{Grammar, RuleId, Symbol, TokenId};

pub const MAX_LOOKAHEAD: usize = (u128::BITS / TOKEN_BITS) as usize;
/// For each class and each k.
pub const MAX_STEPS: usize = 20_000_000;

const TOKEN_BITS: u32 = u16::BITS;

#[derive(Clone, Copy, Debug)]
pub struct OutOfSteps;

/// Up to k tokens, the first in the highest bits. The rest is zero, which is `$`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lookahead(u128);

impl Lookahead {
    pub const EMPTY: Self = Self(0);

    fn len(self) -> u32 {
        (u128::BITS - self.0.trailing_zeros()).div_ceil(TOKEN_BITS)
    }
}

/// Sorted, without repeats.
pub type Set = Vec<Lookahead>;

pub struct Strings<'a> {
    pub grammar: &'a Grammar,
    k: u32,
    first: IdVec<RuleId, Set>,
    steps_left: usize,
}

impl<'a> Strings<'a> {
    pub fn new(grammar: &'a Grammar, k: usize, steps: usize) -> Result<Self, OutOfSteps> {
        u16::try_from(grammar.tokens.len()).map_err(|_| OutOfSteps)?;
        let first = vec![Set::new(); grammar.rules.len()].into();
        let mut strings = Self { grammar, k: k as u32, first, steps_left: steps };
        let mut grew = true;
        while std::mem::take(&mut grew) {
            // Rules mostly come before the rules that they use.
            for alternative in grammar.alternatives.iter().rev() {
                let found = strings.first(&alternative.symbols, &[Lookahead::EMPTY])?;
                strings.spend(strings.first[alternative.rule].len())?;
                grew |= !extend(&mut strings.first[alternative.rule], found).is_empty();
            }
        }
        Ok(strings)
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), OutOfSteps> {
        self.steps_left = self.steps_left.checked_sub(steps + 1).ok_or(OutOfSteps)?;
        Ok(())
    }

    /// FIRST_k of `symbols` followed by any of `after`.
    pub fn first(&mut self, symbols: &[Symbol], after: &[Lookahead]) -> Result<Set, OutOfSteps> {
        let mask = u128::MAX << (u128::BITS - self.k * TOKEN_BITS);
        let (mut done, mut open) = (Set::new(), vec![Lookahead::EMPTY]);
        for symbol in symbols.iter().map(Some).chain([None]) {
            let next = match symbol {
                Some(Symbol::Token(token)) => &[Lookahead(u128::from(token.0) << (u128::BITS - TOKEN_BITS))],
                Some(&Symbol::Rule(rule)) => &self.first[rule][..],
                None => after,
            };
            self.steps_left = self.steps_left.checked_sub(1 + open.len() * next.len()).ok_or(OutOfSteps)?;
            for front in std::mem::take(&mut open) {
                for back in next {
                    let joined = Lookahead((front.0 | back.0 >> (front.len() * TOKEN_BITS)) & mask);
                    let is_done = joined.len() == self.k || symbol.is_none();
                    let list = if is_done { &mut done } else { &mut open };
                    if list.last() != Some(&joined) {
                        list.push(joined);
                    }
                }
            }
            if open.is_empty() {
                break;
            }
            normalise(&mut open);
        }
        normalise(&mut done);
        Ok(done)
    }

    /// `"id" ","`, or `"id" $` where the input ends first.
    pub fn show(&self, lookahead: Lookahead) -> String {
        let token = |at: u32| {
            TokenId::new(((lookahead.0 << (at * TOKEN_BITS)) >> (u128::BITS - TOKEN_BITS)) as usize)
        };
        let names =
            (0..self.k.min(lookahead.len() + 1)).map(|at| self.grammar.tokens[token(at)].name.as_str());
        names.collect::<Vec<_>>().join(" ")
    }
}

fn normalise(set: &mut Set) {
    set.sort();
    set.dedup();
}

/// Returns the members that are new.
pub fn extend(set: &mut Set, mut more: Set) -> Set {
    more.retain(|lookahead| set.binary_search(lookahead).is_err());
    if !more.is_empty() {
        set.extend(&more);
        set.sort();
    }
    more
}
