//! Splits text into words by Rust's rules, so that a brace in a string or comment is no brace.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An identifier or keyword, perhaps with `r#`.
    Name,
    Lifetime,
    Number,
    /// `"…"`
    String,
    /// `r"…"` or `r#"…"#`
    RawString,
    /// A character, or a byte or C string.
    OtherLiteral,
    /// One ASCII punctuation character.
    Mark(u8),
    /// `/// …`
    Doc,
    Comment,
    /// A string or block comment that runs to the end of the text.
    Unclosed,
    /// A character that Rust does not allow here.
    Stray,
}

#[derive(Clone, Copy, Debug)]
pub struct Word {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

impl Word {
    pub fn text(self, text: &str) -> &str {
        &text[self.start..self.end]
    }
}

/// All of `text` but its white space and its comments.
pub fn code_words(text: &str) -> Vec<Word> {
    let mut words = words(text);
    words.retain(|word| !matches!(word.kind, Kind::Comment | Kind::Doc));
    words
}

/// All of `text` but its white space.
pub fn words(text: &str) -> Vec<Word> {
    let bytes = text.as_bytes();
    let mut words = Vec::new();
    let mut start = 0;
    while start < bytes.len() {
        if matches!(bytes[start], b' ' | b'\t'..=b'\r') {
            start += 1;
            continue;
        }
        let (kind, length) = word(&text[start..]);
        words.push(Word { kind, start, end: start + length });
        start += length;
    }
    words
}

fn word(text: &str) -> (Kind, usize) {
    let closed =
        |kind, length: Option<usize>| length.map_or((Kind::Unclosed, text.len()), |length| (kind, length));
    let bytes = text.as_bytes();
    match bytes {
        [b'/', b'/', ..] => {
            let doc = text.starts_with("///") && !text.starts_with("////");
            (if doc { Kind::Doc } else { Kind::Comment }, text.find('\n').unwrap_or(text.len()))
        }
        [b'/', b'*', ..] => closed(Kind::Comment, block_comment(bytes)),
        [b'"', ..] => closed(Kind::String, quoted(bytes, 0)),
        [b'b' | b'c', b'"', ..] => closed(Kind::OtherLiteral, quoted(bytes, 1)),
        [b'r', b'"' | b'#', ..] if opens_raw_string(&text[1..]) => {
            closed(Kind::RawString, raw_string(text, 1))
        }
        [b'b' | b'c', b'r', b'"' | b'#', ..] if opens_raw_string(&text[2..]) => {
            closed(Kind::OtherLiteral, raw_string(text, 2))
        }
        [b'r', b'#', ..] if name(&text[2..]) > 0 => (Kind::Name, 2 + name(&text[2..])),
        [b'\'', ..] => apostrophe(text),
        [b'b', b'\'', ..] if apostrophe(&text[1..]).0 == Kind::OtherLiteral => {
            (Kind::OtherLiteral, 1 + apostrophe(&text[1..]).1)
        }
        [b'0'..=b'9', ..] => (Kind::Number, name_tail(text, 1)),
        _ => match name(text) {
            0 if bytes[0].is_ascii_punctuation() && !matches!(bytes[0], b'\\' | b'`') => {
                (Kind::Mark(bytes[0]), 1)
            }
            0 => (Kind::Stray, text.chars().next().map_or(1, char::len_utf8)),
            length => (Kind::Name, length),
        },
    }
}

/// The length of the identifier that `text` starts with, or 0.
fn name(text: &str) -> usize {
    match text.chars().next() {
        Some(first) if first == '_' || unicode_ident::is_xid_start(first) => {
            name_tail(text, first.len_utf8())
        }
        _ => 0,
    }
}

fn name_tail(text: &str, mut at: usize) -> usize {
    let bytes = text.as_bytes();
    while at < bytes.len() {
        at += match bytes[at] {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' => 1,
            0..0x80 => break,
            _ => match text[at..].chars().next() {
                Some(next) if unicode_ident::is_xid_continue(next) => next.len_utf8(),
                _ => break,
            },
        };
    }
    at
}

fn apostrophe(text: &str) -> (Kind, usize) {
    const LONGEST_CHARACTER: usize = r"'\u{10_FF_FF}'".len();
    let mut rest = text[1..].chars();
    let character = match (rest.next(), rest.next()) {
        (Some('\\'), _) => quoted(&text.as_bytes()[..text.len().min(LONGEST_CHARACTER)], 0),
        (Some(only), Some('\'')) => Some(only.len_utf8() + 2),
        _ => None,
    };
    match (character, name(&text[1..])) {
        (Some(length), _) => (Kind::OtherLiteral, length),
        (None, 0) => (Kind::Stray, 1),
        (None, length) => (Kind::Lifetime, 1 + length),
    }
}

/// The length up to and with the quote that closes the one at `open`.
fn quoted(bytes: &[u8], open: usize) -> Option<usize> {
    let mut at = open + 1;
    while *bytes.get(at)? != bytes[open] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

fn opens_raw_string(text: &str) -> bool {
    text.trim_start_matches('#').starts_with('"')
}

fn raw_string(text: &str, prefix: usize) -> Option<usize> {
    let quote = text.find('"')?;
    let closing = format!("\"{}", &text[prefix..quote]);
    Some(quote + 1 + text[quote + 1..].find(&closing)? + closing.len())
}

fn block_comment(bytes: &[u8]) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        match bytes.get(at..at + 2)? {
            b"/*" => (at, depth) = (at + 2, depth + 1),
            b"*/" => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    Some(at)
}
