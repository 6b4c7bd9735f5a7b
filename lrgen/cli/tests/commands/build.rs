//! `lrgen build`, and with it how `-o` treats files.

use crate::common::Folder;
use crate::{assert_has, classic};

const BUILD: [&str; 4] = ["build", "g.lr", "-o", "g.rs"];
const CHECK: [&str; 5] = ["build", "g.lr", "-o", "g.rs", "--check"];

fn file_names(folder: &Folder) -> Vec<String> {
    let entries = std::fs::read_dir(folder.path()).unwrap();
    let mut names: Vec<String> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn the_source_goes_to_the_file_or_to_standard_output() {
    let folder = Folder::with(&[("g.lr", &classic("expr"))]);
    assert_eq!(folder.run(&BUILD).ok(), "");
    assert_has(&folder.read("g.rs"), "pub fn parse_e");
    assert_eq!(folder.run(&["build", "g.lr"]).ok(), folder.read("g.rs"));
    assert_eq!(file_names(&folder), ["g.lr", "g.rs"]);
}

#[test]
fn check_fails_exactly_when_the_file_is_stale_and_writes_nothing() {
    let folder = Folder::with(&[("g.lr", &classic("expr"))]);
    assert_has(&folder.run(&CHECK).fails(1), "cannot read `g.rs`");
    folder.run(&BUILD).ok();
    folder.run(&CHECK).ok();
    let checked_out = folder.read("g.rs").replace('\n', "\r\n");
    folder.write("g.rs", &checked_out);
    folder.run(&CHECK).ok();
    folder.write("g.lr", classic("expr").replace('*', "/"));
    assert_has(&folder.run(&CHECK).fails(1), "`g.rs` is stale");
    assert_eq!(folder.read("g.rs"), checked_out);
    assert_has(&folder.run(&["build", "g.lr", "--check"]).fails(2), "--output");
}

#[test]
fn yacc_and_textbook_files_build_too() {
    let folder = Folder::with(&[
        ("g.y", "%token NUM\n%%\nsum: sum '+' NUM { $$ = $1 + $3; } | NUM;"),
        ("g.bnf", "E -> id E'\nE' -> + id E' | ε"),
    ]);
    assert_has(&folder.run(&["build", "g.y"]).ok(), "pub fn parse_sum_tokens");
    assert_has(&folder.run(&["build", "g.bnf"]).ok(), "pub fn parse_e");
}

#[test]
fn a_failed_build_leaves_the_old_file() {
    let folder = Folder::with(&[("g.lr", &classic("merge")), ("g.rs", "old")]);
    assert_has(&folder.run(&[&BUILD[..], &["--method", "lalr"]].concat()).fails(1), "conflict");
    assert_eq!(folder.read("g.rs"), "old");
}

#[test]
fn no_input_is_overwritten_under_any_name() {
    let files = [("g.lr", "%import \"parts/more.lr\"; pub S = T;"), ("parts/more.lr", "T = \"t\";")];
    let folder = Folder::with(&files);
    let mut outputs = vec!["g.lr", "./parts/../g.lr", "parts/more.lr"];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("g.lr", folder.path().join("link.rs")).unwrap();
        outputs.push("link.rs");
    }
    for output in outputs {
        assert_has(&folder.run(&["build", "g.lr", "-o", output]).fails(2), "would overwrite the input");
    }
    assert!(files.iter().all(|(name, text)| folder.read(name) == *text));
}

#[test]
fn an_unwritable_output_is_named_and_leaves_nothing_behind() {
    let folder = Folder::with(&[("g.lr", &classic("expr")), ("folder/file", "")]);
    for output in ["folder", "g.lr/g.rs"] {
        assert_has(
            &folder.run(&["build", "g.lr", "-o", output]).fails(1),
            &format!("cannot write `{output}`"),
        );
    }
    assert_eq!(file_names(&folder), ["folder", "g.lr"]);
}
