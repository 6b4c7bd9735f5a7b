//! The logos lexers. They are macros so that every parser compiles its own copy beside itself, as
//! lrgen's built-in lexer is: the optimiser then has the same chances with each.

#[macro_export]
macro_rules! json_tokens {
    () => {
        #[derive(logos::Logos, Clone, Copy, Debug)]
        #[logos(skip r"[ \t\r\n]+")]
        pub enum Token<'input> {
            #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
            String(&'input str),
            #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
            Number(&'input str),
            #[token("null")]
            Null,
            #[token("true")]
            True,
            #[token("false")]
            False,
            #[token("[")]
            OpenBracket,
            #[token("]")]
            CloseBracket,
            #[token("{")]
            OpenBrace,
            #[token("}")]
            CloseBrace,
            #[token(",")]
            Comma,
            #[token(":")]
            Colon,
        }
    };
}

/// Takes further variants, which the statement language adds.
#[macro_export]
macro_rules! expression_tokens {
    ($($further:tt)*) => {
        #[derive(logos::Logos, Clone, Copy, Debug)]
        #[logos(skip r"[ \t\r\n]+")]
        pub enum Token<'input> {
            #[regex("[0-9]+")]
            Number(&'input str),
            #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
            Name(&'input str),
            #[token("||")]
            Or,
            #[token("&&")]
            And,
            #[token("==")]
            Equal,
            #[token("!=")]
            Unequal,
            #[token("<")]
            Less,
            #[token(">")]
            Greater,
            #[token("+")]
            Plus,
            #[token("-")]
            Minus,
            #[token("*")]
            Star,
            #[token("/")]
            Slash,
            #[token("!")]
            Not,
            #[token("(")]
            Open,
            #[token(")")]
            Close,
            #[token(";")]
            Semicolon,
            $($further)*
        }
    };
}

#[macro_export]
macro_rules! statement_tokens {
    () => {
        $crate::expression_tokens! {
            #[token("fn")]
            Fn,
            #[token("let")]
            Let,
            #[token("if")]
            If,
            #[token("else")]
            Else,
            #[token("while")]
            While,
            #[token("return")]
            Return,
            #[token("=")]
            Assign,
            #[token(".")]
            Dot,
            #[token(",")]
            Comma,
            #[token("[")]
            OpenBracket,
            #[token("]")]
            CloseBracket,
            #[token("{")]
            OpenBrace,
            #[token("}")]
            CloseBrace,
        }
    };
}
