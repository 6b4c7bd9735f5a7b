//! `lrgen parse`

use std::io::{self, IsTerminal, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::{ValueEnum, ValueHint};
use lrgen::__stages::base::count;
use lrgen::__stages::grammar::{RuleId, Sets};
use lrgen::__stages::source::{Diagnostic, Diagnostics, FileId, Severity, Sources};

use super::options::{AnyMethod, EntryArg, GrammarArg};
use crate::grid::Markup;
use crate::ll1::{self, Cycle};
use crate::load::{self, Loaded, Notation, Tables, Written};
use crate::parse::backtrack::BacktrackingParser;
use crate::parse::chart::{self, Chart};
use crate::parse::input::{Input, Reader, Text};
use crate::parse::lr::LrParser;
use crate::parse::predictive::PredictiveParser;
use crate::parse::recover::Runtime;
use crate::parse::tree::Tree;
use crate::parse::view::{Derivation, Forest, Order, Page, View};
use crate::parse::{Parse, Parser, Verdict};
use crate::shell::{self, Fault, Outcome, Output, style, with_progress};
use crate::spelling::Bare;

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

    fn path(&self) -> Option<&Path> {
        self.file.as_deref().filter(|&path| path != Path::new("-"))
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
    let mut reader = Reader::new(&loaded, args.tokens)?;
    if loaded.notation == Notation::Lr && loaded.language.lexicon.is_none() && !args.tokens {
        note(
            "this grammar's tokens come from Rust code, so the input is read as token names, as with `--tokens`",
        );
    }
    let name = args.path().unwrap_or(Path::new("<input>"));
    if args.path().is_none() && io::stdin().is_terminal() {
        note("type the input, then end it with Ctrl-D (on Windows, Ctrl-Z and Enter)");
    }
    let text = Text::read_bytes(args.path()).and_then(|bytes| reader.decode(bytes));
    let text = text.map_err(|cause| Fault::Message(format!("cannot read `{}`: {cause}", name.display())))?;

    let mut sources = loaded.sources.clone();
    let file = sources.add(name, text.shown.clone());
    let (bare, start) = (Bare::new(loaded.grammar()), loaded.grammar().entries[entry].rule);
    let mut session = Session {
        args,
        parser: &*parser,
        runtime,
        bare: &bare,
        start,
        text: &text,
        sources,
        file,
        errors: 0,
    };
    let mut out = Output::stdout();
    let printed = if args.lines {
        text.lines().zip(1..).try_for_each(|(line, number)| {
            session.start_line(&mut out, number)?;
            session.parse(&mut out, &reader.read(&text, line))
        })
    } else {
        session.parse(&mut out, &with_progress("reading the tokens", || reader.read(&text, text.whole())))
    };
    match printed.and_then(|()| out.finish()) {
        Ok(()) | Err(Fault::ClosedPipe) if session.errors > 0 => {
            let hidden = session.errors.saturating_sub(Diagnostics::MAX_SHOWN);
            if hidden > 0 {
                note(&format!("{} not shown", count(hidden, "further error")));
            }
            Err(Fault::Reported)
        }
        outcome => outcome,
    }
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
            Box::new(LrParser { grammar, tables, entry, max_depth: loaded.language.max_depth })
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

fn note(text: &str) {
    shell::say(&Sources::default(), &Diagnostic::new(Severity::Note, text));
}

/// What stays the same from one line of the input to the next.
struct Session<'a> {
    args: &'a Args,
    parser: &'a dyn Parser,
    /// For `--recover`, and for the messages of `%on_error`.
    runtime: Option<Runtime<'a>>,
    bare: &'a Bare<'a>,
    start: RuleId,
    text: &'a Text,
    /// The grammar's files, then the input as `file`.
    sources: Sources,
    file: FileId,
    errors: usize,
}

impl Session<'_> {
    fn parse(&mut self, out: &mut Output, input: &Input) -> Outcome {
        let (args, grammar) = (self.args, self.bare.grammar);
        let run = || match (&self.runtime, self.parser.parse(input)) {
            (Some(runtime), parse) if args.recover => runtime.recover(input, self.text, parse),
            (Some(runtime), parse) => runtime.reword(input, self.text, parse),
            (None, parse) => parse,
        };
        let mut parse = if args.lines { run() } else { with_progress("parsing", run) };
        let forest = args.all_trees.map(|limit| self.forest(input, &mut parse, limit.get())).transpose()?;
        let reductions = (parse.verdict() == Verdict::Accepted).then_some(&parse.reductions);
        let derivation =
            reductions.zip(args.derivation).map(|(it, order)| Derivation::new(grammar, it, order));
        let tree = || reductions.map(|reductions| Tree::new(grammar, reductions)).or(parse.recovered.clone());
        let page = Page {
            view: View { bare: self.bare, text: self.text, input },
            parse: &parse,
            steps: args.shows_trace().then(|| self.parser.replay(&parse.trace)),
            derivation: derivation.transpose().map_err(Fault::Message)?,
            tree: args.shows_tree().then(tree).flatten(),
            forest,
        };
        let printed = match args.format.markup() {
            Some(markup) => page.write(out, markup),
            None if args.format == Format::Dot => page.write_dot(out),
            None => page.write_json(out),
        };
        for error in &parse.errors {
            self.errors += 1;
            if self.errors <= Diagnostics::MAX_SHOWN {
                // On a terminal the message then follows the trace that led to it.
                _ = out.flush();
                shell::say(&self.sources, &page.view.error_message(error, self.file));
            }
        }
        Ok(printed?)
    }

    /// An input that has a tree is accepted, even if the parser's own choices miss that tree.
    fn forest(&self, input: &Input, parse: &mut Parse, limit: usize) -> Outcome<Forest> {
        let grammar = self.bare.grammar;
        let search = || Chart::new(grammar, self.start, input)?.trees(limit.saturating_add(1));
        let mut trees = with_progress("looking for trees", search).map_err(|_| {
            let steps = chart::MAX_STEPS;
            Fault::Message(format!(
                "listing the trees takes more than {steps} steps; try a shorter input, or fewer trees"
            ))
        })?;
        let has_more = trees.len() > limit;
        trees.truncate(limit);
        let mut built = trees.iter().position(|tree| *tree == parse.reductions);
        if let (Some(first), Verdict::Rejected) = (trees.first(), parse.verdict()) {
            let warning =
                "the grammar derives this input, but the parser, with its conflicts settled, rejects it";
            shell::say(&self.sources, &Diagnostic::warning(warning));
            (parse.reductions, parse.errors, built) = (first.clone(), Vec::new(), None);
        }
        Ok(Forest { trees: trees.iter().map(|tree| Tree::new(grammar, tree)).collect(), built, has_more })
    }

    /// Parts the lines' results, where each takes several lines to print.
    fn start_line(&self, out: &mut Output, number: usize) -> io::Result<()> {
        let args = self.args;
        let is_long =
            args.shows_trace() || args.tree || args.derivation.is_some() || args.all_trees.is_some();
        let Some(markup) = args.format.markup().filter(|_| is_long) else { return Ok(()) };
        if number > 1 {
            writeln!(out)?;
        }
        if markup == Markup::Text {
            writeln!(out, "{}", out.paint(style::HEADING, format!("Line {number}")))?;
        }
        Ok(())
    }
}
