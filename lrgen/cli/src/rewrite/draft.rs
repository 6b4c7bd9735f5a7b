//! A grammar that is being rewritten.

use indexmap::IndexSet;
use lrgen::__stages::base::IdVec;
use lrgen::__stages::grammar::{Grammar, RuleId, Symbol};

use crate::yacc::MID_RULE;

/// The most symbols that one rewrite may write, those of its intermediate steps included.
pub const MAX_SYMBOLS: usize = 10_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge;

pub type Sequence = Vec<Symbol>;

/// The grammar's own rules keep their ids, and new ones follow.
pub struct Draft {
    pub rules: IdVec<RuleId, Rule>,
    written: usize,
}

pub struct Rule {
    pub alternatives: Vec<Sequence>,
    pub role: Role,
    /// The grammar's rule that this one is, or comes from.
    pub origin: RuleId,
    pub nullable: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Original,
    /// What follows a prefix.
    Rest,
    /// Some of the alternatives of another rule.
    Start,
    /// Another rule, less the empty sentence.
    NonEmpty,
}

impl Draft {
    /// Leaves out yacc's mid-rule actions, since no action carries over.
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = grammar.nullable();
        let is_action =
            |symbol| matches!(symbol, Symbol::Rule(_)) && grammar.name(symbol).starts_with(MID_RULE);
        let sequence =
            |&id| grammar.alternatives[id].symbols.iter().copied().filter(|&it| !is_action(it)).collect();
        let rules = grammar.rules.pairs().map(|(origin, rule)| Rule {
            alternatives: rule.alternatives.iter().map(sequence).collect(),
            role: Role::Original,
            origin,
            nullable: nullable[origin],
        });
        Self { rules: rules.collect(), written: 0 }
    }

    pub fn is_changed(&self) -> bool {
        self.written > 0
    }

    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Rule(rule) if self.rules[rule].nullable)
    }

    pub fn spend(&mut self, symbols: usize) -> Result<(), TooLarge> {
        self.written += symbols;
        if self.written > MAX_SYMBOLS { Err(TooLarge) } else { Ok(()) }
    }

    /// `front`, then `back`.
    pub fn join(&mut self, front: &[Symbol], back: &[Symbol]) -> Result<Sequence, TooLarge> {
        self.spend(1 + front.len() + back.len())?;
        Ok([front, back].concat())
    }

    /// A new rule, named after `parent`. It is nullable if one of `alternatives` is.
    pub fn add(&mut self, parent: RuleId, role: Role, alternatives: Vec<Sequence>) -> RuleId {
        let nullable = alternatives.iter().any(|sequence| sequence.iter().all(|&it| self.is_nullable(it)));
        let origin = self.rules[parent].origin;
        self.rules.push(Rule { alternatives, role, origin, nullable })
    }

    /// Drops repeats.
    pub fn set(&mut self, rule: RuleId, alternatives: Vec<Sequence>) {
        self.rules[rule].alternatives = IndexSet::<Sequence>::from_iter(alternatives).into_iter().collect();
    }

    /// The symbols that can be leftmost once those before them have vanished.
    pub fn left_corners<'a>(&self, sequence: &'a [Symbol]) -> &'a [Symbol] {
        let solid = sequence.iter().position(|&symbol| !self.is_nullable(symbol));
        &sequence[..solid.map_or(sequence.len(), |at| at + 1)]
    }

    /// The symbols that can be left alone once all the others have vanished.
    pub fn lone_symbols<'a>(&self, sequence: &'a [Symbol]) -> &'a [Symbol] {
        let mut solid = (0..sequence.len()).filter(|&at| !self.is_nullable(sequence[at]));
        match (solid.next(), solid.next()) {
            (None, _) => sequence,
            (Some(at), None) => &sequence[at..=at],
            (Some(_), Some(_)) => &[],
        }
    }
}

pub fn rules_in(symbols: &[Symbol]) -> impl Iterator<Item = RuleId> {
    symbols.iter().filter_map(|&symbol| if let Symbol::Rule(rule) = symbol { Some(rule) } else { None })
}
