//! The dependencies that a reader has just parsed.
//!
//! Most entries of an index repeat one that came shortly before. Finding such a text here takes one cache line, where
//! parsing and interning it takes three hash tables.

use std::hash::BuildHasher;

use crate::Id;

const SLOTS: usize = 2048;
/// What fits a cache line beside the id and the length.
const LONGEST_TEXT: usize = 59;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Slot {
    id: Id,
    len: u8,
    text: [u8; LONGEST_TEXT],
}

#[derive(Default)]
pub(super) struct ParseCache {
    /// Empty until a text is first kept.
    slots: Vec<Slot>,
    /// More bits of each text's hash. They fit the nearest cache, so a miss is known at once.
    tags: Vec<u8>,
    /// The places that were written since their ids were last translated.
    fresh: Vec<usize>,
    hasher: foldhash::fast::RandomState,
}

#[inline]
fn place_and_tag(hash: usize) -> (usize, u8) {
    (hash % SLOTS, (hash / SLOTS) as u8)
}

impl ParseCache {
    /// The id of a text that is not empty, or else its hash, to [keep](Self::keep) it.
    #[inline]
    pub(super) fn get(&self, text: &[u8]) -> Result<Id, usize> {
        let hash = self.hasher.hash_one(text) as usize;
        let (place, tag) = place_and_tag(hash);
        let slot = self.slots.get(place).filter(|_| self.tags[place] == tag);
        slot.filter(|slot| slot.text.get(..slot.len.into()) == Some(text)).map(|slot| slot.id).ok_or(hash)
    }

    #[inline]
    pub(super) fn keep(&mut self, hash: usize, text: &[u8], id: Id) {
        if self.slots.is_empty() {
            self.slots.resize(SLOTS, Slot { id: Id::NULL, len: 0, text: [0; _] });
            self.tags.resize(SLOTS, 0);
        }
        let (place, tag) = place_and_tag(hash);
        let slot = &mut self.slots[place];
        if let Some(room) = slot.text.get_mut(..text.len()) {
            room.copy_from_slice(text);
            (slot.id, slot.len, self.tags[place]) = (id, text.len() as u8, tag);
            self.fresh.push(place);
        }
    }

    pub(super) fn translate(&mut self, real: impl Fn(Id) -> Id) {
        for place in self.fresh.drain(..) {
            self.slots[place].id = real(self.slots[place].id);
        }
    }
}
