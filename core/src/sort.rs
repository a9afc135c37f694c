//! The sorts that the standard library lacks.

use std::cmp::Ordering;

use smallvec::SmallVec;

/// A stable counting sort. It holds no items: it says where each belongs.
pub(crate) struct CountingSort {
    /// The next free place of key `n` is at `n + 1`. Once all items are placed, that is where the key's items end.
    bounds: Vec<u32>,
    len: usize,
}

impl CountingSort {
    /// Takes the key of each item. All are below `limit`.
    #[inline]
    pub(crate) fn new(limit: usize, keys: impl Iterator<Item = usize>) -> Self {
        let mut bounds = vec![0u32; limit + 2];
        keys.for_each(|key| bounds[key + 2] += 1);
        let mut total = 0;
        for bound in &mut bounds {
            total += *bound;
            *bound = total;
        }
        bounds.pop();
        Self { bounds, len: total as usize }
    }

    /// The number of items.
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// The place of the next item with this key.
    #[inline]
    pub(crate) fn place(&mut self, key: usize) -> usize {
        self.bounds[key + 1] += 1;
        self.bounds[key + 1] as usize - 1
    }

    /// After all items are placed, those of key `n` lie at `bounds[n]..bounds[n + 1]`.
    pub(crate) fn into_bounds(self) -> Vec<u32> {
        self.bounds
    }
}

/// A stable sort that accepts any comparison.
///
/// Some of libsolv's orders are not transitive: versions under epoch promotion, or architectures when one is
/// `noarch`. The standard sorts may panic on those. This one gives libsolv's result, that of a top-down merge sort.
pub(crate) fn sort_by<T: Copy>(items: &mut [T], mut compare: impl FnMut(T, T) -> Ordering) {
    merge_sort(items, &mut SmallVec::new(), &mut compare);
}

fn merge_sort<T: Copy>(items: &mut [T], left: &mut SmallVec<[T; 16]>, compare: &mut impl FnMut(T, T) -> Ordering) {
    if items.len() < 2 {
        return;
    }
    let middle = items.len() / 2;
    merge_sort(&mut items[..middle], left, compare);
    merge_sort(&mut items[middle..], left, compare);
    left.clear();
    left.extend_from_slice(&items[..middle]);
    let (mut out, mut right) = (0, middle);
    for &item in left.iter() {
        while right < items.len() && compare(item, items[right]).is_gt() {
            items[out] = items[right];
            (out, right) = (out + 1, right + 1);
        }
        items[out] = item;
        out += 1;
    }
}
