//! Each section measures one subject and prints its tables.

mod builds;
mod explaining;
mod generation;
mod parsing;
mod recovery;
mod scale;
mod size;
mod trees;

pub struct Section {
    pub name: &'static str,
    pub print: fn() -> anyhow::Result<()>,
    pub by_default: bool,
}

pub const SECTIONS: &[Section] = &[
    Section { name: "parsing", print: parsing::print, by_default: true },
    Section { name: "trees", print: trees::print, by_default: true },
    Section { name: "size", print: size::print, by_default: true },
    Section { name: "generation", print: generation::print, by_default: true },
    Section { name: "builds", print: builds::print, by_default: true },
    Section { name: "scale", print: scale::print, by_default: true },
    Section { name: "explaining", print: explaining::print, by_default: true },
    Section { name: "recovery", print: recovery::print, by_default: true },
    Section { name: "counterexamples", print: explaining::print_beside_bison, by_default: false },
];
