//! What holds for random grammars.

use std::fmt::Write;

use fastrand::Rng;
use lrgen::__stages::base::Id;
use lrgen::__stages::tables::{Storage, skippable};
use lrgen_runtime::Repair;

use crate::common::random::{Features, Part, RandomGrammar, random_input};
use crate::common::seeds;
use crate::*;

/// Token `i` has the span `i..i + 1`. `None` is text that is no token.
fn lexemes(input: &[Option<TokenId>]) -> Vec<Lexeme<'static>> {
    let lexeme = |(at, token): (usize, Option<TokenId>)| {
        let span = Span::new(at, at + usize::from(token != Some(TokenId::END)));
        Lexeme { token, text: b"", span, complaint: None }
    };
    input.iter().copied().chain([Some(TokenId::END)]).enumerate().map(lexeme).collect()
}

fn valid(input: &[TokenId]) -> Vec<Lexeme<'static>> {
    lexemes(&Vec::from_iter(input.iter().copied().map(Some)))
}

/// With `tuned`, the tables of a generated parser; otherwise every reduction is seen.
fn live<'a>(language: &'a Language, plain: &Table<'_>, tuned: bool) -> LiveTables<'a> {
    let mut skipped = skippable(language, &plain.automaton, &Storage::new(language));
    skipped.iter_mut().for_each(|it| *it &= tuned);
    LiveTables::new(language, &plain.automaton, &plain.actions, &skipped, &mut Diagnostics::default())
}

/// Any mix of `error`, `%recover`, `%repair`, `%on_error`, soft keywords and tokens with no default.
fn annotated(seed: u64, rng: &mut Rng) -> String {
    let mut grammar = RandomGrammar::new(seed, Features::ALL);
    let used = grammar.rules.iter().flatten().flat_map(|it| &it.parts);
    let letters = used.filter_map(|part| if let Part::Token(letter) = *part { Some(letter) } else { None });
    let letters: Vec<char> = letters.collect();
    let with_error = rng.u8(..3) == 0;
    for rule in grammar.rules.iter_mut().filter(|_| with_error) {
        let mut alternative = rule[rng.usize(..rule.len())].clone();
        let at = rng.usize(..=alternative.parts.len());
        alternative.parts.splice(at..rng.usize(at..=alternative.parts.len()), [Part::Token('!')]);
        rule.extend(rng.bool().then_some(alternative));
    }
    let mut text = grammar.lr().replace("\"!\"", "error");
    if rng.bool() {
        (0..grammar.rules.len())
            .filter(|_| rng.u8(..3) == 0)
            .for_each(|it| _ = writeln!(text, "%recover R{it};"));
    }
    text += if rng.bool() { "%repair;\n" } else { "" };
    if rng.u8(..3) == 0 && !letters.is_empty() {
        text +=
            &format!("%token NAME = r\"[0-9]\"; R0 |= NAME R0 NAME; %fallback NAME = \"{}\";\n", letters[0]);
    }
    for number in 0..if letters.is_empty() { 0 } else { rng.usize(..8) } {
        let mut tokens = |count| {
            (0..rng.usize(1..=count))
                .map(|_| format!(" \"{}\"", rng.choice(&letters).unwrap()))
                .collect::<String>()
        };
        let (example, inserted) = (tokens(3), format!("insert{}", tokens(2)));
        let ending = match rng.u8(..4) {
            0 => format!("$ => \"{number}\" {inserted}"),
            1 => format!("=> \"{number}\" {inserted}"),
            2 => format!("=> \"{number}\" delete"),
            _ => format!("=> \"{number}\""),
        };
        _ = writeln!(text, "%on_error{example} {ending};");
    }
    text
}

/// A sentence with a few slips, or pure junk.
fn broken_input(rng: &mut Rng, grammar: &Grammar, entry: usize) -> Vec<Option<TokenId>> {
    let mut input: Vec<_> =
        random_input(rng, grammar, grammar.entries[entry].rule).into_iter().map(Some).collect();
    for _ in 0..rng.choice([0, 1, 2, 4, 40]).unwrap() {
        let token = Some(TokenId::new(rng.usize(..grammar.tokens.len()))).filter(|&it| it != TokenId::END);
        input.insert(rng.usize(..=input.len()), token);
    }
    input.retain(|&token| token.is_none() || token != grammar.error_token);
    input
}

