//! The `lrgen` command. This library serves its tests and fuzzers; any release may change it.
#![doc(hidden)]

pub mod cargo;
pub mod classify;
pub mod commands;
pub mod grid;
pub mod listing;
pub mod ll1;
pub mod load;
pub mod parse;
pub mod pictures;
pub mod print;
pub mod rewrite;
pub mod sample;
pub mod shell;
pub mod spelling;
pub mod textbook;
pub mod unhandled;
pub mod yacc;

use clap::Parser;

pub fn run() -> std::process::ExitCode {
    shell::exit_code(commands::Cli::parse().run())
}
