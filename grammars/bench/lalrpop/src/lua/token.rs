//! The patterns of grammars/src/lua/lua.lr.

use logos::{Lexer, Logos, Skip};

use super::strings::long_bracket;

#[derive(Logos, Clone, Copy, Debug)]
#[logos(skip r"[ \t\r\n\v\f]+")]
#[logos(skip(r"--\[=*\[", |lexer| close(lexer).map(|_| Skip)))]
#[logos(skip(r"--([^\[\r\n][^\r\n]*|\[=*([^\[=\r\n][^\r\n]*)?)?", allow_greedy = true))]
pub enum Token<'input> {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'input str),
    #[regex(r"(\.?[0-9]([0-9.]|[eE][+-]?)*|0[xX]([0-9A-Fa-f.]|[pP][+-]?)*)[A-Za-z0-9_]*")]
    Number(&'input str),
    #[regex(r#""([^"\\\r\n]|\\(z[\t-\r\x20]*|\r\n|\n\r|(?s:.)))*"?"#)]
    #[regex(r"'([^'\\\r\n]|\\(z[\t-\r\x20]*|\r\n|\n\r|(?s:.)))*'?")]
    String(&'input str),
    #[regex(r"\[=*\[", close)]
    LongString(&'input str),
    #[token("and")]
    And,
    #[token("break")]
    Break,
    #[token("do")]
    Do,
    #[token("else")]
    Else,
    #[token("elseif")]
    Elseif,
    #[token("end")]
    End,
    #[token("false")]
    False,
    #[token("for")]
    For,
    #[token("function")]
    Function,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("in")]
    In,
    #[token("local")]
    Local,
    #[token("nil")]
    Nil,
    #[token("not")]
    Not,
    #[token("or")]
    Or,
    #[token("repeat")]
    Repeat,
    #[token("return")]
    Return,
    #[token("then")]
    Then,
    #[token("true")]
    True,
    #[token("until")]
    Until,
    #[token("while")]
    While,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("//")]
    Slashes,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("#")]
    Hash,
    #[token("&")]
    Ampersand,
    #[token("~")]
    Tilde,
    #[token("|")]
    Bar,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("==")]
    Equal,
    #[token("~=")]
    NotEqual,
    #[token("<=")]
    LessEqual,
    #[token(">=")]
    GreaterEqual,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("=")]
    Assign,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("::")]
    Colons,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("..")]
    Concat,
    #[token("...")]
    Vararg,
}

/// Starts after any byte-order mark, and after a first line that opens with `#`.
pub fn lexer(input: &str) -> Lexer<'_, Token<'_>> {
    let mut rest = input.strip_prefix('\u{feff}').unwrap_or(input);
    if rest.starts_with('#') {
        rest = rest.trim_start_matches(|character| character != '\n');
    }
    let mut lexer = Token::lexer(input);
    lexer.bump(input.len() - rest.len());
    lexer
}

/// Takes the rest of a long string or comment.
fn close<'input>(lexer: &mut Lexer<'input, Token<'input>>) -> Result<&'input str, ()> {
    lexer.bump(long_bracket(lexer.slice(), lexer.remainder()).ok_or(())?);
    Ok(lexer.slice())
}
