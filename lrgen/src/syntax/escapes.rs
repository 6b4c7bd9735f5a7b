//! The values of string literals.

use std::ops::Range;

/// The text between the quotes of a raw string.
pub fn raw_value(written: &str) -> &str {
    let quoted = written[1..].trim_matches('#');
    &quoted[1..quoted.len() - 1]
}

/// Decodes a plain string, quotes and all. The error is the place of a bad escape.
pub fn plain_value(written: &str) -> Result<String, Range<usize>> {
    let mut value = String::new();
    let mut rest = &written[1..written.len() - 1];
    while let Some((plain, escape)) = rest.split_once('\\') {
        value.push_str(plain);
        if let Some(next_line) = escape.strip_prefix('\n') {
            rest = next_line.trim_start_matches([' ', '\t', '\n']);
            continue;
        }
        let start = written.len() - escape.len() - 2;
        let place = start..start + 1 + escape.chars().next().map_or(0, char::len_utf8);
        let (character, length) = decode(escape).ok_or(place)?;
        value.push(character);
        rest = &escape[length..];
    }
    Ok(value + rest)
}

/// The character that follows a backslash, and the length of its spelling.
fn decode(escape: &str) -> Option<(char, usize)> {
    Some(match escape.chars().next()? {
        'n' => ('\n', 1),
        'r' => ('\r', 1),
        't' => ('\t', 1),
        '0' => ('\0', 1),
        same @ ('\\' | '\'' | '"') => (same, 1),
        'x' => (hex(escape.get(1..3)?).filter(char::is_ascii)?, 3),
        'u' => {
            let (digits, _) = escape.strip_prefix("u{")?.split_once('}')?;
            (hex(digits)?, digits.len() + 3)
        }
        _ => return None,
    })
}

fn hex(digits: &str) -> Option<char> {
    // `from_str_radix` would take a sign too.
    digits.bytes().next().filter(u8::is_ascii_hexdigit)?;
    char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?)
}
