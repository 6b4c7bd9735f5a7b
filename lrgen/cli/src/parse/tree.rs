//! Parse trees in one flat vector, so that nothing recurses on their depth.

use std::ops::Range;

use lrgen::__stages::grammar::{AltId, Grammar, Symbol, TokenId};

#[derive(Clone, Debug)]
pub struct Tree {
    /// The root is the first.
    pub nodes: Vec<Node>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    Rule {
        alternative: AltId,
        children: Range<usize>,
    },
    /// `word` is an index into the input's words.
    Token {
        token: TokenId,
        word: usize,
    },
    /// What recovery put in place of these words, or inserted if there are none.
    MadeUp {
        symbol: Symbol,
        words: Range<usize>,
    },
}

/// One visit of a walk from left to right.
#[derive(Clone, Copy, Debug)]
pub struct Visit {
    pub node: usize,
    /// The root has none.
    pub parent: Option<usize>,
    pub depth: usize,
    pub is_last_child: bool,
}

impl Node {
    pub fn children(&self) -> Range<usize> {
        match self {
            Self::Rule { children, .. } => children.clone(),
            Self::Token { .. } | Self::MadeUp { .. } => 0..0,
        }
    }

    pub fn symbol(&self, grammar: &Grammar) -> Symbol {
        match *self {
            Self::Rule { alternative, .. } => Symbol::Rule(grammar.alternatives[alternative].rule),
            Self::Token { token, .. } => Symbol::Token(token),
            Self::MadeUp { symbol, .. } => symbol,
        }
    }
}

impl Tree {
    /// The tree of an accepted input. Its reductions, read backwards, are a rightmost derivation.
    pub fn new(grammar: &Grammar, reductions: &[AltId]) -> Self {
        const UNFILLED: Node = Node::Token { token: TokenId::END, word: 0 };
        let symbols = |alternative: AltId| &grammar.alternatives[alternative].symbols;
        let all_symbols = reductions.iter().flat_map(|&alternative| symbols(alternative));
        let mut word = all_symbols.filter(|symbol| matches!(symbol, Symbol::Token(_))).count();
        let (mut nodes, mut unfilled) = (vec![UNFILLED], vec![(0, None)]);
        let mut rightmost = reductions.iter().rev();
        while let Some((node, symbol)) = unfilled.pop() {
            if let Some(Symbol::Token(token)) = symbol {
                word -= 1;
                nodes[node] = Node::Token { token, word };
                continue;
            }
            let &alternative = rightmost.next().expect("an accepted input has a reduction for each rule");
            let children = nodes.len()..nodes.len() + symbols(alternative).len();
            nodes.resize(children.end, UNFILLED);
            unfilled.extend(children.clone().zip(symbols(alternative).iter().copied().map(Some)));
            nodes[node] = Node::Rule { alternative, children };
        }
        Self { nodes }
    }

    /// Each node before its children.
    pub fn walk(&self) -> impl Iterator<Item = Visit> {
        let mut pending = vec![Visit { node: 0, parent: None, depth: 0, is_last_child: true }];
        std::iter::from_fn(move || {
            let visit = pending.pop()?;
            let (children, parent, depth) =
                (self.nodes[visit.node].children(), Some(visit.node), visit.depth + 1);
            let child = |node| Visit { node, parent, depth, is_last_child: node + 1 == children.end };
            pending.extend(children.clone().rev().map(child));
            Some(visit)
        })
    }

    /// The alternatives in the order of the leftmost derivation.
    pub fn leftmost(&self) -> impl Iterator<Item = AltId> {
        self.walk().filter_map(|visit| match self.nodes[visit.node] {
            Node::Rule { alternative, .. } => Some(alternative),
            Node::Token { .. } | Node::MadeUp { .. } => None,
        })
    }
}
