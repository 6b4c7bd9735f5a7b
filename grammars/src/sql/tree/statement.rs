//! Statements, and the three that change rows.

use lrgen_runtime::Span;

use super::{
    CreateTable, Expr, IndexHint, Limit, Name, ResultColumn, Select, SortKey, Sources, TableName, With,
};

/// A statement, and its place without the semicolon.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statement<'input> {
    pub kind: StatementKind<'input>,
    pub span: Span,
}

/// The kinds of [`Statement`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StatementKind<'input> {
    Select(Box<Select<'input>>),
    Insert(Box<Insert<'input>>),
    Update(Box<Update<'input>>),
    Delete(Box<Delete<'input>>),
    CreateTable(Box<CreateTable<'input>>),
    /// Stands for text that error recovery skipped.
    Error,
}

/// `WITH … INSERT OR … INTO target (columns) rows RETURNING …`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Insert<'input> {
    pub with: Option<With<'input>>,
    /// `REPLACE INTO` is `INSERT OR REPLACE INTO`.
    pub or: Option<Resolution>,
    pub target: Target<'input>,
    pub columns: Vec<Name<'input>>,
    pub rows: Rows<'input>,
    pub returning: Vec<ResultColumn<'input>>,
}

/// What an [`Insert`] inserts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rows<'input> {
    /// `DEFAULT VALUES`
    Default,
    /// A query or `VALUES`, and what to do about conflicts.
    Select(Box<Select<'input>>, Vec<Upsert<'input>>),
}

/// `ON CONFLICT conflict DO action`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Upsert<'input> {
    /// Only the last upsert can be without one.
    pub conflict: Option<Conflict<'input>>,
    pub action: UpsertAction<'input>,
}

/// `(keys) WHERE filter`, which picks a unique index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict<'input> {
    pub keys: Vec<SortKey<'input>>,
    pub filter: Option<Expr<'input>>,
}

/// `NOTHING`, or `UPDATE SET assignments WHERE filter`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum UpsertAction<'input> {
    Nothing,
    Update { assignments: Vec<Assignment<'input>>, filter: Option<Expr<'input>> },
}

/// `WITH … UPDATE OR … target INDEXED BY … SET assignments FROM … scope`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Update<'input> {
    pub with: Option<With<'input>>,
    pub or: Option<Resolution>,
    pub target: Target<'input>,
    pub index: Option<IndexHint<'input>>,
    pub assignments: Vec<Assignment<'input>>,
    pub from: Option<Sources<'input>>,
    pub scope: Scope<'input>,
}

/// `column = value`, or `(columns) = value`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assignment<'input> {
    pub columns: Vec<Name<'input>>,
    pub value: Expr<'input>,
}

/// `WITH … DELETE FROM target INDEXED BY … scope`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Delete<'input> {
    pub with: Option<With<'input>>,
    pub target: Target<'input>,
    pub index: Option<IndexHint<'input>>,
    pub scope: Scope<'input>,
}

/// `name AS alias`, the table that a statement changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Target<'input> {
    pub name: TableName<'input>,
    pub alias: Option<Name<'input>>,
}

/// `WHERE filter RETURNING … ORDER BY … LIMIT …`, which ends an [`Update`] or a [`Delete`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scope<'input> {
    pub filter: Option<Expr<'input>>,
    pub returning: Vec<ResultColumn<'input>>,
    pub order_by: Vec<SortKey<'input>>,
    pub limit: Option<Limit<'input>>,
}

/// What happens when a constraint is broken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resolution {
    Rollback,
    Abort,
    Fail,
    Ignore,
    Replace,
}

impl<'input> StatementKind<'input> {
    pub(crate) fn at(self, span: Span) -> Statement<'input> {
        Statement { kind: self, span }
    }
}
