//! Files as people save them, and files that are very large.

use lrgen_cli::load::Notation;

use crate::common::Folder;
use crate::convert::CALCULATOR;
use crate::support::{attempt, load};

const COURSE: &str = "// Statements\n1. <if stmt> ::= if E then <if stmt> | 'x' | aEb\n2. E → TE′ # sums\n\
                      E' -> +T E' | ε\nT -> (E)\n  | id-id \"\\n\" | <num>; L -> epsilon\n";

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
