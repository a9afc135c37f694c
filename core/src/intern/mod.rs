//! Interning: equal values share one number, given in order of first use and never taken back.
//!
//! A table is a large base and a small tail, each behind an `Arc`. While a snapshot shares the base,
//! new values go to the tail, so interning a name during a solve copies next to nothing.
//!
//! Values that are known to differ from each other can be appended without being entered. They form a *backlog*, which is
//! hashed only when a value is next sought.

mod relations;
mod slices;

use std::hash::{BuildHasher, Hash};
use std::sync::{Arc, OnceLock};

use foldhash::fast::RandomState;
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

#[inline]
fn hash<T: Hash + ?Sized>(hasher: &RandomState, value: &T) -> u32 {
    hasher.hash_one(value) as u32
}

fn insert(slots: &mut HashTable<Slot>, index: usize, hash: u32) {
    slots.insert_unique(widened(hash), Slot { index: index as u32, hash }, |slot| widened(slot.hash));
}

#[derive(Clone, Default)]
struct Layer<A> {
    values: A,
    slots: HashTable<Slot>,
    /// How many of the last values are not in `slots`.
    backlog: usize,
    /// `slots` with the backlog, if it was needed while the layer could not be changed.
    all_slots: OnceLock<HashTable<Slot>>,
}

impl<A: Arena> Layer<A> {
    #[inline]
    fn find_in(&self, slots: &HashTable<Slot>, value: &A::Value, hash: u32) -> Option<usize> {
        let same = |slot: &Slot| slot.hash == hash && self.values.get(slot.index as usize) == value;
        slots.find(widened(hash), same).map(|slot| slot.index as usize)
    }

    #[inline]
    fn find(&self, hasher: &RandomState, value: &A::Value, hash: u32) -> Option<usize> {
        let slots = match self.backlog {
            0 => &self.slots,
            _ => self.all_slots.get_or_init(|| self.with_backlog(hasher, self.slots.clone())),
        };
        self.find_in(slots, value, hash)
    }

    #[cold]
    fn with_backlog(&self, hasher: &RandomState, mut slots: HashTable<Slot>) -> HashTable<Slot> {
        slots.reserve(self.backlog, |slot| widened(slot.hash));
        for index in self.values.len() - self.backlog..self.values.len() {
            insert(&mut slots, index, hash(hasher, self.values.get(index)));
        }
        slots
    }

    #[inline]
    fn clear_backlog(&mut self, hasher: &RandomState) {
        if self.backlog > 0 {
            let slots = std::mem::take(&mut self.slots);
            self.slots = self.all_slots.take().unwrap_or_else(|| self.with_backlog(hasher, slots));
            self.backlog = 0;
        }
    }

    fn push(&mut self, value: &A::Value, hash: u32) {
        insert(&mut self.slots, self.values.len(), hash);
        self.values.push(value);
    }
}

#[derive(Clone)]
pub(crate) struct Interner<A> {
    base: Arc<Layer<A>>,
    tail: Arc<Layer<A>>,
    hasher: RandomState,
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
        self.find_hashed(value, hash(&self.hasher, value))
    }

    #[inline]
    pub(crate) fn intern(&mut self, value: &A::Value) -> usize {
        let hash = hash(&self.hasher, value);
        self.find_hashed(value, hash).unwrap_or_else(|| self.push(value, hash))
    }

    /// Gives the next number to a value that no search finds.
    pub(crate) fn push_unlisted(&mut self, value: &A::Value) {
        self.whole().0.values.push(value);
    }

    pub(crate) fn distinct(&mut self) -> DistinctRun<'_, A> {
        let (layer, hasher) = self.whole();
        DistinctRun { layer, hasher }
    }

    #[inline]
    fn find_hashed(&self, value: &A::Value, hash: u32) -> Option<usize> {
        let in_tail = || Some(self.base.values.len() + self.tail.find_in(&self.tail.slots, value, hash)?);
        self.base.find(&self.hasher, value, hash).or_else(in_tail)
    }

    fn push(&mut self, value: &A::Value, hash: u32) -> usize {
        let index = self.len();
        if Arc::strong_count(&self.base) > 1 && self.tail.values.len() < LONGEST_TAIL {
            Arc::make_mut(&mut self.tail).push(value, hash);
        } else {
            self.whole().0.push(value, hash);
        }
        index
    }

    /// The base, unshared, with the tail and the backlog taken in.
    #[inline]
    fn whole(&mut self) -> (&mut Layer<A>, &RandomState) {
        let (base, hasher) = (Arc::make_mut(&mut self.base), &self.hasher);
        base.clear_backlog(hasher);
        if self.tail.values.len() > 0 {
            let tail = std::mem::take(&mut self.tail);
            for value in (0..tail.values.len()).map(|index| tail.values.get(index)) {
                base.push(value, hash(hasher, value));
            }
        }
        (base, hasher)
    }
}

/// Interns values that differ from each other.
pub(crate) struct DistinctRun<'a, A> {
    layer: &'a mut Layer<A>,
    hasher: &'a RandomState,
}

impl<A: Arena> DistinctRun<'_, A> {
    #[inline]
    pub(crate) fn get(&self, index: usize) -> &A::Value {
        self.layer.values.get(index)
    }

    #[inline]
    pub(crate) fn intern(&mut self, value: &A::Value) -> usize {
        self.layer.find_in(&self.layer.slots, value, hash(self.hasher, value)).unwrap_or_else(|| self.push(value))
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
