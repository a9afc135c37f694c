//! Writing records, and making pending ones visible.

use std::collections::{BTreeMap, TryReserveError};
use std::ops::Range;

use super::record::{Key, PackedKey};
use super::repodata::new_layout;
use super::{
    Attributes, DirId, DiskUsage, Entry, MAX_NESTING, PackedRecord, Record, Repodata, Value, ValueType, varint,
};
use crate::image::Tour;
use crate::{Error, Id, Result, SolvableId};

/// Fewer bytes of replaced records than this are never worth a rewrite.
const TOLERATED_GARBAGE: usize = 1 << 20;

/// Where the record of each entry starts. 0 stands for none.
#[derive(Clone, Default)]
pub(crate) struct Offsets {
    meta: usize,
    first_solvable: usize,
    solvables: Vec<usize>,
}

impl Offsets {
    #[inline]
    pub(super) fn get(&self, entry: Entry) -> Option<usize> {
        let offset = match entry {
            Entry::Meta => self.meta,
            Entry::Solvable(id) => *self.solvables.get(id.index().wrapping_sub(self.first_solvable))?,
            Entry::Handle(_) => 0,
        };
        (offset != 0).then_some(offset)
    }

    #[inline]
    fn set(&mut self, entry: Entry, offset: usize) {
        let Entry::Solvable(id) = entry else {
            self.meta = offset;
            return;
        };
        if self.solvables.is_empty() {
            self.first_solvable = id.index();
        } else if id.index() < self.first_solvable {
            // Growing by at least the present length keeps writing in descending order linear.
            let first = id.index().min(self.first_solvable.saturating_sub(self.solvables.len()));
            self.solvables.splice(..0, std::iter::repeat_n(0, self.first_solvable - first));
            self.first_solvable = first;
        }
        let at = id.index() - self.first_solvable;
        if at > self.solvables.len() {
            self.solvables.resize(at, 0);
        }
        match self.solvables.get_mut(at) {
            Some(slot) => *slot = offset,
            None => self.solvables.push(offset),
        }
    }

    fn iter(&self) -> impl Iterator<Item = (Entry, usize)> + '_ {
        let ids = (self.first_solvable..).map(|index| Entry::Solvable(SolvableId::from_index(index)));
        let all = [(Entry::Meta, self.meta)].into_iter().chain(ids.zip(self.solvables.iter().copied()));
        all.filter(|&(_, offset)| offset != 0)
    }

    pub(super) fn tour<'a>(&'a mut self, tour: &mut dyn Tour<'a>) {
        tour.index(&mut self.meta);
        tour.index(&mut self.first_solvable);
        tour.array(&mut self.solvables);
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.meta == 0 && self.solvables.is_empty()
    }

    fn range(&self) -> Range<usize> {
        let unused = self.solvables.iter().take_while(|&&offset| offset == 0).count();
        self.first_solvable + unused..self.first_solvable + self.solvables.len()
    }
}

/// What was written since the repodata was last internalized.
#[derive(Clone, Default)]
pub(super) struct Pending {
    /// The records of readers.
    finished: Offsets,
    /// The entries that are written key by key. In a list of structures, they hold the numbers of handles.
    open: BTreeMap<Entry, Attributes>,
    /// For each handle, how many structures at most enclose it, itself included.
    depths: Vec<usize>,
}

fn handles(list: &[u8]) -> impl Iterator<Item = usize> + '_ {
    list.as_chunks().0.iter().map(|bytes| usize::from_le_bytes(*bytes))
}

impl Pending {
    fn children(&self, handle: usize) -> impl Iterator<Item = usize> + '_ {
        let fields = self.open.get(&Entry::Handle(handle)).into_iter().flat_map(Attributes::iter);
        fields.filter(|(key, _)| key.value_type == ValueType::FlexArray).flat_map(|(_, list)| handles(list))
    }

    /// Records the depths that change if `child` goes into `parent`, unless that makes a cycle or lies too deep.
    fn nest(&mut self, parent: Entry, child: usize) -> Result<()> {
        let mut depth = if let Entry::Handle(parent) = parent { self.depths[parent] } else { 0 };
        let (mut level, mut deeper) = (vec![child], Vec::new());
        while !level.is_empty() {
            depth += 1;
            if depth > MAX_NESTING || level.iter().any(|&handle| Entry::Handle(handle) == parent) {
                return Err(Error::NestedTooDeeply);
            }
            deeper.extend(level.iter().map(|&handle| (handle, depth)));
            level = level.iter().flat_map(|&handle| self.children(handle)).collect();
            level.sort_unstable();
            level.dedup();
        }
        for (handle, depth) in deeper {
            self.depths[handle] = self.depths[handle].max(depth);
        }
        Ok(())
    }
}

