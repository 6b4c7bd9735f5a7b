//! The five constructions, against a naive one, against each other and against Bison.

#[path = "../common/mod.rs"]
mod common;

mod bison;
mod constructions;
mod ielr;
mod limits;
mod naive;
mod settling;
