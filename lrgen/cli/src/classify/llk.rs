//! The LL(k) test of Aho and Ullman (*The Theory of Parsing, Translation, and Compiling*,
//! section 5.1). It tries each rule in each of its right contexts, so it also accepts grammars
//! that are LL(k) but not strong LL(k). There can be exponentially many contexts, so it counts steps.

use std::collections::HashMap;

use indexmap::IndexSet;
use lrgen::__stages::grammar::{RuleId, Symbol};

use super::Answer;
use super::strings::{Lookahead, OutOfSteps, Set, Strings};

pub fn decide(mut strings: Strings<'_>) -> Result<Answer, OutOfSteps> {
    let grammar = strings.grammar;
    let mut contexts: IndexSet<(RuleId, Set)> =
        grammar.entries.iter().map(|entry| (entry.rule, vec![Lookahead::EMPTY])).collect();
    let mut next = 0;
    while let Some((rule, after)) = contexts.get_index(next).cloned() {
        let mut predicted = HashMap::new();
        for &alternative in &grammar.rules[rule].alternatives {
            let symbols = &grammar.alternatives[alternative].symbols;
            for lookahead in strings.first(symbols, &after)? {
                if let Some(other) = predicted.insert(lookahead, alternative) {
                    let [one, two] = [other, alternative].map(|it| grammar.show(it, None));
                    return Ok(Answer::No(format!(
                        "`{}` predicts both `{one}` and `{two}`",
                        strings.show(lookahead)
                    )));
                }
            }
            for (at, &symbol) in symbols.iter().enumerate() {
                if let Symbol::Rule(inner) = symbol {
                    contexts.insert((inner, strings.first(&symbols[at + 1..], &after)?));
                }
            }
        }
        next += 1;
    }
    Ok(Answer::Yes)
}
