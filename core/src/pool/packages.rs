//! Packages and their dependency lists, in two flat vectors.
//!
//! The eight lists of a package lie end to end in one block of the shared vector. A block that must grow moves to
//! the end first; the holes that this leaves are closed when they outweigh the rest.

use std::ops::Range;
use std::sync::Arc;

use bytemuck::{Pod, Zeroable};

use super::{Change, Pool};
use crate::image::Tour;
use crate::{Id, RepoId, SolvableId, known, parallel};

/// One of a package's eight dependency lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DepKind {
    /// What the package offers. It offers its own name only if an entry says so.
    Provides,
    /// The packages that it replaces.
    Obsoletes,
    /// What must not be installed with it.
    Conflicts,
    /// What must be installed with it.
    Requires,
    /// What is installed with it if possible.
    Recommends,
    /// What it prefers where there is a choice.
    Suggests,
    /// What recommends it, said from this side.
    Supplements,
    /// What suggests it, said from this side.
    Enhances,
}

impl DepKind {
    /// All kinds, in the order of their keys.
    pub const ALL: [Self; 8] = [
        Self::Provides,
        Self::Obsoletes,
        Self::Conflicts,
        Self::Requires,
        Self::Recommends,
        Self::Suggests,
        Self::Supplements,
        Self::Enhances,
    ];

    /// The attribute key of the list.
    pub const fn key(self) -> Id {
        Id::from_raw(known::SOLVABLE_PROVIDES.raw() + self as u32)
    }

    /// The list with this attribute key.
    pub fn from_key(key: Id) -> Option<Self> {
        Self::ALL.get(key.raw().wrapping_sub(known::SOLVABLE_PROVIDES.raw()) as usize).copied()
    }

    /// The entry that splits the list: file provides and pre-requires stand behind it.
    pub const fn marker(self) -> Option<Id> {
        match self {
            Self::Provides => Some(known::SOLVABLE_FILEMARKER),
            Self::Requires => Some(known::SOLVABLE_PREREQMARKER),
            _ => None,
        }
    }
}

/// A part of a dependency list that a marker splits in two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The whole list, marker included.
    All,
    /// The entries before this marker; all of them if it is absent.
    Before(Id),
    /// The entries behind this marker; none if it is absent.
    Behind(Id),
}

impl Part {
    /// This part of `list`.
    pub fn of(self, list: &[Id]) -> &[Id] {
        let position = |marker| list.iter().position(|&entry| entry == marker);
        match self {
            Self::All => list,
            Self::Before(marker) => position(marker).map_or(list, |at| &list[..at]),
            Self::Behind(marker) => position(marker).map_or(&[], |at| &list[at + 1..]),
        }
    }
}

/// One of the four strings that identify a package.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    /// The name.
    Name,
    /// The architecture.
    Arch,
    /// The version, as `[epoch:]version[-release]`.
    Evr,
    /// The vendor.
    Vendor,
}

impl Field {
    /// All fields, in the order of their keys.
    pub const ALL: [Self; 4] = [Self::Name, Self::Arch, Self::Evr, Self::Vendor];

    /// The attribute key of the field.
    pub const fn key(self) -> Id {
        Id::from_raw(known::SOLVABLE_NAME.raw() + self as u32)
    }

    /// The field with this attribute key.
    pub fn from_key(key: Id) -> Option<Self> {
        Self::ALL.get(key.raw().wrapping_sub(known::SOLVABLE_NAME.raw()) as usize).copied()
    }
}

/// A package. An unset field is [`Id::NULL`]. Its dependencies and attributes are read through the [`Pool`].
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Solvable {
    /// The name.
    pub name: Id,
    /// The architecture.
    pub arch: Id,
    /// The version, as `[epoch:]version[-release]`.
    pub evr: Id,
    /// The vendor.
    pub vendor: Id,
    /// The number of its record in the rpm database, or 0.
    pub rpmdb_id: u32,
    /// 0 for the system solvable and for a hole.
    pub(super) repo: u32,
    pub(super) generation: u32,
    /// List `k` is `deps[bounds[k]..bounds[k + 1]]`.
    pub(super) bounds: [u32; 9],
}

impl Solvable {
    /// The repository. The system solvable has none, and neither has a removed package.
    #[inline]
    pub fn repo(&self) -> Option<RepoId> {
        (self.repo != 0).then_some(RepoId::from_index(self.repo as usize))
    }

    /// Tells this package from earlier and later ones that have the same id.
    pub fn generation(&self) -> u32 {
        self.generation
    }

    /// The value of a field.
    pub fn field(&self, field: Field) -> Id {
        [self.name, self.arch, self.evr, self.vendor][field as usize]
    }

