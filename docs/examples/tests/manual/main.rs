//! The manual's examples, its table of limits, and its tutorial.
#![allow(dead_code, reason = "an example's `main` is compiled but not called")]
#![allow(clippy::module_inception, reason = "an example may be named after its grammar")]

mod limits;
#[path = "../../markdown.rs"]
mod markdown;
mod walk_through;

include!(concat!(env!("OUT_DIR"), "/examples.rs"));
