//! Lays the tables out. A small one stays a grid, which is the quickest to read. A large one has its
//! sparse rows laid over each other, longest first, each at the first place where it fits (Tarjan
//! and Yao, "Storing a sparse table", 1979).

use super::{Code, Tuned};
use crate::base::{FastMap, Id};
use crate::grammar::Grammar;

/// A grid of this many cells is about 80 kB of source, and fits the first-level cache.
const MAX_GRID_CELLS: usize = 16_000;

#[derive(Clone, Debug)]
pub struct PackedTables {
    /// A row for each state and a column for each token, then one for invalid input.
    pub actions: Packed,
    /// A row for each rule and a column for each state.
    pub gotos: Packed,
}

#[derive(Clone, Debug)]
pub enum Packed {
    Grid(Vec<Vec<Code>>),
    Overlay(Overlay),
}

#[derive(Clone, Debug)]
pub struct Overlay {
    /// Where each row starts in `cells`, and its code for the columns that it has no cell for.
    pub rows: Vec<[u32; 2]>,
    /// A column and its code. An unused cell has a column that does not exist.
    pub cells: Vec<[u32; 2]>,
}

/// Sorted by column.
struct SparseRow {
    default: Code,
    cells: Vec<[u32; 2]>,
}

pub fn pack(grammar: &Grammar, tuned: &Tuned) -> PackedTables {
    PackedTables::new(grammar, tuned, MAX_GRID_CELLS)
}

impl PackedTables {
    /// Tables of up to `max_grid_cells` stay grids.
    pub fn new(grammar: &Grammar, tuned: &Tuned, max_grid_cells: usize) -> Self {
        let actions = tuned.states.iter().map(|state| SparseRow {
            default: tuned.code(state.default),
            cells: state.actions.iter().map(|&(token, step)| [token.0, tuned.code(step)]).collect(),
        });
        let mut gotos: Vec<SparseRow> =
            grammar.rules.iter().map(|_| SparseRow { default: 0, cells: Vec::new() }).collect();
        for (id, state) in tuned.states.pairs() {
            for &(rule, step) in &state.gotos {
                gotos[rule.index()].cells.push([id.0, tuned.code(step)]);
            }
        }
        if gotos.len() * tuned.states.len() > max_grid_cells {
            // A goto that does not exist is never asked for, so the most common one can stand in.
            let mut counts = vec![0; tuned.states.len() + grammar.alternatives.len()];
            gotos.iter_mut().for_each(|row| row.take_default(&mut counts));
        }
        PackedTables {
            actions: lay_out(actions.collect(), grammar.tokens.len() + 1, max_grid_cells),
            gotos: lay_out(gotos, tuned.states.len(), max_grid_cells),
        }
    }
}

impl SparseRow {
    /// `counts` is all zero before and after.
    fn take_default(&mut self, counts: &mut [u32]) {
        for &[_, code] in &self.cells {
            counts[code as usize] += 1;
            if counts[code as usize] > counts[self.default as usize] {
                self.default = code;
            }
        }
        self.cells.retain(|&[_, code]| {
            counts[code as usize] = 0;
            code != self.default
        });
    }
}

fn lay_out(rows: Vec<SparseRow>, columns: usize, max_grid_cells: usize) -> Packed {
    if rows.len() * columns > max_grid_cells {
        return Packed::Overlay(overlay(&rows, columns));
    }
    let full = |row: &SparseRow| {
        let mut full = vec![row.default; columns];
        row.cells.iter().for_each(|&[column, code]| full[column as usize] = code);
        full
    };
    Packed::Grid(rows.iter().map(full).collect())
}

fn overlay(rows: &[SparseRow], columns: usize) -> Overlay {
    let mut order: Vec<usize> = (0..rows.len()).filter(|&row| !rows[row].cells.is_empty()).collect();
    order.sort_by_key(|&row| std::cmp::Reverse(rows[row].cells.len()));
    let (mut space, mut cells) = (Space::default(), Vec::new());
    let mut placed: FastMap<&[u32], usize> = FastMap::default();
    let mut starts = vec![None; rows.len()];
    for index in order {
        let row = &rows[index].cells;
        starts[index] = Some(*placed.entry(row.as_flattened()).or_insert_with(|| {
            let start = space.take(row, columns);
            let end = start + row[row.len() - 1][0] as usize + 1;
            cells.resize(end.max(cells.len()), [columns as u32, 0]);
            row.iter().for_each(|&cell| cells[start + cell[0] as usize] = cell);
            start
        }));
    }
    // An empty row starts past the end.
    let rows = rows.iter().zip(starts).map(|(row, start)| [start.unwrap_or(cells.len()) as u32, row.default]);
    Overlay { rows: rows.collect(), cells }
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

    fn take(&mut self, row: &[[u32; 2]], columns: usize) -> usize {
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
