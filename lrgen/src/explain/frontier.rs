//! The queue of a best-first search, which remembers how each node was reached.

use std::collections::BinaryHeap;
use std::hash::Hash;

use super::keys::KeySet;

pub struct Frontier<T> {
    /// Each node with its parent.
    nodes: Vec<(T, Option<usize>)>,
    /// The complement of the cost, above the node's number.
    queue: BinaryHeap<u64>,
    seen: KeySet,
}

impl<T> Frontier<T> {
    pub fn new() -> Self {
        Self { nodes: Vec::new(), queue: BinaryHeap::new(), seen: KeySet::default() }
    }

    pub fn push(&mut self, node: T, parent: Option<usize>, cost: u32) {
        self.queue.push((!cost as u64) << 32 | self.nodes.len() as u64);
        self.nodes.push((node, parent));
    }

    /// The cheapest node. Among equals the newest comes first, so that a promising line is followed.
    pub fn pop(&mut self) -> Option<usize> {
        self.queue.pop().map(|entry| entry as u32 as usize)
    }

    /// Whether `key` is met for the first time.
    pub fn is_new(&mut self, key: impl Hash) -> bool {
        self.seen.insert(key)
    }

    pub fn get(&self, at: usize) -> &T {
        &self.nodes[at].0
    }

    /// How many nodes have been made, which is what budgets count.
    pub fn steps(&self) -> usize {
        self.nodes.len()
    }

    /// The node at `at`, its parent, and so on.
    pub fn trail(&self, at: usize) -> Vec<&T> {
        let (mut trail, mut next) = (Vec::new(), Some(at));
        while let Some(at) = next {
            trail.push(&self.nodes[at].0);
            next = self.nodes[at].1;
        }
        trail
    }
}
