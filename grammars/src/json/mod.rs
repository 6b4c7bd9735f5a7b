//! JSON, by RFC 8259.

mod strings;
lrgen_runtime::include_parser!(parser, "json.rs");

use std::borrow::Cow;

pub use parser::{parse_document, recover_document};

/// A JSON value. Strings without escapes are borrowed from the input.
#[derive(Clone, Debug, PartialEq)]
pub enum Value<'input> {
    /// `null`
    Null,
    /// `true` or `false`
    Bool(bool),
    /// The nearest `f64`, which is infinite for a number beyond its range.
    Number(f64),
    /// With its escapes decoded. Half of a surrogate pair becomes U+FFFD.
    String(Cow<'input, str>),
    /// `[…]`
    Array(Vec<Value<'input>>),
    /// The members in their order, with any repeated names.
    Object(Vec<(Cow<'input, str>, Value<'input>)>),
}
