//! A grammar as plain BNF, to be changed and written in each generator's notation.

use std::path::Path;

use anyhow::{Result, anyhow};
use lrgen::__stages::grammar::{self, Associativity, Grammar, Preference, RuleKind, Symbol};
use lrgen::__stages::source::{Colour, Diagnostics, Sources};
use lrgen::__stages::syntax;

#[derive(Clone)]
pub struct Bnf {
    start: String,
    pub tokens: Vec<Token>,
    /// Loosest first. Level `n` also has the name `LEVEL_n`.
    levels: Vec<Associativity>,
    rules: Vec<Rule>,
}

#[derive(Clone)]
pub struct Token {
    pub name: String,
    pub literal: Option<String>,
    level: Option<usize>,
}

#[derive(Clone)]
struct Rule {
    name: String,
    alternatives: Vec<Alternative>,
}

#[derive(Clone)]
struct Alternative {
    symbols: Vec<String>,
    level: Option<usize>,
    wins_conflicts: bool,
}

/// A name that every notation takes: the symbol's own if it can be.
fn name(grammar: &Grammar, symbol: Symbol) -> String {
    // grmtools' files quote the names of their tokens.
    let unquoted = grammar.name(symbol).trim_matches('"');
    let is_capitals = !unquoted.is_empty() && unquoted.chars().all(|it| it.is_ascii_uppercase() || it == '_');
    let name = if is_capitals { unquoted } else { grammar.name(symbol) };
    match symbol {
        // LALRPOP's names are Rust identifiers.
        _ if name == "type" => "type_".into(),
        _ if name.chars().all(|it| it.is_ascii_alphanumeric() || it == '_') => name.into(),
        Symbol::Token(token) => format!("TOKEN_{}", token.0),
        Symbol::Rule(rule) => format!("rule_{}", rule.0),
    }
}

fn join<T>(items: impl IntoIterator<Item = T>, separator: &str, show: impl FnMut(T) -> String) -> String {
    items.into_iter().map(show).collect::<Vec<_>>().join(separator)
}

impl Bnf {
    /// Reads a `.lr` file that has one entry point.
    pub fn load(path: &Path) -> Result<Self> {
        let (mut sources, mut diagnostics) = (Sources::default(), Diagnostics::default());
        let file = sources.load(path).map_err(|message| anyhow!(message))?;
        let language = syntax::parse(&mut sources, file, &mut diagnostics)
            .and_then(|syntax| grammar::lower(&syntax, &mut diagnostics))
            .map_err(|_| anyhow!(diagnostics.render(&sources, Colour::Plain)))?;
        Ok(Self::new(&language.grammar))
    }

    fn new(grammar: &Grammar) -> Self {
        let alternative = |written: &grammar::Alternative| Alternative {
            symbols: written.symbols.iter().map(|&symbol| name(grammar, symbol)).collect(),
            level: written.precedence.map(|level| level.0 as usize),
            wins_conflicts: written.preference == Some(Preference::Reduce),
        };
        let is_input = |symbol: &Symbol| Some(*symbol) != grammar.error_token.map(Symbol::Token);
        let tokens = grammar.tokens.pairs().skip(1).filter(|&(id, _)| is_input(&Symbol::Token(id)));
        let rules = grammar.rules.pairs().filter(|(_, rule)| rule.reachable && rule.kind != RuleKind::Start);
        Self {
            start: name(grammar, Symbol::Rule(grammar.entries[0].rule)),
            tokens: tokens
                .map(|(id, token)| Token {
                    name: name(grammar, Symbol::Token(id)),
                    literal: token.literal.clone(),
                    level: token.precedence.map(|level| level.0 as usize),
                })
                .collect(),
            levels: grammar.levels.iter().map(|level| level.associativity).collect(),
            rules: rules
                .map(|(id, rule)| {
                    let written = rule.alternatives.iter().map(|&id| &grammar.alternatives[id]);
                    let alternatives = written.filter(|it| it.symbols.iter().all(is_input)).map(alternative);
                    Rule { name: name(grammar, Symbol::Rule(id)), alternatives: alternatives.collect() }
                })
                .collect(),
        }
    }

    pub fn without_precedence(self) -> Self {
        Self { levels: Vec::new(), ..self }
    }

    /// With one more alternative of the start rule: a new token alone.
    pub fn with_sentence(mut self, token: &str) -> Self {
        let sentence = self.opened_by(token, None);
        let start = self.rules.iter_mut().find(|rule| rule.name == self.start);
        start.expect("the start rule is reachable").alternatives.push(sentence);
        self
    }

    fn opened_by(&mut self, token: &str, rule: Option<String>) -> Alternative {
        self.tokens.push(Token { name: token.into(), literal: None, level: None });
        let symbols = [token.into()].into_iter().chain(rule).collect();
        Alternative { symbols, level: None, wins_conflicts: false }
    }

