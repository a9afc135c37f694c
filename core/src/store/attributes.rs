//! A record in the making.

use super::record::Key;
use super::{ChecksumKind, DirId, DiskUsage, ValueType, varint};
use crate::Id;

/// Attributes on their way into an area.
///
/// A key has one value: a later write replaces it in place, except that the `add_` methods extend a list of their
/// own type. Directories and structures must be those of the area that will get the attributes.
/// [`clear`](Self::clear) keeps the memory, so a reader needs just one of these.
#[derive(Clone, Default)]
pub struct Attributes {
    pub(super) keys: Vec<Key>,
    /// Beside `keys`, and then spare buffers.
    pub(super) values: Vec<Vec<u8>>,
}

impl Attributes {
    /// Whether no key is set.
    pub fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    /// Whether a key is set.
    pub fn has(&self, key: Id) -> bool {
        self.keys.iter().any(|known| known.name == key)
    }

    /// Forgets all keys.
    pub fn clear(&mut self) {
        self.keys.clear();
    }

    /// The buffer of a key's value, which is emptied unless `extend` is set and the type stays.
    #[inline]
    pub(super) fn buffer(&mut self, key: Key, extend: bool) -> &mut Vec<u8> {
        let (at, same_type) = match self.keys.iter().rposition(|known| known.name == key.name) {
            Some(at) => (at, std::mem::replace(&mut self.keys[at], key) == key),
            None => {
                self.keys.push(key);
                (self.keys.len() - 1, false)
            }
        };
        if at == self.values.len() {
            self.values.push(Vec::new());
        }
        let buffer = &mut self.values[at];
        if !(extend && same_type) {
            buffer.clear();
        }
        buffer
    }

    #[inline]
    pub(super) fn set(&mut self, name: Id, value_type: ValueType, bytes: &[u8]) {
        self.buffer(Key { name, value_type, on_disk: false }, false).extend_from_slice(bytes);
    }

    #[inline]
    pub(super) fn list(&mut self, name: Id, value_type: ValueType) -> &mut Vec<u8> {
        self.buffer(Key { name, value_type, on_disk: false }, true)
    }

    #[inline]
    fn set_number(&mut self, name: Id, value_type: ValueType, number: u64) {
        let buffer = self.buffer(Key { name, value_type, on_disk: false }, false);
        buffer.extend_from_slice(&number.to_le_bytes());
        buffer.truncate(8 - number.leading_zeros() as usize / 8);
    }

    /// Sets a key without a value.
    pub fn set_void(&mut self, key: Id) {
        self.set(key, ValueType::Void, &[]);
    }

    /// Sets the mark that hides a key, in older areas too.
    pub fn unset(&mut self, key: Id) {
        self.set(key, ValueType::Deleted, &[]);
    }

    /// Sets a number.
    #[inline]
    pub fn set_num(&mut self, key: Id, number: u64) {
        self.set_number(key, ValueType::Num, number);
    }

    /// Sets a number that many packages share.
    pub fn set_constant(&mut self, key: Id, number: u32) {
        self.set_number(key, ValueType::Constant, number.into());
    }

    /// Sets a string or relation of the pool.
    #[inline]
    pub fn set_id(&mut self, key: Id, id: Id) {
        self.set_number(key, ValueType::Id, id.raw().into());
    }

    /// Sets an id that many packages share.
    pub fn set_constant_id(&mut self, key: Id, id: Id) {
        self.set_number(key, ValueType::ConstantId, id.raw().into());
    }

    /// Sets a directory.
    pub fn set_dir(&mut self, key: Id, dir: DirId) {
        self.set_number(key, ValueType::Dir, dir.0.into());
    }

    /// Sets a text.
    #[inline]
    pub fn set_str(&mut self, key: Id, text: impl AsRef<[u8]>) {
        self.set(key, ValueType::Str, text.as_ref());
    }

    /// Sets bytes.
    pub fn set_binary(&mut self, key: Id, bytes: &[u8]) {
        self.set(key, ValueType::Binary, bytes);
    }

    /// Sets a digest, which must have the [length](ChecksumKind::digest_len) of its kind.
    #[inline]
    pub fn set_checksum(&mut self, key: Id, kind: ChecksumKind, digest: &[u8]) {
        self.set(key, ValueType::Checksum(kind), digest);
    }

    /// Sets a list of ids, which may be empty.
    pub fn set_ids(&mut self, key: Id, ids: impl IntoIterator<Item = Id>) {
        self.set(key, ValueType::Ids, &[]);
        self.list(key, ValueType::Ids).extend(ids.into_iter().flat_map(|id| id.raw().to_le_bytes()));
    }

    /// Adds to a list of ids.
    pub fn add_id(&mut self, key: Id, id: Id) {
        self.list(key, ValueType::Ids).extend_from_slice(&id.raw().to_le_bytes());
    }

    /// Adds to a list of files. A NUL ends the name, as it does for the operating system.
    #[inline]
    pub fn add_file(&mut self, key: Id, dir: DirId, name: &[u8]) {
        let list = self.list(key, ValueType::Files);
        varint::write_item(list, dir.0, false);
        list.extend_from_slice(&name[..memchr::memchr(0, name).unwrap_or(name.len())]);
        list.push(0);
    }

    /// Adds to the disk usage.
    pub fn add_disk_usage(&mut self, key: Id, DiskUsage { dir, kib, files }: DiskUsage) {
        let list = self.list(key, ValueType::DiskUsage);
        varint::write(list, dir.0.into());
        varint::write(list, kib.into());
        varint::write_item(list, files, false);
    }

    /// Sets a value that stays in the area's [`Source`](super::Source).
    ///
    /// # Panics
    /// Unless the type [can stay on disk](ValueType::can_stay_on_disk).
    #[inline]
    pub fn set_on_disk(&mut self, key: Id, value_type: ValueType, offset: u64, len: usize) {
        assert!(value_type.can_stay_on_disk());
        let place = self.buffer(Key { name: key, value_type, on_disk: true }, false);
        varint::write(place, offset);
        varint::write(place, len as u64);
    }
}
