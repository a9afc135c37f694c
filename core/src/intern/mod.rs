//! Interning: equal values share one number, given in order of first use and never taken back.
//!
//! A table is a large base and a small tail, each behind an `Arc`. While a snapshot shares the base,
//! new values go to the tail, so interning a name during a solve copies next to nothing.

mod relations;
mod slices;

use std::hash::{BuildHasher, Hash};
use std::sync::Arc;

use hashbrown::HashTable;
pub(crate) use relations::{Relations, StoredRelation};
pub(crate) use slices::{Slices, Strings};

/// Past this length, copying a shared base once is cheaper than carrying the tail.
const LONGEST_TAIL: usize = 4096;

/// Flat storage for the values of a table.
pub(crate) trait Arena: Clone + Default {
    type Value: ?Sized + Eq + Hash;

    fn len(&self) -> usize;
    fn get(&self, index: usize) -> &Self::Value;
    fn push(&mut self, value: &Self::Value);
}

/// The hash is kept so that growing the table need not visit the values.
#[derive(Clone, Copy)]
struct Slot {
    index: u32,
    hash: u32,
}

/// hashbrown reads both the top and the bottom bits.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

#[derive(Clone, Default)]
struct Layer<A> {
    values: A,
    slots: HashTable<Slot>,
}

impl<A: Arena> Layer<A> {
    #[inline]
    fn find(&self, value: &A::Value, hash: u32) -> Option<usize> {
        let same = |slot: &Slot| slot.hash == hash && self.values.get(slot.index as usize) == value;
        self.slots.find(widened(hash), same).map(|slot| slot.index as usize)
    }

    fn push(&mut self, value: &A::Value, hash: u32) {
        let slot = Slot { index: self.values.len() as u32, hash };
        self.slots.insert_unique(widened(hash), slot, |slot| widened(slot.hash));
        self.values.push(value);
    }
}

#[derive(Clone)]
pub(crate) struct Interner<A> {
    base: Arc<Layer<A>>,
    tail: Arc<Layer<A>>,
    hasher: foldhash::fast::RandomState,
}

impl<A: Arena> Interner<A> {
    /// A table whose number 0 holds `null`, which no search finds.
    pub(crate) fn new(null: &A::Value) -> Self {
        let mut base = Layer::<A>::default();
        base.values.push(null);
        Self { base: Arc::new(base), tail: Arc::default(), hasher: Default::default() }
    }

    pub(crate) fn len(&self) -> usize {
        self.base.values.len() + self.tail.values.len()
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &A::Value {
        match index.checked_sub(self.base.values.len()) {
            None => self.base.values.get(index),
            Some(index) => self.tail.values.get(index),
        }
    }

    pub(crate) fn find(&self, value: &A::Value) -> Option<usize> {
        self.find_hashed(value, self.hash(value))
    }

    #[inline]
    pub(crate) fn intern(&mut self, value: &A::Value) -> usize {
        let hash = self.hash(value);
        self.find_hashed(value, hash).unwrap_or_else(|| self.push(value, hash))
    }

    /// Gives the next number to a value that no search finds.
    pub(crate) fn push_unlisted(&mut self, value: &A::Value) {
        self.fold_tail();
        Arc::make_mut(&mut self.base).values.push(value);
    }

    #[inline]
    fn hash(&self, value: &A::Value) -> u32 {
        self.hasher.hash_one(value) as u32
    }

    #[inline]
    fn find_hashed(&self, value: &A::Value, hash: u32) -> Option<usize> {
        self.base.find(value, hash).or_else(|| Some(self.base.values.len() + self.tail.find(value, hash)?))
    }

    fn push(&mut self, value: &A::Value, hash: u32) -> usize {
        let index = self.len();
        if Arc::strong_count(&self.base) > 1 && self.tail.values.len() < LONGEST_TAIL {
            Arc::make_mut(&mut self.tail).push(value, hash);
        } else {
            self.fold_tail();
            Arc::make_mut(&mut self.base).push(value, hash);
        }
        index
    }

    fn fold_tail(&mut self) {
        if self.tail.values.len() == 0 {
            return;
        }
        let tail = std::mem::take(&mut self.tail);
        for value in (0..tail.values.len()).map(|index| tail.values.get(index)) {
            let hash = self.hash(value);
            Arc::make_mut(&mut self.base).push(value, hash);
        }
    }
}