#[test]
fn expected_tokens_are_those_of_canonical_lr1() {
    let mut compared = [0; 5];
    for seed in seeds(300) {
        let language = &read_language(&RandomGrammar::new(seed, Features::ALL).lr());
        let (grammar, rng) = (&language.grammar, &mut Rng::with_seed(seed));
        let canonical = Table::new(grammar, Method::Lr1);
        for (index, method) in Method::ALL.into_iter().enumerate() {
            let plain = Table::new(grammar, method);
            // A weaker method settles its own conflicts in its own way, and so has another language.
            let has_choices = !plain.actions.conflicts.is_empty()
                || !lrgen::__stages::conflicts::settled(grammar, &plain.automaton).is_empty();
            if has_choices && !matches!(method, Method::Ielr | Method::Lr1) {
                continue;
            }
            let tables = live(language, &plain, true);
            for _ in 0..8 {
                let input = random_input(rng, grammar, grammar.entries[0].rule);
                let wanted = canonical.run(0, &input).error.map(|it| (it.position, it.expected));
                for recording in [tables.parse(0, &valid(&input)), tables.recover(0, &valid(&input))] {
                    let found = recording.errors.first().map(|error| {
                        let mut expected: Vec<_> =
                            error.expected().iter().flat_map(|it| tables.token_named(it)).collect();
                        expected.sort();
                        (error.span().start, expected)
                    });
                    assert_eq!(found, wanted, "seed {seed}, {method}, {input:?}");
                }
                compared[index] += usize::from(wanted.is_some());
            }
        }
    }
    assert!(compared.iter().all(|&errors| errors > 50), "{compared:?}");
}

#[test]
fn recover_equals_parse_on_correct_input() {
    let mut correct = 0;
    for seed in seeds(400) {
        let rng = &mut Rng::with_seed(seed);
        let language = &read_language(&annotated(seed, rng));
        let grammar = &language.grammar;
        let tables = live(language, &Table::new(grammar, Method::ALL[seed as usize % 5]), true);
        for _ in 0..10 {
            let mut input = random_input(rng, grammar, grammar.entries[0].rule);
            input.retain(|&token| Some(token) != grammar.error_token);
            let (parsed, recovered) = (tables.parse(0, &valid(&input)), tables.recover(0, &valid(&input)));
            assert_eq!(parsed.errors.is_empty(), recovered.errors.is_empty(), "seed {seed}, {input:?}");
            if parsed.has_tree {
                assert!(recovered.has_tree && recovered.events == parsed.events, "seed {seed}, {input:?}");
                correct += 1;
            }
        }
    }
    assert!(correct > 1000);
}

#[test]
fn recovery_ends_with_a_derivation_and_says_what_it_did() {
    let (mut broken, mut trees, mut unlike) = (0, 0, 0);
    for seed in seeds(300) {
        let rng = &mut Rng::with_seed(seed);
        let text = annotated(seed, rng);
        let language = &read_language(&text);
        let (grammar, plain) =
            (&language.grammar, &Table::new(&language.grammar, Method::ALL[seed as usize % 5]));
        let (generated, unskipped) = (live(language, plain, true), live(language, plain, false));
        for _ in 0..4 {
            let entry = rng.usize(..grammar.entries.len());
            let input = lexemes(&broken_input(rng, grammar, entry));
            let recording = unskipped.recover(entry, &input);
            let context =
                || format!("seed {seed}\n{text}{:?}", Vec::from_iter(input.iter().map(|it| it.token)));
            assert!(recording.errors.is_sorted_by_key(|error| error.span().start), "{}", context());
            assert!(recording.has_tree || !recording.errors.is_empty());
            broken += usize::from(!recording.errors.is_empty());
            unlike += usize::from(!generated.recover(entry, &input).agrees_with(&recording));

            let Some(leaves) = leaves(grammar, entry, &recording) else { continue };
            trees += usize::from(!recording.errors.is_empty());
            // Each token is in the tree or in a repair. The quiet period reports nothing.
            let mut is_explained = vec![grammar.error_token.is_some(); input.len() - 1];
            for repair in recording.errors.iter().flat_map(|error| error.repairs()) {
                if let Repair::Delete(span) | Repair::StandIn(span) = repair {
                    is_explained[span.range()].fill(true);
                }
            }
            let shifted = leaves
                .iter()
                .filter_map(|leaf| if let Event::Shift { index, .. } = leaf { Some(*index) } else { None });
            assert!(shifted.clone().is_sorted_by(|a, b| a < b), "{}", context());
            shifted.for_each(|index| is_explained[index] = true);
            assert!(!is_explained.contains(&false), "{}", context());
        }
    }
    println!("of {broken} inputs with errors, {trees} give a tree, and {unlike} differ with the tuning");
    assert!(trees * 100 > broken * 90 && unlike * 50 < broken);
}

