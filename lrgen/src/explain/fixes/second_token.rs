//! Whether a second token of lookahead would settle a conflict.

use crate::explain::atlas::Atlas;
use crate::explain::clash::{Choice, Clash};
use crate::explain::keys::KeySet;
use crate::grammar::{TokenId, TokenSet};

/// Contexts are merged, which can only add tokens, so a yes is certain.
pub fn decides(atlas: &Atlas<'_>, clash: &Clash, lookahead: TokenId) -> bool {
    let [first, second] = clash.choices.map(|choice| second_tokens(atlas, clash, choice, lookahead));
    !first.is_empty() && !second.is_empty() && !first.intersects(&second)
}

/// The tokens that can follow the lookahead, once the parser has made `choice`.
fn second_tokens(atlas: &Atlas<'_>, clash: &Clash, choice: Choice, lookahead: TokenId) -> TokenSet {
    let (mut tokens, mut seen) = (atlas.grammar.empty_token_set(), KeySet::default());
    // A state, the choice being made, and how many more states that choice pops.
    let mut pending = vec![(clash.state, choice, choice.reduction().map_or(0, |it| atlas.length(it)))];
    while let Some((state, choice, back)) = pending.pop() {
        if !seen.insert((state, choice, back)) {
            continue;
        }
        match choice {
            Choice::Shift => {
                let Some(next) = atlas.automaton.states[state].shift(lookahead) else { continue };
                tokens.union_with(&atlas.places[next].shifts);
                for (_, lookaheads) in &atlas.places[next].reductions {
                    tokens.union_with(lookaheads);
                }
            }
            Choice::Reduce(_) if back > 0 => {
                for &(source, _) in &atlas.places[state].sources {
                    pending.push((source, choice, back - 1));
                }
            }
            Choice::Reduce(alternative) => {
                let next = atlas.goto(state, alternative);
                pending.push((next, Choice::Shift, 0));
                for &(outer, ref lookaheads) in &atlas.places[next].reductions {
                    if lookaheads.contains(lookahead) {
                        pending.push((next, Choice::Reduce(outer), atlas.length(outer)));
                    }
                }
            }
        }
    }
    tokens
}
