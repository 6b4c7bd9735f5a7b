use std::fmt;

/// What is wrong inside a token that stands in a right place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LuaError {
    /// Such as `3x` or `1..2`.
    MalformedNumber,
    /// The line or the input ends before the closing quote.
    UnfinishedString,
    /// A backslash before this character means nothing.
    UnknownEscape(char),
    /// `\x` without two hexadecimal digits.
    BadHexEscape,
    /// `\ddd` above 255.
    BadDecimalEscape,
    /// `\u` without a number below 2³¹ in braces.
    BadUnicodeEscape,
    /// Neither `<const>` nor `<close>`.
    UnknownAttribute,
}

impl fmt::Display for LuaError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::MalformedNumber => "malformed number",
            Self::UnfinishedString => "unfinished string",
            Self::UnknownEscape(after) => return write!(f, "unknown escape `\\{}`", after.escape_debug()),
            Self::BadHexEscape => r"`\x` needs two hexadecimal digits",
            Self::BadDecimalEscape => r"a decimal escape is at most `\255`",
            Self::BadUnicodeEscape => r"`\u` needs a hexadecimal number in braces, at most `{7FFFFFFF}`",
            Self::UnknownAttribute => "unknown attribute; there are `const` and `close`",
        })
    }
}

impl std::error::Error for LuaError {}
