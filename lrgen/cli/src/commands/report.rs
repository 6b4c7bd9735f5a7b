//! `lrgen report`

use std::path::{Path, PathBuf};

use clap::ValueHint;
use lrgen::__stages::source::Colour;
use serde_json::Value;

use super::input::{self, InputFile};
use super::options::{EntryArg, GrammarArg, MethodArg, named_file};
use crate::load::{Loaded, Tables};
use crate::parse::Parser;
use crate::parse::lr::LrParser;
use crate::parse::view::View;
use crate::pictures::{report, walk};
use crate::shell::{self, Fault, Outcome, Output, with_progress};
use crate::spelling::Bare;

const EXAMPLES: &str = "\
Examples:
  lrgen report calc.lr -o calc.html
  echo 'id + id * id' | lrgen report expr.bnf --method slr --input - -o expr.html

The page works offline. It is written even if the grammar has conflicts or the input an error.";

/// Write one HTML page about a grammar
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("entry", |it| it.requires("input")))]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArg,
    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: PathBuf,
    #[command(flatten)]
    method: MethodArg,
    /// Add the parse of this file, or - for standard input, to step through
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    input: Option<PathBuf>,
    /// The input is token names between spaces, literals without their quotes
    #[arg(long, requires = "input")]
    tokens: bool,
    #[command(flatten)]
    entry: EntryArg,
}

pub fn run(args: &Args) -> Outcome {
    let loaded = args.grammar.load_with_cycles()?;
    let input_file = args.input.as_deref().and_then(named_file);
    let out = Output::open(named_file(&args.output), &loaded.sources, input_file.as_slice())?;
    let tables = loaded.tables(args.method.chosen)?;
    let (states, limit) = (tables.automaton.states.len(), report::MAX_STATES);
    if states > limit {
        return Err(Fault::Message(format!(
            "a page can hold {limit} states, and there are {states}; `lrgen states --state N` shows any of them"
        )));
    }
    tables.warn_of_conflicts(loaded.grammar());
    let trace = args.input.as_deref().map(|input| trace(args, input, &loaded, &tables)).transpose()?;
    let rejected = trace.as_ref().is_some_and(|trace| trace["error"].is_string());
    out.finish_with(&with_progress("drawing the page", || report::html(&loaded, &tables, trace)))?;
    if rejected { Err(Fault::Reported) } else { Ok(()) }
}

/// Prints the input's error, if it has one.
fn trace(args: &Args, path: &Path, loaded: &Loaded, tables: &Tables) -> Outcome<Value> {
    let parser = LrParser::new(loaded, tables, args.entry.index(loaded.grammar())?);
    let (InputFile { text, sources, file }, mut reader) = input::open(loaded, named_file(path), args.tokens)?;
    let input = reader.read(&text, text.whole());
    let parse = parser.parse(&input);

    let view = View { bare: &Bare::new(loaded.grammar()), text: &text, input: &input };
    let error = parse.errors.first().map(|error| {
        let message = view.error_message(error, file);
        shell::say(&sources, &message);
        message.render(&sources, Colour::Plain)
    });
    Ok(walk::data(&view, parser.start_state(), &parse.trace, error))
}
