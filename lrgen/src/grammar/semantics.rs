//! Types, actions and how each alternative makes its value. Only the emitter reads this.

use std::ops::Range;

use super::{AltId, RuleId, TokenId, Type};
use crate::base::{FastSet, IdVec, define_id};
use crate::source::Span;
use crate::syntax::ast::{Binding, Code, Param};

define_id!(ActionId);

#[derive(Clone, Debug)]
pub struct Semantics {
    pub uses: Vec<Code>,
    pub error_type: Option<Type>,
    pub params: Vec<Param>,
    pub generics: Vec<Code>,
    /// `&str`, or `&[u8]` under `%input bytes`.
    pub text_type: Type,
    /// The type in `%tokens`.
    pub token_type: Option<Type>,
    pub tokens: IdVec<TokenId, TokenSemantics>,
    pub rules: IdVec<RuleId, RuleSemantics>,
    pub values: IdVec<AltId, Value>,
    pub actions: IdVec<ActionId, UserAction>,
    /// Every identifier in the user's Rust. Generated names avoid them.
    pub user_names: FastSet<String>,
}

#[derive(Clone, Debug)]
pub struct TokenSemantics {
    pub docs: Vec<String>,
    /// What a binding of it gets.
    pub ty: Type,
    pub value: TokenValue,
    pub default: Option<ActionId>,
    /// Its pattern in `%tokens`.
    pub variant: Option<Code>,
}

impl TokenSemantics {
    pub fn is_carried(&self) -> bool {
        self.value == TokenValue::Carried
    }
}

/// Where a token's value comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenValue {
    None,
    /// A literal that is always spelled the same way.
    Constant,
    Text,
    Action(ActionId),
    /// From the user's lexer.
    Carried,
}

#[derive(Clone, Debug)]
pub struct RuleSemantics {
    pub docs: Vec<String>,
    pub ty: Type,
    /// The action of `%recover`.
    pub stand_in: Option<ActionId>,
}

/// Positions count the symbols of the plain alternative. Parts are evaluated in order, used or not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Symbol(usize),
    /// A field of a tail's tuple.
    Field(usize, usize),
    /// The span of these symbols.
    Span(Range<usize>),
    None,
    Some(Box<Value>),
    EmptyList,
    Append(Box<Value>, Box<Value>),
    /// `()`, the one part kept, or a tuple of those kept.
    Pick {
        parts: Vec<Value>,
        kept: Vec<usize>,
    },
    Call {
        action: ActionId,
        parts: Vec<Value>,
        kept: Vec<usize>,
        symbols: Range<usize>,
    },
}

impl Value {
    /// The same value when `offset` more symbols come before it.
    pub(super) fn moved(&self, offset: usize) -> Self {
        let all = |parts: &[Value]| parts.iter().map(|part| part.moved(offset)).collect();
        let range = |range: &Range<usize>| range.start + offset..range.end + offset;
        match self {
            Self::Symbol(at) => Self::Symbol(at + offset),
            Self::Field(at, field) => Self::Field(at + offset, *field),
            Self::Span(symbols) => Self::Span(range(symbols)),
            Self::None | Self::EmptyList => self.clone(),
            Self::Some(inner) => Self::Some(inner.moved(offset).into()),
            Self::Append(list, item) => Self::Append(list.moved(offset).into(), item.moved(offset).into()),
            Self::Pick { parts, kept } => Self::Pick { parts: all(parts), kept: kept.clone() },
            Self::Call { action, parts, kept, symbols } => {
                Self::Call { action: *action, parts: all(parts), kept: kept.clone(), symbols: range(symbols) }
            }
        }
    }
}

/// One function in the generated module.
#[derive(Clone, Debug)]
pub struct UserAction {
    /// The rule or token that it belongs to.
    pub owner: String,
    pub role: Role,
    pub docs: Vec<String>,
    /// The alternative's symbols, or the name in the declaration.
    pub span: Span,
    pub bindings: Vec<(Binding, Type)>,
    pub result: Type,
    /// `None` where an alternative has no action but its type is spelled unlike its rule's. The
    /// function then returns its arguments, so that rustc reports a mismatch in a small place.
    pub code: Option<Code>,
    /// Whether it has `?`, `return Err`, `return Ok`, `bail!` or `ensure!`.
    pub fallible: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Role {
    /// With its symbols' names.
    Alternative(Vec<String>),
    Token,
    Default,
    StandIn,
}
