//! `lrgen parse`

mod session;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{ValueEnum, ValueHint};
use lrgen::__stages::grammar::Sets;
use lrgen::__stages::source::{Diagnostic, Severity};

use super::input;
use super::options::{AnyMethod, EntryArg, GrammarArg, named_file};
use crate::grid::Markup;
use crate::ll1::{self, Cycle};
use crate::load::{self, Loaded, Tables, Written};
use crate::parse::Parser;
use crate::parse::backtrack::BacktrackingParser;
use crate::parse::lr::LrParser;
use crate::parse::predictive::PredictiveParser;
use crate::parse::recover::Runtime;
use crate::parse::view::Order;
use crate::shell::{self, Fault, Outcome};
use crate::spelling::Bare;
use session::Session;

const EXAMPLES: &str = "\
Examples:
  lrgen parse json.lr data.json
  echo '1 + 2 * 3' | lrgen parse calc.lr --tree
  echo 'id + id * id' | lrgen parse expr.bnf --method slr --trace
  echo 'id + id * id' | lrgen parse ambiguous.bnf --all-trees
  lrgen parse json.lr broken.json --recover --tree
  lrgen parse parser.y cases.txt --tokens --lines --format json

No Rust is compiled and no action is run. Conflicts are settled as yacc settles them.";

const TOP_DOWN: &[(&str, AnyMethod)] = &[("ll1", AnyMethod::Ll1), ("backtrack", AnyMethod::Backtrack)];

/// Parse an input without compiling anything
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArg,
    /// The input [default: standard input]
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
    /// The kind of parser [default: the grammar's %method, or ielr]
    #[arg(long, ignore_case = true, value_parser = AnyMethod::parser(TOP_DOWN))]
    method: Option<AnyMethod>,
    #[command(flatten)]
    entry: EntryArg,
    /// The input is token names between spaces, literals without their quotes
    #[arg(long)]
    tokens: bool,
    /// Each line is one input
    #[arg(long)]
    lines: bool,
    /// Go on past errors, as the generated recover_* functions do
    #[arg(long, conflicts_with = "all_trees")]
    recover: bool,
    /// Show each move of the parser
    #[arg(long)]
    trace: bool,
    /// Show the parse tree
    #[arg(long)]
    tree: bool,
    /// Show the different trees of an ambiguous input, ignoring precedence: at most N, or 10
    #[arg(long, value_name = "N", num_args = 0..=1, require_equals = true, default_missing_value = "10")]
    all_trees: Option<NonZeroUsize>,
    /// Show each sentential form and its rule
    #[arg(long, value_enum, value_name = "ORDER")]
    derivation: Option<Order>,
    /// How to print the result; dot is for trees, and markdown, csv and latex for traces and derivations
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    Dot,
    Markdown,
    Csv,
    Latex,
}

impl Args {
    fn check_format(&self) -> Outcome {
        let wants_table = self.trace || self.derivation.is_some();
        let wants_tree = self.tree || self.all_trees.is_some();
        let fault = match self.format {
            Format::Dot if wants_table => "a trace or a derivation cannot be printed as DOT",
            _ if self.format.is_for_tables() && wants_tree => {
                "a tree can be printed only as text, JSON or DOT"
            }
            _ if self.recover && self.method.is_some_and(|method| method.lr().is_none()) => {
                "`--recover` needs an LR method"
            }
            _ => return Ok(()),
        };
        Err(Fault::Usage(fault.into()))
    }

    fn shows_trace(&self) -> bool {
        self.trace || self.format.is_for_tables() && self.derivation.is_none()
    }

    fn shows_tree(&self) -> bool {
        (self.tree || self.format == Format::Dot) && self.all_trees.is_none()
    }
}

impl Format {
    fn markup(self) -> Option<Markup> {
        match self {
            Self::Text => Some(Markup::Text),
            Self::Markdown => Some(Markup::Markdown),
            Self::Csv => Some(Markup::Csv),
            Self::Latex => Some(Markup::Latex),
            Self::Json | Self::Dot => None,
        }
    }

    fn is_for_tables(self) -> bool {
        matches!(self, Self::Markdown | Self::Csv | Self::Latex)
    }
}

pub fn run(args: &Args) -> Outcome {
    args.check_format()?;
    let written = Written::read(&args.grammar.path)?;
    // A cycle has endlessly many trees, and the runtime counts on there being none.
    let needs_acyclic = args.all_trees.is_some() || args.recover || !written.syntax.on_errors.is_empty();
    let loaded = written.check(if needs_acyclic { Severity::Error } else { Severity::Warning })?;
    let entry = args.entry.index(loaded.grammar())?;
    let tables = match args.method {
        Some(AnyMethod::Ll1 | AnyMethod::Backtrack) => None,
        method => Some(loaded.tables(method.and_then(AnyMethod::lr))?),
    };
    let parser = parser(&loaded, entry, args.method, tables.as_ref())?;
    let runtime = tables.as_ref().filter(|_| args.recover || !loaded.language.on_errors.is_empty());
    let runtime = runtime.map(|tables| Runtime::new(&loaded, tables, entry)).transpose()?;
    let (source, reader) = input::open(&loaded, args.file.as_deref().and_then(named_file), args.tokens)?;
    let (bare, start) = (&Bare::new(loaded.grammar()), loaded.grammar().entries[entry].rule);
    Session { args, parser: &*parser, runtime, bare, start, source: &source, errors: 0 }.run(reader)
}

/// An LR method comes with its `tables`.
fn parser<'a>(
    loaded: &'a Loaded,
    entry: usize,
    method: Option<AnyMethod>,
    tables: Option<&'a Tables>,
) -> Outcome<Box<dyn Parser + 'a>> {
    let grammar = loaded.grammar();
    let start = grammar.entries[entry].rule;
    Ok(match (tables, method) {
        (Some(tables), _) => {
            tables.warn_of_conflicts(grammar);
            Box::new(LrParser::new(loaded, tables, entry))
        }
        (None, Some(AnyMethod::Ll1)) => {
            let table = ll1::Table::new(grammar);
            load::stage(&loaded.sources, |diagnostics| {
                table.report(grammar, Severity::Error, diagnostics);
                Ok(())
            })?;
            Box::new(PredictiveParser { grammar, table, start })
        }
        (None, _) => {
            if let Some(cycle) = Cycle::below(grammar, &Sets::new(grammar), start) {
                let title = format!("recursive descent would never end: {}", cycle.describe(grammar));
                shell::say(&loaded.sources, &cycle.annotate(grammar, Diagnostic::error(title)));
                return Err(Fault::Reported);
            }
            Box::new(BacktrackingParser { grammar, start })
        }
    })
}
