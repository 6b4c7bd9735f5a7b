//! Runs the benchmarks and prints their tables as Markdown. docs/performance.md gives the method.

mod bnf;
mod hand_tree;
mod inputs;
mod process;
mod sections;
mod table;
mod user_crate;

use std::fs;
use std::process::ExitCode;

use anyhow::{Context, Result};
use sections::{SECTIONS, Section};

const USAGE: &str = "usage: bench-report [--write] [SECTION]...
  --write  also put the tables into docs/performance.md";

fn main() -> ExitCode {
    let (flags, names): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|it| it == "--write");
    if names.iter().any(|name| SECTIONS.iter().all(|it| it.name != name)) {
        let known: Vec<_> = SECTIONS.iter().map(|it| it.name).collect();
        eprintln!("{USAGE}\n  SECTION  {}", known.join(", "));
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for section in SECTIONS {
        let is_chosen =
            names.iter().any(|name| name == section.name) || (names.is_empty() && section.by_default);
        if is_chosen && let Err(error) = report(section, !flags.is_empty()) {
            eprintln!("error: {}: {error:#}", section.name);
            status = ExitCode::FAILURE;
        }
    }
    status
}

fn report(section: &Section, write: bool) -> Result<()> {
    eprintln!("measuring {}", section.name);
    for table in (section.measure)()? {
        println!("{table}");
        if write {
            let path = process::in_workspace("../../docs/performance.md");
            let page = table.put_into(&fs::read_to_string(&path)?);
            let page = page.with_context(|| format!("docs/performance.md has no `{}`", table.heading))?;
            lrgen::__stages::output::write_if_changed(&path, &page)?;
        }
    }
    Ok(())
}
