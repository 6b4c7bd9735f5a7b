//! `lrgen classify`

use clap::builder::RangedU64ValueParser;
use serde_json::{Map, Value, json};

use super::options::{GrammarArg, TableFormat};
use crate::classify::{Answer, Class, MAX_LOOKAHEAD, MAX_STEPS, classify};
use crate::grid::{Align, Cell, Grid, Group};
use crate::shell::{Outcome, Output, style, with_progress};

const EXAMPLES: &str = "\
Precedence, %shift and %reduce are ignored.

Examples:
  lrgen classify expr.bnf
  lrgen classify list.bnf --lookahead 3
  lrgen classify calc.lr --format json";

/// Tell which of LL(1), LR(0), SLR, LALR and LR(1) a grammar is, and why not
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArg,
    #[arg(
        long,
        value_name = "K",
        default_value_t = 1,
        value_parser = RangedU64ValueParser::<usize>::new().range(1..=MAX_LOOKAHEAD as u64),
        help = format!("Also decide LL(k) and LR(k) for k up to K, each within {MAX_STEPS} steps"),
    )]
    lookahead: usize,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: TableFormat,
}

pub fn run(args: &Args) -> Outcome {
    let loaded = args.grammar.load_with_cycles()?;
    let classes = with_progress("classifying", || classify(loaded.grammar(), args.lookahead, MAX_STEPS));
    let mut out = Output::stdout();
    match args.format.markup() {
        None => out.json(&to_json(&classes))?,
        Some(markup) => {
            let columns = [
                ("Class", Align::Left),
                ("Holds", Align::Left),
                ("States", Align::Right),
                ("Why not", Align::Left),
            ];
            let groups = columns.map(|(heading, align)| Group::single(heading, align));
            Grid::new(groups, classes.iter().map(row)).write(&mut out, markup)?;
        }
    }
    out.finish()
}

fn row(class: &Class) -> Vec<Cell> {
    let answer = match class.answer {
        Answer::Yes => Cell::styled(style::GOOD, "yes"),
        Answer::No(_) => Cell::styled(style::BAD, "no"),
        Answer::Unknown(_) => Cell::new("unknown"),
    };
    let states = class.states.map(Cell::new).unwrap_or_default();
    vec![Cell::new(&class.name), answer, states, Cell::new(class.answer.reason().unwrap_or_default())]
}

fn to_json(classes: &[Class]) -> Value {
    let each = |value: fn(&Class) -> Option<Value>| -> Map<String, Value> {
        classes.iter().filter_map(|class| Some((class.key.clone(), value(class)?))).collect()
    };
    let mut fields = each(|class| Some(json!(class.answer.holds())));
    fields.insert("states".into(), each(|class| class.states.map(Value::from)).into());
    fields.insert("reasons".into(), each(|class| class.answer.reason().map(Value::from)).into());
    fields.into()
}
