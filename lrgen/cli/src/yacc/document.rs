//! What a yacc file says, in yacc's terms.

use std::fmt;

use indexmap::IndexSet;
use lrgen::__stages::base::Method;
use lrgen::__stages::source::Span;
use lrgen::__stages::syntax::ast::{Associativity, Code, Located, Name};

/// To Bison, `PLUS`, `'+'` and `"+"` are three symbols until an alias joins two of them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Name(String),
    Character(String),
    String(String),
}

impl Symbol {
    pub fn text(&self) -> &str {
        let (Self::Name(text) | Self::Character(text) | Self::String(text)) = self;
        text
    }

    pub fn name(&self) -> Option<&str> {
        matches!(self, Self::Name(_)).then(|| self.text())
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => f.write_str(name),
            Self::Character(text) => write!(f, "'{}'", text.escape_debug()),
            Self::String(text) => write!(f, "{text:?}"),
        }
    }
}

#[derive(Default)]
pub struct Document {
    /// From `%token`.
    pub tokens: Vec<Located<Symbol>>,
    pub aliases: Vec<(Symbol, Located<String>)>,
    /// What messages call a token: its alias, or its `%epp`.
    pub displays: Vec<(Symbol, String)>,
    /// The tokens with the number 0.
    pub end_tokens: IndexSet<Symbol>,
    /// From `%nterm`.
    pub declared_rules: Vec<Located<Symbol>>,
    /// From `%expect-unused`.
    pub known_unused: Vec<Located<Symbol>>,
    pub levels: Vec<Level>,
    /// Never empty once the file is parsed.
    pub starts: Vec<Located<Symbol>>,
    /// In Bison's order: that of a mid-rule action comes just before the one that holds it.
    pub alternatives: Vec<Alternative>,
    pub no_default_prec: bool,
    pub method: Option<Located<Method>>,
    pub expect: Option<Located<usize>>,
    pub expect_rr: Option<Located<usize>>,
    pub remarks: Vec<Span>,
    pub left_out: IndexSet<String>,
    pub quotes_names: bool,
}

pub struct Level {
    pub associativity: Associativity,
    pub symbols: Vec<Located<Symbol>>,
    pub span: Span,
}

pub struct Alternative {
    pub rule: Name,
    pub symbols: Vec<Located<Symbol>>,
    pub prec: Option<Located<Symbol>>,
    /// With its braces.
    pub action: Option<Code>,
    /// The symbols alone.
    pub span: Span,
    /// With the `%prec` and the action.
    pub extent: Span,
}

/// Bison's prefix for the empty rules that stand for mid-rule actions.
pub const MID_RULE: &str = "$@";
