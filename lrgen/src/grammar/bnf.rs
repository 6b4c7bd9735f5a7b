//! The plain grammar that every algorithm reads.
//!
//! It is checked: every rule derives a sentence and, unless the caller only wants to analyse it, none
//! derives itself. Rules that no entry point reaches stay, so that alternatives keep their numbers.

use crate::base::{BitSet, IdVec, Method, define_id};
use crate::source::Span;
pub use crate::syntax::ast::{Associativity, Located, Preference};

define_id!(TokenId);
define_id!(RuleId);
define_id! {
    /// Also the number that users see: 0 is the first added start rule, then file order.
    AltId
}
define_id! {
    /// A precedence line. A greater one binds tighter.
    LevelId
}

pub type TokenSet = BitSet<TokenId>;

impl TokenId {
    /// The end of input, `$`. It is in no alternative.
    pub const END: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Token(TokenId),
    Rule(RuleId),
}

#[derive(Clone, Debug)]
pub struct Grammar {
    /// [`TokenId::END`], then in order of declaration, then literals in order of first use.
    pub tokens: IdVec<TokenId, Token>,
    pub rules: IdVec<RuleId, Rule>,
    pub alternatives: IdVec<AltId, Alternative>,
    /// Never empty.
    pub entries: Vec<Entry>,
    pub levels: IdVec<LevelId, Level>,
    /// yacc's `error`, if an alternative uses it. No input contains it.
    pub error_token: Option<TokenId>,
    /// `%method`.
    pub method: Option<Located<Method>>,
    pub expect: Option<Located<usize>>,
    pub expect_rr: Option<Located<usize>>,
}

#[derive(Clone, Debug)]
pub struct Token {
    /// As in the grammar: `NUM`, `"+"` with its quotes, or `$`.
    pub name: String,
    /// The text of a literal, named or not.
    pub literal: Option<String>,
    /// From `as "a number"`.
    pub display: Option<String>,
    pub precedence: Option<LevelId>,
    /// For a soft keyword, what it is read as where it cannot come itself.
    pub fallback: Option<TokenId>,
    /// Whether recovery may insert it: it has no value, or has a `%default`.
    pub insertable: bool,
    /// Its declaration, or its first use.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    /// The added `S' → S`.
    Start,
    /// Written by the user, with no parameters.
    Plain,
    /// A use of a rule with parameters.
    Instance,
    /// The `X+` or `Sep1<X, S>` behind any repetition. Emptiness is expanded where it is used.
    List,
    /// The rest of an alternative that has too many optional parts to expand at once.
    Tail,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// In the user's terms: `Expr`, `Sep1<Expr, ",">`, `Stmt+`.
    pub name: String,
    pub display: Option<String>,
    pub kind: RuleKind,
    /// Ascending, but not always adjacent.
    pub alternatives: Vec<AltId>,
    pub reachable: bool,
    /// Whether it has a `%recover`.
    pub recovers: bool,
    /// Its name where it is defined; for a list, its first use.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub rule: RuleId,
    pub symbols: Vec<Symbol>,
    pub precedence: Option<LevelId>,
    pub preference: Option<Preference>,
    /// The symbols as written. All the expansions of one written alternative share it.
    pub span: Span,
    /// Where each symbol is written, which may be in an `%inline` rule.
    pub symbol_spans: Vec<Span>,
}

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub rule: RuleId,
    /// `rule' → rule`: alternative 0 for the first entry; the others come last of all.
    pub start: AltId,
}

#[derive(Clone, Debug)]
pub struct Level {
    pub associativity: Associativity,
    /// The whole line.
    pub span: Span,
}

impl Symbol {
    /// Whether it is one of the [`Grammar::nullable`] rules.
    #[inline(always)]
    pub fn can_be_empty(self, nullable: &IdVec<RuleId, bool>) -> bool {
        matches!(self, Self::Rule(rule) if nullable[rule])
    }
}

impl Alternative {
    /// The rules among its symbols.
    pub fn rules(&self) -> impl Iterator<Item = RuleId> + '_ {
        self.symbols.iter().filter_map(|symbol| match symbol {
            Symbol::Rule(rule) => Some(*rule),
            Symbol::Token(_) => None,
        })
    }
}

impl Grammar {
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => &self.tokens[token].name,
            Symbol::Rule(rule) => &self.rules[rule].name,
        }
    }

    pub fn empty_token_set(&self) -> TokenSet {
        TokenSet::new(self.tokens.len())
    }

    pub fn token_set_of(&self, token: TokenId) -> TokenSet {
        let mut set = self.empty_token_set();
        set.insert(token);
        set
    }

    pub fn is_start(&self, alternative: AltId) -> bool {
        self.rules[self.alternatives[alternative].rule].kind == RuleKind::Start
    }

    /// `E → E "+" T`, or with a dot `E → E • "+" T`.
    pub fn show(&self, alternative: AltId, dot: Option<usize>) -> String {
        let alternative = &self.alternatives[alternative];
        let mut words: Vec<&str> = alternative.symbols.iter().map(|&symbol| self.name(symbol)).collect();
        match dot {
            Some(dot) => words.insert(dot, "•"),
            None if words.is_empty() => words.push("ε"),
            None => {}
        }
        format!("{} → {}", self.rules[alternative.rule].name, words.join(" "))
    }
}
