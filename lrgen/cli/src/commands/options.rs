//! Arguments that several commands take. Each is used with `#[command(flatten)]`.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{ValueEnum, ValueHint};
use lrgen::__stages::automaton::{Automaton, StateId};
use lrgen::__stages::base::{Id, join};
use lrgen::__stages::grammar::Grammar;
use lrgen::__stages::source::{Severity, Sources};
use lrgen::Method;

use crate::grid::Markup;
use crate::load::{self, Loaded, Written};
use crate::shell::{Fault, Outcome, Output};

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

    /// A rule that derives itself only gets a warning. No parser can be generated for one, but
    /// courses are full of them: `S → S S | ( S ) | ε`.
    pub fn load_with_cycles(&self) -> Outcome<Loaded> {
        Written::read(&self.path)?.check(Severity::Warning)
    }
}

#[derive(clap::Args)]
pub struct OutputArg {
    /// The file to write [default: standard output]
    #[arg(id = "output", short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    path: Option<PathBuf>,
}

impl OutputArg {
    /// `None` for standard output.
    pub fn file(&self) -> Option<&Path> {
        self.path.as_deref().and_then(named_file)
    }

    pub fn open(&self, inputs: &Sources) -> Outcome<Output> {
        Output::open(self.file(), inputs, &[])
    }
}

/// `None` for `-`, which stands for standard input or output.
pub fn named_file(path: &Path) -> Option<&Path> {
    (path != Path::new("-")).then_some(path)
}

#[derive(clap::Args)]
pub struct MethodArg {
    /// How the states are built [default: the grammar's %method, or ielr]
    #[arg(id = "method", long, value_name = "METHOD", ignore_case = true, value_parser = method_parser())]
    pub chosen: Option<Method>,
}

fn method_values() -> impl Iterator<Item = PossibleValue> {
    Method::ALL.into_iter().map(|method| PossibleValue::new(method.keyword()))
}

fn method_named(word: &str) -> Option<Method> {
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

/// `--format`, for tables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum TableFormat {
    #[default]
    Text,
    Json,
    Markdown,
    Csv,
    Latex,
}

impl TableFormat {
    /// `None` for JSON.
    pub fn markup(self) -> Option<Markup> {
        match self {
            Self::Text => Some(Markup::Text),
            Self::Json => None,
            Self::Markdown => Some(Markup::Markdown),
            Self::Csv => Some(Markup::Csv),
            Self::Latex => Some(Markup::Latex),
        }
    }
}

/// `--method`, where top-down parsing is on offer too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AnyMethod {
    Lr(Method),
    Ll1,
    Backtrack,
}

impl AnyMethod {
    /// Accepts the LR methods and `others`.
    pub fn parser(others: &'static [(&'static str, Self)]) -> impl TypedValueParser<Value = Self> {
        let values = method_values().chain(others.iter().map(|other| PossibleValue::new(other.0)));
        PossibleValuesParser::new(values).try_map(|word| {
            let other = others.iter().find(|other| other.0.eq_ignore_ascii_case(&word));
            other.map(|other| other.1).or(method_named(&word).map(Self::Lr)).ok_or("no such method")
        })
    }

    pub fn lr(self) -> Option<Method> {
        match self {
            Self::Lr(method) => Some(method),
            Self::Ll1 | Self::Backtrack => None,
        }
    }
}

#[derive(clap::Args)]
pub struct EntryArg {
    /// The `pub` rule to start from [default: the first]
    #[arg(id = "entry", long, value_name = "RULE")]
    name: Option<String>,
}

impl EntryArg {
    /// An index into the grammar's entries.
    pub fn index(&self, grammar: &Grammar) -> Outcome<usize> {
        let Some(name) = &self.name else { return Ok(0) };
        let names = || grammar.entries.iter().map(|entry| &grammar.rules[entry.rule].name);
        names().position(|entry| entry == name).ok_or_else(|| {
            let names = join(names().map(|name| format!("`{name}`")), "and");
            Fault::Usage(format!("`{name}` is not an entry point; the grammar has {names}"))
        })
    }
}

#[derive(clap::Args)]
pub struct StatesArg {
    /// Show only these states, such as 0,4-7
    #[arg(id = "state", long, value_name = "STATES", value_delimiter = ',', value_parser = state_range)]
    pub ranges: Vec<RangeInclusive<usize>>,
}

impl StatesArg {
    /// Ascending. Without the flag, all of them.
    pub fn select(&self, automaton: &Automaton) -> Outcome<Vec<StateId>> {
        let last = automaton.states.len() - 1;
        if let Some(range) = self.ranges.iter().find(|range| *range.end() > last) {
            return Err(Fault::Usage(format!("there is no state {}; the last is {last}", range.end())));
        }
        let is_chosen = |state: &StateId| self.ranges.iter().any(|range| range.contains(&state.index()));
        Ok(automaton.states.ids().filter(|state| self.ranges.is_empty() || is_chosen(state)).collect())
    }
}

fn state_range(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
        _ => Err("expected a number, or a range such as 4-7"),
    }
}
