//! Draws a tree as its leaves on one line, over a bracket for each rule.
//!
//! ```text
//! E "+" E • "*" E
//! │     └───E───┘
//! └──────E──────┘
//! ```

use super::Tree;
use crate::grammar::Grammar;

/// In a longer run of leaves, the middle is left out.
const MAX_RUN: usize = 7;
/// In a longer chain of rules with one child each, the middle is left out.
const MAX_CHAIN: usize = 3;

struct Bracket {
    start: usize,
    end: usize,
    row: usize,
    label: String,
}

struct Drawing<'a> {
    grammar: &'a Grammar,
    leaves: Vec<char>,
    brackets: Vec<Bracket>,
}

pub fn draw(grammar: &Grammar, tree: &Tree) -> Vec<String> {
    let mut drawing = Drawing { grammar, leaves: Vec::new(), brackets: Vec::new() };
    let height = drawing.place(tree);
    let mut rows = vec![vec![' '; drawing.leaves.len()]; height + 1];
    // Outer brackets first, so that inner ones cover the sides that they share.
    for Bracket { start, end, row, label } in drawing.brackets.into_iter().rev() {
        for above in &mut rows[1..row] {
            (above[start], above[end - 1]) = ('│', '│');
        }
        let line = format!("└{label:─^0$}┘", end - start - 2);
        rows[row].splice(start..end, line.chars());
    }
    rows[0] = drawing.leaves;
    rows.iter().map(|row| String::from_iter(row).trim_end().to_owned()).collect()
}

impl Drawing<'_> {
    /// Appends the leaves of `tree`, and returns the row of its bracket.
    fn place(&mut self, mut tree: &Tree) -> usize {
        let grammar = self.grammar;
        let mut chain = Vec::new();
        let children = loop {
            match tree {
                Tree::Leaf(symbol) => return self.word(grammar.name(*symbol)),
                Tree::Dot => return self.word("•"),
                Tree::Node(alternative, children) => {
                    chain.push(grammar.rules[grammar.alternatives[*alternative].rule].name.as_str());
                    match &children[..] {
                        [only @ Tree::Node(..)] => tree = only,
                        _ => break children,
                    }
                }
            }
        };
        if chain.len() > MAX_CHAIN {
            chain.splice(1..chain.len() - 1, ["…"]);
        }
        let (start, mut row) = (self.leaves.len(), 0);
        if children.iter().all(|child| *child == Tree::Dot) {
            self.word(if children.is_empty() { "ε" } else { "ε " });
        }
        let is_leaf = |tree: &Tree| matches!(tree, Tree::Leaf(_));
        for run in children.chunk_by(|a, b| is_leaf(a) && is_leaf(b)) {
            for (at, child) in run.iter().enumerate() {
                let hidden = run.len() > MAX_RUN && (2..run.len() - 2).contains(&at);
                if hidden && at > 2 {
                    continue;
                }
                row = row.max(if hidden { self.word("…") } else { self.place(child) });
                self.leaves.push(' ');
            }
        }
        if !children.is_empty() {
            self.leaves.pop();
        }
        let label = chain.join(" → ");
        let end = self.leaves.len().max(start + label.chars().count() + 2);
        self.leaves.resize(end, ' ');
        self.brackets.push(Bracket { start, end, row: row + 1, label });
        row + 1
    }

    fn word(&mut self, word: &str) -> usize {
        self.leaves.extend(word.chars());
        0
    }
}
