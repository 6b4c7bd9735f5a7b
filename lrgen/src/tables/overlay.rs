//! Compresses a large table. A row that is much like an earlier one keeps only its differences. The
//! rows are then laid over each other, longest first, each at the first place where it fits (Tarjan
//! and Yao, "Storing a sparse table", 1979). Both steps take time about linear in the cells.

use super::Code;
use crate::base::{FastMap, sort_by_number};

/// A column and its code.
pub type Cell = [u32; 2];

#[derive(Clone, Debug)]
pub struct Overlay {
    /// Where a row's own cells start, where those that it shares start, and its code for the rest.
    pub rows: Vec<[u32; 3]>,
    /// An unused cell has a column that does not exist.
    pub cells: Vec<Cell>,
}

pub struct SparseRow {
    pub default: Code,
    /// Sorted by column.
    pub cells: Vec<Cell>,
}

pub fn overlay(mut rows: Vec<SparseRow>, columns: usize) -> Overlay {
    let models = share(&mut rows);
    let (mut space, mut cells) = (Space::default(), Vec::new());
    let mut placed: FastMap<&[u32], usize> = FastMap::default();
    let mut starts = vec![None; rows.len()];
    for index in longest_first(&rows) {
        let row = &rows[index].cells;
        starts[index] = Some(*placed.entry(row.as_flattened()).or_insert_with(|| {
            let start = space.take(row, columns);
            let end = start + row[row.len() - 1][0] as usize + 1;
            cells.resize(end.max(cells.len()), [columns as u32, 0]);
            row.iter().for_each(|&cell| cells[start + cell[0] as usize] = cell);
            start
        }));
    }
    // What has no cells starts past the end.
    let start = |row: Option<usize>| row.and_then(|row| starts[row]).unwrap_or(cells.len()) as u32;
    let rows = (0..rows.len()).map(|row| [start(Some(row)), start(models[row]), rows[row].default]).collect();
    Overlay { rows, cells }
}

fn longest_first(rows: &[SparseRow]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..rows.len()).filter(|&row| !rows[row].cells.is_empty()).collect();
    sort_by_number(&mut order, |&row| !(rows[row].cells.len() as u64));
    order
}

/// Replaces rows by their differences from a model, which is a row that stays whole.
fn share(rows: &mut [SparseRow]) -> Vec<Option<usize>> {
    /// How many of a row's cells are looked up to find models.
    const SAMPLES: usize = 8;
    /// A row that differs by more is likely the first of a new family, and becomes its model.
    const MAX_DIFFERENCES: usize = 24;
    let mut models = vec![None; rows.len()];
    let mut model_with: FastMap<u64, usize> = FastMap::default();
    let key = |cell: &Cell| u64::from(cell[0]) << 32 | u64::from(cell[1]);
    for index in longest_first(rows).into_iter().rev() {
        let row = &rows[index];
        let samples = row.cells.iter().step_by(row.cells.len().div_ceil(SAMPLES));
        let mut candidates: Vec<usize> =
            samples.filter_map(|cell| model_with.get(&key(cell)).copied()).collect();
        candidates.sort_unstable();
        candidates.dedup();
        let options = candidates.into_iter().map(|model| (differences(row, &rows[model].cells), model));
        match options.min_by_key(|(cells, _)| cells.len()) {
            Some((cells, model)) if cells.len() <= MAX_DIFFERENCES.min(row.cells.len() / 3) => {
                (rows[index].cells, models[index]) = (cells, Some(model))
            }
            _ => model_with.extend(row.cells.iter().map(|cell| (key(cell), index))),
        }
    }
    models
}

/// The cells that turn `model` into `row`.
fn differences(row: &SparseRow, model: &[Cell]) -> Vec<Cell> {
    let (own, mut cells) = (&row.cells[..], Vec::new());
    let (mut at, mut in_model) = (0, 0);
    while at < own.len() || in_model < model.len() {
        let column = if at < own.len() { own[at][0] } else { u32::MAX };
        let model_column = if in_model < model.len() { model[in_model][0] } else { u32::MAX };
        if model_column < column {
            cells.push([model_column, row.default]);
        } else if column < model_column || own[at][1] != model[in_model][1] {
            cells.push(own[at]);
        }
        at += usize::from(column <= model_column);
        in_model += usize::from(model_column <= column);
    }
    cells
}

/// Bit maps of the cells and the starts in use, to try 64 starts at once.
#[derive(Default)]
struct Space {
    cells: Vec<u64>,
    starts: Vec<u64>,
    /// Where the last row went, in words, and its length.
    last: (usize, usize),
}

impl Space {
    /// How many words before the last row's place a row of the same length looks. Earlier gaps were
    /// too small for that row; passing them over keeps packing linear.
    const LOOK_BACK: usize = 24;

    fn take(&mut self, row: &[Cell], columns: usize) -> usize {
        let mut word = if self.last.1 == row.len() { self.last.0.saturating_sub(Self::LOOK_BACK) } else { 0 };
        loop {
            let needed = word + columns / 64 + 3;
            if self.cells.len() < needed {
                self.cells.resize(needed, 0);
                self.starts.resize(needed, 0);
            }
            let (cells, mut blocked, mut at) = (&self.cells[word..], self.starts[word], 0);
            while at < row.len() && blocked != u64::MAX {
                let column = row[at][0] as usize;
                blocked |=
                    cells[column / 64] >> (column % 64) | (cells[column / 64 + 1] << 1) << (63 - column % 64);
                at += 1;
            }
            if blocked != u64::MAX {
                let start = word * 64 + blocked.trailing_ones() as usize;
                self.starts[word] |= 1 << (start % 64);
                for &[column, _] in row {
                    let cell = start + column as usize;
                    self.cells[cell / 64] |= 1 << (cell % 64);
                }
                self.last = (word, row.len());
                return start;
            }
            word += 1;
        }
    }
}
