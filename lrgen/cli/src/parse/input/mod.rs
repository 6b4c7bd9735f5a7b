//! A file to tokens.

mod lexer;
mod names;
mod text;

use std::ops::Range;

pub use lexer::{Lexer, pattern};
use lrgen::__stages::grammar::TokenId;
use lrgen::__stages::source::Span;
use names::{Names, Spacing};
pub use text::Text;

use crate::load::{Loaded, Notation};

/// One input: a whole file, or one line of it.
#[derive(Clone, Debug)]
pub struct Input {
    pub words: Vec<Word>,
    /// Its bytes in the [`Text`].
    pub range: Range<usize>,
}

/// A token, or text that is none.
#[derive(Clone, Debug)]
pub struct Word {
    pub token: Result<TokenId, Flaw>,
    pub range: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    NoMatch,
    UnknownName,
    NotUtf8,
    /// A `%pop` in the outermost mode.
    NothingToPop,
    /// The opener of a mode that only skips, in which the input ends.
    NeverClosed,
    /// Only the Rust code at this place knows where the token ends.
    NeedsScan(Span),
}

impl Input {
    /// Past the last word comes `$`.
    pub fn token(&self, at: usize) -> Result<TokenId, Flaw> {
        self.words.get(at).map_or(Ok(TokenId::END), |word| word.token)
    }
}

pub enum Reader<'a> {
    Lexer(Lexer<'a>),
    Names(Names<'a>),
}

impl<'a> Reader<'a> {
    /// The grammar's lexer or, with `names` or where it has none, a reader of token names.
    /// The error is a whole sentence.
    pub fn new(loaded: &'a Loaded, names: bool) -> Result<Self, String> {
        let lexicon = loaded.language.lexicon.as_ref();
        let ignore_case = loaded.syntax.ignore_case.is_some();
        let spacing = if names { Spacing::Required } else { Spacing::Optional };
        Ok(match lexicon.filter(|_| !names && loaded.notation != Notation::Textbook) {
            Some(lexicon) => Self::Lexer(Lexer::new(lexicon)?),
            None => Self::Names(Names::new(loaded.grammar(), spacing, ignore_case)),
        })
    }

    /// Decodes a file for this reader. The error is a clause about the file.
    pub fn decode(&self, bytes: Vec<u8>) -> Result<Text, String> {
        match self {
            Self::Lexer(lexer) if lexer.reads_bytes() => Ok(Text::binary(bytes)),
            _ => Text::decode(bytes),
        }
    }

    pub fn read(&mut self, text: &Text, range: Range<usize>) -> Input {
        let mut words = match self {
            Self::Lexer(lexer) => lexer.words(&text.bytes()[..range.end], range.start),
            Self::Names(names) => names.words(&text.shown[..range.end], range.start),
        };
        if let Some(damage) = text.first_damage(range.clone()) {
            words.truncate(words.partition_point(|word| word.range.end <= damage.start));
            words.push(Word { token: Err(Flaw::NotUtf8), range: damage });
        }
        Input { words, range }
    }
}
