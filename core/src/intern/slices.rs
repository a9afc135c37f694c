//! Slices, end to end in one buffer.

use std::hash::Hash;

use bytemuck::Pod;

use super::{Arena, Interner};
use crate::image::Tour;

/// Few names and versions are longer.
const USUAL_LEN: usize = 32;

pub(crate) type Strings = Slices<u8>;

#[derive(Clone)]
pub(crate) struct Slices<T> {
    items: Vec<T>,
    /// Slice `n` is `items[bounds[n]..bounds[n + 1]]`.
    bounds: Vec<u32>,
}

impl<T> Interner<Slices<T>> {
    /// The length of all slices together.
    pub(crate) fn item_count(&self) -> usize {
        self.base.values.items.len() + self.tail.values.items.len()
    }
}

impl<T> Default for Slices<T> {
    fn default() -> Self {
        Self { items: Vec::new(), bounds: vec![0] }
    }
}

impl<T> Slices<T> {
    pub(crate) fn clear(&mut self) {
        self.items.clear();
        self.bounds.truncate(1);
    }
}

impl<T: Pod + Send + Eq + Hash + Into<u64>> Arena for Slices<T> {
    type Value = [T];

    fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline]
    fn get(&self, index: usize) -> &[T] {
        &self.items[self.bounds[index] as usize..self.bounds[index + 1] as usize]
    }

    #[inline]
    fn push(&mut self, value: &[T]) {
        let end = u32::try_from(self.items.len() + value.len()).expect("a pool holds less than 4 GiB of strings");
        self.items.extend_from_slice(value);
        self.bounds.push(end);
    }

    fn reserve(&mut self, more: usize) {
        _ = (self.bounds.try_reserve(more), self.items.try_reserve(more.saturating_mul(USUAL_LEN)));
    }

    #[inline]
    fn sample(&self, index: usize) -> usize {
        self.items.get(self.bounds[index] as usize).map_or(0, |&item| item.into() as usize)
    }

    fn tour<'a>(&'a mut self, tour: &mut dyn Tour<'a>) {
        tour.array(&mut self.items);
        tour.array(&mut self.bounds);
    }
}
