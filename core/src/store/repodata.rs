//! One repodata: its records, and what it can answer.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use hashbrown::HashSet;

use super::record::PackedKey;
use super::writing::Pending;
use super::{Dirs, Entry, Offsets, Position, Record, Source, Value};
use crate::image::Tour;
use crate::intern::{Interner, Slices};
use crate::{Id, SolvableId, known};

/// Where a repodata stands in the life of a stub.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RepodataState {
    /// It holds its data.
    Ready,
    /// It only announces keys. Asking for one of them gives [`Error::NeedsLoad`](crate::Error::NeedsLoad).
    Stub,
    /// Its data is being fetched. It answers with what it has, and readers can be told to fill it.
    Loading,
    /// Its data could not be had. It counts as empty.
    Failed,
}

/// A set of attributes for the packages of one repository.
#[derive(Clone)]
pub struct Repodata {
    pub(crate) state: RepodataState,
    pub(crate) generation: u32,
    pub(crate) range: Range<usize>,
    /// Whether it adds to packages that an earlier repodata introduced.
    pub(crate) is_extension: bool,
    pub(crate) was_stub: bool,
    pub(crate) has_local_pool: bool,
    pub(crate) dirs: Dirs,
    pub(crate) source: Option<Arc<dyn Source>>,
    pub(super) schemata: Interner<Slices<PackedKey>>,
    /// The keys that occur in the schemata.
    pub(super) keys: HashSet<Id>,
    /// Offset 0 stands for no record.
    pub(super) bytes: Vec<u8>,
    /// About how many of the bytes belong to records that were replaced.
    pub(super) garbage: usize,
    /// Repodatas with the same number have the same records at the offsets that both have.
    pub(crate) layout: u64,
    pub(super) offsets: Offsets,
    pub(super) pending: Pending,
}

/// Differs whenever the visible records do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Revision {
    layout: u64,
    byte_len: usize,
    has_pending_writes: bool,
}

pub(super) fn new_layout() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

impl std::fmt::Debug for Repodata {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Repodata").field("state", &self.state).field("range", &self.range).finish_non_exhaustive()
    }
}

impl Repodata {
    pub(crate) fn new(generation: u32, has_local_pool: bool) -> Self {
        Self {
            state: RepodataState::Ready,
            generation,
            range: 0..0,
            is_extension: false,
            was_stub: false,
            has_local_pool,
            dirs: Dirs::default(),
            source: None,
            schemata: Interner::new(&[][..]),
            keys: HashSet::new(),
            bytes: vec![0],
            garbage: 0,
            layout: new_layout(),
            offsets: Offsets::default(),
            pending: Pending::default(),
        }
    }

    pub(crate) fn tour<'a>(&'a mut self, tour: &mut dyn Tour<'a>) {
        use RepodataState::*;
        self.state = [Ready, Stub, Loading, Failed].get(tour.pass(self.state as usize)).copied().unwrap_or(Failed);
        tour.small(&mut self.generation);
        [&mut self.range.start, &mut self.range.end, &mut self.garbage].into_iter().for_each(|index| tour.index(index));
        [&mut self.is_extension, &mut self.was_stub, &mut self.has_local_pool].into_iter().for_each(|it| tour.flag(it));
        let mut keys = Vec::from_iter(self.keys.drain());
        keys.resize(tour.pass(keys.len()), Id::NULL);
        self.keys.extend(keys.into_iter().map(|key| Id::from_raw(tour.pass(key.raw() as usize) as u32)));
        self.dirs.0.tour(tour);
        self.schemata.tour(tour);
        self.offsets.tour(tour);
        tour.array(&mut self.bytes);
    }

    /// Whether it is a stub, and what became of that.
    pub fn state(&self) -> RepodataState {
        self.state
    }

    /// Whether it is a stub, or began as one.
    pub fn was_stub(&self) -> bool {
        self.was_stub
    }

    /// Tells this repodata from those that get its number after the repository was emptied.
    pub fn generation(&self) -> u32 {
        self.generation
    }

    /// The indexes of the packages that it covers.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// Whether it adds to packages that an earlier repodata introduced.
    pub fn is_extension(&self) -> bool {
        self.is_extension
    }

    /// Whether the names of its directories are kept out of the pool's strings.
    pub fn has_local_pool(&self) -> bool {
        self.has_local_pool
    }

    /// Its directories.
    pub fn dirs(&self) -> &Dirs {
        &self.dirs
    }

    /// What it holds for an entry, as last internalized.
    #[inline]
    pub fn record(&self, entry: Entry) -> Option<Record<'_>> {
        let offset = self.offsets.get(entry).filter(|_| self.state != RepodataState::Failed)?;
        Some(Record { repodata: self, offset })
    }

    pub(crate) fn revision(&self) -> Revision {
        Revision { layout: self.layout, byte_len: self.bytes.len(), has_pending_writes: self.has_pending_writes() }
    }

    pub(crate) fn record_at(&self, position: Position) -> Option<Record<'_>> {
        let stands = position.layout == self.layout && position.offset < self.bytes.len();
        (stands && self.state != RepodataState::Failed).then_some(Record { repodata: self, offset: position.offset })
    }

    /// A value of the repository's own record, unless it cannot be read.
    pub(crate) fn meta(&self, key: Id) -> Option<Value<'_>> {
        self.record(Entry::Meta)?.get(key).ok()?
    }

    #[inline]
    pub(crate) fn covers(&self, id: SolvableId) -> bool {
        self.range.contains(&id.index())
    }

    /// Whether any record has this key, or the repodata is a stub that announces it.
    pub fn has_key(&self, key: Id) -> bool {
        match self.state {
            RepodataState::Failed => false,
            RepodataState::Stub if self.announces(key) => true,
            _ => self.keys.contains(&key),
        }
    }

    fn announces(&self, key: Id) -> bool {
        self.meta(known::REPOSITORY_KEYS).is_some_and(|pairs| pairs.ids().step_by(2).any(|name| name == key))
    }

    /// Whether the repodata must be loaded before it can say what it has for this key.
    #[inline]
    pub(crate) fn needs_load(&self, entry: Entry, key: Id) -> bool {
        self.state == RepodataState::Stub
            && match entry {
                Entry::Solvable(id) => self.covers(id) && self.announces(key),
                _ => self.has_key(key),
            }
    }

    pub(crate) fn cover(&mut self, ids: Range<usize>) {
        if self.range.is_empty() {
            self.range = ids;
        } else if !ids.is_empty() {
            self.range = self.range.start.min(ids.start)..self.range.end.max(ids.end);
        }
    }
}
