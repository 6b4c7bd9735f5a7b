//! `lrgen check`

use std::io::{self, Write};

use clap::builder::RangedU64ValueParser;
use lrgen::__stages::base::count;
use lrgen::__stages::explain::{self, Case, Cause, Causes, Kind, MAX_EFFORT, Options};
use lrgen::__stages::grammar::Grammar;
use lrgen::__stages::source::{Diagnostics, Severity};
use lrgen::__stages::tables;
use serde_json::{Value, json};

use super::options::{Format, GrammarArg, MethodArg};
use crate::listing::SettledListing;
use crate::load::{Loaded, Tables};
use crate::shell::{self, Fault, Outcome, Output, with_progress};
use crate::spelling::{sorted_names, token_names};
use crate::unhandled::Unhandled;

const EXAMPLES: &str = "\
Examples:
  lrgen check calc.lr
  lrgen check calc.lr --settled
  lrgen check parser.y --method lalr --summary
  lrgen check calc.lr --format json";

/// Report errors and warnings, and explain conflicts
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArg,
    #[command(flatten)]
    method: MethodArg,
    /// Give the counts alone
    #[arg(long, conflicts_with_all = ["expected", "settled", "unhandled", "effort"])]
    summary: bool,
    /// Also explain the conflicts that %expect accepts
    #[arg(long)]
    expected: bool,
    /// List what precedence, %shift and %reduce have settled
    #[arg(long)]
    settled: bool,
    /// List the syntax errors that have no %on_error, each with its shortest example
    #[arg(long)]
    unhandled: bool,
    /// Search N times as long for proofs of ambiguity and for fixes
    #[arg(
        long,
        value_name = "N",
        default_value_t = 1,
        value_parser = RangedU64ValueParser::<u32>::new().range(1..=u64::from(MAX_EFFORT)),
    )]
    effort: u32,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

/// A part is missing if it was not asked for.
struct Findings<'a> {
    case: Case<'a>,
    causes: Option<Causes>,
    settled: Option<SettledListing<'a>>,
    unhandled: Option<Unhandled<'a>>,
}

pub fn run(args: &Args) -> Outcome {
    let loaded = if args.summary { args.grammar.load_with_cycles()? } else { args.grammar.load()? };
    let tables @ Tables { automaton, actions } = &loaded.tables(args.method.chosen)?;
    let grammar = loaded.grammar();
    let case = Case { sources: &loaded.sources, syntax: &loaded.syntax, grammar, automaton, actions };
    let options = Options { effort: args.effort, accepted: args.expected || args.format == Format::Json };
    let causes = (!args.summary).then(|| with_progress("explaining the conflicts", || case.causes(options)));
    let conflicts = match &causes {
        Some(causes) => report(case, causes.clone(), args.expected),
        None => check_counts(&loaded, tables),
    };
    let (unhandled, on_errors) = check_on_errors(&loaded, tables, args.unhandled);
    let settled = args.settled.then(|| SettledListing::new(grammar, automaton));
    let findings = Findings { case, causes, settled, unhandled };

    let mut out = Output::stdout();
    let written = match args.format {
        Format::Text => findings.write(&mut out),
        Format::Json => out.json(&findings.to_json()),
    };
    out.finish_after(written).and(conflicts).and(on_errors)
}

fn report(case: Case<'_>, mut causes: Causes, with_expected: bool) -> Outcome {
    if !with_expected {
        // Errors are explained first, so if anything expected was reached, no error was omitted.
        if causes.explained.iter().any(|cause| cause.report.severity != Severity::Error) {
            causes.omitted = 0;
        }
        causes.explained.retain(|cause| cause.report.severity == Severity::Error);
    }
    let mut diagnostics = Diagnostics::default();
    case.report(&causes, &mut diagnostics);
    shell::report(case.sources, &diagnostics)
}

/// The counts explain a failure by themselves, unless the grammar has declared other ones.
fn check_counts(loaded: &Loaded, tables: &Tables) -> Outcome {
    let grammar = loaded.grammar();
    for error in Kind::ALL.into_iter().filter_map(|kind| explain::mismatch(grammar, &tables.actions, kind)) {
        shell::say(&loaded.sources, &error);
    }
    if tables.are_as_expected(grammar) { Ok(()) } else { Err(Fault::Reported) }
}

/// Reports the faults of the grammar's `%on_error`s and, if `list`, finds the errors that have none.
fn check_on_errors<'a>(
    loaded: &'a Loaded,
    plain: &'a Tables,
    list: bool,
) -> (Option<Unhandled<'a>>, Outcome) {
    let (language, grammar, automaton) = (&loaded.language, loaded.grammar(), &plain.automaton);
    if language.on_errors.is_empty() && !list {
        return (None, Ok(()));
    }
    let none_skipped = vec![false; grammar.alternatives.len()].into();
    let tuned = tables::tune(grammar, automaton, &plain.actions, &none_skipped);
    let mut diagnostics = Diagnostics::default();
    let handled = tables::situations(language, automaton, &tuned, &mut diagnostics);
    let outcome = shell::report(&loaded.sources, &diagnostics);
    let find = || Unhandled::find(grammar, automaton, &tuned, &handled);
    (list.then(|| with_progress("looking for examples of errors", find)), outcome)
}

/// Without the added start rules.
fn rules(grammar: &Grammar) -> usize {
    grammar.alternatives.len() - grammar.entries.len()
}

impl Findings<'_> {
    fn write(&self, out: &mut Output) -> io::Result<()> {
        let Case { sources, grammar, automaton, actions, .. } = self.case;
        if let Some(settled) = &self.settled {
            settled.write(out, sources)?;
        }
        if let Some(unhandled) = &self.unhandled {
            unhandled.write(out)?;
        }
        let counts = [
            count(rules(grammar), "rule"),
            count(automaton.states.len(), "state"),
            count(actions.shift_reduce, "shift/reduce conflict"),
            count(actions.reduce_reduce, "reduce/reduce conflict"),
        ];
        writeln!(out, "{}: {}", automaton.method, counts.join(", "))
    }

    fn to_json(&self) -> Value {
        let Case { grammar, automaton, actions, .. } = self.case;
        let mut value = json!({
            "rules": rules(grammar),
            "states": automaton.states.len(),
            "shift_reduce": actions.shift_reduce,
            "reduce_reduce": actions.reduce_reduce,
        });
        if let Some(causes) = &self.causes {
            let conflict = |cause: &Cause| {
                json!({
                    "kind": cause.kind.name(),
                    "tokens": sorted_names(grammar, cause.tokens.iter().copied()),
                    "ambiguous": cause.ambiguous(),
                    "sentence": cause.sentence.as_ref().map(|it| token_names(grammar, it.iter().copied())),
                })
            };
            value["conflicts"] = causes.explained.iter().map(conflict).collect();
            value["omitted"] = causes.omitted.into();
        }
        if let Some(settled) = &self.settled {
            value["settled"] = settled.to_json();
        }
        if let Some(unhandled) = &self.unhandled {
            value["unhandled"] = unhandled.to_json();
        }
        value
    }
}
