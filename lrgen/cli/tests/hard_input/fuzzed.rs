//! A short, seeded run of each fuzz target that takes a grammar.

use crate::common::test_path;
use crate::grammars;
use crate::seeded::{mutations, survives};

/// The files in `folders`, which are relative to this package's tests, that end in `extension`.
fn seeds(folders: &[&str], extension: &str) -> Vec<Vec<u8>> {
    let entries = folders.iter().flat_map(|folder| std::fs::read_dir(test_path(folder)).unwrap());
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|it| it == extension));
    paths.sort();
    paths.iter().map(|path| std::fs::read(path).unwrap()).collect()
}

const LR_WORDS: &str = include_str!("../../../fuzz/dictionaries/lr.dict");
const FEATURES: [&str; 2] =
    ["../../../grammars/fixtures/tests/language", "../../../grammars/fixtures/tests/lexing"];

#[test]
fn the_lr_reader() {
    let seeds = seeds(&[FEATURES[0], FEATURES[1], "../../tests/messages/cases"], "lr");
    survives(grammars::lr, &mutations(&seeds, LR_WORDS, 400));
}

#[test]
fn the_generator() {
    let seeds = seeds(&[FEATURES[0], FEATURES[1], "textbook", "../../tests/explain/faulty"], "lr");
    survives(grammars::generator, &mutations(&seeds, LR_WORDS, 500));
}

#[test]
fn the_yacc_reader() {
    let words = include_str!("../../../fuzz/dictionaries/yacc.dict");
    survives(grammars::yacc, &mutations(&seeds(&["../../fuzz/seeds/yacc"], "y"), words, 900));
}

#[test]
fn textbook_notation() {
    let words = include_str!("../../../fuzz/dictionaries/textbook.dict");
    survives(grammars::textbook, &mutations(&seeds(&["../../fuzz/seeds/textbook"], "bnf"), words, 600));
}
