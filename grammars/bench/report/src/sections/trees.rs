//! Parse time of real files into trees.

use std::fmt::Debug;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use bench_common::clock;
use bench_lalrpop as lalrpop;
use lrgen_grammars::{json, lua};

use crate::process::{self, command};
use crate::table::{self, Ratio, Table, met, row};
use crate::{hand_tree, inputs};

const LEAST_SPEEDUP: f64 = 1.3;
const ROUNDS: usize = 40;

/// Gives the time that parsing a text takes, without dropping its tree.
type Timed = fn(&str) -> Duration;

macro_rules! timed {
    ($($parse:expr),*) => { [$((|text| clock::time(|| $parse(text)).0) as Timed),*] };
}

pub fn tables() -> Result<Vec<Table>> {
    let rows = [lua_row()?, json_row("canada.json")?, json_row("citm_catalog.json")?];
    let header = [
        "Input",
        "Lexer alone",
        "lrgen",
        "LALRPOP, tables",
        "LALRPOP, ascent",
        "Beside the faster",
        "Target",
        "Met",
        "For scale",
    ];
    Ok(vec![Table::new("Parse time into trees", &header, &rows)])
}

fn lua_row() -> Result<Vec<String>> {
    let texts = inputs::lua_files()?;
    for text in &texts {
        check_equal(&lua::parse_chunk(text)?, [lalrpop::lua::tables(text), lalrpop::lua::ascent(text)])?;
    }
    let [lexer, lrgen, tables, ascent] = race(
        &texts,
        timed![lalrpop::lua::count_tokens, lua::parse_chunk, lalrpop::lua::tables, lalrpop::lua::ascent],
    );
    let name = format!("{} Lua files", texts.len());
    Ok(row(&name, &texts, [lexer, lrgen, tables, ascent], &[("`luac5.4 -p`", luac(&texts)?)]))
}

/// On the files as the functions of one, so that the process starts only once.
fn luac(texts: &[String]) -> Result<Duration> {
    let function =
        |text: &String| format!("_ = function(...)\n{}\nend\n", inputs::without_lines(text, &["#!"]));
    let all = process::write_scratch("all.lua", &texts.iter().map(function).collect::<String>())?;
    Ok(process::race(ROUNDS, [&mut command!("luac5.4", "-p", all)])?[0])
}

fn json_row(name: &str) -> Result<Vec<String>> {
    let texts = [inputs::large_json(name)?];
    let [text] = &texts;
    let tree = json::parse_document(text)?;
    check_equal(&tree, [lalrpop::json::tables(text), lalrpop::json::ascent(text)])?;
    ensure!(is_same(&tree, &serde_json::from_str(text)?), "serde_json has another tree");
    ensure!(hand_tree::parse(text).as_ref() == Some(&tree), "the hand-written parser has another tree");
    let [lexer, lrgen, tables, ascent, hand, serde] = race(
        &texts,
        timed![
            lalrpop::json::count_tokens,
            json::parse_document,
            lalrpop::json::tables,
            lalrpop::json::ascent,
            hand_tree::parse,
            serde_json::from_str::<serde_json::Value>
        ],
    );
    Ok(row(name, &texts, [lexer, lrgen, tables, ascent], &[("hand-written", hand), ("serde_json", serde)]))
}

fn race<const N: usize>(texts: &[String], contestants: [Timed; N]) -> [Duration; N] {
    let times = clock::race(N, ROUNDS, |index| texts.iter().map(|text| contestants[index](text)).sum());
    std::array::from_fn(|index| times[index])
}

fn row(name: &str, texts: &[String], times: [Duration; 4], others: &[(&str, Duration)]) -> Vec<String> {
    let [_, lrgen, tables, ascent] = times;
    let speedup = Ratio::of(tables.min(ascent), lrgen);
    let mut row = row![format!("{name}, {}", table::bytes(texts.iter().map(String::len).sum()))];
    row.extend(times.map(table::time));
    row.extend(row![
        format!("{speedup} as fast"),
        format!("≥ {LEAST_SPEEDUP}×"),
        met(speedup.0 >= LEAST_SPEEDUP),
        Vec::from_iter(others.iter().map(|&(name, time)| format!("{name} {}", table::time(time)))).join(", "),
    ]);
    row
}

/// The types are twins from two crates, so they are compared as printed, spans and all.
fn check_equal(ours: &impl Debug, theirs: [Option<impl Debug>; 2]) -> Result<()> {
    for theirs in theirs {
        let theirs = theirs.context("LALRPOP's parser rejects a file")?;
        ensure!(format!("{ours:?}") == format!("{theirs:?}"), "LALRPOP's parser has another tree");
    }
    Ok(())
}

fn is_same(ours: &json::Value, theirs: &serde_json::Value) -> bool {
    match ours {
        json::Value::Null => theirs.is_null(),
        json::Value::Bool(value) => theirs == value,
        json::Value::Number(value) => theirs.as_f64() == Some(*value),
        json::Value::String(text) => theirs.as_str() == Some(text),
        json::Value::Array(items) => theirs.as_array().is_some_and(|theirs| {
            items.len() == theirs.len() && items.iter().zip(theirs).all(|(a, b)| is_same(a, b))
        }),
        json::Value::Object(members) => theirs.as_object().is_some_and(|theirs| {
            let is_there = |key: &str, value| theirs.get(key).is_some_and(|it| is_same(value, it));
            members.len() == theirs.len() && members.iter().all(|(key, value)| is_there(key, value))
        }),
    }
}
