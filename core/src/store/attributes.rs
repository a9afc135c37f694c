//! A record in the making.

use super::record::{Key, PackedKey};
use super::{ChecksumKind, DirId, DiskUsage, ValueType, varint};
use crate::Id;

/// More buffers for lists than this are not worth keeping.
const SPARE_LISTS: usize = 16;

/// Attributes on their way into a repodata.
///
/// A key has one value: a later write replaces it in place, except that the `add_` methods extend a list of their
/// own type. Directories and structures must be those of the repodata that will get the attributes.
/// [`clear`](Self::clear) keeps the memory, so a reader needs just one of these.
#[derive(Clone, Default)]
pub struct Attributes {
    pub(super) keys: Vec<PackedKey>,
    /// A bit for each key's name, modulo 64. It tells at once that most keys are new.
    names: u64,
    /// The values that are not lists, in the order of their keys and as a record has them.
    singles: Vec<u8>,
    /// The lists by name, and the buffers of earlier ones.
    lists: Vec<(Id, Vec<u8>)>,
    has_lists: bool,
}

#[inline]
fn name_bit(name: Id) -> u64 {
    1 << (name.raw() % 64)
}

/// How many bytes a number has without its leading zeros.
#[inline]
fn significant_len(number: u64) -> usize {
    8 - number.leading_zeros() as usize / 8
}

impl Attributes {
    /// Whether no key is set.
    pub fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    /// Whether a key is set.
    pub fn has(&self, key: Id) -> bool {
        self.position(key).is_some()
    }

    /// Forgets all keys.
    #[inline]
    pub fn clear(&mut self) {
        self.keys.clear();
        self.singles.clear();
        self.lists.truncate(SPARE_LISTS);
        (self.names, self.has_lists) = (0, false);
    }

    #[inline]
    fn position(&self, name: Id) -> Option<usize> {
        (self.names & name_bit(name) != 0).then(|| self.keys.iter().rposition(|&key| key as u32 == name.raw()))?
    }

    /// The keys with the bytes of their values.
    pub(super) fn iter(&self) -> impl Iterator<Item = (Key, &[u8])> {
        let mut singles = &self.singles[..];
        self.keys.iter().map(|&key| Key::unpack(key)).map(move |key| {
            let list = || self.lists.iter().find(|(name, _)| *name == key.name).map(|(_, list)| &list[..]);
            (key, if key.is_list() { list() } else { varint::read_bytes(&mut singles) }.unwrap_or_default())
        })
    }

    /// Appends the values as a record has them.
    #[inline]
    pub(super) fn write_values(&self, out: &mut Vec<u8>) {
        if self.has_lists {
            self.iter().for_each(|(_, value)| varint::write_bytes(out, value));
        } else {
            out.extend_from_slice(&self.singles);
        }
    }

    /// `write` appends the length of the value and its bytes, or nothing for a list.
    #[inline(always)]
    fn put_with(&mut self, key: Key, write: impl FnOnce(&mut Vec<u8>)) {
        let (earlier, start) = (self.position(key.name), self.singles.len());
        write(&mut self.singles);
        match earlier {
            Some(at) => self.replace(at, key, start),
            None => {
                self.keys.push(key.pack());
                self.names |= name_bit(key.name);
            }
        }
    }

    /// Moves the value that starts at `new_start` to the place of an earlier one.
    #[cold]
    fn replace(&mut self, at: usize, key: Key, new_start: usize) {
        let value = self.singles.split_off(new_start);
        let start_of = |at: usize| {
            let mut rest = &self.singles[..];
            for _ in self.keys[..at].iter().filter(|&&key| !Key::unpack(key).is_list()) {
                varint::read_bytes(&mut rest);
            }
            self.singles.len() - rest.len()
        };
        let old = start_of(at)..start_of(at + 1);
        self.singles.splice(old, value);
        self.keys[at] = key.pack();
    }

    #[inline(always)]
    pub(super) fn put(&mut self, key: Key, bytes: &[u8]) {
        if key.is_list() {
            bytes.clone_into(self.list(key.name, key.value_type));
        } else {
            self.put_with(key, |singles| varint::write_bytes(singles, bytes));
        }
    }

    #[inline(always)]
    pub(super) fn set(&mut self, name: Id, value_type: ValueType, bytes: &[u8]) {
        self.put(Key::in_memory(name, value_type), bytes);
    }

    /// The bytes of a list, which is started unless the key has one of this type.
    #[inline]
    pub(super) fn list(&mut self, name: Id, value_type: ValueType) -> &mut Vec<u8> {
        let key = Key::in_memory(name, value_type);
        let at = self.lists.iter().position(|(known, _)| *known == name).unwrap_or_else(|| {
            self.lists.push((name, Vec::new()));
            self.lists.len() - 1
        });
        if self.position(name).is_none_or(|known| self.keys[known] != key.pack()) {
            self.put_with(key, |_| ());
            self.lists[at].1.clear();
            self.has_lists = true;
        }
        &mut self.lists[at].1
    }

    /// Copying a fixed number of bytes and dropping the unused ones is quicker than copying a varying number.
    #[inline(always)]
    fn put_short(&mut self, key: Key, little_endian: u128, len: usize) {
        self.put_with(key, |singles| {
            let end = singles.len() + 1 + len;
            singles.extend_from_slice(&(little_endian << 8 | len as u128).to_le_bytes());
            singles.truncate(end);
        });
    }

    #[inline(always)]
    fn set_number(&mut self, name: Id, value_type: ValueType, number: u64) {
        self.put_short(Key::in_memory(name, value_type), number.into(), significant_len(number));
    }

    /// Sets a key without a value.
    #[inline]
    pub fn set_void(&mut self, key: Id) {
        self.set_number(key, ValueType::Void, 0);
    }

    /// Sets the mark that hides a key, in older repodatas too.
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
        self.set(key, ValueType::Id, &id.raw().to_le_bytes());
    }

    /// Sets an id that many packages share.
    pub fn set_constant_id(&mut self, key: Id, id: Id) {
        self.set(key, ValueType::ConstantId, &id.raw().to_le_bytes());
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

    /// Sets a value that stays in the repodata's [`Source`](super::Source).
    ///
    /// # Panics
    /// Unless the type [can stay on disk](ValueType::can_stay_on_disk).
    #[inline]
    pub fn set_on_disk(&mut self, key: Id, value_type: ValueType, offset: u64, len: u32) {
        assert!(value_type.can_stay_on_disk());
        let place = u128::from(offset) << 32 | u128::from(len);
        self.put_short(Key { name: key, value_type, on_disk: true }, place, 4 + significant_len(offset));
    }
}
