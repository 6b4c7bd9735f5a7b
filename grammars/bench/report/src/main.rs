//! Runs the benchmarks and prints their tables.

mod parsing;
mod table;

fn main() {
    parsing::print();
}
