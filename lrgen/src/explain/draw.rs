//! Draws a tree as its leaves on one line, over a bracket for each rule.
//!
//! ```text
//! E "+" E • "*" E
//! │     └───E───┘
//! └──────E──────┘
//! ```

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::Tree;
use crate::grammar::Grammar;

/// In a longer run of leaves, the middle is left out.
const MAX_RUN: usize = 7;
/// In a longer chain of rules with one child each, the middle is left out.
const MAX_CHAIN: usize = 3;
const MAX_WIDTH: usize = 96;
const MAX_LINES: usize = 30;

/// What a terminal shows in one column. It is empty in the second half of a wide character.
type Column = String;

struct Bracket {
    start: usize,
    end: usize,
    row: usize,
    label: String,
}

struct Drawing<'a> {
    grammar: &'a Grammar,
    leaves: Vec<Column>,
    brackets: Vec<Bracket>,
}

/// The lines of each tree. If either would be too wide, both become outlines.
pub fn draw(grammar: &Grammar, trees: &[Tree; 2]) -> [Vec<String>; 2] {
    let drawings = trees.each_ref().map(|tree| brackets(grammar, tree));
    let fits = drawings.iter().flatten().all(|line| line.width() <= MAX_WIDTH);
    if fits { drawings } else { trees.each_ref().map(|tree| outline(grammar, tree)) }
}

/// One line for each rule, indented under the rule that uses it.
fn outline(grammar: &Grammar, tree: &Tree) -> Vec<String> {
    let (mut lines, mut pending) = (Vec::new(), vec![(tree, 0)]);
    while let Some((tree, depth)) = pending.pop() {
        if lines.len() == MAX_LINES {
            lines.push("…".to_owned());
            break;
        }
        let (label, children) = chain(grammar, tree);
        let mut words: Vec<&str> = children.iter().map(|child| name(grammar, child)).collect();
        if is_empty(children) {
            words.insert(0, "ε");
        }
        let lead = if depth == 0 { String::new() } else { "  ".repeat(depth - 1) + "└ " };
        lines.push(format!("{lead}{label} → {}", words.join(" ")));
        // An empty rule away from the dot says nothing that its name does not.
        pending
            .extend(children.iter().rev().filter(|it| !it.children().is_empty()).map(|it| (it, depth + 1)));
    }
    lines
}

fn name<'a>(grammar: &'a Grammar, tree: &Tree) -> &'a str {
    match tree {
        Tree::Leaf(symbol) => grammar.name(*symbol),
        Tree::Dot => "•",
        Tree::Node(alternative, _) => &grammar.rules[grammar.alternatives[*alternative].rule].name,
    }
}

fn is_empty(children: &[Tree]) -> bool {
    children.iter().all(|child| *child == Tree::Dot)
}

/// The names down a chain of rules with one child each, and the children at its end.
fn chain<'a>(grammar: &Grammar, mut tree: &'a Tree) -> (String, &'a [Tree]) {
    let mut names = vec![name(grammar, tree)];
    while let [only @ Tree::Node(..)] = tree.children() {
        names.push(name(grammar, only));
        tree = only;
    }
    if names.len() > MAX_CHAIN {
        names.splice(1..names.len() - 1, ["…"]);
    }
    (names.join(" → "), tree.children())
}

fn brackets(grammar: &Grammar, tree: &Tree) -> Vec<String> {
    let mut drawing = Drawing { grammar, leaves: Vec::new(), brackets: Vec::new() };
    let height = drawing.place(tree);
    let mut rows = vec![vec![Column::from(" "); drawing.leaves.len()]; height + 1];
    // Outer brackets first, so that inner ones cover the sides that they share.
    for Bracket { start, end, row, label } in drawing.brackets.into_iter().rev() {
        for above in &mut rows[1..row] {
            (above[start], above[end - 1]) = ("│".into(), "│".into());
        }
        let spare = end - start - 2 - columns(&label).len();
        let line = format!("└{}{label}{}┘", "─".repeat(spare / 2), "─".repeat(spare - spare / 2));
        rows[row].splice(start..end, columns(&line));
    }
    rows[0] = drawing.leaves;
    rows.iter().map(|row| row.concat().trim_end().to_owned()).collect()
}

fn columns(text: &str) -> Vec<Column> {
    let (mut columns, mut last) = (Vec::<Column>::new(), 0);
    for character in text.chars() {
        match character.width().unwrap_or(0) {
            0 if !columns.is_empty() => columns[last].push(character),
            width => {
                last = columns.len();
                columns.push(character.into());
                columns.resize(last + width.max(1), Column::new());
            }
        }
    }
    columns
}

impl Drawing<'_> {
    /// Appends the leaves of `tree`, and returns the row of its bracket.
    fn place(&mut self, tree: &Tree) -> usize {
        if tree.alternative().is_none() {
            return self.word(name(self.grammar, tree));
        }
        let (label, children) = chain(self.grammar, tree);
        let (start, mut row) = (self.leaves.len(), 0);
        if is_empty(children) {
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
                self.word(" ");
            }
        }
        if !children.is_empty() {
            self.leaves.pop();
        }
        let end = self.leaves.len().max(start + columns(&label).len() + 2);
        self.leaves.resize(end, " ".into());
        self.brackets.push(Bracket { start, end, row: row + 1, label });
        row + 1
    }

    fn word(&mut self, word: &str) -> usize {
        self.leaves.extend(columns(word));
        0
    }
}
