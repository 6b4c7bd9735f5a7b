//! `SELECT`.

use super::{Expr, Name, TableName, Window};

/// `WITH … first UNION … EXCEPT …`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Select<'input> {
    pub with: Option<With<'input>>,
    pub first: Core<'input>,
    pub rest: Vec<(CompoundOp, Core<'input>)>,
}

/// `WITH RECURSIVE tables`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct With<'input> {
    pub recursive: bool,
    pub tables: Vec<CommonTable<'input>>,
}

/// `name(columns) AS MATERIALIZED (select)`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CommonTable<'input> {
    pub name: Name<'input>,
    pub columns: Vec<Name<'input>>,
    /// `Some(false)` for `NOT MATERIALIZED`.
    pub materialized: Option<bool>,
    pub select: Box<Select<'input>>,
}

/// What joins the parts of a [`Select`]. All bind alike, from left to right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompoundOp {
    Union,
    UnionAll,
    Intersect,
    Except,
}

/// One part of a [`Select`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Core<'input> {
    Query(Box<Query<'input>>),
    /// `VALUES (…), (…)`
    Values(Vec<Vec<Expr<'input>>>),
}

/// `SELECT DISTINCT columns FROM … WHERE … GROUP BY … HAVING … WINDOW … ORDER BY … LIMIT …`
///
/// `order_by` and `limit` of the last part of a [`Select`] apply to all of it. SQLite parses them on the
/// other parts too, and then refuses them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Query<'input> {
    pub quantifier: Option<Quantifier>,
    pub columns: Vec<ResultColumn<'input>>,
    pub from: Option<Sources<'input>>,
    pub filter: Option<Expr<'input>>,
    pub group_by: Vec<Expr<'input>>,
    pub having: Option<Expr<'input>>,
    pub windows: Vec<(Name<'input>, Window<'input>)>,
    pub order_by: Vec<SortKey<'input>>,
    pub limit: Option<Limit<'input>>,
}

/// Whether repeated rows are dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    Distinct,
    All,
}

/// An item after `SELECT` or `RETURNING`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ResultColumn<'input> {
    /// `*` or `table.*`
    Star(Option<Name<'input>>),
    /// `value AS alias`
    Expr(Expr<'input>, Option<Name<'input>>),
}

/// `value DESC NULLS LAST`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SortKey<'input> {
    pub value: Expr<'input>,
    pub direction: Option<Direction>,
    pub nulls: Option<Nulls>,
}

/// `ASC` or `DESC`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Ascending,
    Descending,
}

/// Where nulls are sorted to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nulls {
    First,
    Last,
}

/// `LIMIT count OFFSET offset`, or `LIMIT offset, count`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limit<'input> {
    pub count: Expr<'input>,
    pub offset: Option<Expr<'input>>,
}

/// What follows `FROM`. Joins apply from left to right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sources<'input> {
    pub first: Source<'input>,
    pub joins: Vec<(Join, Source<'input>)>,
}

/// `table AS alias constraint`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source<'input> {
    pub table: Table<'input>,
    pub alias: Option<Name<'input>>,
    /// Of the join before this source. SQLite parses one on the first source too, and then refuses it.
    pub constraint: Option<JoinConstraint<'input>>,
}

/// Where the rows of a [`Source`] come from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Table<'input> {
    Named(TableName<'input>, Option<IndexHint<'input>>),
    /// `name(arguments)`
    Function(TableName<'input>, Vec<Expr<'input>>),
    /// `(SELECT …)`
    Subquery(Box<Select<'input>>),
    /// `(a JOIN b)`
    Parenthesized(Box<Sources<'input>>),
}

/// `INDEXED BY name` or `NOT INDEXED`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IndexHint<'input> {
    IndexedBy(Name<'input>),
    NotIndexed,
}

/// `ON condition` or `USING (columns)`
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum JoinConstraint<'input> {
    On(Expr<'input>),
    Using(Vec<Name<'input>>),
}

/// `NATURAL kind JOIN`, or a comma.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Join {
    pub natural: bool,
    pub kind: JoinKind,
}

/// The kinds of [`Join`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JoinKind {
    Comma,
    /// With or without the word `INNER`.
    Inner,
    Cross,
    Left,
    Right,
    Full,
    /// Words such as `INNER OUTER`, which SQLite parses and then refuses as an unknown join type.
    Unknown,
}

impl Join {
    pub(crate) const COMMA: Self = Self { natural: false, kind: JoinKind::Comma };

    /// SQLite takes the words before `JOIN` in any order.
    pub(crate) fn new(words: &[Name<'_>]) -> Self {
        const KNOWN: [&str; 7] = ["natural", "left", "right", "full", "outer", "inner", "cross"];
        let [natural, left, right, full, outer, inner, cross] =
            KNOWN.map(|known| words.iter().any(|word| word.is(known)));
        let kind = match (left || full, right || full) {
            _ if !words.iter().all(|word| KNOWN.iter().any(|known| word.is(known))) => JoinKind::Unknown,
            (false, false) if outer => JoinKind::Unknown,
            (false, false) if cross => JoinKind::Cross,
            (false, false) => JoinKind::Inner,
            _ if inner || cross => JoinKind::Unknown,
            (true, false) => JoinKind::Left,
            (false, true) => JoinKind::Right,
            (true, true) => JoinKind::Full,
        };
        Self { natural, kind }
    }
}
