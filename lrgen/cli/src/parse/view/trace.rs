//! A trace as the textbook's table, and as JSON.

use std::io;

use anstyle::Style;
use lrgen::__stages::grammar::Symbol;
use serde_json::{Value, json};

use super::View;
use crate::grid::{Align, Cell, Grid, Group, Markup};
use crate::parse::trace::{Move, Step};
use crate::shell::{Output, style};

/// A row shows this much of the input, which keeps a trace linear in size.
const MAX_WORDS_SHOWN: usize = 40;
const GAP: &str = "…";

impl View<'_> {
    pub fn write_trace(&self, out: &mut Output, markup: Markup, steps: &[Step]) -> io::Result<()> {
        let bottom_up = steps.iter().any(|step| !step.states.is_empty());
        let stack = if bottom_up {
            [("Stack", Align::Left), ("Symbols", Align::Left)]
        } else {
            [("Matched", Align::Left), ("Stack", Align::Right)]
        };
        let columns =
            [("Step", Align::Right), stack[0], stack[1], ("Input", Align::Right), ("Action", Align::Left)];
        let rows = steps.iter().enumerate().map(|(index, step)| {
            let [first, second] =
                if bottom_up { self.bottom_up_cells(step) } else { self.top_down_cells(step) };
            let action = Cell::styled(move_style(step.next), self.action(step));
            vec![
                Cell::new(index + 1),
                Cell::new(first),
                Cell::new(second),
                Cell::new(self.remaining(step.at)),
                action,
            ]
        });
        Grid::new(columns.map(|(heading, align)| Group::single(heading, align)), rows).write(out, markup)
    }

    pub fn trace_json(&self, steps: &[Step]) -> Value {
        let row = |step: &Step| {
            let symbols: Vec<&str> =
                step.symbols.iter().map(|&symbol| self.bare.grammar.name(symbol)).collect();
            let states: Vec<u32> = step.states.iter().map(|state| state.0).collect();
            json!({
                "states": states,
                "symbols": symbols,
                "more_symbols": step.cut,
                "token": step.at,
                "action": self.action(step),
            })
        };
        steps.iter().map(row).collect()
    }

    fn action(&self, step: &Step) -> String {
        let action = step.next.describe(self.bare);
        match step.next {
            Move::Shift { token, .. } | Move::Match(token) if self.input.token(step.at) != Ok(token) => {
                format!("{action} ({} read as {})", self.word(step.at), self.bare.token(token))
            }
            _ => action,
        }
    }

    fn bottom_up_cells(&self, step: &Step) -> [String; 2] {
        let gap = || step.cut.then(|| GAP.to_owned()).into_iter();
        let states = step.states.iter().map(|state| state.0.to_string());
        [spaced(gap().chain(states)), spaced(gap().chain(self.names(&step.symbols)))]
    }

    /// The stack has its top on the left, so it lines up with the input that it has to match.
    fn top_down_cells(&self, step: &Step) -> [String; 2] {
        let first = step.at.saturating_sub(MAX_WORDS_SHOWN);
        let matched =
            (first > 0).then(|| GAP.to_owned()).into_iter().chain((first..step.at).map(|at| self.word(at)));
        let bottom = if step.cut { GAP } else { "$" };
        [spaced(matched), spaced(self.names(&step.symbols).rev().chain([bottom.to_owned()]))]
    }

    fn names(&self, symbols: &[Symbol]) -> impl DoubleEndedIterator<Item = String> {
        symbols.iter().map(|&symbol| self.bare.symbol(symbol).to_owned())
    }

    fn remaining(&self, from: usize) -> String {
        let end = self.input.words.len().min(from + MAX_WORDS_SHOWN);
        let last = if end < self.input.words.len() { GAP } else { "$" };
        spaced((from..end).map(|at| self.word(at)).chain([last.to_owned()]))
    }
}

fn spaced(words: impl Iterator<Item = String>) -> String {
    words.collect::<Vec<_>>().join(" ")
}

fn move_style(next: Move) -> Style {
    match next {
        Move::Shift { .. } | Move::Match(_) => style::SHIFT,
        Move::Reduce { .. } | Move::Predict(_) | Move::Guess(_) => style::REDUCE,
        Move::Accept => style::GOOD,
        Move::Retreat { .. } | Move::Error | Move::MakeUp { .. } | Move::Skip | Move::Pop => style::BAD,
    }
}