    /// The choice among `count` renamed copies, each opened by a token of its own.
    pub fn repeated(&self, count: usize, share_tokens: bool) -> Self {
        let tokens = if share_tokens { self.tokens.clone() } else { Vec::new() };
        let mut all = Self { start: "copies".into(), tokens, levels: self.levels.clone(), rules: Vec::new() };
        let mut choices = Vec::new();
        for number in 0..count {
            let rename = |name: &mut String| {
                if !share_tokens || self.tokens.iter().all(|token| token.name != *name) {
                    *name = format!("{name}_copy{number}");
                }
            };
            let mut copy = self.clone();
            rename(&mut copy.start);
            for rule in &mut copy.rules {
                rename(&mut rule.name);
                rule.alternatives.iter_mut().flat_map(|it| &mut it.symbols).for_each(rename);
            }
            all.rules.extend(copy.rules);
            if !share_tokens {
                copy.tokens.iter_mut().for_each(|token| rename(&mut token.name));
                all.tokens.extend(copy.tokens);
            }
            choices.push(all.opened_by(&format!("COPY_{number}"), Some(copy.start)));
        }
        all.rules.push(Rule { name: all.start.clone(), alternatives: choices });
        all
    }

    fn precedence_lines(&self, unassociated: &str, end: &str) -> String {
        join(self.levels.iter().enumerate(), "", |(level, associativity)| {
            let directive = match associativity {
                Associativity::Left => "%left",
                Associativity::Right => "%right",
                Associativity::Nonassoc => "%nonassoc",
                Associativity::Unspecified => unassociated,
            };
            let tokens = self.tokens.iter().filter(|token| token.level == Some(level));
            format!("{directive} LEVEL_{level} {}{end}\n", join(tokens, " ", |token| token.name.clone()))
        })
    }

    fn right_side(&self, alternative: &Alternative) -> String {
        let level = alternative.level.filter(|_| !self.levels.is_empty());
        alternative.symbols.join(" ") + &level.map(|it| format!(" %prec LEVEL_{it}")).unwrap_or_default()
    }

    fn token_names(&self, separator: &str) -> String {
        join(&self.tokens, separator, |token| token.name.clone())
    }

    fn lr_rules(&self, ty: &str, show: impl Fn(&Alternative) -> String) -> String {
        let rules = join(&self.rules, "", |rule| {
            let visibility = if rule.name == self.start { "pub " } else { "" };
            format!(
                "{visibility}{}{ty} =\n    | {};\n",
                rule.name,
                join(&rule.alternatives, "\n    | ", &show)
            )
        });
        format!("%token {};\n{}{rules}", self.token_names(" "), self.precedence_lines("%precedence", ";"))
    }

    pub fn lr(&self) -> String {
        self.lr_rules("", |alternative| self.right_side(alternative))
    }

    /// With an action on every alternative, so that each rule gives its number of tokens.
    pub fn lr_counting_tokens(&self) -> String {
        self.lr_rules(": usize", |alternative| {
            let (mut bound, mut sum, mut tokens) = (alternative.clone(), String::new(), 0);
            for (place, symbol) in bound.symbols.iter_mut().enumerate() {
                if self.tokens.iter().any(|token| token.name == *symbol) {
                    tokens += 1;
                } else {
                    *symbol = format!("v{place}:{symbol}");
                    sum += &format!("v{place} + ");
                }
            }
            format!("{} {{ {sum}{tokens} }}", self.right_side(&bound))
        })
    }

    /// For a grammar with no precedence. It expects [`Self::token_enum`] in the crate's root.
    pub fn lalrpop(&self) -> String {
        let rules = join(&self.rules, "", |rule| {
            let visibility = if rule.name == self.start { "pub " } else { "" };
            let alternatives =
                join(&rule.alternatives, "", |it| format!("    {} => (),\n", it.symbols.join(" ")));
            format!("{visibility}{}: () = {{\n{alternatives}}};\n", rule.name)
        });
        let tokens = join(&self.tokens, "", |token| format!("        {0} => Token::{0},\n", token.name));
        format!("use crate::Token;\ngrammar;\n{rules}extern {{\n    enum Token {{\n{tokens}    }}\n}}\n")
    }

    pub fn token_enum(&self) -> String {
        format!("#[derive(Clone, Copy, Debug)]\npub enum Token {{ {} }}\n", self.token_names(", "))
    }

    /// For grmtools, which is told not to insert tokens that have a value if it can help it.
    pub fn yacc(&self) -> String {
        // In yacc a shift wins its conflict, and of two reductions the earlier does.
        let mut alternatives: Vec<_> =
            self.rules.iter().flat_map(|rule| rule.alternatives.iter().map(move |it| (rule, it))).collect();
        alternatives.sort_by_key(|(_, alternative)| !alternative.wins_conflicts);
        let valued = self.tokens.iter().filter(|token| token.literal.is_none());
        format!(
            "%start {}\n%token {}\n%avoid_insert {}\n{}%%\n{}",
            self.start,
            self.token_names(" "),
            join(valued, " ", |token| token.name.clone()),
            self.precedence_lines("%nonassoc", ""),
            join(alternatives, "", |(rule, it)| format!("{}: {};\n", rule.name, self.right_side(it))),
        )
    }
}
