//! `lrgen report`

use super::options::GrammarArg;
use crate::shell::{Fault, Outcome};

const EXAMPLES: &str = "\
Examples:
  lrgen report calc.lr";

/// Write one HTML page about a grammar
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArg,
}

pub fn run(args: &Args) -> Outcome {
    args.grammar.load()?;
    Err(Fault::Message("`lrgen report` is not built yet".into()))
}