/// What becomes of a list when a later record has one under the same key.
#[derive(Clone, Copy, PartialEq)]
enum Lists {
    Extend,
    Replace,
}

impl Repodata {
    pub(crate) fn byte_len(&self) -> usize {
        self.bytes.len()
    }

    /// Follows the packages to their new ids, and forgets those that have none. Nothing may be pending.
    pub(crate) fn renumber(&mut self, range: Range<usize>, new_id: impl Fn(SolvableId) -> Option<SolvableId>) {
        for (entry, offset) in std::mem::take(&mut self.offsets).iter() {
            let entry = if let Entry::Solvable(id) = entry { new_id(id).map(Entry::Solvable) } else { Some(entry) };
            entry.into_iter().for_each(|entry| self.offsets.set(entry, offset));
        }
        (self.range, self.layout) = (range, new_layout());
    }

    pub(crate) fn try_reserve(&mut self, byte_len: usize) -> Result<(), TryReserveError> {
        self.bytes.try_reserve(byte_len)
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.bytes.shrink_to_fit();
    }

    /// Takes back records that no table of the repodata refers to.
    pub(crate) fn truncate(&mut self, byte_len: usize) {
        self.bytes.truncate(byte_len);
    }

    /// Starts a record, whose values must follow, and gives its offset.
    #[inline]
    fn begin(&mut self, keys: &[PackedKey]) -> usize {
        let offset = self.bytes.len();
        let (known, schema) = (self.schemata.len(), self.schemata.intern(keys));
        if schema == known {
            self.keys.extend(keys.iter().map(|&key| Key::unpack(key).name));
        }
        varint::write(&mut self.bytes, schema as u64);
        offset
    }

    #[inline]
    fn append(&mut self, attributes: &Attributes) -> usize {
        let offset = self.begin(&attributes.keys);
        attributes.write_values(&mut self.bytes);
        offset
    }

    /// Stores a record, and enters it in a table that is not yet part of the repodata.
    #[inline]
    pub(crate) fn stage(&mut self, table: &mut Offsets, entry: Entry, attributes: &Attributes) {
        if !attributes.is_empty() {
            let offset = self.append(attributes);
            self.enter(table, entry, offset, Lists::Extend);
        }
    }

    /// As [`stage`](Self::stage).
    #[inline]
    pub(crate) fn stage_packed(&mut self, table: &mut Offsets, entry: Entry, record: PackedRecord<'_>) {
        if !record.keys.is_empty() {
            let offset = self.begin(record.keys);
            self.bytes.extend_from_slice(record.values);
            self.enter(table, entry, offset, Lists::Extend);
        }
    }

    /// Takes a staged record out of its table again.
    pub(crate) fn unstage(&mut self, table: &mut Offsets, entry: Entry) {
        if let Some(offset) = table.get(entry) {
            self.garbage += Record { repodata: self, offset }.bytes().len();
            table.set(entry, 0);
        }
    }

    pub(crate) fn add_structure(&mut self, parent: &mut Attributes, key: Id, list: ValueType, child: &Attributes) {
        let offset = self.append(child);
        varint::write_bytes(parent.list(key, list), &self.bytes[offset..]);
        self.bytes.truncate(offset);
    }

    #[inline]
    fn enter(&mut self, table: &mut Offsets, entry: Entry, offset: usize, lists: Lists) {
        let merged = table.get(entry).map(|old| self.merge(old, offset, lists));
        table.set(entry, merged.unwrap_or(offset));
    }

    /// A key keeps its place if its type stays, and otherwise moves to the end.
    fn merge(&mut self, old: usize, new: usize, lists: Lists) -> usize {
        let [old, new] = [old, new].map(|offset| Record { repodata: self, offset });
        let kept = old.slots().filter(|slot| {
            new.slot(slot.key.name).is_none_or(|replacement| replacement.key.value_type == slot.key.value_type)
        });
        let mut merged = Attributes::default();
        for slot in kept.chain(new.slots()) {
            if lists == Lists::Extend && slot.key.is_list() {
                merged.list(slot.key.name, slot.key.value_type).extend_from_slice(slot.bytes);
            } else {
                merged.put(slot.key, slot.bytes);
            }
        }
        self.garbage += old.bytes().len() + new.bytes().len();
        self.append(&merged)
    }

    fn overlay(&mut self, mut base: Offsets, top: Offsets, lists: Lists) -> Offsets {
        if base.is_empty() {
            return top;
        }
        for (entry, offset) in top.iter() {
            self.enter(&mut base, entry, offset, lists);
        }
        base
    }

