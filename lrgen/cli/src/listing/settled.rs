//! What precedence, `%shift` and `%reduce` have settled, alternative by alternative.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use lrgen::__stages::automaton::Automaton;
use lrgen::__stages::conflicts::{self, Reason, Settled, Verdict};
use lrgen::__stages::grammar::{AltId, Grammar, TokenId};
use lrgen::__stages::source::Sources;
use serde_json::{Value, json};

use crate::spelling::{sorted_names, token_names};

pub struct SettledListing<'a> {
    grammar: &'a Grammar,
    /// For each alternative, the tokens on which it met a rival.
    rulings: BTreeMap<AltId, BTreeMap<Ruling, BTreeSet<TokenId>>>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Ruling {
    action: &'static str,
    reason: &'static str,
}

impl Ruling {
    fn of(choice: &Settled) -> Self {
        let (action, reason) = match (choice.verdict, choice.reason) {
            (Verdict::Shift, Reason::Precedence) => ("shift", "higher precedence"),
            (Verdict::Shift, Reason::Associativity) => ("shift", "%right"),
            (Verdict::Shift, Reason::Preference) => ("shift", "%shift"),
            (Verdict::Reduce, Reason::Precedence) => ("reduce", "lower precedence"),
            (Verdict::Reduce, Reason::Associativity) => ("reduce", "%left"),
            (Verdict::Reduce, Reason::Preference) => ("reduce", "%reduce"),
            (Verdict::Error, _) => ("error", "%nonassoc"),
        };
        Self { action, reason }
    }
}

impl<'a> SettledListing<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &Automaton) -> Self {
        let mut listing = Self { grammar, rulings: BTreeMap::new() };
        for choice in conflicts::settled(grammar, automaton) {
            let rulings = listing.rulings.entry(choice.alternative).or_default();
            rulings.entry(Ruling::of(&choice)).or_default().insert(choice.token);
        }
        listing
    }

    pub fn write(&self, out: &mut impl Write, sources: &Sources) -> io::Result<()> {
        if self.rulings.is_empty() {
            writeln!(out, "Nothing was settled by precedence, %shift or %reduce.")?;
        }
        for (&id, rulings) in &self.rulings {
            let alternative = &self.grammar.alternatives[id];
            let file = &sources.files[alternative.span.file];
            let item = self.grammar.show(id, Some(alternative.symbols.len()));
            writeln!(out, "{}:{}: {item}", file.path.display(), file.line(alternative.span.start))?;
            for (Ruling { action, reason }, tokens) in rulings {
                let tokens = token_names(self.grammar, tokens.iter().copied()).join(" ");
                writeln!(out, "  {action:<6} on {tokens}  ({reason})")?;
            }
        }
        writeln!(out)
    }

    pub fn to_json(&self) -> Value {
        let mut rows = Vec::new();
        for (id, rulings) in &self.rulings {
            for (Ruling { action, reason }, tokens) in rulings {
                let tokens = sorted_names(self.grammar, tokens.iter().copied());
                rows.push(json!({"rule": id.0, "tokens": tokens, "action": action, "reason": reason}));
            }
        }
        rows.into()
    }
}
