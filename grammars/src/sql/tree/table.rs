//! `CREATE TABLE`.

use super::{Direction, Expr, Literal, Name, Resolution, Select, SortKey, TableName, Type, UnaryOp};

/// `CREATE TEMPORARY TABLE IF NOT EXISTS name body`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CreateTable<'input> {
    pub temporary: bool,
    pub if_not_exists: bool,
    pub name: TableName<'input>,
    pub body: TableBody<'input>,
}

/// What a new table is made from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TableBody<'input> {
    /// `(columns, constraints) options`
    Columns {
        columns: Vec<Column<'input>>,
        constraints: Vec<TableConstraint<'input>>,
        options: Vec<TableOption<'input>>,
    },
    /// `AS SELECT …`
    As(Box<Select<'input>>),
}

/// What follows the closing bracket.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableOption<'input> {
    WithoutRowid,
    Strict,
    /// Any other `WITHOUT name` or `name`, which SQLite parses and then refuses.
    Unknown {
        without: bool,
        name: Name<'input>,
    },
}

/// `name type constraints`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column<'input> {
    pub name: Name<'input>,
    pub ty: Option<Type<'input>>,
    pub constraints: Vec<ColumnConstraint<'input>>,
}

/// What follows the type of a [`Column`]. A [`Resolution`] comes from `ON CONFLICT`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ColumnConstraint<'input> {
    /// `CONSTRAINT name`, which names the next one, if there is one.
    Name(Name<'input>),
    /// `PRIMARY KEY DESC ON CONFLICT … AUTOINCREMENT`
    PrimaryKey {
        direction: Option<Direction>,
        on_conflict: Option<Resolution>,
        autoincrement: bool,
    },
    Null(Option<Resolution>),
    NotNull(Option<Resolution>),
    Unique(Option<Resolution>),
    Check(Expr<'input>),
    Default(DefaultValue<'input>),
    Collate(Name<'input>),
    References(References<'input>),
    /// Applies to the last `REFERENCES` before it.
    Deferral(Deferral),
    /// `GENERATED ALWAYS AS (value) storage`, where `storage` should be `STORED` or `VIRTUAL`.
    Generated {
        value: Expr<'input>,
        storage: Option<Name<'input>>,
    },
}

/// What follows `DEFAULT`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DefaultValue<'input> {
    /// With its sign.
    Literal(Option<UnaryOp>, Literal<'input>),
    /// `TRUE`, `FALSE`, or a name that stands for a string.
    Name(Name<'input>),
    /// In brackets.
    Expr(Expr<'input>),
}

/// What follows the columns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TableConstraint<'input> {
    /// `CONSTRAINT name`, which names the next one, if there is one.
    Name(Name<'input>),
    /// `PRIMARY KEY (keys AUTOINCREMENT) ON CONFLICT …`
    PrimaryKey { keys: Vec<SortKey<'input>>, autoincrement: bool, on_conflict: Option<Resolution> },
    /// `UNIQUE (keys) ON CONFLICT …`
    Unique { keys: Vec<SortKey<'input>>, on_conflict: Option<Resolution> },
    /// `CHECK (condition) ON CONFLICT …`
    Check { condition: Expr<'input>, on_conflict: Option<Resolution> },
    /// `FOREIGN KEY (columns) REFERENCES target deferral`
    ForeignKey { columns: Vec<Name<'input>>, target: References<'input>, deferral: Option<Deferral> },
}

/// `REFERENCES table (columns) rules`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct References<'input> {
    pub table: Name<'input>,
    pub columns: Vec<Name<'input>>,
    pub rules: Vec<KeyRule<'input>>,
}

/// `ON DELETE action` and the like, or `MATCH name`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyRule<'input> {
    OnInsert(KeyAction),
    OnUpdate(KeyAction),
    OnDelete(KeyAction),
    Match(Name<'input>),
}

/// What happens to the rows that refer to a changed one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyAction {
    SetNull,
    SetDefault,
    Cascade,
    Restrict,
    NoAction,
}

/// When a foreign key is checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Deferral {
    /// `NOT DEFERRABLE`, whatever follows it.
    NotDeferrable,
    /// `DEFERRABLE`, with or without `INITIALLY IMMEDIATE`.
    InitiallyImmediate,
    /// `DEFERRABLE INITIALLY DEFERRED`
    InitiallyDeferred,
}

impl<'input> TableOption<'input> {
    pub(crate) fn new(without: bool, name: Name<'input>) -> Self {
        match without {
            true if name.is("rowid") => Self::WithoutRowid,
            false if name.is("strict") => Self::Strict,
            _ => Self::Unknown { without, name },
        }
    }
}

impl<'input> Column<'input> {
    /// Drops `GENERATED ALWAYS` from the end of the type.
    pub(crate) fn new(
        name: Name<'input>,
        mut ty: Option<Type<'input>>,
        constraints: Vec<ColumnConstraint<'input>>,
    ) -> Self {
        if let Some(Type { words, size }) = &mut ty
            && matches!(words[..], [.., generated, always] if generated.is("generated") && always.is("always"))
            && size.is_empty()
        {
            words.truncate(words.len() - 2);
        }
        Self { name, ty: ty.filter(|ty| !ty.words.is_empty()), constraints }
    }
}
