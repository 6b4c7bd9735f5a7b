//! `lrgen sample`

use std::io::Write;

use clap::builder::RangedU64ValueParser;
use lrgen::__stages::base::count;
use lrgen::__stages::grammar::Grammar;
use lrgen::__stages::source::Diagnostic;
use serde_json::json;

use super::options::{EntryArg, Format, GrammarArg, MethodArg};
use crate::load::{self, Notation};
use crate::parse::lr::LrParser;
use crate::sample::{MAX_ATTEMPTS, MAX_TOKENS, Missed, Modes, Obstacle, Sample, Sampler, Speller};
use crate::shell::{Fault, Outcome, Output, with_progress};
use crate::spelling::{Bare, token_names};

const EXAMPLES: &str = "\
Examples:
  lrgen sample calc.lr
  lrgen sample calc.lr -n 1000 --size 200 --seed 7 | lrgen parse calc.lr --lines
  lrgen sample parser.y --cover --format json";

/// Print random sentences that the grammar's parser accepts
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArg,
    #[command(flatten)]
    method: MethodArg,
    #[command(flatten)]
    entry: EntryArg,
    /// How many sentences
    #[arg(short = 'n', long, value_name = "N", default_value_t = 10)]
    count: usize,
    /// The most tokens in a sentence, unless the shortest has more
    #[arg(
        long,
        value_name = "N",
        default_value_t = 30,
        value_parser = RangedU64ValueParser::<usize>::new().range(..=MAX_TOKENS as u64),
    )]
    size: usize,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Print short sentences that between them use every alternative
    #[arg(long, conflicts_with_all = ["count", "size"])]
    cover: bool,
    /// Print token names, as `lrgen parse --tokens` reads them, instead of text
    #[arg(long)]
    tokens: bool,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(args: &Args) -> Outcome {
    let loaded = args.grammar.load_with_cycles()?;
    let grammar = loaded.grammar();
    let (entry, tables) = (args.entry.index(grammar)?, loaded.tables(args.method.chosen)?);
    let parser = LrParser::new(&loaded, &tables, entry);
    let as_text = !args.tokens && loaded.notation != Notation::Textbook;
    let modes = loaded.language.lexicon.as_ref().filter(|_| as_text).map(Modes::new);
    let speller = modes.as_ref().map(Speller::new).transpose().map_err(Fault::Message)?;
    let mut sampler = Sampler::new(parser, speller, args.seed);

    let (bare, mut out) = (Bare::new(grammar), Output::stdout());
    if args.cover {
        let (samples, missed) = with_progress("covering the alternatives", || sampler.cover());
        load::stage(&loaded.sources, |diagnostics| {
            warnings(grammar, &missed).for_each(|warning| diagnostics.push(warning));
            Ok(())
        })?;
        if let ([], Some(&(_, obstacle))) = (&samples[..], missed.first()) {
            return Err(no_sample(obstacle));
        }
        samples.iter().try_for_each(|sample| write(&mut out, sample, &bare, args.format))?;
    } else {
        for _ in 0..args.count {
            write(&mut out, &sampler.random(args.size).map_err(no_sample)?, &bare, args.format)?;
        }
    }
    out.finish()
}

fn write(out: &mut Output, sample: &Sample, bare: &Bare<'_>, format: Format) -> std::io::Result<()> {
    let names =
        || sample.tokens.iter().map(|&token| bare.token(token)).collect::<Vec<_>>().join(" ").into_bytes();
    let text = sample.text.clone().unwrap_or_else(names);
    match format {
        Format::Text => out.write_all(&text).and_then(|()| writeln!(out)),
        Format::Json => {
            let tokens = token_names(bare.grammar, sample.tokens.iter().copied());
            out.json(&json!({ "tokens": tokens, "text": String::from_utf8(text).ok() }))
        }
    }
}

fn cause(obstacle: Obstacle) -> String {
    match obstacle {
        Obstacle::NoSentence => "every sentence needs `error` or, as text, a token with `%scan`".to_owned(),
        Obstacle::TooLong => format!("the sentences have over {MAX_TOKENS} tokens, or far larger trees"),
        Obstacle::Parser => format!("precedence or a settled conflict ruled out all {MAX_ATTEMPTS} tries"),
        Obstacle::Lexer => {
            format!("in {MAX_ATTEMPTS} tries no text lexed to the right tokens; `--tokens` needs none")
        }
    }
}

fn no_sample(obstacle: Obstacle) -> Fault {
    Fault::Message(format!("found no sample: {}", cause(obstacle)))
}

/// One for each kind of obstacle.
fn warnings(grammar: &Grammar, missed: &Missed) -> impl Iterator<Item = Diagnostic> {
    const MAX_SHOWN: usize = 10;
    [Obstacle::NoSentence, Obstacle::TooLong, Obstacle::Parser, Obstacle::Lexer].into_iter().filter_map(
        |kind| {
            let spans: Vec<_> =
                missed.iter().filter(|it| it.1 == kind).map(|it| grammar.alternatives[it.0].span).collect();
            let warning =
                Diagnostic::warning(format!("the samples leave out {}", count(spans.len(), "alternative")));
            let warning = spans.iter().take(MAX_SHOWN).fold(warning, |warning, &span| warning.at(span));
            (!spans.is_empty()).then(|| warning.note(cause(kind)))
        },
    )
}
