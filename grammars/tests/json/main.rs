use std::fs;
use std::path::PathBuf;

use lrgen_grammars::json::{Value, parse_document};
use lrgen_runtime::ErrorKind;

fn is_same(ours: &Value<'_>, theirs: &serde_json::Value) -> bool {
    use serde_json::Value as Theirs;
    match (ours, theirs) {
        (Value::Null, Theirs::Null) => true,
        (Value::Bool(a), Theirs::Bool(b)) => a == b,
        (Value::Number(a), Theirs::Number(b)) => Some(*a) == b.as_f64(),
        (Value::String(a), Theirs::String(b)) => a == b,
        (Value::Array(a), Theirs::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_same(a, b))
        }
        (Value::Object(a), Theirs::Object(b)) => {
            // serde_json keeps the last of a repeated name.
            let last = |name: &str| a.iter().rfind(|(own, _)| own == name);
            a.iter().all(|(name, _)| b.contains_key(&**name))
                && b.iter().all(|(name, b)| last(name).is_some_and(|(_, a)| is_same(a, b)))
        }
        _ => false,
    }
}

#[track_caller]
fn assert_read_like_serde(text: &str) {
    assert!(is_same(&parse_document(text).unwrap(), &serde_json::from_str(text).unwrap()), "{text:.200}");
}

#[test]
fn values_and_escapes_are_decoded() {
    assert_read_like_serde(
        r#" {"a": [1, -2.5e3, true, false, null, {}, []], "\"\\\/\b\f\n\r\t": "x\u00e9\ud83d\ude00\u0000y"} "#,
    );
    assert_eq!(parse_document(r#""\ud83dx\ude00""#), Ok(Value::String("\u{fffd}x\u{fffd}".into())));
    assert!(matches!(parse_document("\"plain\""), Ok(Value::String(std::borrow::Cow::Borrowed("plain")))));
}

#[test]
fn an_error_says_where_and_what_could_come() {
    let error = parse_document("[1, 2 3]").unwrap_err();
    assert_eq!((error.span().range(), error.expected()), (6..7, &["`,`", "`]`"][..]));
}

#[test]
fn deep_nesting_is_an_error_not_a_crash() {
    assert_eq!(parse_document(&"[".repeat(10_000_000)).unwrap_err().kind(), ErrorKind::TooDeep);
    assert!(parse_document(&("[".repeat(4000) + &"]".repeat(4000))).is_ok());
}

fn shared_files(folder: &str, prefix: &str) -> Vec<(PathBuf, Option<String>)> {
    let folder =
        PathBuf::from(std::env::var_os("LRGEN_TEST_DATA").expect("LRGEN_TEST_DATA is not set")).join(folder);
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let wanted = |path: &PathBuf| {
        path.file_name().unwrap().to_str().is_some_and(|it| it.starts_with(prefix) && it.ends_with(".json"))
    };
    paths.filter(wanted).map(|path| (path.clone(), String::from_utf8(fs::read(path).unwrap()).ok())).collect()
}

#[test]
#[ignore = "needs JSONTestSuite and the large documents in LRGEN_TEST_DATA"]
fn the_conformance_suite_and_large_documents() {
    let (good, large) = (shared_files("json/conformance", "y_"), shared_files("json/large", ""));
    let bad = shared_files("json/conformance", "n_");
    assert_eq!((good.len(), large.len(), bad.len()), (95, 2, 186));
    good.iter().chain(&large).for_each(|(_, text)| assert_read_like_serde(text.as_ref().unwrap()));
    for (path, text) in bad {
        assert!(text.is_none_or(|text| parse_document(&text).is_err()), "{}", path.display());
    }
}
