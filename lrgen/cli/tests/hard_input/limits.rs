//! Past each stated limit the command refuses clearly, within a cap on memory and on CPU time.
//!
//! Only Linux enforces `ulimit -v`. The caps allow for an unoptimised build on a slow machine.

use std::process::Command;

use crate::common::{Folder, Run};
use crate::{assert_has, many};

const MEMORY_KIB: usize = 1536 << 10;
const SECONDS: usize = 30;

/// Runs `lrgen WORDS` in a shell that has run `setup`.
pub fn run_after(setup: &str, folder: &Folder, words: &str) -> Run {
    let mut command = Command::new("sh");
    command.current_dir(folder.path()).env("NO_COLOR", "1");
    command.args(["-ec", &format!("{setup}; exec \"$0\" {words}"), env!("CARGO_BIN_EXE_lrgen")]);
    Run::of(command, b"")
}

fn capped(seconds: usize, folder: &Folder, words: &str) -> Run {
    run_after(&format!("ulimit -c 0; ulimit -v {MEMORY_KIB}; ulimit -t {seconds}"), folder, words)
}

#[track_caller]
fn assert_refusal(run: Run, cause: &str) {
    let messages = run.fails(1);
    assert_has(&messages, cause);
    assert!(messages.len() < 100_000, "{} bytes of messages", messages.len());
}

#[track_caller]
fn refused(words: &str, grammar: &str, input: &str, cause: &str) {
    assert_refusal(capped(SECONDS, &Folder::with(&[("g.lr", grammar), ("in", input)]), words), cause);
}

#[track_caller]
fn not_built(grammar: &str, cause: &str) {
    refused("build g.lr", grammar, "", cause);
}

/// `R0 = R1 R1; R1 = R2 R2; …`, whose one tree has 2^40 leaves.
fn doubling(leaf: &str) -> String {
    many(40, "\n", |n| format!("R{n} = R{0} R{0};", n + 1)) + &format!("R40 = {leaf};")
}

#[test]
fn the_size_of_files() {
    let folder = Folder::with(&[("g.lr", "S = \"a\";"), ("imports.lr", "%import \"huge.lr\";")]);
    for name in ["huge.lr", "huge.y", "huge.bnf"] {
        // Sparse, and far larger than the cap on memory.
        std::fs::File::create(folder.path().join(name)).unwrap().set_len(8 << 30).unwrap();
        assert_refusal(capped(SECONDS, &folder, &format!("check {name}")), "larger than the limit of 16 MiB");
    }
    assert_refusal(capped(SECONDS, &folder, "check imports.lr"), "larger than the limit of 16 MiB");
    for words in ["parse g.lr huge.lr", "parse g.lr < huge.lr", "report g.lr -o - --input huge.lr"] {
        assert_refusal(capped(SECONDS, &folder, words), "larger than the limit of 64 MiB");
    }
}

#[test]
fn nesting() {
    for opener in ["(", "Sep<"] {
        not_built(&format!("S = {}", opener.repeat(100_000)), "symbols nest more than 64 deep");
    }
    not_built(&format!("S = \"a\" {}", "{".repeat(100_000)), "brackets nest more than 256 deep");
    let folder = Folder::with(&[]);
    (0..100).for_each(|n| folder.write(&format!("{n}.lr"), format!("%import \"{}.lr\";", n + 1)));
    assert_refusal(capped(SECONDS, &folder, "check 0.lr"), "imports nest more than 64 deep");
}

#[test]
fn expansion() {
    let inlined = |length, symbols: &str| {
        let rules = many(length, "\n", |n| {
            format!("%inline R{n} = {};", symbols.replace('R', &format!("R{}", n + 1)))
        });
        format!("pub S = R0; {rules} %inline R{length} = \"a\";")
    };
    not_built(&inlined(60, "R R"), "limit of 4000000 symbols and values");
    not_built(&inlined(200, "R"), "limit of 128 levels of nesting");
    not_built(&format!("S = {};", many(100_001, "|", |_| String::new())), "limit of 100000 alternatives");
    not_built("pub S = F<\"a\">; F<X> = X | F<(X X)>;", "may have 4096 bytes and nest 100 deep");
    not_built(
        &format!("%on_error {} => \"m\"; S = \"a\" \"b\";", "(\"a\" | \"b\")".repeat(40)),
        "too many examples",
    );
}

