//! The dependencies that a reader has just parsed.
//!
//! Most entries of an index repeat one that came shortly before. Finding such a text here takes one cache line, where
//! parsing and interning it takes three hash tables.

use std::hash::BuildHasher;

use crate::Id;

const SLOTS: usize = 2048;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Slot {
    id: Id,
    len: u8,
    text: [u8; 59],
}

#[derive(Default)]
pub(super) struct Recent {
    /// Empty until a text is first kept.
    slots: Vec<Slot>,
    /// The places that were written since their ids were last translated.
    fresh: Vec<usize>,
    hasher: foldhash::fast::RandomState,
}

impl Recent {
    /// The id of a text that is not empty, or else the place to [keep](Self::keep) it in.
    #[inline]
    pub(super) fn get(&self, text: &[u8]) -> Result<Id, usize> {
        let place = self.hasher.hash_one(text) as usize % SLOTS;
        let slot = self.slots.get(place).filter(|slot| slot.text.get(..slot.len.into()) == Some(text));
        slot.map(|slot| slot.id).ok_or(place)
    }

    #[inline]
    pub(super) fn keep(&mut self, place: usize, text: &[u8], id: Id) {
        if self.slots.is_empty() {
            self.slots.resize(SLOTS, Slot { id: Id::NULL, len: 0, text: [0; _] });
        }
        let slot = &mut self.slots[place];
        if let Some(room) = slot.text.get_mut(..text.len()) {
            room.copy_from_slice(text);
            (slot.id, slot.len) = (id, text.len() as u8);
            self.fresh.push(place);
        }
    }

    pub(super) fn translate(&mut self, real: impl Fn(Id) -> Id) {
        for place in self.fresh.drain(..) {
            self.slots[place].id = real(self.slots[place].id);
        }
    }
}
