//! `lrgen build`

use std::path::Path;

use lrgen::__stages::pipeline;

use super::options::{GrammarArg, MethodArg, OutputArg};
use crate::load::{self, Written};
use crate::shell::{Fault, Outcome, with_progress};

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
    #[command(flatten)]
    output: OutputArg,
    /// Write nothing, and fail if the file is not what would be written
    #[arg(long, requires = "output")]
    check: bool,
}

pub fn run(args: &Args) -> Outcome {
    if args.check && args.output.file().is_none() {
        return Err(Fault::Usage(
            "`--check` needs a file to compare with, and `-` is standard output".into(),
        ));
    }
    let Written { sources, syntax, .. } = Written::read(&args.grammar.path)?;
    let out = args.output.open(&sources)?;
    let generated = load::stage(&sources, |diagnostics| {
        with_progress("generating the parser", || {
            pipeline::generate(&sources, &syntax, args.method.chosen, diagnostics)
        })
    })?;
    match args.output.file() {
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
