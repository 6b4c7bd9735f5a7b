//! What a user waits for in `cargo build`, beside LALRPOP.

use std::fs;
use std::time::Duration;

use anyhow::{Result, ensure};

use crate::bnf::Bnf;
use crate::inputs;
use crate::process::in_workspace;
use crate::table::{self, Ratio, Table, met, row};
use crate::user_crate::{Generator, Lexer, UserCrate};

const MOST_OF_CLEAN_BUILD: f64 = 0.6;
const MOST_SOURCE_BYTES: usize = 400_000;

pub fn clean() -> Result<Vec<Table>> {
    let rows = [clean_row("Built-in", Lexer::BuiltIn)?, clean_row("The user's own", Lexer::Own)?];
    let header = ["Lexer", "lrgen", "LALRPOP", "Ratio", "Target", "Met"];
    Ok(vec![Table::new("Clean debug build of a calculator", &header, &rows)])
}

pub fn java() -> Result<Vec<Table>> {
    let java = Bnf::load(&inputs::converted("java")?)?;
    let ours = JavaCosts::measure(Generator::Lrgen, &java)?;
    let theirs = JavaCosts::measure(Generator::Lalrpop, &java)?;
    let rows = [
        speedup_row("Generation in build.rs, unoptimised", ours.generation, theirs.generation, 15.0),
        speedup_row("From a grammar edit to a debug binary", ours.edit, theirs.edit, 5.0),
        row![
            "Generated source",
            table::bytes(ours.source),
            table::bytes(theirs.source),
            Ratio(ours.source as f64 / theirs.source as f64),
            format!("≤ {}", table::bytes(MOST_SOURCE_BYTES)),
            met(ours.source <= MOST_SOURCE_BYTES),
        ],
    ];
    let header = ["Work", "lrgen", "LALRPOP", "Ratio", "Target", "Met"];
    Ok(vec![Table::new("Java 7 in `cargo build`", &header, &rows)])
}

/// The small calculator of `fixtures`.
pub fn calculator(generator: Generator, lexer: Lexer) -> Result<UserCrate> {
    let user = UserCrate::new(generator, lexer)?;
    let name = format!("{generator:?}_{lexer:?}").to_lowercase();
    let fixture =
        |extension| fs::read_to_string(in_workspace(&format!("report/fixtures/{name}.{extension}")));
    user.write_main(&fixture("rs")?)?;
    user.write_grammar(&fixture(if generator == Generator::Lrgen { "lr" } else { "lalrpop" })?)?;
    Ok(user)
}

fn clean_row(name: &str, lexer: Lexer) -> Result<Vec<String>> {
    let [ours, theirs] = [Generator::Lrgen, Generator::Lalrpop].map(|generator| {
        let user = calculator(generator, lexer)?;
        let build = user.clean_build()?;
        ensure!(user.output("dev")? == "7\n", "{generator:?}'s calculator is wrong");
        Ok(build.cpu)
    });
    let (ours, theirs) = (ours?, theirs?);
    let ratio = Ratio::of(ours, theirs);
    Ok(row![
        name,
        table::time(ours),
        table::time(theirs),
        ratio,
        format!("≤ {MOST_OF_CLEAN_BUILD}×"),
        met(ratio.0 <= MOST_OF_CLEAN_BUILD),
    ])
}

fn speedup_row(work: &str, ours: Duration, theirs: Duration, least: f64) -> Vec<String> {
    let speedup = Ratio::of(theirs, ours);
    let (ratio, target) = (format!("{speedup} as fast"), format!("≥ {least}×"));
    row![work, table::time(ours), table::time(theirs), ratio, target, met(speedup.0 >= least)]
}

struct JavaCosts {
    generation: Duration,
    /// By the wall clock.
    edit: Duration,
    source: usize,
}

impl JavaCosts {
    /// The edit adds a token and an alternative.
    fn measure(generator: Generator, java: &Bnf) -> Result<Self> {
        let user = UserCrate::new(generator, Lexer::Own)?;
        let edited = java.clone().with_sentence("EDITED");
        let (prelude, parse, spell): (_, _, fn(&Bnf) -> String) = match generator {
            Generator::Lrgen => (
                "lrgen_runtime::include_parser!(grammar);\nuse grammar::Token;".into(),
                "grammar::parse_goal_tokens(tokens.iter().map(|&token| (token, 0..0)))",
                Bnf::lr,
            ),
            Generator::Lalrpop => (
                format!("lalrpop_util::lalrpop_mod!(grammar);\n{}", edited.token_enum()),
                "grammar::goalParser::new().parse(tokens.iter().copied())",
                Bnf::lalrpop,
            ),
        };
        user.write_main(&format!(
            "#![allow(warnings)]\n{prelude}\nfn accepts(tokens: &[Token]) -> bool {{ {parse}.is_ok() }}\n\
             fn main() {{\n    use Token::*;\n    let class = [CLASS, IDENTIFIER, LBRACE, RBRACE];\n    \
             print!(\"{{:?}}\", [&class[..], &class[..3]].map(accepts));\n}}\n"
        ))?;
        user.write_grammar(&spell(java))?;
        let mut script = user.build_script()?;
        let generation = script.run_expecting(0)?.cpu;
        user.write_grammar(&spell(&edited))?;
        let edit = user.build()?.wall;
        ensure!(user.output("dev")? == "[true, false]", "{generator:?}'s Java parser is wrong");
        Ok(Self { generation, edit, source: script.source_bytes()? })
    }
}
