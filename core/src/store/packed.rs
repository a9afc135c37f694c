//! Records that are complete, but are not yet in a repodata.

use super::record::{Key, PackedKey, REPEATS};
use super::{Attributes, ValueType, varint};
use crate::Id;

/// Shorter texts are often equal by chance, and would only make more schemata.
const WORTH_SHARING: usize = 8;

/// Records, end to end.
#[derive(Default)]
pub(crate) struct Packed {
    keys: Vec<PackedKey>,
    values: Vec<u8>,
    /// Where the keys and the values of each record end.
    ends: Vec<(usize, usize)>,
    /// Where each id lies in `values`.
    ids: Vec<usize>,
}

#[derive(Clone, Copy)]
pub(crate) struct PackedRecord<'a> {
    pub(super) keys: &'a [PackedKey],
    pub(super) values: &'a [u8],
}

impl Packed {
    /// A text that equals the one before it is stored once. In Debian's indexes every description is also the summary.
    pub(crate) fn push(&mut self, attributes: &Attributes) {
        let (mut at, mut last_text) = (self.values.len(), 0..0);
        attributes.write_values(&mut self.values);
        for mut key in attributes.keys.iter().copied() {
            let mut rest = &self.values[at..];
            let value = varint::read_bytes(&mut rest).unwrap_or_default();
            let (mut end, is_text) = (self.values.len() - rest.len(), Key::has_type(key, ValueType::Str));
            let own = end - value.len()..end;
            if is_text && own.len() >= WORTH_SHARING && self.values[last_text] == *value {
                self.values.drain(at + 1..end);
                (self.values[at], end, key) = (0, at + 1, key | REPEATS);
            } else if [ValueType::Id, ValueType::ConstantId, ValueType::Ids].iter().any(|&it| Key::has_type(key, it)) {
                self.ids.extend(own.clone().step_by(size_of::<Id>()));
            }
            self.keys.push(key);
            (at, last_text) = (end, if Key::has_type(key, ValueType::Str) { own } else { 0..0 });
        }
        self.ends.push((self.keys.len(), self.values.len()));
    }

    /// Replaces the ids among the values.
    pub(crate) fn translate(&mut self, real: impl Fn(Id) -> Id) {
        for at in self.ids.drain(..) {
            if let Some(bytes) = self.values[at..].first_chunk_mut() {
                *bytes = real(Id::from_raw(u32::from_le_bytes(*bytes))).raw().to_le_bytes();
            }
        }
    }

    pub(crate) fn records(&self) -> impl Iterator<Item = PackedRecord<'_>> {
        let starts = [(0, 0)].into_iter().chain(self.ends.iter().copied());
        starts
            .zip(&self.ends)
            .map(|(start, end)| PackedRecord { keys: &self.keys[start.0..end.0], values: &self.values[start.1..end.1] })
    }

    pub(crate) fn clear(&mut self) {
        self.keys.clear();
        self.values.clear();
        self.ends.clear();
        self.ids.clear();
    }
}
