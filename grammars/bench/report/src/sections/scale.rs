//! Ten times the input, ten times the grammar, and PostgreSQL's parser through rustc.

use std::fs;

use anyhow::{Context, Result, ensure};
use bench_common::{Workload, clock};

use super::{builds, generation};
use crate::bnf::Bnf;
use crate::inputs;
use crate::process::{self, command, lrgen, scratch, write_scratch};
use crate::table::{self, Ratio, Table, met, row};
use crate::user_crate::{Generator, Lexer};

/// How much faster than its cause a time may grow, since larger work fits the caches worse.
const ALLOWANCE: f64 = 1.2;
/// By the wall clock, for one release build.
const PATIENCE_SECONDS: u32 = 90;
const EXPRESSIONS: Workload = Workload::LARGE[1];

pub fn tables() -> Result<Vec<Table>> {
    let java = Bnf::load(&inputs::converted("java")?)?;
    let nested = |depth: usize| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    let flat = |factor| EXPRESSIONS.times(factor).generate().inputs().concat();
    let rows = [
        parse_time_row(),
        heap_row("Parser's heap, 1 MB and 10 MB of expressions", [flat(1), flat(10)])?,
        heap_row("Parser's heap, nested 5,000 and 50,000 deep", [nested(5_000), nested(50_000)])?,
        grammar_row("`build`, Java 7 and ten copies with the same tokens", &java, true)?,
        grammar_row("`build`, Java 7 and ten copies with their own tokens", &java, false)?,
    ];
    Ok(vec![
        Table::new("Scale", &["Work", "Once", "Ten times", "Growth", "Target", "Met"], &rows),
        postgres_table()?,
    ])
}

fn growth_row(work: &str, figures: [String; 2], growth: Ratio, cause: (&str, Ratio)) -> Vec<String> {
    let target = format!("as {} ({})", cause.0, cause.1);
    row![work, figures[0], figures[1], growth, target, met(growth.0 <= cause.1.0 * ALLOWANCE)]
}

fn parse_time_row() -> Vec<String> {
    let texts = [1, 10].map(|factor| EXPRESSIONS.times(factor).generate());
    let [_, parser] = bench_ours::contestants(EXPRESSIONS.language);
    let times = clock::race(2, 20, |index| {
        let inputs = texts[index].inputs();
        clock::time(|| parser.run(&inputs).expect("the inputs are correct")).0
    });
    let (figures, growth) = ([times[0], times[1]].map(table::time), Ratio::of(times[1], times[0]));
    growth_row("Parse time, 1 MB and 10 MB of expressions", figures, growth, ("the input", Ratio(10.0)))
}

fn heap_row(work: &str, texts: [String; 2]) -> Result<Vec<String>> {
    let heap = process::helper("heap", &[])?;
    let [once, tenfold] = texts.each_ref().map(|text| -> Result<usize> {
        Ok(process::run(&mut command!(&heap, write_scratch("expressions.txt", text)?))?.stdout.parse()?)
    });
    let (once, tenfold) = (once?, tenfold?);
    let (growth, depths) = (Ratio(tenfold as f64 / once as f64), texts.map(|text| nesting(&text) as f64));
    Ok(growth_row(
        work,
        [once, tenfold].map(table::bytes),
        growth,
        ("the nesting", Ratio(depths[1] / depths[0])),
    ))
}

fn nesting(text: &str) -> i32 {
    let depths = text.chars().scan(0, |depth, character| {
        *depth += i32::from(character == '(') - i32::from(character == ')');
        Some(*depth)
    });
    depths.max().unwrap_or(0)
}

fn grammar_row(work: &str, grammar: &Bnf, share_tokens: bool) -> Result<Vec<String>> {
    let once = &write_scratch("once.lr", &grammar.repeated(1, share_tokens).lr())?;
    let tenfold = &write_scratch("tenfold.lr", &grammar.repeated(10, share_tokens).lr())?;
    let (lrgen, output) = (lrgen()?, scratch("copies.rs")?);
    let times =
        process::race(20, [once, tenfold].map(|it| command!(lrgen, "build", it, "-o", &output)).each_mut())?;
    let states =
        Ratio(generation::states(tenfold, "ielr")? as f64 / generation::states(once, "ielr")? as f64);
    Ok(growth_row(work, times.map(table::time), Ratio::of(times[1], times[0]), ("the states", states)))
}

/// Parses `SELECT - - … - 1` on a thread with a 2 MiB stack.
const POSTGRES_MAIN: &str = r#"#![allow(warnings)]
lrgen_runtime::include_parser!(grammar);
use grammar::Token::*;
fn main() {
    let tokens = [SELECT].into_iter().chain([MINUS; 10_000]).chain([ICONST]).map(|token| (token, 0..0));
    let parse = || grammar::parse_parse_toplevel_tokens(tokens).unwrap();
    print!("{:?}", std::thread::Builder::new().stack_size(2 << 20).spawn(parse).unwrap().join().unwrap());
}
"#;

fn postgres_table() -> Result<Table> {
    let converted = inputs::converted("postgres")?;
    let bnf = Bnf::load(&converted)?;
    let minus = bnf.tokens.iter().find(|it| it.literal.as_deref() == Some("-")).context("no token `-`")?;
    let rows = [
        compile_row("As converted", &fs::read_to_string(&converted)?, "Minus", "()")?,
        compile_row("With an action on every alternative", &bnf.lr_counting_tokens(), &minus.name, "10002")?,
    ];
    let header = ["Grammar", "Source", "Debug", "Release", "Runs on 2 MiB in debug"];
    Ok(Table::new("PostgreSQL's parser in `cargo build`, with its generation", &header, &rows))
}

fn compile_row(name: &str, grammar: &str, minus: &str, expected: &str) -> Result<Vec<String>> {
    // The calculator comes first, so that the dependencies are not timed.
    let user = builds::calculator(Generator::Lrgen, Lexer::Own)?;
    let mut script = user.build_script()?;
    user.output("release")?;
    user.write_main(&POSTGRES_MAIN.replace("MINUS", minus))?;
    user.write_grammar(grammar)?;
    script.run_expecting(0)?;
    let debug = table::time(user.build()?.cpu);
    let release = process::run_within(PATIENCE_SECONDS, &user.cargo(&["build", "--release"]))?;
    ensure!(release.is_none() || user.output("release")? == expected, "PostgreSQL's parser is wrong");
    let release =
        release.map_or(format!("**stopped after {PATIENCE_SECONDS} s**"), |run| table::time(run.cpu));
    let runs = user.output("dev").is_ok_and(|output| output == expected);
    Ok(row![name, table::bytes(script.source_bytes()?), debug, release, met(runs)])
}
