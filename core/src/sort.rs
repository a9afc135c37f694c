//! A stable sort that accepts any comparison.
//!
//! Some of libsolv's orders are not transitive: versions under epoch promotion, or architectures when one is
//! `noarch`. The standard sorts may panic on those. This one gives libsolv's result, that of a top-down merge sort.

use std::cmp::Ordering;

use smallvec::SmallVec;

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
