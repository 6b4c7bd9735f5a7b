//! The syntax errors that have no `%on_error`, as lines to paste into the grammar and as JSON.

mod search;
mod yields;

use std::collections::BTreeMap;
use std::io::{self, Write};

use lrgen::__stages::automaton::{Automaton, CoreId};
use lrgen::__stages::base::count;
use lrgen::__stages::grammar::{Grammar, TokenId};
use lrgen::__stages::tables::{Situations, Tuned};
use serde_json::{Value, json};

use crate::spelling::{dotted, sorted_names, token_names};

/// How many of a state's items stand above its `%on_error`.
const MAX_ITEMS: usize = 4;

pub struct Unhandled<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    /// Shortest example first.
    groups: Vec<Group>,
}

/// The errors in one state that have the same shortest example.
struct Group {
    prefix: Vec<TokenId>,
    core: CoreId,
    /// With `$` last.
    wrong: Vec<TokenId>,
}

impl<'a> Unhandled<'a> {
    /// `tuned` skips no reduction.
    pub fn find(grammar: &'a Grammar, automaton: &'a Automaton, tuned: &Tuned, handled: &Situations) -> Self {
        let mut by_example: BTreeMap<_, Vec<TokenId>> = BTreeMap::new();
        for ((core, token), prefix) in search::examples(grammar, automaton, tuned) {
            if !handled.contains_key(&(core, token)) {
                by_example.entry((prefix, core)).or_default().push(token);
            }
        }
        let mut groups = Vec::new();
        for ((prefix, core), mut wrong) in by_example {
            wrong.sort_by_key(|&token| token == TokenId::END);
            groups.push(Group { prefix, core, wrong });
        }
        groups.sort_by_key(|group| group.prefix.len());
        Self { grammar, automaton, groups }
    }

    fn items(&self, group: &Group) -> impl ExactSizeIterator<Item = String> {
        self.automaton.kernels[group.core].iter().map(|&item| dotted(self.grammar, item))
    }

    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        for group in &self.groups {
            let mut items = self.items(group);
            for item in items.by_ref().take(MAX_ITEMS) {
                writeln!(out, "// {item}")?;
            }
            if items.len() > 0 {
                writeln!(out, "// and {}", count(items.len(), "more item"))?;
            }
            let wrong = token_names(self.grammar, group.wrong.iter().copied()).join(" | ");
            let wrong = if group.wrong.len() > 1 { format!("({wrong})") } else { wrong };
            let mut example = token_names(self.grammar, group.prefix.iter().copied());
            example.push(&wrong);
            writeln!(out, "%on_error {} => \"…\";\n", example.join(" "))?;
        }
        let situations = self.groups.iter().map(|group| group.wrong.len()).sum();
        writeln!(out, "// {} without `%on_error`", count(situations, "error situation"))
    }

    pub fn to_json(&self) -> Value {
        let group = |group: &Group| {
            json!({
                "after": token_names(self.grammar, group.prefix.iter().copied()),
                "tokens": sorted_names(self.grammar, group.wrong.iter().copied()),
                "items": self.items(group).collect::<Value>(),
            })
        };
        self.groups.iter().map(group).collect()
    }
}
