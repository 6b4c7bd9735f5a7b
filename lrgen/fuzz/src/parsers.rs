//! Any bytes, as input of the shipped parsers.

use std::fmt::{Debug, Display};

use lrgen_grammars::{json, lua, sql};
use lrgen_runtime::{ErrorKind, MAX_ERRORS, ParseError, Repair, Span};

/// The first byte names the language: `j` for JSON, `l` for Lua, `s` for SQL.
pub fn any(bytes: &[u8]) -> bool {
    let Some((language, bytes)) = bytes.split_first() else { return false };
    let text = &String::from_utf8_lossy(bytes);
    match language {
        b'j' => agree(text, json::parse_document(text), json::recover_document(text)),
        b'l' => agree(text, lua::parse_chunk(text), lua::recover_chunk(text)),
        b's' => agree(text, sql::parse_script(text), sql::recover_script(text)),
        _ => false,
    }
}

/// Recovery changes nothing on correct input, and on wrong input reports the plain parser's error.
fn agree<T: Debug + PartialEq, E: Debug + Display>(
    source: &str,
    parsed: Result<T, ParseError<E>>,
    (recovered, errors): (Option<T>, Vec<ParseError<E>>),
) -> bool {
    assert!(errors.len() <= MAX_ERRORS + 1);
    errors.iter().for_each(|error| renders(source, error));
    match &parsed {
        Ok(value) => assert!(errors.is_empty() && recovered.as_ref() == Some(value), "{errors:?}"),
        Err(error) => {
            renders(source, error);
            // A repair may go back over the tokens on which an action failed.
            let matches =
                |other: &ParseError<E>| other.span() == error.span() || error.kind() == ErrorKind::Action;
            assert!(errors.iter().any(matches), "{error:?}\n{errors:?}");
        }
    }
    parsed.is_ok()
}

fn renders<E: Debug + Display>(source: &str, error: &ParseError<E>) {
    let repairs = error.repairs().iter().filter_map(|repair| match *repair {
        Repair::Insert { at, .. } => Some(Span { start: at, end: at }),
        Repair::Delete(span) | Repair::StandIn(span) => Some(span),
        _ => None,
    });
    for span in repairs.chain(error.labels().map(|(span, _)| span)).chain([error.span()]) {
        assert!(span.start <= span.end && span.end <= source.len(), "{error:?}");
    }
    let rendered = error.render(source, "fuzzed");
    assert!(rendered.contains("fuzzed:"), "{rendered}");
    assert!(!rendered.contains('\x1b'), "the input reaches the terminal unescaped: {rendered:?}");
}
