use logos::{Lexer, Logos};

/// A checksum, or the offset of an error.
pub type Parsed = Result<u64, usize>;

/// A lexer and the token that it read last.
pub struct Cursor<'input, Token: Logos<'input>> {
    pub token: Option<Result<Token, Token::Error>>,
    lexer: Lexer<'input, Token>,
}

impl<'input, Token: Logos<'input, Source = str, Extras = ()>> Cursor<'input, Token> {
    /// Parses all of `input` as `rule`.
    #[inline(always)]
    pub fn parse(input: &'input str, rule: impl FnOnce(&mut Self) -> Parsed) -> Option<u64> {
        let mut cursor = Self { token: None, lexer: Lexer::new(input) };
        cursor.advance();
        rule(&mut cursor).ok().filter(|_| cursor.token.is_none())
    }

    #[inline(always)]
    pub fn advance(&mut self) {
        self.token = self.lexer.next();
    }

    #[cold]
    pub fn error(&self) -> usize {
        self.lexer.span().start
    }
}

/// Takes the token if it matches, and says whether it did.
macro_rules! eat {
    ($cursor:expr, $token:pat) => {
        matches!($cursor.token, Some(Ok($token))) && {
            $cursor.advance();
            true
        }
    };
}

/// Takes the token, which must match. What the pattern binds stays in scope.
macro_rules! require {
    ($cursor:expr, $token:pat) => {
        let Some(Ok($token)) = $cursor.token else { return Err($cursor.error()) };
        $cursor.advance();
    };
}

pub(crate) use {eat, require};
