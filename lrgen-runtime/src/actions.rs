//! How the runtime calls a grammar's actions, and where their values wait.

use alloc::vec::Vec;

use crate::Span;
use crate::stack::Handle;

pub type Shifted<E> = Result<(), E>;

/// The alternative's number of symbols and the code of its goto, or an action's error with its span.
///
/// Each reduction finds its own goto, because there the length and the rule are constants.
pub type Reduced<E> = Result<(usize, usize), (E, Span)>;

/// Implemented by the generated struct of value stacks. `Params` is a tuple of the `%param`s.
pub trait Actions<Params> {
    /// The token's text, or the user's own token.
    type Token;
    type Error;

    /// Pushes the token's value, if it has one.
    fn shift(
        &mut self,
        kind: usize,
        token: Self::Token,
        span: Span,
        params: &mut Params,
    ) -> Shifted<Self::Error>;

    /// Replaces the values of the alternative's symbols by its own. A failure may leave some of them.
    fn reduce(&mut self, alternative: usize, handle: Handle<'_>, params: &mut Params)
    -> Reduced<Self::Error>;

    /// Whether [`Self::reduce_with`] knows the alternative.
    #[inline(always)]
    fn takes_token(&self, _alternative: usize) -> bool {
        false
    }

    /// Does what shifting the alternative's last token and then reducing would, without the token's
    /// value passing through a stack.
    fn reduce_with(
        &mut self,
        _token: Self::Token,
        _span: Span,
        _alternative: usize,
        _handle: Handle<'_>,
        _params: &mut Params,
    ) -> Reduced<Self::Error> {
        mismatch()
    }
}

/// The values of one type that are on the parser's stack.
///
/// `NUMBER` keeps apart the bounds on two stacks whose types differ only in a lifetime, between
/// which rustc could not choose.
#[derive(Clone, Debug)]
pub struct ValueStack<T, const NUMBER: usize>(Vec<T>);

impl<T, const NUMBER: usize> Default for ValueStack<T, NUMBER> {
    #[inline(always)]
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T, const NUMBER: usize> ValueStack<T, NUMBER> {
    #[inline(always)]
    pub fn push(&mut self, value: T) {
        self.0.push(value);
    }

    #[inline(always)]
    pub fn pop(&mut self) -> T {
        match self.0.pop() {
            Some(value) => value,
            None => mismatch(),
        }
    }

    pub fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    #[inline(always)]
    pub fn top(&mut self) -> &mut T {
        match self.0.last_mut() {
            Some(value) => value,
            None => mismatch(),
        }
    }
}

#[inline(always)]
pub fn append<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

/// A list of one item, with the room that pushing it would make but by a shorter way.
#[inline(always)]
pub fn list_of<T>(item: T) -> Vec<T> {
    append(Vec::with_capacity(4), item)
}

#[cold]
pub fn mismatch() -> ! {
    panic!("this parser's tables and actions do not match; generate it again")
}
