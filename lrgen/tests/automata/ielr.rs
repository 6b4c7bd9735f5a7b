//! IELR(1) behaves as canonical LR(1) does. LALR(1) is IELR without its splitting, so putting it
//! through the same checks shows that they can fail.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use lrgen::__stages::automaton::StateId;
use lrgen::__stages::conflicts::{Action, Conflict};
use lrgen::__stages::grammar::TokenId;
use lrgen::Method;

use crate::common::random::{Features, RandomGrammar, random_input};
use crate::common::seeds;
use crate::common::{Table, read_grammar};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Difference {
    Action,
    HiddenConflict,
    InventedConflict,
}

/// The pairs of states that some string of symbols leads to.
fn pairs(merged: &Table, canonical: &Table) -> BTreeSet<(StateId, StateId)> {
    let mut pending: Vec<_> =
        (0..merged.grammar.entries.len() as u32).map(|it| (StateId(it), StateId(it))).collect();
    let mut pairs = BTreeSet::new();
    while let Some(pair) = pending.pop() {
        if pairs.insert(pair) {
            let (a, b) = (&merged.automaton.states[pair.0], &canonical.automaton.states[pair.1]);
            assert_eq!(a.core, b.core);
            pending.extend(a.shifts.iter().zip(&b.shifts).map(|(a, b)| (a.1, b.1)));
            pending.extend(a.gotos.iter().zip(&b.gotos).map(|(a, b)| (a.1, b.1)));
        }
    }
    pairs
}

fn without_target(action: Action) -> Action {
    if let Action::Shift(_) = action { Action::Shift(StateId(0)) } else { action }
}

fn includes(whole: &Conflict, part: &Conflict) -> bool {
    part.actions
        .iter()
        .all(|&action| whole.actions.iter().any(|&it| without_target(it) == without_target(action)))
}

fn conflicts<'a>(table: &'a Table) -> BTreeMap<(StateId, TokenId), &'a Conflict> {
    table.actions.conflicts.iter().map(|it| ((it.state, it.token), it)).collect()
}

/// Compares every cell that any input could reach, so finding nothing is a proof for this grammar.
fn differences(merged: &Table, canonical: &Table) -> BTreeSet<Difference> {
    let (merged_conflicts, canonical_conflicts) = (conflicts(merged), conflicts(canonical));
    let (mut found, mut genuine) = (BTreeSet::new(), BTreeSet::new());
    for (own, twin) in pairs(merged, canonical) {
        for token in merged.grammar.tokens.ids() {
            let action = merged.actions.rows[own].action(token).map(without_target);
            match (action, canonical.actions.rows[twin].action(token).map(without_target)) {
                (Some(Action::Reduce(_)), None) => {}
                (action, expected) if action == expected => {}
                _ => _ = found.insert(Difference::Action),
            }
            let Some(real) = canonical_conflicts.get(&(twin, token)) else { continue };
            match merged_conflicts.get(&(own, token)) {
                Some(shown) if includes(shown, real) => {
                    genuine.extend(includes(real, shown).then_some((own, token)))
                }
                _ => _ = found.insert(Difference::HiddenConflict),
            }
        }
    }
    found.extend((genuine.len() < merged_conflicts.len()).then_some(Difference::InventedConflict));
    found
}

fn parses_differently(merged: &Table, canonical: &Table, seed: u64) -> bool {
    let (grammar, rng) = (merged.grammar, &mut Rng::with_seed(seed));
    (0..20).any(|_| {
        let entry = rng.usize(..grammar.entries.len());
        let input = random_input(rng, grammar, grammar.entries[entry].rule);
        merged.run(entry, &input) != canonical.run(entry, &input)
    })
}

fn check_sample(usual: u64, features: Features) {
    let (mut in_tables, mut in_parses, mut only_merging) = (0, 0, 0);
    for seed in seeds(usual) {
        let text = RandomGrammar::new(seed, features).lr();
        let grammar = read_grammar(&text);
        let [lalr, ielr, canonical] =
            [Method::Lalr, Method::Ielr, Method::Lr1].map(|it| Table::new(&grammar, it));
        assert_eq!(differences(&ielr, &canonical), [].into(), "seed {seed}\n{text}");
        assert!(!parses_differently(&ielr, &canonical, seed), "seed {seed}\n{text}");

        let lalr_differences = differences(&lalr, &canonical);
        if lalr_differences.is_empty() && lalr.actions.reduce_reduce == 0 {
            assert_eq!(ielr.counts(), lalr.counts(), "a needless split, seed {seed}\n{text}");
        }
        in_tables += u64::from(lalr_differences.contains(&Difference::Action));
        in_parses += u64::from(parses_differently(&lalr, &canonical, seed));
        only_merging +=
            u64::from(canonical.actions.conflicts.is_empty() && !lalr.actions.conflicts.is_empty());
    }
    let all = seeds(usual).end;
    println!(
        "of {all}, LALR differs in {in_tables} tables and {in_parses} parses, and alone has conflicts in {only_merging}"
    );
    assert!(in_tables > all / 5 && in_parses > all / 10 && only_merging > all / 200);
}

