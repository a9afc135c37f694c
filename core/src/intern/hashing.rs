//! The hash function of an interner. Its key is random, and is saved with the table.

use std::hash::{BuildHasher, Hash, Hasher};

use foldhash::SharedSeed;
use foldhash::fast::{FoldHasher, RandomState};

use crate::image::Tour;

#[derive(Clone)]
pub(super) struct Hashing {
    key: u64,
    expanded: SharedSeed,
}

impl Default for Hashing {
    fn default() -> Self {
        Self::with(RandomState::default().hash_one(()))
    }
}

impl Hashing {
    fn with(key: u64) -> Self {
        Self { key, expanded: SharedSeed::from_u64(key) }
    }

    #[inline]
    pub(super) fn of<T: Hash + ?Sized>(&self, value: &T) -> u32 {
        let mut hasher = FoldHasher::with_seed(self.key, &self.expanded);
        value.hash(&mut hasher);
        hasher.finish() as u32
    }

    pub(super) fn tour(&mut self, tour: &mut dyn Tour<'_>) {
        tour.number(&mut self.key);
        *self = Self::with(self.key);
    }
}
