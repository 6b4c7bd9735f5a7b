//! A fix in the making: edits to the text, in the notation of the user's file.

use crate::explain::Case;
use crate::grammar::{Associativity, Located, RuleId, Symbol, TokenId};
use crate::source::{Edit, FileId, Fix, Notation, Span};
use crate::syntax::ast::{Alternative, PrecedenceLine, Rule, Syntax, TokenRef};

/// A token or a level, as a precedence line names it.
#[derive(Clone, PartialEq, Eq)]
pub struct Name {
    spelling: String,
    reference: TokenRef,
}

pub struct Draft<'a> {
    pub case: Case<'a>,
    pub notation: Notation,
    pub edits: Vec<Edit>,
    /// The same change, for the notations that this crate cannot read.
    pub syntax: Option<Syntax>,
}

impl<'a> Draft<'a> {
    pub fn new(case: Case<'a>) -> Self {
        let notation = case.sources.notation();
        Self {
            case,
            notation,
            edits: Vec::new(),
            syntax: (notation != Notation::Lr).then(|| case.syntax.clone()),
        }
    }

    pub fn into_fix(self, title: String) -> Fix {
        let adds_precedence = self.syntax.is_some_and(|syntax| !syntax.precedence.is_empty());
        if self.notation == Notation::Textbook && adds_precedence {
            let title = "precedence would settle this, but textbook notation has none; run `lrgen convert`,\n\
                         and check the result to get the text to paste";
            return Fix { title: title.to_owned(), edits: Vec::new() };
        }
        Fix { title, edits: self.edits }
    }

    pub fn replace(&mut self, span: Span, text: &str) {
        match self.edits.iter_mut().find(|edit| edit.span == span) {
            Some(edit) if edit.text != text => edit.text += text,
            Some(_) => {}
            None => self.edits.push(Edit { span, text: text.to_owned() }),
        }
    }

    pub fn insert(&mut self, file: FileId, at: usize, text: &str) {
        self.replace(Span::new(file, at, at), text);
    }

    pub fn append(&mut self, span: Span, text: &str) {
        self.insert(span.file, span.end as usize, text);
    }

