//! A position in a file's words, and the small readers that every item shares.

use std::ops::Range;

use super::ast::{Code, Located, Matcher, Name, TokenRef};
use super::lexer::{Kind, Word, words};
use super::{escapes, habits};
use crate::source::{Diagnostic, Diagnostics, Failed, FileId, Span, lookalike};

pub type Read<T> = Result<T, Diagnostic>;

pub struct Cursor<'a> {
    file: FileId,
    text: &'a str,
    /// Without comments.
    words: Vec<Word>,
    docs: Vec<Word>,
    pub at: usize,
}

impl<'a> Cursor<'a> {
    /// Fails on an unclosed string or comment, which has swallowed the rest of the file.
    pub fn new(file: FileId, text: &'a str, diagnostics: &mut Diagnostics) -> Result<Self, Failed> {
        let mut cursor = Self { file, text, words: Vec::new(), docs: Vec::new(), at: 0 };
        for word in words(text) {
            match word.kind {
                Kind::Comment => {}
                Kind::Doc => cursor.docs.push(word),
                Kind::Unclosed => return Err(diagnostics.fail(cursor.unclosed(word))),
                _ => {
                    cursor.check_encoding(word, diagnostics);
                    cursor.words.push(word);
                }
            }
        }
        Ok(cursor)
    }

    /// Decoding has replaced any byte of a legacy code page, which would change a literal silently.
    fn check_encoding(&self, word: Word, diagnostics: &mut Diagnostics) {
        const REPLACED: char = char::REPLACEMENT_CHARACTER;
        if matches!(word.kind, Kind::String | Kind::RawString | Kind::OtherLiteral)
            && let (Some(at), Some((name, help))) = (word.text(self.text).find(REPLACED), lookalike(REPLACED))
        {
            let place = Span::new(self.file, word.start + at, word.start + at + REPLACED.len_utf8());
            let error = Diagnostic::error(format!("this literal has {name}")).at(place).help(help);
            diagnostics.push(error.note("U+FFFD itself is written `\\u{fffd}`"));
        }
    }

    fn unclosed(&self, word: Word) -> Diagnostic {
        let opening = |word: Word| Span::new(self.file, word.start, word.start + 1);
        if word.text(self.text).starts_with('/') {
            return Diagnostic::error("this comment is never closed").at(opening(word));
        }
        // A lost quote turns every later string inside out; the first one to span lines is the culprit.
        let is_string = |word: &&Word| matches!(word.kind, Kind::String | Kind::RawString);
        let first = self.words.iter().filter(is_string).find(|word| word.text(self.text).contains('\n'));
        let first = *first.unwrap_or(&word);
        let error = Diagnostic::error("this string is never closed").at(opening(first));
        // A curly quote on another line, as in a comment, is innocent.
        let line = self.text[..first.start].rfind('\n').map_or(0, |at| at + 1);
        let rest = self.text[line..].lines().next().unwrap_or_default();
        match rest.match_indices(['\u{201c}', '\u{201d}']).next() {
            Some((at, quote)) => error
                .label(
                    Span::new(self.file, line + at, line + at + quote.len()),
                    "this is a curly double quote",
                )
                .help("replace it with a straight `\"`"),
            None => error,
        }
    }

    pub fn kind(&self, ahead: usize) -> Option<Kind> {
        let at = self.at + ahead;
        if at < self.words.len() { Some(self.words[at].kind) } else { None }
    }

