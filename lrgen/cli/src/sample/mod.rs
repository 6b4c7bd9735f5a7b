//! Random sentences that the grammar's own lexer and parser accept.
//!
//! A candidate comes from the plain grammar, which knows nothing of `%nonassoc`, settled conflicts
//! or lexer modes. It becomes a sample only once it has been parsed and its text lexed.

mod contexts;
mod derive;
mod pattern;
mod shortest;
mod text;

use fastrand::Rng;
use lrgen::__stages::base::BitSet;
use lrgen::__stages::grammar::{AltId, Symbol, TokenId};
pub use text::{Modes, Speller};

use crate::parse::input::{Input, Word};
use crate::parse::lr::LrParser;
use crate::parse::{Parser, Verdict};
use contexts::Contexts;
use shortest::Shortest;

/// The longest sample, in tokens.
pub const MAX_TOKENS: usize = 1_000_000;
/// How many candidates are tried for one sample.
pub const MAX_ATTEMPTS: usize = 400;

pub struct Sample {
    pub tokens: Vec<TokenId>,
    pub text: Option<Vec<u8>>,
    /// The alternatives in the parser's tree.
    pub reductions: Vec<AltId>,
}

/// Why there is no sample.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Obstacle {
    /// Every sentence needs `error`, or a token whose text only `%scan` knows.
    NoSentence,
    TooLong,
    /// The parser refused every candidate, or read it another way.
    Parser,
    /// No text was found that lexes to a candidate's tokens.
    Lexer,
}

pub struct Sampler<'a> {
    parser: LrParser<'a>,
    speller: Option<Speller<'a>>,
    shortest: Shortest<'a>,
    rng: Rng,
}

/// What a set of samples that should use every alternative left out.
pub type Missed = Vec<(AltId, Obstacle)>;

impl<'a> Sampler<'a> {
    /// Without a speller, samples have no text.
    pub fn new(parser: LrParser<'a>, speller: Option<Speller<'a>>, seed: u64) -> Self {
        let grammar = parser.grammar;
        let has_text = |token| speller.as_ref().is_none_or(|speller| speller.can_spell(token));
        let shortest = Shortest::new(grammar, |token| Some(token) != grammar.error_token && has_text(token));
        Self { parser, speller, shortest, rng: Rng::with_seed(seed) }
    }

    /// A sentence of at most `size` tokens or, if there is none, a shortest one.
    pub fn random(&mut self, size: usize) -> Result<Sample, Obstacle> {
        let start = [Symbol::Rule(self.parser.start_rule())];
        let room = size.saturating_sub(self.shortest.length(&start).ok_or(Obstacle::NoSentence)?);
        self.attempts(|sampler, attempt| {
            // A shorter candidate is likelier to pass, so the room halves each time, round and round.
            let most = room >> (attempt as u32 % (room.max(1).ilog2() + 1));
            let slack = sampler.rng.usize(0..=most);
            sampler.candidate(&start, slack, None)
        })
    }

    /// Short sentences that between them use each alternative below the entry point.
    pub fn cover(&mut self) -> (Vec<Sample>, Missed) {
        /// Later attempts at an alternative get up to this many tokens more than they need.
        const MAX_SLACK: usize = 12;
        let grammar = self.parser.grammar;
        let contexts = Contexts::new(&self.shortest, self.parser.start_rule());
        let (mut samples, mut missed, mut covered) =
            (Vec::new(), Missed::new(), BitSet::new(grammar.alternatives.len()));
        for target in
            grammar.alternatives.ids().filter(|&it| contexts.is_below(grammar.alternatives[it].rule))
        {
            if covered.contains(target) {
                continue;
            }
            let found = self.attempts(|sampler, attempt| {
                let form =
                    contexts.form(target, attempt > 0, &mut sampler.rng).ok_or(Obstacle::NoSentence)?;
                let slack = sampler.rng.usize(0..=attempt.min(MAX_SLACK));
                sampler.candidate(&form, slack, Some(target))
            });
            match found {
                Ok(sample) => {
                    sample.reductions.iter().for_each(|&used| _ = covered.insert(used));
                    samples.push(sample);
                }
                Err(obstacle) => missed.push((target, obstacle)),
            }
        }
        missed.retain(|&(alternative, _)| !covered.contains(alternative));
        (samples, missed)
    }

    /// Reports the obstacle of the attempt that got furthest.
    fn attempts(
        &mut self,
        attempt: impl Fn(&mut Self, usize) -> Result<Sample, Obstacle>,
    ) -> Result<Sample, Obstacle> {
        let mut furthest = attempt(self, 0);
        for number in 1..MAX_ATTEMPTS {
            let Err(before @ (Obstacle::Parser | Obstacle::Lexer)) = furthest else { break };
            furthest = attempt(self, number)
                .map_err(|now| if now == Obstacle::TooLong { now } else { now.max(before) });
        }
        furthest
    }

    fn candidate(
        &mut self,
        form: &[Symbol],
        slack: usize,
        target: Option<AltId>,
    ) -> Result<Sample, Obstacle> {
        let tokens = derive::sentence(&self.shortest, form, slack, &mut self.rng)?;
        let words =
            tokens.iter().enumerate().map(|(at, &token)| Word { token: Ok(token), range: at..at + 1 });
        let parse = self.parser.parse(&Input { words: words.collect(), range: 0..tokens.len() });
        if parse.verdict() == Verdict::Undecided {
            return Err(Obstacle::TooLong);
        }
        if !parse.errors.is_empty() || target.is_some_and(|target| !parse.reductions.contains(&target)) {
            return Err(Obstacle::Parser);
        }
        let text =
            self.speller.as_mut().map(|speller| speller.spell(&tokens, &mut self.rng).ok_or(Obstacle::Lexer));
        Ok(Sample { text: text.transpose()?, tokens, reductions: parse.reductions })
    }
}
