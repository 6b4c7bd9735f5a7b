//! The five constructions, against a naive one, against each other and against Bison.

#[path = "../common/mod.rs"]
mod common;

mod bison;
mod constructions;
mod ielr;
mod limits;
mod naive;
mod settling;

/// The seeds of a property test. `LRGEN_SAMPLE=100` takes a hundred times as many.
fn seeds(usual: u64) -> std::ops::Range<u64> {
    let factor = std::env::var("LRGEN_SAMPLE").map_or(1, |it| it.parse().expect("LRGEN_SAMPLE is a number"));
    0..usual * factor
}
