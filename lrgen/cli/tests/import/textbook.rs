//! Textbook notation, as people type and paste it.

use lrgen_cli::load::Notation::Textbook;

use crate::common::{Folder, classics};
use crate::support::{assert_reads, assert_refused};

const SUMS: &str = "E → E + T; E → T; T → ( E ); T → id";

#[track_caller]
fn reads(text: &str, expected: &str) {
    assert_reads(Textbook, text, expected, "");
}

#[test]
fn arrows_and_layouts() {
    let texts = [
        "E -> E + T | T\nT -> ( E ) | id",
        "E→E+T|T\n\n\tT ::= (E)|id\n",
        "E --> E + T\n    | T\nT ⟶ ( E )\n|id",
        "E -> E + T |\nT\nT -> (\n      E ) | id",
        "E ::=\n  | E + T\n  | T\nT\n  ::= ( E )\n  | id",
        "E -> E + T\n  -> T\nT -> ( E )\nT -> id",
        "E -> E + T | T, T -> ( E ); T -> id",
        "E : E + T | T\nT = ( E ) | id",
        "# sums\nE -> E + T | T // one or more terms\n/* and\nso */ T -> ( E ) | id   # a name",
        "1. E -> E + T\n2) E -> T\n(3) T -> ( E )\nr4: T -> id",
        "1 E → E + T\n2   | T\n[3] T → ( E )\n4   | id",
        "E → E + T   (1)\nE → T   (2)\nT → ( E )   (3)\nT → id   (4)",
        "• E → E + T | T\n- T → ( E ) | id",
        "(0) E' → E\n(1) E → E + T\n(2) E → T\n(3) T → ( E )\n(4) T → id",
        "E' → E $\nE → E + T | T\nT → ( E ) | id",
    ];
    for text in texts {
        reads(text, SUMS);
    }
    reads("S -> a A\nA -> b\nS -> c", "S → a A; A → b; S → c");
    reads("D ::= 0 | 1 |\n  2 | 3", "D → 0; D → 1; D → 2; D → 3");
}

