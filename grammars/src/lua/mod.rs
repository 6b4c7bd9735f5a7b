//! Lua 5.4.
//!
//! ```
//! use lrgen_grammars::lua::{StatementKind, parse_chunk};
//!
//! let source = "local x = 1  print(x)";
//! let block = parse_chunk(source).unwrap();
//! assert!(matches!(block[1].kind, StatementKind::Call(_)));
//! assert_eq!(&source[block[1].span], "print(x)");
//! ```

mod error;
pub mod numbers;
pub mod strings;
mod tree;
lrgen_runtime::include_parser!(parser, "lua.rs");

pub use error::LuaError;
pub use parser::{parse_chunk, recover_chunk, tokenize};
pub use tree::*;
