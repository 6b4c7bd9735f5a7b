//! `lrgen build`

use std::path::{Path, PathBuf};

use clap::ValueHint;
use lrgen::__stages::pipeline;

use super::options::{GrammarArg, MethodArg};
use crate::load::{self, Written};
use crate::shell::{Fault, Outcome, Output, with_progress};

const EXAMPLES: &str = "\
Examples:
  lrgen build src/calc.lr -o src/calc.rs
  lrgen build src/calc.lr -o src/calc.rs --check    in CI: fails if the file is stale

The source needs only lrgen-runtime. A yacc file's actions are left out.";

/// Write the parser's Rust source
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArg,
    #[command(flatten)]
    method: MethodArg,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// Write nothing, and fail if the file is not what would be written
    #[arg(long, requires = "output")]
    check: bool,
}

pub fn run(args: &Args) -> Outcome {
    let Written { sources, syntax, .. } = Written::read(&args.grammar.path)?;
    let out = Output::open(args.output.as_deref(), &sources, &[])?;
    let generated = load::stage(&sources, |diagnostics| {
        with_progress("generating the parser", || {
            pipeline::generate(&sources, &syntax, args.method.chosen, diagnostics)
        })
    })?;
    match &args.output {
        Some(path) if args.check => check(path, &generated.source),
        _ => out.finish_with(&generated.source),
    }
}

fn check(path: &Path, source: &str) -> Outcome {
    let fault = match std::fs::read(path) {
        // Git may have checked the file out with Windows line ends.
        Ok(bytes) if String::from_utf8_lossy(&bytes).replace("\r\n", "\n") == source => return Ok(()),
        Ok(_) => format!("`{}` is stale", path.display()),
        Err(cause) => format!("cannot read `{}`: {cause}", path.display()),
    };
    Err(Fault::Message(format!("{fault}; the same command without `--check` writes it")))
}
