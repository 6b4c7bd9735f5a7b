//! Splits lines into words, marks, quoted tokens, arrows and bars.

use std::ops::Range;

use lrgen::__stages::source::{Diagnostic, Span};

use super::pasted::Text;
use crate::quoted;

const ARROWS: [&str; 8] = ["-->", "->", "-→", "→", "⟶", "➔", "::=", "⩴"];

/// These never join their neighbours, as the two halves of `<=` do.
const SINGLE_MARKS: &str = "()[]{},;$'\"";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Letters and digits, with any primes and inner hyphens.
    Word,
    /// Punctuation.
    Mark,
    /// The text has no quotes.
    Quoted,
    /// `<a name>`, with its brackets.
    Angled,
    Arrow,
    Bar,
}

#[derive(Clone, Debug)]
pub struct Piece {
    pub kind: Kind,
    pub text: String,
    pub span: Span,
    /// The offset in the plain text.
    pub start: usize,
}

impl Piece {
    pub fn is_mark(&self, marks: &[&str]) -> bool {
        self.kind == Kind::Mark && marks.contains(&self.text.as_str())
    }

    pub fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Angled)
    }

    pub fn touches(&self, next: &Piece) -> bool {
        self.span.end == next.span.start
    }

    /// These bytes of the text, as a piece of their own.
    pub fn part(&self, range: Range<usize>, text: &Text<'_>) -> Piece {
        let part = &self.text[range.clone()];
        let kind = if part.starts_with(in_word) { Kind::Word } else { Kind::Mark };
        let start = self.start + range.start;
        Piece { kind, text: part.to_owned(), span: text.span(start..start + part.len()), start }
    }
}

pub struct Line {
    pub indent: usize,
    /// Never empty.
    pub pieces: Vec<Piece>,
}

/// The lines that have something on them, and the comments.
pub fn split(text: &Text<'_>) -> Result<(Vec<Line>, Vec<Span>), Diagnostic> {
    let (mut lines, mut comments, mut pieces) = (Vec::new(), Vec::new(), Vec::<Piece>::new());
    let (mut at, mut line_start) = (0, 0);
    loop {
        let rest = text.plain[at..].trim_start_matches([' ', '\t']);
        let start = text.plain.len() - rest.len();
        if rest.is_empty() || rest.starts_with('\n') {
            if let Some(indent) = pieces.first().map(|first| first.start - line_start) {
                lines.push(Line { indent, pieces: std::mem::take(&mut pieces) });
            }
            if rest.is_empty() {
                return Ok((lines, comments));
            }
            (at, line_start) = (start + 1, start + 1);
        } else if let Some(length) = comment(rest, &text.plain[at..start], pieces.is_empty()) {
            at = start + length;
            if rest.starts_with("/*") && !rest[2..length].ends_with("*/") {
                return Err(Diagnostic::error("this comment is never closed").at(text.span(start..start + 2)));
            }
            comments.push(text.span(start..at));
        } else {
            let fault = |message| Diagnostic::error(message).at(text.span(start..start + 1));
            let (kind, value, length) = piece(rest).map_err(fault)?;
            at = start + length;
            pieces.push(Piece { kind, text: value, span: text.span(start..at), start });
        }
    }
}

/// The length of a comment that starts `rest`. `#` and `//` can also be tokens.
fn comment(rest: &str, gap: &str, starts_line: bool) -> Option<usize> {
    /// How much of a line is looked at to tell prose from symbols.
    const GLANCE: usize = 40;
    if rest.starts_with("/*") && (starts_line || !gap.is_empty()) {
        return Some(rest[2..].find("*/").map_or_else(|| rest.len(), |end| end + 4));
    }
    let after = rest.strip_prefix("//").or(rest.strip_prefix('#'))?;
    let glance: String = after.chars().take(GLANCE).take_while(|&c| c != '\n').collect();
    let has_text = !glance.trim().is_empty() && !glance.trim_start().starts_with('|');
    let words = || glance.split(' ').filter(|word| !word.is_empty() && word.chars().all(char::is_alphabetic));
    let is_prose = words().count() > 1 && words().any(|word| word.len() > 3) && !glance.contains('|');
    let set_apart = gap.len() > 1 || gap == "\t" || (gap == " " && (rest.starts_with('/') || is_prose));
    (starts_line || (has_text && set_apart)).then(|| rest.find('\n').unwrap_or(rest.len()))
}

fn piece(rest: &str) -> Result<(Kind, String, usize), String> {
    if let Some((value, length)) = quoted_token(rest)? {
        return Ok((Kind::Quoted, value, length));
    }
    let (kind, length) = if let Some(length) = arrow(rest) {
        (Kind::Arrow, length)
    } else if let Some(length) = angled(rest) {
        (Kind::Angled, length)
    } else if rest.starts_with(in_word) {
        (Kind::Word, word(rest))
    } else if let Some(word) = ["%empty", "\\epsilon", "\\varepsilon"].iter().find(|&it| rest.starts_with(it))
    {
        (Kind::Mark, word.len())
    } else if rest.starts_with("||") {
        (Kind::Mark, 2)
    } else if rest.starts_with('|') {
        (Kind::Bar, 1)
    } else {
        (Kind::Mark, mark(rest))
    };
    Ok((kind, rest[..length].to_owned(), length))
}

/// A quote that stands apart from what follows is a token itself.
fn quoted_token(rest: &str) -> Result<Option<(String, usize)>, String> {
    if !rest.starts_with(['"', '\'']) {
        return Ok(None);
    }
    let (quote, after) = rest.split_at(1);
    let is_blank = after.strip_prefix([' ', '\t']).is_some_and(|after| after.starts_with(quote));
    if !is_blank && after.chars().next().is_none_or(char::is_whitespace) {
        return Ok(None);
    }
    let read = match after.strip_prefix(quote) {
        Some(third) if third.starts_with(quote) => quoted::verbatim(rest),
        _ => quoted::with_escapes(rest).or_else(|_| quoted::verbatim(rest)),
    };
    read.map(Some).map_err(|(message, _)| message)
}

fn in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn arrow(rest: &str) -> Option<usize> {
    ARROWS.iter().find(|&arrow| rest.starts_with(arrow)).map(|arrow| arrow.len())
}

fn angled(rest: &str) -> Option<usize> {
    let inside = rest.strip_prefix('<').filter(|inside| inside.starts_with(in_word))?;
    let length = inside.find(|c| !in_word(c) && !" -'./".contains(c))?;
    (inside[length..].starts_with('>') && !inside[..length].ends_with([' ', '-'])).then_some(length + 2)
}

fn word(rest: &str) -> usize {
    let goes_on = |at: usize, c| in_word(c) || c == '\'' || (c == '-' && rest[at + 1..].starts_with(in_word));
    rest.char_indices().find(|&(at, c)| !goes_on(at, c)).map_or(rest.len(), |(at, _)| at)
}

fn mark(rest: &str) -> usize {
    let joins = |c: char| c.is_ascii_punctuation() && !in_word(c) && c != '|' && !SINGLE_MARKS.contains(c);
    let ends = |&(at, c): &(usize, char)| {
        !rest.starts_with(joins) || !joins(c) || arrow(&rest[at..]).or(angled(&rest[at..])).is_some()
    };
    rest.char_indices().skip(1).find(ends).map_or(rest.len(), |(at, _)| at)
}
