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
const GENERATORS: [Generator; 2] = [Generator::Lrgen, Generator::Lalrpop];

pub fn tables() -> Result<Vec<Table>> {
    let mut rows = vec![clean_row("built-in lexer", Lexer::BuiltIn)?, clean_row("own lexer", Lexer::Own)?];
    let java = Bnf::load(&inputs::converted("java")?)?;
    let [ours, theirs] = GENERATORS.map(|generator| JavaCosts::measure(generator, &java));
    let (ours, theirs) = (ours?, theirs?);
    rows.push(speedup_row(
        "Java 7: generation in build.rs, unoptimised",
        ours.generation,
        theirs.generation,
        15.0,
    ));
    rows.push(speedup_row("Java 7: grammar edit to debug binary", ours.edit, theirs.edit, 5.0));
    rows.push(row![
        "Java 7: generated source",
        table::bytes(ours.source),
        table::bytes(theirs.source),
        Ratio(ours.source as f64 / theirs.source as f64),
        format!("≤ {}", table::bytes(MOST_SOURCE_BYTES)),
        met(ours.source <= MOST_SOURCE_BYTES),
    ]);
    Ok(vec![Table::new("In `cargo build`", &["Work", "lrgen", "LALRPOP", "Ratio", "Target", "Met"], &rows)])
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
    let [ours, theirs] = GENERATORS.map(|generator| {
        let user = calculator(generator, lexer)?;
        let build = user.clean_build()?;
        ensure!(user.output("dev")? == "7\n", "{generator:?}'s calculator is wrong");
        Ok(build.cpu)
    });
    let (ours, theirs) = (ours?, theirs?);
    let ratio = Ratio::of(ours, theirs);
    Ok(row![
        format!("Clean debug build of a calculator, {name}"),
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