/// The input with the errors' repairs made.
fn repaired(tables: &LiveTables<'_>, input: &[Option<TokenId>], errors: &[ParseError]) -> Vec<TokenId> {
    // Each token with where it starts and ends.
    let mut tokens: Vec<(Option<TokenId>, Span)> =
        lexemes(input).iter().map(|it| (it.token, it.span)).collect();
    tokens.pop();
    for &repair in errors.iter().flat_map(ParseError::repairs) {
        match repair {
            Repair::Insert { token, at } => {
                let place = tokens.partition_point(|(_, span)| span.end <= at);
                tokens.insert(place, (tables.token_named(token), Span::new(at, at)));
            }
            Repair::Delete(gone) => {
                tokens.retain(|(_, span)| span.end <= gone.start || span.start >= gone.end)
            }
            other => panic!("{other:?} in a grammar with no stand-in"),
        }
    }
    tokens.into_iter().map(|(token, _)| token.expect("what is no token is deleted")).collect()
}

#[test]
fn each_repaired_sequence_parses() {
    let mut checked = 0;
    for seed in seeds(300) {
        let text = RandomGrammar::new(seed, Features::ALL).lr();
        let (language, rng) = (&read_language(&text), &mut Rng::with_seed(seed));
        let (grammar, plain) =
            (&language.grammar, &Table::new(&language.grammar, Method::ALL[seed as usize % 5]));
        let tables = live(language, plain, false);
        for _ in 0..5 {
            let input = broken_input(rng, grammar, 0);
            let recording = tables.recover(0, &lexemes(&input));
            // Reductions made for a token that is then popped stay made, which settled conflicts can notice.
            let has_pops = recording.events.contains(&Event::Pop);
            if recording.has_tree && !has_pops {
                let tokens = repaired(&tables, &input, &recording.errors);
                let run = plain.run(0, &tokens);
                let made = recording
                    .events
                    .iter()
                    .filter_map(|it| if let Event::Reduce(id) = *it { Some(id) } else { None });
                assert!(
                    run.error.is_none() && made.eq(run.reductions),
                    "seed {seed}\n{text}{input:?}\n{tokens:?}"
                );
                checked += usize::from(!recording.errors.is_empty());
            }
        }
    }
    assert!(checked > 700, "{checked}");
}

/// Checked against trying every edit of one token on the plain parser.
#[test]
fn an_input_one_edit_from_a_sentence_gets_one_error() {
    let mut checked = 0;
    for seed in seeds(400) {
        let language = &read_language(&RandomGrammar::new(seed, Features::ALL).lr());
        let (grammar, rng) = (&language.grammar, &mut Rng::with_seed(seed));
        let plain = &Table::new(grammar, Method::Ielr);
        let (tables, input) =
            (live(language, plain, true), random_input(rng, grammar, grammar.entries[0].rule));
        let edited = |at: usize, removed: usize, added: Option<TokenId>| {
            [&input[..at], added.as_slice(), &input[input.len().min(at + removed)..]].concat()
        };
        let tokens = || grammar.tokens.ids().map(|it| Some(it).filter(|&it| it != TokenId::END));
        let is_near = |at| {
            tokens().any(|it| (0..2).any(|removed| plain.run(0, &edited(at, removed, it)).error.is_none()))
        };
        let Some(error) = plain.run(0, &input).error else { continue };
        if error.position < input.len().min(32) && (0..=error.position).any(is_near) {
            let recording = tables.recover(0, &valid(&input));
            assert!(recording.has_tree && recording.errors.len() == 1, "seed {seed}: {:?}", recording.errors);
            assert!(recording.errors[0].repairs().len() <= 2, "seed {seed}: {:?}", recording.errors);
            checked += 1;
        }
    }
    assert!(checked > 80, "{checked}");
}
