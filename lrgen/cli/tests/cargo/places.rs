//! Messages about generated code point into the grammar.

use std::path::Path;

use serde_json::Value;

use crate::common::assert_snapshot;
use crate::{Crate, messages};

const MODULE: &str = r#"pub mod calc { include!(concat!(env!("OUT_DIR"), "/calc.rs")); }"#;

/// A crate that uses this checkout's lrgen, at the versions of its lock file.
fn user(name: &str, files: &[(&str, &str)]) -> Crate {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap();
    let path = |folder: &str| format!("{{ path = {:?} }}", checkout.join(folder));
    let manifest = format!(
        "[dependencies]\nlrgen-runtime = {}\n[build-dependencies]\nlrgen = {}\n[profile.dev]\ndebug = false\n",
        path("lrgen-runtime"),
        path("lrgen")
    );
    let project = Crate::new(name, &manifest, files);
    project.0.write("Cargo.lock", std::fs::read(checkout.join("Cargo.lock")).unwrap());
    project
}

fn with_build_script(name: &str, grammar: &str) -> Crate {
    let build = r#"fn main() -> lrgen::Result<()> { lrgen::process("src/calc.lr") }"#;
    user(name, &[("build.rs", build), ("src/lib.rs", MODULE), ("src/calc.lr", grammar)])
}

/// `src/calc.lr:1:2 text`, after checking that the span's fields agree with the file on disk.
fn place(project: &Crate, span: &Value) -> String {
    let number = |key: &str| span[key].as_u64().unwrap() as usize;
    let name = span["file_name"].as_str().unwrap();
    let stored = std::fs::read_to_string(project.0.path().join(name)).unwrap();
    let text = stored[number("byte_start")..number("byte_end")].replace('\r', "");

    let lines = stored.trim_start_matches('\u{feff}').lines().skip(number("line_start") - 1);
    let highlights = span["text"].as_array().unwrap().iter().zip(lines).map(|(shown, line)| {
        assert_eq!(shown["text"], line);
        let [start, end] =
            ["highlight_start", "highlight_end"].map(|key| shown[key].as_u64().unwrap() as usize - 1);
        line.chars().take(end).skip(start).collect::<String>()
    });
    assert_eq!(highlights.collect::<Vec<_>>().join("\n"), text);
    format!("{name}:{}:{} {text}", number("line_start"), number("column_start"))
}

fn primary(message: &Value) -> &Value {
    message["spans"].as_array().unwrap().iter().find(|span| span["is_primary"] == true).unwrap()
}

fn places(project: &Crate, command: &str) -> Vec<String> {
    let run = project.cargo(&[command, "--message-format=json"]);
    messages(&run).iter().map(|message| place(project, primary(message))).collect()
}

const MISTAKES: &str = r##"%token NUM: u32 = r"[0-9]+" { text.parse().unwrap() };

pub Sum: f64 =
    | a:Sum "+" b:NUM { a + b.sqrt() }
    | "#" n:NUM { n }
    | "?" n:NUM {
        if n > 0 {
            1.0
        }
    }
    | "!" NUM;
"##;

#[test]
fn errors_are_rendered_in_the_grammar() {
    let project = with_build_script("rendered", MISTAKES);
    let stderr = project.cargo(&["build", "-q"]).fails(101);
    // The words are rustc's and change with it; the places are lrgen's.
    let is_snippet = |line: &&str| line.contains("-->") || line.trim_start().starts_with(char::is_numeric);
    let snippets: Vec<&str> = stderr.lines().filter(is_snippet).collect();
    assert_snapshot("cargo/mistakes.txt", &(snippets.join("\n") + "\n"));
    assert!(stderr.contains("error[E0308]: mismatched types") && !stderr.contains("calc.rs"), "{stderr}");

    let short = project.cargo(&["check", "--message-format=short"]).fails(101);
    assert!(short.contains("src/calc.lr:5:19: error[E0308]: mismatched types"), "{short}");
    let json = project.cargo(&["check", "--message-format=json-diagnostic-rendered-ansi"]);
    let rendered = messages(&json)[0]["rendered"].as_str().unwrap().to_owned();
    assert!(rendered.contains('\x1b') && rendered.contains("src/calc.lr:4:31"), "{rendered}");
}

#[test]
fn columns_and_bytes_hold_with_crlf_a_byte_order_mark_and_imports() {
    let grammar =
        "\u{feff}%import \"words/word.lr\";\r\npub S: u8 = \"é\" Word {\r\n\tlet _é = 1; (\r\n 2, 3) };\r\n";
    let project = with_build_script("encoded", grammar);
    project.0.write("src/words/word.lr", "\u{feff}Word: u8 = \"ü\" { missing };");
    let expected = ["src/words/word.lr:1:18 missing", "src/calc.lr:3:14 (\n 2, 3)"];
    assert_eq!(places(&project, "check"), expected);
}

