//! Interning many values in a row.

use std::hint::black_box;

use super::{Arena, Hashing, Interner, Layer};

/// How many searches to have fetched at once. Their data must fit the nearest cache.
pub(crate) const FETCHED_AT_ONCE: usize = 128;

impl<A: Arena> Interner<A> {
    pub(crate) fn run(&mut self) -> Run<'_, A> {
        let (layer, hasher) = self.whole();
        Run { layer, hasher }
    }

    pub(crate) fn distinct(&mut self) -> DistinctRun<'_, A> {
        let (layer, hasher) = self.whole();
        DistinctRun { layer, hasher }
    }
}

/// Interns values that are known ahead of time.
pub(crate) struct Run<'a, A> {
    layer: &'a mut Layer<A>,
    hasher: &'a Hashing,
}

impl<A: Arena> Run<'_, A> {
    #[inline]
    pub(crate) fn get(&self, index: usize) -> &A::Value {
        self.layer.values.get(index)
    }

    #[inline]
    pub(crate) fn hash(&self, value: &A::Value) -> u32 {
        self.hasher.of(value)
    }

    /// Reads what interning these values will need. A search mostly waits for memory, and here the waits overlap.
    pub(crate) fn fetch(&self, hashes: &[u32]) {
        let guesses = || hashes.iter().map(|&hash| self.layer.table.guess(hash));
        black_box(guesses().fold(0, |all, guess| all ^ guess));
        black_box(guesses().fold(0, |all, guess| all ^ self.layer.values.sample(guess)));
    }

    #[inline]
    pub(crate) fn intern(&mut self, value: &A::Value, hash: u32) -> usize {
        self.layer.find_in(&self.layer.table, value, hash).unwrap_or_else(|| self.layer.push(value, hash))
    }
}

/// Interns values that differ from each other.
pub(crate) struct DistinctRun<'a, A> {
    layer: &'a mut Layer<A>,
    hasher: &'a Hashing,
}

impl<A: Arena> DistinctRun<'_, A> {
    pub(crate) fn reserve(&mut self, more: usize) {
        self.layer.values.reserve(more);
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &A::Value {
        self.layer.values.get(index)
    }

    #[inline]
    pub(crate) fn intern(&mut self, value: &A::Value) -> usize {
        self.layer.find_in(&self.layer.table, value, self.hasher.of(value)).unwrap_or_else(|| self.push(value))
    }

    /// Adds a value that is certain to be new.
    #[inline]
    pub(crate) fn push(&mut self, value: &A::Value) -> usize {
        self.layer.values.push(value);
        self.layer.backlog += 1;
        self.layer.values.len() - 1
    }

    /// Whether this run has added the value with this number.
    #[inline]
    pub(crate) fn has_added(&self, index: usize) -> bool {
        index >= self.layer.values.len() - self.layer.backlog
    }
}
