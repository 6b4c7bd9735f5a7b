//! The views that the user asked for, put together for one input.

use std::io::{self, Write};

use lrgen::__stages::base::count;
use serde_json::{Value, json};

use super::{Derivation, View};
use crate::grid::Markup;
use crate::parse::trace::{self, Step};
use crate::parse::tree::Tree;
use crate::parse::{Parse, Verdict};
use crate::shell::{Output, style};

/// A part is missing if it was not asked for, or if a rejected input has none.
pub struct Page<'a> {
    pub view: View<'a>,
    pub parse: &'a Parse,
    pub steps: Option<Vec<Step>>,
    pub derivation: Option<Derivation>,
    pub tree: Option<Tree>,
    pub forest: Option<Forest>,
}

/// The different trees of one input.
pub struct Forest {
    pub trees: Vec<Tree>,
    /// The one that the parser builds, if it is among them.
    pub built: Option<usize>,
    /// Whether the limit left some out.
    pub has_more: bool,
}

impl Page<'_> {
    pub fn write(&self, out: &mut Output, markup: Markup) -> io::Result<()> {
        let mut parts = 0;
        let mut start_part = |out: &mut Output| {
            parts += 1;
            if parts > 1 { writeln!(out) } else { Ok(()) }
        };
        if let Some(steps) = &self.steps {
            start_part(out)?;
            self.view.write_trace(out, markup, steps)?;
            markup.paragraph(out, &self.rules_used(steps))?;
        }
        if let Some(derivation) = &self.derivation {
            start_part(out)?;
            derivation.write(out, markup, self.view.bare)?;
        }
        if let Some(tree) = &self.tree {
            start_part(out)?;
            self.view.write_tree(out, tree)?;
        }
        for (heading, tree) in self.forest.iter().flat_map(Forest::with_headings) {
            start_part(out)?;
            writeln!(out, "{}", out.paint(style::HEADING, heading))?;
            self.view.write_tree(out, tree)?;
        }
        if parts == 0 && markup == Markup::Text {
            let (style, word) = match self.parse.verdict() {
                Verdict::Accepted => (style::GOOD, "accepted"),
                Verdict::Rejected => (style::BAD, "rejected"),
                Verdict::Undecided => (style::BAD, "undecided"),
            };
            writeln!(out, "{}", out.paint(style, word))?;
        }
        Ok(())
    }

    /// In the order in which the trace applies them, less any guesses that it took back.
    fn rules_used(&self, steps: &[Step]) -> String {
        let numbers: Vec<String> = trace::rules_used(steps).iter().map(|it| it.0.to_string()).collect();
        let left_out = self.parse.trace.left_out();
        if left_out > 0 {
            return format!("The trace leaves out {}.", count(left_out, "further step"));
        }
        format!("Rules used: {}", if numbers.is_empty() { "none".into() } else { numbers.join(", ") })
    }

    pub fn write_dot(&self, out: &mut Output) -> io::Result<()> {
        let trees = self.forest.as_ref().map_or(self.tree.as_slice(), |forest| &forest.trees);
        if trees.is_empty() { Ok(()) } else { self.view.write_dot(out, trees) }
    }

    /// One line. Trees are written last and piece by piece, since they can be deep.
    pub fn write_json(&self, out: &mut Output) -> io::Result<()> {
        let accepted = match self.parse.verdict() {
            Verdict::Accepted => Some(true),
            Verdict::Rejected => Some(false),
            Verdict::Undecided => None,
        };
        let reductions: Vec<u32> = self.parse.reductions.iter().map(|it| it.0).collect();
        let errors: Value = self.parse.errors.iter().map(|error| self.view.error_json(error)).collect();
        write!(out, r#"{{"accepted":{},"reductions":"#, json!(accepted))?;
        serde_json::to_writer(&mut *out, &reductions)?;
        write!(out, r#","errors":{errors}"#)?;
        if let Some(steps) = &self.steps {
            write!(out, r#","more_moves":{}"#, self.parse.trace.left_out() > 0)?;
            write!(out, r#","trace":{}"#, self.view.trace_json(steps))?;
        }
        if let Some(derivation) = &self.derivation {
            write!(out, r#","derivation":{}"#, derivation.json(self.view.bare.grammar))?;
        }
        if let Some(tree) = &self.tree {
            write!(out, r#","tree":"#)?;
            self.view.write_tree_json(out, tree)?;
        }
        if let Some(forest) = &self.forest {
            write!(out, r#","more_trees":{},"trees":["#, forest.has_more)?;
            for (index, tree) in forest.trees.iter().enumerate() {
                write!(out, "{}", if index == 0 { "" } else { "," })?;
                self.view.write_tree_json(out, tree)?;
            }
            write!(out, "]")?;
        }
        writeln!(out, "}}")
    }
}

impl Forest {
    fn with_headings(&self) -> impl Iterator<Item = (String, &Tree)> {
        let total = format!("{}{}", if self.has_more { "more than " } else { "" }, self.trees.len());
        let is_ambiguous = self.has_more || self.trees.len() > 1;
        self.trees.iter().enumerate().map(move |(index, tree)| {
            let mark =
                if is_ambiguous && self.built == Some(index) { ", which the parser builds" } else { "" };
            (format!("Tree {} of {total}{mark}", index + 1), tree)
        })
    }
}
