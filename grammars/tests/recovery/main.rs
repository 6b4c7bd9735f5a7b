//! Recovery in the grammars of real languages.

mod examples;
mod slips;
