//! Reads the two sections of a yacc file, and the rules in the second.

use lrgen::__stages::source::{Diagnostic, Diagnostics, Span};
use lrgen::__stages::syntax::ast::{Code, Located, Name};

use super::document::{Alternative, Document, MID_RULE, Symbol};
use super::lexer::{Kind, Lexed, Token};

pub type Parsed<T> = Result<T, Diagnostic>;

pub struct Parser<'a> {
    pub text: &'a str,
    /// In grmtools' dialect `%token A "B"` declares two tokens.
    pub grmtools: bool,
    pub document: Document,
    tokens: Vec<Token>,
    at: usize,
    mid_rule_actions: usize,
    warned_of: Vec<String>,
    diagnostics: &'a mut Diagnostics,
}

pub fn parse(text: &str, lexed: Lexed, diagnostics: &mut Diagnostics) -> Parsed<Document> {
    let Lexed { tokens, remarks, grmtools } = lexed;
    let document = Document { remarks, quotes_names: grmtools, ..Document::default() };
    let warned_of = Vec::new();
    let mut parser =
        Parser { text, grmtools, document, tokens, at: 0, mid_rule_actions: 0, warned_of, diagnostics };
    parser.declarations()?;
    parser.rules()?;
    Ok(parser.document)
}

impl Parser<'_> {
    pub fn peek(&self) -> &Kind {
        &self.tokens[self.at].value
    }

    /// Passes the next token, which is not the end.
    pub fn advance(&mut self) -> Span {
        self.at += 1;
        self.previous()
    }

    pub fn previous(&self) -> Span {
        self.tokens[self.at - 1].span
    }

    pub fn eat(&mut self, kind: &Kind) -> Option<Span> {
        (self.peek() == kind).then(|| self.advance())
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let Token { value, span } = &self.tokens[self.at];
        let found = match value {
            Kind::End if span.start == span.end => "the end of the file".to_owned(),
            Kind::Code | Kind::Predicate | Kind::Prologue => "a block of code".to_owned(),
            Kind::Tag => "a type tag".to_owned(),
            Kind::RuleType => "`->`".to_owned(),
            _ => format!("`{}`", &self.text[span.range()]),
        };
        Diagnostic::error(format!("expected {what}, found {found}")).at(*span)
    }

    /// A symbol, unless it is the name that starts the next rule.
    pub fn symbol(&mut self) -> Option<Located<Symbol>> {
        match self.peek() {
            Kind::Symbol(symbol) if !self.at_rule() => {
                Some(Located { value: symbol.clone(), span: self.advance() })
            }
            _ => None,
        }
    }

    pub fn number(&mut self) -> Option<Located<usize>> {
        let &Kind::Number(value) = self.peek() else { return None };
        Some(Located { value, span: self.advance() })
    }

    /// Warns, once for each feature, that the parser will not do what the file asks.
    pub fn unsupported(&mut self, feature: &str, span: Span, instead: &str) {
        if !self.warned_of.iter().any(|known| known == feature) {
            self.warned_of.push(feature.to_owned());
            let warning = Diagnostic::warning(format!("{feature} does not carry over to lrgen"));
            self.diagnostics.push(warning.at(span).note(instead));
        }
    }

    pub fn at_rule(&self) -> bool {
        let mut after = self.tokens[self.at + 1..].iter().map(|token| &token.value);
        matches!(self.peek(), Kind::Symbol(Symbol::Name(_)))
            && match after.next() {
                Some(Kind::Colon | Kind::RuleType) => true,
                Some(Kind::Reference) => after.next() == Some(&Kind::Colon),
                _ => false,
            }
    }

    fn declarations(&mut self) -> Parsed<()> {
        while self.eat(&Kind::Separator).is_none() {
            match self.peek() {
                Kind::Semicolon => _ = self.advance(),
                Kind::Prologue | Kind::Directive(_) => self.declaration()?,
                _ => {
                    let help = "a yacc file has declarations, then a line with `%%`, then the rules";
                    return Err(self.expected("a declaration or `%%`").help(help));
                }
            }
        }
        Ok(())
    }

    fn rules(&mut self) -> Parsed<()> {
        let mut first = None;
        loop {
            match self.peek() {
                Kind::End => break,
                Kind::Semicolon => _ = self.advance(),
                Kind::Prologue | Kind::Directive(_) => self.declaration()?,
                _ if self.at_rule() => _ = first.get_or_insert(self.rule()?),
                _ => return Err(self.expected("a rule's name and `:`")),
            }
        }
        let Some(Name { value, span }) = first else { return Err(self.expected("a rule")) };
        if self.document.starts.is_empty() {
            self.document.starts.push(Located { value: Symbol::Name(value), span });
        }
        Ok(())
    }

    fn rule(&mut self) -> Parsed<Name> {
        let span = self.advance();
        let name = Name { value: self.text[span.range()].to_owned(), span };
        if let Some(extra) = self.eat(&Kind::Reference).or_else(|| self.eat(&Kind::RuleType)) {
            self.document.remarks.push(span.to(extra));
        }
        self.advance();
        loop {
            self.alternative(&name)?;
            // POSIX lets a `|` go on with the rule even after its semicolon.
            while self.eat(&Kind::Semicolon).is_some() {}
            if self.eat(&Kind::Bar).is_none() {
                return Ok(name);
            }
        }
    }

    fn alternative(&mut self, rule: &Name) -> Parsed<()> {
        let (first, opener) = (self.at, self.previous());
        let blank = Span { start: opener.end, ..opener };
        let (rule, symbols) = (rule.clone(), Vec::new());
        let mut alternative =
            Alternative { rule, symbols, prec: None, action: None, span: blank, extent: blank };
        let mut empty = None;
        loop {
            if let Some(symbol) = self.symbol() {
                if let Some(reference) = self.eat(&Kind::Reference) {
                    self.document.remarks.push(symbol.span.to(reference));
                }
                self.settle_action(&mut alternative);
                alternative.symbols.push(symbol);
            } else if let Some(action) = self.action()? {
                self.settle_action(&mut alternative);
                alternative.action = Some(action);
            } else if matches!(self.peek(), Kind::Directive(name) if name == "%empty") {
                empty = Some(self.advance());
            } else if !self.annotation(&mut alternative)? {
                break;
            }
        }
        alternative.span = match (&alternative.symbols[..], empty) {
            ([], _) => empty.unwrap_or(blank),
            ([first, .., last] | [first @ last], None) => first.span.to(last.span),
            (_, Some(empty)) => {
                return Err(Diagnostic::error("`%empty` is in an alternative that has symbols").at(empty));
            }
        };
        if self.at > first {
            alternative.extent = self.tokens[first].span.to(self.previous());
        }
        self.document.alternatives.push(alternative);
        Ok(())
    }

    /// An action with any type and name, or with the `=` that the first yacc put before it.
    fn action(&mut self) -> Parsed<Option<Code>> {
        let prefix = self.eat(&Kind::Tag).or_else(|| self.eat(&Kind::Equals));
        let block = match self.peek() {
            Kind::Code => self.advance(),
            Kind::Predicate => {
                let span = self.advance();
                let instead = "it is read as an action, so it rules nothing out";
                self.unsupported("a GLR semantic predicate, `%?{…}`,", span, instead);
                span
            }
            _ if prefix.is_some() => return Err(self.expected("an action in braces")),
            _ => return Ok(None),
        };
        let span = prefix.unwrap_or(block).to(self.eat(&Kind::Reference).unwrap_or(block));
        Ok(Some(Code { value: self.text[span.range()].to_owned(), span }))
    }

    /// More follows the pending action, so it is a mid-rule action: an empty rule of its own.
    fn settle_action(&mut self, holder: &mut Alternative) {
        let Some(action) = holder.action.take() else { return };
        self.mid_rule_actions += 1;
        let (name, span) = (format!("{MID_RULE}{}", self.mid_rule_actions), action.span);
        holder.symbols.push(Located { value: Symbol::Name(name.clone()), span });
        let (rule, symbols, action) = (Name { value: name, span }, Vec::new(), Some(action));
        self.document.alternatives.push(Alternative {
            rule,
            symbols,
            prec: None,
            action,
            span,
            extent: span,
        });
    }

    /// Reads a directive that belongs to the alternative, if one is next.
    fn annotation(&mut self, alternative: &mut Alternative) -> Parsed<bool> {
        let Kind::Directive(name) = self.peek().clone() else { return Ok(false) };
        let (feature, instead) = match name.as_str() {
            "%prec" => {
                let directive = self.advance();
                let symbol = self.symbol().ok_or_else(|| self.expected("a token after `%prec`"))?;
                return match alternative.prec.replace(symbol) {
                    Some(_) => Err(Diagnostic::error("this alternative already has a `%prec`").at(directive)),
                    None => Ok(true),
                };
            }
            "%dprec" | "%merge" => {
                (format!("GLR's `{name}`"), "the parser follows only one reading of its input")
            }
            "%expect" | "%expect-rr" => {
                (format!("`{name}` on one alternative"), "only the count for the whole grammar is checked")
            }
            _ => return Ok(false),
        };
        let directive = self.advance();
        let (argument, what) = match name.as_str() {
            "%merge" => (self.eat(&Kind::Tag), "`<function>`"),
            _ => (self.number().map(|number| number.span), "a number"),
        };
        let span = directive.to(argument.ok_or_else(|| self.expected(&format!("{what} after `{name}`")))?);
        self.document.remarks.push(span);
        self.unsupported(&feature, span, instead);
        Ok(true)
    }
}
