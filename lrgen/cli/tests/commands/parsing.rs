//! What `lrgen parse` decides, and how it shows it.

use serde_json::json;

use crate::common::assert_snapshot;
use crate::{assert_has, classic, json_lines, run};

const METHODS: [&str; 7] = ["lr0", "slr", "lalr", "ielr", "lr1", "ll1", "backtrack"];

#[test]
fn a_soft_keyword_is_a_name_only_where_it_cannot_come() {
    // After `( x`, LR(0), SLR and LALR reduce on "get" before they find that it cannot be shifted.
    let grammar = r#"
        %token NAME = r"[a-z]+";
        %fallback NAME = "get";
        S = "(" A NAME | "[" A "get" | "{" B;
        A = "x";
        B = "get" "!" | NAME "?";
    "#;
    for method in METHODS {
        let results = json_lines(&run(
            grammar,
            &format!("parse --lines --format json --method {method}"),
            "( x get\n[ x get\n{ get !\n{ get ?\n( get",
        ));
        let accepted: Vec<bool> = results.iter().map(|result| result["accepted"] == true).collect();
        assert_eq!(accepted, [true, true, true, false, false], "{method}");
        assert_eq!(results[3]["errors"], json!([{"token": 2, "expected": ["\"!\""]}]), "{method}");
    }
    assert_has(&run(grammar, "parse --trace", "( x get").ok(), "(get read as NAME)");
}

#[test]
fn errors_do_not_depend_on_the_method() {
    let grammar = r#"S = "(" A ")" | "[" A "]" | "!" error; A = B; B = "x";"#;
    for method in METHODS {
        let results =
            json_lines(&run(grammar, &format!("parse --lines --format json --method {method}"), "( x ]\n!"));
        let wrong =
            json!({"accepted": false, "reductions": [], "errors": [{"token": 2, "expected": ["\")\""]}]});
        assert_eq!(results[0], wrong, "{method}");
        assert_eq!(results[1]["errors"], json!([{"token": 1, "expected": []}]), "{method}");
    }
    // The trace does show the reductions that LALR wastes on the wrong token.
    assert_has(&run(grammar, "parse --trace --method lalr", "( x ]").stdout, "reduce B → x");
    assert!(!run(grammar, "parse --trace --method lr1", "( x ]").stdout.contains("reduce"));
}

#[test]
fn a_nonassociative_operator_is_not_expected_twice() {
    let grammar = r#"%nonassoc "<"; %left "+"; E = E "<" E | E "+" E | "a";"#;
    let result = run(grammar, "parse --format json", "a < a < a").json();
    assert_eq!(result["errors"], json!([{"token": 3, "expected": ["\"+\"", "$"]}]));
}

#[test]
fn conflicts_are_settled_with_a_warning_unless_expected() {
    let settled = run(&classic("dangling-else"), "parse", "if c other");
    assert_has(&settled.stderr, "warning: the IELR(1) table has 1 shift/reduce conflict");
    assert_eq!(settled.ok(), "accepted\n");
    assert_eq!(run(&format!("%expect 1; {}", classic("dangling-else")), "parse", "other").stderr, "");
}

#[test]
fn any_entry_point_can_be_chosen() {
    let grammar = r#"pub A = "a" B; pub B = "b";"#;
    for method in METHODS {
        assert_eq!(run(grammar, &format!("parse --entry B --method {method}"), "b").ok(), "accepted\n");
        assert_has(&run(grammar, &format!("parse --method {method}"), "b").fails(1), "expected `a`");
    }
    assert_has(&run(grammar, "parse --entry C", "").fails(2), "the grammar has `A` and `B`");
}

#[test]
fn each_line_gets_its_own_verdict() {
    let lines = run(&classic("expr"), "parse --lines", "id\n\nid +\n( id )\n");
    assert_eq!(lines.stdout, "accepted\nrejected\nrejected\naccepted\n");
    assert_has(&lines.fails(1), "<input>:3:5");
    assert_has(
        &run(&classic("expr"), "parse --lines", "+\n".repeat(103)).fails(1),
        "3 further errors not shown",
    );
}

#[test]
fn top_down_methods_refuse_grammars_that_they_cannot_parse() {
    let hidden = "S = A \"!\";\nA = Maybe B \"a\" | \"x\";\nB = A \"b\";\nMaybe = \"m\" | %empty;";
    assert_snapshot(
        "commands/snapshots/left-recursion.txt",
        &run(hidden, "parse --method backtrack", "x !").fails(1),
    );
    assert_has(
        &run(&classic("common-prefix"), "parse --method ll1", "id ;").fails(1),
        "error: LL(1) conflict",
    );
}

#[test]
fn backtracking_returns_into_a_rule_that_has_matched() {
    let grammar = r#"S = "a" S "a" | "a" "a";"#;
    let lines: String = (1..=8).map(|length| "a".repeat(length) + "\n").collect();
    assert_eq!(
        run(grammar, "parse --lines --method backtrack", lines).stdout,
        "rejected\naccepted\n".repeat(4)
    );
}

#[test]
fn derivations_and_trees() {
    let grammar = r#"%token ID = r"[a-z]+"; S = ID "=" List; List = Item List | %empty; Item = ID | "\"";"#;
    let views =
        ["--derivation leftmost", "--derivation rightmost --format markdown", "--tree", "--format dot"];
    let shown = views.map(|flags| run(grammar, &format!("parse {flags}"), "x = y \"").ok());
    assert_snapshot("commands/snapshots/views.txt", &shown.join("\n"));

    let result = run(grammar, "parse --tree --derivation leftmost --format json", "x =").json();
    let children = json!([{"symbol": "ID", "text": "x"}, {"symbol": "\"=\"", "text": "="}, {"symbol": "List", "rule": 3, "children": []}]);
    assert_eq!(result["tree"], json!({"symbol": "S", "rule": 1, "children": children}));
    assert_eq!(result["derivation"][2], json!({"form": ["ID", "\"=\""], "rule": 3}));
}

#[test]
fn an_ambiguous_input_has_a_catalan_number_of_trees() {
    let trees = |flag: &str| {
        run(&classic("ambiguous"), &format!("parse {flag} --format json"), "id+id+id+id+id").json()
    };
    for (flag, count, more) in
        [("--all-trees", 10, true), ("--all-trees=14", 14, false), ("--all-trees=99", 14, false)]
    {
        let result = trees(flag);
        assert_eq!((result["trees"].as_array().unwrap().len(), &result["more_trees"]), (count, &json!(more)));
    }
    assert_has(
        &run(&classic("precedence"), "parse --all-trees", "id*id+id").ok(),
        "of 2, which the parser builds",
    );
}

#[test]
fn trees_are_listed_even_where_the_parser_misses_them() {
    let listed = run(r#"S = "a" S "a" | "a";"#, "parse --all-trees", "aaa");
    assert_has(&listed.stderr, "the grammar derives this input");
    assert_has(&listed.ok(), "Tree 1 of 1");
    assert_has(&run(r#"S = "a" S "a" | "a";"#, "parse --all-trees", "aa").fails(1), "found end of input");
}

#[test]
fn text_stays_text_in_a_tree_for_graphviz() {
    let dot = run(r#"%token ANY = r"\S+"; S = ANY;"#, "parse --format dot", r#""];\N&lt;"#).ok();
    assert_has(&dot, r#"[label="ANY\n\"];\\N&amp;lt;", shape=box];"#);
}
