//! Splits a yacc file into tokens. A block of code is one token.

use lrgen::__stages::source::{Diagnostic, FileId, Span, lookalike};
use lrgen::__stages::syntax::ast::Located;

use super::code::{self, Language, Unclosed, end_of_line, past};
use super::document::Symbol;
use crate::quoted;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Symbol(Symbol),
    Number(usize),
    /// With its `%`, and with `-` for the `_` of old spellings.
    Directive(String),
    /// `<type>`
    Tag,
    /// `[name]`
    Reference,
    /// `{ … }`
    Code,
    /// `%?{ … }`
    Predicate,
    /// `%{ … %}`
    Prologue,
    /// grmtools' `-> Type`
    RuleType,
    /// `%%`
    Separator,
    Colon,
    Bar,
    Semicolon,
    Equals,
    /// The end of the file, or the second `%%`.
    End,
}

pub type Token = Located<Kind>;

pub struct Lexed {
    /// The last is [`Kind::End`].
    pub tokens: Vec<Token>,
    /// Comments, and the epilogue.
    pub remarks: Vec<Span>,
    /// Whether the file has something that only grmtools' own dialect, with Rust actions, has.
    pub grmtools: bool,
}

pub fn lex(text: &str, file: FileId) -> Result<Lexed, Diagnostic> {
    let mut language = Language::C;
    loop {
        let mut lexer = Lexer { text, file, at: 0, language, tokens: Vec::new(), remarks: Vec::new() };
        // The sign of grmtools' dialect can come after quotes, which that dialect reads otherwise.
        if lexer.run()? {
            let grmtools = language == Language::Rust;
            return Ok(Lexed { tokens: lexer.tokens, remarks: lexer.remarks, grmtools });
        }
        language = Language::Rust;
    }
}

struct Lexer<'a> {
    text: &'a str,
    file: FileId,
    at: usize,
    language: Language,
    tokens: Vec<Token>,
    remarks: Vec<Span>,
}

