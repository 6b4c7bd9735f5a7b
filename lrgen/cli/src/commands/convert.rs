//! `lrgen convert`

use lrgen::__stages::base::{count, join};
use lrgen::__stages::source::{Diagnostic, FileId, Span};
use lrgen::__stages::syntax::ast::{Located, Syntax};
use lrgen::Method;

use super::options::{GrammarArg, MethodArg, OutputArg};
use crate::load::Loaded;
use crate::print::Conversion;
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
    accept_conflicts(&loaded, args.method.chosen, &mut conversion.syntax)?;
    out.finish_with(&conversion.into_text())
}

/// Yacc settles conflicts unasked, so the new file must ask for the same.
fn accept_conflicts(loaded: &Loaded, chosen: Option<Method>, syntax: &mut Syntax) -> Outcome {
    let actions = loaded.tables(chosen)?.actions;
    let before_rules = syntax.rules.iter().map(|rule| rule.span.start).min().unwrap_or(0).saturating_sub(1);
    let span = Span { file: FILE, start: before_rules, end: before_rules };
    if let Some(value) = chosen {
        syntax.method = Some(Located { value, span });
    }
    let kinds = [
        ("%expect", "shift/reduce conflict", actions.shift_reduce, &mut syntax.expect),
        ("%expect_rr", "reduce/reduce conflict", actions.reduce_reduce, &mut syntax.expect_rr),
    ];
    for (directive, noun, value, expected) in kinds {
        if value != expected.as_ref().map_or(0, |expected| expected.value) {
            let (method, conflicts) = (loaded.method(chosen), count(value, noun));
            let warning =
                format!("wrote `{directive} {value};`, as the grammar has {conflicts} under {method}");
            say(&loaded.sources, &Diagnostic::warning(warning).help("`lrgen check` explains conflicts"));
            *expected = Some(Located { value, span: expected.as_ref().map_or(span, |old| old.span) });
        }
    }
    Ok(())
}