    fn text(&self, file: FileId) -> &'a str {
        &self.case.sources.files[file].text
    }

    pub fn token(&self, token: TokenId) -> Name {
        let token = &self.case.grammar.tokens[token];
        let reference = match &token.literal {
            Some(literal) if token.name.starts_with('"') => TokenRef::Literal(literal.clone()),
            _ => TokenRef::Name(token.name.clone()),
        };
        let spelling =
            if self.notation == Notation::Lr { &token.name } else { self.case.sources.text(token.span) };
        Name { spelling: spelling.to_owned(), reference }
    }

    /// A name for a level, which appears nowhere in the grammar yet.
    pub fn fresh_name(&self, wanted: &str) -> Name {
        let mut spelling = wanted.to_owned();
        while self.case.sources.files.iter().any(|file| file.text.contains(&spelling)) {
            spelling += "_OP";
        }
        Name { reference: TokenRef::Name(spelling.clone()), spelling }
    }

    pub fn alternative(&mut self, span: Span) -> Option<&mut Alternative> {
        let rules = &mut self.syntax.as_mut()?.rules;
        rules.iter_mut().flat_map(|rule| &mut rule.alternatives).find(|it| it.span == span)
    }

    /// Gives the written alternative at `span` a `%prec`.
    pub fn set_precedence(&mut self, span: Span, name: &Name) {
        // There may be one already, whose name has no precedence.
        let after = &self.text(span.file)[span.end as usize..];
        let rest = match after.trim_start().strip_prefix("%prec") {
            Some(old) => old.trim_start().trim_start_matches(|it: char| !it.is_whitespace() && it != ';'),
            None => after,
        };
        let old = Span { start: span.end, end: span.end + (after.len() - rest.len()) as u32, ..span };
        self.replace(old, &format!(" %prec {}", name.spelling));
        if let Some(alternative) = self.alternative(span) {
            alternative.prec = Some(Located { value: name.reference.clone(), span });
        }
    }

    fn line(&mut self, index: usize) -> Option<&mut PrecedenceLine> {
        let span = self.case.syntax.precedence[index].span;
        self.syntax.as_mut()?.precedence.iter_mut().find(|line| line.span == span)
    }

    /// Turns a `%precedence` line into a `%left` line.
    pub fn associate_left(&mut self, index: usize) {
        let span = self.case.syntax.precedence[index].span;
        const KEYWORD: &str = "precedence";
        let Some(at) = self.case.sources.text(span).find(KEYWORD) else { return };
        self.replace(span.part(0..at + KEYWORD.len()), "%left");
        if let Some(line) = self.line(index) {
            line.associativity = Associativity::Left;
        }
    }

    pub fn extend_line(&mut self, index: usize, names: &[Name]) {
        let line = &self.case.syntax.precedence[index];
        self.append(line.names.last().map_or(line.span, |name| name.span), &spell(names));
        if let Some(line) = self.line(index) {
            line.names.extend(locate(names, line.span));
        }
    }

    /// Adds a precedence line before the one that is now at `index`, and after any added there.
    pub fn add_line(&mut self, index: usize, associativity: Associativity, names: &[Name]) {
        let lines = &self.case.syntax.precedence;
        let keyword = match associativity {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::Nonassoc => "nonassoc",
            Associativity::Unspecified => "precedence",
        };
        let end = if self.notation == Notation::Lr { ";" } else { "" };
        let mut text = format!("%{keyword}{}{end}\n", spell(names));
        let (file, at) = match (lines.get(index), lines.last()) {
            (Some(next), _) => (next.span.file, self.above_comments(next.span)),
            (None, Some(last)) => {
                let (span, rest) = (last.span, &self.text(last.span.file)[last.span.end as usize..]);
                let comment = rest.split('\n').next().unwrap_or(rest);
                let alone =
                    comment.trim().is_empty() || comment.trim().starts_with("//") || comment.ends_with("*/");
                if alone && comment.len() < rest.len() {
                    (span.file, span.end as usize + comment.len() + 1)
                } else {
                    text = format!("\n{}", text.trim_end());
                    (span.file, span.end as usize)
                }
            }
            (None, None) if self.notation == Notation::Yacc => {
                let first_rule = self.case.syntax.rules[0].span;
                let declarations = &self.text(first_rule.file)[..first_rule.start as usize];
                (first_rule.file, declarations.rfind("%%").unwrap_or(0))
            }
            (None, None) => {
                (self.case.syntax.rules[0].span.file, self.above_comments(self.case.syntax.rules[0].span))
            }
        };
        self.insert(file, at, &text);
        if let Some(syntax) = &mut self.syntax {
            let is_next = |line: &PrecedenceLine| lines.get(index).is_some_and(|next| next.span == line.span);
            let place = syntax.precedence.iter().position(is_next).unwrap_or(syntax.precedence.len());
            let span = Span::new(file, at, at);
            syntax
                .precedence
                .insert(place, PrecedenceLine { associativity, names: locate(names, span), span });
        }
    }

    /// The start of the item at `span`, with its doc comments.
    fn above_comments(&self, span: Span) -> usize {
        let mut before = &self.text(span.file)[..span.start as usize];
        loop {
            let trimmed = before.trim_end();
            let last_line = trimmed.rfind('\n').map_or(0, |at| at + 1);
            if !trimmed[last_line..].trim_start().starts_with("///") {
                return before.len();
            }
            before = &trimmed[..last_line];
        }
    }

    /// Returns false if the rule is one that cannot be inlined.
    pub fn inline(&mut self, id: RuleId) -> bool {
        let Case { grammar, syntax, .. } = self.case;
        let rule = &grammar.rules[id];
        let Some(index) = syntax.rules.iter().position(|written| written.name.span == rule.span) else {
            return false;
        };
        let recursive = |&it: &_| grammar.alternatives[it].symbols.contains(&Symbol::Rule(id));
        if rule.recovers
            || grammar.entries.iter().any(|entry| entry.rule == id)
            || rule.alternatives.iter().any(recursive)
        {
            return false;
        }
        match &mut self.syntax {
            Some(syntax) => syntax.rules[index].inline = true,
            None => self.insert(rule.span.file, rule.span.start as usize, "%inline "),
        }
        true
    }

    /// Removes the written alternative at `span`, with its action and its `|`, unless it is its rule's last.
    pub fn remove_alternative(&mut self, span: Span) -> Option<()> {
        let find = |rule: &Rule| rule.alternatives.iter().position(|it| it.span == span);
        let (rule, index) =
            self.case.syntax.rules.iter().enumerate().find_map(|(at, rule)| Some((at, find(rule)?)))?;
        let all = &self.case.syntax.rules[rule].alternatives;
        if all.len() == 1 {
            return None;
        }
        if let Some(syntax) = &mut self.syntax {
            syntax.rules[rule].alternatives.remove(index);
            return Some(());
        }
        let (text, alternative) = (self.text(span.file), &all[index]);
        let marks = [
            alternative.prec.as_ref().map(|it| it.span.end),
            alternative.preference.as_ref().map(|it| it.span.end),
        ];
        let ends = marks.into_iter().chain([alternative.action.as_ref().map(|action| action.span.end + 1)]);
        let end = ends.flatten().fold(span.end, u32::max) as usize;
        let before = text[..span.start as usize].trim_end();
        let (start, end) = match before.strip_suffix('|') {
            Some(before) => (before.trim_end().len(), end),
            None => (
                span.start as usize,
                text.len() - text[end..].trim_start().strip_prefix('|')?.trim_start().len(),
            ),
        };
        self.replace(Span::new(span.file, start, end), if start == before.len() { " " } else { "" });
        Some(())
    }
}

fn spell(names: &[Name]) -> String {
    names.iter().flat_map(|name| [" ", &name.spelling]).collect()
}

fn locate(names: &[Name], span: Span) -> Vec<Located<TokenRef>> {
    names.iter().map(|name| Located { value: name.reference.clone(), span }).collect()
}
