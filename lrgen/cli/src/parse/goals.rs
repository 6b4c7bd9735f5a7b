//! The stack of a top-down parser: what the rest of the input has to match.

use lrgen::__stages::grammar::{AltId, Grammar, Symbol};

#[derive(Clone, Copy)]
pub enum Goal {
    Symbol(Symbol),
    /// Lies under an alternative's symbols. Reaching it is what an LR parser calls reducing.
    Finish(AltId),
}

impl Goal {
    pub fn symbol(self) -> Option<Symbol> {
        match self {
            Self::Symbol(symbol) => Some(symbol),
            Self::Finish(_) => None,
        }
    }

    /// What replaces a rule, from the bottom up.
    pub fn of(grammar: &Grammar, alternative: AltId) -> impl Iterator<Item = Self> {
        let symbols = grammar.alternatives[alternative].symbols.iter().rev();
        std::iter::once(Self::Finish(alternative)).chain(symbols.map(|&symbol| Self::Symbol(symbol)))
    }
}

/// One of the [`Stacks`]. Changing a stack makes a new one, so going back costs nothing.
#[derive(Clone, Copy, Default)]
pub struct Stack(Option<u32>);

/// Stacks that share their tails.
#[derive(Default)]
pub struct Stacks {
    cells: Vec<(Goal, Stack)>,
}

impl Stacks {
    pub fn push(&mut self, mut stack: Stack, goals: impl IntoIterator<Item = Goal>) -> Stack {
        for goal in goals {
            self.cells.push((goal, stack));
            stack = Stack(Some(self.cells.len() as u32 - 1));
        }
        stack
    }

    pub fn pop(&self, stack: Stack) -> Option<(Goal, Stack)> {
        stack.0.map(|top| self.cells[top as usize])
    }

    /// From the top down.
    pub fn goals(&self, stack: Stack) -> impl Iterator<Item = Goal> {
        std::iter::successors(self.pop(stack), |&(_, rest)| self.pop(rest)).map(|(goal, _)| goal)
    }

    pub fn size(&self) -> usize {
        self.cells.len()
    }

    /// Forgets the stacks made since the size was `size`.
    pub fn shrink(&mut self, size: usize) {
        self.cells.truncate(size);
    }
}
