//! `lrgen rewrite`

use super::options::GrammarArg;
use crate::shell::{Fault, Outcome};

const EXAMPLES: &str = "\
Examples:
  lrgen rewrite calc.lr";

/// Left-factor a grammar and remove its left recursion
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArg,
}

pub fn run(args: &Args) -> Outcome {
    args.grammar.load()?;
    Err(Fault::Message("`lrgen rewrite` is not built yet".into()))
}
