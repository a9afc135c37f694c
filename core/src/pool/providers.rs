//! The provider index: which packages satisfy a dependency.
//!
//! Names are indexed all at once, on the first query. A relation is resolved when it is first asked for, and the
//! answer is shared by all threads and snapshots. Lists ascend and have no repeats, except for namespace answers.

use std::borrow::Cow;
use std::hint::{black_box, select_unpredictable};
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use super::versions::VersionOrders;
use super::{DepKind, Pool};
use crate::{Id, RelKind, Relation, SolvableId, SolvableSet, known};

/// The answers for the relations that existed when the cache was made.
///
/// Later relations are resolved at each use: a clone of the pool may give their ids to other relations.
pub(super) struct Resolved {
    /// By relation: 0, or a packed [`Answer`].
    slots: Vec<AtomicU64>,
    lists: boxcar::Vec<Box<[SolvableId]>>,
    orders: VersionOrders,
}

/// The cache has a slot for each relation. A pool that changes between any two queries is better off without.
const ASKED_WITHOUT_CACHE: usize = 4;

/// Where the providers of a relation are. Mostly they are a run of those of its name, and need no list of their own.
enum Answer {
    InNameIndex(Range<usize>),
    List(usize),
}

impl Answer {
    fn packed(self) -> u64 {
        match self {
            Self::InNameIndex(range) => (range.start as u64) << 32 | (range.end as u64 + 1),
            Self::List(index) => (index as u64 + 1) << 32,
        }
    }

    #[inline]
    fn unpacked(slot: u64) -> Option<Self> {
        match ((slot >> 32) as usize, slot as u32 as usize) {
            (number, 0) => number.checked_sub(1).map(Self::List),
            (start, end) => Some(Self::InNameIndex(start..end - 1)),
        }
    }
}

impl Pool {
    /// The packages that the provider index covers: the installed ones and the installable ones.
    pub fn indexed_solvables(&self) -> &SolvableSet {
        &self.name_index().members
    }

    /// The packages with a provides entry whose base name is this string.
    #[inline]
    pub fn name_providers(&self, name: Id) -> &[SolvableId] {
        let index = self.name_index();
        &index.providers[index.range(name)]
    }