#[test]
fn agrees_with_canonical_where_lalr_often_does_not() {
    check_sample(1000, Features::ALL);
}

#[test]
fn agrees_with_canonical_on_larger_grammars() {
    check_sample(150, Features { most_rules: 12, ..Features::ALL });
}

/// Checks that IELR adds `extra` states, and returns what is wrong without them.
fn mends(text: &str, extra: usize) -> Vec<Difference> {
    let grammar = read_grammar(text);
    let [lalr, ielr, canonical] =
        [Method::Lalr, Method::Ielr, Method::Lr1].map(|it| Table::new(&grammar, it));
    assert_eq!(differences(&ielr, &canonical), [].into());
    assert_eq!(ielr.automaton.states.len(), lalr.automaton.states.len() + extra);
    differences(&lalr, &canonical).into_iter().collect()
}

#[test]
fn splits_the_state_whose_merging_causes_a_conflict() {
    let text = r#"S = "a" X "d" | "b" Y "d" | "a" Y "e" | "b" X "e"; X = "c"; Y = "c";"#;
    assert_eq!(mends(text, 1), [Difference::Action, Difference::InventedConflict]);
}

#[test]
fn splits_every_state_on_the_way_to_the_conflict() {
    let text = r#"S = "a" X "d" | "b" Y "d" | "a" Y "e" | "b" X "e"; X = "c" "c" "c"; Y = "c" "c" "c";"#;
    assert_eq!(mends(text, 3), [Difference::Action, Difference::InventedConflict]);
}

#[test]
fn keeps_a_settled_choice_out_of_contexts_that_have_no_choice() {
    // Under LALR, `b a a b` is rejected although no conflict is reported.
    for (level, mark) in [(r#"%left "a";"#, ""), (r#"%nonassoc "a";"#, ""), ("", "%reduce")] {
        let text = format!(r#"{level} S = "a" A "a" | "b" A "b"; A = "a" {mark} | "a" "a";"#);
        assert_eq!(mends(&text, 1), [Difference::Action]);
    }
}

#[test]
fn does_not_split_where_the_shift_wins_anyway() {
    for (level, mark) in [(r#"%right "a";"#, ""), ("", "%shift"), ("", "")] {
        let text = format!(r#"{level} S = "a" A "a" | "b" A "b"; A = "a" {mark} | "a" "a";"#);
        assert_eq!(mends(&text, 0), []);
    }
}

#[test]
fn does_not_join_two_shift_reduce_conflicts_into_a_reduce_reduce_conflict() {
    let text = r#"S = "a" X "d" | "a" Y "e" | "a" Z | "b" Y "d" | "b" X "f" | "b" Z;
                  X = "c"; Y = "c"; Z = "c" "d";"#;
    assert_eq!(mends(text, 1), [Difference::InventedConflict]);
}

#[test]
fn splits_between_entry_points() {
    let text = r#"pub A = X "d" | Y "e"; pub B = X "e" | Y "d"; X = "c"; Y = "c";"#;
    assert_eq!(mends(text, 1), [Difference::Action, Difference::InventedConflict]);
}

#[test]
fn a_context_joins_any_copy_that_agrees_with_it() {
    // After `"k"` the parser can share the copy made for `"b"`, but not the state of `"a"`.
    let text = r#"S = "a" X "d" | "a" Y "e" | "b" X "e" | "b" Y "d" | "k" X "e" | "k" Y "f";
                  X = "c"; Y = "c";"#;
    assert_eq!(mends(text, 1), [Difference::Action, Difference::InventedConflict]);
}

#[test]
fn lookaheads_that_arrive_late_are_sent_on() {
    // The long way brings `"e"` for `Q` back through `"g"` and `"c"` to `"z"`, which has it for `P`.
    let text = r#"S = "k" P "e" | "k" Q "f" | "a" X "d" | "a" Y "f" | "m" U "d" | "m" V "f"
                    | "b" "b" "b" U "d" | "b" "b" "b" V "e";
                  U = "g" X; V = "g" Y; X = "c" P; Y = "c" Q; P = "z"; Q = "z";"#;
    assert_eq!(mends(text, 1), [Difference::Action, Difference::InventedConflict]);
}

#[test]
fn a_context_without_the_conflict_shares_its_state_if_the_same_action_wins() {
    let (with, without) = (r#""a" X "d" | "a" Y "d""#, r#""b" X "d" | "b" Y "e""#);
    for (first, second) in [(with, without), (without, with)] {
        assert_eq!(mends(&format!(r#"S = {first} | {second}; X = "c"; Y = "c";"#), 0), []);
    }
}

#[test]
fn a_conflict_is_not_hidden_where_the_action_is_the_same() {
    // `"d"` is an error in both contexts, but only after `"b"` does `V` silence `Y` and `Z`.
    let text = r#"%nonassoc "d";
                  S = "a" (T | X "d" | Y "d" | Z "d" | V "e") | "b" (T | X "d" | Y "f" | Z "g" | V "d");
                  T = "c" "d"; X = "c" %prec "d"; Y = "c"; Z = "c"; V = "c" %reduce;"#;
    assert_eq!(mends(text, 1), [Difference::HiddenConflict]);
}
