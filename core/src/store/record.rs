//! Reading records.
//!
//! A record is the number of its schema, then each value as a length and that many bytes, so that a value is skipped
//! without a look at its type. Numbers and ids are little-endian. A list of structures is a run of records, each
//! behind its length. A value that stays on disk is replaced by its length and offset there.

use bstr::ByteSlice;

use super::{DirId, DiskUsages, Files, Ids, Repodata, Value, ValueType, varint};
use crate::{Error, Id, Result};

/// One element of a schema.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Key {
    pub(crate) name: Id,
    pub(crate) value_type: ValueType,
    pub(super) on_disk: bool,
}

/// A key as one number, with its name in the low half. Schemata are hashed and compared as plain memory this way.
pub(super) type PackedKey = u64;

const ON_DISK: PackedKey = 1 << 40;
/// Set if the value is that of the key before it, and so is stored as an empty one.
pub(super) const REPEATS: PackedKey = 1 << 41;

impl Key {
    #[inline]
    pub(super) fn in_memory(name: Id, value_type: ValueType) -> Self {
        Self { name, value_type, on_disk: false }
    }

    #[inline]
    pub(super) fn pack(self) -> PackedKey {
        (u64::from(self.on_disk) * ON_DISK) | u64::from(self.value_type.id().raw()) << 32 | u64::from(self.name.raw())
    }

    #[inline]
    pub(super) fn unpack(packed: PackedKey) -> Self {
        let value_type = ValueType::from_id(Id::from_raw((packed >> 32) as u8 as u32)).unwrap_or(ValueType::Deleted);
        Self { name: Id::from_raw(packed as u32), value_type, on_disk: packed & ON_DISK != 0 }
    }

    #[inline]
    pub(super) fn has_type(packed: PackedKey, value_type: ValueType) -> bool {
        packed >> 32 == u64::from(value_type.id().raw())
    }

    /// Whether more can be appended to the value.
    #[inline]
    pub(super) fn is_list(self) -> bool {
        self.value_type.is_list() && !self.on_disk
    }
}

/// The attributes that one repodata holds for one package, for the repository, or in one structure.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub(crate) repodata: &'a Repodata,
    pub(crate) offset: usize,
}

impl<'a> Record<'a> {
    /// The schema, and the repodata's bytes from the first value on.
    #[inline]
    fn open(self) -> (&'a [PackedKey], &'a [u8]) {
        let mut bytes = &self.repodata.bytes[self.offset..];
        (self.repodata.schemata.get(varint::read(&mut bytes).unwrap_or_default() as usize), bytes)
    }

    /// The values in stored order, not yet decoded.
    #[inline]
    pub(crate) fn slots(self) -> impl Iterator<Item = Slot<'a>> {
        let (keys, mut rest) = self.open();
        let mut bytes = &[][..];
        keys.iter().map(move |&key| {
            bytes = varint::read_bytes(&mut rest).filter(|_| key & REPEATS == 0).unwrap_or(bytes);
            Slot { repodata: self.repodata, key: Key::unpack(key), bytes, end: self.repodata.bytes.len() - rest.len() }
        })
    }

    #[inline]
    pub(crate) fn slot(self, name: Id) -> Option<Slot<'a>> {
        let (keys, mut rest) = self.open();
        let at = keys.iter().position(|&key| key as u32 == name.raw())?;
        for _ in 0..at - usize::from(keys[at] & REPEATS != 0) {
            varint::read_bytes(&mut rest)?;
        }
        let bytes = varint::read_bytes(&mut rest)?;
        Some(Slot {
            repodata: self.repodata,
            key: Key::unpack(keys[at]),
            bytes,
            end: self.repodata.bytes.len() - rest.len(),
        })
    }

    pub(super) fn bytes(self) -> &'a [u8] {
        let end = self.slots().last().map_or(self.repodata.bytes.len() - self.open().1.len(), |slot| slot.end);
        &self.repodata.bytes[self.offset..end]
    }

    /// The value of a key.
    ///
    /// # Errors
    /// [`Error::Unreadable`] if it was left on disk and cannot be had.
    pub fn get(self, key: Id) -> Result<Option<Value<'a>>> {
        self.slot(key).map_or(Ok(None), Slot::visible_value)
    }

    /// All keys with their values, deletion marks included, in stored order. It fails as [`get`](Self::get) does.
    pub fn values(self) -> impl Iterator<Item = Result<(Id, Value<'a>)>> {
        self.slots().map(|slot| Ok((slot.key.name, slot.value()?)))
    }
}

