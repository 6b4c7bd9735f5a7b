//! Random lexers, judged by regex-automata's DFA set up as logos sets it up.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use fastrand::Rng;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::syntax;
use regex_automata::{Anchored, MatchKind};

fn pattern(random: &mut Rng, depth: u32, bytes: bool) -> String {
    let wide: &[&str] =
        if bytes { &[r"\xC3", r"[\x80-\xFF]", r"(?u:[\xE0-\xE9])"] } else { &["é", "[à-ü]"] };
    let atoms = [&["a", "b", "c", "ab", "[ab]", "[b-c]", "[^a]", "(?i:A)"], wide].concat();
    if depth == 0 {
        return random.choice(atoms).unwrap().into();
    }
    let (one, other) = (pattern(random, depth - 1, bytes), pattern(random, depth - 1, bytes));
    match random.u8(..8) {
        0 | 1 => one,
        2 | 3 => one + &other,
        4 => format!("({one}|{other})"),
        5 => format!("({one})+"),
        _ => format!("({one}){}{other}", random.choice(["*", "?", "{2}", "{0,2}", "{2,}"]).unwrap()),
    }
}

#[derive(Debug, Default, PartialEq)]
struct Verdict {
    /// The first lexeme that wins a text and another that does too, with the least length in characters.
    ties: BTreeMap<(usize, usize), usize>,
    never_lexed: BTreeSet<usize>,
}

fn automaton(regexes: &[String], bytes: bool) -> dense::DFA<Vec<u32>> {
    let config = dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored);
    dense::Builder::new()
        .configure(config.accelerate(false))
        .syntax(syntax::Config::new().unicode(!bytes).utf8(!bytes))
        .thompson(thompson::Config::new().utf8(!bytes))
        .build_many(regexes)
        .unwrap()
}

/// The first `literals` of `regexes` are literals.
fn judge(regexes: &[String], literals: usize, bytes: bool) -> Verdict {
    let dfa = automaton(regexes, bytes);
    let mut verdict = Verdict { never_lexed: (0..regexes.len()).collect(), ..Verdict::default() };
    let mut pending = VecDeque::from([(dfa.universal_start_state(Anchored::Yes).unwrap(), 0)]);
    let mut seen = BTreeSet::new();
    let units = dfa.byte_classes().representatives(..).filter_map(|unit| unit.as_u8());
    let units: Vec<u8> = units.collect();
    while let Some((state, length)) = pending.pop_front() {
        if !seen.insert(state) {
            continue;
        }
        let end = dfa.next_eoi_state(state);
        let matches = if dfa.is_match_state(end) { dfa.match_len(end) } else { 0 };
        let mut winners: BTreeSet<usize> =
            (0..matches).map(|at| dfa.match_pattern(end, at).as_usize()).collect();
        if winners.first().is_some_and(|&first| first < literals) {
            winners.retain(|&winner| winner < literals);
        }
        verdict.never_lexed.retain(|lexeme| !winners.contains(lexeme));
        for &other in winners.iter().skip(1) {
            verdict.ties.entry((*winners.first().unwrap(), other)).or_insert(length);
        }
        for &byte in &units {
            if !bytes && (0x80..0xC0).contains(&byte) {
                pending.push_front((dfa.next_state(state, byte), length));
            } else {
                pending.push_back((dfa.next_state(state, byte), length + 1));
            }
        }
    }
    verdict
}

/// Reads "`T0` and `T2` both match "ab"" and "the token `T1` can never be lexed".
fn reported(grammar: &str) -> Verdict {
    let mut verdict = Verdict::default();
    for diagnostic in crate::check(grammar).1.iter() {
        let parts: Vec<&str> = diagnostic.message.split('`').collect();
        let number = |at: usize| parts[at][1..].parse().unwrap();
        if let Some((_, quoted)) = diagnostic.message.split_once(" both match ") {
            let text = &quoted[quoted.find('"').unwrap() + 1..quoted.len() - 1];
            let length = text.chars().count() - 3 * text.matches(r"\x").count();
            verdict.ties.insert((number(1), number(3)), length);
        } else {
            assert!(diagnostic.message.ends_with("can never be lexed"), "{}", diagnostic.message);
            verdict.never_lexed.insert(number(1));
        }
    }
    verdict
}

#[test]
fn ties_and_losers_are_those_of_the_automaton_that_logos_builds() {
    let (mut tied, mut losing, mut sound) = (0, 0, 0);
    for seed in 0..600 {
        let random = &mut Rng::with_seed(seed);
        let (bytes, ignore_case) = (random.bool(), random.bool());
        let literals = random.choose_multiple(["a", "b", "c", "A", "ab", "aB", "aa", "bc"], 4);
        let patterns: Vec<String> =
            (0..3).map(|depth| pattern(random, depth + seed as u32 % 2, bytes)).collect();

        // Any `%skip` keeps the added one out of the contest.
        let mut grammar = String::from("%skip \"ÿÿ\";\n");
        grammar += if bytes { "%input bytes;\n" } else { "" };
        grammar += if ignore_case { "%ignore_case;\n" } else { "" };
        let strings = literals
            .iter()
            .map(|it| format!("\"{it}\""))
            .chain(patterns.iter().map(|it| format!("r\"{it}\"")));
        for (number, string) in strings.enumerate() {
            grammar += &format!("%token T{number} = {string};\n");
        }
        let flag = if ignore_case { "(?i)" } else { "" };
        let regexes: Vec<String> = literals.iter().map(|it| format!("{flag}{it}")).chain(patterns).collect();

        let expected = judge(&regexes, literals.len(), bytes);
        assert_eq!(reported(&grammar), expected, "seed {seed}:\n{grammar}");
        tied += usize::from(!expected.ties.is_empty());
        losing += usize::from(!expected.never_lexed.is_empty());
        sound += usize::from(expected == Verdict::default());
    }
    assert!(tied > 50 && losing > 50 && sound > 50, "{tied} {losing} {sound}");
}
