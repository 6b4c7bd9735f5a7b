use lrgen_grammars::{json, lua};
use lrgen_runtime::{ErrorKind, MAX_ERRORS, ParseError};

fn messages<E: std::fmt::Display>(errors: &[ParseError<E>]) -> Vec<String> {
    errors.iter().map(ToString::to_string).collect()
}

#[test]
fn broken_json_gives_the_value_that_was_meant() {
    let cases = [
        (r#"{"a": 1 "b": [2 3]}"#, r#"{"a": 1, "b": [2, 3]}"#, 2),
        (r#"{"a" 1, "b": [true, false}"#, r#"{"a": 1, "b": [true, false]}"#, 2),
        (r#"[[[[[[[[{"a": [1"#, r#"[[[[[[[[{"a": [1]}]]]]]]]]"#, 1),
        ("[1,, 2 ?]", "[1, 2]", 2),
        ("[1, : } : } : } : } : }, 3]", "[1, null, 3]", 1),
    ];
    for (broken, meant, count) in cases {
        let (value, errors) = json::recover_document(broken);
        assert_eq!(
            (value, errors.len()),
            (json::parse_document(meant).ok(), count),
            "{:?}",
            messages(&errors)
        );
    }
}

#[test]
fn lua_reports_each_error_once() {
    let source =
        "if x print(x) end\nlocal y = = 1\nwhiel y do f(1 2) end\nz = 3x\nfunction g()\n  return 1\n";
    let (block, errors) = lua::recover_chunk(source);
    let wanted = [
        "missing `then` before `print`",
        "expected an expression, found `=`; skipped it",
        "expected arguments, `,`, `=`, `.`, `:` or `[`, found `y`; replaced `whiel` with `while`",
        "missing `,` before `2`",
        "malformed number",
        "missing `end` at end of input",
    ];
    assert_eq!(messages(&errors), wanted);
    let spans: Vec<&str> = block.unwrap().iter().map(|statement| &source[statement.span]).collect();
    assert_eq!(
        spans,
        ["if x print(x) end", "local y = = 1", "whiel y do f(1 2) end", "z = 3x", "function g()\n  return 1"]
    );
    assert_eq!(errors[5].labels().map(|(span, _)| &source[span]).next(), Some("function"));
}

#[test]
fn a_comment_that_never_ends_is_one_error() {
    let (block, errors) = lua::recover_chunk("x = 1 --[[ y = 2");
    assert_eq!((block.unwrap().len(), errors.len(), errors[0].kind()), (1, 1, ErrorKind::InvalidToken));
    assert!(errors[0].to_string().starts_with("unfinished long comment"));
}

#[test]
#[ignore = "slow unoptimised"]
fn a_megabyte_of_junk_ends_with_a_bounded_number_of_errors() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let words: Vec<&str> =
        "x 1 ( ) { } [ ] , : = + . end if then function local 'a' \"b\" null @".split(' ').collect();
    let tokens: String = (0..300_000).map(|_| format!("{} ", rng.choice(&words).unwrap())).collect();
    let characters: String =
        (0..1 << 20).map(|_| rng.char(' '..='~')).filter(|it| !"-[".contains(*it)).collect();
    for junk in [tokens, characters, ")".repeat(1 << 20), "@".repeat(1 << 20), "x".repeat(1 << 20)] {
        let counts = [lua::recover_chunk(&junk).1.len(), json::recover_document(&junk).1.len()];
        assert!(counts.iter().all(|count| (1..=MAX_ERRORS).contains(count)), "{counts:?}");
    }
}
