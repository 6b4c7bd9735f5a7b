//! Reads the declarations, which may stand before the rules or between them.

use lrgen::__stages::base::Method;
use lrgen::__stages::source::{Diagnostic, Span};
use lrgen::__stages::syntax::ast::{Associativity, Located};

use super::document::{Level, Symbol};
use super::lexer::Kind;
use super::parser::{Parsed, Parser};

/// These hold code or types, or shape the generated code. They have no bearing on the automaton.
const ABOUT_CODE: &str = "%actiontype %code %debug %defines %destructor %error-verbose %file-prefix \
    %fixed-output-files %grmtools %header %ident %initial-action %language %lex-param %locations %name-prefix \
    %no-lines %output %param %parse-generics %parse-param %printer %pure-parser %require %token-table %type \
    %union %verbose %yacc";

/// The others, for suggestions.
const ABOUT_GRAMMAR: &str = "%token %left %right %nonassoc %precedence %start %expect %expect-rr %nterm \
    %define %default-prec %no-default-prec %glr-parser %skeleton %epp %prec %empty";

const PROLOGUE: &str = "%{…%}";

const NO_GLR: &str = "the parser is deterministic: it settles each conflict as yacc does";

impl Parser<'_> {
    pub fn declaration(&mut self) -> Parsed<()> {
        let name = match self.peek() {
            Kind::Directive(name) => name.clone(),
            _ => PROLOGUE.to_owned(),
        };
        let start = self.advance();
        match name.as_str() {
            "%token" | "%term" => self.tokens()?,
            "%left" => self.level(Associativity::Left, start)?,
            "%right" => self.level(Associativity::Right, start)?,
            "%nonassoc" | "%binary" => self.level(Associativity::Nonassoc, start)?,
            "%precedence" => self.level(Associativity::Unspecified, start)?,
            "%start" => {
                let symbols = self.symbols()?;
                self.document.starts.extend(symbols);
            }
            "%expect" => self.document.expect = Some(self.count(start)?),
            "%expect-rr" => self.document.expect_rr = Some(self.count(start)?),
            "%default-prec" => self.document.no_default_prec = false,
            "%no-default-prec" => self.document.no_default_prec = true,
            "%epp" => self.display()?,
            "%define" if self.text_of_next() == Some("lr.type") => self.method(start)?,
            _ => {
                self.foreign(&name, start)?;
                self.document.remarks.push(start.to(self.previous()));
                let written = self.text[start.range()].split_whitespace().next().filter(|_| name != PROLOGUE);
                self.document.left_out.insert(written.unwrap_or(PROLOGUE).to_owned());
            }
        }
        Ok(())
    }

    /// A declaration that has no counterpart in a `.lr` file.
    fn foreign(&mut self, name: &str, start: Span) -> Parsed<()> {
        match name {
            PROLOGUE => return Ok(()),
            "%nterm" => {
                let symbols = self.symbols()?;
                self.document.declared_rules.extend(symbols);
            }
            "%expect-unused" => {
                let symbols = self.symbols()?;
                self.document.known_unused.extend(symbols);
            }
            "%avoid-insert" => {
                let symbols = self.symbols()?;
                self.document.tokens.extend(symbols);
                self.document.quotes_names = true;
            }
            "%implicit-tokens" => {
                self.unsupported("`%implicit_tokens`", start, "have the lexer skip these tokens");
            }
            "%glr-parser" | "%nondeterministic-parser" => {
                self.unsupported(&format!("GLR parsing, `{name}`,"), start, NO_GLR);
            }
            "%skeleton" if self.text_of_next().is_some_and(|file| file.starts_with("glr")) => {
                self.unsupported("GLR parsing, which this `%skeleton` selects,", start, NO_GLR);
            }
            "%skeleton" | "%define" => {}
            _ if ABOUT_CODE.split(' ').any(|known| known == name) => {}
            "%prec" | "%empty" | "%dprec" | "%merge" => {
                return Err(Diagnostic::error(format!("`{name}` belongs in an alternative")).at(start));
            }
            _ => {
                let error = Diagnostic::error(format!("unknown directive `{}`", &self.text[start.range()]));
                return Err(error
                    .at(start)
                    .suggest(name, ABOUT_GRAMMAR.split(' ').chain(ABOUT_CODE.split(' '))));
            }
        }
        while matches!(self.peek(), Kind::Symbol(_) | Kind::Number(_) | Kind::Tag | Kind::Code | Kind::Equals)
            && !self.at_rule()
        {
            self.advance();
        }
        Ok(())
    }

    fn text_of_next(&self) -> Option<&str> {
        let Kind::Symbol(symbol) = self.peek() else { return None };
        Some(symbol.text())
    }

    /// The next symbol of a list, past any type, and with any token number.
    fn listed(&mut self) -> Option<Located<Symbol>> {
        let before = self.previous();
        while let Some(tag) = self.eat(&Kind::Tag) {
            let follows_directive = self.text[before.range()].starts_with('%');
            self.document.remarks.push(if follows_directive { before.to(tag) } else { tag });
        }
        let symbol = self.symbol()?;
        if self.number().is_some_and(|number| number.value == 0) {
            self.document.end_tokens.insert(symbol.value.clone());
        }
        Some(symbol)
    }

    fn symbols(&mut self) -> Parsed<Vec<Located<Symbol>>> {
        let symbols: Vec<_> = std::iter::from_fn(|| self.listed()).collect();
        if symbols.is_empty() { Err(self.expected("a symbol")) } else { Ok(symbols) }
    }

    fn tokens(&mut self) -> Parsed<()> {
        let mut can_take_alias: Option<Symbol> = None;
        for symbol in self.symbols()? {
            match (can_take_alias.take(), symbol.value) {
                (Some(token), Symbol::String(value)) => {
                    self.document.aliases.push((token, Located { value, span: symbol.span }));
                }
                (_, value) => {
                    can_take_alias =
                        (!self.grmtools && !matches!(value, Symbol::String(_))).then(|| value.clone());
                    self.document.tokens.push(Located { value, span: symbol.span });
                }
            }
        }
        Ok(())
    }

    fn level(&mut self, associativity: Associativity, start: Span) -> Parsed<()> {
        let symbols = self.symbols()?;
        self.eat(&Kind::Semicolon);
        self.document.levels.push(Level { associativity, symbols, span: start.to(self.previous()) });
        Ok(())
    }

    fn count(&mut self, start: Span) -> Parsed<Located<usize>> {
        let number = self.number().ok_or_else(|| self.expected("the number of conflicts"))?;
        Ok(Located { span: start.to(number.span), ..number })
    }

    fn display(&mut self) -> Parsed<()> {
        let token = self.symbol().ok_or_else(|| self.expected("a token after `%epp`"))?;
        let display = self.symbol().ok_or_else(|| self.expected("the token's description in quotes"))?;
        self.document.displays.push((token.value, display.value.text().to_owned()));
        self.document.quotes_names = true;
        Ok(())
    }

    fn method(&mut self, start: Span) -> Parsed<()> {
        self.advance();
        if !matches!(self.peek(), Kind::Symbol(_) | Kind::Code) {
            return Err(self.expected("`lalr`, `ielr` or `canonical-lr`"));
        }
        let span = self.advance();
        let name = self.text[span.range()].trim_matches(['"', '{', '}', ' ']).to_lowercase();
        let value = match name.as_str() {
            "lr0" => Method::Lr0,
            "lalr" => Method::Lalr,
            "ielr" => Method::Ielr,
            "canonical-lr" | "canonical lr" => Method::Lr1,
            _ => {
                let error = Diagnostic::error("unknown `lr.type`").at(span);
                return Err(error.help("Bison has `lalr`, `ielr` and `canonical-lr`"));
            }
        };
        self.document.method = Some(Located { value, span: start.to(span) });
        Ok(())
    }
}
