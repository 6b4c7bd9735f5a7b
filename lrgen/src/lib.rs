//! An LR parser generator for `build.rs`.
//!
//! ```no_run
//! // build.rs
//! fn main() -> lrgen::Result<()> {
//!     lrgen::process("src/calc.lr")
//! }
//! ```
//!
//! The program then declares the parser's module with `lrgen_runtime::include_parser!(calc);` and
//! calls its `parse_*` functions. The default feature `logos` serves the built-in lexer.

mod automaton;
mod base;
mod cargo;
mod conflicts;
mod emit;
mod explain;
#[warn(missing_docs)]
mod generator;
mod grammar;
mod output;
#[cfg(feature = "logos")]
mod patterns;
mod pipeline;
mod source;
mod syntax;
mod tables;

pub use base::Method;
pub use generator::{Error, Generator, Result};

/// Generates the parser for `NAME.lr` into `$OUT_DIR/NAME.rs`.
///
/// It tells Cargo to run the build script again when the grammar or one of its imports changes,
/// and passes warnings on to it.
pub fn process(grammar: impl AsRef<std::path::Path>) -> Result<()> {
    Generator::new().process(grammar)
}

/// The stages, for `lrgen-cli` and this project's tests. Any release may change them.
#[doc(hidden)]
pub mod __stages {
    macro_rules! expose {
        ($($stage:ident)*) => { $(pub mod $stage { pub use crate::$stage::*; })* };
    }
    expose!(base source syntax grammar automaton conflicts explain tables emit pipeline output);
    #[cfg(feature = "logos")]
    expose!(patterns);
}
