//! Recovery from one-token slips in real Lua, beside panic mode alone and grmtools' lrpar.

use std::collections::HashMap;
use std::ops::Range;
use std::time::Duration;

use anyhow::{Result, anyhow, ensure};
use bench_common::clock;
use cfgrammar::NewlineCache;
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrgen_grammars::lua;
// What lua.lr imports.
use lrgen_grammars::lua::{self as tree, LuaError, numbers, strings};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::{Lexeme, RTParserBuilder};
use lrtable::{Minimiser, StateTable};

use crate::bnf::Bnf;
use crate::inputs;
use crate::table::{self, Table, met, row};

lrgen_runtime::include_parser!(panic_mode);

const SLIPS: usize = 2_000;
const LEAST_TREES: f64 = 99.0;
const LEAST_SINGLE_ERRORS: f64 = 90.0;

struct Outcome {
    has_tree: bool,
    errors: usize,
    time: Duration,
}

impl Outcome {
    /// The least time of a few runs. Slow ones are not repeated, as noise is a small part of them.
    fn of<T, E>(recover: impl Fn() -> (Option<T>, Vec<E>)) -> Self {
        let (mut time, (tree, errors)) = clock::time(&recover);
        for _ in 0..2 {
            if time < Duration::from_millis(10) {
                time = time.min(clock::time(&recover).0);
            }
        }
        Self { has_tree: tree.is_some(), errors: errors.len(), time }
    }
}

pub fn tables() -> Result<Vec<Table>> {
    let texts = inputs::lua_files()?;
    let lrpar = Lrpar::new(&Bnf::load(&inputs::lua_grammar())?)?;
    ensure!(texts.iter().all(|text| lrpar.recover(text).errors == 0), "lrpar rejects a correct file");
    let [mut full, mut panic, mut theirs] = [const { Vec::new() }; 3];
    for text in slips(&texts).filter(|text| lua::parse_chunk(text).is_err()).take(SLIPS) {
        full.push(Outcome::of(|| lua::recover_chunk(&text)));
        panic.push(Outcome::of(|| panic_mode::recover_chunk(&text)));
        theirs.push(lrpar.recover(&text));
    }
    // Only an action sees that the attribute in `local x <y>` is unknown.
    let unnoticed = theirs.iter().filter(|outcome| outcome.errors == 0).count();
    ensure!(unnoticed <= SLIPS / 1000, "lrpar accepts {unnoticed} files that lrgen rejects");

    let (trees, single_errors) = rates(&full);
    let target = format!("≥ {LEAST_TREES}%, ≥ {LEAST_SINGLE_ERRORS}%");
    let rows = [
        row("lrgen", full, &target, met(trees >= LEAST_TREES && single_errors >= LEAST_SINGLE_ERRORS)),
        row("lrgen, panic mode alone", panic, "", ""),
        row("lrpar", theirs, "", ""),
    ];
    let header =
        ["Parser", "Give a tree", "Give exactly one error", "Median", "Mean", "Worst", "Target", "Met"];
    Ok(vec![Table::new(&format!("Recovery from {SLIPS} one-token slips in Lua"), &header, &rows)])
}

/// The percentages with a tree, and with a tree and exactly one error: giving up is no success.
fn rates(outcomes: &[Outcome]) -> (f64, f64) {
    let percent = |count: usize| 100.0 * count as f64 / outcomes.len() as f64;
    let trees = outcomes.iter().filter(|outcome| outcome.has_tree);
    (percent(trees.clone().count()), percent(trees.filter(|outcome| outcome.errors == 1).count()))
}

fn row(name: &str, mut outcomes: Vec<Outcome>, target: &str, met: &str) -> Vec<String> {
    outcomes.sort_by_key(|outcome| outcome.time);
    let (trees, single_errors) = rates(&outcomes);
    let total: Duration = outcomes.iter().map(|outcome| outcome.time).sum();
    row![
        name,
        format!("{trees:.1}%"),
        format!("{single_errors:.1}%"),
        table::time(outcomes[outcomes.len() / 2].time),
        table::time(total / outcomes.len() as u32),
        table::time(outcomes[outcomes.len() - 1].time),
        target,
        met,
    ]
}

fn tokens(text: &str) -> Vec<Range<usize>> {
    lua::tokenize(text).map(|lexeme| lexeme.span().range()).collect()
}

/// Files in which one token is dropped, doubled, or replaced by another of the same file.
fn slips(texts: &[String]) -> impl Iterator<Item = String> {
    let files = texts.iter().map(|text| (text, tokens(text)));
    let files: Vec<_> = files.filter(|(_, tokens)| !tokens.is_empty()).collect();
    let mut random = fastrand::Rng::with_seed(2020);
    std::iter::repeat_with(move || {
        let (text, tokens) = &files[random.usize(..files.len())];
        let [token, other] = [(); 2].map(|()| tokens[random.usize(..tokens.len())].clone());
        let slip = match random.u8(..3) {
            0 => String::new(),
            1 => format!("{0} {0}", &text[token.clone()]),
            _ => text[other].to_owned(),
        };
        format!("{} {slip} {}", &text[..token.start], &text[token.end..])
    })
}

struct Lrpar {
    grammar: YaccGrammar,
    table: StateTable<u32>,
    literals: HashMap<String, String>,
}

impl Lrpar {
    fn new(bnf: &Bnf) -> Result<Self> {
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar = YaccGrammar::new(kind, &bnf.yacc()).map_err(|errors| anyhow!("{errors:?}"))?;
        let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager)?;
        let literals =
            bnf.tokens.iter().filter_map(|it| Some((it.literal.clone()?, it.name.clone()))).collect();
        Ok(Self { grammar, table, literals })
    }

    fn token_name(&self, text: &str) -> &str {
        match (self.literals.get(text), text.as_bytes()[0]) {
            (Some(name), _) => name,
            (None, b'"' | b'\'') => "STRING",
            (None, b'[') => "LONG_STRING",
            (None, b'0'..=b'9' | b'.') => "NUMBER",
            (None, _) => "NAME",
        }
    }

    /// It is timed without lexing, and builds no tree.
    fn recover(&self, text: &str) -> Outcome {
        let lexemes = tokens(text).into_iter().map(|token| {
            let id = self.grammar.token_idx(self.token_name(&text[token.clone()]));
            Ok(DefaultLexeme::new(id.expect("lua.lr has these tokens").0, token.start, token.len()))
        });
        let lexer =
            LRNonStreamingLexer::<DefaultLexerTypes>::new(text, lexemes.collect(), NewlineCache::new());
        let parser = RTParserBuilder::new(&self.grammar, &self.table);
        Outcome::of(|| parser.parse_map(&lexer, &|_| (), &|_, _| ()))
    }
}
