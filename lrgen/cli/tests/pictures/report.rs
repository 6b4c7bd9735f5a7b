//! What can be checked without a browser.

use serde_json::{Value, json};

use crate::AWKWARD;
use crate::common::{Folder, classics};

const SUM: &str = r#"%token N = r"[0-9]+"; pub Sum = Sum "+" N | N; pub Pair = N N;"#;

fn data(page: &str) -> Value {
    let (_, rest) = page.split_once(r#"type="application/json">"#).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

fn page(grammar: &str) -> String {
    Folder::with(&[("g.lr", grammar)]).run(&["report", "g.lr", "-o", "-"]).ok()
}

#[test]
fn a_page_stands_alone_and_is_the_same_every_time() {
    for classic in classics() {
        let run = || Folder::with(&[]).run(&["report", &classic.path, "-o", "-"]).ok();
        let page = run();
        assert_eq!(page, run());
        let page = page.replace("http://www.w3.org/", "");
        for reference in ["http:", "https:", " src=", "<link", "@import"] {
            assert!(!page.contains(reference), "{reference} in the page for {}", classic.name);
        }
    }
}

#[test]
fn text_stays_text() {
    let folder = Folder::with(&[("a&'b.lr", AWKWARD)]);
    let page = folder.run(&["report", "a&'b.lr", "-o", "-"]).ok();
    assert!(page.contains("<title>a&amp;&#x27;b.lr</title>"));
    assert_eq!((page.matches("</script").count(), page.matches("<!--").count()), (2, 0));
    let data = data(&page);
    assert_eq!(data["tokens"][2], r#""<!--""#);
    for picture in [&data["drawing"], &data["definitions"][0]["diagram"]] {
        let picture = picture.as_str().unwrap();
        assert!(
            !picture.contains("<script")
                && picture.contains("&lt;script&gt;")
                && picture.contains("&amp;lt;")
        );
    }
}

#[test]
fn diagrams_show_rules_as_written() {
    let data = data(&page(r#"S = Sep<Two<"a">, ",">; Two<X> = X X; S |= "b";"#));
    let names: Vec<&Value> = data["definitions"].as_array().unwrap().iter().map(|it| &it["name"]).collect();
    assert_eq!(names[..2], ["S", "Two<X>"]);
    let diagram = data["definitions"][0]["diagram"].as_str().unwrap();
    for part in [r#"class="repeat""#, r#"class="optional""#, "#grammar/1", "&quot;b&quot;"] {
        assert!(diagram.contains(part), "{part} in {diagram}");
    }
}

#[test]
fn only_a_small_automaton_is_drawn() {
    let chain = |length: usize| data(&page(&format!("S = {};", "\"x\" ".repeat(length))));
    assert_eq!(chain(20)["drawing"].as_str().unwrap().matches("data-state").count(), 22);
    assert_eq!(chain(200)["drawing"], Value::Null);
}

/// layout-rs asserts a good deal about its input.
#[test]
fn random_automata_are_drawn_with_every_move() {
    let mut drawn = 0;
    for seed in 0..60 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut grammar = String::new();
        for rule in ["A", "B", "C"] {
            let public = if random.bool() { "pub " } else { "" };
            let mut symbols =
                || random.choose_multiple(["A", "B", "C", "\"x\"", "\"long token\"", "", ""], 3).join(" ");
            grammar += &format!("{public}{rule} = \"{rule}\" | {} \"y\" | \"z\" {};\n", symbols(), symbols());
        }
        let folder = Folder::with(&[("g.lr", &grammar)]);
        let data = data(&folder.run(&["report", "g.lr", "-o", "-"]).ok());
        let Some(drawing) = data["drawing"].as_str() else { continue };
        let moves = drawing.matches("class=\"edge ").count() + drawing.matches("class=\"move ").count();
        assert_eq!(moves, folder.run(&["graph", "g.lr"]).ok().matches(" -> ").count(), "{grammar}");
        drawn += 1;
    }
    assert!(drawn > 40);
}

#[test]
fn an_input_adds_its_moves() {
    let folder = Folder::with(&[("g.lr", SUM), ("sum.txt", "1 + 23")]);
    let trace = &data(&folder.run(&["report", "g.lr", "--input", "sum.txt", "-o", "-"]).ok())["trace"];
    assert_eq!(trace["words"], json!(["1", "+", "23"]));
    let kinds: Vec<&Value> = trace["moves"].as_array().unwrap().iter().map(|it| &it[0]).collect();
    assert_eq!(kinds, ["shift", "reduce", "shift", "shift", "reduce", "accept"]);

    let flags = ["report", "g.lr", "--input", "-", "--tokens", "--entry", "Pair", "-o", "-"];
    let trace = &data(&folder.feed(&flags, "N N").ok())["trace"];
    assert_eq!((&trace["start"], &trace["error"]), (&json!(1), &Value::Null));
}

#[test]
fn a_wrong_input_still_gets_its_page() {
    let folder = Folder::with(&[("g.lr", SUM)]);
    let message = folder.feed(&["report", "g.lr", "--input", "-", "-o", "g.html"], "1 + +").fails(1);
    let error = &data(&folder.read("g.html"))["trace"]["error"];
    assert!(message.contains("<input>:1:5") && message.contains(error.as_str().unwrap()), "{message}");
}

#[test]
fn no_page_replaces_an_input_or_follows_a_fault() {
    let folder = Folder::with(&[("g.lr", SUM), ("bad.lr", "S = T;"), ("in.txt", "1")]);
    folder.run(&["report", "g.lr", "-o", "g.lr"]).fails(2);
    folder.run(&["report", "g.lr", "--input", "in.txt", "-o", "in.txt"]).fails(2);
    folder.run(&["report", "g.lr", "--tokens", "-o", "g.html"]).fails(2);
    folder.run(&["report", "bad.lr", "-o", "g.html"]).fails(1);
    assert!(folder.run(&["report", "g.lr", "--input", "gone", "-o", "g.html"]).fails(1).contains("`gone`"));
    assert!(!folder.path().join("g.html").exists());
    assert_eq!([folder.read("g.lr"), folder.read("in.txt")], [SUM, "1"]);
}
