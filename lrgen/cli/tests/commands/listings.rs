//! `states`, `table` and `sets`, in each format.

use serde_json::json;
use unicode_width::UnicodeWidthStr;

use crate::common::assert_snapshot;
use crate::{assert_has, classic, run};

#[test]
fn tables_and_states_read_like_the_book() {
    for (name, command, snapshot) in [
        ("expr", "table --method slr", "table-expr-slr"),
        ("predictive", "table --method ll1", "table-predictive-ll1"),
        ("dangling-else", "states --method slr", "states-dangling-else-slr"),
        ("pairs", "states --method lalr", "states-pairs-lalr"),
    ] {
        assert_snapshot(
            &format!("commands/snapshots/{snapshot}.txt"),
            &run(&classic(name), command, "").ok(),
        );
    }
    assert_has(&run(&classic("expr"), "states --method lr1", "").ok(), r#"E → E • "+" T, {$, "+"}"#);
}

#[test]
fn merged_states_have_the_items_and_lookaheads_of_their_canonical_states() {
    for name in ["expr", "assign", "merge", "predictive"] {
        let [lalr, canonical] = ["lalr", "lr1"]
            .map(|it| run(&classic(name), &format!("states --format json --method {it}"), "").json());
        let mut seen = Vec::new();
        for state in lalr["states"].as_array().unwrap() {
            let merged: Vec<usize> = serde_json::from_value(state["merges"].clone()).unwrap();
            for (at, item) in state["kernel"].as_array().unwrap().iter().enumerate() {
                let parts: Vec<_> = merged.iter().map(|&it| &canonical["states"][it]["kernel"][at]).collect();
                assert!(parts.iter().all(|part| part["item"] == item["item"]), "{name}");
                let mut union: Vec<_> =
                    parts.iter().flat_map(|part| part["lookaheads"].as_array().unwrap()).collect();
                union.sort_by_key(|token| token.as_str());
                union.dedup();
                assert_eq!(item["lookaheads"], json!(union), "{name}");
            }
            seen.extend(merged);
        }
        seen.sort_unstable();
        assert_eq!(seen, Vec::from_iter(0..canonical["states"].as_array().unwrap().len()), "{name}");
    }
}

#[test]
fn each_kind_of_ll1_conflict_is_explained() {
    let grammar = r#"S = Left | "p" Prefix | "f" First | "o" Optional "a" | "e" Empty;
Left = Left "+" | "l";
Prefix = "a" "b" "c" | "a" "b" "d" | "z";
First = Prefix "!" | "z";
Optional = "a" | %empty;
Empty = Nothing | %empty;
Nothing = %empty;
"#;
    let table = run(grammar, "table --method ll1", "");
    assert_snapshot("commands/snapshots/ll1-conflicts.txt", &table.stderr);
    assert_has(&table.ok(), "Optional → a | ε");
}

#[test]
fn text_stays_text_in_every_markup() {
    let grammar = r#"S = "|" "\\" | "," "\"" | "%" "<b>" | "--" "$" | "[" "\n" A_b; A_b = "*" | "字";"#;
    let shown = ["markdown", "csv", "latex"].map(|it| run(grammar, &format!("table --format {it}"), "").ok());
    assert_snapshot("commands/snapshots/markups.txt", &shown.join("\n"));
}

#[test]
fn latex_has_commands_for_greek_subscripts_and_logic() {
    let table = crate::run_file("g.bnf", "S₁ → δ ⊢ Σ", "table --format latex", "").ok();
    assert_has(&table, r"S$_1$ $\rightarrow$ $\delta$ $\vdash$ $\Sigma$");
    assert!(table.is_ascii(), "{table}");
}

#[test]
fn wide_characters_stay_aligned() {
    let grammar = r#"式 = "足す" 式 | "e\u{301}" | "🙂";"#;
    for command in ["table", "table --method ll1", "sets", "parse --trace"] {
        let text = run(grammar, command, "足す🙂").ok();
        let rules =
            |line: &str| line.match_indices(['│', '┼']).map(|(at, _)| line[..at].width()).collect::<Vec<_>>();
        let grid: Vec<Vec<usize>> = text.lines().take_while(|line| !line.is_empty()).map(rules).collect();
        assert!(grid.len() > 2 && !grid[0].is_empty() && grid.iter().all(|it| *it == grid[0]), "{text}");
    }
}

#[test]
fn a_wide_table_is_listed_and_its_parts_are_grids() {
    let keywords: Vec<String> = (0..60).map(|at| format!("\"k{at}\"")).collect();
    let grammar = format!("S = K \"!\"; K = {};", keywords.join(" | "));
    assert_has(&run(&grammar, "table", "").ok(), "State 3\n  ACTION   !  r2  (K → k0)\n");
    assert_has(&run(&grammar, "table --method ll1", "").ok(), "K\n  k0   K → k0\n");
    assert_has(&run(&grammar, "sets", "").ok(), "  FOLLOW    {\"!\"}\n");
    assert_eq!(run(&grammar, "table --state 2-3 --format csv", "").ok(), "State,!\n2,s63\n3,r2\n");
    let part = json!({"states": [{"state": 3, "actions": {"\"!\"": ["r2"]}, "gotos": {}}]});
    assert_eq!(run(&grammar, "table --state 3 --format json", "").json(), part);
    assert_eq!(run(&grammar, "table --state 0-63 --format json", "").json()["states"][63]["state"], 63);
    assert_eq!(run(&grammar, "table --format csv", "").ok().lines().count(), 1 + 64);
}

#[test]
fn what_nonassoc_forbids_is_an_empty_cell() {
    let grammar = r#"%nonassoc "<"; E = E "<" E | "a";"#;
    assert_eq!(run(grammar, "table --format json", "").json()["states"][4]["actions"], json!({"$": ["r1"]}));
    assert_has(&run(grammar, "states --state 4", "").ok(), r#"settled  on "<": an error"#);
}

#[test]
fn the_flag_overrides_the_grammars_method() {
    let states = |flags: &str| {
        let table =
            run(&format!("%method lr1; {}", classic("pairs")), &format!("table --format json {flags}"), "");
        table.json()["states"].as_array().unwrap().len()
    };
    assert_eq!([states(""), states("--method LALR")], [10, 7]);
}
