//! The optimised `lrgen` command beside Bison.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::inputs;
use crate::process::{self, command, lrgen, scratch};
use crate::table::{self, Ratio, Table, met, row};

const MOST_MEMORY: usize = 200_000_000;

struct Method {
    lrgen: &'static str,
    bison: &'static str,
    /// IELR may split a little differently.
    spare_states: f64,
}

const IELR: Method = Method { lrgen: "ielr", bison: "-Dlr.type=ielr", spare_states: 0.02 };
const CANONICAL: Method = Method { lrgen: "lr1", bison: "-Dlr.type=canonical-lr", spare_states: 0.0 };

pub fn tables() -> Result<Vec<Table>> {
    let (postgres, java) = (&inputs::yacc("postgres")?, &inputs::yacc("java")?);
    let build = command!(lrgen()?, "build", inputs::converted("postgres")?, "-o", scratch("postgres.rs")?);
    let bison = command!("bison", "-Wnone", IELR.bison, "-o", scratch("postgres.c")?, postgres);
    let rows = [
        compare("`build`, converted PostgreSQL, IELR", build, bison, 0.33)?,
        check("`check --summary`, PostgreSQL, IELR", postgres, IELR)?,
        check("`check --summary`, Java 7, canonical LR(1)", java, CANONICAL)?,
    ];
    let header = ["Work", "lrgen", "Bison", "Ratio", "lrgen's memory", "Target", "Met"];
    Ok(vec![Table::new("The command, optimised", &header, &rows)])
}

fn check(work: &str, grammar: &Path, method: Method) -> Result<Vec<String>> {
    let summary =
        command!(lrgen()?, "check", "--summary", "--format=json", "--method", method.lrgen, grammar);
    let (ours, theirs) = (states(grammar, method.lrgen)?, bison_states(grammar, &method)?);
    let spare = (theirs as f64 * method.spare_states) as usize;
    ensure!(ours.abs_diff(theirs) <= spare, "{work}: {ours} states, but Bison has {theirs}");
    compare(work, summary, command!("bison", "-Wnone", "-fsyntax-only", method.bison, grammar), 1.0)
}

fn compare(work: &str, mut lrgen: Command, mut bison: Command, most: f64) -> Result<Vec<String>> {
    let [ours, theirs] = process::race(2, [&mut lrgen, &mut bison])?;
    let (ratio, memory) = (Ratio::of(ours, theirs), process::peak_memory(&lrgen)?);
    Ok(row![
        work,
        table::time(ours),
        table::time(theirs),
        ratio,
        table::bytes(memory),
        format!("≤ {most}×, < {}", table::bytes(MOST_MEMORY)),
        met(ratio.0 <= most && memory < MOST_MEMORY),
    ])
}

pub fn states(grammar: &Path, method: &str) -> Result<usize> {
    let mut check = command!(lrgen()?, "check", "--summary", "--format=json", "--method", method, grammar);
    let summary: serde_json::Value = serde_json::from_str(&process::run(&mut check)?.stdout)?;
    Ok(summary["states"].as_u64().context("`check` gave no number of states")? as usize)
}

/// Less the state in which Bison has shifted the end of input.
fn bison_states(grammar: &Path, method: &Method) -> Result<usize> {
    let output = scratch("states.c")?;
    let keep = "-Dlr.keep-unreachable-state=true";
    process::run(&mut command!("bison", "-Wnone", method.bison, keep, "-o", &output, grammar))?;
    let source = fs::read_to_string(output)?;
    let count = source.lines().find_map(|line| line.strip_prefix("#define YYNSTATES"));
    Ok(count.context("Bison wrote no YYNSTATES")?.trim().parse::<usize>()? - 1)
}
