//! `lrgen convert`

use lrgen::__stages::base::join;
use lrgen::__stages::explain::Kind;
use lrgen::__stages::pipeline;
use lrgen::__stages::source::{Diagnostic, Diagnostics, FileId, Severity, Span};
use lrgen::__stages::syntax::ast::{Located, Syntax};
use lrgen::Method;

use super::options::{GrammarArg, MethodArg, OutputArg};
use crate::load::{Loaded, Tables};
use crate::print::{Conversion, unranked};
use crate::shell::{Fault, Outcome, say};

const EXAMPLES: &str = "\
Examples:
  lrgen convert parser.y -o parser.lr
  lrgen convert parser.y --method lalr    keep yacc's own tables
  lrgen convert expr.bnf";

/// Print a yacc or textbook grammar as a .lr file
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArg,
    #[command(flatten)]
    method: MethodArg,
    #[command(flatten)]
    output: OutputArg,
}

const FILE: FileId = FileId(0);

pub fn run(args: &Args) -> Outcome {
    let loaded = args.grammar.load()?;
    let out = args.output.open(&loaded.sources)?;
    let Some(mut conversion) = Conversion::new(&loaded) else {
        if args.method.chosen.is_some() {
            return Err(Fault::Usage("this is a `.lr` file already; set its method with `%method`".into()));
        }
        return out.finish_with(&loaded.sources.files[FILE].text);
    };
    if !conversion.commented_out.is_empty() {
        let warning = format!("kept only as comments: {}", join(&conversion.commented_out, "and"));
        say(&loaded.sources, &Diagnostic::warning(warning));
    }
    let mut tables = loaded.tables(args.method.chosen)?;
    if unranked::marker_suits(&loaded.syntax, loaded.grammar(), &tables.automaton) {
        unranked::use_marker(&mut conversion.syntax);
        tables = tables_with_marker(&loaded, args.method.chosen)?;
    }
    accept_conflicts(&loaded, &tables, args.method.chosen, &mut conversion.syntax);
    out.finish_with(&conversion.into_text())
}

/// The marker settles some conflicts, which `%expect` must then leave out.
fn tables_with_marker(loaded: &Loaded, chosen: Option<Method>) -> Outcome<Tables> {
    let mut syntax = loaded.syntax.clone();
    unranked::use_marker(&mut syntax);
    // Loading the grammar has given its warnings.
    let language = pipeline::language(&syntax, Severity::Error, &mut Diagnostics::default())?;
    Loaded { notation: loaded.notation, sources: loaded.sources.clone(), syntax, language }.tables(chosen)
}

/// Yacc settles conflicts unasked, so the new file must ask for the same.
fn accept_conflicts(loaded: &Loaded, tables: &Tables, chosen: Option<Method>, syntax: &mut Syntax) {
    let before_rules = syntax.rules.iter().map(|rule| rule.span.start).min().unwrap_or(0).saturating_sub(1);
    let span = Span { file: FILE, start: before_rules, end: before_rules };
    if let Some(value) = chosen {
        syntax.method = Some(Located { value, span });
    }
    let kinds = [
        ("%expect", Kind::ShiftReduce, &mut syntax.expect),
        ("%expect_rr", Kind::ReduceReduce, &mut syntax.expect_rr),
    ];
    for (directive, kind, expected) in kinds {
        let value = tables.conflicts(kind);
        if value != expected.as_ref().map_or(0, |expected| expected.value) {
            let (method, conflicts) = (tables.automaton.method, tables.describe_conflicts(kind));
            let warning =
                format!("wrote `{directive} {value};`, as the grammar has {conflicts} under {method}");
            say(&loaded.sources, &Diagnostic::warning(warning).help("`lrgen check` explains conflicts"));
            *expected = Some(Located { value, span: expected.as_ref().map_or(span, |old| old.span) });
        }
    }
}
