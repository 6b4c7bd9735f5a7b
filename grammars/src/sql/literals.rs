//! Checks of the tokens whose patterns take too much.

use std::fmt;

/// What is wrong inside a token that stands in a right place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SqlError {
    /// Such as `1st` or `1e`.
    MalformedNumber,
    /// Such as `x'abc'`.
    MalformedBlob,
}

impl fmt::Display for SqlError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::MalformedNumber => "malformed number",
            Self::MalformedBlob => "a blob holds pairs of hexadecimal digits",
        })
    }
}

impl std::error::Error for SqlError {}

pub fn number(token: &str) -> Result<&str, SqlError> {
    let valid = match token.as_bytes() {
        [b'0', b'x' | b'X', digits @ ..] => !digits.is_empty() && digits.iter().all(u8::is_ascii_hexdigit),
        _ => token.parse::<f64>().is_ok(),
    };
    valid.then_some(token).ok_or(SqlError::MalformedNumber)
}

/// The digits between the quotes.
pub fn blob(token: &str) -> Result<&str, SqlError> {
    let digits = &token[2..token.len() - 1];
    let valid = digits.len().is_multiple_of(2) && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    valid.then_some(digits).ok_or(SqlError::MalformedBlob)
}
