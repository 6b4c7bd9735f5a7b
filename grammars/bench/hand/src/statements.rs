use bench_common::checksum::{leaf, mix, node};

use crate::cursor::{Cursor, Parsed, eat, require};

bench_common::statement_tokens!();
crate::expressions::climb!();

type Parser<'input> = Cursor<'input, Token<'input>>;

pub fn parse(input: &str) -> Option<u64> {
    Parser::parse(input, |parser| {
        let mut all = 0;
        while eat!(parser, Token::Fn) {
            all = mix(all, function(parser)?);
        }
        Ok(all)
    })
}

fn function(parser: &mut Parser) -> Parsed {
    let called = name(parser)?;
    require!(parser, Token::Open);
    let parameters = list(parser, name)?;
    Ok(node(b'f', mix(called, parameters), block(parser)?))
}

#[inline(always)]
fn name(parser: &mut Parser) -> Parsed {
    require!(parser, Token::Name(text));
    Ok(leaf(text))
}

/// What follows a `(`: items with commas between, and `)`.
#[inline(always)]
fn list(parser: &mut Parser, item: impl Fn(&mut Parser) -> Parsed) -> Parsed {
    if eat!(parser, Token::Close) {
        return Ok(0);
    }
    let mut items = item(parser)?;
    while eat!(parser, Token::Comma) {
        items = mix(items, item(parser)?);
    }
    require!(parser, Token::Close);
    Ok(items)
}

fn block(parser: &mut Parser) -> Parsed {
    require!(parser, Token::OpenBrace);
    let mut all = 0;
    while !eat!(parser, Token::CloseBrace) {
        all = mix(all, statement(parser)?);
    }
    Ok(all)
}

#[inline(always)]
fn statement(parser: &mut Parser) -> Parsed {
    let value = match parser.token {
        Some(Ok(Token::If)) => return conditional(parser),
        Some(Ok(Token::While)) => {
            parser.advance();
            return Ok(node(b'w', expression(parser)?, block(parser)?));
        }
        Some(Ok(Token::Let)) => {
            parser.advance();
            let variable = name(parser)?;
            require!(parser, Token::Assign);
            node(b'l', variable, expression(parser)?)
        }
        Some(Ok(Token::Return)) => {
            parser.advance();
            if eat!(parser, Token::Semicolon) {
                return Ok(1);
            }
            node(b'r', expression(parser)?, 0)
        }
        _ => {
            let left = expression(parser)?;
            if eat!(parser, Token::Assign) { node(b'a', left, expression(parser)?) } else { left }
        }
    };
    require!(parser, Token::Semicolon);
    Ok(value)
}

fn conditional(parser: &mut Parser) -> Parsed {
    parser.advance();
    let guarded = node(b'i', expression(parser)?, block(parser)?);
    if !eat!(parser, Token::Else) {
        return Ok(guarded);
    }
    let otherwise = if let Some(Ok(Token::If)) = parser.token { conditional(parser) } else { block(parser) };
    Ok(mix(guarded, otherwise?))
}

#[inline(always)]
fn operand(parser: &mut Parser) -> Parsed {
    let mut value = match parser.token {
        Some(Ok(Token::Number(text) | Token::Name(text))) => {
            parser.advance();
            leaf(text)
        }
        Some(Ok(Token::Minus)) => return prefixed(parser, b'~'),
        Some(Ok(Token::Not)) => return prefixed(parser, b'!'),
        _ => {
            require!(parser, Token::Open);
            let inner = expression(parser)?;
            require!(parser, Token::Close);
            inner
        }
    };
    loop {
        value = if eat!(parser, Token::Dot) {
            node(b'.', value, name(parser)?)
        } else if eat!(parser, Token::Open) {
            node(b'(', value, list(parser, expression)?)
        } else if eat!(parser, Token::OpenBracket) {
            let index = expression(parser)?;
            require!(parser, Token::CloseBracket);
            node(b'[', value, index)
        } else {
            return Ok(value);
        };
    }
}

fn prefixed(parser: &mut Parser, tag: u8) -> Parsed {
    parser.advance();
    Ok(node(tag, operand(parser)?, 0))
}
