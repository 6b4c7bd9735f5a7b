//! The loop behind `parse_*`. It is inlined into the generated module, where the tables' shape, the
//! lexer and the actions are all known.

use alloc::vec::Vec;

use crate::actions::Actions;
use crate::input::{Payload, Source};
use crate::probe::Probe;
use crate::stack::{Handle, Slot};
use crate::tables::Tables;
use crate::{ParseError, Span};

/// Short inputs never allocate a stack of states.
const INLINE_SLOTS: usize = 16;

/// The stack as it stood when the lookahead was read. An error is explained from there, because the
/// reductions made since may have been wrong.
struct Checkpoint {
    depth: usize,
    state: usize,
    /// Only the reduction of an empty alternative overwrites a slot.
    overwritten: Vec<(usize, Slot)>,
}

/// Parses from state `start`, and leaves the result on top of its stack in `actions`.
#[inline(always)]
pub fn parse<T: Tables, S: Source, A: Actions<P, Token = S::Token>, P>(
    tables: &T,
    start: usize,
    mut source: S,
    actions: &mut A,
    mut params: P,
) -> Result<(), ParseError<A::Error>> {
    let shape = tables.shape();
    let accept = shape.states + shape.alternatives;
    let mut inline = [Slot::default(); INLINE_SLOTS];
    let mut heap: Vec<Slot>;
    let mut slots = &mut inline[..INLINE_SLOTS.min(shape.max_depth)];
    let (mut state, mut depth, mut end) = (start, 0, 0);
    let mut checkpoint = Checkpoint { depth, state, overwritten: Vec::new() };

    // Macros, because closures would keep these variables out of registers.
    macro_rules! push {
        ($start:expr, $when_full:expr) => {
            let slot = loop {
                if depth < slots.len() {
                    break &mut slots[depth];
                }
                let Some(larger) = grow(slots, shape.max_depth) else { $when_full };
                heap = larger;
                slots = &mut heap;
            };
            (slot.below, slot.start) = (state, $start);
            if shape.has_inner_spans {
                slot.previous_end = end;
            }
            depth += 1;
        };
    }
    // Reduces an alternative, then any that follow whatever the lookahead, and enters a state.
    macro_rules! reduce {
        ($first:expr, $may_be_empty:expr, $before_empty:block) => {
            let mut alternative = $first;
            state = loop {
                let (length, code) = match actions.reduce(alternative, Handle { slots, depth, state, end }, &mut params) {
                    Ok(reduced) => reduced,
                    Err((error, span)) => return Err(ParseError::action(error, span)),
                };
                if $may_be_empty && length == 0 $before_empty else {
                    depth -= length - 1;
                }
                if code < shape.states {
                    break code;
                }
                alternative = code - shape.states;
            };
        };
    }

    loop {
        let (mut kind, token, span) = source.read(end);
        if tables.fallback(kind).is_some() {
            kind = Probe::new(&slots[..depth], state).resolve(tables, kind);
        }
        let mut code = tables.action(state, kind);
        if code.wrapping_sub(1) >= accept - 1 {
            (checkpoint.depth, checkpoint.state) = (depth, state);
            if shape.has_empty_alternatives {
                checkpoint.overwritten.clear();
            }
            while code > accept {
                reduce!(code - accept, shape.has_empty_alternatives, {
                    if depth < checkpoint.depth {
                        checkpoint.overwritten.push((depth, slots[depth]));
                    }
                    push!(
                        span.start,
                        return Err(reject(tables, slots, checkpoint, kind, token, span, source))
                    );
                });
                code = tables.action(state, kind);
            }
            if code == accept {
                return Ok(());
            } else if code == 0 {
                return Err(reject(tables, slots, checkpoint, kind, token, span, source));
            }
        }
        let (token, span) = source.recall(token, span);
        push!(span.start, return Err(ParseError::too_deep(shape.max_depth, span)));
        end = span.end;
        if actions.takes_token(code.wrapping_sub(shape.states)) {
            let handle = Handle { slots, depth, state, end };
            let reduced = actions.reduce_with(token, span, code - shape.states, handle, &mut params);
            let (length, goto) = reduced.map_err(|(error, span)| ParseError::action(error, span))?;
            (depth, code) = (depth + 1 - length, goto);
        } else {
            actions.shift(kind, token, span, &mut params).map_err(|error| ParseError::action(error, span))?;
        }
        if code < shape.states {
            state = code;
        } else {
            reduce!(code - shape.states, false, {});
        }
    }
}

#[cold]
fn grow(slots: &[Slot], max_depth: usize) -> Option<Vec<Slot>> {
    (slots.len() < max_depth).then(|| {
        let mut larger = Vec::with_capacity(max_depth.min(slots.len() * 4));
        larger.extend_from_slice(slots);
        larger.resize(max_depth.min(slots.len() * 4), Slot::default());
        larger
    })
}

/// The error for a token that was not shifted: it cannot come, or else the stack is full.
#[inline(always)]
fn reject<S: Source, E>(
    tables: &dyn Tables,
    slots: &mut [Slot],
    checkpoint: Checkpoint,
    kind: usize,
    token: S::Token,
    span: Span,
    mut source: S,
) -> ParseError<E> {
    let (token, span) = source.recall(token, span);
    let probe = checkpoint.restore(slots);
    if probe.accepts(tables, kind) {
        return ParseError::too_deep(tables.shape().max_depth, span);
    }
    ParseError::unexpected(tables, &probe, kind, token.bytes(), span, source.take_complaint())
}

impl Checkpoint {
    #[cold]
    fn restore(self, slots: &mut [Slot]) -> Probe<'_> {
        for &(depth, slot) in self.overwritten.iter().rev() {
            slots[depth] = slot;
        }
        Probe::new(&slots[..self.depth], self.state)
    }
}
