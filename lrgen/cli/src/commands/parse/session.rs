//! Parses one input after another, and prints what the user asked to see of each.

use std::io::{self, Write};

use lrgen::__stages::base::count;
use lrgen::__stages::grammar::RuleId;
use lrgen::__stages::source::{Diagnostic, Diagnostics};

use super::{Args, Format};
use crate::commands::input::InputFile;
use crate::grid::Markup;
use crate::parse::chart::{self, Chart};
use crate::parse::input::{Input, Reader};
use crate::parse::recover::Runtime;
use crate::parse::tree::Tree;
use crate::parse::view::{Derivation, Forest, Page, View};
use crate::parse::{Parse, Parser, Verdict};
use crate::shell::{self, Fault, Outcome, Output, style, with_progress};
use crate::spelling::Bare;

/// What stays the same from one line of the input to the next.
pub struct Session<'a> {
    pub args: &'a Args,
    pub parser: &'a dyn Parser,
    /// For `--recover`, and for the messages of `%on_error`.
    pub runtime: Option<Runtime<'a>>,
    pub bare: &'a Bare<'a>,
    pub start: RuleId,
    pub source: &'a InputFile,
    /// How many there have been so far.
    pub errors: usize,
}

impl Session<'_> {
    pub fn run(mut self, mut reader: Reader<'_>) -> Outcome {
        let (text, mut out) = (&self.source.text, Output::stdout());
        let printed = if self.args.lines {
            text.lines().zip(1..).try_for_each(|(line, number)| {
                self.start_line(&mut out, number)?;
                self.parse(&mut out, &reader.read(text, line))
            })
        } else {
            self.parse(&mut out, &with_progress("reading the tokens", || reader.read(text, text.whole())))
        };
        match printed.and_then(|()| out.finish()) {
            Ok(()) | Err(Fault::ClosedPipe) if self.errors > 0 => {
                let hidden = self.errors.saturating_sub(Diagnostics::MAX_SHOWN);
                if hidden > 0 {
                    shell::note(format!("{} not shown", count(hidden, "further error")));
                }
                Err(Fault::Reported)
            }
            outcome => outcome,
        }
    }

    fn parse(&mut self, out: &mut Output, input: &Input) -> Outcome {
        let (args, grammar) = (self.args, self.bare.grammar);
        let run = || match (&self.runtime, self.parser.parse(input)) {
            (Some(runtime), parse) if args.recover => runtime.recover(input, &self.source.text, parse),
            (Some(runtime), parse) => runtime.reword(input, &self.source.text, parse),
            (None, parse) => parse,
        };
        let mut parse = if args.lines { run() } else { with_progress("parsing", run) };
        let forest = args.all_trees.map(|limit| self.forest(input, &mut parse, limit.get())).transpose()?;
        let reductions = (parse.verdict() == Verdict::Accepted).then_some(&parse.reductions);
        let derivation =
            reductions.zip(args.derivation).map(|(it, order)| Derivation::new(grammar, it, order));
        let tree = || reductions.map(|reductions| Tree::new(grammar, reductions)).or(parse.recovered.clone());
        let page = Page {
            view: View { bare: self.bare, text: &self.source.text, input },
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
                shell::say(&self.source.sources, &page.view.error_message(error, self.source.file));
            }
        }
        self.warn_of_gaps(out, &parse);
        Ok(printed?)
    }

    /// Says where the result is less than it seems, and cannot say so itself.
    fn warn_of_gaps(&self, out: &mut Output, parse: &Parse) {
        let args = self.args;
        let shows_moves = args.shows_trace() || args.shows_tree() || args.format == Format::Json;
        let warning = if parse.shows_other_recovery && shows_moves {
            Diagnostic::warning("the rules, trace and tree show another recovery than the errors do").note(
                "the errors are a generated parser's, \
                 which has more ways to go on where it skips unit reductions",
            )
        } else if args.format == Format::Csv && args.shows_trace() && parse.trace.left_out() > 0 {
            Diagnostic::warning(format!(
                "the trace leaves out {}",
                count(parse.trace.left_out(), "further step")
            ))
        } else {
            return;
        };
        _ = out.flush();
        shell::say(&self.source.sources, &warning);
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
            shell::say(&self.source.sources, &Diagnostic::warning(warning));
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
