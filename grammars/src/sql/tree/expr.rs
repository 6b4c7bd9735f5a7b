//! Expressions.

use std::borrow::Cow;

use lrgen_runtime::Span;

use super::{Name, Quantifier, Resolution, Select, SortKey, TableName};

/// An expression, and its place from its first token to its last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expr<'input> {
    pub kind: ExprKind<'input>,
    pub span: Span,
}

/// The kinds of [`Expr`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ExprKind<'input> {
    Literal(Literal<'input>),
    /// `?`, `?1`, `:name`, `@name` or `$name`
    Parameter(&'input str),
    /// `table.column`. Like SQLite, the parser takes `TRUE` and `FALSE` for columns.
    Column(Option<Box<TableName<'input>>>, Name<'input>),
    Call(Box<Call<'input>>),
    /// `(a)`, or the row value `(a, b, …)`.
    Parenthesized(Vec<Expr<'input>>),
    /// `(SELECT …)`
    Subquery(Box<Select<'input>>),
    /// `EXISTS (SELECT …)`
    Exists(Box<Select<'input>>),
    /// `CAST(value AS type)`
    Cast(Box<Expr<'input>>, Option<Box<Type<'input>>>),
    Case(Box<Case<'input>>),
    /// `RAISE(IGNORE)`, or `RAISE(resolution, message)`.
    Raise(Resolution, Option<Name<'input>>),
    Unary(UnaryOp, Box<Expr<'input>>),
    /// A first operand and one or more operations, to be applied from left to right. Precedence is
    /// already settled: `a * b + c * d ISNULL` is `a` with `* b`, `+ (c * d)` and `ISNULL`.
    Chain(Box<Expr<'input>>, Vec<Operation<'input>>),
}

/// A constant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Literal<'input> {
    Null,
    /// As it was written.
    Number(&'input str),
    /// Without its quotes, and with `''` made single.
    String(Cow<'input, str>),
    /// The hexadecimal digits of `x'…'`.
    Blob(&'input str),
    CurrentDate,
    CurrentTime,
    CurrentTimestamp,
}

/// An operator that follows an operand, with its further operands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operation<'input> {
    Binary(BinaryOp, Expr<'input>),
    /// `COLLATE name`
    Collate(Name<'input>),
    /// `ISNULL`. `IS NULL` is [`BinaryOp::Is`] with a literal.
    IsNull,
    /// `NOTNULL` or `NOT NULL`
    NotNull,
    /// `NOT IN set`
    In {
        not: bool,
        set: Set<'input>,
    },
    /// `NOT BETWEEN low AND high`
    Between {
        not: bool,
        low: Expr<'input>,
        high: Box<Expr<'input>>,
    },
    /// `NOT op pattern ESCAPE escape`
    Pattern {
        not: bool,
        op: PatternOp,
        pattern: Expr<'input>,
        escape: Option<Box<Expr<'input>>>,
    },
}

/// `NOT`, `-`, `+` and `~`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Not,
    Minus,
    Plus,
    BitNot,
}

/// The plain operators between two operands, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Or,
    And,
    Equal,
    NotEqual,
    /// `IS` or `IS NOT DISTINCT FROM`
    Is,
    /// `IS NOT` or `IS DISTINCT FROM`
    IsNot,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    BitAnd,
    BitOr,
    ShiftLeft,
    ShiftRight,
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    /// `||`
    Concat,
    /// `->`
    Extract,
    /// `->>`
    ExtractValue,
}

/// The operators that match a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PatternOp {
    Like,
    Glob,
    Regexp,
    Match,
}

/// What follows `IN`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Set<'input> {
    /// `(a, b, …)`, perhaps empty.
    List(Vec<Expr<'input>>),
    /// `(SELECT …)`
    Subquery(Box<Select<'input>>),
    /// `table`, or `function(arguments)`.
    Table(Box<TableName<'input>>, Option<Vec<Expr<'input>>>),
}

/// `CASE subject WHEN … THEN … ELSE otherwise END`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case<'input> {
    pub subject: Option<Expr<'input>>,
    /// What follows each `WHEN` and its `THEN`.
    pub branches: Vec<(Expr<'input>, Expr<'input>)>,
    pub otherwise: Option<Expr<'input>>,
}

/// `words(size)`, such as `UNSIGNED BIG INT` or `DECIMAL(10, 2)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Type<'input> {
    pub words: Vec<Name<'input>>,
    /// Up to two numbers.
    pub size: Vec<Signed<'input>>,
}

/// A number in a [`Type`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signed<'input> {
    pub sign: Option<UnaryOp>,
    pub digits: &'input str,
}

/// `name(arguments) FILTER (WHERE filter) OVER over`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call<'input> {
    pub name: Name<'input>,
    pub arguments: Arguments<'input>,
    pub filter: Option<Expr<'input>>,
    pub over: Option<Over<'input>>,
}

/// What is between the brackets of a [`Call`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Arguments<'input> {
    /// `*`
    Star,
    /// `DISTINCT a, b, …`
    List(Option<Quantifier>, Vec<Expr<'input>>),
}

/// What follows `OVER`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Over<'input> {
    Named(Name<'input>),
    Window(Box<Window<'input>>),
}

/// `(base PARTITION BY … ORDER BY … frame)`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Window<'input> {
    pub base: Option<Name<'input>>,
    pub partition_by: Vec<Expr<'input>>,
    pub order_by: Vec<SortKey<'input>>,
    pub frame: Option<Frame<'input>>,
}

/// `unit start EXCLUDE exclude`, or `unit BETWEEN start AND end EXCLUDE exclude`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame<'input> {
    pub unit: FrameUnit,
    pub start: Bound<'input>,
    pub end: Option<Bound<'input>>,
    pub exclude: Option<Exclude>,
}

/// What the bounds of a [`Frame`] count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FrameUnit {
    Range,
    Rows,
    Groups,
}

/// One end of a [`Frame`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Bound<'input> {
    /// `UNBOUNDED PRECEDING` at the start, and `UNBOUNDED FOLLOWING` at the end.
    Unbounded,
    CurrentRow,
    Preceding(Expr<'input>),
    Following(Expr<'input>),
}

/// The rows that a [`Frame`] leaves out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exclude {
    NoOthers,
    CurrentRow,
    Group,
    Ties,
}

impl<'input> ExprKind<'input> {
    pub(crate) fn at(self, span: Span) -> Expr<'input> {
        Expr { kind: self, span }
    }
}

impl<'input> Expr<'input> {
    pub(crate) fn after(self, op: UnaryOp, span: Span) -> Self {
        ExprKind::Unary(op, Box::new(self)).at(span)
    }

    /// Lengthens a chain rather than nesting it.
    pub(crate) fn then(mut self, operation: Operation<'input>, span: Span) -> Self {
        let ExprKind::Chain(_, operations) = &mut self.kind else {
            return ExprKind::Chain(Box::new(self), vec![operation]).at(span);
        };
        operations.push(operation);
        self.kind.at(span)
    }
}

impl<'input> Type<'input> {
    pub(crate) fn new(
        words: Vec<Name<'input>>,
        size: Option<(Signed<'input>, Option<Signed<'input>>)>,
    ) -> Self {
        Self {
            words,
            size: size.into_iter().flat_map(|(first, second)| [first].into_iter().chain(second)).collect(),
        }
    }
}
