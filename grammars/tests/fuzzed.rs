//! A short, seeded run of the fuzz target for the shipped parsers.

#[path = "../../lrgen/fuzz/src/parsers.rs"]
mod parsers;
#[path = "../../lrgen/fuzz/seeded.rs"]
mod seeded;

#[test]
fn damaged_input_is_recovered_from_and_rendered() {
    let seeds = [
        include_bytes!("../../lrgen/fuzz/seeds/parsers/json").to_vec(),
        include_bytes!("../../lrgen/fuzz/seeds/parsers/lua").to_vec(),
        include_bytes!("../../lrgen/fuzz/seeds/parsers/sql").to_vec(),
    ];
    assert!(seeds.iter().all(|seed| parsers::any(seed)));
    let dictionary = include_str!("../../lrgen/fuzz/dictionaries/parsers.dict");
    seeded::survives(parsers::any, &seeded::mutations(&seeds, dictionary, 300));
}
