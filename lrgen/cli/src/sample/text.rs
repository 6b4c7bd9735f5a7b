//! Tokens to text that lexes back to the same tokens.
//!
//! Each word is tried with its neighbour, in its own mode, which keeps retries local. The real
//! lexer then reads the whole text.

use fastrand::Rng;
use lrgen::__stages::base::IdVec;
use lrgen::__stages::grammar::{Lexeme, Lexicon, Matcher, Mode, ModeId, ModeSwitch, TokenId};
use regex_syntax::hir::Hir;

use super::pattern::generate;
use crate::parse::input::{self, Lexer};

/// How many texts are tried for one word after each kind of gap.
const TRIES_PER_GAP: usize = 16;
/// How many skips that switch modes may come before one token.
const MAX_SWITCHES: usize = 4;

/// A lexicon, and each of its modes as a lexicon of its own that never switches.
pub struct Modes<'a> {
    whole: &'a Lexicon,
    alone: IdVec<ModeId, Lexicon>,
}

impl<'a> Modes<'a> {
    pub fn new(whole: &'a Lexicon) -> Self {
        let alone = whole.modes.iter().map(|mode| {
            let mut mode = mode.clone();
            mode.lexemes.iter_mut().for_each(|lexeme| lexeme.switch = None);
            Lexicon { modes: vec![mode].into(), ignore_case: whole.ignore_case, bytes: whole.bytes }
        });
        Self { whole, alone: alone.collect() }
    }
}

pub struct Speller<'a> {
    whole: Lexer<'a>,
    alone: IdVec<ModeId, Lexer<'a>>,
    patterns: IdVec<ModeId, Vec<(&'a Lexeme, Hir)>>,
}

/// What parts a word from the one before it.
#[derive(Clone, Copy)]
enum Gap {
    /// If the mode skips one.
    Space,
    Nothing,
    LineBreak,
    AnySkip,
}

/// Plainest first.
const GAPS: [Gap; 4] = [Gap::Space, Gap::Nothing, Gap::LineBreak, Gap::AnySkip];

struct Progress {
    text: Vec<u8>,
    mode: ModeId,
    outer: Vec<ModeId>,
    /// The mode and the start of the token that the text ends with.
    last: Option<(ModeId, usize)>,
}

impl<'a> Speller<'a> {
    /// The error is a whole sentence.
    pub fn new(modes: &'a Modes<'a>) -> Result<Self, String> {
        let pattern = |lexeme: &'a Lexeme| match &lexeme.matcher {
            _ if lexeme.scan.is_some() => None,
            Matcher::Literal(text) => Some((lexeme, Hir::literal(text.as_bytes()))),
            Matcher::Pattern(_) => Some((lexeme, input::pattern(modes.whole, lexeme).ok()?)),
        };
        let patterns = |mode: &'a Mode| mode.lexemes.iter().filter_map(pattern).collect();
        Ok(Self {
            whole: Lexer::new(modes.whole)?,
            alone: modes.alone.iter().map(Lexer::new).collect::<Result<_, _>>()?,
            patterns: modes.whole.modes.iter().map(patterns).collect(),
        })
    }

    pub fn can_spell(&self, token: TokenId) -> bool {
        self.patterns.iter().flatten().any(|(lexeme, _)| lexeme.token == Some(token))
    }

    pub fn spell(&mut self, tokens: &[TokenId], rng: &mut Rng) -> Option<Vec<u8>> {
        let mut progress = Progress { text: Vec::new(), mode: ModeId::MAIN, outer: Vec::new(), last: None };
        let is_switching_skip = |lexeme: &Lexeme| lexeme.token.is_none() && lexeme.switch.is_some();
        for &token in tokens {
            for _ in 0..MAX_SWITCHES {
                if !self.patterns[progress.mode].iter().any(|(lexeme, _)| lexeme.token == Some(token)) {
                    self.write(&mut progress, is_switching_skip, rng)?;
                }
            }
            self.write(&mut progress, |lexeme| lexeme.token == Some(token), rng)?;
        }
        let read = self.whole.words(&progress.text, 0).into_iter().map(|word| word.token);
        read.eq(tokens.iter().copied().map(Ok)).then_some(progress.text)
    }

    /// Random text for one of the wanted lexemes of a mode.
    fn text(
        &self,
        mode: ModeId,
        wanted: impl Fn(&Lexeme) -> bool,
        rng: &mut Rng,
    ) -> Option<(&'a Lexeme, Vec<u8>)> {
        let choices: Vec<_> = self.patterns[mode].iter().filter(|(lexeme, _)| wanted(lexeme)).collect();
        let (lexeme, pattern) = rng.choice(choices)?;
        Some((lexeme, generate(pattern, rng)?))
    }

    /// Adds a word, after a space if the mode skips spaces and the word before does not take it.
    fn write(
        &mut self,
        progress: &mut Progress,
        wanted: impl Fn(&Lexeme) -> bool,
        rng: &mut Rng,
    ) -> Option<()> {
        let (end, mode) = (progress.text.len(), progress.mode);
        for gap in GAPS.into_iter().flat_map(|gap| std::iter::repeat_n(gap, TRIES_PER_GAP)) {
            let (lexeme, word) = self.text(mode, &wanted, rng)?;
            let is_plain_skip = |lexeme: &Lexeme| lexeme.token.is_none() && lexeme.switch.is_none();
            let gap = match gap {
                _ if end == 0 => Vec::new(),
                Gap::Space if self.alone[mode].words(b" ", 0).is_empty() => b" ".to_vec(),
                Gap::Space | Gap::Nothing => Vec::new(),
                Gap::LineBreak => b"\n".to_vec(),
                Gap::AnySkip => {
                    self.text(mode, is_plain_skip, rng).map(|(_, skipped)| skipped).unwrap_or_default()
                }
            };
            progress.text.truncate(end);
            progress.text.extend(gap.iter().chain(&word));
            let start = end + gap.len();
            let read = self.alone[mode].words(&progress.text, end).into_iter().map(|it| (it.token, it.range));
            let stands = read.eq(lexeme.token.map(|token| (Ok(token), start..progress.text.len())));
            let last_stands = progress.last.is_none_or(|(mode, start)| {
                self.alone[mode]
                    .words(&progress.text, start)
                    .first()
                    .is_some_and(|last| last.range == (start..end))
            });
            if stands && last_stands {
                progress.last = lexeme.token.map(|_| (mode, start));
                match lexeme.switch {
                    Some(ModeSwitch::Push(inner)) => {
                        progress.outer.push(std::mem::replace(&mut progress.mode, inner))
                    }
                    Some(ModeSwitch::Pop) => progress.mode = progress.outer.pop()?,
                    None => {}
                }
                return Some(());
            }
        }
        None
    }
}
