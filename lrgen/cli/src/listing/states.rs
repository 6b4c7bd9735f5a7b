//! Item sets: kernels, closures, gotos and reductions.

use std::io::{self, Write};

use indexmap::IndexSet;
use lrgen::__stages::automaton::{Item, ItemLookaheads, StateId, item_lookaheads};
use lrgen::__stages::base::{IdVec, join};
use lrgen::__stages::conflicts::{self, Action, Settled, Verdict};
use lrgen::__stages::grammar::{Grammar, Symbol, TokenSet};
use lrgen::Method;
use serde_json::{Map, Value, json};

use super::merges::merges;
use super::{LrListing, aligned, labelled};
use crate::load::Tables;
use crate::shell::{Output, style};
use crate::spelling::{braced, dotted, sorted_names};

pub struct StatesListing<'a> {
    grammar: &'a Grammar,
    tables: &'a Tables,
    states: &'a [StateId],
    table: LrListing<'a>,
    lookaheads: ItemLookaheads<'a>,
    settled: Vec<Settled>,
    merges: Option<IdVec<StateId, Vec<StateId>>>,
}

type Lookahead<'a> = (Item, Option<&'a TokenSet>);

impl<'a> StatesListing<'a> {
    pub fn new(grammar: &'a Grammar, tables: &'a Tables, states: &'a [StateId]) -> Self {
        let automaton = &tables.automaton;
        Self {
            grammar,
            tables,
            states,
            table: LrListing::new(grammar, tables, states),
            lookaheads: item_lookaheads(grammar, automaton),
            settled: conflicts::settled(grammar, automaton),
            merges: (automaton.method == Method::Lalr).then(|| merges(grammar, automaton)).flatten(),
        }
    }

    /// Whether the method is LALR, but the grammar is too large to tell what each state merges.
    pub fn lacks_merges(&self) -> bool {
        self.tables.automaton.method == Method::Lalr && self.merges.is_none()
    }

    /// The kernel, and the items that its closure adds. SLR's states are LR(0) item sets.
    fn items(&self, state: StateId) -> [Vec<Lookahead<'_>>; 2] {
        let automaton = &self.tables.automaton;
        let mut kernel = self.lookaheads.of(state);
        if automaton.method == Method::Slr {
            kernel.iter_mut().for_each(|item| item.1 = None);
        }
        let added = kernel.split_off(automaton.kernels[automaton.states[state].core].len());
        [kernel, added]
    }

    /// In the order in which their symbols follow a dot.
    fn gotos(&self, state: StateId, items: &[Vec<Lookahead>; 2]) -> Vec<(&'a str, StateId)> {
        let symbols: IndexSet<Symbol> =
            items.iter().flatten().filter_map(|item| item.0.next(self.grammar)).collect();
        let state = &self.tables.automaton.states[state];
        symbols
            .into_iter()
            .filter_map(|symbol| Some((self.grammar.name(symbol), state.after(symbol)?)))
            .collect()
    }

    pub fn write_json(&self, out: &mut Output) -> io::Result<()> {
        let item = |&(item, lookaheads): &Lookahead| {
            let mut value =
                json!({"item": dotted(self.grammar, item), "rule": item.alternative.0, "dot": item.dot});
            if let Some(tokens) = lookaheads {
                value["lookaheads"] = json!(sorted_names(self.grammar, tokens.iter()));
            }
            value
        };
        self.table.write_rows(out, |state| {
            let [kernel, closure] = self.items(state).map(|items| items.iter().map(item).collect::<Value>());
            let fields = [("state", json!(state.0)), ("kernel", kernel), ("closure", closure)];
            let merges =
                self.merges.as_ref().map(|merges| ("merges", merges[state].iter().map(|it| it.0).collect()));
            let fields = fields.into_iter().chain(merges).map(|(name, value)| (name.to_owned(), value));
            fields.chain(self.table.row_json(state)).collect::<Map<_, _>>()
        })
    }

    pub fn write(&self, out: &mut Output) -> io::Result<()> {
        for (index, &state) in self.states.iter().enumerate() {
            let heading = out.paint(style::HEADING, format!("State {}", state.0));
            writeln!(out, "{}{heading}{}", if index == 0 { "" } else { "\n" }, self.merged(state))?;
            let items = self.items(state);
            for (label, items) in ["kernel", "closure"].into_iter().zip(&items) {
                let lines = items.iter().map(|&(item, lookaheads)| match lookaheads {
                    Some(tokens) => {
                        format!("{}, {}", dotted(self.grammar, item), braced(self.grammar, tokens))
                    }
                    None => dotted(self.grammar, item),
                });
                labelled(out, label, lines)?;
            }
            let gotos = self
                .gotos(state, &items)
                .into_iter()
                .map(|(name, to)| (format!("on {name}"), format!("to {}", to.0)));
            labelled(out, "goto", aligned(gotos.collect()))?;
            self.write_decisions(out, state)?;
        }
        Ok(())
    }

    fn merged(&self, state: StateId) -> String {
        let Some(merges) = &self.merges else { return String::new() };
        let numbers = join(merges[state].iter().map(|state| state.0.to_string()), "and");
        if merges[state].len() == 1 {
            format!(" (canonical state {numbers})")
        } else {
            format!(" (merges canonical states {numbers})")
        }
    }

    fn write_decisions(&self, out: &mut Output, state: StateId) -> io::Result<()> {
        let (grammar, row) = (self.grammar, &self.tables.actions.rows[state]);
        let reductions = row
            .reductions
            .iter()
            .map(|(it, tokens)| format!("{} on {}", grammar.show(*it, None), braced(grammar, tokens)));
        labelled(out, "reduce", reductions)?;
        labelled(out, "accept", row.accepts.then(|| "on $".to_owned()))?;
        let settled = &self.settled[self.settled.partition_point(|it| it.state < state)..];
        let settled = settled.iter().take_while(|it| it.state == state).map(|it| {
            let (token, alternative) = (&grammar.tokens[it.token].name, grammar.show(it.alternative, None));
            match it.verdict {
                Verdict::Shift => format!("on {token}: shift, rather than reduce {alternative}"),
                Verdict::Reduce => format!("on {token}: reduce {alternative}"),
                Verdict::Error => format!("on {token}: an error, rather than reduce {alternative}"),
            }
        });
        labelled(out, "settled", settled)?;
        let conflicts = self.table.row(state).filter(|cell| cell.1.len() > 1).map(|(token, actions)| {
            let actions = join(actions.into_iter().map(|action| self.describe(action)), "or");
            out.paint(style::BAD, format!("on {}: {actions}", grammar.tokens[token].name))
        });
        let conflicts: Vec<String> = conflicts.collect();
        labelled(out, "conflict", conflicts)
    }

    fn describe(&self, action: Action) -> String {
        match action {
            Action::Shift(state) => format!("shift {}", state.0),
            Action::Reduce(alternative) => format!("reduce {}", self.grammar.show(alternative, None)),
            Action::Accept => "accept".into(),
            Action::Error => "an error".into(),
        }
    }
}
