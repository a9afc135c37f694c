//! Interning: equal values share one number, given in order of first use and never taken back.
//!
//! A table is a large base and a small tail, each behind an `Arc`. While a snapshot shares the base,
//! new values go to the tail, so interning a name during a solve copies next to nothing.
//!
//! Values that are known to differ from each other can be appended without being entered. They form a *backlog*, which is
//! hashed only when a value is next sought.

mod hashing;
mod relations;
mod runs;
mod slices;
mod table;

use std::hash::Hash;
use std::sync::{Arc, OnceLock};

use hashing::Hashing;
pub(crate) use relations::{Relations, StoredRelation};
pub(crate) use runs::{DistinctRun, FETCHED_AT_ONCE};
pub(crate) use slices::{Slices, Strings};
use table::Table;

use crate::image::Tour;

/// Past this length, copying a shared base once is cheaper than carrying the tail.
const LONGEST_TAIL: usize = 4096;

/// Flat storage for the values of a table.
pub(crate) trait Arena: Clone + Default {
    type Value: ?Sized + Eq + Hash;

    fn len(&self) -> usize;
    fn get(&self, index: usize) -> &Self::Value;
    fn push(&mut self, value: &Self::Value);
    /// Only a hint.
    fn reserve(&mut self, more: usize);
    /// A number that cannot be had without reading the value.
    fn sample(&self, index: usize) -> usize;
    fn tour<'a>(&'a mut self, tour: &mut dyn Tour<'a>);
}

#[derive(Clone, Default)]
struct Layer<A> {
    values: A,
    table: Table,
    /// How many of the last values are not in `table`.
    backlog: usize,
    /// `table` with the backlog, if it was needed while the layer could not be changed.
    full_table: OnceLock<Table>,
}

impl<A: Arena> Layer<A> {
    #[inline]
    fn find_in(&self, table: &Table, value: &A::Value, hash: u32) -> Option<usize> {
        table.find(hash, |index| self.values.get(index) == value)
    }

    #[inline]
    fn find(&self, hasher: &Hashing, value: &A::Value, hash: u32) -> Option<usize> {
        let table = match self.backlog {
            0 => &self.table,
            _ => self.full_table.get_or_init(|| self.with_backlog(hasher, self.table.clone())),
        };
        self.find_in(table, value, hash)
    }

    #[cold]
    fn with_backlog(&self, hasher: &Hashing, mut table: Table) -> Table {
        table.reserve(self.backlog);
        for index in self.values.len() - self.backlog..self.values.len() {
            table.insert(hasher.of(self.values.get(index)), index);
        }
        table
    }

    #[inline]
    fn clear_backlog(&mut self, hasher: &Hashing) {
        if self.backlog > 0 {
            let table = std::mem::take(&mut self.table);
            self.table = self.full_table.take().unwrap_or_else(|| self.with_backlog(hasher, table));
            self.backlog = 0;
        }
    }

    #[inline]
    fn push(&mut self, value: &A::Value, hash: u32) -> usize {
        let index = self.values.len();
        self.values.push(value);
        self.table.insert(hash, index);
        index
    }
}

#[derive(Clone)]
pub(crate) struct Interner<A> {
    base: Arc<Layer<A>>,
    tail: Arc<Layer<A>>,
    hasher: Hashing,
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
        self.find_hashed(value, self.hasher.of(value))
    }

    #[inline]
    pub(crate) fn intern(&mut self, value: &A::Value) -> usize {
        let hash = self.hasher.of(value);
        self.find_hashed(value, hash).unwrap_or_else(|| self.push(value, hash))
    }

    /// Gives the next number to a value that no search finds.
    pub(crate) fn push_unlisted(&mut self, value: &A::Value) {
        self.whole().0.values.push(value);
    }

    #[inline]
    fn find_hashed(&self, value: &A::Value, hash: u32) -> Option<usize> {
        let in_tail = || Some(self.base.values.len() + self.tail.find_in(&self.tail.table, value, hash)?);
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

    pub(crate) fn tour<'a>(&'a mut self, tour: &mut dyn Tour<'a>) {
        self.whole();
        self.hasher.tour(tour);
        let Layer { values, table, .. } = Arc::make_mut(&mut self.base);
        values.tour(tour);
        table.tour(tour);
    }

    /// The base, unshared, with the tail and the backlog taken in.
    #[inline]
    fn whole(&mut self) -> (&mut Layer<A>, &Hashing) {
        let (base, hasher) = (Arc::make_mut(&mut self.base), &self.hasher);
        base.clear_backlog(hasher);
        if self.tail.values.len() > 0 {
            let tail = std::mem::take(&mut self.tail);
            for value in (0..tail.values.len()).map(|index| tail.values.get(index)) {
                base.push(value, hasher.of(value));
            }
        }
        (base, hasher)
    }
}