/// A value that has been found, but not yet decoded or fetched from disk.
#[derive(Clone, Copy)]
pub(crate) struct Slot<'a> {
    pub(crate) repodata: &'a Repodata,
    pub(crate) key: Key,
    pub(super) bytes: &'a [u8],
    /// Where `bytes` ends in the repodata.
    end: usize,
}

impl<'a> Slot<'a> {
    /// The value, if it is a text in memory.
    #[inline]
    pub(crate) fn text(self) -> Option<&'a [u8]> {
        (self.key.value_type == ValueType::Str && !self.key.on_disk).then_some(self.bytes)
    }

    #[inline]
    pub(crate) fn visible_value(self) -> Result<Option<Value<'a>>> {
        if self.key.value_type == ValueType::Deleted { Ok(None) } else { self.value().map(Some) }
    }

    #[inline]
    pub(crate) fn value(self) -> Result<Value<'a>> {
        let (repodata, value_type) = (self.repodata, self.key.value_type);
        let bytes = if self.key.on_disk { self.fetch()? } else { self.bytes };
        let number = || little_endian(bytes);
        Ok(match value_type {
            ValueType::Void => Value::Void,
            ValueType::Constant => Value::Constant(number() as u32),
            ValueType::ConstantId => Value::ConstantId(Id::from_raw(number() as u32)),
            ValueType::Id => Value::Id(Id::from_raw(number() as u32)),
            ValueType::Num => Value::Num(number()),
            ValueType::Dir => Value::Dir(DirId(number() as u32), repodata.dirs()),
            ValueType::Str => Value::Str(bytes.as_bstr()),
            ValueType::Binary => Value::Binary(bytes),
            ValueType::Checksum(kind) => Value::Checksum(kind, bytes),
            ValueType::Ids => Value::Ids(Ids::stored(bytes)),
            ValueType::Files => Value::Files(Files { dirs: repodata.dirs(), bytes }),
            ValueType::DiskUsage => Value::DiskUsage(DiskUsages { dirs: repodata.dirs(), bytes }),
            ValueType::FixArray | ValueType::FlexArray => {
                Value::Structures(Structures { repodata, value_type, start: self.end - bytes.len(), end: self.end })
            }
            ValueType::Deleted => Value::Deleted,
        })
    }

    fn fetch(self) -> Result<&'a [u8]> {
        let (Some(source), Some((len, offset))) = (&self.repodata.source, self.bytes.split_first_chunk()) else {
            return Err(Error::Unreadable(crate::Fault::new("the file that holds the value is not known")));
        };
        let bytes = source.bytes(little_endian(offset), u32::from_le_bytes(*len) as usize)?;
        let is_text = self.key.value_type == ValueType::Str;
        Ok(bytes.strip_suffix(b"\0").filter(|_| is_text).unwrap_or(bytes))
    }
}

fn little_endian(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte))
}

/// A list of structures.
#[derive(Clone, Copy)]
pub struct Structures<'a> {
    repodata: &'a Repodata,
    pub(super) value_type: ValueType,
    /// What is left of the list, in the repodata's bytes.
    pub(crate) start: usize,
    end: usize,
}

impl<'a> Iterator for Structures<'a> {
    type Item = Record<'a>;

    fn next(&mut self) -> Option<Record<'a>> {
        let mut rest = self.repodata.bytes.get(self.start..self.end)?;
        let len = varint::read_bytes(&mut rest)?.len();
        self.start = self.end - rest.len();
        Some(Record { repodata: self.repodata, offset: self.start - len })
    }
}
