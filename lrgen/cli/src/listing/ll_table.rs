//! The LL(1) table.

use std::io::{self, Write};

use indexmap::IndexMap;
use lrgen::__stages::grammar::{AltId, Grammar, RuleId, TokenId};
use serde_json::{Map, Value, json};

use super::{MAX_TEXT_COLUMNS, aligned};
use crate::grid::{Align, Cell, Grid, Group, Markup};
use crate::ll1::Table;
use crate::shell::{Output, style};
use crate::spelling::{Bare, own_rules, token_columns};

/// Its cells hold whole alternatives, so it outgrows a screen sooner than an LR table.
const MAX_TOKEN_COLUMNS: usize = MAX_TEXT_COLUMNS / 3;

pub struct LlListing<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a Table,
}

impl LlListing<'_> {
    pub fn json(&self) -> Value {
        let row = |rule: RuleId| {
            let cell = |(token, cell): &(TokenId, Vec<AltId>)| {
                (
                    self.grammar.tokens[*token].name.clone(),
                    cell.iter().map(|alternative| alternative.0).collect(),
                )
            };
            (
                self.grammar.rules[rule].name.clone(),
                Value::Object(self.table.rows[rule].iter().map(cell).collect()),
            )
        };
        json!({"rows": own_rules(self.grammar).into_iter().map(row).collect::<Map<_, _>>()})
    }

    pub fn write(&self, out: &mut Output, markup: Markup) -> io::Result<()> {
        let (bare, rules) = (Bare::new(self.grammar), own_rules(self.grammar));
        if markup == Markup::Text && self.grammar.tokens.len() > MAX_TOKEN_COLUMNS {
            return self.write_list(out, &bare, &rules);
        }
        let tokens = token_columns(self.grammar).map(|token| Group::single(bare.token(token), Align::Left));
        let rows = rules.iter().map(|&rule| {
            let cells = token_columns(self.grammar).map(|token| cell(&bare, self.table.cell(rule, token)));
            std::iter::once(Cell::new(&self.grammar.rules[rule].name)).chain(cells).collect()
        });
        Grid::new(std::iter::once(Group::single("Rule", Align::Left)).chain(tokens), rows).write(out, markup)
    }

    fn write_list(&self, out: &mut Output, bare: &Bare, rules: &[RuleId]) -> io::Result<()> {
        for (index, &rule) in rules.iter().enumerate() {
            let heading = out.paint(style::HEADING, &self.grammar.rules[rule].name);
            writeln!(out, "{}{heading}", if index == 0 { "" } else { "\n" })?;
            let mut by_cell: IndexMap<&[AltId], Vec<&str>> = IndexMap::new();
            for (token, alternatives) in &self.table.rows[rule] {
                by_cell.entry(alternatives).or_default().push(bare.token(*token));
            }
            let pairs = by_cell.into_iter().map(|(alternatives, tokens)| {
                let Cell { text, style } = cell(bare, alternatives);
                (tokens.join(" "), out.paint(style, text))
            });
            for line in aligned(pairs.collect()) {
                writeln!(out, "  {line}")?;
            }
        }
        Ok(())
    }
}

/// `E → E + T | T` for a conflict.
fn cell(bare: &Bare, alternatives: &[AltId]) -> Cell {
    let Some((&first, rest)) = alternatives.split_first() else { return Cell::default() };
    let rest: String = rest
        .iter()
        .map(|&it| format!(" | {}", bare.symbols(&bare.grammar.alternatives[it].symbols)))
        .collect();
    let style = if rest.is_empty() { anstyle::Style::new() } else { style::BAD };
    Cell::styled(style, bare.alternative(first) + &rest)
}
