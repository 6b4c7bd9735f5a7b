//! Parsers for real languages, made with lrgen.
#![warn(missing_docs)]

pub mod json;
pub mod lua;
pub mod sql;