#[test]
fn the_empty_alternative() {
    for empty in ["ε", "ϵ", "epsilon", "", "λ", "''", "%empty", "<empty>", "/* nothing */"] {
        reads(&format!("S -> a S | {empty}"), "S → a S; S → ε");
        reads(&format!("S -> {empty} | a A\nA -> {empty}"), "S → ε; S → a A; A → ε");
    }
    reads("E -> λ x . E | x | 'ε'", r#"E → λ x . E; E → x; E → "ε""#);
}

#[test]
fn names_and_tokens() {
    reads("E → T E′\nE' → + T E'' | ε\nE″ → E'\nT → id", "E → T E'; E' → + T E''; E' → ε; E'' → E'; T → id");
    reads(
        "<if stmt> ::= if<id>then <if stmt>|<a-b>\n<a-b> ::= <id> < id <= <id>",
        "<if stmt> → if <id> then <if stmt>; <if stmt> → <a-b>; <a-b> → <id> < <id> <= <id>",
    );
    reads(
        "stmt-list -> stmt-list else-if | stmt-list-x\nstmt-list-x -> x",
        "stmt-list → stmt-list else-if; stmt-list → stmt-list-x; stmt-list-x → x",
    );
    reads("E -> E-T | T\nT -> id<E> | id", "E → E - T; E → T; T → id < E >; T → id");
    reads(
        "S -> id := E;\nE -> E || a | a # b | ++a | f()",
        "S → id := E ;; E → E || a; E → a # b; E → ++ a; E → f ( )",
    );
    reads(r#"S -> '|' "->" + '+' 'S' ' ' ''' " $ x " "#, r#"S → "|" "->" + + "S" " " "'" "\"" "$" x "\"""#);
    reads("T ::= T -> T | int", "T → T -> T; T → int");
    reads("L -> id ; | id , L ;", "L → id ;; L → id , L ;");
}

#[test]
fn symbols_that_are_run_together() {
    let cases = [
        ("S → aABe\nA → Abc | b\nB → d", "S → a A B e; A → A b c; A → b; B → d"),
        ("S → aSb | ab | ε", "S → a S b; S → a b; S → ε"),
        ("S → 0S1 | 01", "S → 0 S 1; S → 0 1"),
        ("S → SS+ | a", "S → S S +; S → a"),
        (
            "E → TE'\nE' → +TE' | epsilon\nT → (E) | id | number",
            "E → T E'; E' → + T E'; E' → ε; T → ( E ); T → id; T → number",
        ),
        ("S → ifEthenS | a\nE → b", "S → if E then S; S → a; E → b"),
        ("S → a S b | aA\nA → cd", "S → a S b; S → a A; A → cd"),
    ];
    for (text, expected) in cases {
        assert_reads(Textbook, text, expected, "symbols are run together");
    }
    reads("S → IF E THEN S ELSE S | id\nE → num", "S → IF E THEN S ELSE S; S → id; E → num");
    assert_reads(Textbook, "T → True | T+x", "T → True; T → T + x", "put spaces between symbols");
    assert_reads(Textbook, "S → x S | Sbc", "S → x S; S → Sbc", "not as `S b c`");
}

#[test]
fn guesses_are_told() {
    let cases = [
        ("E -> E + T | T;\nT -> ( E ) | id;", SUMS, "every rule ends in `;`"),
        ("E\u{a0}→ E + T | T\nT → ( E ) | id", SUMS, "a non-breaking space"),
        ("E → E + T |\u{200b} T\nT → ( E ) | id", SUMS, "zero-width"),
        ("E –> E − x | “y”", r#"E → E - x; E → "y""#, "a curly double quote"),
        ("E → x E’\nE’ → y", "E → x E'; E' → y", "a curly single quote"),
        ("0 G -> E\n1 E -> x", "G → E; E → x", "they call this one 1"),
        ("<list> ::= \"x\" { \",\" }", r#"<list> → "x" { "," }"#, "no EBNF operators"),
        ("E -> x | E x // E", "E → x; E → E x", "read as a comment"),
        ("Expr -> x | ( Exprr )", "Expr → x; Expr → ( Exprr )", "did you mean `Expr`?"),
        ("S -> a B", "S → a B", "`B` has no rule"),
    ];
    for (text, expected, warning) in cases {
        assert_reads(Textbook, text, expected, warning);
    }
}

#[test]
fn faults_have_a_place_and_a_cause() {
    let cases = [
        ("", "1:1", "no rules"),
        ("Grammar:\nS -> a", "1:1", "no arrow"),
        ("S -> a\nA b", "2:1", "no arrow"),
        ("| a", "1:1", "no rule before it"),
        ("S -> a\nif stmt -> b", "2:1", "angle brackets"),
        ("S -> A A -> a", "1:10", "second arrow"),
        ("%left +\nS -> a", "1:1", "no directives"),
        ("S -> 'a\nA -> b'", "1:6", "not closed"),
        ("S -> a /* b\nA -> b", "1:8", "never closed"),
        ("S -> \u{fffd}", "1:6", "legacy code page"),
        ("S \u{fffd} a", "1:3", "legacy code page"),
        ("S -> a S", "1:1", "`S`"),
    ];
    for (text, place, cause) in cases {
        assert_refused(Textbook, text, place, cause);
    }
    reads("// caf\u{fffd} “x”\nS -> a", "S → a");
}

#[test]
fn the_classics_give_the_same_tables_and_read_plain_input() {
    for classic in classics().into_iter().filter(|classic| classic.name != "precedence") {
        let lr = std::fs::read_to_string(&classic.path).unwrap();
        let text = lr.replace(";\n", "\n").replace(" = ", " → ").replace('"', "");
        let folder = Folder::with(&[("g.bnf", &text)]);
        let summary =
            folder.run(&["check", "g.bnf", "--summary", "--method", "lr1", "--format", "json"]).json();
        for field in ["states", "shift_reduce", "reduce_reduce"] {
            assert_eq!(summary[field], classic.expected["check"]["lr1"][field], "{text}");
        }
    }
    let folder = Folder::with(&[("g.txt", "E → E + T | T\nT → T * F | F\nF → ( E ) | id")]);
    assert!(folder.feed(&["parse", "g.txt", "--trace"], "id + id*id").ok().contains("reduce F → id"));
}
