//! Parse trees that show where a conflict is.

use crate::grammar::{AltId, Symbol};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tree {
    /// A token, or a rule whose own tree does not matter.
    Leaf(Symbol),
    /// Where the parser has to choose.
    Dot,
    /// The children are the alternative's symbols, perhaps with the dot among them.
    Node(AltId, Vec<Tree>),
}

impl Tree {
    pub(super) fn leaves_of(symbols: &[Symbol]) -> Vec<Tree> {
        symbols.iter().map(|&symbol| Self::Leaf(symbol)).collect()
    }

    pub(super) fn children(&self) -> &[Tree] {
        match self {
            Self::Node(_, children) => children,
            Self::Leaf(_) | Self::Dot => &[],
        }
    }

    pub(super) fn alternative(&self) -> Option<AltId> {
        match self {
            Self::Node(alternative, _) => Some(*alternative),
            Self::Leaf(_) | Self::Dot => None,
        }
    }

    /// This tree and all within it, parents first, each with its parent's alternative.
    pub(super) fn walk(&self) -> Vec<(&Tree, Option<AltId>)> {
        let (mut found, mut pending) = (Vec::new(), vec![(self, None)]);
        while let Some((tree, parent)) = pending.pop() {
            found.push((tree, parent));
            pending.extend(tree.children().iter().rev().map(|child| (child, tree.alternative())));
        }
        found
    }

    pub(super) fn alternatives(&self) -> Vec<AltId> {
        self.walk().iter().filter_map(|(tree, _)| tree.alternative()).collect()
    }

    /// The leaves before the dot, and those after it.
    pub(super) fn sides(&self) -> [Vec<Symbol>; 2] {
        let (mut sides, mut side) = ([Vec::new(), Vec::new()], 0);
        for (tree, _) in self.walk() {
            match tree {
                Self::Leaf(symbol) => sides[side].push(*symbol),
                Self::Dot => side = 1,
                Self::Node(..) => {}
            }
        }
        sides
    }

    /// The alternative that has the first token after the dot.
    pub(super) fn owner_of_lookahead(&self) -> Option<AltId> {
        let mut after_dot = self.walk().into_iter().skip_while(|(tree, _)| !matches!(tree, Self::Dot));
        after_dot.find(|(tree, _)| matches!(tree, Self::Leaf(Symbol::Token(_))))?.1
    }

    /// Replaces the first leaf after the dot, if there is one.
    pub(super) fn replace_lookahead(&mut self, replacement: &Tree) {
        let (mut pending, mut after_dot) = (vec![self], false);
        while let Some(tree) = pending.pop() {
            match tree {
                Self::Leaf(_) if after_dot => return tree.clone_from(replacement),
                Self::Leaf(_) => {}
                Self::Dot => after_dot = true,
                Self::Node(_, children) => pending.extend(children.iter_mut().rev()),
            }
        }
    }

    /// The smallest part that has the dot and the symbols on either side of it.
    pub(super) fn around_dot(&self) -> &Tree {
        let starts_with_dot = |tree: &Tree| tree.sides()[0].is_empty();
        let (mut tree, at_start) = (self, starts_with_dot(self));
        let suffices =
            |child: &&Tree| child.owner_of_lookahead().is_some() && starts_with_dot(child) == at_start;
        while let Some(child) = tree.children().iter().find(suffices) {
            tree = child;
        }
        tree
    }
}

/// The smallest parts of two trees of one sentence that hold all their differences.
pub fn differing_parts([mut a, mut b]: [&Tree; 2]) -> [&Tree; 2] {
    while a.alternative() == b.alternative() && a.children().len() == b.children().len() {
        let mut differing = a.children().iter().zip(b.children()).filter(|(a, b)| a != b);
        match (differing.next(), differing.next()) {
            (Some(pair @ (Tree::Node(..), Tree::Node(..))), None) => (a, b) = pair,
            _ => break,
        }
    }
    [a, b]
}
