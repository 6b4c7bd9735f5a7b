//! How symbols and sets of tokens are written in results.

use std::collections::HashSet;

use lrgen::__stages::automaton::Item;
use lrgen::__stages::base::IdVec;
use lrgen::__stages::conflicts::Action;
use lrgen::__stages::grammar::{AltId, Grammar, RuleId, RuleKind, Symbol, TokenId, TokenSet};

/// Symbols as textbooks print them in tables and traces: a literal has no quotes, unless it
/// could be misread without them.
pub struct Bare<'a> {
    pub grammar: &'a Grammar,
    tokens: IdVec<TokenId, &'a str>,
}

impl<'a> Bare<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let rules = grammar.rules.iter().map(|rule| rule.name.as_str());
        let tokens = grammar.tokens.iter().map(|token| token.name.as_str());
        let taken: HashSet<&str> = rules.chain(tokens).chain(["ε", "…", "→"]).collect();
        let is_plain = |text: &str| {
            !text.is_empty()
                && !taken.contains(text)
                && !text.contains(|c: char| c.is_whitespace() || c.is_control())
        };
        let tokens = grammar.tokens.iter().map(|token| match &token.literal {
            Some(text) if token.name.starts_with('"') && is_plain(text) => text.as_str(),
            _ => token.name.as_str(),
        });
        Self { grammar, tokens: tokens.collect() }
    }

    pub fn token(&self, token: TokenId) -> &'a str {
        self.tokens[token]
    }

    pub fn symbol(&self, symbol: Symbol) -> &'a str {
        match symbol {
            Symbol::Token(token) => self.tokens[token],
            Symbol::Rule(rule) => &self.grammar.rules[rule].name,
        }
    }

    /// `E + T`, or `ε`.
    pub fn symbols(&self, symbols: &[Symbol]) -> String {
        let words: Vec<&str> = symbols.iter().map(|&symbol| self.symbol(symbol)).collect();
        if words.is_empty() { "ε".into() } else { words.join(" ") }
    }

    /// `F → id`
    pub fn alternative(&self, alternative: AltId) -> String {
        let alternative = &self.grammar.alternatives[alternative];
        format!("{} → {}", self.grammar.rules[alternative.rule].name, self.symbols(&alternative.symbols))
    }
}

/// Tokens as the grammar spells them, in the order given.
pub fn token_names(grammar: &Grammar, tokens: impl IntoIterator<Item = TokenId>) -> Vec<&str> {
    tokens.into_iter().map(|token| grammar.tokens[token].name.as_str()).collect()
}

/// A set as JSON has it: sorted by name, so that reordering the grammar does not change it.
pub fn sorted_names(grammar: &Grammar, tokens: impl IntoIterator<Item = TokenId>) -> Vec<&str> {
    let mut names = token_names(grammar, tokens);
    names.sort_unstable();
    names
}

/// `{$, "+"}`
pub fn braced(grammar: &Grammar, tokens: &TokenSet) -> String {
    format!("{{{}}}", token_names(grammar, tokens.iter()).join(", "))
}

/// `E → E • "+" T`
pub fn dotted(grammar: &Grammar, item: Item) -> String {
    grammar.show(item.alternative, Some(item.dot as usize))
}

/// `s5`, `r2`
pub fn action_code(action: Action) -> String {
    match action {
        Action::Shift(state) => format!("s{}", state.0),
        Action::Reduce(alternative) => format!("r{}", alternative.0),
        Action::Accept => "acc".into(),
        Action::Error => "err".into(),
    }
}

/// The tokens in the order of a table's columns, with `$` last.
pub fn token_columns(grammar: &Grammar) -> impl Iterator<Item = TokenId> + use<> {
    grammar.tokens.ids().skip(1).chain([TokenId::END])
}

/// Every rule but the added start rules.
pub fn own_rules(grammar: &Grammar) -> Vec<RuleId> {
    grammar.rules.ids().filter(|&rule| grammar.rules[rule].kind != RuleKind::Start).collect()
}
