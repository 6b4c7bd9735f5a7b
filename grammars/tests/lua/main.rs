//! The Lua parser. The ignored tests ask Lua itself, and need Debian's `lua5.4`, `lua-penlight` and
//! `luarocks`.

mod depth;
mod literals;
mod luac;
mod recovery;
mod tree;

use lrgen_grammars::lua::{Expr, StatementKind, parse_chunk};

/// The value of a chunk that is `return` and one expression.
fn returned(source: &str) -> Expr<'_> {
    let mut block = parse_chunk(source).unwrap_or_else(|error| panic!("{}", error.render(source, "test")));
    match block.pop().map(|statement| statement.kind) {
        Some(StatementKind::Return(mut values)) if values.len() == 1 => values.remove(0),
        other => panic!("{source} gave {other:?}"),
    }
}

/// The text that the error points at, and its message.
fn error(source: &str) -> (&str, String) {
    let error = parse_chunk(source).expect_err(source);
    (&source[error.span()], error.to_string())
}
