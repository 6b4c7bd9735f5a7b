//! `lrgen check`

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;

use lrgen::__stages::base::count;
use lrgen::__stages::conflicts::{self, Reason, Verdict};
use lrgen::__stages::explain::{self, Case, Cause, Causes, Kind, MAX_EFFORT, Options};
use lrgen::__stages::grammar::{AltId, Grammar, TokenId};
use lrgen::__stages::source::{Diagnostics, Severity};
use serde_json::{Value, json};

use super::options::{Format, GrammarArg, MethodArg};
use crate::load::Tables;
use crate::shell::{self, Fault, Outcome, Output, with_progress};
use crate::unhandled;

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
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=MAX_EFFORT as i64))]
    effort: u32,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(args: &Args) -> Outcome {
    let loaded = if args.summary { args.grammar.load_with_cycles()? } else { args.grammar.load()? };
    let tables @ Tables { automaton, actions } = &loaded.tables(args.method.chosen)?;
    let grammar = loaded.grammar();
    let case = Case { sources: &loaded.sources, syntax: &loaded.syntax, grammar, automaton, actions };
    let (causes, outcome) = if args.summary {
        let accepted = Kind::ALL.into_iter().all(|kind| explain::accepted(grammar, actions, kind));
        (None, if accepted { Ok(()) } else { Err(Fault::Reported) })
    } else {
        let options = Options { effort: args.effort, accepted: args.expected || args.format == Format::Json };
        let causes = with_progress("explaining the conflicts", || case.causes(options));
        let outcome = report(case, causes.clone(), args.expected);
        (Some(causes), outcome)
    };
    let settled = args.settled.then(|| settled(case));
    let (unhandled, examples_outcome) = unhandled::review(&loaded, tables, args.unhandled);
    let mut out = Output::stdout();
    match args.format {
        Format::Json => {
            let mut value = to_json(case, causes.as_ref(), settled.as_ref());
            unhandled.iter().for_each(|it| value["unhandled"] = it.to_json());
            out.json(&value)?
        }
        Format::Text => {
            if let Some(settled) = &settled {
                write_settled(&mut out, case, settled)?;
            }
            unhandled.iter().try_for_each(|it| it.write(&mut out))?;
            write_counts(&mut out, case)?;
        }
    }
    out.finish()?;
    outcome.and(examples_outcome)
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

fn rules(grammar: &Grammar) -> usize {
    grammar.alternatives.len() - grammar.entries.len()
}

fn write_counts(out: &mut Output, Case { grammar, automaton, actions, .. }: Case<'_>) -> std::io::Result<()> {
    writeln!(
        out,
        "{}: {}, {}, {}, {}",
        automaton.method,
        count(rules(grammar), "rule"),
        count(automaton.states.len(), "state"),
        count(actions.shift_reduce, "shift/reduce conflict"),
        count(actions.reduce_reduce, "reduce/reduce conflict"),
    )
}

/// For each alternative, the tokens on which it met a rival, by the action taken and the reason.
type Settled = BTreeMap<AltId, BTreeMap<(&'static str, &'static str), BTreeSet<TokenId>>>;

fn settled(case: Case<'_>) -> Settled {
    let mut settled = Settled::new();
    for choice in conflicts::settled(case.grammar, case.automaton) {
        let outcome = match (choice.verdict, choice.reason) {
            (Verdict::Shift, Reason::Precedence) => ("shift", "higher precedence"),
            (Verdict::Shift, Reason::Associativity) => ("shift", "%right"),
            (Verdict::Shift, Reason::Preference) => ("shift", "%shift"),
            (Verdict::Reduce, Reason::Precedence) => ("reduce", "lower precedence"),
            (Verdict::Reduce, Reason::Associativity) => ("reduce", "%left"),
            (Verdict::Reduce, Reason::Preference) => ("reduce", "%reduce"),
            (Verdict::Error, _) => ("error", "%nonassoc"),
        };
        settled.entry(choice.alternative).or_default().entry(outcome).or_default().insert(choice.token);
    }
    settled
}

fn names<'a>(grammar: &'a Grammar, tokens: impl IntoIterator<Item = &'a TokenId>) -> Vec<&'a str> {
    tokens.into_iter().map(|&token| grammar.tokens[token].name.as_str()).collect()
}

fn write_settled(out: &mut Output, case: Case<'_>, settled: &Settled) -> std::io::Result<()> {
    if settled.is_empty() {
        writeln!(out, "Nothing was settled by precedence, %shift or %reduce.")?;
    }
    for (&id, outcomes) in settled {
        let alternative = &case.grammar.alternatives[id];
        let file = &case.sources.files[alternative.span.file];
        let item = case.grammar.show(id, Some(alternative.symbols.len()));
        writeln!(out, "{}:{}: {item}", file.path.display(), file.line(alternative.span.start))?;
        for ((action, reason), tokens) in outcomes {
            writeln!(out, "  {action:<6} on {}  ({reason})", names(case.grammar, tokens).join(" "))?;
        }
    }
    writeln!(out)
}

fn to_json(case: Case<'_>, causes: Option<&Causes>, settled: Option<&Settled>) -> Value {
    let grammar = case.grammar;
    let mut value = json!({
        "rules": rules(grammar),
        "states": case.automaton.states.len(),
        "shift_reduce": case.actions.shift_reduce,
        "reduce_reduce": case.actions.reduce_reduce,
    });
    if let Some(causes) = causes {
        let conflict = |cause: &Cause| {
            json!({
                "kind": cause.kind.name(),
                "tokens": names(grammar, &cause.tokens),
                "ambiguous": cause.ambiguous(),
                "sentence": cause.sentence.as_ref().map(|sentence| names(grammar, sentence)),
            })
        };
        value["conflicts"] = causes.explained.iter().map(conflict).collect();
        if causes.omitted > 0 {
            value["omitted"] = causes.omitted.into();
        }
    }
    if let Some(settled) = settled {
        let rows = settled.iter().flat_map(|(id, outcomes)| {
            outcomes.iter().map(move |((action, reason), tokens)| {
                json!({"rule": id.0, "tokens": names(grammar, tokens), "action": action, "reason": reason})
            })
        });
        value["settled"] = rows.collect();
    }
    value
}
