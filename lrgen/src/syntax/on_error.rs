//! Reads `%on_error`, and writes out the groups in its example.

use super::ast::{Located, OnError, Repair, TokenRef};
use super::cursor::{Cursor, Read};
use super::directives::token_list;
use super::lexer::Kind;
use crate::source::{Diagnostic, Span};

/// The tokens in all the examples that one directive stands for.
const MAX_EXAMPLE_TOKENS: usize = 100_000;
/// The same for all the directives together.
const MAX_TOTAL_TOKENS: usize = 1_000_000;

type Example = Vec<Located<Option<TokenRef>>>;

/// One [`OnError`] for each combination of the groups' choices. `total` counts the tokens written out.
pub fn read(cursor: &mut Cursor<'_>, start: Span, total: &mut usize) -> Read<Vec<OnError>> {
    let examples = examples(cursor, total)?;
    if !(cursor.is(1, b'>') && cursor.eat(b'=') && cursor.eat(b'>')) {
        return Err(cursor.expected("`=>`"));
    }
    let message = cursor.string("a message in quotes")?.value;
    let repair = if cursor.eat_keyword("insert") {
        Repair::Insert(token_list(cursor)?)
    } else if cursor.eat_keyword("delete") {
        Repair::Delete
    } else {
        Repair::None
    };
    let span = cursor.since(start);
    let directive = |example| OnError { example, message: message.clone(), repair: repair.clone(), span };
    Ok(examples.into_iter().map(directive).collect())
}

fn examples(cursor: &mut Cursor<'_>, total: &mut usize) -> Read<Vec<Example>> {
    let (mut examples, mut size) = (vec![Example::new()], 0);
    while size == 0 || at_token(cursor) || cursor.is(0, b'(') {
        let start = cursor.span();
        let choices = if cursor.eat(b'(') { group(cursor)? } else { vec![tokens(cursor)?] };
        let before = size;
        size = size * choices.len() + examples.len() * choices.iter().map(Vec::len).sum::<usize>();
        if size > MAX_EXAMPLE_TOKENS {
            let label = format!("here they pass the limit of {MAX_EXAMPLE_TOKENS} tokens in all");
            let error = Diagnostic::error("this `%on_error` stands for too many examples");
            return Err(error.label(cursor.since(start), label));
        }
        *total += size - before;
        if *total > MAX_TOTAL_TOKENS {
            let label = format!("here they pass the limit of {MAX_TOTAL_TOKENS} tokens in all");
            let error = Diagnostic::error("the grammar's `%on_error`s stand for too many examples");
            return Err(error.label(cursor.since(start), label));
        }
        if let [only] = &choices[..] {
            examples.iter_mut().for_each(|head| head.extend_from_slice(only));
        } else {
            let pairs = examples.iter().flat_map(|head| choices.iter().map(move |rest| [&head[..], rest]));
            examples = pairs.map(|pair| pair.concat()).collect();
        }
    }
    match examples.iter().flat_map(|example| example.windows(2)).find(|pair| pair[0].value.is_none()) {
        Some(pair) => Err(Diagnostic::error("nothing can follow the end of input")
            .at(pair[1].span)
            .label(pair[0].span, "the input ends here")),
        None => Ok(examples),
    }
}

/// What follows a `(`.
fn group(cursor: &mut Cursor<'_>) -> Read<Vec<Example>> {
    let mut choices = vec![tokens(cursor)?];
    while cursor.eat(b'|') {
        choices.push(tokens(cursor)?);
    }
    if cursor.eat(b')') { Ok(choices) } else { Err(cursor.expected("a token, `|` or `)`")) }
}

/// One or more.
fn tokens(cursor: &mut Cursor<'_>) -> Read<Example> {
    let mut tokens = Vec::new();
    while tokens.is_empty() || at_token(cursor) {
        let is_end = cursor.is(0, b'$');
        tokens.push(if is_end {
            Located { value: None, span: cursor.take() }
        } else {
            cursor.token_ref()?.map(Some)
        });
    }
    Ok(tokens)
}

fn at_token(cursor: &Cursor<'_>) -> bool {
    cursor.at_string() || cursor.kind(0) == Some(Kind::Name) || cursor.is(0, b'$')
}
