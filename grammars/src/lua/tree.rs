//! The syntax tree.
//!
//! Chains such as `a + b + c` and `a.b.c()` are lists here, not nested nodes. The tree is therefore
//! only as deep as the source nests, which the parser limits.

use std::str::FromStr;

use lrgen_runtime::Span;

use super::LuaError;
pub use super::strings::Str;

/// Statements in order. Only the last can be a `return`.
pub type Block<'input> = Vec<Statement<'input>>;

/// A statement and its place.
#[derive(Clone, Debug, PartialEq)]
pub struct Statement<'input> {
    /// What it is.
    pub kind: StatementKind<'input>,
    /// From its first token to its last.
    pub span: Span,
}

/// The kinds of [`Statement`].
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "a variant's syntax names its fields")]
pub enum StatementKind<'input> {
    /// `;`
    Empty,
    /// `targets = values`. A target is a name, or ends in a field or an index.
    Assign { targets: Vec<Expr<'input>>, values: Vec<Expr<'input>> },
    /// An expression that ends in a call.
    Call(Expr<'input>),
    /// `::name::`
    Label(&'input str),
    /// `goto name`
    Goto(&'input str),
    /// `break`
    Break,
    /// `do … end`
    Do(Block<'input>),
    /// `while condition do body end`
    While { condition: Expr<'input>, body: Block<'input> },
    /// `repeat body until condition`
    Repeat { body: Block<'input>, condition: Expr<'input> },
    /// `if branch elseif branch … else otherwise end`
    If { branches: Vec<Branch<'input>>, otherwise: Option<Block<'input>> },
    /// `for name = start, limit, step do body end`
    NumericFor(Box<NumericFor<'input>>),
    /// `for names in values do body end`
    GenericFor { names: Vec<&'input str>, values: Vec<Expr<'input>>, body: Block<'input> },
    /// `function path.path:method(…) … end`
    Function { path: Vec<&'input str>, method: Option<&'input str>, function: Box<Function<'input>> },
    /// `local function name(…) … end`
    LocalFunction { name: &'input str, function: Box<Function<'input>> },
    /// `local names = values`, or `local names` with no values.
    Local { names: Vec<Local<'input>>, values: Vec<Expr<'input>> },
    /// `return values`
    Return(Vec<Expr<'input>>),
    /// Stands for text that error recovery skipped.
    Error,
}

/// `condition then body`, after `if` or `elseif`.
#[derive(Clone, Debug, PartialEq)]
pub struct Branch<'input> {
    /// What is tested.
    pub condition: Expr<'input>,
    /// What runs if it holds.
    pub body: Block<'input>,
}

/// `for name = start, limit, step do body end`
#[derive(Clone, Debug, PartialEq)]
pub struct NumericFor<'input> {
    /// The control variable.
    pub name: &'input str,
    /// Its first value.
    pub start: Expr<'input>,
    /// The value that it does not pass.
    pub limit: Expr<'input>,
    /// `None` means 1.
    pub step: Option<Expr<'input>>,
    /// What is repeated.
    pub body: Block<'input>,
}

/// A variable that `local` declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Local<'input> {
    /// Its name.
    pub name: &'input str,
    /// What follows the name in angle brackets.
    pub attribute: Option<Attribute>,
}

/// The attributes of a [`Local`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attribute {
    /// `<const>`
    Const,
    /// `<close>`
    Close,
}

/// `(parameters) body end`
#[derive(Clone, Debug, PartialEq)]
pub struct Function<'input> {
    /// Without a method's implicit `self`.
    pub parameters: Vec<&'input str>,
    /// Whether `...` follows the parameters.
    pub is_vararg: bool,
    /// Its statements.
    pub body: Block<'input>,
}

/// An expression and its place.
#[derive(Clone, Debug, PartialEq)]
pub struct Expr<'input> {
    /// What it is.
    pub kind: ExprKind<'input>,
    /// From its first token to its last.
    pub span: Span,
}

/// The kinds of [`Expr`].
#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind<'input> {
    /// `nil`
    Nil,
    /// `true` or `false`
    Bool(bool),
    /// `...`
    Vararg,
    /// A numeral.
    Number(Number),
    /// A string in quotes or long brackets.
    String(Str<'input>),
    /// A variable.
    Name(&'input str),
    /// `function(…) … end`
    Function(Box<Function<'input>>),
    /// `{ fields }`
    Table(Vec<Field<'input>>),
    /// `(inner)`, which cuts several values down to one.
    Parenthesized(Box<Expr<'input>>),
    /// An operator and its operand.
    Unary(UnaryOp, Box<Expr<'input>>),
    /// A first operand and one or more operations, to be applied from left to right. Precedence is
    /// already settled: `a * b + c * d` is `a` with `* b` and `+ (c * d)`.
    Binary(Box<Expr<'input>>, Vec<(BinaryOp, Expr<'input>)>),
    /// A name or a parenthesized expression, and one or more suffixes: `a.b[c]:d(e)`.
    Suffixed(Box<Expr<'input>>, Vec<Suffix<'input>>),
    /// Stands for text that error recovery skipped.
    Error,
}

/// The value of a numeral.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    /// Written with no point and no exponent.
    Integer(i64),
    /// Any other, and a decimal integer too large for 64 bits.
    Float(f64),
}

/// What indexes or calls the value before it.
#[derive(Clone, Debug, PartialEq)]
pub enum Suffix<'input> {
    /// `.name`
    Field(&'input str),
    /// `[key]`
    Index(Expr<'input>),
    /// `(arguments)`, or one string or table.
    Call(Vec<Expr<'input>>),
    /// `:name(arguments)`
    Method(&'input str, Vec<Expr<'input>>),
}

/// An entry of a table constructor.
#[derive(Clone, Debug, PartialEq)]
pub enum Field<'input> {
    /// `[key] = value`
    Keyed(Box<Expr<'input>>, Expr<'input>),
    /// `name = value`
    Named(&'input str, Expr<'input>),
    /// `value`
    Positional(Expr<'input>),
}

/// `not`, `-`, `#` and `~`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it")]
pub enum UnaryOp {
    Not,
    Negate,
    Length,
    BitNot,
}

/// The operators between two operands, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it")]
pub enum BinaryOp {
    Or,
    And,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Equal,
    NotEqual,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concat,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}

impl<'input> StatementKind<'input> {
    /// The statement of this kind at `span`.
    #[inline]
    pub fn at(self, span: Span) -> Statement<'input> {
        Statement { kind: self, span }
    }
}

impl<'input> ExprKind<'input> {
    /// The expression of this kind at `span`.
    #[inline]
    pub fn at(self, span: Span) -> Expr<'input> {
        Expr { kind: self, span }
    }
}

impl<'input> Expr<'input> {
    /// `self op right`, which covers `span`. It lengthens a chain rather than nesting it.
    #[inline]
    pub fn binary(mut self, op: BinaryOp, right: Self, span: Span) -> Self {
        let ExprKind::Binary(_, operations) = &mut self.kind else {
            return ExprKind::Binary(Box::new(self), vec![(op, right)]).at(span);
        };
        operations.push((op, right));
        self.kind.at(span)
    }

    /// `self` with one more suffix, which covers `span`. It lengthens a chain rather than nesting it.
    #[inline]
    pub fn suffixed(mut self, suffix: Suffix<'input>, span: Span) -> Self {
        let ExprKind::Suffixed(_, suffixes) = &mut self.kind else {
            return ExprKind::Suffixed(Box::new(self), vec![suffix]).at(span);
        };
        suffixes.push(suffix);
        self.kind.at(span)
    }
}

impl<'input> Function<'input> {
    /// Boxed, as the tree holds it.
    #[inline]
    pub fn new(parameters: Vec<&'input str>, is_vararg: bool, body: Block<'input>) -> Box<Self> {
        Box::new(Self { parameters, is_vararg, body })
    }
}

impl FromStr for Attribute {
    type Err = LuaError;

    fn from_str(name: &str) -> Result<Self, LuaError> {
        match name {
            "const" => Ok(Self::Const),
            "close" => Ok(Self::Close),
            _ => Err(LuaError::UnknownAttribute),
        }
    }
}
