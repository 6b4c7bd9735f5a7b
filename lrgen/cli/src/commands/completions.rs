//! `lrgen completions`

use clap::CommandFactory;
use clap_complete::Shell;

use super::Cli;
use crate::shell::{Outcome, Output};

const EXAMPLES: &str = "\
Examples:
  lrgen completions bash > ~/.local/share/bash-completion/completions/lrgen
  lrgen completions fish > ~/.config/fish/completions/lrgen.fish
  lrgen completions zsh > ~/.zfunc/_lrgen";

/// Print a shell's completion script
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell
    #[arg(value_enum)]
    shell: Shell,
}

pub fn run(args: &Args) -> Outcome {
    // The generator panics on a failed write, so it never gets the real output.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "lrgen", &mut script);
    Output::stdout().finish_with(&String::from_utf8_lossy(&script))
}
