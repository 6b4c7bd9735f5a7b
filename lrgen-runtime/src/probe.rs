//! Tries tokens on the states alone, without changing the stack or running an action.
//!
//! Default reductions and merged states let a parser reduce on a token that cannot come, but never
//! shift it. Following the reductions up to the shift therefore tells exactly what may come next.

use alloc::vec::Vec;

use crate::stack::Slot;
use crate::tables::{Move, Tables};

/// A stack that shares its lower part with the real one.
#[derive(Clone, Debug)]
pub struct Probe<'a> {
    pub shared: &'a [Slot],
    /// The states below the symbols that were pushed since.
    pub own: Vec<usize>,
    pub state: usize,
}

impl<'a> Probe<'a> {
    pub fn new(slots: &'a [Slot], state: usize) -> Self {
        Self { shared: slots, own: Vec::new(), state }
    }

    /// Makes the reductions that `token` causes, and gives the move that follows them.
    pub fn reduce_for(&mut self, tables: &dyn Tables, token: usize) -> Move {
        let shape = tables.shape();
        // With one lookahead, more pushes than states means a repeat, and so a loop without end.
        let endless = self.own.len() + shape.states;
        loop {
            match shape.decode(tables.action(self.state, token)) {
                Move::Reduce(_) if self.own.len() > endless => return Move::Error,
                Move::Reduce(alternative) => self.reduce(tables, alternative),
                other => return other,
            }
        }
    }

    /// Reduces `alternative`, and any that follow from it whatever the lookahead.
    fn reduce(&mut self, tables: &dyn Tables, mut alternative: usize) {
        let shape = tables.shape();
        loop {
            let (length, rule) = tables.alternative(alternative);
            match length.checked_sub(1) {
                None => self.own.push(self.state),
                Some(popped) => {
                    let own = popped.min(self.own.len());
                    self.own.truncate(self.own.len() - own);
                    self.shared = &self.shared[..self.shared.len() - (popped - own)];
                }
            }
            let below = self.own.last().copied().unwrap_or_else(|| self.shared[self.shared.len() - 1].below);
            match shape.decode(tables.goto(below, rule)) {
                Move::Enter(state) => return self.state = state,
                Move::EnterAndReduce(next) => alternative = next,
                _ => crate::actions::mismatch(),
            }
        }
    }

    /// Whether `token` can come next.
    pub fn accepts(&self, tables: &dyn Tables, token: usize) -> bool {
        self.clone().reduce_for(tables, token) != Move::Error
    }

    /// The token that a soft keyword is here. Any other token is itself.
    pub fn resolve(&self, tables: &dyn Tables, token: usize) -> usize {
        tables.fallback(token).filter(|_| !self.accepts(tables, token)).unwrap_or(token)
    }

    /// The tokens that can come next, with the end of input last. A soft keyword is listed only
    /// where it can come as itself.
    pub fn expected(&self, tables: &dyn Tables) -> Vec<usize> {
        let tokens = (1..tables.shape().tokens).chain([crate::tables::END]);
        tokens
            .filter(|&token| Some(token) != tables.names().error_token && self.accepts(tables, token))
            .collect()
    }
}
