//! Lays the tables out. A small one stays a grid, which is the quickest to read.

use super::overlay::{Overlay, SparseRow, overlay};
use super::{Code, Tuned};
use crate::base::{Id, IdVec};
use crate::grammar::{Grammar, RuleId};

/// A grid of this many cells is about 80 kB of source, and fits the first-level cache.
const MAX_GRID_CELLS: usize = 16_000;

#[derive(Clone, Debug)]
pub struct PackedTables {
    /// A row for each state and a column for each token, then one for invalid input.
    pub actions: Packed,
    /// A row for each rule and a column for each state.
    pub gotos: Packed,
    /// The code of a rule's gotos, where all are the same.
    pub only_gotos: IdVec<RuleId, Option<Code>>,
}

#[derive(Clone, Debug)]
pub enum Packed {
    Grid(Vec<Vec<Code>>),
    Overlay(Overlay),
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
        let only = |row: &SparseRow| {
            row.cells.first().map(|cell| cell[1]).filter(|&code| row.cells.iter().all(|cell| cell[1] == code))
        };
        let only_gotos = gotos.iter().map(only).collect();
        if gotos.len() * tuned.states.len() > max_grid_cells {
            // A goto that does not exist is never asked for, so the most common one can stand in.
            let mut counts = vec![0; tuned.states.len() + grammar.alternatives.len()];
            gotos.iter_mut().for_each(|row| row.take_default(&mut counts));
        }
        PackedTables {
            only_gotos,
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
        return Packed::Overlay(overlay(rows, columns));
    }
    let full = |row: &SparseRow| {
        let mut full = vec![row.default; columns];
        row.cells.iter().for_each(|&[column, code]| full[column as usize] = code);
        full
    };
    Packed::Grid(rows.iter().map(full).collect())
}
