//! `lrgen rewrite`

use std::collections::HashSet;

use lrgen::__stages::grammar::{Grammar, Sets, Symbol};
use lrgen_cli::ll1::Cycle;
use lrgen_cli::load::{Loaded, Notation};
use lrgen_cli::print::{self, Remarks};
use lrgen_cli::rewrite::{Rewrites, rewrite};

use crate::common::{Folder, test_path};
use crate::convert::CALCULATOR;
use crate::support::{cyclic_grammars, load, random_grammars, sentences};

fn rewritten(file: &str, text: &str, flags: &[&str]) -> String {
    let run = Folder::with(&[(file, text)]).run(&[&["rewrite", file], flags].concat());
    assert!(run.stderr.contains("trees, associativity and actions do not carry over"), "{}", run.stderr);
    run.ok()
}

#[test]
fn the_classics_become_ll1() {
    for name in ["left-recursive", "common-prefix", "expr"] {
        let (folder, path) = (Folder::with(&[]), test_path(&format!("textbook/{name}.lr")));
        let is_ll1 = |file| folder.run(&["classify", file, "--format", "json"]).json()["ll1"].clone();
        folder.run(&["rewrite", path.to_str().unwrap(), "-o", "new.lr"]).ok();
        assert_eq!([is_ll1(path.to_str().unwrap()), is_ll1("new.lr")], [false, true], "{name}");
    }
}

#[test]
fn results_are_the_books() {
    let cases = [
        ("S -> A a | b\nA -> A c | S d | ε", "S  -> A a | b\nA  -> b d A' | A'\nA' -> c A' | a d A' | ε\n"),
        ("S → i E t S | i E t S e S | a\nE → b", "S  → i E t S S' | a\nS' → e S | ε\nE  → b\n"),
        ("<l> ::= <l> '|' | <id>", "<l>  ::= <id> <l'>\n<l'> ::= \"|\" <l'> | ε\n"),
        ("A -> B A c | d\nB -> b | ε", "A  -> B' A c A' | d A'\nA' -> c A' | ε\nB' -> b\n"),
    ];
    for (text, expected) in cases {
        assert_eq!(rewritten("g.bnf", text, &[]), expected);
    }
}

#[test]
fn each_rewrite_has_its_flag() {
    let text = "S -> S a | b c | b d";
    assert_eq!(rewritten("g.bnf", text, &["--left-factor"]), "S  -> S a | b S'\nS' -> c | d\n");
    assert_eq!(rewritten("g.bnf", text, &["--left-recursion"]), "S  -> b c S' | b d S'\nS' -> a S' | ε\n");
    let run = Folder::with(&[("g.bnf", "S -> a S | b  // fine\n")]).run(&["rewrite", "g.bnf"]);
    assert!(run.stderr.contains("nothing to rewrite"));
    assert_eq!(run.ok(), "S -> a S | b  // fine\n");
}

#[test]
fn tokens_are_quoted_where_they_would_be_misread() {
    assert_eq!(rewritten("g.bnf", "S -> x y λ | x y z", &[]), "S  -> \"x\" \"y\" S'\nS' -> \"λ\" | \"z\"\n");
}

#[test]
fn a_lr_file_keeps_its_lexer() {
    let folder = Folder::with(&[("g.lr", crate::sample::TEMPLATES)]);
    folder.run(&["rewrite", "g.lr", "-o", "new.lr"]).ok();
    let samples = folder.run(&["sample", "g.lr", "-n", "30"]).ok();
    // Without precedence the new grammar is ambiguous, which backtracking does not mind.
    folder.feed(&["parse", "new.lr", "--lines", "--method", "backtrack"], samples).ok();

    let own_lexer =
        "%tokens crate::Token<'input> { \"+\" = Token::Plus; N: u8 = Token::N(_); }\nE = E \"+\" N | N;";
    assert_eq!(load(Notation::Lr, &rewritten("g.lr", own_lexer, &[])).syntax.tokens.len(), 2);
}

#[test]
fn a_yacc_file_stays_yacc() {
    let text = rewritten("g.y", CALCULATOR, &[]);
    let tokens =
        |text| load(Notation::Yacc, text).grammar().tokens.iter().map(|it| it.name.clone()).collect();
    let (before, after): (HashSet<String>, HashSet<String>) = (tokens(CALCULATOR), tokens(&text));
    assert_eq!(before, after, "{text}");
    assert!(
        text.contains("%token NUM \"number\"") && text.contains("exp_rest\n    : '+' exp exp_rest"),
        "{text}"
    );
}

