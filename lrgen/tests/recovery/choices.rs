//! Most broken inputs can be recovered from in many sound ways, which the properties cannot tell apart.
//! `choices.txt` has the way chosen, so that a change to a heuristic shows. `LRGEN_BLESS=1` rewrites it.

use std::fmt::Write;

use crate::*;

const RECOVERIES: [&str; 4] = [
    "%repair;",
    "%recover Stmt; %recover Expr;",
    r#"Stmt |= error ";"; Expr |= "(" error ")";"#,
    "%recover Expr;",
];

const SENTENCES: [&str; 4] = [
    "let a = ( 1 + b ) * 2 ; f ( a , [ 1 , 2 ] ) ;",
    "if a then f ( ) ; { let b = a - 1 ; } end g ( b ) ;",
    "while a / 2 do if b then f ( 1 ) ; end end let c = 3 ;",
    "{ f ( [ a , ( 1 ) ] ) ; { } } g ( ) ;",
];

/// A sentence with one to three slips.
fn slipped(rng: &mut fastrand::Rng) -> String {
    let mut words: Vec<&str> = rng.choice(SENTENCES).unwrap().split(' ').collect();
    for _ in 0..rng.usize(1..=3) {
        let at = rng.usize(..words.len());
        match rng.u8(..12) {
            0..=2 => _ = words.remove(at),
            3 => _ = words.splice(at..at, vec![words[at]; rng.usize(1..8)]),
            4 | 5 => words.swap(at, at.saturating_sub(1)),
            6 => words.truncate(at.max(3)),
            7 => words[at] = rng.choice(["@", "@ @", "lte", "whle", "edn", "thn"]).unwrap(),
            _ => words.insert(at, rng.choice(Vec::from_iter(SENTENCES[at % 4].split(' '))).unwrap()),
        }
    }
    words.join(" ")
}

#[test]
fn recovery_chooses_as_recorded() {
    let (rng, mut found) = (&mut fastrand::Rng::with_seed(0), String::new());
    for recovery in RECOVERIES {
        let parser = Parser::new(&format!("{STATEMENTS} {recovery}"));
        writeln!(found, "# {recovery}\n").unwrap();
        for input in (0..40).map(|_| slipped(rng)) {
            writeln!(found, "{input}\n{}", parser.recover(&input).0).unwrap();
            for error in parser.tables.recover(0, &parser.lex(&input)).errors {
                write!(found, "  {:?} {error}", error.span().range()).unwrap();
                error
                    .labels()
                    .for_each(|(span, text)| write!(found, " [{:?} {text}]", span.range()).unwrap());
                writeln!(found, "{}", error.help(&input).map_or(String::new(), |it| format!(" ({it})")))
                    .unwrap();
            }
            found.push('\n');
        }
    }
    let path = "tests/recovery/choices.txt";
    if std::env::var_os("LRGEN_BLESS").is_some() {
        std::fs::write(path, &found).unwrap();
    }
    let recorded = std::fs::read_to_string(path).unwrap();
    found.split("\n\n").zip(recorded.split("\n\n")).for_each(|(found, recorded)| assert_eq!(found, recorded));
    assert_eq!(found.len(), recorded.len());
}
