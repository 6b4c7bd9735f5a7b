//! An LR parser generator for `build.rs`.

mod automaton;
mod base;
mod conflicts;
mod explain;
mod grammar;
#[cfg(feature = "logos")]
mod patterns;
mod source;
mod syntax;

pub use base::Method;

/// The stages, for `lrgen-cli` and this project's tests. Any release may change them.
#[doc(hidden)]
pub mod __stages {
    macro_rules! expose {
        ($($stage:ident)*) => { $(pub mod $stage { pub use crate::$stage::*; })* };
    }
    expose!(base source syntax grammar automaton conflicts explain);
    #[cfg(feature = "logos")]
    expose!(patterns);
}