    /// Changes a field.
    pub fn set_field(&mut self, field: Field, value: Id) {
        *[&mut self.name, &mut self.arch, &mut self.evr, &mut self.vendor][field as usize] = value;
    }

    /// Whether this is a source package.
    #[inline]
    pub fn is_source(&self) -> bool {
        matches!(self.arch, known::ARCH_SRC | known::ARCH_NOSRC)
    }

    #[inline]
    fn list(&self, kind: DepKind) -> Range<usize> {
        self.bounds[kind as usize] as usize..self.bounds[kind as usize + 1] as usize
    }

    fn block(&self) -> Range<usize> {
        self.bounds[0] as usize..self.bounds[8] as usize
    }

    fn move_block_to(&mut self, start: usize) {
        let old = self.bounds[0];
        self.bounds = self.bounds.map(|bound| bound - old + start as u32);
    }
}

#[derive(Clone)]
pub(super) struct Packages {
    pub(super) solvables: Vec<Solvable>,
    pub(super) deps: Vec<Id>,
    /// How many entries of `deps` belong to no package.
    unused: usize,
    /// Given to new packages and repositories. It rises whenever ids may come free.
    pub(super) generation: u32,
}

impl Default for Packages {
    fn default() -> Self {
        let system =
            Solvable { name: known::SYSTEM_SYSTEM, arch: known::ARCH_NOARCH, evr: Id::EMPTY, ..Solvable::default() };
        Self { solvables: vec![Solvable::default(), system], deps: Vec::new(), unused: 0, generation: 0 }
    }
}

impl Packages {
    pub(super) fn push(&mut self, repo: RepoId, mut solvable: Solvable, lists: [&[Id]; 8]) -> SolvableId {
        let Self { solvables, deps, generation, .. } = self;
        (solvable.repo, solvable.generation) = (repo.index() as u32, *generation);
        solvable.bounds[0] = deps.len() as u32;
        for (list, end) in lists.iter().zip(&mut solvable.bounds[1..]) {
            if !list.is_empty() {
                deps.extend_from_slice(list);
            }
            *end = deps.len() as u32;
        }
        solvables.push(solvable);
        SolvableId::from_index(solvables.len() - 1)
    }

    /// Replaces `range` of one list by `entries`.
    pub(super) fn splice(&mut self, id: SolvableId, kind: DepKind, range: Range<usize>, entries: &[Id]) {
        let solvable = &mut self.solvables[id.index()];
        let mut block = solvable.block();
        if entries.len() > range.len() {
            if block.end != self.deps.len() {
                solvable.move_block_to(self.deps.len());
                self.unused += block.len();
                self.deps.extend_from_within(block);
                block = solvable.block();
            }
            self.deps.resize(block.end + entries.len() - range.len(), Id::NULL);
        } else {
            self.unused += range.len() - entries.len();
        }
        let list = solvable.list(kind).start;
        let (start, old_end, new_end) = (list + range.start, list + range.end, list + range.start + entries.len());
        self.deps.copy_within(old_end..block.end, new_end);
        self.deps[start..new_end].copy_from_slice(entries);
        for bound in &mut solvable.bounds[kind as usize + 1..] {
            *bound = *bound + entries.len() as u32 - range.len() as u32;
        }
    }

    pub(super) fn tour<'a>(&'a mut self, tour: &mut dyn Tour<'a>) {
        tour.index(&mut self.unused);
        tour.small(&mut self.generation);
        tour.array(&mut self.solvables);
        tour.array(&mut self.deps);
    }

    /// Leaves a hole in place of a package.
    pub(super) fn remove(&mut self, id: SolvableId) {
        self.unused += std::mem::take(&mut self.solvables[id.index()]).block().len();
    }

    pub(super) fn close_holes_if_many(&mut self) {
        if self.unused <= self.deps.len() / 2 + self.solvables.len() {
            return;
        }
        let mut deps = Vec::with_capacity(self.deps.len().saturating_sub(self.unused));
        for solvable in &mut self.solvables {
            let block = solvable.block();
            solvable.move_block_to(deps.len());
            deps.extend_from_slice(&self.deps[block]);
        }
        (self.deps, self.unused) = (deps, 0);
    }
}

impl Pool {
    /// A package's own fields.
    #[inline]
    pub fn solvable(&self, id: SolvableId) -> &Solvable {
        &self.packages.solvables[id.index()]
    }

    /// Whether this is the id of a package in some repository.
    pub fn has_solvable(&self, id: SolvableId) -> bool {
        self.packages.solvables.get(id.index()).is_some_and(|solvable| solvable.repo != 0)
    }

