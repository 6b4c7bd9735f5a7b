//! Where strings end, and what they hold.

use std::borrow::Cow;

use super::LuaError;

/// A string literal. It is checked when it is parsed, and decoded only on request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Str<'input>(&'input str);

impl<'input> Str<'input> {
    /// `""`
    pub const EMPTY: Self = Self("\"\"");

    /// Takes a token that starts with a quote, and runs to the closing quote or the end of its line.
    ///
    /// # Errors
    /// If the closing quote is missing, or an escape is wrong.
    #[inline]
    pub fn quoted(token: &'input str) -> Result<Self, LuaError> {
        unescape(token, |_| {}).map(|()| Self(token))
    }

    /// Takes a token in long brackets, with both of them.
    #[inline]
    pub fn long(token: &'input str) -> Self {
        Self(token)
    }

    /// The literal as it was written, with its quotes or brackets.
    pub fn text(self) -> &'input str {
        self.0
    }

    /// The bytes that it stands for. Escapes can make them invalid UTF-8.
    pub fn value(self) -> Cow<'input, [u8]> {
        if let Some(level) = self.0.strip_prefix('[').and_then(|rest| rest.find('[')) {
            return long_value(&self.0[level + 2..self.0.len() - level - 2]);
        }
        if !self.0.contains('\\') {
            return Cow::Borrowed(&self.0.as_bytes()[1..self.0.len() - 1]);
        }
        let mut value = Vec::with_capacity(self.0.len());
        unescape(self.0, |bytes| value.extend_from_slice(bytes)).expect("`quoted` checked it");
        Cow::Owned(value)
    }
}

/// How many bytes of `rest` it takes to close `opening`, such as `[==[` or `--[[`.
pub fn long_bracket(opening: &str, rest: &str) -> Option<usize> {
    let level = opening.bytes().filter(|&byte| byte == b'=').count();
    rest.match_indices(']').find_map(|(at, _)| {
        let after = rest[at + 1..].trim_start_matches('=');
        let end = rest.len() - after.len() + 1;
        (end - at == level + 2 && after.starts_with(']')).then_some(end)
    })
}

/// A line end straight after the opening bracket is dropped, and every other one becomes `\n`.
fn long_value(inside: &str) -> Cow<'_, [u8]> {
    let mut rest = after_line_end(inside).unwrap_or(inside);
    if !rest.contains('\r') {
        return Cow::Borrowed(rest.as_bytes());
    }
    let mut value = Vec::with_capacity(rest.len());
    while let Some(end) = rest.find(['\r', '\n']) {
        value.extend(rest[..end].bytes().chain([b'\n']));
        rest = after_line_end(&rest[end..]).unwrap_or_default();
    }
    value.extend(rest.bytes());
    Cow::Owned(value)
}

fn after_line_end(text: &str) -> Option<&str> {
    ["\r\n", "\n\r", "\n", "\r"].into_iter().find_map(|end| text.strip_prefix(end))
}

/// Gives the value of a quoted string to `put`, piece by piece.
fn unescape(token: &str, mut put: impl FnMut(&[u8])) -> Result<(), LuaError> {
    let (quote, mut rest) = token.split_at_checked(1).ok_or(LuaError::UnfinishedString)?;
    while let Some((plain, after)) = rest.split_once('\\') {
        put(plain.as_bytes());
        rest = escape(after, &mut put)?;
    }
    put(rest.strip_suffix(quote).ok_or(LuaError::UnfinishedString)?.as_bytes());
    Ok(())
}

/// Decodes the escape whose backslash came just before `text`, and returns what follows it.
fn escape<'a>(text: &'a str, put: &mut impl FnMut(&[u8])) -> Result<&'a str, LuaError> {
    let mut characters = text.chars();
    let (first, rest) = (characters.next().ok_or(LuaError::UnfinishedString)?, characters.as_str());
    let (byte, rest) = match first {
        'a' => (7, rest),
        'b' => (8, rest),
        'f' => (12, rest),
        'n' => (b'\n', rest),
        'r' => (b'\r', rest),
        't' => (b'\t', rest),
        'v' => (11, rest),
        '\\' | '"' | '\'' => (first as u8, rest),
        '\r' | '\n' => (b'\n', after_line_end(text).unwrap_or(rest)),
        'z' => return Ok(rest.trim_start_matches(|space| matches!(space, ' ' | '\t'..='\r'))),
        'x' => {
            let (digits, rest) = rest.split_at_checked(2).ok_or(LuaError::BadHexEscape)?;
            (hexadecimal(digits).ok_or(LuaError::BadHexEscape)? as u8, rest)
        }
        '0'..='9' => {
            let (digits, rest) = text.split_at(text.bytes().take(3).take_while(u8::is_ascii_digit).count());
            (digits.parse().map_err(|_| LuaError::BadDecimalEscape)?, rest)
        }
        'u' => {
            let braced = rest.strip_prefix('{').and_then(|rest| rest.split_once('}'));
            let (digits, rest) = braced.ok_or(LuaError::BadUnicodeEscape)?;
            put_utf8(
                hexadecimal(digits).filter(|code| code >> 31 == 0).ok_or(LuaError::BadUnicodeEscape)?,
                put,
            );
            return Ok(rest);
        }
        _ => return Err(LuaError::UnknownEscape(first)),
    };
    put(&[byte]);
    Ok(rest)
}

fn hexadecimal(digits: &str) -> Option<u32> {
    u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}

/// UTF-8 as first defined: with surrogates, and up to six bytes.
fn put_utf8(code: u32, put: &mut impl FnMut(&[u8])) {
    if code < 0x80 {
        return put(&[code as u8]);
    }
    // Each byte after the first holds six bits, and takes one from the first.
    let following = (code.ilog2() - 1) / 5;
    put(&[!(0x7F >> following) | (code >> (6 * following)) as u8]);
    (0..following).rev().for_each(|place| put(&[0x80 | (code >> (6 * place)) as u8 & 0x3F]));
}
