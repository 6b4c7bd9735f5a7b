//! Compares rule, state and conflict counts with Bison's, before and after `convert`.

use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use lrgen::Method;
use lrgen_cli::load::{Loaded, Notation, Tables};
use lrgen_cli::print::Conversion;

use crate::convert::CALCULATOR;
use crate::support::{attempt, load};

fn counts(loaded: &Loaded) -> [usize; 4] {
    let Tables { automaton, actions } = Tables::build(loaded.grammar(), Method::Lalr).unwrap();
    [
        loaded.grammar().alternatives.len() - 1,
        automaton.states.len(),
        actions.shift_reduce,
        actions.reduce_reduce,
    ]
}

/// Less Bison's rule 0, and the state in which it has shifted the end of input.
fn bison_counts(text: &str, folder: &Path) -> [usize; 4] {
    std::fs::write(folder.join("g.y"), text).unwrap();
    let flags = ["-Wnone", "-Dlr.keep-unreachable-state=true", "--report=state", "g.y"];
    let output = Command::new("bison").args(flags).env("LC_ALL", "C").current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{text}\n{}", String::from_utf8_lossy(&output.stderr));
    let report = std::fs::read_to_string(folder.join("g.output")).unwrap();
    let (head, grammar) = report.split_once("Grammar\n").unwrap();
    let rules =
        grammar.lines().take_while(|line| !line.starts_with("Terminals")).filter(|line| !line.is_empty());
    let states = grammar.lines().filter(|line| line.starts_with("State "));
    let words: Vec<&str> = head.split_whitespace().collect();
    let conflicts = |kind| {
        words.windows(2).filter(|it| it[1].starts_with(kind)).map(|it| it[0].parse::<usize>().unwrap()).sum()
    };
    [rules.count() - 1, states.count() - 1, conflicts("shift/reduce"), conflicts("reduce/reduce")]
}

/// Has aliases, precedence, mid-rule actions, scattered rules, useless rules and missing semicolons.
fn random_file(rng: &mut Rng) -> String {
    const TOKENS: [&str; 8] = ["A", "\"a\"", "B", "'+'", "\"+\"", "'-'", "error", "P"];
    let mut text = String::from("%token A \"a\" B P\n");
    for token in ["\"a\"", "'+'", "'-'", "P", "error"] {
        if let Some(directive) = ["%left", "%right", "%nonassoc", "%precedence"].get(rng.usize(..6)) {
            text += &format!("{directive} {token}\n");
        }
    }
    text += if rng.u8(..5) == 0 { "%no-default-prec\n%%\n" } else { "%%\n" };
    for name in ["s", "t", "u", "s", "t"] {
        let alternatives = (0..rng.usize(1..=2)).map(|_| {
            let parts = (0..rng.usize(..5)).map(|_| match rng.u8(..10) {
                0 => "{ f('}'); }",
                1..=4 => ["s", "t", "u"][rng.usize(..3)],
                _ => TOKENS[rng.usize(..TOKENS.len())],
            });
            let symbols = parts.collect::<Vec<_>>().join(" ");
            symbols + [" %prec P", " %prec \"a\"", " %prec NEW"].get(rng.usize(..12)).unwrap_or(&"")
        });
        text += &format!("{name}: {}", alternatives.collect::<Vec<_>>().join(" | "));
        text += if rng.bool() { ";\n" } else { "\n" };
    }
    text
}

#[test]
#[ignore = "needs Bison"]
fn counts_are_bisons() {
    let (folder, mut rng) = (tempfile::tempdir().unwrap(), Rng::with_seed(5));
    let typed = CALCULATOR.replace("%start", "%type <number> exp\n%start");
    let files = std::iter::once(typed).chain(std::iter::repeat_with(|| random_file(&mut rng)));
    for text in files.take(200) {
        let (loaded, messages) = attempt(Notation::Yacc, &text);
        let Some(loaded) = loaded else {
            assert!(
                messages.contains("derive just itself") || messages.contains("derives no sentence"),
                "{messages}"
            );
            continue;
        };
        let converted = load(Notation::Lr, &Conversion::new(&loaded).unwrap().into_text());
        assert_eq!([counts(&loaded), counts(&converted)], [bison_counts(&text, folder.path()); 2], "{text}");
    }
}
