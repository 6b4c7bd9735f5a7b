//! Where tokens come from.

use alloc::format;
use alloc::string::String;
use core::fmt::Debug;
use core::marker::PhantomData;

use crate::Span;
use crate::tables::END;

pub trait Source {
    type Token: Payload;

    /// The next token's number, content and span. The one before it ended at `previous_end`.
    /// It is not called again once it has given the end.
    fn read(&mut self, previous_end: usize) -> (usize, Self::Token, Span);

    /// Gives back what `read` last gave. A source that still has it reads it afresh, which spares
    /// the driver from keeping it while it reduces.
    #[inline(always)]
    fn recall(&self, token: Self::Token, span: Span) -> (Self::Token, Span) {
        (token, span)
    }

    /// What the lexer has to say about the token just read, which is no token of the grammar.
    fn take_complaint(&mut self) -> Option<String>;

    /// Like `read`, but it may be called after the end, and keeps giving the end.
    fn lexeme(&mut self) -> Lexeme<Self::Token> {
        let (kind, token, span) = self.read(0);
        Lexeme { kind, token, span, complaint: self.take_complaint() }
    }
}

/// What a token carries.
pub trait Payload {
    /// The text, where the built-in lexer read it.
    fn bytes(&self) -> Option<&[u8]>;
}

impl Payload for &str {
    fn bytes(&self) -> Option<&[u8]> {
        Some(self.as_bytes())
    }
}

impl Payload for &[u8] {
    fn bytes(&self) -> Option<&[u8]> {
        Some(self)
    }
}

impl<Token> Payload for Option<Token> {
    fn bytes(&self) -> Option<&[u8]> {
        None
    }
}

/// A token from a generated module's `tokenize`, to feed to that module's push parser.
#[derive(Clone, Debug)]
pub struct Lexeme<Text> {
    pub(crate) kind: usize,
    pub(crate) token: Text,
    pub(crate) span: Span,
    pub(crate) complaint: Option<String>,
}

impl<Text> Lexeme<Text> {
    /// Where it is in the text given to `tokenize`.
    pub fn span(&self) -> Span {
        self.span
    }

    #[doc(hidden)]
    pub fn new(kind: usize, token: Text, span: Span) -> Self {
        Self { kind, token, span, complaint: None }
    }
}

impl<'input, Text: ?Sized> Lexeme<&'input Text> {
    /// Its text.
    pub fn text(&self) -> &'input Text {
        self.token
    }
}

/// All of a source's tokens before the end.
pub fn lexemes<S: Source>(mut source: S) -> impl Iterator<Item = Lexeme<S::Token>> {
    core::iter::from_fn(move || Some(source.lexeme()).filter(|lexeme| lexeme.kind != END))
}

/// What your own lexer may yield: `(Token, Range<usize>)`, or, if it can fail,
/// `(Result<Token, E>, Range<usize>)` as logos's `spanned()` does. A [`Span`] may stand for the range.
///
/// The `Debug` form of an `E` becomes the message of the [`ParseError`](crate::ParseError).
pub trait SpannedToken<Token> {
    #[doc(hidden)]
    fn split(self) -> (Result<Token, String>, Span);
}

impl<Token, Place: Into<Span>> SpannedToken<Token> for (Token, Place) {
    #[inline(always)]
    fn split(self) -> (Result<Token, String>, Span) {
        (Ok(self.0), self.1.into())
    }
}

impl<Token, E: Debug, Place: Into<Span>> SpannedToken<Token> for (Result<Token, E>, Place) {
    #[inline(always)]
    fn split(self) -> (Result<Token, String>, Span) {
        (self.0.map_err(|error| complaint(&error)), self.1.into())
    }
}

#[cold]
fn complaint(error: &dyn Debug) -> String {
    let text = format!("{error:?}");
    match text.strip_prefix('"').and_then(|text| text.strip_suffix('"')) {
        Some(message) => message.replace("\\\"", "\"").replace("\\\\", "\\"),
        None if text == "()" => "invalid token".into(),
        None => text,
    }
}

/// The user's own lexer.
#[derive(Debug)]
pub struct OwnTokens<Token, Tokens, Classify> {
    tokens: Tokens,
    classify: Classify,
    invalid: usize,
    /// Only `lexeme` keeps these two.
    end: usize,
    ended: bool,
    complaint: Option<String>,
    token: PhantomData<Token>,
}

impl<Token, Tokens: Iterator, Classify: Fn(&Token) -> usize> OwnTokens<Token, Tokens, Classify> {
    /// `invalid` is the number after the last token's.
    #[inline(always)]
    pub fn new(tokens: impl IntoIterator<IntoIter = Tokens>, classify: Classify, invalid: usize) -> Self {
        Self {
            tokens: tokens.into_iter(),
            classify,
            invalid,
            end: 0,
            ended: false,
            complaint: None,
            token: PhantomData,
        }
    }
}

impl<Token, Tokens, Classify> Source for OwnTokens<Token, Tokens, Classify>
where
    Tokens: Iterator<Item: SpannedToken<Token>>,
    Classify: Fn(&Token) -> usize,
{
    type Token = Option<Token>;

    #[inline(always)]
    fn read(&mut self, previous_end: usize) -> (usize, Option<Token>, Span) {
        let Some(item) = self.tokens.next() else {
            return (END, None, Span::new(previous_end, previous_end));
        };
        let (token, span) = item.split();
        match token {
            Ok(token) => ((self.classify)(&token), Some(token), span),
            Err(complaint) => {
                self.complaint = Some(complaint);
                (self.invalid, None, span)
            }
        }
    }

    fn take_complaint(&mut self) -> Option<String> {
        self.complaint.take()
    }

    fn lexeme(&mut self) -> Lexeme<Option<Token>> {
        let at_end = (END, None, Span::new(self.end, self.end));
        let (kind, token, span) = if self.ended { at_end } else { self.read(self.end) };
        (self.end, self.ended) = (span.end, kind == END);
        Lexeme { kind, token, span, complaint: self.take_complaint() }
    }
}
