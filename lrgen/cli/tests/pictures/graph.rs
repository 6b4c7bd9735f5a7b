use std::collections::BTreeSet;
use std::process::Command;

use crate::AWKWARD;
use crate::common::{Folder, Run, assert_snapshot, classics, test_path};

fn graph(classic: &str, flags: &[&str]) -> Run {
    let path = test_path(&format!("textbook/{classic}.lr"));
    Folder::with(&[]).run(&[&["graph", path.to_str().unwrap()], flags].concat())
}

/// Each as `0 E 1`, with any `style`.
fn edges(dot: &str) -> Vec<(String, &str)> {
    let edges = dot.lines().filter_map(|line| {
        let (from, rest) = line.trim().split_once(" -> ")?;
        let (to, rest) = rest.split_once(" [label=\"")?;
        let (label, style) = rest.rsplit_once('"')?;
        Some((format!("{from} {} {to}", label.replace("\\\"", "\"")), style))
    });
    edges.collect()
}

#[test]
fn the_expression_grammar_is_drawn_as_in_the_book() {
    assert_snapshot("pictures/expr.dot", &graph("expr", &["--method", "slr"]).ok());
}

#[test]
fn the_edges_are_the_shifts_and_gotos_of_the_table() {
    for classic in classics() {
        let table = Folder::with(&[]).run(&["table", &classic.path, "--format", "json"]).json();
        let mut expected = BTreeSet::new();
        for (from, state) in table["states"].as_array().unwrap().iter().enumerate() {
            for (token, actions) in state["actions"].as_object().unwrap() {
                let shift = actions[0].as_str().unwrap().strip_prefix('s');
                expected.extend(shift.map(|to| format!("{from} {token} {to}")));
            }
            expected.extend(
                state["gotos"].as_object().unwrap().iter().map(|(rule, to)| format!("{from} {rule} {to}")),
            );
        }
        let dot = graph(&classic.name, &[]).ok();
        let kept = edges(&dot).into_iter().filter(|(_, style)| !style.contains("dotted"));
        assert_eq!(kept.map(|(edge, _)| edge).collect::<BTreeSet<_>>(), expected, "{}", classic.name);
    }
}

#[test]
fn conflicts_and_dropped_shifts_stand_out() {
    let dot = graph("dangling-else", &[]).ok();
    let red: Vec<&str> = dot.lines().filter(|line| line.contains("color=red")).collect();
    assert!(matches!(red[..], [line] if line.contains(r#"conflict on \"else\""#)), "{dot}");

    let dot = Folder::with(&[("g.lr", r#"%left "+"; E = E "+" E | "x";"#)]).run(&["graph", "g.lr"]).ok();
    let dropped: Vec<_> = edges(&dot).into_iter().filter(|(_, style)| style.contains("dotted")).collect();
    assert!(matches!(&dropped[..], [(edge, _)] if edge == r#"4 "+" 3"#), "{dot}");
}

#[test]
fn one_state_comes_with_its_neighbours() {
    let dot = graph("expr", &["--state", "8"]).ok();
    let drawn: Vec<String> = edges(&dot).into_iter().map(|(edge, _)| edge).collect();
    assert_eq!(drawn, ["4 E 8", r#"8 "+" 6"#, r#"8 ")" 11"#]);
    assert_eq!(dot.matches("label=\"State").count(), 4);
    assert!(graph("expr", &["--state", "12"]).fails(2).contains("there is no state 12"));
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_shows_the_users_text_as_written() {
    let dot = Folder::with(&[("g.lr", AWKWARD)]).run(&["graph", "g.lr"]).ok();
    let mut graphviz = Command::new("dot");
    graphviz.arg("-Tsvg");
    let drawn = Run::of(graphviz, dot.as_bytes());
    assert_eq!(drawn.stderr, "");
    let svg = drawn.ok().replace("&quot;", "\"");
    for label in [r#">"&amp;lt;"<"#, r#">"\\N"<"#, r#">"\""<"#, r#">"\n"<"#, r#">"&lt;script&gt;"<"#] {
        assert!(svg.contains(label), "{label} in {svg}");
    }
}
