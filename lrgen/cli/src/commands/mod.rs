//! The subcommands. Each module but `input` and `options` holds one's arguments and its `run`.

mod build;
mod cargo;
mod check;
mod classify;
mod completions;
mod convert;
mod graph;
mod input;
mod options;
mod parse;
mod report;
mod rewrite;
mod sample;
mod sets;
mod states;
mod table;

use crate::shell::Outcome;

const EXAMPLES: &str = "\
Examples:
  lrgen check calc.lr                        explain the grammar's conflicts
  lrgen table expr.bnf --method slr          the ACTION and GOTO table
  echo '1 + 2' | lrgen parse calc.lr --tree  try an input, with nothing compiled
  lrgen convert parser.y > parser.lr         bring a yacc grammar over

Exit status: 0 fine, 1 a fault in the grammar or the input, 2 wrong usage.";

/// An LR parser generator for Rust, and a workbench for grammars
#[derive(clap::Parser)]
#[command(name = "lrgen", bin_name = "lrgen", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    Build(build::Args),
    Check(check::Args),
    States(states::Args),
    Table(table::Args),
    Sets(sets::Args),
    Parse(parse::Args),
    Convert(convert::Args),
    Classify(classify::Args),
    Rewrite(rewrite::Args),
    Sample(sample::Args),
    Graph(graph::Args),
    Report(report::Args),
    Cargo(cargo::Args),
    Completions(completions::Args),
}

impl Cli {
    pub fn run(self) -> Outcome {
        match self.command {
            Command::Build(args) => build::run(&args),
            Command::Check(args) => check::run(&args),
            Command::States(args) => states::run(&args),
            Command::Table(args) => table::run(&args),
            Command::Sets(args) => sets::run(&args),
            Command::Parse(args) => parse::run(&args),
            Command::Convert(args) => convert::run(&args),
            Command::Classify(args) => classify::run(&args),
            Command::Rewrite(args) => rewrite::run(&args),
            Command::Sample(args) => sample::run(&args),
            Command::Graph(args) => graph::run(&args),
            Command::Report(args) => report::run(&args),
            Command::Cargo(args) => cargo::run(&args),
            Command::Completions(args) => completions::run(&args),
        }
    }
}
