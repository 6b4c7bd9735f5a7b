//! The commands that show and run a grammar, and what all commands share.

#[path = "../common/mod.rs"]
pub mod common;
