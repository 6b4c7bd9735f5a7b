//! The automaton in Graphviz's language.

use std::io::{self, Write};

use super::sketch::{EdgeKind, Sketch};
use crate::grid::escape;

const PREAMBLE: &str = r#"digraph automaton {
  rankdir=LR;
  node [shape=box, fontname="monospace", fontsize=11];
  edge [fontname="monospace", fontsize=11];"#;

pub fn write(out: &mut impl Write, sketch: &Sketch) -> io::Result<()> {
    writeln!(out, "{PREAMBLE}")?;
    for panel in &sketch.states {
        let closure = panel.closure.iter().map(|line| format!("  {line}"));
        let lines = panel.kernel.iter().cloned().chain(closure).chain(panel.conflict.clone());
        let label: String = lines.map(|line| escape::dot(&line) + r"\l").collect();
        let accepts = if panel.accepts { ", peripheries=2" } else { "" };
        let conflict =
            if panel.conflict.is_some() { ", color=red, style=filled, fillcolor=mistyrose" } else { "" };
        writeln!(out, r#"  {0} [label="State {0}\n{label}"{accepts}{conflict}];"#, panel.state.0)?;
    }
    for edge in &sketch.edges {
        let style = match edge.kind {
            EdgeKind::Shift => "",
            EdgeKind::Goto => ", style=dashed",
            EdgeKind::Dropped => ", style=dotted, color=gray, fontcolor=gray",
        };
        writeln!(
            out,
            r#"  {} -> {} [label="{}"{style}];"#,
            edge.from.0,
            edge.to.0,
            escape::dot(&edge.label)
        )?;
    }
    writeln!(out, "}}")
}
