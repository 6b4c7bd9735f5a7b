//! The sentential forms from the start rule to the input.

use std::io;

use lrgen::__stages::grammar::{AltId, Grammar, Symbol};
use serde_json::{Value, json};

use crate::grid::{Align, Cell, Grid, Group, Markup};
use crate::parse::tree::Tree;
use crate::shell::Output;
use crate::spelling::Bare;

/// In all the forms together, whose size is quadratic in the input.
const MAX_SYMBOLS: usize = 2_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Order {
    Leftmost,
    Rightmost,
}

/// Each form with the alternative that gave it. The first, the start rule, has none.
pub struct Derivation(Vec<(Vec<Symbol>, Option<AltId>)>);

impl Derivation {
    /// From the reductions of an accepted input. The error is a whole sentence.
    pub fn new(grammar: &Grammar, reductions: &[AltId], order: Order) -> Result<Self, String> {
        let tree = Tree::new(grammar, reductions);
        let alternatives: Vec<AltId> = match order {
            Order::Leftmost => tree.leftmost().collect(),
            Order::Rightmost => reductions.iter().rev().copied().collect(),
        };
        let mut form = vec![tree.nodes[0].symbol(grammar)];
        let (mut forms, mut symbols) = (vec![(form.clone(), None)], 0);
        for alternative in alternatives {
            let mut rules = (0..form.len()).filter(|&at| matches!(form[at], Symbol::Rule(_)));
            let at = if order == Order::Leftmost { rules.next() } else { rules.next_back() };
            let at = at.expect("a form has a rule until the last step");
            form.splice(at..=at, grammar.alternatives[alternative].symbols.iter().copied());
            symbols += form.len();
            if symbols > MAX_SYMBOLS {
                return Err(format!(
                    "the derivation has more than {MAX_SYMBOLS} symbols; `--tree` shows the same"
                ));
            }
            forms.push((form.clone(), Some(alternative)));
        }
        Ok(Self(forms))
    }

    pub fn write(&self, out: &mut Output, markup: Markup, bare: &Bare) -> io::Result<()> {
        let rows = self.0.iter().map(|(form, alternative)| {
            let arrow = match (markup, alternative) {
                (Markup::Csv, _) => "",
                (_, Some(_)) => "⇒ ",
                (_, None) => "  ",
            };
            let rule =
                alternative.map(|it| format!("({}) {}", it.0, bare.alternative(it))).unwrap_or_default();
            vec![Cell::new(format!("{arrow}{}", bare.symbols(form))), Cell::new(rule)]
        });
        Grid::new(["Sentential form", "Rule"].map(|heading| Group::single(heading, Align::Left)), rows)
            .write(out, markup)
    }

    pub fn json(&self, grammar: &Grammar) -> Value {
        let step = |(form, alternative): &(Vec<Symbol>, Option<AltId>)| {
            let form: Vec<&str> = form.iter().map(|&symbol| grammar.name(symbol)).collect();
            json!({"form": form, "rule": alternative.map(|it| it.0)})
        };
        self.0.iter().map(step).collect()
    }
}
