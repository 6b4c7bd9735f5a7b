//! SQLite's `SELECT`, `INSERT`, `UPDATE`, `DELETE` and `CREATE TABLE`, as of version 3.40.
//!
//! ```
//! use lrgen_grammars::sql::{StatementKind, parse_script};
//!
//! let script = parse_script("SELECT key FROM rows; DELETE FROM [old rows];").unwrap();
//! let StatementKind::Delete(delete) = &script[1].kind else { panic!() };
//! assert_eq!(delete.target.name.name.value(), "old rows");
//! ```

mod literals;
mod tree;
lrgen_runtime::include_parser!(parser, "sql.rs");

pub use literals::SqlError;
pub use parser::{parse_script, recover_script, tokenize};
pub use tree::*;
