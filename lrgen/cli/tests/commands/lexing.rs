//! `lrgen parse` lexes as a generated lexer does.

use fastrand::Rng;
use logos::Logos;
use lrgen_cli::load::load;
use lrgen_cli::parse::input::Lexer;
use serde_json::{Value, json};

use crate::common::Folder;
use crate::{assert_has, run};

/// The same tokens as [`TOKENS`], for logos itself.
#[derive(Logos, Debug)]
#[logos(skip(r"[ \n]+", priority = 2))]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
enum Token {
    #[token("if", priority = 3, ignore(case))]
    If,
    #[token("é", priority = 3, ignore(case))]
    Accent,
    #[token(".", priority = 3)]
    Dot,
    #[token("...", priority = 3)]
    Dots,
    #[token("/", priority = 3)]
    Slash,
    #[regex(r"[a-zé]+", priority = 2)]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?(e[0-9]+)?", priority = 2)]
    Number,
    #[regex(r#""([^"\\\n]|\\.)*""#, priority = 2)]
    Text,
    #[regex(r"<[a-z ]*>", priority = 2)]
    Tag,
    #[token("<", priority = 3)]
    Less,
}

const TOKENS: &str = r##"
    %ignore_case;
    %skip r"[ \n]+";
    %skip r"//[^\n]*";
    %token If = "if";
    %token Accent = "é";
    %token Dot = ".";
    %token Dots = "...";
    %token Slash = "/";
    %token Name = r"[a-zé]+";
    %token Number = r"[0-9]+(\.[0-9]+)?(e[0-9]+)?";
    %token Text = r#""([^"\\\n]|\\.)*""#;
    %token Tag = r"<[a-z ]*>";
    %token Less = "<";
    S = (If | Accent | Dot | Dots | Slash | Name | Number | Text | Tag | Less)*;
"##;

#[test]
fn tokens_and_errors_are_those_of_logos() {
    let folder = Folder::with(&[("g.lr", TOKENS)]);
    let loaded = load(&folder.path().join("g.lr")).unwrap();
    let mut lexer = Lexer::new(loaded.language.lexicon.as_ref().unwrap()).unwrap();
    let long = "a b ".repeat(12);
    let pieces = [
        "i", "f", "IF", "é", "É", "è", ".", "..", "/", "1", "e", "\"", "\\", " ", "\n", "<", ">", "字", &long,
    ];
    let rng = &mut Rng::with_seed(1);
    for _ in 0..3000 {
        let text: String = (0..rng.usize(..14)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let theirs =
            Token::lexer(&text).spanned().map(|(token, span)| (token.ok().map(|it| format!("{it:?}")), span));
        let name = |token| loaded.grammar().tokens[token].name.clone();
        let ours =
            lexer.words(text.as_bytes(), 0).into_iter().map(|word| (word.token.ok().map(name), word.range));
        assert_eq!(ours.collect::<Vec<_>>(), theirs.collect::<Vec<_>>(), "{text:?}");
    }
}

/// The leaves of the tree, as `NAME:text`.
fn leaves(grammar: &str, input: impl AsRef<[u8]>) -> Vec<String> {
    fn collect(node: &Value) -> Vec<String> {
        match node["children"].as_array() {
            Some(children) => children.iter().flat_map(collect).collect(),
            None => vec![format!("{}:{}", node["symbol"].as_str().unwrap(), node["text"].as_str().unwrap())],
        }
    }
    let run = run(grammar, "parse --tree --format json", input);
    assert_eq!(run.status, Some(0), "{}", run.stderr);
    collect(&run.json()["tree"])
}

const INTERPOLATION: &str = r##"
    %token NAME = r"[a-z]+";
    %token OPEN = "\"" %push(string);
    %token END = "}" %pop;
    %mode string {
        %token TEXT = r#"[^"{]+"#;
        %token HOLE = "{" %push(main);
        %token CLOSE = "\"" %pop;
    }
    E = NAME | OPEN (TEXT | HOLE E END)* CLOSE;
"##;

#[test]
fn modes_nest() {
    let expected = ["OPEN:\"", "TEXT:a ", "HOLE:{", "OPEN:\"", "TEXT: b", "CLOSE:\"", "END:}", "CLOSE:\""];
    assert_eq!(leaves(INTERPOLATION, r#" "a { " b" }" "#), expected);
}

#[test]
fn a_pop_with_nothing_to_pop_is_an_error() {
    let run = run(INTERPOLATION, "parse --format json", "a }");
    assert_eq!((&run.json()["accepted"], &run.json()["errors"][0]["token"]), (&json!(false), &json!(1)));
    assert_has(&run.fails(1), "`}` has no lexer mode to leave");
}

#[test]
fn input_must_not_end_in_a_mode_that_only_skips() {
    let grammar =
        r#"%skip "(" %push(c); %mode c { %skip "(" %push(c); %skip ")" %pop; %skip "a"; } S = "a"*;"#;
    run(grammar, "parse", "a(a(a))a").ok();
    assert_has(&run(grammar, "parse", "a(a(a)a").fails(1), "`(` is never closed");
}

#[test]
fn bytes_are_not_decoded() {
    let grammar = r#"%input bytes; %token HIGH = r"[\x80-\xFF]+"; %token WORD = r"\w+"; S = HIGH WORD HIGH;"#;
    assert_eq!(leaves(grammar, b"\xFF\xFE a\xC3\xA9"), ["HIGH:\\xff\\xfe", "WORD:a", "HIGH:é"]);
    assert_has(&run(grammar, "parse", b"\xFF a b").fails(1), "<input>:1:5");
}

#[test]
fn a_scan_needs_rust_only_where_the_input_reaches_it() {
    let grammar = r#"%token LONG = "[[" %scan { rest.find("]]").map(|at| at + 2) }; S = "a" LONG?;"#;
    assert_eq!(run(grammar, "parse", "a").ok(), "accepted\n");
    assert_eq!(run(grammar, "parse --tokens", "a LONG").ok(), "accepted\n");
    assert_eq!(run(grammar, "parse --format json", "a a [[ ]]").json()["accepted"], false);
    let stopped = run(grammar, "parse --format json", "a [[ ]]");
    assert_eq!(stopped.json()["accepted"], Value::Null);
    assert_has(&stopped.fails(1), "needs the Rust code of a `%scan`");
}

#[test]
fn without_a_lexer_the_input_names_its_tokens() {
    for grammar in [
        r#"%token NUM; S = NUM "+" NUM;"#,
        r#"%tokens Token { "+" = Token::Plus; NUM: f64 = Token::Num(_); } S = NUM "+" NUM;"#,
    ] {
        let named = run(grammar, "parse", "NUM + NUM");
        assert_has(&named.stderr, "tokens come from Rust code");
        assert_eq!(named.ok(), "accepted\n");
        assert_has(&run(grammar, "parse", "1 + 2").fails(1), "`1` is not a token of the grammar");
    }
}

/// Each `a` starts a scan to the end of the input that finds no `b`: 5 billion steps if repeated.
#[test]
fn failed_scans_are_not_repeated() {
    let grammar = r#"%token LONG = r"a+b"; S = ("a" | LONG)*;"#;
    assert_eq!(run(grammar, "parse", "a".repeat(100_000)).ok(), "accepted\n");
}
