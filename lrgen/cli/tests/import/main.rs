//! The yacc and textbook readers, and the commands `convert`, `rewrite`, `classify` and `sample`.

#[path = "../common/mod.rs"]
pub mod common;

mod bison;
mod classify;
mod convert;
mod hard_input;
mod manual;
mod rewrite;
mod sample;
mod support;
mod textbook;
mod yacc;
