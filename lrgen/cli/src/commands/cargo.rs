//! `lrgen cargo`

use super::options::GrammarArg;
use crate::shell::{Fault, Outcome};

const EXAMPLES: &str = "\
Examples:
  lrgen cargo calc.lr";

/// Run Cargo, showing errors in actions at their place in the grammar
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArg,
}

pub fn run(args: &Args) -> Outcome {
    args.grammar.load()?;
    Err(Fault::Message("`lrgen cargo` is not built yet".into()))
}
