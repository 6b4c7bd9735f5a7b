//! `lrgen classify`

use std::collections::{HashMap, HashSet};

use lrgen::__stages::grammar::{AltId, Grammar, Symbol};
use lrgen_cli::classify::{Class, MAX_STEPS, classify};
use lrgen_cli::load::Notation;

use crate::common::{Folder, assert_snapshot, classics, test_path};
use crate::support::{load, random_grammars};

fn holds(classes: &[Class], key: &str) -> Option<bool> {
    classes.iter().find(|class| class.key == key).unwrap().answer.holds()
}

#[test]
fn the_classics() {
    for classic in classics() {
        let result = Folder::with(&[]).run(&["classify", &classic.path, "--format", "json"]).json();
        for (key, expected) in classic.expected["classify"].as_object().unwrap() {
            assert_eq!(result[key], *expected, "{} {key}", classic.name);
            assert_eq!(result["reasons"][key].is_string(), *expected == false, "{} {key}", classic.name);
            assert_eq!(
                result["states"][key], classic.expected["check"][key]["states"],
                "{} {key}",
                classic.name
            );
        }
    }
}

#[test]
fn each_no_has_its_reason() {
    let run = |name: &str| {
        let path = test_path(&format!("textbook/{name}.lr"));
        format!(
            "{name}\n{}\n",
            Folder::with(&[]).run(&["classify", path.to_str().unwrap(), "--lookahead", "2"]).ok()
        )
    };
    let text = ["common-prefix", "expr", "assign", "merge", "dangling-else"].map(run).concat();
    assert_snapshot("import/snapshots/classify.txt", &text);
}

#[test]
fn the_least_lookahead() {
    let cases = [
        ("L -> id ; | id , L", Some(2), Some(1)),
        // Not strong LL(2): FOLLOW sets alone would mix the two uses of A.
        ("S -> a A a a | b A b a\nA -> b | ε", Some(2), Some(2)),
        ("S -> A x x x y | B x x x z\nA -> a\nB -> a", Some(5), Some(4)),
        ("S -> A X y | B X z\nA -> a\nB -> a\nX -> x X | x", None, None),
        // Yacc's own rules, whose semicolons are optional.
        ("G -> G R | R\nR -> id : B\nB -> B id | ε", None, Some(2)),
    ];
    for (text, ll, lr) in cases {
        let classes = classify(load(Notation::Textbook, text).grammar(), 8, MAX_STEPS);
        let least = |family| (1..=8).find(|k| holds(&classes, &format!("{family}{k}")).unwrap());
        assert_eq!((least("ll"), least("lr")), (ll, lr), "{text}");
    }
}

#[test]
fn past_the_budget_the_answer_is_unknown() {
    let loaded = load(Notation::Textbook, "S -> A x y | B x z\nA -> a\nB -> a");
    let classes = classify(loaded.grammar(), 3, 10);
    assert_eq!(
        ["ll1", "ll3", "lr1", "lr2"].map(|key| holds(&classes, key)),
        [Some(false), None, Some(false), None]
    );
    Folder::with(&[("g.bnf", "S -> a")]).run(&["classify", "g.bnf", "--lookahead", "9"]).fails(2);
}

/// One step of a derivation: the form before it, and the index that `alternative` replaces.
type Step = (Vec<Symbol>, usize, AltId);

/// Every complete derivation of at most `depth` steps, as its steps and its sentence.
fn derivations(grammar: &Grammar, leftmost: bool, depth: usize) -> Vec<(Vec<Step>, Vec<Symbol>)> {
    let start = Symbol::Rule(grammar.alternatives[grammar.entries[0].start].rule);
    let (mut pending, mut complete) = (vec![(Vec::<Step>::new(), vec![start])], Vec::new());
    while let Some((steps, form)) = pending.pop() {
        let rule_at = |at: usize| if let Symbol::Rule(rule) = form[at] { Some((at, rule)) } else { None };
        let rules: Vec<_> = (0..form.len()).filter_map(rule_at).collect();
        match if leftmost { rules.first() } else { rules.last() } {
            None => complete.push((steps, form)),
            Some(_) if steps.len() + rules.len() > depth => {}
            Some(&(at, rule)) => {
                pending.extend(grammar.rules[rule].alternatives.iter().map(|&alternative| {
                    let next =
                        [&form[..at], &grammar.alternatives[alternative].symbols, &form[at + 1..]].concat();
                    ([&steps[..], &[(form.clone(), at, alternative)]].concat(), next)
                }))
            }
        }
    }
    complete
}

/// By the definition: a left sentential form and the next k tokens fix the alternative.
fn is_ll(derivations: &[(Vec<Step>, Vec<Symbol>)], k: usize) -> bool {
    let mut chosen = HashMap::new();
    derivations.iter().all(|(steps, sentence)| {
        steps.iter().all(|(form, at, alternative)| {
            chosen.entry((form, &sentence[*at..sentence.len().min(at + k)])).or_insert(alternative)
                == &alternative
        })
    })
}

/// By the definition: a prefix of a right sentential form and the next k tokens fix the handle.
fn is_lr(grammar: &Grammar, derivations: &[(Vec<Step>, Vec<Symbol>)], k: usize) -> bool {
    let mut handles = HashMap::new();
    let steps: HashSet<&Step> = derivations.iter().flat_map(|(steps, _)| steps).collect();
    steps.into_iter().all(|(before, at, alternative)| {
        let symbols = &grammar.alternatives[*alternative].symbols;
        let (form, end) = ([&before[..*at], symbols, &before[at + 1..]].concat(), at + symbols.len());
        let tokens_from =
            form.iter().rposition(|symbol| matches!(symbol, Symbol::Rule(_))).map_or(0, |at| at + 1);
        (tokens_from..=end).all(|read| {
            let handle = (read == end).then_some(alternative);
            *handles.entry((read, form[..form.len().min(read + k)].to_vec())).or_insert(handle) == handle
        })
    })
}

/// A finite language has finitely many derivations, so there the definitions decide. Elsewhere
/// short derivations can only show that the answer is no.
#[test]
fn lookahead_agrees_with_the_definitions() {
    let mut needed_more = [0, 0];
    for (recursive, depth) in [(false, usize::MAX), (true, 7)] {
        let is_small =
            |grammar: &Grammar| grammar.alternatives.iter().map(|it| it.symbols.len()).sum::<usize>() < 13;
        for (text, loaded) in random_grammars(2, recursive).filter(|it| is_small(it.1.grammar())).take(500) {
            let grammar = loaded.grammar();
            let classes = classify(grammar, 3, MAX_STEPS);
            let [left, right] = [true, false].map(|leftmost| derivations(grammar, leftmost, depth));
            for k in 1..=3 {
                for (family, expected) in [("ll", is_ll(&left, k)), ("lr", is_lr(grammar, &right, k))] {
                    let answer = holds(&classes, &format!("{family}{k}")).unwrap();
                    assert!(answer == expected || (recursive && expected), "{family}{k}\n{text}");
                }
            }
            for (count, [one, three]) in needed_more.iter_mut().zip([["ll1", "ll3"], ["lr1", "lr3"]]) {
                *count += usize::from(holds(&classes, one) != holds(&classes, three));
            }
        }
    }
    assert!(needed_more[0] > 50 && needed_more[1] >= 5, "{needed_more:?}");
}
