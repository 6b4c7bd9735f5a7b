//! Each row of the table of limits ends with `<!-- FILE CONSTANT -->`, which must agree with it.

use std::fs;

/// The constant's value as the manual writes it: `100,000` or `16 MiB`.
fn stated(file: &str, name: &str) -> String {
    let source = fs::read_to_string(format!("../../{file}")).unwrap();
    let line = source.lines().find(|line| line.contains(&format!("const {name}:")));
    let (_, value) = line.unwrap_or_else(|| panic!("{file} has no {name}")).split_once(" = ").unwrap();
    value.trim_end_matches(';').replace(" << 20", " MiB").replace('_', "")
}

#[test]
fn the_limits_are_those_of_the_source() {
    let page = fs::read_to_string("../language.md").unwrap();
    let (_, section) = page.split_once("\n## Limits\n").unwrap();
    let rows: Vec<&str> =
        section.lines().filter(|it| it.starts_with("| ") && !it.starts_with("| What")).collect();
    assert!(!rows.is_empty());
    for row in rows {
        let (shown, source) = row.split('|').nth(2).unwrap().split_once("<!--").unwrap();
        let [file, name, "-->"] = source.split_whitespace().collect::<Vec<_>>()[..] else { panic!("{row}") };
        assert_eq!(shown.trim().replace(',', ""), stated(file, name), "{row}");
    }
}
