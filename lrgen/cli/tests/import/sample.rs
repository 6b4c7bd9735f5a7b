//! `lrgen sample`

use std::collections::BTreeSet;

use lrgen::Method;
use lrgen_cli::load::Tables;
use lrgen_cli::parse::lr::LrParser;
use lrgen_cli::sample::Sampler;
use serde_json::Value;

use crate::common::Folder;
use crate::support::{random_grammars, sentences};

pub const TEMPLATES: &str = r##"
    use std::str::FromStr;
    %token NUM as "a number": f64 = r"[0-9]+(\.[0-9]+)?" { f64::from_str(text).unwrap() } %default { 0.0 };
    %token NAME = r"[fi]{1,2}";
    %token OPEN = "\"" %push(string);
    %mode string { %token TEXT = r#"[^"{]+"#; %token CLOSE = "\"" %pop; %token "{" %push(main); }
    %token "}" %pop;
    %nonassoc "<";
    %left "+";
    pub Program = Statement+;
    Statement = NAME "=" E ";" | "if" E Statement %shift | "if" E Statement "else" Statement;
    E = E "<" E | E "+" E | NUM | NAME | OPEN (TEXT | "{" E "}")* CLOSE;
"##;

fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Parses each sample's text and its tokens, and returns the alternatives that were used.
#[track_caller]
fn reductions(folder: &Folder, flags: &[&str]) -> BTreeSet<u64> {
    let samples = json_lines(&folder.run(&[&["sample", "g.lr", "--format", "json"], flags].concat()).ok());
    let lines =
        |line: fn(&Value) -> String| samples.iter().map(|sample| line(sample) + "\n").collect::<String>();
    let texts = lines(|sample| sample["text"].as_str().unwrap().to_owned());
    let names = lines(|it| {
        it["tokens"].as_array().unwrap().iter().map(|it| it.as_str().unwrap().to_owned() + " ").collect()
    });
    let parse = ["parse", "g.lr", "--lines", "--format", "json"];
    let parses = folder.feed(&parse, texts).ok();
    assert_eq!(parses, folder.feed(&[&parse[..], &["--tokens"]].concat(), names).ok());
    let parses = json_lines(&parses);
    parses.iter().flat_map(|it| it["reductions"].as_array().unwrap()).map(|it| it.as_u64().unwrap()).collect()
}

#[test]
fn text_lexes_back_and_parses_despite_modes_keywords_and_nonassoc() {
    let folder = Folder::with(&[("g.lr", TEMPLATES)]);
    let rules = folder.run(&["check", "g.lr", "--format", "json"]).json()["rules"].as_u64().unwrap();
    assert_eq!(reductions(&folder, &["-n", "200"]), (1..=rules).collect());
    assert_eq!(reductions(&folder, &["--cover"]), (1..=rules).collect());
}

#[test]
fn separators_come_from_what_the_lexer_skips() {
    let cases = [
        (r#"%skip "_"; %token W = r"a+"; S = W W;"#, "a_a"),
        (r#"%skip "_"; S = "a" "b";"#, "ab"),
        (r##"%token LINE = r"#[ a]*"; S = LINE "a";"##, "\na"),
        (r#"%skip "<" %push(inner); %mode inner { %token B = "b" %pop; } S = "a" B "a";"#, "a<ba"),
        (r#"%token CJK = r"[\u{4e00}]"; S = CJK;"#, "一"),
    ];
    for (grammar, part) in cases {
        let text = Folder::with(&[("g.lr", grammar)]).run(&["sample", "g.lr", "-n", "1"]).ok();
        assert!(text.contains(part), "{grammar}: {text:?}");
    }
    let folder = Folder::with(&[("g.lr", r#"%input bytes; %token HIGH = r"\xFF"; S = HIGH;"#)]);
    assert_eq!(folder.command(&["sample", "g.lr", "-n", "1"]).output().unwrap().stdout, b"\xFF\n");
}

#[test]
fn the_seed_and_the_size_decide() {
    let folder =
        Folder::with(&[("g.y", "%token N %start e list %% e: e '+' N | '(' e ')' | N; list: | list ','")]);
    let run = |flags: &[&str]| folder.run(&[&["sample", "g.y", "-n", "40"], flags].concat()).ok();
    assert_eq!(run(&["--seed", "1"]), run(&["--seed", "1"]));
    assert_ne!(run(&["--seed", "1"]), run(&["--seed", "2"]));
    let longest = |size| run(&["--size", size]).lines().map(|line| line.split(' ').count()).max().unwrap();
    assert_eq!(longest("0"), 1);
    assert!((500..=1000).contains(&longest("1000")));
    assert!(run(&["--entry", "list"]).chars().all(|c| ", \n".contains(c)));
    folder.feed(&["parse", "g.y", "--lines", "--tokens"], run(&[])).ok();
}

#[test]
fn covering_names_what_no_input_uses() {
    let grammar = "%expect_rr 1;\nS = A | B | error \";\";\nA = \"x\";\nB = \"x\";";
    let run = Folder::with(&[("g.lr", grammar)]).run(&["sample", "g.lr", "--cover"]);
    for part in ["leave out 1 alternative", "needs `error`", "leave out 2 alternatives", "a settled conflict"]
    {
        assert!(run.stderr.contains(part), "{}", run.stderr);
    }
    assert_eq!(run.ok(), "x\n");
}

#[test]
fn a_grammar_without_samples_says_why() {
    let doubling =
        |last: &str| (0..80).map(|n| format!("R{n} = R{0} R{0};", n + 1)).collect::<String>() + last;
    let cases = [
        ("S = error;".to_owned(), "needs `error`"),
        (r#"S = A "a"; A = "a" A | %empty;"#.to_owned(), "ruled out"),
        (r#"%skip "aa"; S = "a" "a";"#.to_owned(), "`--tokens`"),
        (doubling("R80 = \"a\";"), "over 1000000 tokens"),
        (doubling("R80 = %empty;"), "larger trees"),
    ];
    for (grammar, cause) in cases {
        let messages = Folder::with(&[("g.lr", &grammar)]).run(&["sample", "g.lr"]).fails(1);
        assert!(messages.contains(cause), "{grammar}\n{messages}");
    }
}

/// The sampler drops what its parser refuses, so the judge here is a plain list of the sentences.
#[test]
fn samples_of_conflict_free_grammars_are_sentences_and_cover_them() {
    let mut tried = 0;
    for (text, loaded) in random_grammars(3, true).take(400) {
        let (grammar, tables) = (loaded.grammar(), Tables::build(loaded.grammar(), Method::Ielr).unwrap());
        if !tables.actions.conflicts.is_empty() {
            continue;
        }
        tried += 1;
        let mut sampler =
            Sampler::new(LrParser { grammar, tables: &tables, entry: 0, max_depth: 1000 }, None, 0);
        let all = sentences(grammar, 5);
        for _ in 0..20 {
            let sample = sampler.random(5).unwrap();
            let letters: String =
                sample.tokens.iter().flat_map(|&it| grammar.tokens[it].literal.clone()).collect();
            assert!(all.is_empty() || all.contains(&letters), "{letters}\n{text}");
        }
        let (samples, missed) = sampler.cover();
        let used: BTreeSet<_> = samples.iter().flat_map(|sample| sample.reductions.clone()).collect();
        let own = grammar.alternatives.pairs().skip(1).filter(|(_, it)| grammar.rules[it.rule].reachable);
        assert_eq!((used, missed), (own.map(|(id, _)| id).collect(), Vec::new()), "{text}");
    }
    assert!(tried > 100, "{tried}");
}
