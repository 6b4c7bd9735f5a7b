//! Closes sets under a relation with one union for each edge, by finding its strongly connected
//! components on the way.
//!
//! This is "Digraph", without recursion, from DeRemer and Pennello, "Efficient Computation of
//! LALR(1) Look-Ahead Sets", 1982.

use super::TokenSet;
use crate::base::Lists;

/// Grows the sets until `sets[x]` includes `sets[y]` for every `y` in list `x` of `relation`.
pub fn close(sets: &mut [TokenSet], relation: &Lists<u32>) {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    // The lowest height on `open` that each node is known to reach.
    let mut lowest: Box<[usize]> = vec![UNSEEN; sets.len()].into();
    let mut open = Vec::new();
    // A node, its height on `open`, and the edges that it has yet to follow.
    let mut path: Vec<(usize, usize, &[u32])> = Vec::new();

    for root in 0..sets.len() {
        if lowest[root] != UNSEEN {
            continue;
        }
        open.push(root);
        lowest[root] = open.len();
        path.push((root, open.len(), relation.get(root)));
        while let Some((node, height, edges)) = path.last_mut() {
            let (node, height) = (*node, *height);
            if let [next, rest @ ..] = *edges {
                let next = *next as usize;
                if lowest[next] == UNSEEN {
                    open.push(next);
                    lowest[next] = open.len();
                    path.push((next, open.len(), relation.get(next)));
                } else {
                    *edges = rest;
                    if lowest[next] < lowest[node] {
                        lowest[node] = lowest[next];
                    }
                    include(sets, node, next);
                }
                continue;
            }
            path.pop();
            if lowest[node] == height {
                while open.len() >= height
                    && let Some(member) = open.pop()
                {
                    lowest[member] = DONE;
                    include(sets, member, node);
                }
            }
        }
    }
}

fn include(sets: &mut [TokenSet], to: usize, from: usize) {
    if to < from {
        let (low, high) = sets.split_at_mut(from);
        low[to].union_with(&high[0]);
    } else if from < to {
        let (low, high) = sets.split_at_mut(to);
        high[0].union_with(&low[from]);
    }
}