impl<'a> Lexer<'a> {
    /// Returns false on finding that the file must be read again as Rust.
    fn run(&mut self) -> Result<bool, Diagnostic> {
        let mut in_rules = false;
        loop {
            self.skip_blanks()?;
            let (start, was_rust) = (self.at, self.language == Language::Rust);
            let mut value = self.token()?;
            if self.language == Language::Rust && !was_rust {
                return Ok(false);
            }
            if value == Kind::Separator && std::mem::replace(&mut in_rules, true) {
                value = Kind::End;
                let epilogue = self.rest().trim_start_matches('\n');
                self.remarks.push(Span::new(self.file, self.text.len() - epilogue.len(), self.text.len()));
            }
            let done = value == Kind::End;
            self.tokens.push(Token { value, span: self.since(start) });
            if done {
                return Ok(true);
            }
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn since(&self, start: usize) -> Span {
        Span::new(self.file, start, self.at)
    }

    fn unclosed(&self, Unclosed { what, at }: Unclosed) -> Diagnostic {
        Diagnostic::error(format!("this {what} is never closed")).at(Span::new(self.file, at, at + 1))
    }

    /// Bison takes a stray comma for white space.
    fn skip_blanks(&mut self) -> Result<(), Diagnostic> {
        loop {
            let rest = self.rest().trim_start_matches([' ', '\t', '\n', '\r', '\x0b', '\x0c', '\x1a', ',']);
            let at = self.text.len() - rest.len();
            self.at = if rest.starts_with("//") || rest.starts_with("#line ") {
                end_of_line(self.text, at)
            } else if rest.starts_with("/*") {
                past(self.text, at + 2, "*/")
                    .ok_or_else(|| self.unclosed(Unclosed { what: "comment", at }))?
            } else {
                self.at = at;
                return Ok(());
            };
            self.remarks.push(self.since(at));
        }
    }

    fn token(&mut self) -> Result<Kind, Diagnostic> {
        let rest = self.rest();
        let Some(first) = rest.chars().next() else { return Ok(Kind::End) };
        let (kind, length) = match first {
            ':' => (Kind::Colon, 1),
            '|' => (Kind::Bar, 1),
            ';' => (Kind::Semicolon, 1),
            '=' => (Kind::Equals, 1),
            '%' if rest.starts_with("%%") => (Kind::Separator, 2),
            '%' if rest.starts_with("%{") => return self.prologue(),
            '%' => return self.directive(),
            '{' => return self.block().map(|()| Kind::Code),
            '<' => return self.tag(),
            '[' => return self.reference(),
            '\'' | '"' => return self.quoted(),
            '_' if rest.starts_with("_(\"") => return self.translated(),
            '-' if rest.starts_with("->") => return self.rule_type(),
            '0'..='9' => return self.number(),
            _ if first.is_alphabetic() || first == '_' || first == '.' => {
                return Ok(Kind::Symbol(Symbol::Name(self.word().to_owned())));
            }
            _ => return Err(self.stray(first, self.at)),
        };
        self.at += length;
        Ok(kind)
    }

    fn stray(&self, character: char, at: usize) -> Diagnostic {
        let error = match lookalike(character) {
            Some((name, help)) => Diagnostic::error(format!("found {name}")).help(help),
            None => {
                let error = Diagnostic::error(format!("unexpected character `{}`", character.escape_debug()));
                match character {
                    '#' | '@' => error.help("if the file is a template, run its preprocessor first"),
                    '}' => error.help("no `{` is open here"),
                    _ => error.help("a character that is a token goes in single quotes"),
                }
            }
        };
        error.at(Span::new(self.file, at, at + character.len_utf8()))
    }

    fn word(&mut self) -> &'a str {
        let rest = self.rest();
        let end = rest.find(|c: char| !c.is_alphanumeric() && !"_.-".contains(c)).unwrap_or(rest.len());
        let before_arrow = rest[..end].ends_with('-') && rest[end..].starts_with('>');
        let word = &rest[..end - usize::from(before_arrow)];
        self.at += word.len();
        word
    }

    fn number(&mut self) -> Result<Kind, Diagnostic> {
        let (start, word) = (self.at, self.word());
        let number = match word.strip_prefix("0x").or(word.strip_prefix("0X")) {
            Some(digits) => usize::from_str_radix(digits, 16),
            None => word.parse(),
        };
        number.map(Kind::Number).map_err(|error| {
            let fault = match error.kind() {
                std::num::IntErrorKind::PosOverflow => "this number is too large",
                _ => "a name cannot start with a digit",
            };
            Diagnostic::error(fault).at(self.since(start))
        })
    }

    fn block(&mut self) -> Result<(), Diagnostic> {
        self.at = code::end_of_block(self.text, self.at, self.language).map_err(|it| self.unclosed(it))?;
        Ok(())
    }

    fn prologue(&mut self) -> Result<Kind, Diagnostic> {
        let mut lines = self.rest().split("%}").next().unwrap_or_default().lines();
        if self.language == Language::C && lines.any(|line| line.starts_with("package ")) {
            self.language = Language::Go;
        }
        self.at = code::end_of_prologue(self.text, self.at, self.language).map_err(|it| self.unclosed(it))?;
        Ok(Kind::Prologue)
    }

    fn directive(&mut self) -> Result<Kind, Diagnostic> {
        self.at += 1;
        if let Some(block) = self.rest().strip_prefix('?').map(str::trim_start)
            && block.starts_with('{')
        {
            self.at = self.text.len() - block.len();
            return self.block().map(|()| Kind::Predicate);
        }
        let name = format!("%{}", self.word().replace('_', "-"));
        let takes_rust_line = match name.as_str() {
            "%actiontype" | "%parse-generics" => true,
            "%parse-param" => self.rest().trim_start().starts_with(char::is_alphabetic),
            _ => false,
        };
        if takes_rust_line {
            self.at = end_of_line(self.text, self.at);
        }
        if takes_rust_line || name == "%grmtools" {
            self.language = Language::Rust;
        }
        Ok(Kind::Directive(name))
    }

    fn tag(&mut self) -> Result<Kind, Diagnostic> {
        let (rest, mut depth) = (self.rest(), 0);
        for (at, bracket) in rest.match_indices(['<', '>']) {
            match bracket {
                "<" => depth += 1,
                _ if rest[..at].ends_with('-') => {}
                _ => depth -= 1,
            }
            if depth == 0 {
                self.at += at + 1;
                return Ok(Kind::Tag);
            }
        }
        Err(self.unclosed(Unclosed { what: "type tag", at: self.at }))
    }

    fn reference(&mut self) -> Result<Kind, Diagnostic> {
        let start = self.at;
        self.at += 1;
        self.skip_blanks()?;
        let named = !self.word().is_empty();
        self.skip_blanks()?;
        if !named || !self.rest().starts_with(']') {
            return Err(Diagnostic::error("expected one name and `]` after `[`").at(self.since(start)));
        }
        self.at += 1;
        Ok(Kind::Reference)
    }

    fn quoted(&mut self) -> Result<Kind, Diagnostic> {
        let (start, rest) = (self.at, self.rest());
        let is_display =
            matches!(&self.tokens[..], [.., Token { value: Kind::Directive(name), .. }, _] if name == "%epp");
        let verbatim = self.language == Language::Rust && !is_display;
        let read = if verbatim { quoted::verbatim(rest) } else { quoted::with_escapes(rest) };
        // A curly quote explains a string that does not close.
        let suspects: &[char] =
            if read.is_ok() { &['\u{fffd}', '\0'] } else { &['’', '‘', '”', '“'] };
        let end = read.as_ref().map_or_else(|_| end_of_line(rest, 0), |&(_, length)| length);
        if let Some((at, character)) = rest[..end].char_indices().find(|(_, it)| suspects.contains(it)) {
            return Err(self.stray(character, start + at));
        }
        let (text, length) = read.map_err(|(fault, range)| {
            Diagnostic::error(fault).at(Span::new(self.file, start + range.start, start + range.end))
        })?;
        self.at += length;
        match (rest.starts_with('\''), text.chars().count()) {
            (true, 0) => Err(Diagnostic::error("this character literal is empty").at(self.since(start))),
            (true, 1) => Ok(Kind::Symbol(Symbol::Character(text))),
            _ => Ok(Kind::Symbol(Symbol::String(text))),
        }
    }

    /// `_("alias")`
    fn translated(&mut self) -> Result<Kind, Diagnostic> {
        let start = self.at;
        self.at += 2;
        let string = self.quoted()?;
        if !self.rest().starts_with(')') {
            return Err(self.unclosed(Unclosed { what: "`_(`", at: start }));
        }
        self.at += 1;
        Ok(string)
    }

    /// The type ends at the first colon that is not half of `::`.
    fn rule_type(&mut self) -> Result<Kind, Diagnostic> {
        let start = self.at;
        self.language = Language::Rust;
        while let Some(after) = past(self.text, self.at, ":") {
            if !self.text[after..].starts_with(':') {
                self.at = after - 1;
                return Ok(Kind::RuleType);
            }
            self.at = after + 1;
        }
        let error = Diagnostic::error("expected a type and `:` after `->`");
        let help = "yacc writes a rule as `name: symbols;`, and textbook notation belongs in a `.bnf` file";
        Err(error.at(Span::new(self.file, start, start + 2)).help(help))
    }
}
