//! `lrgen table`

use lrgen::__stages::source::Severity;
use lrgen::Method;

use super::options::{AnyMethod, GrammarArg, StatesArg, TableFormat};
use crate::listing::{LlListing, LrListing};
use crate::ll1;
use crate::load::{self, Loaded};
use crate::shell::{Fault, Outcome, Output};

const EXAMPLES: &str = "\
Examples:
  lrgen table expr.bnf --method slr
  lrgen table expr.bnf --method ll1 --format latex
  lrgen table parser.y --state 12,40-42
  lrgen table parser.y --format csv > table.csv

As text, a table too wide for a screen is listed row by row.";

/// Show the parsing table
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArg,
    /// The kind of table [default: the grammar's %method, or ielr]
    #[arg(long, ignore_case = true, value_parser = AnyMethod::parser(&[("ll1", AnyMethod::Ll1)]))]
    method: Option<AnyMethod>,
    #[command(flatten)]
    states: StatesArg,
    /// How to print it
    #[arg(long, value_enum, default_value_t)]
    format: TableFormat,
}

pub fn run(args: &Args) -> Outcome {
    let is_ll1 = args.method == Some(AnyMethod::Ll1);
    if is_ll1 && !args.states.ranges.is_empty() {
        return Err(Fault::Usage("an LL(1) table has no states; leave out `--state`".into()));
    }
    let loaded = args.grammar.load_with_cycles()?;
    let mut out = Output::stdout();
    if is_ll1 {
        write_ll1(&mut out, &loaded, args)?;
    } else {
        write_lr(&mut out, &loaded, args.method.and_then(AnyMethod::lr), args)?;
    }
    out.finish()
}

fn write_lr(out: &mut Output, loaded: &Loaded, method: Option<Method>, args: &Args) -> Outcome {
    let tables = loaded.tables(method)?;
    let states = args.states.select(&tables.automaton)?;
    tables.warn_of_conflicts(loaded.grammar());
    let listing = LrListing::new(loaded.grammar(), &tables, &states);
    match args.format.markup() {
        Some(markup) => listing.write(out, markup)?,
        None => listing.write_json(out, !args.states.ranges.is_empty())?,
    }
    Ok(())
}

fn write_ll1(out: &mut Output, loaded: &Loaded, args: &Args) -> Outcome {
    let grammar = loaded.grammar();
    let table = ll1::Table::new(grammar);
    load::stage(&loaded.sources, |diagnostics| {
        table.report(grammar, Severity::Warning, diagnostics);
        Ok(())
    })?;
    let listing = LlListing { grammar, table: &table };
    match args.format.markup() {
        Some(markup) => listing.write(out, markup)?,
        None => out.json(&listing.json())?,
    }
    Ok(())
}
