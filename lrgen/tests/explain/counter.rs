//! Counts parse trees straight from the grammar. It knows nothing of LR.

use std::collections::{BTreeSet, HashMap};

use lrgen::__stages::grammar::{Grammar, RuleId, Symbol, TokenId};

/// `trees[(rule, start, end)]`, counted no further than 2.
type Chart = HashMap<(RuleId, usize, usize), usize>;

/// How many trees `input` has from the entry point that gives it the most: 0, 1, or 2 for more.
pub fn count_trees(grammar: &Grammar, input: &[TokenId]) -> usize {
    let mut chart = Chart::new();
    for length in 0..=input.len() {
        for start in 0..=input.len() - length {
            // Rules over the same stretch can depend on each other, so go on until nothing changes.
            let mut changed = true;
            while std::mem::take(&mut changed) {
                for (id, rule) in grammar.rules.pairs() {
                    let ways = |&it: &_| {
                        ways(&chart, &grammar.alternatives[it].symbols, input, start, start + length)
                    };
                    let count = rule.alternatives.iter().map(ways).sum::<usize>().min(2);
                    changed |= count > 0 && chart.insert((id, start, start + length), count) != Some(count);
                }
            }
        }
    }
    grammar
        .entries
        .iter()
        .filter_map(|entry| chart.get(&(entry.rule, 0, input.len())).copied())
        .max()
        .unwrap_or(0)
}

fn ways(chart: &Chart, symbols: &[Symbol], input: &[TokenId], start: usize, end: usize) -> usize {
    match symbols {
        [] => usize::from(start == end),
        [Symbol::Token(token), rest @ ..] if start < end && input[start] == *token => {
            ways(chart, rest, input, start + 1, end)
        }
        [Symbol::Token(_), ..] => 0,
        [Symbol::Rule(rule), rest @ ..] => (start..=end)
            .filter_map(|middle| {
                Some(chart.get(&(*rule, start, middle))? * ways(chart, rest, input, middle, end))
            })
            .sum(),
    }
}

/// Every sentence of at most `most` tokens.
pub fn sentences(grammar: &Grammar, most: usize) -> BTreeSet<Vec<TokenId>> {
    let mut known = vec![BTreeSet::<Vec<TokenId>>::new(); grammar.rules.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for alternative in grammar.alternatives.iter() {
            let mut heads = BTreeSet::from([Vec::new()]);
            for &symbol in &alternative.symbols {
                let tails = match symbol {
                    Symbol::Token(token) => &BTreeSet::from([vec![token]]),
                    Symbol::Rule(rule) => &known[rule.0 as usize],
                };
                let pairs = heads.iter().flat_map(|head| tails.iter().map(move |tail| (head, tail)));
                heads = pairs
                    .filter(|(a, b)| a.len() + b.len() <= most)
                    .map(|(a, b)| [&a[..], b].concat())
                    .collect();
            }
            for sentence in heads {
                changed |= known[alternative.rule.0 as usize].insert(sentence);
            }
        }
    }
    grammar.entries.iter().flat_map(|entry| known[entry.rule.0 as usize].clone()).collect()
}