    /// The packages that satisfy a dependency. For `and`, `if` and `unless`, those that can help to.
    #[inline]
    pub fn providers(&self, dep: Id) -> Cow<'_, [SolvableId]> {
        match &self.name_index().paths {
            _ if dep.is_relation() => self.relation_providers(dep),
            Some(cache) if self.is_looked_up(dep) => self.path_providers(cache, dep).into(),
            _ => self.name_providers(dep).into(),
        }
    }

    /// Reads what [`providers`](Self::providers) will need for these dependencies, one link of the chain at a time, so
    /// that the waits for memory overlap.
    pub(crate) fn prefetch_providers(&self, deps: Vec<Id>) {
        let (index, resolved) = (self.name_index(), self.resolved());
        // Relation 0 and the null string stand in for what needs no fetch, which spares the loops their branches.
        let relation_index = |dep: Id| select_unpredictable(dep.is_relation(), dep.index(), 0);
        let is_open = |at: usize| resolved.slots.get(at).is_some_and(|slot| slot.load(Ordering::Relaxed) == 0);
        let open: Vec<_> =
            deps.iter().map(|&dep| relation_index(dep)).map(|at| at * usize::from(is_open(at))).collect();
        let wanted: Vec<_> = open.iter().map(|&at| self.relations.get(at).relation()).collect();
        let names = deps.iter().zip(&wanted).map(|(&dep, it)| select_unpredictable(dep.is_relation(), it.left, dep));
        let places: Vec<_> = names.map(|name| index.bounds.get(name.index()).map_or(0, |&at| at as usize)).collect();
        black_box(places.iter().filter_map(|&at| index.providers.get(at)).max());
        let entries = places.iter().zip(&open).filter_map(|(&at, &open)| index.entries.get(at * open.min(1)));
        let offered: Vec<_> = entries.map(|&entry| self.relations.get(relation_index(entry)).relation()).collect();
        let versions =
            wanted.iter().chain(&offered).map(|it| select_unpredictable(it.right.is_relation(), 0, it.right.index()));
        black_box(versions.filter_map(|at| self.strings.get(at).first()).max());
    }

    /// Checks that no answer of [`providers`](Self::providers) so far had to do without a file list.
    ///
    /// # Errors
    /// [`Error::NeedsLoad`](crate::Error::NeedsLoad): load the stub and ask again.
    /// [`Error::Unreadable`](crate::Error::Unreadable) if a file list on disk cannot be had.
    pub fn check_file_lists(&self) -> crate::Result<()> {
        let gap = self.caches.names.get().and_then(|index| index.paths.as_ref()?.gap.get());
        gap.cloned().map_or(Ok(()), Err)
    }

    /// [`providers`](Self::providers), as an iterator.
    #[inline]
    pub fn each_provider(&self, dep: Id) -> impl Iterator<Item = SolvableId> + '_ {
        let providers = self.providers(dep);
        (0..providers.len()).map(move |at| providers[at])
    }

    #[inline]
    fn resolved(&self) -> &Resolved {
        self.caches.resolved.get_or_init(|| Resolved {
            slots: (0..self.relation_limit()).map(|_| AtomicU64::new(0)).collect(),
            lists: boxcar::Vec::new(),
            orders: VersionOrders::default(),
        })
    }

    #[inline]
    fn relation_providers(&self, dep: Id) -> Cow<'_, [SolvableId]> {
        let Some(cache) = self.caches.resolved.get() else { return self.resolve_first(dep) };
        match cache.slots.get(dep.index()).and_then(|slot| Answer::unpacked(slot.load(Ordering::Acquire))) {
            Some(Answer::InNameIndex(range)) => Cow::Borrowed(&self.name_index().providers[range]),
            Some(Answer::List(index)) => Cow::Borrowed(&cache.lists[index]),
            None => self.resolve_and_keep(cache, dep),
        }
    }

    #[cold]
    fn resolve_first(&self, dep: Id) -> Cow<'_, [SolvableId]> {
        match self.caches.asked.fetch_add(1, Ordering::Relaxed) {
            ..ASKED_WITHOUT_CACHE => self.resolve(dep, self.relations.get(dep.index()).relation()),
            _ => self.resolve_and_keep(self.resolved(), dep),
        }
    }

    #[inline(never)]
    fn resolve_and_keep<'a>(&'a self, cache: &Resolved, dep: Id) -> Cow<'a, [SolvableId]> {
        let providers = self.resolve(dep, self.relations.get(dep.index()).relation());
        if let Some(slot) = cache.slots.get(dep.index()) {
            let index = self.name_index();
            let of_name = index.range(self.base_name(dep));
            let skipped = index.providers[of_name.clone()].partition_point(|id| Some(id) < providers.first());
            let run = of_name.start + skipped..of_name.start + skipped + providers.len();
            let is_run = index.providers.get(run.clone()) == Some(&providers);
            let answer =
                if is_run { Answer::InNameIndex(run) } else { Answer::List(cache.lists.push((*providers).into())) };
            slot.store(answer.packed(), Ordering::Release);
        }
        providers
    }

    fn resolve(&self, dep: Id, Relation { left, kind, right }: Relation) -> Cow<'_, [SolvableId]> {
        let of_left = |keep: &dyn Fn(SolvableId) -> bool| self.each_provider(left).filter(|&id| keep(id)).collect();
        match kind {
            RelKind(1..8) => self.version_providers(dep, left, (kind, right)),
            RelKind::AND | RelKind::OR | RelKind::COND | RelKind::UNLESS => match self.positive_operands(dep) {
                Some((first, Some(second))) => {
                    let mut union = [self.providers(first), self.providers(second)].concat();
                    union.sort();
                    union.dedup();
                    union.into()
                }
                _ => self.providers(left),
            },
            RelKind::WITH | RelKind::WITHOUT => {
                let mut others = self.providers(right).into_owned();
                others.sort();
                of_left(&|id| others.binary_search(&id).is_ok() == (kind == RelKind::WITH))
            }
            RelKind::ARCH => self.arch_providers(left, right).into(),
            RelKind::MULTIARCH => of_left(&|id| self.fits_arch_qualifier(id, right)),
            RelKind::KIND if left.is_null() => {
                let usable = |&id: &SolvableId| self.is_installed(id) || self.is_installable(id);
                self.solvables().filter(usable).filter(|&id| self.has_kind(id, right)).collect()
            }
            RelKind::KIND => of_left(&|id| self.has_kind(id, right)),
            RelKind::NAMESPACE if left == known::NAMESPACE_OTHERPROVIDERS => self.providers(right),
            RelKind::NAMESPACE => self.settings.namespaces.get(&dep).map_or(&[][..], Vec::as_slice).into(),
            RelKind::FILECONFLICT => of_left(&|id| self.deps(id, DepKind::Provides).contains(&dep)),
            RelKind::EXTRA => self.providers(left),
            RelKind::CONDA => self.conda_providers(left, right).into(),
            _ => Cow::Borrowed(&[]),
        }
    }

    fn version_providers(&self, dep: Id, left: Id, wanted: (RelKind, Id)) -> Cow<'_, [SolvableId]> {
        let (name, index) = (self.base_name(left), self.name_index());
        let entry_fits = |entry: Id| match self.relation(entry) {
            None => entry == name && self.dist_type().bare_provide_meets_any_version(),
            Some(offer) => offer.left == name && self.ranges_intersect((offer.kind, offer.right), wanted),
        };
        let package_fits = |id: SolvableId| match self.deps(id, DepKind::Provides) {
            _ if self.solvable(id).is_source() && left.is_relation() => self.name_matches(id, dep),
            entries => entries.iter().any(|&entry| entry_fits(entry)),
        };
        let found = if left == name {
            let (providers, entries) = (self.name_providers(name), &index.entries[index.range(name)]);
            let fits =
                |at: usize| if entries[at].is_null() { package_fits(providers[at]) } else { entry_fits(entries[at]) };
            let orders = self.caches.resolved.get().filter(|_| wanted.0 == RelKind::EQ).map(|cache| &cache.orders);
            match orders.and_then(|orders| orders.places_near(self, name, entries, wanted.1)) {
                Some(places) => places.into_iter().filter(|&at| fits(at)).map(|at| providers[at]).collect(),
                None => filtered(providers, fits),
            }
        } else {
            self.each_provider(left).filter(|&id| package_fits(id)).collect()
        };
        if found.is_empty() && self.str(name).starts_with(b"rpmlib(") {
            Cow::Borrowed(&[SolvableId::SYSTEM])
        } else {
            found
        }
    }

    fn arch_providers(&self, left: Id, arch: Id) -> Vec<SolvableId> {
        let has_arch = |&id: &SolvableId| self.solvable(id).arch == arch;
        if matches!(arch, known::ARCH_SRC | known::ARCH_NOSRC) {
            let sources = self.solvables().filter(|id| has_arch(id) || self.solvable(*id).arch == known::ARCH_NOSRC);
            sources.filter(|&id| !self.is_disabled(id) && (left.is_null() || self.name_matches(id, left))).collect()
        } else if left.is_null() {
            self.indexed_solvables().iter().filter(has_arch).collect()
        } else {
            self.each_provider(left).filter(has_arch).collect()
        }
    }

    /// Whether a package's name starts with `kind` and a colon. The empty kind is that of names without such a
    /// prefix, and the null kind that of all names.
    pub fn has_kind(&self, id: SolvableId, kind: Id) -> bool {
        let name = self.str(self.solvable(id).name);
        match kind {
            Id::NULL => true,
            Id::EMPTY => name.iter().find(|byte| !byte.is_ascii_lowercase()) != Some(&b':'),
            _ => name.strip_prefix(&**self.str(kind)).is_some_and(|rest| rest.starts_with(b":")),
        }
    }
}

/// The entries of `list` whose position passes `keep`. Mostly all do, and then nothing is allocated.
fn filtered(list: &[SolvableId], keep: impl Fn(usize) -> bool) -> Cow<'_, [SolvableId]> {
    match (0..list.len()).position(|at| !keep(at)) {
        None => Cow::Borrowed(list),
        Some(dropped) => {
            (0..dropped).chain((dropped + 1..list.len()).filter(|&at| keep(at))).map(|at| list[at]).collect()
        }
    }
}
