//! `lrgen rewrite`

use lrgen::__stages::source::Diagnostic;

use super::options::{GrammarArg, OutputArg};
use crate::load::Notation;
use crate::print::{self, Remarks};
use crate::rewrite::{MAX_SYMBOLS, Rewrites, TooLarge, rewrite};
use crate::shell::{Fault, Outcome, note, say, with_progress};

const EXAMPLES: &str = "\
With neither --left-recursion nor --left-factor, it does both.

Examples:
  lrgen rewrite expr.bnf
  lrgen rewrite expr.bnf --left-recursion
  lrgen rewrite calc.lr -o top-down.lr";

/// Remove a grammar's left recursion and left-factor it
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArg,
    /// Remove left recursion: direct, indirect, and hidden behind empty rules
    #[arg(long)]
    left_recursion: bool,
    /// Merge alternatives that start with the same symbols
    #[arg(long)]
    left_factor: bool,
    #[command(flatten)]
    output: OutputArg,
}

pub fn run(args: &Args) -> Outcome {
    let loaded = args.grammar.load_with_cycles()?;
    let out = args.output.open(&loaded.sources)?;
    let both = args.left_recursion == args.left_factor;
    let rewrites =
        Rewrites { left_recursion: both || args.left_recursion, left_factor: both || args.left_factor };
    let work = || rewrite(&loaded.syntax, loaded.grammar(), loaded.notation, rewrites);
    let too_large =
        |TooLarge| Fault::Message(format!("the rewrite passes the limit of {MAX_SYMBOLS} symbols"));
    let rewritten = with_progress("rewriting", work).map_err(too_large)?;
    let source = &loaded.sources.files.first().expect("a grammar was loaded").text;
    let Some(syntax) = rewritten else {
        note("there is nothing to rewrite");
        return out.finish_with(source);
    };

    let mut warning = Diagnostic::warning(
        "the language is the same, but trees, associativity and actions do not carry over",
    );
    if !loaded.syntax.precedence.is_empty() {
        warning = warning.note("precedence is dropped too, so what it settled is ambiguous again");
    }
    if !loaded.syntax.recovers.is_empty() || !loaded.syntax.on_errors.is_empty() {
        warning = warning.note("`%recover` and `%on_error` are dropped too");
    }
    say(&loaded.sources, &warning);
    out.finish_with(&match loaded.notation {
        Notation::Lr => print::lr(&syntax, Remarks::default()),
        Notation::Yacc => print::yacc(&syntax),
        Notation::Textbook => {
            let arrows =
                ["→", "->", "::="].into_iter().filter_map(|arrow| Some((source.find(arrow)?, arrow)));
            print::textbook(&syntax, arrows.min().map_or("→", |(_, arrow)| arrow))
        }
    })
}
