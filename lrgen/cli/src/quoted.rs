//! Quoted tokens, as yacc files and textbook notation write them.

use std::ops::Range;

/// What is wrong, and where in the text that was given.
pub type Fault = (String, Range<usize>);

/// Reads the quoted text at the start of `text`, with C's escapes. Returns it with its length.
pub fn with_escapes(text: &str) -> Result<(String, usize), Fault> {
    let quote = char::from(text.as_bytes()[0]);
    let (mut value, mut at) = (String::new(), 1);
    loop {
        match text[at..].chars().next() {
            None | Some('\n') => return Err(unclosed(quote)),
            Some(next) if next == quote => return Ok((value, at + 1)),
            Some('\\') => {
                let (character, length) = escape(&text[at + 1..]);
                let range = at..at + 1 + length;
                let fault =
                    || (format!("`{}` is not a valid escape", text[range.clone()].trim()), range.clone());
                value.push(character.ok_or_else(fault)?);
                at = range.end;
            }
            Some(next) => {
                value.push(next);
                at += next.len_utf8();
            }
        }
    }
}

/// The same for grmtools, which has no escapes: `'\'` and `'''` are tokens of one character.
pub fn verbatim(text: &str) -> Result<(String, usize), Fault> {
    let quote = char::from(text.as_bytes()[0]);
    let mut line = text.char_indices().take_while(|&(_, character)| character != '\n').skip(2);
    let (close, _) = line.find(|&(_, character)| character == quote).ok_or_else(|| unclosed(quote))?;
    Ok((text[1..close].to_owned(), close + 1))
}

/// `text` in quotes, with C's escapes.
pub fn c_quoted(text: &str, quote: char) -> String {
    let escape = |character: char| match character {
        '\n' => "\\n".to_owned(),
        '\t' => "\\t".to_owned(),
        _ if character == quote || character == '\\' => format!("\\{character}"),
        _ if character.is_control() => format!("\\{:03o}", u32::from(character)),
        _ => character.to_string(),
    };
    format!("{quote}{}{quote}", text.chars().map(escape).collect::<String>())
}

fn unclosed(quote: char) -> Fault {
    (format!("this `{quote}` is not closed on its line"), 0..1)
}

/// Decodes what follows a backslash, and gives its length.
fn escape(text: &str) -> (Option<char>, usize) {
    let number = |skip: usize, radix: u32, most: usize| {
        let end = skip + text[skip..].chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        (u32::from_str_radix(&text[skip..end], radix).ok().and_then(char::from_u32), end)
    };
    let character = match text.chars().next() {
        Some('0'..='7') => return number(0, 8, 3),
        Some('x') => return number(1, 16, usize::MAX),
        Some('u') => return number(1, 16, 4),
        Some('U') => return number(1, 16, 8),
        Some('a') => '\x07',
        Some('b') => '\x08',
        Some('f') => '\x0c',
        Some('n') => '\n',
        Some('r') => '\r',
        Some('t') => '\t',
        Some('v') => '\x0b',
        Some(same @ ('"' | '\'' | '?' | '\\')) => same,
        other => return (None, other.map_or(0, char::len_utf8)),
    };
    (Some(character), 1)
}
