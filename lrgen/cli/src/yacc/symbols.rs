//! Gives each symbol one spelling, and tells tokens from rules.

use std::collections::{HashMap, HashSet};

use indexmap::{IndexMap, IndexSet};
use lrgen::__stages::source::{Diagnostic, Diagnostics, Failed, Span};

use super::document::{Document, Symbol};

/// The names that Bison declares itself.
const BUILT_IN: [&str; 4] = ["error", "YYerror", "YYEOF", "YYUNDEF"];

/// Replaces every alias with the token that it stands for.
pub fn unify(document: &mut Document, diagnostics: &mut Diagnostics) {
    let mut aliases: HashMap<String, Symbol> = HashMap::new();
    let mut aliased = HashSet::new();
    for (token, alias) in std::mem::take(&mut document.aliases) {
        let fault = match aliases.get(&alias.value) {
            Some(owner) if *owner == token => continue,
            Some(owner) => format!("{:?} is already the alias of `{owner}`", alias.value),
            None if !aliased.insert(token.clone()) => format!("`{token}` already has an alias"),
            None => {
                document.displays.push((token.clone(), alias.value.clone()));
                aliases.insert(alias.value, token);
                continue;
            }
        };
        diagnostics.push(Diagnostic::warning(fault).label(alias.span, "ignored, as in Bison"));
    }

    let quotes_names = document.quotes_names;
    let declared: HashSet<String> =
        document.tokens.iter().filter_map(|token| token.value.name()).map(str::to_owned).collect();
    let rules: HashSet<String> = document.alternatives.iter().map(|it| it.rule.value.clone()).collect();
    let quoted: HashSet<String> = mentions(document)
        .filter(|(symbol, _)| quotes_names && symbol.name().is_none())
        .map(|(symbol, _)| symbol.text().to_owned())
        .collect();
    for symbol in mentions_mut(document) {
        match &*symbol {
            Symbol::Name(name) if name == "YYerror" => *symbol = Symbol::Name("error".to_owned()),
            Symbol::String(text) if aliases.contains_key(text) => *symbol = aliases[text].clone(),
            _ => {}
        }
        // To grmtools, `A`, `'A'` and `"A"` are one token.
        let text = symbol.text();
        if quoted.contains(text) && !(symbol.name().is_some() && rules.contains(text)) {
            let spelling = if declared.contains(text) { Symbol::Name } else { Symbol::String };
            *symbol = spelling(text.to_owned());
        }
    }
}

/// The places that make a symbol a token, even if it is a plain name.
fn declarations(document: &Document) -> impl Iterator<Item = (&Symbol, Span)> {
    let in_levels = document.levels.iter().flat_map(|level| &level.symbols);
    let in_precs = document.alternatives.iter().flat_map(|alternative| &alternative.prec);
    document.tokens.iter().chain(in_levels).chain(in_precs).map(|symbol| (&symbol.value, symbol.span))
}

pub fn uses(document: &Document) -> impl Iterator<Item = (&Symbol, Span)> {
    let symbols = document.alternatives.iter().flat_map(|alternative| &alternative.symbols);
    symbols.map(|symbol| (&symbol.value, symbol.span))
}

fn mentions(document: &Document) -> impl Iterator<Item = (&Symbol, Span)> {
    declarations(document).chain(uses(document))
}

fn mentions_mut(document: &mut Document) -> impl Iterator<Item = &mut Symbol> {
    let in_levels = document.levels.iter_mut().flat_map(|level| &mut level.symbols);
    let in_rules = document.alternatives.iter_mut().flat_map(|it| it.symbols.iter_mut().chain(&mut it.prec));
    let located = document.tokens.iter_mut().chain(in_levels).chain(in_rules).map(|symbol| &mut symbol.value);
    located.chain(document.displays.iter_mut().map(|(symbol, _)| symbol))
}

/// The names that have alternatives or an `%nterm`.
pub fn rules(document: &Document) -> IndexMap<&str, Span> {
    let defined = document.alternatives.iter().map(|it| (it.rule.value.as_str(), it.rule.span));
    let declared = document.declared_rules.iter().filter_map(|it| Some((it.value.name()?, it.span)));
    let mut rules = IndexMap::new();
    for (name, span) in defined.chain(declared) {
        rules.entry(name).or_insert(span);
    }
    rules
}

/// Every token with its first declaration or use, in file order.
pub fn tokens(document: &Document) -> IndexMap<Symbol, Span> {
    let rules = rules(document);
    let mut tokens = IndexMap::new();
    for (symbol, span) in mentions(document) {
        if !symbol.name().is_some_and(|name| rules.contains_key(name)) && !tokens.contains_key(symbol) {
            tokens.insert(symbol.clone(), span);
        }
    }
    tokens.sort_by(|_, a, _, b| a.cmp(b));
    tokens
}

/// Every name must be a token or a rule, and not both.
pub fn check(document: &Document, diagnostics: &mut Diagnostics) -> Result<(), Failed> {
    let rules = rules(document);
    let mut known: IndexSet<&str> = BUILT_IN.into_iter().collect();
    for (name, span) in declarations(document).filter_map(|(symbol, span)| Some((symbol.name()?, span))) {
        if let Some(&rule) = rules.get(name) {
            let error = Diagnostic::error(format!("`{name}` is both a token and a rule"));
            diagnostics.push(error.label(rule, "a rule here").label(span, "a token here"));
        }
        known.insert(name);
    }
    known.extend(rules.keys());
    for (name, span) in uses(document).filter_map(|(symbol, span)| Some((symbol.name()?, span))) {
        if !known.contains(name) {
            let error = Diagnostic::error(format!("`{name}` is not a declared token and has no rule"));
            let error = diagnostics.suggest(error.at(span), name, known.iter().copied());
            diagnostics.push(error);
            known.insert(name);
        }
    }
    for start in &document.starts {
        if !start.value.name().is_some_and(|name| rules.contains_key(name)) {
            let error = Diagnostic::error(format!("the start symbol `{}` has no rule", start.value));
            let error = diagnostics.suggest(error.at(start.span), start.value.text(), rules.keys().copied());
            diagnostics.push(error);
        }
    }
    diagnostics.check()
}
