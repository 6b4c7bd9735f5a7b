//! The page in Chromium, against what the other commands print.

use std::process::Command;

use serde_json::{Value, json};

use crate::common::{Folder, Run};

const GRAMMAR: &str = r#"
%left "+"; %nonassoc "<";
/// <b>Not bold</b>
S = "if" E S | "if" E S "else" S | E "</script><!--";
E = E "+" E | E "<" E | "(" O ")" | "x";
O = E | ;
"#;

/// Runs `reader.js` at the end of `page`.
fn read_in_chromium(folder: &Folder, page: &str) -> Value {
    let script = format!("<script>{{\n{}}}</script></body>", include_str!("reader.js"));
    folder.write("read.html", page.replace("</body>", &script));
    let mut chromium = Command::new("chromium");
    chromium.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]);
    chromium.args(["--disable-background-networking", "--disable-component-update"]);
    // Chromium refuses to run as root with its sandbox.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&folder.path().metadata().unwrap()) == 0 {
        chromium.arg("--no-sandbox");
    }
    chromium.arg(format!("--user-data-dir={}", folder.path().join("profile").display()));
    chromium.args(["--virtual-time-budget=10000", "--dump-dom"]).arg(folder.path().join("read.html"));
    let dom = Run::of(chromium, b"").ok();

    let encoded = dom.rsplit_once("</html>").unwrap().0.rsplit_once('>').unwrap().1;
    let mut bytes = Vec::new();
    for piece in encoded.split('%').skip(1) {
        bytes.push(u8::from_str_radix(&piece[..2], 16).unwrap());
        bytes.extend(piece[2..].bytes());
    }
    serde_json::from_slice(&bytes).unwrap_or_else(|error| panic!("{error}: {dom}"))
}

fn strings(list: &Value) -> Vec<&str> {
    list.as_array().into_iter().flatten().map(|it| it.as_str().unwrap()).collect()
}

#[test]
#[ignore = "needs chromium"]
fn a_reader_can_use_every_view() {
    let folder = Folder::with(&[("g.lr", GRAMMAR)]);
    let page = folder.feed(&["report", "g.lr", "--input", "-", "-o", "-"], "x + x </script><!--").ok();
    let seen = read_in_chromium(&folder, &page);
    assert_eq!((&seen["errors"], &seen["title"]), (&json!([]), &json!("g.lr")));

    assert_eq!(seen["leaves"], json!([r#""x""#, r#""x""#, r#""x" "+""#, r#""x" "+" "x""#]));
    assert_eq!(seen["finalRules"], json!(["E", "E", "E", "S"]));
    assert!(strings(&seen["terminals"]).contains(&r#""</script><!--""#));
    assert_eq!((&seen["docs"], &seen["linkedRule"]), (&json!(["<b>Not bold</b>"]), &json!("E")));

    let sets = folder.run(&["sets", "g.lr", "--format", "json"]).json();
    assert_eq!(seen["sets"].as_array().unwrap().len(), 3);
    for row in seen["sets"].as_array().unwrap() {
        let [rule, nullable, first, follow] = strings(row)[..] else { panic!("{row}") };
        assert_eq!(nullable == "yes", strings(&sets["nullable"]).contains(&rule));
        for (kind, shown) in [("first", first), ("follow", follow)] {
            let mut tokens: Vec<&str> = shown.split(' ').collect();
            tokens.sort_unstable();
            assert_eq!(tokens, strings(&sets[kind][rule]));
        }
    }

    let table = folder.run(&["table", "g.lr", "--format", "json"]).json();
    let (states, rows) = (table["states"].as_array().unwrap(), seen["table"].as_array().unwrap());
    assert_eq!((rows.len(), &seen["boxes"]), (states.len(), &json!(states.len())));
    assert_eq!(strings(&seen["columns"]).len(), 1 + 9 + 3);
    for (state, row) in states.iter().zip(rows) {
        for (symbol, cell) in strings(&seen["columns"]).into_iter().zip(strings(row)).skip(1) {
            let goto = state["gotos"][symbol].as_u64().map(|to| to.to_string());
            let expected = goto.unwrap_or_else(|| strings(&state["actions"][symbol]).join(" "));
            assert_eq!(cell.replace("err", ""), expected, "{symbol} in {row}");
        }
    }

    let in_conflict =
        states.iter().position(|state| strings(&state["actions"]["\"else\""]).len() > 1).unwrap();
    assert!(seen["conflictState"].as_str().unwrap().starts_with(&format!("State {in_conflict} ")));
    assert_eq!(seen["conflictActions"], json!([r#""else""#]));
    assert_eq!([&seen["readings"], &seen["foundByItem"], &seen["pointedEdges"]], [2, 1, 1]);
}
