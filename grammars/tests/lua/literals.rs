//! Numerals and strings.

use lrgen_grammars::lua::LuaError::*;
use lrgen_grammars::lua::Number::{Float, Integer};
use lrgen_grammars::lua::{ExprKind, StatementKind, parse_chunk};

use crate::{error, luac, returned};

#[test]
fn numerals_have_their_values() {
    for (text, value) in [
        ("007", Integer(7)),
        ("0XfF", Integer(255)),
        ("0x1ffffffffffffffff", Integer(-1)),
        ("9223372036854775808", Float(2_f64.powi(63))),
        ("3.", Float(3.0)),
        (".5E+1", Float(5.0)),
        ("0x.8", Float(0.5)),
        ("0xA.8p-1", Float(5.25)),
        ("0x1p-1074", Float(5e-324)),
        ("0x1.00000080000008p-1050", Float(f64::from_bits(0x100_0001))),
        ("0x1p99999999999", Float(f64::INFINITY)),
    ] {
        assert_eq!(returned(&format!("return {text}")).kind, ExprKind::Number(value), "{text}");
    }
    assert!(matches!(returned("return 0xe+1").kind, ExprKind::Binary(..)));
}

#[test]
fn a_malformed_numeral_is_one_token() {
    for text in ["3x", "1..2", "1e", "1e+", "0x", "0x.p1", "0x1p", "1_000", "1and", "1.2.3"] {
        assert_eq!(error(&format!("x = {text}")), (text, MalformedNumber.to_string()));
    }
}

#[test]
fn strings_have_their_values() {
    for (text, value) in [
        (r#"'a"b'"#, &b"a\"b"[..]),
        (r#""\a\b\f\n\r\t\v\\\"\'""#, b"\x07\x08\x0c\n\r\t\x0b\\\"'"),
        (r"'\x41\65\0651\255'", b"AAA1\xff"),
        (r"'\u{e9}\u{0000000041}\u{7FFFFFFF}'", b"\xc3\xa9A\xfd\xbf\xbf\xbf\xbf\xbf"),
        ("'a\\z \n\n\t b\\\r\nc'", b"ab\nc"),
        ("[==[\na]]\\n\r\n]=]]==]", b"a]]\\n\n]=]"),
    ] {
        let source = format!("return {text}");
        let ExprKind::String(string) = returned(&source).kind else { panic!("{text}") };
        assert_eq!((string.text(), &*string.value()), (text, value));
    }
}

#[test]
fn a_bad_string_says_why() {
    for (text, fault) in [
        (r#""\400""#, BadDecimalEscape),
        (r"'\x4'", BadHexEscape),
        (r"'\x+4'", BadHexEscape),
        (r"'\u{80000000}'", BadUnicodeEscape),
        (r"'\u{}'", BadUnicodeEscape),
        (r"'\é'", UnknownEscape('é')),
        (r"'a\'", UnfinishedString),
        ("'", UnfinishedString),
    ] {
        assert_eq!(error(&format!("x = {text}\ny = 'b'")), (text, fault.to_string()));
    }
    assert_eq!(error("x = [=[ ]]"), ("[=[", "unfinished long string".into()));
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Reads chunks in hexadecimal, and prints what `verdict` gives.
const JUDGE: &str = r#"
for line in io.lines() do
    local chunk = load((line:gsub("..", function(byte) return string.char(tonumber(byte, 16)) end)))
    local _, value = pcall(chunk)
    if not chunk then print("refused")
    elseif math.type(value) == "integer" then print(value)
    elseif math.type(value) == "float" then print(("bits %x"):format((("i8"):unpack(("d"):pack(value)))))
    else print((tostring(value):gsub(".", function(byte) return ("%02x"):format(byte:byte()) end))) end
end"#;

/// `None` for a right chunk that is more than one literal.
fn verdict(source: &str) -> Option<String> {
    let Ok(block) = parse_chunk(source) else { return Some("refused".into()) };
    let StatementKind::Return(values) = &block[0].kind else { panic!("{source:?}") };
    match values.first()?.kind {
        ExprKind::Number(Integer(value)) => Some(value.to_string()),
        ExprKind::Number(Float(value)) => Some(format!("bits {:x}", value.to_bits())),
        ExprKind::String(string) => Some(hex(&string.value())),
        _ => None,
    }
}

#[test]
#[ignore = "needs lua5.4"]
fn random_literals_are_read_as_lua_reads_them() {
    let digits = "0|1|8|9|00000000|ffffffff|80000|.|.|e|E|f|p|p-|p-10|P+|+|-|x|_";
    let quoted = "\\|\\|\\|\\u{|\\x|}|}|z|n|q|0|2|5|6|7F|fff|\r|\n| |\x0b|'|\"|é|+";
    let long = "]|]|]]|=|=|[|\r|\n|a|\\|--";
    let kinds = [
        ("", digits, ""),
        ("0x", digits, ""),
        ("0x1.", "0|8|f|000000|000000|ffffff|1", "p-1000"),
        ("'", quoted, "'"),
        ("\"", quoted, "\""),
        ("[[", long, "]]"),
        ("[=[", long, "]=]"),
        ("--[", long, "] 1\n+ 2"),
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    let mut sources = Vec::new();
    for (opening, pieces, closing) in kinds.repeat(luac::scale() * 5000) {
        let pieces: Vec<&str> = pieces.split('|').collect();
        let middle: String = (0..rng.usize(1..7)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        sources.push(format!("return {opening}{middle}{closing}"));
    }
    let input: String = sources.iter().map(|source| hex(source.as_bytes()) + "\n").collect();
    let answers = String::from_utf8(luac::run("lua5.4", &["-e", JUDGE], &input).stdout).unwrap();
    assert_eq!(answers.lines().count(), sources.len());
    for (source, answer) in sources.iter().zip(answers.lines()) {
        match verdict(source) {
            Some(ours) => assert_eq!(ours, answer, "{source:?}"),
            None => assert_ne!(answer, "refused", "{source:?}"),
        }
    }
}
