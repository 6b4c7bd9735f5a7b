//! LR(0), SLR, LALR and canonical LR(1) equal the naive constructions, cell by cell.

use std::collections::BTreeMap;

use lrgen::__stages::automaton::{StateId, closure, item_lookaheads};
use lrgen::__stages::conflicts::Action;
use lrgen::Method;

use crate::common::random::{Features, RandomGrammar};
use crate::common::seeds;
use crate::common::{Table, read_grammar};
use crate::naive::{Move, Naive, Tokens};

#[test]
fn tables_and_items_equal_the_naive_ones() {
    for seed in seeds(200) {
        let text = RandomGrammar::new(seed, Features::ALL).lr();
        let grammar = read_grammar(&text);
        let canonical = Naive::canonical(&grammar);
        for method in [Method::Lr0, Method::Slr, Method::Lalr, Method::Lr1] {
            let context = format!("seed {seed}, {method}\n{text}");
            assert_same(&Table::new(&grammar, method), &canonical.weaken(&grammar, method), &context);
        }
    }
}

#[test]
fn token_sets_may_span_several_words() {
    for seed in seeds(15) {
        // These push the grammar's own tokens across the end of the first word.
        let unused: String = (0..61).map(|number| format!("%token T{number};")).collect();
        let text = unused + &RandomGrammar::new(seed, Features { precedence: false, ..Features::ALL }).lr();
        let grammar = read_grammar(&text);
        let canonical = Naive::canonical(&grammar);
        for method in [Method::Lr0, Method::Lalr, Method::Lr1] {
            assert_same(&Table::new(&grammar, method), &canonical.weaken(&grammar, method), &text);
        }
    }
}

fn assert_same(table: &Table, naive: &Naive, context: &str) {
    let Table { grammar, automaton, actions } = table;
    assert_eq!(automaton.states.len(), naive.states.len(), "{context}");
    let items = item_lookaheads(grammar, automaton);
    let conflicts: BTreeMap<_, _> =
        actions.conflicts.iter().map(|it| ((it.state, it.token), &it.actions)).collect();
    let mut twins: BTreeMap<StateId, usize> = automaton.states.ids().zip(0..grammar.entries.len()).collect();
    let mut counts = [naive.states.len(), 0, 0];

    for (id, state) in automaton.states.pairs() {
        let twin = twins[&id];
        assert_eq!(state.shifts.len() + state.gotos.len(), naive.transitions[twin].len(), "{context}");
        for (&symbol, &target) in &naive.transitions[twin] {
            assert_eq!(*twins.entry(state.after(symbol).unwrap()).or_insert(target), target, "{context}");
        }

        let own = items.of(id);
        assert_eq!(own.len(), naive.states[twin].len(), "{context}");
        for (item, lookaheads) in own {
            let expected = Some(&naive.states[twin][&item]).filter(|_| automaton.method != Method::Lr0);
            assert_eq!(lookaheads.map(|it| it.iter().collect::<Tokens>()).as_ref(), expected, "{context}");
        }

        let as_move = |action: &Action| match *action {
            Action::Shift(target) => Move::Shift(twins[&target]),
            Action::Reduce(alternative) => Move::Reduce(alternative),
            Action::Accept => Move::Accept,
            Action::Error => Move::Error,
        };
        let row = &actions.rows[id];
        let mut filled = 0;
        for token in grammar.tokens.ids() {
            let expected = naive.cell(grammar, twin, token);
            assert_eq!(row.action(token).as_ref().map(as_move), expected.first().copied(), "{context}");
            let listed = conflicts.get(&(id, token)).map(|it| it.iter().map(as_move).collect::<Vec<_>>());
            assert_eq!(listed.as_ref(), Some(&expected).filter(|it| it.len() > 1), "{context}");
            filled += usize::from(!expected.is_empty());
            counts[1] += usize::from(matches!(expected[..], [Move::Shift(_) | Move::Accept, _, ..]));
            counts[2] += expected.iter().filter(|it| matches!(it, Move::Reduce(_))).skip(1).count();
        }
        let reduced: usize = row.reductions.iter().map(|(_, tokens)| tokens.len()).sum();
        assert_eq!(
            row.shifts.len() + reduced + row.errors.len() + usize::from(row.accepts),
            filled,
            "{context}"
        );
    }
    assert_eq!(table.counts(), counts, "{context}");
}

#[test]
fn states_are_numbered_breadth_first_in_the_order_of_their_items() {
    for seed in seeds(150) {
        let text = RandomGrammar::new(seed, Features::ALL).lr();
        let grammar = read_grammar(&text);
        for method in [Method::Lr0, Method::Ielr, Method::Lr1] {
            let automaton = Table::new(&grammar, method).automaton;
            let mut numbered = grammar.entries.len() as u32;
            for state in automaton.states.iter() {
                for item in closure(&grammar, &automaton.kernels[state.core]) {
                    let Some(symbol) = item.next(&grammar) else { continue };
                    let StateId(target) = state.after(symbol).unwrap();
                    assert!(target <= numbered, "{method}\n{text}");
                    numbered += u32::from(target == numbered);
                }
            }
            assert_eq!(numbered as usize, automaton.states.len(), "{method}\n{text}");
        }
    }
}
