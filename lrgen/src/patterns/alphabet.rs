//! The classes of units that no set of the automaton tells apart, by partition refinement.
//! The cost is the number of sets times the number of range ends.

use super::nfa::{Nfa, SetId};
use crate::base::IdVec;

const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;

/// Classes are numbered so that those with the more readable example come first.
pub struct Alphabet {
    /// A unit of each class.
    pub examples: Vec<u32>,
    /// The classes that make up each set.
    pub classes: IdVec<SetId, Vec<usize>>,
}

impl Alphabet {
    pub fn new(nfa: &Nfa) -> Self {
        // Each ASCII character is a piece of its own, so that a class can pick the best of them.
        let mut cuts: Vec<u32> = (0..=128).chain([SURROGATES.start, SURROGATES.end]).collect();
        for &(first, last) in nfa.sets.iter().flatten() {
            cuts.push(first);
            cuts.push(last + 1);
        }
        cuts.sort_unstable();
        cuts.dedup();
        let pieces: Vec<Vec<usize>> = nfa.sets.iter().map(|set| pieces(set, &cuts)).collect();

        let mut block_of = vec![0; cuts.len()];
        // For each block, the last set that split it and the block that it split off.
        let mut splits = vec![(usize::MAX, 0)];
        for (set, pieces) in pieces.iter().enumerate() {
            for &piece in pieces {
                let block = block_of[piece];
                if splits[block].0 != set {
                    splits[block] = (set, splits.len());
                    splits.push((usize::MAX, 0));
                }
                block_of[piece] = splits[block].1;
            }
        }

        let readable =
            (b'a'..=b'z').chain(b'0'..=b'9').chain(b'A'..=b'Z').chain(b'!'..=b'~').chain(*b" \n\t");
        let (mut examples, mut class_of) = (Vec::new(), vec![None; splits.len()]);
        for piece in readable.map(usize::from).chain(0..cuts.len()) {
            class_of[block_of[piece]].get_or_insert_with(|| {
                examples.push(cuts[piece]);
                examples.len() - 1
            });
        }
        let classes_of = |pieces: &Vec<usize>| {
            let (mut classes, mut seen) = (Vec::new(), vec![false; examples.len()]);
            for &piece in pieces {
                if let Some(class) = class_of[block_of[piece]]
                    && !std::mem::replace(&mut seen[class], true)
                {
                    classes.push(class);
                }
            }
            classes
        };
        let classes = pieces.iter().map(classes_of).collect();
        Self { examples, classes }
    }
}

/// The indices of the cuts at which the pieces of `set` start.
fn pieces(set: &[(u32, u32)], cuts: &[u32]) -> Vec<usize> {
    let mut pieces = Vec::new();
    let mut piece = set.first().map_or(0, |&(first, _)| cuts.partition_point(|&cut| cut < first));
    for &(first, last) in set {
        while cuts[piece] <= last {
            if cuts[piece] >= first && cuts[piece] != SURROGATES.start {
                pieces.push(piece);
            }
            piece += 1;
        }
    }
    pieces
}
