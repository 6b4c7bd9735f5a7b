//! Syntax tree to checked plain BNF.

mod bnf;
mod lexicon;
mod sets;

pub use bnf::*;
pub use lexicon::*;
pub use sets::Sets;
