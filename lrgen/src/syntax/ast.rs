//! The syntax tree: what the user wrote, with imports spliced in and nothing checked.
//!
//! The readers of yacc files and textbook notation build it too. Their names need not be Rust
//! identifiers, and they leave out all Rust code.

use crate::base::{FastSet, Method};
use crate::source::Span;

#[derive(Clone, Debug, Default)]
pub struct Syntax {
    pub uses: Vec<Code>,
    pub error_type: Option<Code>,
    pub params: Vec<Param>,
    /// The comma-separated parts of `%generics<…>`.
    pub generics: Vec<Code>,
    pub tokens: Vec<TokenDecl>,
    pub skips: Vec<Skip>,
    pub modes: Vec<Name>,
    /// The type in `%tokens`. Its entries are in `tokens`, as [`TokenBody::Variant`].
    pub token_type: Option<Code>,
    pub fallbacks: Vec<Fallback>,
    /// Loosest first.
    pub precedence: Vec<PrecedenceLine>,
    pub rules: Vec<Rule>,
    pub recovers: Vec<Recover>,
    pub on_errors: Vec<OnError>,
    /// How many tokens their examples have, for the limit.
    pub example_tokens: usize,
    pub method: Option<Located<Method>>,
    pub expect: Option<Located<usize>>,
    pub expect_rr: Option<Located<usize>>,
    pub max_depth: Option<Located<usize>>,
    pub ignore_case: Option<Span>,
    pub byte_input: Option<Span>,
    pub repair: Option<Span>,
    /// Whether some item was left out because of a syntax error.
    pub is_partial: bool,
    /// The names in such items. They may have been defined or used there.
    pub unread_names: FastSet<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Located<T> {
    pub value: T,
    pub span: Span,
}

impl<T> Located<T> {
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Located<U> {
        Located { value: change(self.value), span: self.span }
    }
}

/// An identifier, without any `r#`.
pub type Name = Located<String>;

/// The user's Rust, exactly as written. A block's text excludes its braces.
pub type Code = Located<String>;

#[derive(Clone, Debug)]
pub struct Param {
    pub name: Name,
    pub ty: Code,
}

/// A token, or a name that only a precedence line declares.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TokenRef {
    Name(String),
    /// The text, with escapes decoded.
    Literal(String),
}

/// What the lexer matches: a plain string is a literal and a raw string is a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Matcher {
    Literal(String),
    Pattern(String),
}

#[derive(Clone, Debug)]
pub enum Switch {
    Push(Name),
    Pop(Span),
}

/// What a token and a `%skip` both tell the lexer.
#[derive(Clone, Debug, Default)]
pub struct Lexing {
    /// `None` is [`MAIN_MODE`].
    pub mode: Option<Name>,
    pub scan: Option<Code>,
    pub switch: Option<Switch>,
}

/// The mode in which the lexer starts.
pub const MAIN_MODE: &str = "main";

impl Lexing {
    pub fn mode_name(&self) -> &str {
        self.mode.as_ref().map_or(MAIN_MODE, |mode| &mode.value)
    }
}

#[derive(Clone, Debug)]
pub enum TokenBody {
    /// `%token NAME;`, or `%token "{";` whose name is its text.
    None,
    Matcher(Located<Matcher>),
    /// A Rust pattern in `%tokens`.
    Variant(Code),
}

#[derive(Clone, Debug)]
pub struct TokenDecl {
    pub docs: Vec<String>,
    pub name: Located<TokenRef>,
    pub display: Option<String>,
    pub ty: Option<Code>,
    pub body: TokenBody,
    pub action: Option<Code>,
    pub default: Option<Code>,
    pub lexing: Lexing,
    /// Made up by the reader of another notation, so no warning is about it.
    pub implied: bool,
}

impl TokenDecl {
    /// `%token NAME;`
    pub fn new(name: Located<TokenRef>) -> Self {
        let (body, lexing) = (TokenBody::None, Lexing::default());
        Self {
            docs: Vec::new(),
            name,
            display: None,
            ty: None,
            body,
            action: None,
            default: None,
            lexing,
            implied: false,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Skip {
    pub matcher: Located<Matcher>,
    pub lexing: Lexing,
}

#[derive(Clone, Debug)]
pub struct Fallback {
    pub target: Name,
    pub keywords: Vec<Located<TokenRef>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    Nonassoc,
    /// `%precedence`: a tie stays a conflict.
    Unspecified,
}

#[derive(Clone, Debug)]
pub struct PrecedenceLine {
    pub associativity: Associativity,
    pub names: Vec<Located<TokenRef>>,
    /// From the `%` to the `;`.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub docs: Vec<String>,
    pub name: Name,
    pub display: Option<String>,
    pub public: bool,
    pub inline: bool,
    /// `Name |= …;` adds alternatives to a rule that is defined elsewhere.
    pub extends: bool,
    pub parameters: Vec<Name>,
    pub ty: Option<Code>,
    pub alternatives: Vec<Alternative>,
    /// From `pub`, `%inline` or the name, to the `;`.
    pub span: Span,
}

impl Rule {
    /// A private rule with no type.
    pub fn new(name: Name, alternatives: Vec<Alternative>, span: Span) -> Self {
        let (docs, parameters) = (Vec::new(), Vec::new());
        Self {
            docs,
            name,
            display: None,
            public: false,
            inline: false,
            extends: false,
            parameters,
            ty: None,
            alternatives,
            span,
        }
    }
}

/// `%shift` or `%reduce` after an alternative's symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preference {
    Shift,
    Reduce,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub docs: Vec<String>,
    pub parts: Vec<Part>,
    pub prec: Option<Located<TokenRef>>,
    pub preference: Option<Located<Preference>>,
    pub action: Option<Code>,
    /// The symbols alone, or `%empty`; a `%prec` can be inserted at its end.
    pub span: Span,
}

impl Alternative {
    /// An alternative with no bindings and no action.
    pub fn new(terms: impl IntoIterator<Item = Term>, span: Span) -> Self {
        let parts = terms.into_iter().map(|term| Part { binding: None, term }).collect();
        Self { docs: Vec::new(), parts, prec: None, preference: None, action: None, span }
    }
}

#[derive(Clone, Debug)]
pub struct Part {
    pub binding: Option<Binding>,
    pub term: Term,
}

#[derive(Clone, Debug)]
pub struct Binding {
    pub name: Name,
    pub mutable: bool,
}

pub type Term = Located<TermKind>;

#[derive(Clone, Debug)]
pub enum TermKind {
    /// A token, a rule, a parameter, or `error` where nothing else has that name.
    Name(String),
    Literal(String),
    /// `Name<A, B>`
    Apply(Name, Vec<Term>),
    Optional(Box<Term>),
    Star(Box<Term>),
    Plus(Box<Term>),
    /// `(A B | C)`
    Group(Vec<Vec<Part>>),
}

#[derive(Clone, Debug)]
pub struct Recover {
    pub rule: Name,
    /// A rule with no type needs none.
    pub action: Option<Code>,
}

#[derive(Clone, Debug)]
pub struct OnError {
    /// `None` is `$`.
    pub example: Vec<Located<Option<TokenRef>>>,
    pub message: String,
    pub repair: Repair<Located<TokenRef>>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Repair<Token> {
    None,
    Insert(Vec<Token>),
    Delete,
}
