//! Finds the end of a block of foreign code, past the braces in its strings and comments.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    /// Also C++, D and Java.
    C,
    Go,
    Rust,
}

/// Something that starts at this offset never ends.
pub struct Unclosed {
    pub what: &'static str,
    pub at: usize,
}

/// The offset after the `}` that matches the `{` at `open`.
pub fn end_of_block(text: &str, open: usize, language: Language) -> Result<usize, Unclosed> {
    let (mut at, mut depth) = (open, 0usize);
    while at < text.len() {
        let (change, length) = match (&text.as_bytes()[at..], language) {
            ([b'{', ..], _) => (1, 1),
            ([b'}', ..], _) => (-1, 1),
            ([b'<', b'<', ..], _) => (0, 2),
            ([b'<', b'%', ..], Language::C) => (1, 2),
            ([b'%', b'>', ..], Language::C) => (-1, 2),
            _ => (0, skip(text, at, language)? - at),
        };
        at += length;
        depth = depth.saturating_add_signed(change);
        if depth == 0 {
            return Ok(at);
        }
    }
    Err(Unclosed { what: "block of code", at: open })
}

/// The offset after the `%}` that matches the `%{` at `open`.
pub fn end_of_prologue(text: &str, open: usize, language: Language) -> Result<usize, Unclosed> {
    let mut at = open + 2;
    while at < text.len() {
        if text.as_bytes()[at..].starts_with(b"%}") {
            return Ok(at + 2);
        }
        at = skip(text, at, language)?;
    }
    Err(Unclosed { what: "`%{` block", at: open })
}

/// The offset after the first `closer` from `from` on.
pub fn past(text: &str, from: usize, closer: &str) -> Option<usize> {
    text[from..].find(closer).map(|found| from + found + closer.len())
}

pub fn end_of_line(text: &str, from: usize) -> usize {
    past(text, from, "\n").map_or(text.len(), |next| next - 1)
}

/// Passes one comment, string, word or other byte.
fn skip(text: &str, at: usize, language: Language) -> Result<usize, Unclosed> {
    let (what, end) = match (&text.as_bytes()[at..], language) {
        ([b'/', b'/', ..], _) => return Ok(line_comment(text, at, language)),
        ([b'/', b'*', ..], Language::Rust) => ("comment", nested_comment(text.as_bytes(), at)),
        ([b'/', b'*', ..], _) => ("comment", past(text, at + 2, "*/")),
        ([b'"', ..], _) => ("string", string(text.as_bytes(), at, language)),
        ([b'`', ..], Language::Go) => ("string", past(text, at + 1, "`")),
        ([b'\'', ..], _) => return Ok(character(text, at, language).unwrap_or(at + 1)),
        ([first, ..], _) if first.is_ascii_alphanumeric() || *first == b'_' => {
            ("string", word_or_raw_string(text, at, language))
        }
        _ => return Ok(at + 1),
    };
    end.ok_or(Unclosed { what, at })
}

fn line_comment(text: &str, at: usize, language: Language) -> usize {
    let mut end = end_of_line(text, at);
    while language == Language::C && end < text.len() && text[..end].ends_with('\\') {
        end = end_of_line(text, end + 1);
    }
    end
}

fn nested_comment(bytes: &[u8], mut at: usize) -> Option<usize> {
    let mut depth = 0;
    loop {
        match bytes.get(at..at + 2)? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" if depth == 1 => return Some(at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
}

fn string(bytes: &[u8], open: usize, language: Language) -> Option<usize> {
    let mut at = open + 1;
    loop {
        match bytes.get(at)? {
            b'"' => return Some(at + 1),
            b'\n' if language != Language::Rust => return None,
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
}

/// `None` for a quote that opens nothing: a lifetime, or an apostrophe after `#error`.
fn character(text: &str, open: usize, language: Language) -> Option<usize> {
    const LONGEST: usize = r"\u{10ffff}'".len();
    let inside = &text[open + 1..];
    let longest = if language == Language::Rust && !inside.starts_with('\\') { 2 } else { LONGEST };
    let mut characters = inside.char_indices().take(longest);
    loop {
        match characters.next()? {
            (at, '\'') => return Some(open + at + 2),
            (_, '\n') => return None,
            (_, '\\') => _ = characters.next(),
            _ => {}
        }
    }
}

fn word_or_raw_string(text: &str, start: usize, language: Language) -> Option<usize> {
    /// C++ allows 16 characters between `R"` and `(`.
    const LONGEST_DELIMITER: usize = 16;
    let is_number = text.as_bytes()[start].is_ascii_digit();
    let in_word = |c: char| c.is_ascii_alphanumeric() || c == '_' || (c == '\'' && is_number);
    let rest = text[start..].trim_start_matches(in_word);
    let end = text.len() - rest.len();
    match (&text[start..end], language) {
        ("r" | "br" | "cr", Language::Rust) if rest.trim_start_matches('#').starts_with('"') => {
            let hashes = &rest[..rest.find('"')?];
            past(text, end + hashes.len() + 1, &format!("\"{hashes}"))
        }
        ("R" | "LR" | "uR" | "UR" | "u8R", Language::C) if rest.starts_with('"') => {
            match rest.bytes().take(LONGEST_DELIMITER + 2).position(|byte| byte == b'(') {
                Some(open) if !rest[1..open].contains(['"', ' ']) => {
                    past(text, end + open, &format!("){}\"", &rest[1..open]))
                }
                _ => Some(end),
            }
        }
        _ => Some(end),
    }
}
