//! Random text that a pattern matches, printable where the pattern allows.

use std::ops::RangeInclusive;

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

/// The most parts of a pattern that are visited for one token.
const MAX_STEPS: usize = 1 << 16;
/// How often a repetition goes round beyond its minimum, at most.
const MAX_EXTRA_ROUNDS: u32 = 4;
const PRINTABLE: RangeInclusive<u32> = 0x20..=0x7E;

/// Assertions such as `\b` are ignored, so the caller must check the result.
pub fn generate(pattern: &Hir, rng: &mut Rng) -> Option<Vec<u8>> {
    let (mut text, mut pending) = (Vec::new(), vec![pattern]);
    for _ in 0..MAX_STEPS {
        let Some(part) = pending.pop() else { return Some(text) };
        match part.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => text.extend(&literal.0),
            HirKind::Class(Class::Unicode(class)) => {
                let code = member(class.iter().map(|it| it.start().into()..=it.end().into()), rng)?;
                text.extend(char::from_u32(code)?.encode_utf8(&mut [0; 4]).bytes());
            }
            HirKind::Class(Class::Bytes(class)) => {
                text.push(member(class.iter().map(|it| it.start().into()..=it.end().into()), rng)? as u8);
            }
            HirKind::Repetition(repetition) => {
                let most =
                    repetition.max.unwrap_or(u32::MAX).min(repetition.min.saturating_add(MAX_EXTRA_ROUNDS));
                let rounds = rng.u32(repetition.min..=most) as usize;
                pending.extend(std::iter::repeat_n(&*repetition.sub, rounds.min(MAX_STEPS)));
            }
            HirKind::Capture(capture) => pending.push(&capture.sub),
            HirKind::Concat(parts) => pending.extend(parts.iter().rev()),
            HirKind::Alternation(choices) => pending.push(rng.choice(choices)?),
        }
    }
    None
}

/// `ranges` are ascending.
fn member(ranges: impl Iterator<Item = RangeInclusive<u32>>, rng: &mut Rng) -> Option<u32> {
    let mut ranges = ranges.peekable();
    let mut low = Vec::new();
    while let Some(range) = ranges.next_if(|range| range.start() <= PRINTABLE.end()) {
        low.push(range);
    }
    let printable: Vec<u32> = PRINTABLE.filter(|code| low.iter().any(|range| range.contains(code))).collect();
    rng.choice(printable).or_else(|| {
        let range = rng.choice(low.into_iter().chain(ranges).collect::<Vec<_>>())?;
        Some(rng.u32(range))
    })
}
