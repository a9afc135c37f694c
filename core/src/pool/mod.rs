//! The pool: strings, dependencies, packages, repositories, and the settings that give them meaning.

mod apk;
mod arch;
pub mod building;
mod caches;
mod conda;
mod debian;
mod display;
mod file_lists;
mod file_provides;
mod holes;
mod locations;
mod lookup;
mod matching;
mod names;
mod packages;
mod providers;
mod repo;
mod repodata;
mod settings;
mod versions;

use std::sync::Arc;

pub use apk::PROVIDER_PRIORITY_KEY;
pub use arch::ArchScore;
use bstr::BStr;
use caches::{Caches, Change};
pub use conda::{EXTRA_DEPENDS_KEY, FLAGS_KEY};
pub use debian::{ESSENTIAL_KEY, PHASING_KEY, PRIORITY_KEY, PROTECTED_KEY};
pub use display::Shown;
pub(crate) use file_lists::FileFilter;
pub use lookup::is_own_key;
use packages::Packages;
pub use packages::{DepKind, Field, Solvable};
pub use repo::Repo;
use settings::Settings;
pub use settings::{DistType, PoolFlag};

use crate::image::Tour;
use crate::intern::{Interner, Relations, StoredRelation, Strings};
use crate::{Id, RelKind, Relation, RepoId, Result, known};

/// Everything known about a set of packages.
///
/// A clone is independent of the original, and costs a few reference counts: the large parts are shared until one
/// side changes them. Queries take `&self` and may run on many threads at once.
///
/// Methods panic when given an id that the pool never made. The `has_` methods check ids from outside.
#[derive(Clone)]
pub struct Pool {
    strings: Interner<Strings>,
    relations: Interner<Relations>,
    packages: Arc<Packages>,
    /// By id. Slot 0 and the slots of removed repositories are empty.
    repos: Arc<Vec<Option<Repo>>>,
    installed: Option<RepoId>,
    settings: Arc<Settings>,
    caches: Caches,
}

impl Default for Pool {
    fn default() -> Self {
        Self::new()
    }
}

impl Pool {
    /// An empty pool with rpm's rules that accepts every architecture.
    pub fn new() -> Self {
        let mut strings = Interner::<Strings>::new(known::ALL[0].1.as_bytes());
        for (_, text) in &known::ALL[1..] {
            strings.intern(text.as_bytes());
        }
        let no_relation = Relation { left: Id::NULL, kind: RelKind(0), right: Id::NULL };
        Self {
            strings,
            relations: Interner::new(&StoredRelation::new(no_relation, 0)),
            packages: Arc::default(),
            repos: Arc::new(vec![None]),
            installed: None,
            settings: Arc::default(),
            caches: Caches::default(),
        }
    }

    /// Shows a tour all but the settings, to make an [image](crate::image) or to turn a new pool into one.
    /// Pending attributes and values on disk are not shown: see [`is_all_in_memory`](Self::is_all_in_memory).
    pub fn tour<'a>(&'a mut self, tour: &mut dyn Tour<'a>) {
        self.changed(Change::Providers);
        self.strings.tour(tour);
        self.relations.tour(tour);
        Arc::make_mut(&mut self.packages).tour(tour);
        let repos = Arc::make_mut(&mut self.repos);
        repos.resize(tour.pass(repos.len()), None);
        for slot in repos {
            if tour.pass(slot.is_some().into()) != 0 {
                slot.get_or_insert_default().tour(tour);
            }
        }
    }

    /// Whether no attribute is pending, or left on disk.
    pub fn is_all_in_memory(&self) -> bool {
        let mut repodatas = self.repos().flat_map(|repo| self.repodatas(repo));
        repodatas.all(|(_, repodata)| repodata.source.is_none() && !repodata.has_pending_writes())
    }

    /// The id of a string, which is added if it is new.
    #[inline]
    pub fn intern(&mut self, text: impl AsRef<[u8]>) -> Id {
        Id::from_raw(self.strings.intern(text.as_ref()) as u32)
    }

    /// The id of a string, if the pool has it.
    pub fn find_str(&self, text: impl AsRef<[u8]>) -> Option<Id> {
        self.strings.find(text.as_ref()).map(|index| Id::from_raw(index as u32))
    }

    /// The text of a string, or of a relation's [base name](Self::base_name). It need not be UTF-8.
    #[inline]
    pub fn str(&self, id: Id) -> &BStr {
        BStr::new(self.strings.get(self.base_name(id).index()))
    }

    /// The id of a relation, which is added if it is new.
    ///
    /// # Errors
    /// [`Error::DependencyTooLarge`](crate::Error::DependencyTooLarge) if the whole would have too many operators.
    #[inline]
    pub fn relate(&mut self, left: Id, kind: RelKind, right: Id) -> Result<Id> {
        let relation = self.measured(Relation { left, kind, right })?;
        let (limit, index) = (self.relation_limit(), self.relations.intern(&relation));
        if index == limit {
            self.before_new_relation();
        }
        Ok(Id::of_relation(index))
    }

    /// A cache that is still to be made must not be shared with clones that give the next id to another relation.
    fn before_new_relation(&mut self) {
        if self.caches.resolved.get().is_none() && Arc::strong_count(&self.caches.resolved) > 1 {
            self.caches.resolved = Arc::default();
        }
    }

    /// The id of a relation, if the pool has it.
    pub fn find_relation(&self, left: Id, kind: RelKind, right: Id) -> Option<Id> {
        self.relations.find(&self.measured(Relation { left, kind, right }).ok()?).map(Id::of_relation)
    }

    #[inline]
    fn measured(&self, relation: Relation) -> Result<StoredRelation> {
        StoredRelation::measured(relation, |index| self.relations.get(index).operators)
    }

    /// The parts of a relation; `None` for a string.
    #[inline]
    pub fn relation(&self, id: Id) -> Option<Relation> {
        id.is_relation().then(|| self.relations.get(id.index()).relation())
    }

    /// Both sides of `id`, if it is a relation of this kind.
    #[inline]
    pub fn operands(&self, id: Id, kind: RelKind) -> Option<(Id, Id)> {
        self.relation(id).filter(|relation| relation.kind == kind).map(|relation| (relation.left, relation.right))
    }

    /// The string reached by following left sides: `a` for `a.x86_64 >= 2`.
    #[inline]
    pub fn base_name(&self, mut id: Id) -> Id {
        while let Some(relation) = self.relation(id) {
            id = relation.left;
        }
        id
    }

    /// Whether the pool has this string or relation. It has [`Id::NULL`].
    pub fn has_id(&self, id: Id) -> bool {
        if id.is_relation() {
            (1..self.relation_limit()).contains(&id.index())
        } else {
            id.index() < self.string_limit()
        }
    }

    /// One more than the highest string index.
    pub fn string_limit(&self) -> usize {
        self.strings.len()
    }

    /// One more than the highest relation index.
    pub fn relation_limit(&self) -> usize {
        self.relations.len()
    }
}