    /// Makes staged records pending.
    pub(crate) fn adopt(&mut self, staged: Offsets) {
        self.cover(staged.range());
        let earlier = std::mem::take(&mut self.pending.finished);
        self.pending.finished = self.overlay(earlier, staged, Lists::Extend);
    }

    pub(crate) fn new_handle(&mut self) -> usize {
        self.pending.depths.push(1);
        self.pending.depths.len() - 1
    }

    /// The pending attributes of an entry.
    pub(crate) fn open(&mut self, entry: Entry) -> Result<&mut Attributes> {
        match entry {
            Entry::Handle(handle) if handle >= self.pending.depths.len() => return Err(Error::UnknownHandle),
            Entry::Solvable(id) => self.cover(id.index()..id.index() + 1),
            _ => {}
        }
        Ok(self.pending.open.entry(entry).or_default())
    }

    pub(crate) fn add_handle(&mut self, entry: Entry, key: Id, handle: usize) -> Result<()> {
        self.open(Entry::Handle(handle))?;
        self.open(entry)?;
        self.pending.nest(entry, handle)?;
        self.open(entry)?.list(key, ValueType::FlexArray).extend_from_slice(&handle.to_le_bytes());
        Ok(())
    }

    /// `attributes` with the structures themselves in place of their handles.
    fn resolved(&mut self, attributes: &Attributes, open: &BTreeMap<Entry, Attributes>) -> Attributes {
        let mut resolved = Attributes::default();
        for (key, value) in attributes.iter() {
            if key.value_type == ValueType::FlexArray {
                for child in handles(value).filter_map(|handle| open.get(&Entry::Handle(handle))) {
                    let child = self.resolved(child, open);
                    self.add_structure(&mut resolved, key.name, key.value_type, &child);
                }
            } else {
                resolved.put(key, value);
            }
        }
        resolved
    }

    /// Whether there are writes that lookups do not see yet.
    pub fn has_pending_writes(&self) -> bool {
        !(self.pending.finished.is_empty() && self.pending.open.is_empty() && self.pending.depths.is_empty())
    }

    /// Makes all pending writes visible, and tells whether any of them was to `key`.
    pub(crate) fn internalize(&mut self, key: Id) -> bool {
        let Pending { mut finished, open, .. } = std::mem::take(&mut self.pending);
        for (&entry, attributes) in open.range(..Entry::Handle(0)) {
            let attributes = self.resolved(attributes, &open);
            self.stage(&mut finished, entry, &attributes);
        }
        let has_key = |(_, offset)| Record { repodata: self, offset }.slot(key).is_some();
        let touched = self.has_key(key) && finished.iter().any(has_key);
        let visible = std::mem::take(&mut self.offsets);
        self.offsets = self.overlay(visible, finished, Lists::Replace);
        if self.garbage > self.bytes.len() / 4 * 3 + TOLERATED_GARBAGE {
            self.drop_garbage();
        }
        touched
    }

    fn drop_garbage(&mut self) {
        let (mut bytes, mut offsets) = (vec![0], Offsets::default());
        for (entry, offset) in self.offsets.iter() {
            offsets.set(entry, bytes.len());
            bytes.extend_from_slice(Record { repodata: self, offset }.bytes());
        }
        (self.bytes, self.offsets, self.garbage, self.layout) = (bytes, offsets, 0, new_layout());
    }

    /// A record of another repodata, with this repodata's directories and structures in place of that one's.
    pub(crate) fn import(&mut self, record: Record<'_>) -> Result<Attributes> {
        let mut copy = Attributes::default();
        let own = |repodata: &mut Self, dir: DirId| repodata.dirs.intern(&record.repodata.dirs.path(dir), |_| ());
        for slot in record.slots() {
            let (key, value_type) = (slot.key.name, slot.key.value_type);
            match slot.value()? {
                Value::Dir(dir, _) => copy.set_dir(key, own(self, dir)),
                Value::Str(text) => copy.set_str(key, text),
                Value::Binary(bytes) | Value::Checksum(_, bytes) => copy.set(key, value_type, bytes),
                Value::Files(files) => files.for_each(|(dir, name)| copy.add_file(key, own(self, dir), name)),
                Value::DiskUsage(list) => {
                    list.for_each(|usage| copy.add_disk_usage(key, DiskUsage { dir: own(self, usage.dir), ..usage }));
                }
                Value::Structures(list) => {
                    for element in list {
                        let child = self.import(element)?;
                        self.add_structure(&mut copy, key, value_type, &child);
                    }
                }
                _ => copy.set(key, value_type, slot.bytes),
            }
        }
        Ok(copy)
    }
}
