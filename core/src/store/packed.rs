//! Records that are complete, but are not yet in an area.

use super::record::{Key, PackedKey};
use super::{Attributes, ValueType, varint};
use crate::Id;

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
    pub(crate) fn push(&mut self, attributes: &Attributes) {
        let start = self.values.len();
        self.keys.extend_from_slice(&attributes.keys);
        attributes.write_values(&mut self.values);
        self.ends.push((self.keys.len(), self.values.len()));
        let mut rest = &self.values[start..];
        for &key in &attributes.keys {
            let len = varint::read_bytes(&mut rest).unwrap_or_default().len();
            if [ValueType::Id, ValueType::ConstantId, ValueType::Ids].iter().any(|&it| Key::has_type(key, it)) {
                let end = self.values.len() - rest.len();
                self.ids.extend((end - len..end).step_by(size_of::<Id>()));
            }
        }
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
