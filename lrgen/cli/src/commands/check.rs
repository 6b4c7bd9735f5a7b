//! `lrgen check`

use std::io::Write;

use lrgen::__stages::base::count;
use serde_json::json;

use super::options::{Format, GrammarArg, MethodArg};
use crate::load::Tables;
use crate::shell::{Fault, Outcome, Output};

const EXAMPLES: &str = "\
Examples:
  lrgen check calc.lr
  lrgen check parser.y --method lalr --summary
  lrgen check calc.lr --format json";

/// Report errors, warnings and conflicts
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArg,
    #[command(flatten)]
    method: MethodArg,
    /// Give the counts alone
    #[arg(long)]
    summary: bool,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(args: &Args) -> Outcome {
    let loaded = args.grammar.load()?;
    let Tables { automaton, actions } = loaded.tables(args.method.chosen)?;
    let grammar = loaded.grammar();
    let rules = grammar.alternatives.len() - grammar.entries.len();
    let mut out = Output::stdout();
    match args.format {
        Format::Json => out.json(&json!({
            "rules": rules,
            "states": automaton.states.len(),
            "shift_reduce": actions.shift_reduce,
            "reduce_reduce": actions.reduce_reduce,
        }))?,
        Format::Text => writeln!(
            out,
            "{}: {}, {}, {}, {}",
            automaton.method,
            count(rules, "rule"),
            count(automaton.states.len(), "state"),
            count(actions.shift_reduce, "shift/reduce conflict"),
            count(actions.reduce_reduce, "reduce/reduce conflict"),
        )?,
    }
    out.finish()?;
    let expected = [&grammar.expect, &grammar.expect_rr].map(|it| it.as_ref().map_or(0, |it| it.value));
    if [actions.shift_reduce, actions.reduce_reduce] == expected { Ok(()) } else { Err(Fault::Reported) }
}
