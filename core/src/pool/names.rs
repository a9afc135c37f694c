//! The providers of each base name. The index is built all at once, and then follows small changes.

use std::ops::Range;
use std::sync::{Arc, OnceLock, Weak};

use hashbrown::HashMap;

use super::file_provides::PathCache;
use super::{Change, DepKind, Pool, PoolFlag, Settings};
use crate::sort::CountingSort;
use crate::{Id, SolvableId, SolvableSet, known};

/// A change to more provides entries than these drops the index: it is likely to be one of many.
const MOST_FOLLOWED: usize = 64;

pub(super) struct NameIndex {
    /// The providers of string `n` are at `bounds[n]..bounds[n + 1]`, unless it is in `moved`.
    pub(super) bounds: Vec<u32>,
    /// The names whose providers have changed since, each with its place and the end of its room.
    moved: HashMap<Id, (Range<usize>, usize)>,
    pub(super) providers: Vec<SolvableId>,
    /// Beside each provider, its provides entry for that name; null if it has several.
    pub(super) entries: Vec<Id>,
    pub(super) members: SolvableSet,
    /// Those under which the members were admitted. Any change gives the settings another address.
    settings: Weak<Settings>,
    /// `None` if there are no file lists.
    pub(super) paths: Option<PathCache>,
}

fn provides_entries(pool: &Pool, id: SolvableId) -> impl Iterator<Item = Id> + '_ {
    pool.deps(id, DepKind::Provides).iter().copied().filter(|&entry| entry != known::SOLVABLE_FILEMARKER)
}

/// A package's provides entries, each with its base name.
fn provided(pool: &Pool, id: SolvableId) -> impl Iterator<Item = (Id, Id)> + '_ {
    provides_entries(pool, id).map(|entry| (pool.base_name(entry), entry))
}

impl NameIndex {
    fn new(pool: &Pool) -> Self {
        let members = pool.admitted_to_index();
        let mut names = Vec::new();
        members.iter().for_each(|id| provided(pool, id).for_each(|(name, _)| names.push(name)));
        let mut sort = CountingSort::new(pool.string_limit(), names.iter().map(|name| name.index()));
        let (mut providers, mut entries) = (vec![SolvableId::SYSTEM; names.len()], vec![Id::NULL; names.len()]);
        let mut names = names.into_iter();
        for id in members.iter() {
            for (entry, name) in provides_entries(pool, id).zip(&mut names) {
                let place = sort.place(name.index());
                (providers[place], entries[place]) = (id, entry);
            }
        }
        let mut index = Self {
            bounds: sort.into_bounds(),
            moved: HashMap::new(),
            providers,
            entries,
            members,
            settings: Arc::downgrade(&pool.settings),
            paths: pool.has_file_lists().then(PathCache::default),
        };
        index.merge_repeats();
        index
    }

    fn merge_repeats(&mut self) {
        let (mut read, mut write) = (0, 0);
        for bound in &mut self.bounds[1..] {
            let start = write;
            while read < *bound as usize {
                if write > start && self.providers[write - 1] == self.providers[read] {
                    self.entries[write - 1] = Id::NULL;
                } else {
                    (self.providers[write], self.entries[write]) = (self.providers[read], self.entries[read]);
                    write += 1;
                }
                read += 1;
            }
            *bound = write as u32;
        }
        self.providers.truncate(write);
        self.entries.truncate(write);
    }

    #[inline]
    pub(super) fn range(&self, name: Id) -> Range<usize> {
        match (self.moved.get(&name), self.bounds.get(name.index()..name.index() + 2)) {
            (Some((range, _)), _) => range.clone(),
            (None, Some(&[start, end])) => start as usize..end as usize,
            _ => 0..0,
        }
    }

    fn is_current(&self, pool: &Pool) -> bool {
        self.settings.as_ptr() == Arc::as_ptr(&pool.settings)
    }

