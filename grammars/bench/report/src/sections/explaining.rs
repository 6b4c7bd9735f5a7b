//! How long conflicts take to explain, and in how many reports.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::builds;
use crate::bnf::Bnf;
use crate::inputs;
use crate::process::{self, Run, command, lrgen};
use crate::table::{self, Ratio, Table, met, row};
use crate::user_crate::{Generator, Lexer};

const MOST_REPORTS: usize = 25;

pub fn tables() -> Result<Vec<Table>> {
    let postgres = Bnf::load(&inputs::converted("postgres")?)?.without_precedence();
    let postgres = process::write_scratch("no_precedence.lr", &postgres.lr())?;
    let lua = inputs::without_lines(&fs::read_to_string(inputs::lua_grammar())?, &["%left"]);
    let user = builds::calculator(Generator::Lrgen, Lexer::BuiltIn)?;
    let mut script = user.build_script()?;
    user.write_grammar(&lua)?;
    let rows = [
        row("`check`, awk, LALR", &check(&inputs::yacc("awk")?, "lalr", "text")?, 5)?,
        row("`check`, PostgreSQL without precedence", &check(&postgres, "ielr", "text")?, 30)?,
        row("build.rs, unoptimised, Lua without `%left`", &script.run_expecting(1)?, 3)?,
    ];
    Ok(vec![Table::new(
        "Explaining conflicts",
        &["Work", "Time", "Reports", "Lines", "Target", "Met"],
        &rows,
    )])
}

fn check(grammar: &Path, method: &str, format: &str) -> Result<Run> {
    process::run_expecting(
        1,
        &mut command!(lrgen()?, "check", grammar, "--method", method, "--format", format),
    )
}

fn row(work: &str, run: &Run, seconds: u64) -> Result<Vec<String>> {
    let reports = run.stderr.lines().filter(|line| line.starts_with("error: ")).count();
    ensure!(run.stderr.contains("conflict"), "{work} failed for another reason:\n{}", run.stderr);
    Ok(row![
        work,
        table::time(run.cpu),
        reports,
        run.stderr.lines().count(),
        format!("< {seconds} s, ≤ {MOST_REPORTS} reports"),
        met(run.cpu < Duration::from_secs(seconds) && reports <= MOST_REPORTS),
    ])
}

/// A conflict's kind and its token.
type Conflict = (String, String);

pub fn beside_bison() -> Result<Vec<Table>> {
    let awk = &inputs::yacc("awk")?;
    let ours = check(awk, "lalr", "text")?;
    let json: Value = serde_json::from_str(&check(awk, "lalr", "json")?.stdout)?;
    let our_reports = json["conflicts"].as_array().context("`check` listed no conflicts")?;
    let our_proofs: Vec<_> = our_reports.iter().filter(|report| report["ambiguous"] == true).collect();
    let proved: BTreeSet<Conflict> = our_proofs.iter().flat_map(|report| our_conflicts(report)).collect();

    let theirs =
        process::run(command!("bison", "-fsyntax-only", "-Wcounterexamples", awk).env("LC_ALL", "C"))?;
    let their_reports = theirs.stderr.split("warning: ").filter(|it| it.contains("[-Wcounterexamples]"));
    let their_reports: Vec<_> = their_reports.collect();
    // Without a proof it gives a "First example" and a "Second example".
    let their_proofs: Vec<_> = their_reports.iter().filter(|report| report.contains(" Example: ")).collect();
    let is_matched = |report: &str| bison_conflicts(report).iter().all(|it| proved.contains(it));
    let matched = their_proofs.iter().filter(|report| is_matched(report)).count();

    let (their_count, lines) = (their_proofs.len(), |run: &Run| run.stderr.lines().count());
    let rows = [
        row![
            "Time",
            table::time(ours.cpu),
            format!("{} ({})", table::time(theirs.cpu), Ratio::of(theirs.cpu, ours.cpu))
        ],
        row!["Reports", our_reports.len(), their_reports.len()],
        row!["Lines", lines(&ours), lines(&theirs)],
        row!["Reports with a proof of ambiguity", our_proofs.len(), their_count],
        row![
            "Bison's proofs matched, by kind and token",
            matched,
            format!("all: {}", met(matched == their_count))
        ],
    ];
    Ok(vec![Table::new("Explaining awk under LALR, beside Bison", &["", "lrgen", "Bison"], &rows)])
}

fn our_conflicts(report: &Value) -> impl Iterator<Item = Conflict> {
    let text = |value: &Value| value.as_str().unwrap_or_default().trim_matches('"').to_owned();
    report["tokens"].as_array().into_iter().flatten().map(move |token| (text(&report["kind"]), text(token)))
}

/// From `reduce/reduce conflict on tokens NL, ';' [-Wcounterexamples]`.
fn bison_conflicts(report: &str) -> Vec<Conflict> {
    let heading = report.split(" [-W").next().unwrap_or_default();
    let (kind, tokens) = heading.split_once(" conflict on token").unwrap_or_default();
    let tokens = tokens.trim_start_matches('s').trim_start().split(", ");
    tokens.map(|token| (kind.into(), token.trim_matches('\'').into())).collect()
}
