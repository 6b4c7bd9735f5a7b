//! A parse tree as text, DOT and JSON.

use std::io::{self, Write};

use serde_json::json;

use super::View;
use crate::grid::escape;
use crate::parse::tree::{Node, Tree};
use crate::shell::{Output, style};

/// Deeper nodes state their depth, since a long list would need quadratic space to indent.
const MAX_INDENT: usize = 100;

impl View<'_> {
    pub fn write_tree(&self, out: &mut Output, tree: &Tree) -> io::Result<()> {
        // For each ancestor below the root, what its column shows.
        let mut columns: Vec<&str> = Vec::new();
        for visit in tree.walk() {
            let node = &tree.nodes[visit.node];
            let (branch, column) = match (visit.depth, visit.is_last_child) {
                (0, _) => ("", ""),
                (_, true) => ("└─ ", "   "),
                (_, false) => ("├─ ", "│  "),
            };
            columns.truncate(visit.depth);
            let indent = columns[..visit.depth.min(MAX_INDENT)].concat();
            let depth = if visit.depth > MAX_INDENT { format!("[{}] ", visit.depth) } else { String::new() };
            let lines = out.paint(style::FAINT, format!("{indent}{branch}{depth}"));
            let label = match node {
                Node::Token { .. } => out.paint(style::SHIFT, self.label(node, " ")),
                Node::MadeUp { .. } => out.paint(style::BAD, self.label(node, " ")),
                Node::Rule { children, .. } if children.is_empty() => self.label(node, " ") + " → ε",
                Node::Rule { .. } => self.label(node, " "),
            };
            writeln!(out, "{lines}{label}")?;
            columns.push(column);
        }
        Ok(())
    }

    /// Several trees stand side by side in one graph.
    pub fn write_dot(&self, out: &mut Output, trees: &[Tree]) -> io::Result<()> {
        writeln!(
            out,
            "digraph tree {{\n  ordering=out;\n  node [shape=plaintext];\n  edge [arrowhead=none];"
        )?;
        for (index, tree) in trees.iter().enumerate() {
            for visit in tree.walk() {
                let (node, id) = (&tree.nodes[visit.node], format!("t{index}n{}", visit.node));
                let shape = if matches!(node, Node::Token { .. }) { ", shape=box" } else { "" };
                writeln!(out, "  {id} [label=\"{}\"{shape}];", escape::dot(&self.label(node, "\n")))?;
                if let Some(parent) = visit.parent {
                    writeln!(out, "  t{index}n{parent} -> {id};")?;
                }
                if matches!(node, Node::Rule { children, .. } if children.is_empty()) {
                    writeln!(out, "  {id}e [label=\"ε\"];\n  {id} -> {id}e;")?;
                }
            }
        }
        writeln!(out, "}}")
    }

    /// Written piece by piece: a nested `serde_json::Value` is printed and dropped by recursion.
    pub fn write_tree_json(&self, out: &mut Output, tree: &Tree) -> io::Result<()> {
        let mut open = 0;
        let mut is_first_child = true;
        for visit in tree.walk() {
            let node = &tree.nodes[visit.node];
            let comma = if is_first_child && open == visit.depth { "" } else { "," };
            write!(out, "{}{comma}", "]}".repeat(open - visit.depth))?;
            let symbol = json!(self.bare.grammar.name(node.symbol(self.bare.grammar)));
            is_first_child = matches!(node, Node::Rule { .. });
            open = visit.depth + usize::from(is_first_child);
            match *node {
                Node::Rule { alternative, .. } => {
                    write!(out, r#"{{"symbol":{symbol},"rule":{},"children":["#, alternative.0)?
                }
                Node::Token { word, .. } => {
                    let text = json!(self.text.slice(self.input.words[word].range.clone()));
                    write!(out, r#"{{"symbol":{symbol},"text":{text}}}"#)?;
                }
                Node::MadeUp { ref words, .. } => {
                    write!(out, r#"{{"symbol":{symbol},"replaces":[{},{}]}}"#, words.start, words.end)?
                }
            }
        }
        write!(out, "{}", "]}".repeat(open))
    }

    /// A token's text follows its name, unless it says nothing more.
    fn label(&self, node: &Node, separator: &str) -> String {
        let name = self.bare.symbol(node.symbol(self.bare.grammar));
        if let Node::MadeUp { words, .. } = node {
            let words = &self.input.words[words.clone()];
            let Some((first, last)) = words.first().zip(words.last()) else {
                return format!("{name}{separator}(inserted)");
            };
            return format!(
                "{name}{separator}(in place of `{}`)",
                self.text.excerpt(first.range.start..last.range.end)
            );
        }
        let &Node::Token { token, word } = node else { return name.to_owned() };
        let (token, range) = (&self.bare.grammar.tokens[token], self.input.words[word].range.clone());
        let text = self.text.excerpt(range);
        if text == token.name || token.literal.is_some() {
            name.to_owned()
        } else {
            format!("{name}{separator}{text}")
        }
    }
}
