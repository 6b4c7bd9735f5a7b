//! Arguments that several commands take. Each is used with `#[command(flatten)]`.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{ValueEnum, ValueHint};
use lrgen::Method;

use crate::load::{self, Loaded};
use crate::shell::Outcome;

#[derive(clap::Args)]
pub struct GrammarArg {
    /// A .lr file, a yacc or Bison file (.y, .yy), or textbook notation (.bnf, .txt)
    #[arg(id = "grammar", value_name = "GRAMMAR", value_hint = ValueHint::FilePath)]
    pub path: PathBuf,
}

impl GrammarArg {
    pub fn load(&self) -> Outcome<Loaded> {
        load::load(&self.path)
    }
}

#[derive(clap::Args)]
pub struct MethodArg {
    /// How the states are built [default: the grammar's %method, or ielr]
    #[arg(id = "method", long, value_name = "METHOD", ignore_case = true, value_parser = method_parser())]
    pub chosen: Option<Method>,
}

pub fn method_values() -> impl Iterator<Item = PossibleValue> {
    Method::ALL.into_iter().map(|method| PossibleValue::new(method.keyword()))
}

pub fn method_named(word: &str) -> Option<Method> {
    Method::ALL.into_iter().find(|method| method.keyword().eq_ignore_ascii_case(word))
}

fn method_parser() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(method_values()).try_map(|word| method_named(&word).ok_or("no such method"))
}

/// `--format`, for results that are not tables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
}
