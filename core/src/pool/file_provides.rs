//! Dependencies on paths, which packages satisfy by having the file.
//!
//! Either the paths that dependencies name are made provides entries once, or the provider index looks them up when
//! it is asked.

use std::sync::{Arc, OnceLock};

use bstr::BString;
use fixedbitset::FixedBitSet;
use hashbrown::HashMap;
use parking_lot::Mutex;

use super::file_lists::is_standard_path;
use super::{Change, DepKind, Pool, PoolFlag};
use crate::building::Part;
use crate::{Error, Id, RelKind, Result, SolvableId, known};

/// The paths whose providers are looked up in the file lists.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum PathsOnDemand {
    /// All, as in a new pool.
    #[default]
    All,
    /// These, in ascending order: what [`Pool::add_file_provides`] has left out.
    Only(Arc<[Id]>),
}

/// The answers so far. They are filed by text, because clones of the pool may give one id to different paths.
#[derive(Default)]
pub(super) struct PathCache {
    providers: Mutex<HashMap<BString, Vec<SolvableId>>>,
    pub(super) gap: OnceLock<Error>,
}

/// Gathers the paths that dependencies name, in order of first sight.
struct Collector<'a> {
    pool: &'a Pool,
    /// Of strings, and of relations.
    seen: [FixedBitSet; 2],
    paths: Vec<Id>,
    /// Those in `namespace:splitprovides`, which only installed packages need to provide.
    split_paths: Vec<Id>,
}

impl Collector<'_> {
    fn visit(&mut self, dep: Id, in_split: bool) {
        if !in_split && self.seen[usize::from(dep.is_relation())].put(dep.index()) {
            return;
        }
        let Some(relation) = self.pool.relation(dep) else {
            if self.pool.str(dep).starts_with(b"/") {
                if in_split { &mut self.split_paths } else { &mut self.paths }.push(dep);
            }
            return;
        };
        match relation.kind {
            RelKind(0..8) => self.visit(relation.left, in_split),
            RelKind::NAMESPACE => {
                self.visit(relation.right, in_split || relation.left == known::NAMESPACE_SPLITPROVIDES)
            }
            RelKind::FILECONFLICT => {}
            _ => [relation.left, relation.right].into_iter().for_each(|side| self.visit(side, in_split)),
        }
    }
}

impl Pool {
    /// Makes each path that a dependency names a provides entry of the packages that have the file.
    /// Returns these paths in order of first sight, whether or not a package has them.
    ///
    /// With [`PoolFlag::AddFileProvidesFiltered`], only the standard paths are added and returned.
    ///
    /// # Errors
    /// As [`lookup`](Self::lookup). Nothing has changed then.
    pub fn add_file_provides(&mut self) -> Result<Vec<Id>> {
        let (mut paths, mut split_paths) = self.named_paths();
        let mut left_out = Vec::new();
        if self.flag(PoolFlag::AddFileProvidesFiltered) {
            for list in [&mut paths, &mut split_paths] {
                left_out.extend(list.extract_if(.., |path| !is_standard_path(self.str(*path))));
            }
        }
        let passes =
            [self.find_files(self.solvables(), &paths), self.find_files(self.installed_solvables(), &split_paths)];
        if let Some(error) = passes.iter().find_map(|pass| pass.gap.clone()) {
            return Err(error);
        }
        for (id, path) in passes.into_iter().flat_map(|pass| pass.files) {
            self.add_dep(id, DepKind::Provides, path, Part::Behind(known::SOLVABLE_FILEMARKER));
        }
        left_out.sort_unstable();
        self.set_paths_on_demand(PathsOnDemand::Only(left_out.into()));
        Ok(paths)
    }

    fn named_paths(&self) -> (Vec<Id>, Vec<Id>) {
        let seen = [self.string_limit(), self.relation_limit()].map(FixedBitSet::with_capacity);
        let mut collector = Collector { pool: self, seen, paths: Vec::new(), split_paths: Vec::new() };
        for id in self.solvables() {
            for &kind in &DepKind::ALL[1..] {
                self.deps(id, kind).iter().for_each(|&dep| collector.visit(dep, false));
            }
        }
        (collector.paths, collector.split_paths)
    }

    /// The paths whose providers are looked up in the file lists.
    pub fn paths_on_demand(&self) -> &PathsOnDemand {
        &self.settings.paths_on_demand
    }

    /// Says which paths have their providers looked up in the file lists.
    pub fn set_paths_on_demand(&mut self, paths: PathsOnDemand) {
        if *self.paths_on_demand() != paths {
            if self.has_file_lists() {
                self.changed(Change::Providers);
            }
            Arc::make_mut(&mut self.settings).paths_on_demand = paths;
        }
    }

    #[inline]
    pub(super) fn is_looked_up(&self, name: Id) -> bool {
        match self.paths_on_demand() {
            PathsOnDemand::All => self.str(name).starts_with(b"/"),
            PathsOnDemand::Only(paths) => paths.binary_search(&name).is_ok(),
        }
    }

    /// A pass answers all known paths that are like this one: the standard paths need no extension, the others may.
    pub(super) fn path_providers(&self, cache: &PathCache, path: Id) -> Vec<SolvableId> {
        let mut known = cache.providers.lock();
        if !known.contains_key(self.str(path)) {
            let standard = is_standard_path(self.str(path));
            let is_alike = |&other: &Id| {
                self.is_looked_up(other)
                    && is_standard_path(self.str(other)) == standard
                    && !known.contains_key(self.str(other))
            };
            let paths: Vec<Id> = (0..self.string_limit() as u32).map(Id::from_raw).filter(is_alike).collect();
            let owners = self.find_files(self.indexed_solvables().iter(), &paths);
            if let Some(error) = owners.gap {
                cache.gap.get_or_init(|| error);
            }
            known.extend(paths.iter().map(|&path| (self.str(path).into(), Vec::new())));
            for (id, path) in owners.files {
                known.get_mut(self.str(path)).into_iter().for_each(|providers| providers.push(id));
            }
        }
        let mut providers = [self.name_providers(path), known.get(self.str(path)).map_or(&[], Vec::as_slice)].concat();
        providers.sort();
        providers.dedup();
        providers
    }
}
