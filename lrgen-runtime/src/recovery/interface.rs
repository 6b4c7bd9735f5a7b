//! What a generated module gives recovery. Only `recover_*` refers to any of it, so the linker drops
//! it from a program that calls none.

use crate::Span;
use crate::actions::Actions;
use crate::tables::Set;

#[derive(Debug)]
pub struct Recovery {
    /// Whether automatic repair is tried.
    pub repair: bool,
    /// The tokens that may be inserted, the likeliest first.
    pub insertable: &'static [u32],
    /// For each token and then each rule, the number of its stack of values, or 0 if it has no value.
    pub stacks: &'static [u32],
    /// One for each `%on_error`.
    pub remedies: &'static [Remedy],
    pub stand_ins: &'static [StandIn],
    /// Sorted by state.
    pub anchors: &'static [Anchor],
    /// For each state, the fewest symbols before the dot of its items. Empty without stand-ins.
    pub dots: &'static [u32],
    pub substitutes: &'static [Substitute],
}

#[derive(Clone, Copy, Debug)]
pub enum Remedy {
    None,
    Insert(&'static [u32]),
    Delete,
}

/// A rule with `%recover`.
#[derive(Debug)]
pub struct StandIn {
    pub rule: u32,
    pub first: Set,
    /// The literals that it can end with.
    pub terminators: Set,
}

/// A state, and the index of a [`StandIn`] that can come in it. If the third number is not 0, the
/// state ends a list of them, and that token has to come between.
pub type Anchor = [u32; 3];

/// An alternative of `error` and tokens that can be inserted. It gives its rule a value where a
/// failed action left none.
#[derive(Debug)]
pub struct Substitute {
    pub alternative: u32,
    pub tokens: &'static [u32],
}

/// Implemented by the generated struct of value stacks.
pub trait Recover<Params>: Actions<Params> {
    /// Pushes the value of a token that is not in the input, or the `%recover` value of a rule.
    /// `symbol` counts the tokens and then the rules.
    fn make_up(&mut self, symbol: usize, span: Span, params: &mut Params) -> Result<(), Self::Error>;

    /// Drops all but the first `length` values of a stack.
    fn truncate(&mut self, stack: usize, length: usize);
}

impl Recovery {
    pub(super) fn anchors_of(&self, state: usize) -> &'static [Anchor] {
        let from = &self.anchors[self.anchors.partition_point(|anchor| (anchor[0] as usize) < state)..];
        &from[..from.partition_point(|anchor| anchor[0] as usize == state)]
    }
}
