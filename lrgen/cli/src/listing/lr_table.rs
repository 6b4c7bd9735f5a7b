//! The ACTION and GOTO table.

use std::collections::BTreeSet;
use std::io::{self, Write};

use indexmap::IndexMap;
use lrgen::__stages::automaton::StateId;
use lrgen::__stages::base::BitSet;
use lrgen::__stages::conflicts::Action;
use lrgen::__stages::grammar::{AltId, Grammar, RuleId, TokenId};
use serde_json::{Map, Value, json};

use super::{MAX_TEXT_COLUMNS, aligned, labelled};
use crate::grid::{Align, Cell, Grid, Group, Markup};
use crate::load::Tables;
use crate::shell::{Output, style};
use crate::spelling::{Bare, action_code, own_rules, token_columns};

/// The table's rows for some states.
pub struct LrListing<'a> {
    grammar: &'a Grammar,
    tables: &'a Tables,
    states: &'a [StateId],
    /// Those of `tables`, by state and then by token.
    conflicts: Vec<((StateId, TokenId), &'a [Action])>,
}

impl<'a> LrListing<'a> {
    pub fn new(grammar: &'a Grammar, tables: &'a Tables, states: &'a [StateId]) -> Self {
        let conflicts =
            tables.actions.conflicts.iter().map(|it| ((it.state, it.token), it.actions.as_slice()));
        let mut conflicts: Vec<_> = conflicts.collect();
        conflicts.sort_by_key(|conflict| conflict.0);
        Self { grammar, tables, states, conflicts }
    }

    /// All of a cell's actions. What `%nonassoc` forbids is an empty cell, as in the books.
    pub(super) fn cell(&self, state: StateId, token: TokenId) -> Vec<Action> {
        match self.conflicts.binary_search_by_key(&(state, token), |conflict| conflict.0) {
            Ok(at) => self.conflicts[at].1.to_vec(),
            Err(_) => self.tables.actions.rows[state]
                .action(token)
                .filter(|&it| it != Action::Error)
                .into_iter()
                .collect(),
        }
    }

    /// The cells that are not empty.
    pub(super) fn row(&self, state: StateId) -> impl Iterator<Item = (TokenId, Vec<Action>)> {
        token_columns(self.grammar)
            .map(move |token| (token, self.cell(state, token)))
            .filter(|cell| !cell.1.is_empty())
    }

    /// A row's `actions` and `gotos`, after its number.
    pub(super) fn row_json(&self, state: StateId) -> Map<String, Value> {
        let cell = |(token, actions): (TokenId, Vec<Action>)| {
            (self.grammar.tokens[token].name.clone(), actions.into_iter().map(action_code).collect())
        };
        let goto = |&(rule, to): &(RuleId, StateId)| (self.grammar.rules[rule].name.clone(), json!(to.0));
        let gotos = self.tables.automaton.states[state].gotos.iter().map(goto).collect();
        let fields = [("actions", self.row(state).map(cell).collect()), ("gotos", gotos)];
        fields.into_iter().map(|(name, cells)| (name.to_owned(), Value::Object(cells))).collect()
    }