    /// The place of a name's providers and the end of its room, after a move to the end if there is none for one more.
    fn with_room(&mut self, name: Id) -> (Range<usize>, usize) {
        let (old, start) = (self.range(name), self.providers.len());
        self.moved.get(&name).filter(|(range, end)| range.end < *end).cloned().unwrap_or_else(|| {
            let end = start + 2 * (old.len() + 1);
            self.providers.extend_from_within(old.clone());
            self.entries.extend_from_within(old.clone());
            self.providers.resize(end, SolvableId::SYSTEM);
            self.entries.resize(end, Id::NULL);
            (start..start + old.len(), end)
        })
    }

    /// Enters a package, or takes it out, under each name that it provides.
    fn file(&mut self, pool: &Pool, id: SolvableId, is_member: bool) {
        let has_changed = if is_member { self.members.insert(id) } else { self.members.remove(id) };
        for (name, entry) in provided(pool, id).filter(|_| has_changed) {
            let (mut range, end) = self.with_room(name);
            let (providers, entries) = (&mut self.providers[range.start..end], &mut self.entries[range.start..end]);
            match (providers[..range.len()].binary_search(&id), is_member) {
                (Ok(at), true) => entries[at] = Id::NULL,
                (Err(at), true) => {
                    providers.copy_within(at..range.len(), at + 1);
                    entries.copy_within(at..range.len(), at + 1);
                    (providers[at], entries[at], range.end) = (id, entry, range.end + 1);
                }
                (Ok(at), false) => {
                    providers.copy_within(at + 1..range.len(), at);
                    entries.copy_within(at + 1..range.len(), at);
                    range.end -= 1;
                }
                (Err(_), false) => {}
            }
            self.moved.insert(name, (range, end));
        }
    }
}

impl Pool {
    /// Builds the provider index now, in line with the present policy and considered set.
    ///
    /// Queries build it on demand, so this is needed only to drop packages that were disabled since.
    pub fn index_providers(&mut self) {
        let is_outdated = |index: &NameIndex| !index.is_current(self) && index.members != self.admitted_to_index();
        if self.caches.names.get().is_some_and(is_outdated) {
            self.changed(Change::Providers);
        }
        self.name_index();
    }

    fn is_admitted_to_index(&self, id: SolvableId) -> bool {
        let counts = || self.flag(PoolFlag::WhatProvidesWithDisabled) || !self.is_disabled(id);
        self.is_installed(id) || !self.solvable(id).is_source() && !self.has_bad_arch(id) && counts()
    }

    fn admitted_to_index(&self) -> SolvableSet {
        let mut members = SolvableSet::with_capacity(self.solvable_limit());
        members.extend(self.solvables().filter(|&id| self.is_admitted_to_index(id)));
        members
    }

    #[inline]
    pub(super) fn name_index(&self) -> &NameIndex {
        self.caches.names.get_or_init(|| NameIndex::new(self))
    }

    /// Makes a change to what these packages provide, or adds them.
    pub(super) fn refile(&mut self, ids: Range<usize>, change: impl FnOnce(&mut Self)) {
        let packages = ids.clone().map(SolvableId::from_index);
        let is_small = |pool: &Self| {
            let sizes = packages.clone().filter(|&id| pool.has_solvable(id)).map(|id| provided(pool, id).count());
            ids.len() <= MOST_FOLLOWED && sizes.sum::<usize>() <= MOST_FOLLOWED
        };
        let index = Arc::get_mut(&mut self.caches.names).and_then(OnceLock::take);
        let mut index = index.filter(|index| index.is_current(self) && is_small(self));
        if let Some(index) = &mut index {
            packages.clone().filter(|&id| self.has_solvable(id)).for_each(|id| index.file(self, id, false));
        }
        change(self);
        self.changed(Change::Providers);
        if let Some(mut index) = index.filter(|_| is_small(self)) {
            packages.for_each(|id| index.file(self, id, self.is_admitted_to_index(id)));
            index.paths.iter_mut().for_each(|paths| *paths = PathCache::default());
            _ = self.caches.names.set(index);
        }
    }
}
