//! Undoes what word processors and PDF files do to a grammar's characters.

use std::ops::Range;

use lrgen::__stages::source::{Diagnostic, Diagnostics, Failed, FileId, Span, lookalike};

/// The file in plain characters, with the way back to the original.
pub struct Text<'a> {
    pub plain: String,
    original: &'a str,
    file: FileId,
    /// For each byte of `plain`, and for its end, the offset in `original`.
    origins: Vec<u32>,
}

fn replacement(character: char) -> Option<&'static str> {
    Some(match character {
        '“' | '”' | '„' => "\"",
        '‘' | '’' | '′' | 'ʹ' | 'ʼ' | '´' => "'",
        '″' => "''",
        '‴' => "'''",
        '\u{2010}'..='\u{2015}' | '−' => "-",
        '∗' => "*",
        '∣' | '│' | '｜' => "|",
        '⟨' | '〈' | '\u{2329}' => "<",
        '⟩' | '〉' | '\u{232a}' => ">",
        // The Symbol and Wingdings fonts of word processors.
        '\u{f0ae}' | '\u{f0e0}' | '🡪' => "→",
        '\u{f065}' => "ε",
        '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}' | '\x1a' => "",
        '\n' | '\t' => return None,
        _ if character.is_whitespace() => " ",
        _ => return None,
    })
}

impl<'a> Text<'a> {
    pub fn new(original: &'a str, file: FileId) -> Self {
        let (mut plain, mut origins) = (String::new(), Vec::new());
        for (at, character) in original.char_indices() {
            match replacement(character) {
                Some(text) => plain.push_str(text),
                None => plain.push(character),
            }
            origins.resize(plain.len(), at as u32);
        }
        origins.push(original.len() as u32);
        Self { plain, original, file, origins }
    }

    pub fn span(&self, range: Range<usize>) -> Span {
        Span { file: self.file, start: self.origins[range.start], end: self.origins[range.end] }
    }

    /// Names the first lookalike of each kind outside `comments`, which are in file order.
    pub fn report_lookalikes(&self, comments: &[Span], diagnostics: &mut Diagnostics) -> Result<(), Failed> {
        let mut named = Vec::new();
        for (at, character) in self.original.char_indices() {
            let Some((name, help)) = lookalike(character).filter(|kind| !named.contains(kind)) else {
                continue;
            };
            let comment = comments.get(comments.partition_point(|comment| comment.end as usize <= at));
            if comment.is_some_and(|comment| comment.range().contains(&at)) {
                continue;
            }
            named.push((name, help));
            let (message, span) =
                (format!("found {name}"), Span::new(self.file, at, at + character.len_utf8()));
            let diagnostic = match replacement(character) {
                None => Diagnostic::error(message).at(span),
                Some("") => Diagnostic::warning(message).label(span, "ignored, here and further on"),
                Some(plain) => Diagnostic::warning(message)
                    .label(span, format!("read as `{plain}`, here and further on")),
            };
            diagnostics.push(diagnostic.help(help));
        }
        diagnostics.check()
    }
}
