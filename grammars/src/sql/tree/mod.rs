//! The syntax tree.
//!
//! Chains such as `a + b + c`, joins and compound selects are lists here, not nested nodes. The tree is
//! therefore only as deep as the source nests, which the parser limits.
//!
//! A clause that is left out is `None` or an empty list. `filter` is always the condition after `WHERE`.
#![expect(missing_docs, reason = "each type's syntax names its fields and keywords")]

mod expr;
mod select;
mod statement;
mod table;

use std::borrow::Cow;

pub use expr::*;
pub use select::*;
pub use statement::*;
pub use table::*;

/// A name as it was written: bare, or in `""`, `''`, `[]` or backticks. One that error recovery
/// inserted is empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name<'input>(pub(super) &'input str);

impl<'input> Name<'input> {
    /// With its quotes.
    pub fn text(self) -> &'input str {
        self.0
    }

    /// Without its quotes, and with a doubled quote made single.
    pub fn value(self) -> Cow<'input, str> {
        let inside = || &self.0[1..self.0.len() - 1];
        match self.0.get(..1) {
            Some(quote @ ("\"" | "'" | "`")) if inside().contains(quote) => {
                inside().replace(&quote.repeat(2), quote).into()
            }
            Some("\"" | "'" | "`" | "[") => inside().into(),
            _ => self.0.into(),
        }
    }

    /// Whether it is `word`, without quotes and in any letter case.
    pub fn is(self, word: &str) -> bool {
        self.0.eq_ignore_ascii_case(word)
    }
}

/// `schema.name`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TableName<'input> {
    pub schema: Option<Name<'input>>,
    pub name: Name<'input>,
}
