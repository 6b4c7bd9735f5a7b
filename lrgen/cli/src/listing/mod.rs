//! A grammar's states and tables, laid out for reading.

mod ll_table;
mod lr_table;
mod merges;
mod settled;
mod states;

use std::io::{self, Write};

pub use ll_table::LlListing;
pub use lr_table::LrListing;
pub use settled::SettledListing;
pub use states::StatesListing;
use unicode_width::UnicodeWidthStr;

use crate::shell::{Output, style};

/// A wider grid cannot be read on a screen, so as text it is listed row by row.
const MAX_TEXT_COLUMNS: usize = 50;

/// Writes `lines` under one label, as in `  kernel   E → T •`.
fn labelled(out: &mut Output, mut label: &str, lines: impl IntoIterator<Item = String>) -> io::Result<()> {
    for line in lines {
        let margin = out.paint(style::FAINT, format!("{:8}", std::mem::take(&mut label)));
        writeln!(out, "  {margin} {line}")?;
    }
    Ok(())
}

/// Lines of two parts, with the second parts aligned.
fn aligned(pairs: Vec<(String, String)>) -> impl Iterator<Item = String> {
    const MAX_WIDTH: usize = 40;
    let width =
        pairs.iter().map(|pair| pair.0.width()).filter(|&width| width <= MAX_WIDTH).max().unwrap_or(0);
    pairs.into_iter().map(move |(left, right)| {
        format!("{left}{}  {right}", " ".repeat(width.saturating_sub(left.width())))
    })
}
