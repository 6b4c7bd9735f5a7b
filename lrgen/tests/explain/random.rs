//! Explanations of random grammars, against naive counting and parsing.

use std::collections::BTreeSet;

use lrgen::__stages::automaton::StateId;
use lrgen::__stages::conflicts::Action;
use lrgen::__stages::explain::{Cause, Diagnosis, Tree};
use lrgen::__stages::grammar::{Grammar, Symbol, TokenId};
use lrgen::Method;

use crate::Built;
use crate::common::random::{Features, RandomGrammar};
use crate::common::seeds;
use crate::counter::{count_trees, sentences};
use crate::fixtures::language;

const PLAIN: Features = Features { precedence: false, preferences: false, ..Features::ALL };

#[test]
fn the_counter_tells_none_from_one_from_many() {
    let grammar = crate::common::read_grammar(r#"E = E "+" E | "n";"#);
    let [plus, n] = [TokenId(1), TokenId(2)];
    let counts =
        [&[n, plus][..], &[n, plus, n], &[n, plus, n, plus, n]].map(|input| count_trees(&grammar, input));
    assert_eq!(counts, [0, 1, 2]);
    assert_eq!(sentences(&grammar, 4), BTreeSet::from([vec![n], vec![n, plus, n]]));
}

#[test]
fn short_ambiguities_are_proved() {
    let (mut ambiguous, mut proved) = (0, 0);
    for seed in seeds(250) {
        let built = Built::from_text(&RandomGrammar::new(seed, PLAIN).lr());
        if sentences(&built.grammar, 4).iter().any(|it| count_trees(&built.grammar, it) > 1) {
            let proofs: Vec<_> = built.causes().explained.into_iter().filter_map(|it| it.sentence).collect();
            assert!(proofs.iter().all(|it| count_trees(&built.grammar, it) > 1), "seed {seed}");
            ambiguous += 1;
            proved += usize::from(!proofs.is_empty());
        }
    }
    println!("proved {proved} of {ambiguous}");
    assert!(ambiguous >= 50 && proved * 100 >= ambiguous * 95, "proved {proved} of {ambiguous}");
}

#[test]
fn every_part_of_a_report_is_true() {
    let (mut causes, mut fixes, mut doubted) = (0, 0, 0);
    for seed in seeds(200) {
        let method = Method::ALL[seed as usize % Method::ALL.len()].keyword();
        let text = format!("%method {method};\n{}", RandomGrammar::new(seed, Features::ALL).lr());
        let built = Built::from_text(&text);
        let explained = built.causes();
        let context = format!("seed {seed}\n{text}\n{}", built.messages());
        for conflict in built.actions.conflicts.iter().filter(|_| explained.omitted == 0) {
            let covers =
                |it: &Cause| it.states.contains(&conflict.state) && it.tokens.contains(&conflict.token);
            assert!(explained.explained.iter().any(covers), "{context}");
        }
        for cause in &explained.explained {
            causes += 1;
            let leaves: Vec<_> = cause.readings.iter().map(|it| leaves(&built.grammar, &it.tree)).collect();
            if let Some(sentence) = &cause.sentence {
                assert_eq!(count_trees(&built.grammar, sentence), 2, "{context}");
                assert!(
                    leaves[0] == leaves[1] && cause.readings[0].tree != cause.readings[1].tree,
                    "{context}"
                );
            }
            if cause.confirmed {
                assert!(reaches(&built, cause), "{context}");
            } else {
                doubted += 1;
                assert!(!format!("{:?}", cause.report).contains("input that gets here"), "{context}");
            }
            for fix in &cause.report.fixes {
                fixes += 1;
                let fixed = built.with(fix);
                assert_eq!(language(&fixed, 4), language(&built, 4), "{context}");
                // IELR(1) can spread the other conflicts over more states.
                let total = |it: &Built| it.actions.shift_reduce + it.actions.reduce_reduce;
                let is_method = cause.diagnosis == Diagnosis::Method;
                assert!(
                    total(&fixed) < total(&built) || is_method && fixed.automaton.method == Method::Ielr,
                    "{context}"
                );
            }
        }
    }
    println!("{causes} causes, {fixes} fixes, {doubted} perhaps out of reach");
    assert!(fixes > 20 && doubted * 10 < causes);
}

/// The leaves, with `None` for the dot, after checking that each node is its alternative.
fn leaves(grammar: &Grammar, tree: &Tree) -> Vec<Option<Symbol>> {
    let Tree::Node(alternative, children) = tree else { return vec![symbol(grammar, tree)] };
    let symbols: Vec<Symbol> = children.iter().filter_map(|child| symbol(grammar, child)).collect();
    assert_eq!(symbols, grammar.alternatives[*alternative].symbols);
    children.iter().flat_map(|child| leaves(grammar, child)).collect()
}

fn symbol(grammar: &Grammar, tree: &Tree) -> Option<Symbol> {
    match tree {
        Tree::Leaf(symbol) => Some(*symbol),
        Tree::Dot => None,
        Tree::Node(alternative, _) => Some(Symbol::Rule(grammar.alternatives[*alternative].rule)),
    }
}

/// Whether the table, trying every action of other conflicts, takes the input to one of the cause's.
fn reaches(built: &Built, cause: &Cause) -> bool {
    let actions = |state: StateId, token: TokenId| {
        let conflict = built.actions.conflicts.iter().find(|it| (it.state, it.token) == (state, token));
        conflict
            .map_or_else(|| Vec::from_iter(built.actions.rows[state].action(token)), |it| it.actions.clone())
    };
    let tallest = 3 * cause.input.len() + 10;
    let mut pending: BTreeSet<_> =
        (0..built.grammar.entries.len()).map(|it| (1, 0, vec![StateId(it as u32)])).collect();
    let mut seen = BTreeSet::new();
    while let Some((height, read, stack)) = pending.pop_first() {
        let (top, token) = (stack[height - 1], *cause.input.get(read).unwrap_or(&cause.lookahead));
        if read == cause.input.len() && cause.states.contains(&top) && actions(top, token).len() > 1 {
            return true;
        }
        if height > tallest || !seen.insert((read, stack.clone())) {
            continue;
        }
        for action in actions(top, token) {
            let (read, kept, next) = match action {
                Action::Shift(next) if read < cause.input.len() => (read + 1, height, next),
                Action::Reduce(id) => {
                    let alternative = &built.grammar.alternatives[id];
                    let kept = height - alternative.symbols.len();
                    (read, kept, built.automaton.states[stack[kept - 1]].goto(alternative.rule).unwrap())
                }
                _ => continue,
            };
            pending.insert((kept + 1, read, [&stack[..kept], &[next]].concat()));
        }
    }
    false
}