#[test]
fn patterns() {
    let token = |pattern: &str| format!("%token T = r\"{pattern}\"; S = T;");
    not_built(&format!("S = \"{}\";", "a".repeat(10_001)), "the limit is 10000 bytes");
    not_built(&token("((a{1000}){1000}){1000}"), "the limit of 10000 lexer states");
    not_built(&token("[ab]*a[ab]{40}"), "this pattern makes the lexer too large");
    not_built(&token(&format!("{}a{}", "(".repeat(10_000), ")".repeat(10_000))), "maximum number of nested");
}

/// A sequence of `length` tokens, which takes as many states.
fn sequence(length: usize) -> String {
    format!("%inline Ten = {}; pub S = {};", "\"a\" ".repeat(1_000), "Ten ".repeat(length / 1_000))
        .replace("Ten", "Run")
}

#[test]
fn states() {
    not_built(&sequence(501_000), "the limit of 500000 states");
    refused("report g.lr -o -", &sequence(201_000), "", "a page can hold 200000 states");
}

#[test]
fn the_memory_of_an_automaton() {
    // Rule `i` matches until letter `i` comes, so a state must know which letters it has seen.
    let rule = |i| {
        format!(
            "A{i} = {}End;",
            many(24, "", |j| if j == i { String::new() } else { format!("T{j} A{i} | ") })
        )
    };
    let grammar = format!(
        "%token {}; S = {}; End = {}; {}",
        many(20_000, " ", |n| format!("T{n}")),
        many(24, " | ", |i| format!("A{i}")),
        many(200, " | ", |_| "%empty".into()),
        many(24, "\n", rule),
    );
    not_built(&grammar, "the limit of 512 MiB of memory");
}

#[test]
#[ignore = "the limit is several seconds of work for an unoptimised build"]
fn the_steps_of_an_automaton() {
    let grammar = format!("S = {}; X = {};", "X ".repeat(30_000), many(50_000, " | ", |_| "\"a\"".into()));
    let run = capped(10 * SECONDS, &Folder::with(&[("g.lr", &grammar)]), "build g.lr");
    assert_refusal(run, "the limit of 100000000 steps");
}

#[test]
fn the_interpreters() {
    let nested = "S = \"(\" S \")\" | \"x\";";
    refused("parse g.lr in", nested, &"(".repeat(150_000), "the stack's limit is 100000");
    let deep = "(".repeat(3_000) + "x" + &")".repeat(3_000);
    refused("parse g.lr in --derivation leftmost", nested, &deep, "more than 2000000 symbols");
    refused("parse g.lr in", &doubling("%empty"), "", "its limit of 2000000 steps");
    let guessing = "S = \"a\" S \"b\" | \"a\" S \"c\" | %empty;";
    refused("parse g.lr in --method backtrack", guessing, &"a".repeat(60), "its limit of 5000000 steps");
}

#[test]
fn samples_and_rewrites() {
    refused("sample g.lr", &doubling("\"a\""), "", "over 1000000 tokens");
    let hidden = format!("A = {}A \"x\" | \"y\"; B = \"b\" | %empty;", "B ".repeat(6_000));
    refused("rewrite g.lr", &hidden, "", "the limit of 10000000 symbols");
}

#[test]
fn errors_on_one_line_of_ten_megabytes() {
    let grammar = format!("/*{}*/ S = {};", "x".repeat(10 << 20), many(1_000, " ", |n| format!("U{n}")));
    not_built(&grammar, "900 further messages not shown");
}

/// Looking through every name for each misspelt one would take far longer than the cap.
#[test]
fn as_many_errors_as_names() {
    let lines = |line: &str| many(10_000, "\n", |n| line.replace('#', &n.to_string()));
    for line in [
        "Rule# = Name#;",
        "%left Level#; Rule# = \"a\" %prec Name#;",
        "%recover Name#; Rule# = \"a\";",
        "%mode mode# { %token T# = \"a\" %push(name#); } Rule# = T#;",
    ] {
        not_built(&lines(line), "further messages not shown");
    }
}
