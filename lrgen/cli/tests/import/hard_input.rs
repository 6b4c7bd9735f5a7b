//! Files as people save them, files that are very large, and files that are damaged.

use fastrand::Rng;
use lrgen_cli::load::Notation;
use lrgen_cli::print::Conversion;

use crate::common::Folder;
use crate::convert::CALCULATOR;
use crate::support::{attempt, load};

const COURSE: &str = "// Statements\n1. <if stmt> ::= if E then <if stmt> | 'x' | aEb\n2. E → TE′ # sums\n\
                      E' -> +T E' | ε\nT -> (E)\n  | id-id \"\\n\" | <num>; L -> epsilon\n";
const GRMTOOLS: &str =
    "%grmtools{a: B}\n%epp N 'n'\n%%\nE -> Vec<a::B>: E '+' 'N' { r#\"}\"# } | \"N\" { 'a };\n";

#[test]
fn every_encoding_gives_the_same_grammar() {
    for (file, text) in [("g.y", CALCULATOR), ("g.bnf", COURSE)] {
        let convert = |bytes: &[u8]| {
            let folder = Folder::with(&[]);
            folder.write(file, bytes);
            folder.run(&["convert", file]).ok()
        };
        let expected = convert(text.as_bytes());
        let windows = format!("\u{feff}{}", text.trim_end().replace('\n', "\r\n"));
        assert_eq!(convert(windows.as_bytes()), expected);
        assert_eq!(convert(&windows.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()), expected);
        let legacy = convert(&[b"// caf\xe9\n", text.as_bytes()].concat());
        assert_eq!(legacy.split_once('\n'), Some(("// caf\u{fffd}", &*expected)));
    }
}

/// Neither reader recurses, and each is linear: these would overflow the stack or never end.
#[test]
fn deep_nesting_and_long_lines() {
    let many = |text: &str| text.repeat(100_000);
    load(Notation::Yacc, &format!("%token {}{} A %% s: A {}{};", many("<"), many(">"), many("{"), many("}")));
    load(Notation::Yacc, &format!("%% s: 'a' {{ {} }};", many("' R\"\" ")));
    load(Notation::Textbook, &format!("S -> a {} {}", many("<a"), many("+")));
    for opener in ["{", "<", "[", "/*", "%{", "(", "'"] {
        assert!(
            attempt(Notation::Yacc, &format!("%% s: 'a' {}", many(opener).replace("/*/", "/* "))).0.is_none()
        );
    }
    let chain: String = (0..5_000).map(|n| format!("r{n}: r{} 'a';\n", n + 1)).collect();
    let folder = Folder::with(&[("g.y", &format!("%%\n{chain}r5000: r5000 'b' | 'c';"))]);
    for command in ["rewrite", "sample"] {
        folder.run(&[command, "g.y"]).ok();
    }
}

fn mutate(text: &str, rng: &mut Rng) -> String {
    const INSERTS: &str = "% %% %{ %} { } < > [ ] ( ) ' \" \\ / /* */ // : ; | -> → ::= ε $ - é ’ \u{200b} \u{a0} \n \t 0 A \
                           error %prec %empty %token %left R\" r#\" _( \\x";
    let mut characters: Vec<char> = text.chars().collect();
    for _ in 0..rng.usize(1..=3) {
        let at = rng.usize(..=characters.len());
        let end = characters.len().min(at + rng.usize(..12));
        let insert = INSERTS.split(' ').nth(rng.usize(..INSERTS.split(' ').count())).unwrap();
        match rng.u8(..10) {
            0 => characters.truncate(at),
            1..=3 => _ = characters.drain(at..end),
            4 => characters.extend_from_within(at..end),
            _ => _ = characters.splice(at..at, insert.chars()),
        }
    }
    characters.into_iter().collect()
}

/// A damaged file is refused with an error, or else it converts to a file with as many alternatives.
#[test]
fn mutations() {
    let mut rng = Rng::with_seed(4);
    let rounds = std::env::var("LRGEN_FUZZ_ROUNDS").map_or(600, |rounds| rounds.parse().unwrap());
    for (notation, seed) in
        [(Notation::Yacc, CALCULATOR), (Notation::Yacc, GRMTOOLS), (Notation::Textbook, COURSE)]
    {
        let mut accepted = 0;
        for text in std::iter::repeat_with(|| mutate(seed, &mut rng)).take(rounds) {
            let (loaded, messages) = attempt(notation, &text);
            let Some(loaded) = loaded else {
                assert!(messages.contains("error"), "{text}");
                continue;
            };
            accepted += 1;
            let converted = load(Notation::Lr, &Conversion::new(&loaded).unwrap().into_text());
            assert_eq!(converted.grammar().alternatives.len(), loaded.grammar().alternatives.len(), "{text}");
        }
        assert!(accepted > rounds / 20 && accepted < rounds, "{accepted}");
    }
}
