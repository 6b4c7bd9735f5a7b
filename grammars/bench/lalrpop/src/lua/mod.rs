//! Lua into the tree of `lrgen_grammars::lua`, compiled from the same files.

#[path = "../../../../src/lua/error.rs"]
mod error;
#[path = "../../../../src/lua/numbers.rs"]
pub mod numbers;
#[path = "../../../../src/lua/strings.rs"]
pub mod strings;
mod token;
#[path = "../../../../src/lua/tree.rs"]
mod tree;

pub use error::LuaError;
use token::Token;
pub use tree::*;

parser!(table_driven, lua, table_driven);
parser!(recursive_ascent, lua, recursive_ascent);

pub fn tables(input: &str) -> Option<Block<'_>> {
    table_driven::ChunkParser::new().parse(located(input)).ok()
}

pub fn ascent(input: &str) -> Option<Block<'_>> {
    recursive_ascent::ChunkParser::new().parse(located(input)).ok()
}

/// The lexer alone.
pub fn count_tokens(input: &str) -> usize {
    located(input).map(std::hint::black_box).count()
}

fn located(input: &str) -> impl Iterator<Item = Result<(usize, Token<'_>, usize), ()>> {
    token::lexer(input).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}
