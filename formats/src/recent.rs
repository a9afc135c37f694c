//! The dependencies that a reader has just parsed.
//!
//! Most entries of an index repeat one that came shortly before. Finding such a text here takes one cache line, where
//! parsing and interning it takes three hash tables.

use std::hash::BuildHasher;

use solv_core::Id;

use crate::Result;

const SLOTS: usize = 4096;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Slot {
    id: Id,
    len: u8,
    text: [u8; 59],
}

#[derive(Default)]
pub(crate) struct Recent {
    /// Empty until a text is first asked for.
    slots: Vec<Slot>,
    hasher: foldhash::fast::RandomState,
}

impl Recent {
    /// What `parse` gave for this text, which must not be empty. It is called unless that is still known.
    #[inline]
    pub(crate) fn get(&mut self, text: &[u8], parse: impl FnOnce() -> Result<Id>) -> Result<Id> {
        if self.slots.is_empty() {
            self.slots.resize(SLOTS, Slot { id: Id::NULL, len: 0, text: [0; _] });
        }
        let slot = &mut self.slots[self.hasher.hash_one(text) as usize % SLOTS];
        let Some(known) = slot.text.get_mut(..text.len()) else { return parse() };
        if usize::from(slot.len) != text.len() || known != text {
            (slot.id, slot.len) = (parse()?, text.len() as u8);
            known.copy_from_slice(text);
        }
        Ok(slot.id)
    }
}