    /// A row at a time, since a large table would take gigabytes as one value.
    pub(super) fn write_rows(
        &self,
        out: &mut Output,
        row: impl Fn(StateId) -> Map<String, Value>,
    ) -> io::Result<()> {
        write!(out, r#"{{"states":["#)?;
        for (index, &state) in self.states.iter().enumerate() {
            write!(out, "{}{}", if index == 0 { "" } else { "," }, Value::Object(row(state)))?;
        }
        writeln!(out, "]}}")
    }

    /// Unless the rows are `numbered`, a row's place is its number.
    pub fn write_json(&self, out: &mut Output, numbered: bool) -> io::Result<()> {
        self.write_rows(out, |state| {
            let number = numbered.then(|| ("state".to_owned(), json!(state.0)));
            number.into_iter().chain(self.row_json(state)).collect()
        })
    }

    pub fn write(&self, out: &mut Output, markup: Markup) -> io::Result<()> {
        let bare = Bare::new(self.grammar);
        let (tokens, rules) = self.columns();
        if markup == Markup::Text && tokens.len() + rules.len() > MAX_TEXT_COLUMNS {
            return self.write_list(out, &bare);
        }
        let groups = [
            Group::single("State", Align::Right),
            Group::new("ACTION", Align::Left, tokens.iter().map(|&token| bare.token(token))),
            Group::new("GOTO", Align::Right, rules.iter().map(|&rule| &self.grammar.rules[rule].name)),
        ];
        let rows = self.states.iter().map(|&state| {
            let actions = tokens.iter().map(|&token| action_cell(&self.cell(state, token)));
            let gotos = rules.iter().map(|&rule| self.tables.automaton.states[state].goto(rule));
            let gotos = gotos.map(|to| to.map_or_else(Cell::default, |to| Cell::new(to.0)));
            std::iter::once(Cell::new(state.0)).chain(actions).chain(gotos).collect()
        });
        Grid::new(groups, rows).write(out, markup)?;
        self.write_legend(out, markup, &bare)
    }

    fn is_whole(&self) -> bool {
        self.states.len() == self.tables.automaton.states.len()
    }

    /// A part of the table leaves out the columns in which it has nothing.
    fn columns(&self) -> (Vec<TokenId>, Vec<RuleId>) {
        let (mut tokens, mut rules) =
            (token_columns(self.grammar).collect::<Vec<_>>(), own_rules(self.grammar));
        if !self.is_whole() {
            let mut used = BitSet::new(self.grammar.rules.len());
            let gotos = self.states.iter().flat_map(|&state| &self.tables.automaton.states[state].gotos);
            gotos.for_each(|goto| _ = used.insert(goto.0));
            rules.retain(|&rule| used.contains(rule));
            tokens.retain(|&token| self.states.iter().any(|&state| !self.cell(state, token).is_empty()));
        }
        (tokens, rules)
    }

    /// The numbered rules that `r1`, `r2` and so on refer to.
    fn write_legend(&self, out: &mut Output, markup: Markup, bare: &Bare) -> io::Result<()> {
        if markup == Markup::Csv {
            return Ok(());
        }
        let reductions =
            self.states.iter().flat_map(|&state| &self.tables.automaton.states[state].reductions);
        let used: BTreeSet<AltId> =
            reductions.map(|it| it.0).filter(|&it| !self.grammar.is_start(it)).collect();
        if used.is_empty() {
            return Ok(());
        }
        let rows = used.iter().map(|&it| vec![Cell::new(it.0), Cell::new(bare.alternative(it))]);
        writeln!(out)?;
        Grid::new([Group::single("No.", Align::Right), Group::single("Rule", Align::Left)], rows)
            .write(out, markup)
    }

    fn write_list(&self, out: &mut Output, bare: &Bare) -> io::Result<()> {
        for (index, &state) in self.states.iter().enumerate() {
            let heading = out.paint(style::HEADING, format!("State {}", state.0));
            writeln!(out, "{}{heading}", if index == 0 { "" } else { "\n" })?;
            let mut by_actions: IndexMap<Vec<Action>, Vec<&str>> = IndexMap::new();
            for (token, actions) in self.row(state) {
                by_actions.entry(actions).or_default().push(bare.token(token));
            }
            let line = |(actions, tokens): (Vec<Action>, Vec<&str>)| {
                let Cell { text, style } = action_cell(&actions);
                let rules = actions.iter().filter_map(|&action| match action {
                    Action::Reduce(alternative) => Some(format!("  ({})", bare.alternative(alternative))),
                    _ => None,
                });
                (tokens.join(" "), out.paint(style, text) + &rules.collect::<String>())
            };
            let actions = aligned(by_actions.into_iter().map(line).collect());
            labelled(out, "ACTION", actions)?;
            let gotos = self.tables.automaton.states[state].gotos.iter();
            let gotos = gotos.map(|&(rule, to)| (self.grammar.rules[rule].name.clone(), to.0.to_string()));
            labelled(out, "GOTO", aligned(gotos.collect()))?;
        }
        Ok(())
    }
}

fn action_cell(actions: &[Action]) -> Cell {
    let style = match actions {
        [] => return Cell::default(),
        [Action::Shift(_)] => style::SHIFT,
        [Action::Reduce(_)] => style::REDUCE,
        [Action::Accept] => style::GOOD,
        _ => style::BAD,
    };
    Cell::styled(style, actions.iter().copied().map(action_code).collect::<Vec<_>>().join("/"))
}
