//! Runs the benchmarks and prints their tables as Markdown. docs/performance.md gives the method.

mod bnf;
mod inputs;
mod process;
mod sections;
mod table;
mod user_crate;

use std::process::ExitCode;

use sections::SECTIONS;

fn main() -> ExitCode {
    let names: Vec<String> = std::env::args().skip(1).collect();
    if let Some(unknown) = names.iter().find(|name| SECTIONS.iter().all(|it| it.name != *name)) {
        let known: Vec<_> = SECTIONS.iter().map(|it| it.name).collect();
        eprintln!("error: there is no section `{unknown}`; there are {}", known.join(", "));
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for section in SECTIONS {
        if names.iter().any(|name| name == section.name) || (names.is_empty() && section.by_default) {
            eprintln!("measuring {}", section.name);
            if let Err(error) = (section.print)() {
                eprintln!("error: {}: {error:#}", section.name);
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
