//! `lrgen states`

use super::options::GrammarArg;
use crate::shell::{Fault, Outcome};

const EXAMPLES: &str = "\
Examples:
  lrgen states calc.lr";

/// Show the item sets
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArg,
}

pub fn run(args: &Args) -> Outcome {
    args.grammar.load()?;
    Err(Fault::Message("`lrgen states` is not built yet".into()))
}