#[test]
fn a_fault_in_a_type_is_reported_once_though_the_type_is_copied_everywhere() {
    let grammar =
        "%error crate::Missing;\n%param env: &mut Env;\npub Tree: Vec<Tree> = \"x\" { env.get()? };";
    let mut places = places(&with_build_script("types", grammar), "check");
    places.sort();
    assert_eq!(places, ["src/calc.lr:1:15 Missing", "src/calc.lr:2:18 Env", "src/calc.lr:3:15 Tree"]);
}

#[test]
fn an_alternative_answers_for_its_absent_action() {
    let project = with_build_script("absent", "%token N = r\"[0-9]\";\npub S: u8 = N \"+\" N;");
    assert_eq!(places(&project, "check"), ["src/calc.lr:2:13 N \"+\" N"]);
}

#[test]
fn an_edit_to_generated_code_becomes_advice() {
    let project = with_build_script("advice", "pub S: usize = \"x\" { HashSet::<u8>::new().len() };");
    let message = &messages(&project.cargo(&["check", "--message-format=json"]))[0];
    let help = &message["children"][0];
    assert!(help["message"].as_str().unwrap().ends_with("`use std::collections::HashSet;`"), "{help}");
    assert_eq!(help["spans"], Value::Array(Vec::new()));
}

#[test]
fn macro_calls_and_notes_move_too() {
    let project =
        with_build_script("macros", "pub S: u8 = \"x\" { fn one(_: u8) {} one(); format!(\"x\") };");
    let messages = messages(&project.cargo(&["check", "--message-format=json"]));
    assert_eq!(place(&project, &messages[0]["children"][0]["spans"][1]), "src/calc.lr:1:22 one");
    let calls = std::iter::successors(Some(primary(&messages[1])), |span| span["expansion"].get("span"));
    assert_eq!(place(&project, calls.last().unwrap()), "src/calc.lr:1:43 format!(\"x\")");
    assert!(messages[1]["rendered"].as_str().unwrap().contains("--> src/calc.lr:1:43"));
}

#[test]
fn suggestions_mend_the_grammar() {
    let grammar = r#"
        %token N: u8 = r"[0-9]" { text.parse().unwrap() };
        %inline One: u8 = a:N spare:N { a };
        pub S: u8 = "x" One | "y" One | "z" n:N {
            u8::from(n.min(
                3,
            ))
        };"#;
    let project = with_build_script("mended", grammar);
    let messages = messages(&project.cargo(&["clippy", "--message-format=json"]));
    assert_eq!(messages.len(), 2, "{messages:?}");
    let children = messages.iter().flat_map(|message| message["children"].as_array().unwrap());
    let mut edits: Vec<&Value> = children.flat_map(|child| child["spans"].as_array().unwrap()).collect();
    edits.sort_by_key(|edit| edit["byte_start"].as_u64());
    let mut mended = grammar.to_owned();
    for edit in edits.into_iter().rev() {
        assert_eq!(edit["file_name"], "src/calc.lr");
        let [start, end] = ["byte_start", "byte_end"].map(|key| edit[key].as_u64().unwrap() as usize);
        mended.replace_range(start..end, edit["suggested_replacement"].as_str().unwrap());
    }
    assert!(mended.contains("_spare:N") && !mended.contains("calc.lr"), "{mended}");
    project.0.write("src/calc.lr", &mended);
    let stderr = project.cargo(&["clippy", "--", "-D", "warnings"]);
    assert_eq!(stderr.status, Some(0), "{mended}\n{}", stderr.stderr);
}

#[test]
fn a_committed_parser_is_traced_to_its_grammar_while_it_is_fresh() {
    let grammar = "\n\npub S: u8 = \"x\" { true };";
    let files =
        [("src/lib.rs", "pub mod calc;"), ("grammars/calc.lr", grammar), ("src/calc.lr", "S = \"decoy\";")];
    let project = user("committed", &files);
    let generator =
        lrgen::Generator::new().method(lrgen::Method::Lr1).output(project.0.path().join("src/calc.rs"));
    generator.process(project.0.path().join("grammars/calc.lr")).unwrap();
    // As Git checks it out on Windows.
    project.0.write("src/calc.rs", project.0.read("src/calc.rs").replace('\n', "\r\n"));
    assert_eq!(places(&project, "check"), ["grammars/calc.lr:3:19 true"]);

    project.0.write("grammars/calc.lr", grammar.replace("true", "1234"));
    assert!(places(&project, "check")[0].starts_with("src/calc.rs:"));
}
