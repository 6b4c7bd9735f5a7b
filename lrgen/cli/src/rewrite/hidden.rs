//! Brings left recursion out from behind empty rules.
//!
//! Where `B` can be empty, `A → B A c` becomes `A → B⁺ A c | A c`, and `B⁺` is `B` without the
//! empty sentence. Only the alternatives that hide recursion change. Each round is linear but for
//! what it writes, and a round follows only one that wrote something.

use super::components::components;
use super::draft::{Sequence, TooLarge, rules_in};
use super::non_empty::Splitter;

pub fn expose(splitter: &mut Splitter<'_>) -> Result<(), TooLarge> {
    while round(splitter)? {
        splitter.fill()?;
        splitter.draft.spend(splitter.draft.rules.len())?;
    }
    Ok(())
}

/// Returns whether it found anything hidden.
fn round(splitter: &mut Splitter<'_>) -> Result<bool, TooLarge> {
    let leaders = components(splitter.draft, |sequence| splitter.draft.left_corners(sequence));
    let mut found = false;
    for rule in leaders.ids() {
        let hidden_at = |sequence: &Sequence| {
            let corners = rules_in(splitter.draft.left_corners(sequence)).enumerate();
            corners.filter(|&(_, corner)| leaders[corner] == leaders[rule]).last().map_or(0, |(at, _)| at)
        };
        let depths: Vec<usize> = splitter.draft.rules[rule].alternatives.iter().map(hidden_at).collect();
        if depths.iter().all(|&depth| depth == 0) {
            continue;
        }
        found = true;
        let mut alternatives = Vec::new();
        for (sequence, depth) in splitter.draft.rules[rule].alternatives.clone().iter().zip(depths) {
            alternatives.extend(splitter.split(sequence, depth)?);
            alternatives.push(splitter.draft.join(&[], &sequence[depth..])?);
        }
        splitter.draft.set(rule, alternatives);
    }
    Ok(found)
}
