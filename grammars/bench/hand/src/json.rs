use bench_common::checksum::{leaf, mix, node};

use crate::cursor::{Cursor, Parsed, eat, require};

bench_common::json_tokens!();

type Parser<'input> = Cursor<'input, Token<'input>>;

pub fn parse(input: &str) -> Option<u64> {
    Parser::parse(input, value)
}

/// Inlined, so that only arrays and objects cost a call.
#[inline(always)]
fn value(parser: &mut Parser) -> Parsed {
    let value = match parser.token {
        Some(Ok(Token::Null)) => 1,
        Some(Ok(Token::True)) => 2,
        Some(Ok(Token::False)) => 3,
        Some(Ok(Token::Number(text) | Token::String(text))) => leaf(text),
        Some(Ok(Token::OpenBracket)) => return array(parser),
        Some(Ok(Token::OpenBrace)) => return object(parser),
        _ => return Err(parser.error()),
    };
    parser.advance();
    Ok(value)
}

fn array(parser: &mut Parser) -> Parsed {
    parser.advance();
    if eat!(parser, Token::CloseBracket) {
        return Ok(4);
    }
    let mut items = value(parser)?;
    while eat!(parser, Token::Comma) {
        items = mix(items, value(parser)?);
    }
    require!(parser, Token::CloseBracket);
    Ok(node(b'[', items, 0))
}

fn object(parser: &mut Parser) -> Parsed {
    parser.advance();
    if eat!(parser, Token::CloseBrace) {
        return Ok(5);
    }
    let mut members = member(parser)?;
    while eat!(parser, Token::Comma) {
        members = mix(members, member(parser)?);
    }
    require!(parser, Token::CloseBrace);
    Ok(node(b'{', members, 0))
}

#[inline(always)]
fn member(parser: &mut Parser) -> Parsed {
    require!(parser, Token::String(key));
    require!(parser, Token::Colon);
    Ok(mix(leaf(key), value(parser)?))
}
