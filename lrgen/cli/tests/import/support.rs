//! Loads grammars without starting a process, and makes random ones.

use std::collections::BTreeSet;

use fastrand::Rng;
use lrgen::__stages::grammar::{self, Grammar, RuleKind, Symbol};
use lrgen::__stages::source::{Colour, Diagnostics, Severity, Sources};
use lrgen_cli::load::{self, Loaded, Notation};

/// The grammar, if it has no errors, and all the messages.
pub fn attempt(notation: Notation, text: &str) -> (Option<Loaded>, String) {
    attempt_with(Severity::Error, notation, text)
}

pub fn attempt_with(cycles: Severity, notation: Notation, text: &str) -> (Option<Loaded>, String) {
    let (mut sources, mut diagnostics) = (Sources::default(), Diagnostics::default());
    let file = sources.add("g", text.to_owned());
    let syntax = load::read(notation, &mut sources, file, &mut diagnostics).ok();
    let language =
        syntax.as_ref().and_then(|syntax| grammar::lower_unchecked(syntax, cycles, &mut diagnostics).ok());
    let language = language.filter(|_| diagnostics.errors() == 0);
    let messages = diagnostics.render(&sources, Colour::Plain);
    (syntax.zip(language).map(|(syntax, language)| Loaded { notation, sources, syntax, language }), messages)
}

#[track_caller]
pub fn load(notation: Notation, text: &str) -> Loaded {
    let (loaded, messages) = attempt(notation, text);
    loaded.unwrap_or_else(|| panic!("{text}\n{messages}"))
}

/// The alternatives in the order of their numbers, between semicolons.
pub fn listing(grammar: &Grammar) -> String {
    let own = grammar.alternatives.ids().filter(|&alternative| !grammar.is_start(alternative));
    own.map(|alternative| grammar.show(alternative, None)).collect::<Vec<_>>().join("; ")
}

/// Checks what `text` is read as, and that its messages have `warning`, or are none if that is empty.
#[track_caller]
pub fn assert_reads(notation: Notation, text: &str, expected: &str, warning: &str) {
    let (loaded, messages) = attempt(notation, text);
    assert_eq!(loaded.map(|it| listing(it.grammar())).as_deref(), Some(expected), "{text}\n{messages}");
    assert!(messages.contains(warning) && messages.is_empty() == warning.is_empty(), "{text}\n{messages}");
}

/// Checks that `text` is refused at `place`, a line and a column, for `cause`.
#[track_caller]
pub fn assert_refused(notation: Notation, text: &str, place: &str, cause: &str) {
    let (loaded, messages) = attempt(notation, text);
    assert!(loaded.is_none(), "{text}");
    assert!(messages.contains(cause) && messages.contains(&format!("g:{place}\n")), "{text}\n{messages}");
}

/// A `.lr` grammar over `a`, `b` and `c`, with many empty alternatives. It may have errors.
pub fn random_text(rng: &mut Rng, recursive: bool) -> String {
    let rules = &["S", "A", "B", "C", "D"][..rng.usize(1..=5)];
    let mut text = String::new();
    for (index, name) in rules.iter().enumerate() {
        let usable = if recursive { rules } else { &rules[index + 1..] };
        let alternatives = (0..rng.usize(1..=3)).map(|_| {
            let symbols = (0..rng.usize(0..=3)).map(|_| match rng.choice(usable) {
                Some(rule) if rng.bool() => rule,
                _ => ["\"a\"", "\"b\"", "\"c\""][rng.usize(..3)],
            });
            Some(symbols.collect::<Vec<_>>().join(" ")).filter(|it| !it.is_empty()).unwrap_or("%empty".into())
        });
        text += &format!("{name} = {};\n", alternatives.collect::<Vec<_>>().join(" | "));
    }
    text
}

pub fn random_grammars(seed: u64, recursive: bool) -> impl Iterator<Item = (String, Loaded)> {
    let mut rng = Rng::with_seed(seed);
    let texts = std::iter::repeat_with(move || random_text(&mut rng, recursive));
    texts.filter_map(|text| attempt(Notation::Lr, &text).0.map(|loaded| (text, loaded)))
}

/// Every sentence of at most `limit` tokens, for a grammar whose tokens are single letters.
pub fn sentences(grammar: &Grammar, limit: usize) -> BTreeSet<String> {
    let mut derived = vec![BTreeSet::<String>::new(); grammar.rules.len()];
    loop {
        let before = derived.clone();
        for alternative in grammar.alternatives.iter().rev() {
            let mut fronts = BTreeSet::from([String::new()]);
            for &symbol in &alternative.symbols {
                let backs = match symbol {
                    Symbol::Token(token) => &BTreeSet::from([grammar.tokens[token].literal.clone().unwrap()]),
                    Symbol::Rule(rule) => &derived[rule.0 as usize],
                };
                let pairs = fronts.iter().flat_map(|front| backs.iter().map(move |back| (front, back)));
                fronts =
                    pairs.filter(|(a, b)| a.len() + b.len() <= limit).map(|(a, b)| a.clone() + b).collect();
            }
            derived[alternative.rule.0 as usize].extend(fronts);
        }
        if derived == before {
            return derived
                .swap_remove(grammar.rules.iter().position(|it| it.kind == RuleKind::Start).unwrap());
        }
    }
}

/// Grammars in which some rule derives just itself.
pub fn cyclic_grammars(seed: u64) -> impl Iterator<Item = (String, Loaded)> {
    let mut rng = Rng::with_seed(seed);
    std::iter::repeat_with(move || random_text(&mut rng, true)).filter_map(|text| {
        let (loaded, messages) = attempt_with(Severity::Warning, Notation::Lr, &text);
        Some((text, loaded.filter(|_| messages.contains("can derive just itself"))?))
    })
}
