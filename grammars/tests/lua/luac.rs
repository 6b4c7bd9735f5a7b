//! Real Lua, judged by `luac5.4 -p`.
//!
//! `LRGEN_LUA_DIR` names another folder of Lua, and `LRGEN_TEST_SCALE` multiplies the random samples.

use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{env, fs};

use lrgen_grammars::lua::{parse_chunk, tokenize};

/// luac's messages that are not about syntax: they need scopes, or are limits of its virtual
/// machine. Every other message counts as syntax.
const NOT_SYNTAX: [&str; 11] = [
    "break outside",
    "no visible label",
    "already defined on line",
    "jumps into the scope of local",
    "attempt to assign to const variable",
    "multiple to-be-closed variables",
    "cannot use '...' outside a vararg function",
    "(limit is ",
    "needs too many registers",
    "control structure too long",
    "C stack overflow",
];

const VOCABULARY: &str = "and break do else elseif end false for function goto if in local nil not or repeat \
    return then true until while + - * / % ^ # & ~ | << >> // == ~= <= >= < > = ( ) { } [ ] :: ; : , . .. ... \
    x 1 0x1p4 's' [[s]] \" @";

pub fn scale() -> usize {
    env::var("LRGEN_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap())
}

pub fn run(program: &str, arguments: &[&str], input: &str) -> Output {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(input.as_bytes()).and_then(|()| file.rewind()).unwrap();
    let output = Command::new(program).args(arguments).stdin(file).output();
    output.unwrap_or_else(|error| panic!("cannot run {program}: {error}"))
}

enum Verdict {
    Accepted,
    SyntaxError { line: usize, message: String },
    OtherError,
}

fn luac(source: &str) -> Verdict {
    let output = run("luac5.4", &["-p", "-"], source);
    let message = String::from_utf8_lossy(&output.stderr);
    if output.status.success() {
        Verdict::Accepted
    } else if NOT_SYNTAX.iter().any(|known| message.contains(known)) {
        Verdict::OtherError
    } else {
        // "luac5.4: stdin:12: …"
        let line = message.split(':').nth(2).and_then(|it| it.parse().ok()).expect(&message);
        Verdict::SyntaxError { line, message: message.into() }
    }
}

fn collect(path: &Path, files: &mut Vec<PathBuf>) {
    if path.is_dir() {
        fs::read_dir(path).unwrap().for_each(|entry| collect(&entry.unwrap().path(), files));
    } else if path.extension().is_some_and(|extension| extension == "lua") {
        // Debian links one file into the folder of each version of Lua.
        files.extend(path.canonicalize());
    }
}

/// The files that are UTF-8, with their text.
fn corpus() -> Vec<(PathBuf, String)> {
    let mut files = Vec::new();
    let root = env::var_os("LRGEN_LUA_DIR");
    collect(Path::new(root.as_deref().unwrap_or("/usr/share/lua".as_ref())), &mut files);
    for package in ["pl", "luarocks"] {
        let found = files.iter().any(|file| file.iter().any(|part| part == package));
        assert!(found || root.is_some(), "install lua-penlight and luarocks");
    }
    assert!(!files.is_empty(), "there is no Lua in {root:?}");
    files.sort();
    files.dedup();
    files.into_iter().filter_map(|file| fs::read_to_string(&file).ok().map(|text| (file, text))).collect()
}

/// Drops, doubles or replaces one token, or puts another before it.
fn mutate(source: &str, rng: &mut fastrand::Rng) -> Option<String> {
    let span = rng.choice(tokenize(source).map(|token| token.span()).collect::<Vec<_>>())?;
    let (old, new) = (&source[span], rng.choice(VOCABULARY.split(' ').collect::<Vec<_>>())?);
    let (first, second) = rng.choice([("", ""), (old, old), (new, ""), (new, old)])?;
    Some(format!("{} {first} {second} {}", &source[..span.start], &source[span.end..]))
}

#[test]
#[ignore = "needs lua5.4, lua-penlight and luarocks"]
fn real_files_get_luacs_verdict() {
    let mut accepted = 0;
    for (path, source) in corpus() {
        let name = path.display().to_string();
        match (luac(&source), parse_chunk(&source)) {
            (Verdict::Accepted, Ok(_)) => accepted += 1,
            (Verdict::Accepted, Err(error)) => panic!("{}", error.render(&source, &name)),
            (Verdict::SyntaxError { message, .. }, Ok(_)) => panic!("{name}: {message}"),
            _ => {}
        }
    }
    println!("{accepted} files accepted");
    assert!(accepted > 0);
}

#[test]
#[ignore = "needs lua5.4, lua-penlight and luarocks"]
fn mutations_are_refused_on_luacs_line() {
    let mut files = corpus();
    files.retain(|(_, source)| matches!(luac(source), Verdict::Accepted));
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut accepted, mut refused, mut on_the_line) = (0, 0, 0);
    for number in 0..2000 * scale() {
        let (path, source) = &files[number % files.len()];
        let Some(source) = mutate(source, &mut rng) else { continue };
        let name = format!("mutation {number}, of {}", path.display());
        match (luac(&source), parse_chunk(&source)) {
            (Verdict::Accepted, Ok(_)) => accepted += 1,
            (Verdict::Accepted, Err(error)) => panic!("{}", error.render(&source, &name)),
            (Verdict::SyntaxError { message, .. }, Ok(_)) => panic!("{name}: {message}"),
            (Verdict::SyntaxError { line, .. }, Err(error)) => {
                refused += 1;
                on_the_line += usize::from(source[..error.span().start].matches('\n').count() + 1 == line);
            }
            (Verdict::OtherError, _) => {}
        }
    }
    println!("{accepted} accepted and {refused} refused by both, {on_the_line} of those on the same line");
    assert!(refused > 1000 && on_the_line * 100 >= refused * 97);
}
