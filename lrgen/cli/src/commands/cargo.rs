//! `lrgen cargo`

use std::ffi::OsString;

use crate::shell::Outcome;

const EXAMPLES: &str = "\
Examples:
  lrgen cargo check
  lrgen cargo clippy --all-targets -- -D warnings
  lrgen cargo run -- '1 + 2'
  lrgen cargo check --workspace --message-format=json    for editors and other tools

The exit status is Cargo's.";

/// Run Cargo, showing errors in actions at their place in the grammar
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Cargo's command, such as check, build, clippy, test or run, and its arguments
    #[arg(value_name = "ARGS", required = true, trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

pub fn run(args: &Args) -> Outcome {
    crate::cargo::run(&args.arguments)
}
