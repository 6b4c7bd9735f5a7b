//! Stands in for libFuzzer in the ordinary tests: the same dictionaries, and a fixed seed.

use fastrand::Rng;

/// `rounds` damaged copies of `seeds`, or as many as `LRGEN_FUZZ_ROUNDS` asks for.
pub fn mutations(seeds: &[Vec<u8>], dictionary: &str, rounds: usize) -> Vec<Vec<u8>> {
    let rounds = std::env::var("LRGEN_FUZZ_ROUNDS").map_or(rounds, |rounds| rounds.parse().unwrap());
    let words: Vec<Vec<u8>> = dictionary.lines().map(word).collect();
    let rng = &mut Rng::with_seed(4);
    let mutation = |round: usize| {
        let mut bytes = seeds[round % seeds.len()].clone();
        for _ in 0..rng.usize(1..=3) {
            let at = rng.usize(..=bytes.len());
            let end = bytes.len().min(at + rng.usize(..12));
            let (other, from) = (rng.choice(seeds).unwrap(), rng.usize(..));
            match rng.u8(..10) {
                0 => bytes.truncate(at),
                1..=3 => _ = bytes.drain(at..end),
                4 => _ = bytes.splice(at..at, [rng.u8(..)]),
                5 => _ = bytes.splice(at..at, other[from % other.len()..].iter().copied().take(40)),
                _ => _ = bytes.splice(at..at, rng.choice(&words).unwrap().iter().copied()),
            }
        }
        bytes
    };
    (0..rounds).map(mutation).collect()
}

/// Runs `target` on each input, and checks that it accepts some and refuses some.
pub fn survives(target: fn(&[u8]) -> bool, inputs: &[Vec<u8>]) {
    let run = |input: &&Vec<u8>| {
        std::panic::catch_unwind(|| target(input))
            .unwrap_or_else(|_| panic!("on b\"{}\"", input.escape_ascii()))
    };
    let accepted = inputs.iter().filter(run).count();
    assert!(accepted > inputs.len() / 50 && accepted < inputs.len(), "{accepted} of {}", inputs.len());
}

/// A line of a dictionary: quoted, with `\\`, `\"` and `\xHH`.
fn word(line: &str) -> Vec<u8> {
    let (mut word, mut rest) = (Vec::new(), &line[1..line.len() - 1]);
    while let Some((plain, escape)) = rest.split_once('\\') {
        word.extend(plain.bytes());
        let (byte, length) = match escape.strip_prefix('x') {
            Some(digits) => (u8::from_str_radix(&digits[..2], 16).unwrap(), 3),
            None => (escape.as_bytes()[0], 1),
        };
        word.push(byte);
        rest = &escape[length..];
    }
    word.extend(rest.bytes());
    word
}
