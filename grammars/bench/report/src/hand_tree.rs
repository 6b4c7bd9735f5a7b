//! A hand-written parser from JSON to the shipped tree, which shows how much time any parser could save.

#[path = "../../../src/json/strings.rs"]
mod strings;

use logos::Lexer;
use lrgen_grammars::json::Value;

bench_common::json_tokens!();

type Tokens<'input> = Lexer<'input, Token<'input>>;

pub fn parse(input: &str) -> Option<Value<'_>> {
    let tokens = &mut Lexer::new(input);
    value(next(tokens)?, tokens).filter(|_| tokens.next().is_none())
}

#[inline(always)]
fn next<'input>(tokens: &mut Tokens<'input>) -> Option<Token<'input>> {
    tokens.next()?.ok()
}

/// Inlined, so that only arrays and objects cost a call.
#[inline(always)]
fn value<'input>(first: Token<'input>, tokens: &mut Tokens<'input>) -> Option<Value<'input>> {
    match first {
        Token::Null => Some(Value::Null),
        Token::True => Some(Value::Bool(true)),
        Token::False => Some(Value::Bool(false)),
        Token::Number(text) => text.parse().ok().map(Value::Number),
        Token::String(text) => Some(Value::String(strings::decode(text))),
        Token::OpenBracket => array(tokens),
        Token::OpenBrace => object(tokens),
        _ => None,
    }
}

fn array<'input>(tokens: &mut Tokens<'input>) -> Option<Value<'input>> {
    let mut token = next(tokens)?;
    if let Token::CloseBracket = token {
        return Some(Value::Array(Vec::new()));
    }
    let mut items = Vec::with_capacity(4);
    loop {
        items.push(value(token, tokens)?);
        match next(tokens)? {
            Token::Comma => token = next(tokens)?,
            Token::CloseBracket => return Some(Value::Array(items)),
            _ => return None,
        }
    }
}

fn object<'input>(tokens: &mut Tokens<'input>) -> Option<Value<'input>> {
    let mut token = next(tokens)?;
    if let Token::CloseBrace = token {
        return Some(Value::Object(Vec::new()));
    }
    let mut members = Vec::with_capacity(4);
    loop {
        let (Token::String(name), Token::Colon) = (token, next(tokens)?) else { return None };
        members.push((strings::decode(name), value(next(tokens)?, tokens)?));
        match next(tokens)? {
            Token::Comma => token = next(tokens)?,
            Token::CloseBrace => return Some(Value::Object(members)),
            _ => return None,
        }
    }
}
