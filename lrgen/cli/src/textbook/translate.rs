//! Restates the rules as lrgen's syntax tree. A symbol with no rule is a token.

use std::collections::HashSet;

use indexmap::{IndexMap, IndexSet};
use lrgen::__stages::base::closest;
use lrgen::__stages::source::{Diagnostic, Diagnostics};
use lrgen::__stages::syntax::ast::{
    self, Alternative, Located, Matcher, Syntax, Term, TokenBody, TokenDecl, TokenRef,
};

use super::layout::Rule;
use super::pieces::{Kind, Piece};
use crate::plain;

/// How many tokens that look like rules are compared with the rules' names.
const MAX_SUSPECTS: usize = 100;

struct Symbols<'a> {
    rules: IndexSet<&'a str>,
    /// By their text, so that `+` and `'+'` are one token, spelled as it first was.
    tokens: IndexMap<&'a str, (&'a Piece, TokenRef)>,
}

pub fn translate(rules: &[Rule], diagnostics: &mut Diagnostics) -> Syntax {
    let names = rules.iter().map(|rule| rule.name.text.as_str()).collect();
    let mut symbols = Symbols { rules: names, tokens: IndexMap::new() };
    let (mut syntax, mut seen) = (Syntax::default(), HashSet::new());
    for run in rules.chunk_by(|a, b| a.name.text == b.name.text) {
        let alternatives: Vec<_> = (run.iter().flat_map(|rule| &rule.alternatives))
            .map(|it| Alternative::new(it.pieces.iter().map(|piece| symbols.term(piece)), it.span))
            .collect();
        let name = &run[0].name;
        let span = name.span.to(alternatives[alternatives.len() - 1].span);
        let rule = ast::Rule::new(Located { value: name.text.clone(), span: name.span }, alternatives, span);
        syntax.rules.push(ast::Rule { extends: !seen.insert(&name.text), ..rule });
    }
    symbols.warn_of_missing_rules(diagnostics);
    for (text, (piece, name)) in symbols.tokens {
        let matcher = Located { value: Matcher::Literal(text.to_owned()), span: piece.span };
        let body =
            if matches!(name, TokenRef::Name(_)) { TokenBody::Matcher(matcher) } else { TokenBody::None };
        syntax.tokens.push(TokenDecl { body, ..TokenDecl::new(Located { value: name, span: piece.span }) });
    }
    syntax
}

impl<'a> Symbols<'a> {
    fn term(&mut self, piece: &'a Piece) -> Term {
        let written = piece.text.as_str();
        let text = if piece.kind == Kind::Angled { &written[1..written.len() - 1] } else { written };
        let rule = [written, text].into_iter().find(|name| piece.is_name() && self.rules.contains(name));
        let reference = match rule {
            Some(rule) => TokenRef::Name(rule.to_owned()),
            None => {
                // A bare `$` or quote would be misread in tables.
                let quoted = piece.kind == Kind::Quoted || piece.is_mark(&["$", "\"", "→", "•"]);
                let name =
                    if quoted { TokenRef::Literal(text.into()) } else { TokenRef::Name(written.into()) };
                self.tokens.entry(text).or_insert((piece, name)).1.clone()
            }
        };
        plain::term(reference, piece.span)
    }

    fn warn_of_missing_rules(&self, diagnostics: &mut Diagnostics) {
        let has_letter_rules = self.rules.iter().any(|rule| rule.len() == 1);
        let looks_like_rule = |piece: &&Piece| {
            piece.kind == Kind::Angled
                || (piece.kind == Kind::Word && piece.text.starts_with(char::is_uppercase))
        };
        for piece in self.tokens.values().map(|token| token.0).filter(looks_like_rule).take(MAX_SUSPECTS) {
            let name = piece.text.as_str();
            // A token is often a rule's name in capitals.
            let is_near = |rule: &&str| name.contains(char::is_lowercase) && !rule.eq_ignore_ascii_case(name);
            let near = closest(name, self.rules.iter().copied()).filter(is_near);
            if near.is_some() || name.ends_with('\'') || (name.len() == 1 && has_letter_rules) {
                let warning = Diagnostic::warning(format!("`{name}` has no rule, so it is a token"));
                let help = match near {
                    Some(rule) => format!("did you mean `{rule}`?"),
                    None => "quote it if that is what you mean".to_owned(),
                };
                diagnostics.push(warning.at(piece.span).help(help));
            }
        }
    }
}