    /// The [generation](Solvable::generation) that a new package or repository would get. It never falls.
    pub fn generation(&self) -> u32 {
        self.packages.generation
    }

    /// One more than the highest package id.
    pub fn solvable_limit(&self) -> usize {
        self.packages.solvables.len()
    }

    /// All packages, ascending.
    pub fn solvables(&self) -> impl DoubleEndedIterator<Item = SolvableId> + Clone + '_ {
        let slots = self.packages.solvables.iter().enumerate();
        slots.filter(|(_, solvable)| solvable.repo != 0).map(|(index, _)| SolvableId::from_index(index))
    }

    /// The packages that pass a test, ascending. All cores share the work.
    pub(crate) fn solvables_where(&self, test: impl Fn(SolvableId) -> bool + Sync) -> Vec<SolvableId> {
        let passes = |index| self.has_solvable(SolvableId::from_index(index)) && test(SolvableId::from_index(index));
        parallel::filter(0..self.solvable_limit(), || passes).into_iter().map(SolvableId::from_index).collect()
    }

    /// A dependency list in the order of insertion, with its [marker](DepKind::marker) if it has one.
    #[inline]
    pub fn deps(&self, id: SolvableId, kind: DepKind) -> &[Id] {
        &self.packages.deps[self.solvable(id).list(kind)]
    }

    /// The entries of one dependency list and of all that follow it in [`DepKind::ALL`].
    #[inline]
    pub(crate) fn all_deps_from(&self, id: SolvableId, first: DepKind) -> &[Id] {
        &self.packages.deps[self.solvable(id).list(first).start..self.solvable(id).block().end]
    }

    /// The requirements and pre-requirements of a package.
    #[inline]
    pub fn requirements(&self, id: SolvableId) -> impl Iterator<Item = Id> + '_ {
        self.deps(id, DepKind::Requires).iter().copied().filter(|&dep| dep != known::SOLVABLE_PREREQMARKER)
    }

    /// Changes a package's name, architecture, version or vendor.
    pub fn set_field(&mut self, id: SolvableId, field: Field, value: Id) {
        self.change_package(id, field == Field::Arch, |packages| {
            packages.solvables[id.index()].set_field(field, value)
        });
    }

    fn change_package(&mut self, id: SolvableId, touches_index: bool, change: impl FnOnce(&mut Packages)) {
        let change = |pool: &mut Self| change(Arc::make_mut(&mut pool.packages));
        if touches_index {
            self.refile(id.index()..id.index() + 1, change);
        } else {
            change(self);
            self.changed(Change::Relations);
        }
    }

    /// Changes a package's number in the rpm database.
    pub fn set_rpmdb_id(&mut self, id: SolvableId, rpmdb_id: u32) {
        Arc::make_mut(&mut self.packages).solvables[id.index()].rpmdb_id = rpmdb_id;
    }

    /// Replaces a dependency list.
    pub fn set_deps(&mut self, id: SolvableId, kind: DepKind, deps: &[Id]) {
        self.splice_deps(id, kind, 0..self.deps(id, kind).len(), deps);
    }

    /// Adds an entry to the end of a part of a dependency list, unless the list has it.
    ///
    /// An entry that is in the other part moves if that makes it stronger: to the pre-requires, or from the file
    /// provides to the ordinary ones.
    pub fn add_dep(&mut self, id: SolvableId, kind: DepKind, dep: Id, part: Part) {
        let list = self.deps(id, kind);
        if let Some(at) = list.iter().position(|&entry| entry == dep) {
            let stronger =
                matches!(part, Part::Before(known::SOLVABLE_FILEMARKER) | Part::Behind(known::SOLVABLE_PREREQMARKER));
            if !stronger || part.of(list).contains(&dep) {
                return;
            }
            self.splice_deps(id, kind, at..at + 1, &[]);
        }
        let list = self.deps(id, kind);
        let end = if matches!(part, Part::Before(_)) { part.of(list).len() } else { list.len() };
        match part {
            Part::Behind(marker) if !list.contains(&marker) => self.splice_deps(id, kind, end..end, &[marker, dep]),
            _ => self.splice_deps(id, kind, end..end, &[dep]),
        }
    }

    fn splice_deps(&mut self, id: SolvableId, kind: DepKind, range: Range<usize>, entries: &[Id]) {
        if range.is_empty() && entries.is_empty() {
            return;
        }
        self.change_package(id, kind == DepKind::Provides, |packages| {
            packages.splice(id, kind, range, entries);
            packages.close_holes_if_many();
        });
    }
}
