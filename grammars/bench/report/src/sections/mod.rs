//! Each section measures one subject and gives its tables.

mod builds;
mod explaining;
mod generation;
mod parsing;
mod recovery;
mod scale;
mod size;
mod trees;

use crate::table::Table;

pub struct Section {
    pub name: &'static str,
    pub measure: fn() -> anyhow::Result<Vec<Table>>,
    pub by_default: bool,
}

pub const SECTIONS: &[Section] = &[
    Section { name: "parsing", measure: parsing::tables, by_default: true },
    Section { name: "trees", measure: trees::tables, by_default: true },
    Section { name: "size", measure: size::tables, by_default: true },
    Section { name: "generation", measure: generation::tables, by_default: true },
    Section { name: "clean", measure: builds::clean, by_default: true },
    Section { name: "java", measure: builds::java, by_default: true },
    Section { name: "scale", measure: scale::tables, by_default: true },
    Section { name: "explaining", measure: explaining::tables, by_default: true },
    Section { name: "recovery", measure: recovery::tables, by_default: true },
    Section { name: "counterexamples", measure: explaining::beside_bison, by_default: false },
];
