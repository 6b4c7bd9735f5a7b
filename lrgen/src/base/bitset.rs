//! Sets of dense ids. The loops are plain `while`s because iterators are slow unoptimised.

use std::marker::PhantomData;

use super::Id;

/// A set of the ids below a fixed bound. Sets that meet in one operation have the same bound.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BitSet<I> {
    words: Box<[u64]>,
    id: PhantomData<I>,
}

impl<I: Id> BitSet<I> {
    pub fn new(bound: usize) -> Self {
        Self { words: vec![0; bound.div_ceil(64)].into(), id: PhantomData }
    }

    /// Every id below `bound`.
    pub fn full(bound: usize) -> Self {
        let mut words = vec![u64::MAX; bound / 64];
        if !bound.is_multiple_of(64) {
            words.push((1 << (bound % 64)) - 1);
        }
        Self { words: words.into(), id: PhantomData }
    }

    #[inline(always)]
    pub fn contains(&self, id: I) -> bool {
        self.words[id.index() / 64] >> (id.index() % 64) & 1 != 0
    }

    /// Returns whether `id` is new.
    #[inline(always)]
    pub fn insert(&mut self, id: I) -> bool {
        let new = !self.contains(id);
        self.words[id.index() / 64] |= 1 << (id.index() % 64);
        new
    }

    pub fn remove(&mut self, id: I) {
        self.words[id.index() / 64] &= !(1 << (id.index() % 64));
    }

    /// Returns whether the set grew.
    pub fn union_with(&mut self, other: &Self) -> bool {
        let (mut at, mut gained) = (0, 0);
        while at < self.words.len() {
            gained |= other.words[at] & !self.words[at];
            self.words[at] |= other.words[at];
            at += 1;
        }
        gained != 0
    }

    pub fn intersect_with(&mut self, other: &Self) {
        let mut at = 0;
        while at < self.words.len() {
            self.words[at] &= other.words[at];
            at += 1;
        }
    }

    pub fn subtract(&mut self, other: &Self) {
        let mut at = 0;
        while at < self.words.len() {
            self.words[at] &= !other.words[at];
            at += 1;
        }
    }

    /// Adds the ids that are in just one of `a` and `b`.
    pub fn add_differences(&mut self, a: &Self, b: &Self) {
        let mut at = 0;
        while at < self.words.len() {
            self.words[at] |= a.words[at] ^ b.words[at];
            at += 1;
        }
    }

    pub fn intersects(&self, other: &Self) -> bool {
        let mut at = 0;
        while at < self.words.len() && self.words[at] & other.words[at] == 0 {
            at += 1;
        }
        at < self.words.len()
    }

    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    pub fn is_empty(&self) -> bool {
        !self.intersects(self)
    }

    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn first(&self) -> Option<I> {
        self.iter().next()
    }

    /// The members in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = I> + '_ {
        let (mut next_word, mut bits) = (0, 0u64);
        std::iter::from_fn(move || {
            while bits == 0 {
                if next_word == self.words.len() {
                    return None;
                }
                bits = self.words[next_word];
                next_word += 1;
            }
            let index = (next_word - 1) * 64 + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(I::new(index))
        })
    }
}
