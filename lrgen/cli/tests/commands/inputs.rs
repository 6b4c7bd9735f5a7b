//! Input files as people save them, and input that names its tokens.

use serde_json::json;

use crate::common::Folder;
use crate::{assert_has, classic, json_lines, run, run_file};

const WORDS: &str = r#"%token WORD = r"\w+"; S = WORD+ ";";"#;

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn encodings_and_line_ends_give_the_same_results() {
    let text = "one två;\nthree;\n;\n";
    let marked = format!("\u{feff}{text}");
    let flags = "parse --lines --tree --format json";
    let expected = run(WORDS, flags, text);
    assert_eq!(
        json_lines(&expected).iter().map(|it| it["accepted"] == true).collect::<Vec<_>>(),
        [true, true, false]
    );
    for bytes in [
        marked.clone().into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.trim_end().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked.replace('\n', "\r\n"), u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
    ] {
        assert_eq!(run(WORDS, flags, &bytes).stdout, expected.stdout, "{bytes:?}");
    }
}

#[test]
fn stray_characters_are_named() {
    let spaces_only = format!(r#"%skip r"[ \n]+"; {WORDS}"#);
    for (input, cause) in [
        ("a “b”;".as_bytes(), "a curly double quote"),
        ("a\u{a0}b;".as_bytes(), "a non-breaking space"),
        (b"a;\r\n", "Windows line ends"),
        (b"caf\xE9;", "legacy code page"),
        (b"\xFF\xFE\0\0a\0\0\0", "UTF-32"),
    ] {
        assert_has(&run(&spaces_only, "parse", input).fails(1), cause);
    }
    assert_has(&run(&classic("expr"), "parse --tokens", "id ‘+’ id").fails(1), "a curly single quote");
}

#[test]
fn bytes_that_are_not_utf8_are_rejected_even_inside_a_token() {
    let results = json_lines(&run(
        r#"%token ANY = r"<[^>]*>"; S = ANY;"#,
        "parse --lines --format json",
        b"<\xE9>\n<a>",
    ));
    assert_eq!(results[0]["errors"][0]["message"], "the input is not UTF-8");
    assert_eq!(results[1]["accepted"], true);
}

#[test]
fn tokens_can_be_spelled_in_several_ways() {
    let grammar = r#"%token NUM = r"[0-9]+"; %token PLUS = "+"; S = NUM PLUS "NUM" "end if" "$"?;"#;
    for input in [r#"NUM + "NUM" "end if""#, "NUM PLUS 'NUM'\n\t'end if'", r#"NUM "+" "NUM" "end if" $"#] {
        assert_eq!(run(grammar, "parse --tokens", input).ok(), "accepted\n", "{input}");
    }
    assert_has(&run(grammar, "parse --tokens", "NUM + NUM").fails(1), r#"expected `"NUM"`, found `NUM`"#);
    assert_has(&run(grammar, "parse --tokens", "NUM PULS").fails(1), "did you mean `PLUS`?");
    assert_has(&run(grammar, "parse --tokens", "NUM+").fails(1), "`NUM+` is not a token");
    assert_eq!(run(r#"%ignore_case; S = "select";"#, "parse --tokens", "Select").ok(), "accepted\n");
}

#[test]
fn textbook_input_needs_no_spaces_and_may_end_in_a_dollar() {
    let grammar = "S -> a S b | id + S | ε\n";
    for input in ["aabb", "a id+ b $", "ε", ""] {
        assert_eq!(run_file("g.bnf", grammar, "parse", input).ok(), "accepted\n", "{input}");
    }
}

#[test]
fn yacc_input_names_tokens_or_their_aliases() {
    let grammar = "%token NUM\n%token LE \"<=\"\n%%\nline: NUM LE NUM '\\n' | error '\\n';";
    for input in [r"NUM LE NUM '\n'", r#"NUM<=NUM "\n""#] {
        assert_eq!(run_file("g.y", grammar, "parse", input).ok(), "accepted\n", "{input}");
    }
    let refused = run_file("g.y", grammar, "parse --format json", r"error '\n'").json();
    assert_eq!(refused["errors"][0]["expected"], json!(["NUM"]));
}

#[test]
fn the_input_comes_from_a_file_or_from_standard_input() {
    let folder = Folder::with(&[("g.lr", WORDS), ("in put.txt", "a\nb c ; d")]);
    assert_has(&folder.run(&["parse", "g.lr", "in put.txt"]).fails(1), "in put.txt:2:7");
    assert_eq!(folder.feed(&["parse", "g.lr", "-"], "a;").ok(), "accepted\n");
    assert_has(&folder.run(&["parse", "g.lr", "missing"]).fails(1), "cannot read `missing`");
}
