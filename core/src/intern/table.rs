//! The hash table of an interner.
//!
//! It probes linearly, so a search mostly reads one cache line, whose address follows from the hash alone. That is what
//! lets a caller have the lines of many searches fetched at once.

use crate::image::Tour;

/// A hash in the high half, and one more than a value's number in the low half. 0 is a free slot.
/// The hash is kept so that growing the table need not visit the values.
type Slot = u64;

#[derive(Clone, Default)]
pub(super) struct Table {
    slots: Vec<Slot>,
    len: usize,
}

impl Table {
    /// Where the search for a hash starts. Places rise with hashes, so growing moves through memory in order.
    #[inline]
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    #[inline]
    fn after(&self, place: usize) -> usize {
        if place + 1 == self.slots.len() { 0 } else { place + 1 }
    }

    /// The number with this hash that passes `is_it`.
    #[inline]
    pub(super) fn find(&self, hash: u32, is_it: impl Fn(usize) -> bool) -> Option<usize> {
        let mut place = self.home(hash);
        loop {
            let slot = *self.slots.get(place)?;
            let index = (slot as u32).checked_sub(1)? as usize;
            if (slot >> 32) as u32 == hash && is_it(index) {
                return Some(index);
            }
            place = self.after(place);
        }
    }

    /// The number that [`find`](Self::find) would try at its first place, or 0. No branch waits for the table.
    #[inline]
    pub(super) fn guess(&self, hash: u32) -> usize {
        let slot = self.slots.get(self.home(hash)).copied().unwrap_or(0);
        std::hint::select_unpredictable((slot >> 32) as u32 == hash, (slot as u32).saturating_sub(1), 0) as usize
    }

    #[inline]
    pub(super) fn insert(&mut self, hash: u32, index: usize) {
        self.reserve(1);
        self.put(u64::from(hash) << 32 | (index as u64 + 1));
        self.len += 1;
    }

    /// At least a third of the slots stay free.
    #[inline]
    pub(super) fn reserve(&mut self, more: usize) {
        if 3 * (self.len + more) > 2 * self.slots.len() {
            self.grow_to((2 * (self.len + more)).max(2 * self.slots.len()).max(16));
        }
    }

    pub(super) fn tour<'a>(&'a mut self, tour: &mut dyn Tour<'a>) {
        tour.index(&mut self.len);
        tour.array(&mut self.slots);
    }

    #[cold]
    fn grow_to(&mut self, len: usize) {
        let old = std::mem::replace(&mut self.slots, Vec::with_capacity(len));
        // Untouched memory that is read first and written later would cost two page faults.
        self.slots.resize(len, std::hint::black_box(0));
        old.into_iter().filter(|&slot| slot != 0).for_each(|slot| self.put(slot));
    }

    #[inline]
    fn put(&mut self, slot: Slot) {
        let mut place = self.home((slot >> 32) as u32);
        while self.slots[place] != 0 {
            place = self.after(place);
        }
        self.slots[place] = slot;
    }
}
