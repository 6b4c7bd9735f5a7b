//! The LR(k) test: builds the canonical item sets until one is inconsistent (Knuth, "On the
//! translation of languages from left to right", 1965). There can be exponentially many sets, so
//! it counts steps.

use std::collections::{BTreeMap, HashMap};

use indexmap::IndexSet;
use lrgen::__stages::automaton::Item;
use lrgen::__stages::grammar::{Grammar, Symbol};

use super::strings::{Lookahead, OutOfSteps, Set, Strings, extend};
use super::{Answer, describe};

type Items = BTreeMap<Item, Set>;

pub fn decide(mut strings: Strings<'_>) -> Result<Answer, OutOfSteps> {
    let grammar = strings.grammar;
    let start = |alternative| Items::from([(Item { alternative, dot: 0 }, vec![Lookahead::EMPTY])]);
    let mut kernels: IndexSet<Items> = grammar.entries.iter().map(|entry| start(entry.start)).collect();
    let mut next = 0;
    while let Some(kernel) = kernels.get_index(next) {
        let items = closure(&mut strings, kernel)?;
        if let Some(reason) = conflict(&mut strings, &items)? {
            return Ok(Answer::No(reason));
        }
        let mut successors: BTreeMap<Symbol, Items> = BTreeMap::new();
        for (item, lookaheads) in items {
            if let Some(symbol) = item.next(grammar) {
                successors.entry(symbol).or_default().insert(Item { dot: item.dot + 1, ..item }, lookaheads);
            }
        }
        kernels.extend(successors.into_values());
        next += 1;
    }
    Ok(Answer::Yes)
}

fn rest(grammar: &Grammar, item: Item) -> &[Symbol] {
    &grammar.alternatives[item.alternative].symbols[item.dot as usize..]
}

/// Each item passes on only the lookaheads that it has just gained.
fn closure(strings: &mut Strings<'_>, kernel: &Items) -> Result<Items, OutOfSteps> {
    let grammar = strings.grammar;
    let (mut items, mut pending) = (kernel.clone(), Vec::from_iter(kernel.clone()));
    while let Some((item, gained)) = pending.pop() {
        let [Symbol::Rule(rule), after @ ..] = rest(grammar, item) else { continue };
        let lookaheads = strings.first(after, &gained)?;
        for &alternative in &grammar.rules[*rule].alternatives {
            let item = Item { alternative, dot: 0 };
            let known = items.entry(item).or_default();
            strings.spend(known.len() + lookaheads.len())?;
            let gained = extend(known, lookaheads.clone());
            if !gained.is_empty() {
                pending.push((item, gained));
            }
        }
    }
    Ok(items)
}

fn conflict(strings: &mut Strings<'_>, items: &Items) -> Result<Option<String>, OutOfSteps> {
    let grammar = strings.grammar;
    let reductions = items.iter().filter(|&(&item, _)| rest(grammar, item).is_empty());
    let shifts = items.iter().filter(|&(&item, _)| matches!(rest(grammar, item), [Symbol::Token(_), ..]));
    let mut reduces: HashMap<Lookahead, Item> = HashMap::new();
    for (&item, after) in reductions.chain(shifts) {
        for lookahead in strings.first(rest(grammar, item), after)? {
            if let Some(&other) = reduces.get(&lookahead) {
                let [one, two] = [item, other].map(|it| describe(grammar, it));
                return Ok(Some(format!("on `{}`, a state can {one} or {two}", strings.show(lookahead))));
            }
            if rest(grammar, item).is_empty() {
                reduces.insert(lookahead, item);
            }
        }
    }
    Ok(None)
}
