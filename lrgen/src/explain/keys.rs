//! Keys as `u64`s, so that one hash table serves the whole stage. Every user would wait for each
//! further kind to compile.

use std::hash::{Hash, Hasher};

use crate::base::{FastHasher, FastMap};

/// Stands for `key` in a set. At 64 bits, a collision is too unlikely to matter.
pub fn fingerprint(key: impl Hash) -> u64 {
    let mut hasher = FastHasher::default();
    key.hash(&mut hasher);
    hasher.finish()
}

/// A set of keys, by their fingerprints.
#[derive(Default)]
pub struct KeySet(FastMap<u64, ()>);

impl KeySet {
    /// Returns whether `key` is new.
    pub fn insert(&mut self, key: impl Hash) -> bool {
        self.0.insert(fingerprint(key), ()).is_none()
    }

    pub fn contains(&self, key: impl Hash) -> bool {
        self.0.contains_key(&fingerprint(key))
    }
}
