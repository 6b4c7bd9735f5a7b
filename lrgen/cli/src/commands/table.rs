//! `lrgen table`

use super::options::GrammarArg;
use crate::shell::{Fault, Outcome};

const EXAMPLES: &str = "\
Examples:
  lrgen table calc.lr";

/// Show the parsing table
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArg,
}

pub fn run(args: &Args) -> Outcome {
    args.grammar.load()?;
    Err(Fault::Message("`lrgen table` is not built yet".into()))
}
