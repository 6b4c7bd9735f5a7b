/// Precedence climbing over `operand`, as the function `expression`.
macro_rules! climb {
    () => {
        /// The level of a binary operator, from 1, and its tag.
        #[inline(always)]
        fn operator(parser: &Parser) -> (u8, u8) {
            match parser.token {
                Some(Ok(Token::Or)) => (1, b'|'),
                Some(Ok(Token::And)) => (2, b'&'),
                Some(Ok(Token::Equal)) => (3, b'='),
                Some(Ok(Token::Unequal)) => (3, b'#'),
                Some(Ok(Token::Less)) => (4, b'<'),
                Some(Ok(Token::Greater)) => (4, b'>'),
                Some(Ok(Token::Plus)) => (5, b'+'),
                Some(Ok(Token::Minus)) => (5, b'-'),
                Some(Ok(Token::Star)) => (6, b'*'),
                Some(Ok(Token::Slash)) => (6, b'/'),
                _ => (0, 0),
            }
        }

        fn expression(parser: &mut Parser) -> Parsed {
            above(parser, 0)
        }

        /// An expression whose operators all bind tighter than `floor`.
        fn above(parser: &mut Parser, floor: u8) -> Parsed {
            let mut left = operand(parser)?;
            loop {
                let (level, tag) = operator(parser);
                if level <= floor {
                    return Ok(left);
                }
                parser.advance();
                left = node(tag, left, above(parser, level)?);
            }
        }
    };
}
pub(crate) use climb;

/// All of the expression language but the function `expression`.
macro_rules! all_but_operators {
    () => {
        use bench_common::checksum::{leaf, mix, node};

        use crate::cursor::{Cursor, Parsed, eat, require};

        bench_common::expression_tokens!();

        type Parser<'input> = Cursor<'input, Token<'input>>;

        pub fn parse(input: &str) -> Option<u64> {
            Parser::parse(input, |parser| {
                let mut all = expression(parser)?;
                while eat!(parser, Token::Semicolon) {
                    all = mix(all, expression(parser)?);
                }
                Ok(all)
            })
        }

        #[inline(always)]
        fn operand(parser: &mut Parser) -> Parsed {
            match parser.token {
                Some(Ok(Token::Number(text) | Token::Name(text))) => {
                    parser.advance();
                    Ok(leaf(text))
                }
                Some(Ok(Token::Minus)) => prefixed(parser, b'~'),
                Some(Ok(Token::Not)) => prefixed(parser, b'!'),
                _ => {
                    require!(parser, Token::Open);
                    let inner = expression(parser)?;
                    require!(parser, Token::Close);
                    Ok(inner)
                }
            }
        }

        fn prefixed(parser: &mut Parser, tag: u8) -> Parsed {
            parser.advance();
            Ok(node(tag, operand(parser)?, 0))
        }
    };
}

pub mod climbing {
    all_but_operators!();
    climb!();
}

/// One function for each level.
pub mod layers {
    all_but_operators!();

    macro_rules! layer {
        ($name:ident, $tighter:ident, $($operator:ident => $tag:literal),+) => {
            #[inline]
            fn $name(parser: &mut Parser) -> Parsed {
                let mut left = $tighter(parser)?;
                loop {
                    let tag = match parser.token {
                        $(Some(Ok(Token::$operator)) => $tag,)+
                        _ => return Ok(left),
                    };
                    parser.advance();
                    left = node(tag, left, $tighter(parser)?);
                }
            }
        };
    }

    layer!(expression, conjunction, Or => b'|');
    layer!(conjunction, equality, And => b'&');
    layer!(equality, comparison, Equal => b'=', Unequal => b'#');
    layer!(comparison, sum, Less => b'<', Greater => b'>');
    layer!(sum, product, Plus => b'+', Minus => b'-');
    layer!(product, operand, Star => b'*', Slash => b'/');
}
