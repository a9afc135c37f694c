//! Adding many packages to a repository, all or none.

use std::sync::Arc;

use super::{Change, Packages, Pool, Solvable};
use crate::{Id, RepoId, SolvableId};

/// Packages on their way into a repository. Dropping the batch without [`commit`](Self::commit) takes them back.
///
/// Strings and relations interned meanwhile stay in the pool, where they do no harm.
pub struct Batch<'a> {
    pool: &'a mut Pool,
    repo: RepoId,
    /// The lengths to go back to.
    first_solvable: usize,
    first_dep: usize,
}

impl Pool {
    /// Starts adding packages to a repository.
    pub fn batch(&mut self, repo: RepoId) -> Batch<'_> {
        Batch { first_solvable: self.solvable_limit(), first_dep: self.packages.deps.len(), pool: self, repo }
    }
}

impl Batch<'_> {
    /// Adds a package with its dependency lists, in the order of [`DepKind::ALL`](crate::DepKind::ALL).
    pub fn push(&mut self, mut solvable: Solvable, lists: [&[Id]; 8]) -> SolvableId {
        let Packages { solvables, deps, generation, .. } = Arc::make_mut(&mut self.pool.packages);
        (solvable.repo, solvable.generation) = (self.repo.index() as u32, *generation);
        solvable.bounds[0] = deps.len() as u32;
        for (list, end) in lists.iter().zip(&mut solvable.bounds[1..]) {
            deps.extend_from_slice(list);
            *end = deps.len() as u32;
        }
        solvables.push(solvable);
        SolvableId::from_index(solvables.len() - 1)
    }

    /// Makes the packages part of the repository.
    pub fn commit(mut self) {
        let added = self.first_solvable..self.pool.solvable_limit();
        (self.first_solvable, self.first_dep) = (added.end, self.pool.packages.deps.len());
        self.pool.repo_mut(self.repo).adopt(added);
        self.pool.changed(Change::Providers);
    }
}

impl Drop for Batch<'_> {
    fn drop(&mut self) {
        if self.pool.solvable_limit() > self.first_solvable {
            let packages = Arc::make_mut(&mut self.pool.packages);
            packages.solvables.truncate(self.first_solvable);
            packages.deps.truncate(self.first_dep);
        }
    }
}
