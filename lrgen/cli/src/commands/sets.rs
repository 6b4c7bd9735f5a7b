//! `lrgen sets`

use std::io::{self, Write};

use lrgen::__stages::base::IdVec;
use lrgen::__stages::grammar::{Grammar, RuleId, Sets, TokenSet};
use serde_json::{Map, Value, json};
use unicode_width::UnicodeWidthStr;

use super::options::{GrammarArg, TableFormat};
use crate::grid::{Align, Cell, Grid, Group, Markup};
use crate::shell::{Outcome, Output, style};
use crate::spelling::{braced, own_rules, sorted_names};

const EXAMPLES: &str = "\
Examples:
  lrgen sets expr.bnf
  lrgen sets expr.bnf --format markdown
  lrgen sets parser.y --format json

A FIRST set holds tokens only: where a book adds ε, the rule is marked nullable.";

/// With a wider FIRST set, FOLLOW would be off the screen, so the text is a list and not a grid.
const MAX_SET_WIDTH: usize = 70;

/// Show nullable rules and the FIRST and FOLLOW sets
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArg,
    /// How to print them
    #[arg(long, value_enum, default_value_t)]
    format: TableFormat,
}

pub fn run(args: &Args) -> Outcome {
    let loaded = args.grammar.load_with_cycles()?;
    let grammar = loaded.grammar();
    let sets = Sets::new(grammar);
    let follow = sets.follow(grammar);
    let mut out = Output::stdout();
    match args.format.markup() {
        Some(markup) => write(&mut out, markup, grammar, &sets, &follow)?,
        None => out.json(&to_json(grammar, &sets, &follow))?,
    }
    out.finish()
}

type Follow = IdVec<RuleId, TokenSet>;

fn to_json(grammar: &Grammar, sets: &Sets, follow: &Follow) -> Value {
    let rules = own_rules(grammar);
    let name = |&rule: &RuleId| grammar.rules[rule].name.clone();
    let by_rule = |sets: &IdVec<RuleId, TokenSet>| -> Map<String, Value> {
        rules.iter().map(|rule| (name(rule), json!(sorted_names(grammar, sets[*rule].iter())))).collect()
    };
    let mut nullable: Vec<String> = rules.iter().filter(|&&rule| sets.nullable[rule]).map(name).collect();
    nullable.sort();
    json!({"nullable": nullable, "first": by_rule(&sets.first), "follow": by_rule(follow)})
}

fn write(
    out: &mut Output,
    markup: Markup,
    grammar: &Grammar,
    sets: &Sets,
    follow: &Follow,
) -> io::Result<()> {
    let rules = own_rules(grammar);
    let rows = rules.iter().map(|&rule| {
        let nullable = if sets.nullable[rule] { "yes" } else { "no" };
        [
            grammar.rules[rule].name.clone(),
            nullable.into(),
            braced(grammar, &sets.first[rule]),
            braced(grammar, &follow[rule]),
        ]
    });
    if markup == Markup::Text && rows.clone().any(|[_, _, first, _]| first.width() > MAX_SET_WIDTH) {
        for [name, nullable, first, follow] in rows {
            let name = out.paint(style::HEADING, name);
            writeln!(out, "{name}\n  nullable  {nullable}\n  FIRST     {first}\n  FOLLOW    {follow}")?;
        }
        return Ok(());
    }
    let columns = ["Rule", "Nullable", "FIRST", "FOLLOW"].map(|heading| Group::single(heading, Align::Left));
    Grid::new(columns, rows.map(|row| row.map(Cell::new).into())).write(out, markup)
}