fn is_left_recursive(grammar: &Grammar) -> bool {
    let sets = Sets::new(grammar);
    grammar.rules.iter().any(|rule| Cycle::through(grammar, &sets, &rule.alternatives).is_some())
}

fn may_hide_recursion(grammar: &Grammar) -> bool {
    let sets = Sets::new(grammar);
    grammar.alternatives.pairs().any(|(id, alternative)| match alternative.symbols[..] {
        [Symbol::Rule(first), Symbol::Rule(_), ..] => {
            sets.nullable[first] && Cycle::through(grammar, &sets, &[id]).is_some()
        }
        _ => false,
    })
}

fn has_common_prefix(grammar: &Grammar) -> bool {
    let mut starts = HashSet::new();
    !grammar.alternatives.iter().all(|it| starts.insert((it.rule, it.symbols.first())))
}

/// Rewrites, prints in `notation`, and reads that back.
fn round_trip(loaded: &Loaded, notation: Notation, rewrites: Rewrites) -> Option<Loaded> {
    let syntax = rewrite(&loaded.syntax, loaded.grammar(), notation, rewrites).unwrap()?;
    let text = match notation {
        Notation::Lr => print::lr(&syntax, Remarks::default()),
        Notation::Yacc => print::yacc(&syntax),
        Notation::Textbook => print::textbook(&syntax, "->"),
    };
    Some(load(notation, &text))
}

#[test]
fn random_grammars_keep_their_language() {
    let (mut recursive, mut hidden) = (0, 0);
    let hiding = random_grammars(6, true).filter(|(_, loaded)| may_hide_recursion(loaded.grammar()));
    for (index, (text, loaded)) in random_grammars(1, true).take(270).chain(hiding.take(180)).enumerate() {
        let notation = [Notation::Lr, Notation::Yacc, Notation::Textbook][index % 3];
        let (left_recursion, left_factor) = [(true, true), (true, false), (false, true)][index / 3 % 3];
        let new = round_trip(&loaded, notation, Rewrites { left_recursion, left_factor });
        let grammar = new.as_ref().unwrap_or(&loaded).grammar();
        assert_eq!(sentences(grammar, 5), sentences(loaded.grammar(), 5), "{text}");
        assert!(!(left_recursion && is_left_recursive(grammar)), "{text}");
        assert!(!(left_factor && has_common_prefix(grammar)), "{text}");
        recursive += usize::from(is_left_recursive(loaded.grammar()));
        hidden += usize::from(grammar.rules.iter().any(|rule| rule.name.ends_with("_nonempty")));
    }
    assert!(recursive > 150 && hidden > 25, "{recursive} {hidden}");
}

#[test]
fn cyclic_grammars_keep_their_language_and_lose_their_cycles() {
    for (text, loaded) in cyclic_grammars(2).take(150) {
        let rewrites = Rewrites { left_recursion: true, left_factor: false };
        let new = round_trip(&loaded, Notation::Lr, rewrites).unwrap();
        assert_eq!(sentences(new.grammar(), 4), sentences(loaded.grammar(), 4), "{text}");
        assert!(!is_left_recursive(new.grammar()), "{text}");
    }
}

#[test]
fn substitution_does_not_grow_exponentially() {
    let ring = |rules: usize| -> String {
        let rule =
            |at: usize| format!("R{at} = R{0} \"a\" | R{0} \"b\" | \"c\";\n", (at + rules - 1) % rules);
        (0..rules).map(rule).collect()
    };
    let only_recursion = Rewrites { left_recursion: true, left_factor: false };
    for rules in [7, 60] {
        let loaded = load(Notation::Lr, &ring(rules));
        let new = round_trip(&loaded, Notation::Lr, only_recursion).unwrap();
        assert!(!is_left_recursive(new.grammar()) && new.grammar().alternatives.len() < 30 * rules);
        assert_eq!(sentences(new.grammar(), 60 / rules + 1), sentences(loaded.grammar(), 60 / rules + 1));
    }
}

#[test]
fn a_result_that_is_too_large_is_refused() {
    let text = format!("A -> {}A x | y\nB -> b | ε", "B ".repeat(6000));
    assert!(Folder::with(&[("g.bnf", &text)]).run(&["rewrite", "g.bnf"]).fails(1).contains("limit of"));
}
