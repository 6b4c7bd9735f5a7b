//! A lexeme as the user wrote it: its name in messages, and places inside its string.

use std::borrow::Cow;
use std::ops::Range;

use crate::grammar::{Grammar, Lexeme, Lexicon, Matcher, Mode};
use crate::source::{Diagnostic, Edit, Fix};

pub struct Written<'a> {
    pub lexeme: &'a Lexeme,
    /// `None` for a skip.
    pub token_name: Option<&'a str>,
    pub text: &'a str,
    pub bytes: bool,
    pub ignore_case: bool,
    /// It is a `%skip r"\A…"`, whose anchor is `()` in `text`.
    at_start: bool,
}

/// The length of `\xHH`.
const ESCAPED_BYTE: usize = 4;

impl<'a> Written<'a> {
    pub fn new(lexeme: &'a Lexeme, mode: &Mode, lexicon: &Lexicon, grammar: &'a Grammar) -> Self {
        let (Matcher::Literal(text) | Matcher::Pattern(text)) = &lexeme.matcher;
        let token_name = lexeme.token.map(|token| grammar.tokens[token].name.as_str());
        let ignore_case = lexicon.ignore_case && token_name.is_some();
        Self { lexeme, token_name, text, bytes: lexicon.bytes, ignore_case, at_start: mode.at_start }
    }

    pub fn is_literal(&self) -> bool {
        matches!(self.lexeme.matcher, Matcher::Literal(_))
    }

    pub fn name(&self) -> String {
        self.token_name.map_or_else(|| "a `%skip`".into(), |name| format!("`{name}`"))
    }

    /// The pattern that logos parses. It spells a byte string's bytes above ASCII as escapes.
    pub fn regex(&self) -> Cow<'a, str> {
        if !self.bytes || self.text.is_ascii() {
            return self.text.into();
        }
        let spell =
            |byte: u8| if byte.is_ascii() { char::from(byte).into() } else { format!("\\x{byte:02X}") };
        self.text.bytes().map(spell).collect::<Vec<String>>().concat().into()
    }

    /// The whole characters of the text that `part` of [`Self::regex`] comes from.
    pub fn locate(&self, part: Range<usize>) -> Range<usize> {
        let (mut found, mut spelled) = (0..0, 0);
        for (at, character) in self.text.char_indices() {
            let escaped = self.bytes && !character.is_ascii();
            let next = spelled + character.len_utf8() * if escaped { ESCAPED_BYTE } else { 1 };
            if next <= part.start {
                found.start = at + character.len_utf8();
            }
            if spelled < part.end {
                found.end = at + character.len_utf8();
            }
            spelled = next;
        }
        found
    }

    /// Labels the whole string.
    pub fn label(&self, diagnostic: Diagnostic, text: impl Into<String>) -> Diagnostic {
        match self.lexeme.span {
            Some(span) => diagnostic.label(span, text),
            None => diagnostic,
        }
    }

    /// Labels `part` of [`Self::regex`], inside the raw string.
    pub fn label_part(&self, diagnostic: Diagnostic, part: Range<usize>, text: &str) -> Diagnostic {
        let Some(span) = self.lexeme.span else { return diagnostic };
        // `r#"` and `"#` around the text: the opening is one byte longer than the closing.
        let quotes = span.range().len().saturating_sub(self.text.len());
        if quotes < 3 || quotes.is_multiple_of(2) {
            return diagnostic.label(span, text);
        }
        let (opening, part) = (quotes.div_ceil(2), self.locate(part));
        diagnostic.label(span.part(opening + part.start..opening + part.end), text)
    }

    /// Offers `pattern` in place of the whole string.
    pub fn replace(&self, diagnostic: Diagnostic, title: &str, pattern: &str) -> Diagnostic {
        let Some(span) = self.lexeme.span else { return diagnostic };
        let mut hashes = String::new();
        while pattern.contains(&format!("\"{hashes}")) {
            hashes.push('#');
        }
        let (anchor, pattern) = if self.at_start {
            (r"\A", pattern.strip_prefix("()").unwrap_or(pattern))
        } else {
            ("", pattern)
        };
        let text = format!("r{hashes}\"{anchor}{pattern}\"{hashes}");
        diagnostic.fix(Fix { title: title.into(), edits: vec![Edit { span, text }] })
    }
}

pub fn range(span: &regex_syntax::ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}