    pub fn text(&self, ahead: usize) -> &'a str {
        self.words.get(self.at + ahead).map_or("", |word| word.text(self.text))
    }

    pub fn is(&self, ahead: usize, mark: u8) -> bool {
        matches!(self.kind(ahead), Some(Kind::Mark(found)) if found == mark)
    }

    pub fn at_end(&self) -> bool {
        self.at >= self.words.len()
    }

    /// The next word, or the end of the last.
    pub fn span(&self) -> Span {
        match self.words.get(self.at) {
            Some(word) => Span::new(self.file, word.start, word.end),
            None => self.gap(),
        }
    }

    /// The empty span just after the word last taken.
    pub fn gap(&self) -> Span {
        let end = self.at.checked_sub(1).map_or(0, |last| self.words[last].end);
        Span::new(self.file, end, end)
    }

    pub fn since(&self, start: Span) -> Span {
        start.to(self.gap())
    }

    pub fn source(&self, span: Span) -> Code {
        Located { value: self.text[span.range()].to_owned(), span }
    }

    pub fn starts_line(&self, ahead: usize) -> bool {
        let at = self.at + ahead;
        at == 0
            || at >= self.words.len()
            || self.text[self.words[at - 1].end..self.words[at].start].contains('\n')
    }

    pub fn take(&mut self) -> Span {
        let span = self.span();
        self.at = self.words.len().min(self.at + 1);
        span
    }

    pub fn eat(&mut self, mark: u8) -> bool {
        let found = self.is(0, mark);
        self.at += usize::from(found);
        found
    }

    pub fn eat_keyword(&mut self, keyword: &str) -> bool {
        let found = self.text(0) == keyword;
        self.at += usize::from(found);
        found
    }

    /// The name after a `%`, if a directive comes next.
    pub fn directive(&self) -> Option<&'a str> {
        (self.is(0, b'%') && self.kind(1) == Some(Kind::Name)).then(|| self.text(1))
    }

    pub fn take_directive(&mut self) -> Span {
        self.take().to(self.take())
    }

    /// The doc comments just before the next word.
    pub fn docs(&self) -> Vec<String> {
        let (after, before) = (self.gap().end as usize, self.span().start as usize);
        let first = self.docs.partition_point(|doc| doc.start < after);
        let docs = self.docs[first..].iter().take_while(|doc| doc.start < before);
        docs.map(|doc| doc.text(self.text)[3..].trim_end().to_owned()).collect()
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let text = self.text(0);
        let (found, help) = match (self.kind(0), text.chars().next().and_then(lookalike)) {
            (None, _) => ("the end of the file".to_owned(), None),
            (_, Some((name, help))) => (name.to_owned(), Some(help)),
            (Some(Kind::String | Kind::RawString), _) => ("a string".to_owned(), None),
            (Some(Kind::Lifetime | Kind::OtherLiteral), _) => (format!("`{text}`"), habits::literal(text)),
            (Some(Kind::Stray), _) => (format!("`{}`", text.escape_debug()), None),
            _ => (format!("`{}`", self.directive().map_or(text.to_owned(), |name| format!("%{name}"))), None),
        };
        let error = Diagnostic::error(format!("expected {what}, found {found}")).at(self.span());
        help.into_iter().fold(error, Diagnostic::help)
    }

    pub fn expected_with(&self, what: &str, help: Option<&str>) -> Diagnostic {
        help.into_iter().fold(self.expected(what), Diagnostic::help)
    }

    pub fn expect(&mut self, mark: u8) -> Read<()> {
        if self.eat(mark) { Ok(()) } else { Err(self.expected(&format!("`{}`", mark as char))) }
    }

    pub fn name(&mut self, what: &str) -> Read<Name> {
        if self.kind(0) != Some(Kind::Name) {
            return Err(self.expected(what));
        }
        let text = self.text(0);
        Ok(Located { value: text.strip_prefix("r#").unwrap_or(text).to_owned(), span: self.take() })
    }

    pub fn number(&mut self) -> Read<Located<usize>> {
        match self.text(0).replace('_', "").parse::<u32>() {
            Ok(value) => Ok(Located { value: value as usize, span: self.take() }),
            Err(_) => Err(self.expected(&format!("a whole number up to {}", u32::MAX))),
        }
    }

    pub fn at_string(&self) -> bool {
        matches!(self.kind(0), Some(Kind::String | Kind::RawString))
    }

    pub fn string(&mut self, what: &str) -> Read<Located<String>> {
        let value = match self.kind(0) {
            Some(Kind::RawString) => escapes::raw_value(self.text(0)).to_owned(),
            Some(Kind::String) => escapes::plain_value(self.text(0)).map_err(|at| self.bad_escape(at))?,
            _ => return Err(self.expected(what)),
        };
        Ok(Located { value, span: self.take() })
    }

    fn bad_escape(&self, place: Range<usize>) -> Diagnostic {
        let help = match &self.text(0)[place.clone()] {
            r"\x" => {
                r#"a literal is UTF-8, so `\x` goes up to 7F; any byte fits a pattern: `%token MARK = r"\xFF";`"#
            }
            r"\u" => r"a character is written with hex digits in braces, like `\u{e9}`",
            _ => r#"a pattern is a raw string, like `r"\d+"`; in a literal a backslash is `\\`"#,
        };
        Diagnostic::error("invalid escape in a string").at(self.span().part(place)).help(help)
    }

    pub fn literal(&mut self) -> Read<Located<String>> {
        if self.kind(0) == Some(Kind::RawString) {
            return Err(Diagnostic::error("a pattern cannot stand here")
                .at(self.span())
                .help(format!("give it a name: `%token NAME = {};`", self.text(0))));
        }
        let literal = self.string("a literal")?;
        if literal.value.is_empty() {
            let error = Diagnostic::error("a literal cannot be empty").at(literal.span);
            return Err(error.help("the empty alternative is `%empty`"));
        }
        Ok(literal)
    }

    pub fn matcher(&mut self) -> Read<Located<Matcher>> {
        if self.kind(0) == Some(Kind::String) {
            return Ok(self.literal()?.map(Matcher::Literal));
        }
        Ok(self.string("a pattern like `r\"[0-9]+\"`")?.map(Matcher::Pattern))
    }

    pub fn token_ref(&mut self) -> Read<Located<TokenRef>> {
        if self.at_string() {
            return Ok(self.literal()?.map(TokenRef::Literal));
        }
        Ok(self.name("a token")?.map(TokenRef::Name))
    }

    /// `as "a number": f64`, in either order. The type ends at one of `ends`.
    pub fn display_name_and_type(&mut self, ends: &[u8]) -> Read<(Option<String>, Option<Code>)> {
        let display = self.display_name()?;
        let has_type = self.is(0, b':') && !(self.is(1, b':') && self.is(2, b'=')) && self.eat(b':');
        let ty = has_type.then(|| self.code_until(ends, "a type")).transpose()?;
        Ok((if display.is_some() { display } else { self.display_name()? }, ty))
    }

    fn display_name(&mut self) -> Read<Option<String>> {
        if !self.eat_keyword("as") {
            return Ok(None);
        }
        Ok(Some(self.string("a display name in quotes")?.value))
    }
}
