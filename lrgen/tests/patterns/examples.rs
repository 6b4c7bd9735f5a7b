use lrgen::__stages::source::Colour;

use crate::{check, fix, messages};

#[track_caller]
fn assert_says(declarations: &str, expected: &[&str]) {
    assert_eq!(messages(declarations), expected, "{declarations}");
}

#[test]
fn an_ordinary_lexer_is_sound() {
    let lexer = r##"
        %ignore_case;
        %skip r"\s+";
        %skip r"//[^\n]*";
        %skip r"/\*([^*]|\*+[^*/])*\*+/";
        %token NUM = r"[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?";
        %token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";
        %token STRING = r#""([^"\\]|\\.|\\u[0-9a-f]{4})*""#;
        Words = "if" "iffy" "/" "/*" "[]" ".*" "[0-9]+";"##;
    assert_says(lexer, &[]);
}

#[test]
fn an_error_points_inside_the_raw_string() {
    assert_says(
        r#"%token A = r"é[z-a]";"#,
        &["invalid pattern: invalid character class range, the start must be <= the end @ z-a"],
    );
    assert_says(r###"%token A = r##""#(x"##;"###, &["invalid pattern: unclosed group @ ("]);
    assert_says("%token A = r\"(?x) a\n \\q\";", &[r"invalid pattern: unrecognized escape sequence @ \q"]);
    assert_says(
        r#"%input bytes; %token A = r"éé\pL";"#,
        &[r"invalid pattern: Unicode not allowed here @ \pL"],
    );
}

#[test]
fn what_a_lexer_cannot_do_is_refused() {
    assert_says(r#"%token A = r"if(?!\w)";"#, &["a pattern cannot look ahead or behind @ (?!"]);
    assert_says(r#"%token A = r"^#x";"#, &["a pattern cannot use the anchor `^` @ ^"]);
    assert_says(r#"%token A = r"if\b";"#, &[r"a pattern cannot use the anchor `\b` @ \b"]);
    assert_says(r#"%token A = r"x[(?&digit)]";"#, &["a pattern cannot name another pattern @ (?&digit)"]);
    assert_says(r#"%token A = r"(?U)a+";"#, &["the flag `U` does not work in a lexer @ U"]);
}

#[test]
fn a_pattern_must_match_some_text_and_no_empty_one() {
    let empty = |pattern: &str| format!("this pattern matches the empty string @ r\"{pattern}\"");
    for pattern in ["a*", "a|", "", r"(a[^\s\S])?"] {
        assert_says(&format!("%skip r\"{pattern}\";"), &[&empty(pattern)]);
    }
    assert_eq!(fix(r#"%token A = r"[0-9]*";"#).unwrap(), r#"r"[0-9]+""#);
    assert_says(r#"%token A = r"a[^\s\S]";"#, &[r#"this pattern matches no text at all @ r"a[^\s\S]""#]);
    assert_says(r#"%token A = r"ab|c[^\s\S]";"#, &[]);
}

#[test]
fn only_byte_input_may_match_invalid_utf8() {
    assert_says(
        r#"%token A = r"a(?-u:\xFF)";"#,
        &[r"this pattern can match bytes that are not UTF-8 @ \xFF"],
    );
    assert_says(r#"%input bytes; %token A = r"a\xFF";"#, &[]);
}

#[test]
fn byte_input_splits_characters() {
    for pattern in ["xé+", "x[aé]"] {
        let grammar = format!("%input bytes; %token A = r\"{pattern}\";");
        assert_says(&grammar, &["under `%input bytes`, `é` is 2 bytes @ é"]);
    }
    assert_says(
        r#"%input bytes; %token A = r"(é)+"; %token B = r"\xC3.";"#,
        &[r#"`A` and `B` both match b"\xc3\xa9" @ r"\xC3.""#],
    );
}

#[test]
fn a_tie_shows_the_shortest_text_that_no_literal_takes() {
    let (sources, diagnostics) = check("%token HEX = r\"[0-9a-f]+\";\n%token NAME = r\"[a-z]\\w*\";");
    let expected = r#"error: `HEX` and `NAME` both match "a"
 --> g.lr:2:15
  |
1 | %token HEX = r"[0-9a-f]+";
  |              ------------ and so does this
2 | %token NAME = r"[a-z]\w*";
  |               ^^^^^^^^^^^ this matches "a"
"#;
    let rendered = diagnostics.render(&sources, Colour::Plain);
    assert!(rendered.starts_with(expected), "{rendered}");

    assert_says(
        r#"%token A = r"a+"; %token B = r"a+b?"; K = "a" "aa";"#,
        &[r#"`A` and `B` both match "aaa" @ r"a+b?""#],
    );
    assert_says(r#"%token A = r"a|x"; %token B = r"a|y"; K = "a";"#, &[]);
    assert_says(r#"%skip r"\s+"; %token NL = r"\n";"#, &[r#"`NL` and a `%skip` both match "\n" @ r"\s+""#]);
}

#[test]
fn modes_do_not_tie_with_each_other() {
    assert_says(r#"%token A = r"a+" %push(inner); %mode inner { %token B = r"a+" %pop; }"#, &[]);
}

#[test]
fn ignoring_case_makes_literals_tie() {
    assert_says(r#"%skip "REM"; K = "rem";"#, &[]);
    assert_says(
        r#"%ignore_case; %skip "REM"; K = "rem";"#,
        &[r#"`"rem"` and a `%skip` both match "REM" @ "REM""#],
    );
    assert_says(r#"%ignore_case; %skip "É"; K = "é";"#, &[r#"`"é"` and a `%skip` both match "É" @ "É""#]);
    assert_says(r#"%ignore_case; %input bytes; %skip "É"; K = "é";"#, &[]);
}

#[test]
fn a_pattern_that_literals_cover_is_never_lexed() {
    assert_says(r#"%token OP = r"[+-]"; K = "+" "-";"#, &[r#"the token `OP` can never be lexed @ r"[+-]""#]);
    assert_says(r#"%skip r";"; K = ";";"#, &[r#"this `%skip` never skips anything @ r";""#]);
    assert_says(r#"%token OP = r"[+-]"; K = "+";"#, &[]);
}

#[test]
fn a_literal_that_looks_like_a_pattern_is_offered_its_r() {
    assert_eq!(fix(r#"%token NUM = "[0-9]+";"#).unwrap(), r#"r"[0-9]+""#);
    assert_eq!(fix(r#"%token NUM = "\\d+";"#).unwrap(), r#"r"\d+""#);
    assert_eq!(fix(r#"%skip "[ \t]+";"#).unwrap(), r#"r"[ \t]+""#);
    assert_eq!(fix(r#"%token S = "\"[^\"]*\"";"#).unwrap(), r##"r#""[^"]*""#"##);
    for literal in ["[]", "[*]", "++", ".*", "->*", "...", r"\\sum", "(*", "[|", "?."] {
        assert_says(&format!("%token A = \"{literal}\";"), &[]);
    }
}

#[test]
fn a_pattern_that_explodes_is_refused() {
    for pattern in ["a{4000000000}", "((a{1000}){1000}){1000}", r"\w{500}"] {
        let string = format!("r\"{pattern}\"");
        assert_says(&format!("%token A = {string};"), &[&format!("this pattern is too large @ {string}")]);
    }
    for pattern in ["[ab]*a[ab]{30}", "(a?){2900}b"] {
        let string = format!("r\"{pattern}\"");
        let grammar = format!("%token N = r\"[0-9]+\"; %token A = {string}; %token X = r\"x+\";");
        assert_says(&grammar, &[&format!("this pattern makes the lexer too large @ {string}")]);
    }
    assert_says(r#"%token A = r"\w{1,16}";"#, &[r#"this pattern will be slow to compile @ r"\w{1,16}""#]);
    assert_says(r#"%token A = r"[a-z]{1,255}"; %token B = r"[01]*0[01]{8}";"#, &[]);
    let nested = format!("%token A = r\"{}a{}\";", "(".repeat(100_000), ")".repeat(100_000));
    assert!(messages(&nested)[0].contains("nested"));
}

#[test]
fn many_keywords_are_no_explosion() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut word = || (0..12).map(|_| random.lowercase()).collect::<String>();
    let keywords: Vec<String> = (0..2000).map(|_| format!("\"{}\"", word())).collect();
    assert_says(&format!(r#"%ignore_case; %token NAME = r"\w+"; K = {};"#, keywords.join(" | ")), &[]);
}

#[test]
fn a_refusal_names_the_limit_that_was_passed() {
    let label =
        |declarations: &str| crate::check(declarations).1.iter().next().unwrap().labels[0].text.clone();
    assert!(label(r#"%token A = r"[ab]*a[ab]{30}";"#).contains("10000 states"));
    assert!(label(r#"%token A = r"(a?){2900}b";"#).contains("2000000 steps"));
    let many: String = (0..20_000).map(|it| format!("%token T{it} = r\"{it}a{{2900}}\";")).collect();
    assert!(label(&many).contains("2000000 steps"));
}
