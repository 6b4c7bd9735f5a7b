//! `lrgen graph`

use lrgen::__stages::source::{Diagnostic, Severity};

use super::options::{GrammarArg, MethodArg, OutputArg, StatesArg};
use crate::pictures::{Sketch, dot};
use crate::shell::{self, Outcome, with_progress};

const EXAMPLES: &str = "\
Examples:
  lrgen graph expr.bnf --method slr | dot -Tsvg > expr.svg
  lrgen graph parser.y --state 412 -o 412.dot    one state and its neighbours";

/// Beyond about this many, Graphviz takes minutes and draws a tangle.
const MANY_EDGES: usize = 1_000;

/// Draw the automaton for Graphviz
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("state", |it| it.help("Draw only these states, such as 0,4-7, and their neighbours")))]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArg,
    #[command(flatten)]
    method: MethodArg,
    #[command(flatten)]
    states: StatesArg,
    #[command(flatten)]
    output: OutputArg,
}

pub fn run(args: &Args) -> Outcome {
    let loaded = args.grammar.load_with_cycles()?;
    let mut out = args.output.open(&loaded.sources)?;
    let tables = loaded.tables(args.method.chosen)?;
    let focus = args.states.select(&tables.automaton)?;
    let sketch = with_progress("listing the items", || Sketch::new(loaded.grammar(), &tables, &focus));
    tables.warn_of_conflicts(loaded.grammar());
    if sketch.edges.len() > MANY_EDGES {
        let note = format!("Graphviz will be slow to draw these {} edges", sketch.edges.len());
        let help = "`--state N` draws one state and its neighbours, and `lrgen report` links all the states";
        shell::say(&loaded.sources, &Diagnostic::new(Severity::Note, note).help(help));
    }
    dot::write(&mut out, &sketch)?;
    out.finish()
}
