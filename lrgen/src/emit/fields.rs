//! The fields of the runtime's structs, as a static spells them.

use super::code::{Generated, put, put_line};
use crate::base::{BitSet, Id};

const NUMBERS_PER_LINE: usize = 40;

/// A field that is a slice.
pub fn field(name: &str, lines: impl Iterator<Item = String>, out: &mut Generated) {
    put!(out, "        {name}: &[");
    let count = lines.map(|line| put!(out, "\n            {line}")).count();
    put_line!(out, "{}],", if count == 0 { "" } else { "\n        " });
}

pub fn numbers(numbers: &[u32]) -> impl Iterator<Item = String> {
    lines(numbers, NUMBERS_PER_LINE)
}

pub fn rows<const WIDTH: usize>(rows: &[[u32; WIDTH]]) -> impl Iterator<Item = String> {
    lines(rows, NUMBERS_PER_LINE / (WIDTH + 1))
}

fn lines(items: &[impl std::fmt::Debug], per_line: usize) -> impl Iterator<Item = String> {
    items.chunks(per_line).map(|line| line.iter().map(|item| format!("{item:?},").replace(' ', "")).collect())
}

pub fn set<I: Id>(rt: &str, set: &BitSet<I>) -> String {
    let words: Vec<String> = crate::tables::words(set).iter().map(|word| format!("{word:#x}")).collect();
    format!("{rt}::Set(&[{}])", words.join(", "))
}
