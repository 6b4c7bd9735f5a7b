//! `lrgen states`

use super::options::{Format, GrammarArg, MethodArg, StatesArg};
use crate::listing::StatesListing;
use crate::shell::{self, Outcome, Output, with_progress};

const EXAMPLES: &str = "\
Examples:
  lrgen states expr.bnf --method lr0     the LR(0) item sets
  lrgen states expr.bnf --method lalr    with lookaheads, and the canonical states that each merges
  lrgen states parser.y --state 12,40-42";

/// Show the item sets
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArg,
    #[command(flatten)]
    method: MethodArg,
    #[command(flatten)]
    states: StatesArg,
    /// How to print them
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(args: &Args) -> Outcome {
    let loaded = args.grammar.load_with_cycles()?;
    let tables = loaded.tables(args.method.chosen)?;
    let states = args.states.select(&tables.automaton)?;
    let listing =
        with_progress("finding the lookaheads", || StatesListing::new(loaded.grammar(), &tables, &states));
    tables.warn_of_conflicts(loaded.grammar());
    if listing.lacks_merges() {
        shell::note("this grammar is too large to list the canonical states that each state merges");
    }
    let mut out = Output::stdout();
    match args.format {
        Format::Text => listing.write(&mut out)?,
        Format::Json => listing.write_json(&mut out)?,
    }
    out.finish()
}
