//! The `lrgen` command. This library serves its tests and fuzzers; any release may change it.
#![doc(hidden)]

mod cargo;
pub mod classify;
pub mod commands;
mod grid;
mod listing;
pub mod ll1;
pub mod load;
pub mod parse;
mod pictures;
mod plain;
pub mod print;
mod quoted;
pub mod rewrite;
pub mod sample;
mod shell;
mod spelling;
mod textbook;
mod unhandled;
mod yacc;

use clap::Parser;

pub fn run() -> std::process::ExitCode {
    shell::exit_code(commands::Cli::parse().run())
}
