//! Restates a checked document as lrgen's syntax tree.

use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;
use lrgen::__stages::source::{Diagnostic, Diagnostics, Span};
use lrgen::__stages::syntax::ast::{self, Located, PrecedenceLine, Rule, Syntax, TokenDecl, TokenRef};

use super::document::{Alternative, Document, Symbol};
use super::{Import, symbols};
use crate::plain;

/// The token that `%prec` names to give an alternative no precedence at all.
const NO_PRECEDENCE: &str = "NO_PRECEDENCE";

struct Translator<'a> {
    document: &'a Document,
    tokens: IndexMap<Symbol, Span>,
    /// The tokens that have a precedence.
    ranked: HashSet<&'a Symbol>,
}

pub fn translate(
    document: Document,
    tokens: IndexMap<Symbol, Span>,
    diagnostics: &mut Diagnostics,
) -> Import {
    let ranked =
        document.levels.iter().flat_map(|level| &level.symbols).map(|symbol| &symbol.value).collect();
    let translator = Translator { document: &document, tokens, ranked };
    translator.warn_of_end_token(diagnostics);
    let rules = translator.rules();
    let syntax = Syntax {
        tokens: translator.declarations(&rules),
        precedence: translator.precedence(),
        rules,
        method: document.method,
        expect: document.expect,
        expect_rr: document.expect_rr,
        ..Syntax::default()
    };
    Import {
        syntax,
        remarks: document.remarks,
        left_out: document.left_out,
        quotes_names: document.quotes_names,
    }
}

impl Translator<'_> {
    fn is_end(&self, symbol: &Symbol) -> bool {
        symbol.name() == Some("YYEOF") || self.document.end_tokens.contains(symbol)
    }

    fn warn_of_end_token(&self, diagnostics: &mut Diagnostics) {
        if let Some((end, span)) = symbols::uses(self.document).find(|(symbol, _)| self.is_end(symbol)) {
            let warning = format!("using the end of input, `{end}`, in a rule does not carry over to lrgen");
            let note =
                format!("`{end}` becomes an ordinary token: send it once, after the last of the others");
            diagnostics.push(Diagnostic::warning(warning).at(span).note(note));
        }
    }

    /// Quoted tokens become literals. One that would be empty, or the same literal as another
    /// token, is named by its spelling.
    fn reference(&self, symbol: &Symbol) -> TokenRef {
        match symbol {
            Symbol::Name(name) => TokenRef::Name(name.clone()),
            Symbol::Character(text) if self.tokens.contains_key(&Symbol::String(text.clone())) => {
                TokenRef::Name(symbol.to_string())
            }
            Symbol::String(text) if text.is_empty() => TokenRef::Name(symbol.to_string()),
            Symbol::Character(text) | Symbol::String(text) => TokenRef::Literal(text.clone()),
        }
    }

    fn located(&self, symbol: &Located<Symbol>) -> Located<TokenRef> {
        Located { value: self.reference(&symbol.value), span: symbol.span }
    }

    fn declarations(&self, rules: &[Rule]) -> Vec<TokenDecl> {
        let precs = self.document.alternatives.iter().flat_map(|it| &it.prec).map(|prec| &prec.value);
        let unranked_precs: HashSet<&Symbol> = precs.filter(|prec| !self.ranked.contains(prec)).collect();
        let used: HashSet<&Symbol> = symbols::uses(self.document).map(|it| it.0).collect();
        let explicit: HashSet<&Symbol> = self.document.tokens.iter().map(|token| &token.value).collect();
        let displays: HashMap<_, _> =
            self.document.displays.iter().map(|(token, text)| (token, text)).collect();
        let mut declarations = Vec::new();
        for (symbol, &span) in &self.tokens {
            let (value, display) = (self.reference(symbol), displays.get(symbol).map(|&text| text.clone()));
            let needed = match symbol.name() {
                Some("error") => false,
                _ if unranked_precs.contains(symbol) => true,
                _ if used.contains(symbol) => display.is_some() || matches!(value, TokenRef::Name(_)),
                _ => explicit.contains(symbol) && !self.ranked.contains(symbol) && !self.is_end(symbol),
            };
            if needed {
                declarations.push(TokenDecl { display, ..TokenDecl::new(Located { value, span }) });
            }
        }
        let unranked = self.unranked();
        let mut precs = rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|it| &it.prec);
        let implied = |name| TokenDecl { implied: true, ..TokenDecl::new(name) };
        declarations.extend(precs.find(|prec| prec.value == unranked).cloned().map(implied));
        declarations
    }

    fn precedence(&self) -> Vec<PrecedenceLine> {
        (self.document.levels.iter())
            .map(|level| PrecedenceLine {
                associativity: level.associativity,
                names: level.symbols.iter().map(|symbol| self.located(symbol)).collect(),
                span: level.span,
            })
            .collect()
    }

    /// Each run of alternatives with one name is a rule, which extends any earlier run.
    fn rules(&self) -> Vec<Rule> {
        let starts: HashSet<&str> = self.document.starts.iter().map(|start| start.value.text()).collect();
        let unranked = self.unranked();
        let mut seen = HashSet::new();
        (self.document.alternatives.chunk_by(|a, b| a.rule.value == b.rule.value))
            .map(|run| {
                let name = &run[0].rule;
                let extends = !seen.insert(&name.value);
                let public = !extends && starts.contains(name.value.as_str());
                let alternatives = run.iter().map(|it| self.alternative(it, &unranked)).collect();
                let span = name.span.to(run[run.len() - 1].extent);
                Rule { extends, public, ..Rule::new(name.clone(), alternatives, span) }
            })
            .collect()
    }

    fn alternative(&self, written: &Alternative, unranked: &TokenRef) -> ast::Alternative {
        let terms =
            written.symbols.iter().map(|symbol| plain::term(self.reference(&symbol.value), symbol.span));
        let last_token = written.symbols.iter().rfind(|symbol| self.tokens.contains_key(&symbol.value));
        let would_inherit = last_token.is_some_and(|token| self.ranked.contains(&token.value));
        let prec = match &written.prec {
            Some(prec) => Some(self.located(prec)),
            None => (self.document.no_default_prec && would_inherit)
                .then(|| Located { value: unranked.clone(), span: written.span }),
        };
        ast::Alternative {
            prec,
            action: written.action.clone(),
            ..ast::Alternative::new(terms, written.span)
        }
    }

    fn unranked(&self) -> TokenRef {
        let rules = symbols::rules(self.document);
        let mut name = NO_PRECEDENCE.to_owned();
        while rules.contains_key(name.as_str()) || self.tokens.contains_key(&Symbol::Name(name.clone())) {
            name.push('_');
        }
        TokenRef::Name(name)
    }
}
