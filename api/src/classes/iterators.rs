//! Iterators over packages and repositories. Each remembers only the next id, so the pool may change meanwhile.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use solv_api_macros::{class, members};
use solv_core::{RepoId, SolvableId};

use super::{Pool, Repo, Solvable};
use crate::error::Attempt;

#[derive(Clone, Default)]
struct Cursor(Arc<AtomicUsize>);

impl Cursor {
    /// The next index in `range` that is `wanted`. An iterator that has ended stays so.
    #[inline]
    fn advance(&self, range: std::ops::Range<usize>, wanted: impl Fn(usize) -> bool) -> Option<usize> {
        let found = (self.0.load(Ordering::Relaxed).max(range.start)..range.end).find(|&index| wanted(index));
        self.0.store(found.map_or(usize::MAX, |index| index + 1), Ordering::Relaxed);
        found
    }
}

/// One pass over the packages of a pool. It can also be indexed by id.
#[class("Pool_solvable_iterator")]
#[derive(Clone)]
pub(crate) struct PoolSolvables {
    pub(crate) pool: Pool,
    cursor: Cursor,
}

#[members]
impl PoolSolvables {
    /// As `pool.solvables`.
    pub(crate) fn new(pool: &Pool) -> Attempt<Self> {
        pool.read().map(|_| Self { pool: pool.clone(), cursor: Cursor::default() })
    }

    /// The packages, by id.
    #[protocol(Next)]
    fn next(&self) -> Attempt<Option<Solvable>> {
        let state = self.pool.read()?;
        let index = self.cursor.advance(0..state.solvable_limit(), |at| state.has_solvable(SolvableId::from_index(at)));
        Ok(index.map(|index| Solvable::of(&self.pool, &state, SolvableId::from_index(index))))
    }

    /// The package with this id, or null.
    #[protocol(Index)]
    fn get(&self, id: i32) -> Attempt<Option<Solvable>> {
        Ok(self.pool.id2solvable(id)?.filter(|solvable| solvable.id != SolvableId::SYSTEM))
    }

    /// One more than the highest id, which is not the number of packages.
    #[protocol(Len)]
    fn limit(&self) -> Attempt<usize> {
        Ok(self.pool.read()?.solvable_limit())
    }
}

/// One pass over the repositories of a pool. It can also be indexed by id.
#[class("Pool_repo_iterator")]
#[derive(Clone)]
pub(crate) struct PoolRepos {
    pub(crate) pool: Pool,
    cursor: Cursor,
}

#[members]
impl PoolRepos {
    /// As `pool.repos`.
    pub(crate) fn new(pool: &Pool) -> Attempt<Self> {
        pool.read().map(|_| Self { pool: pool.clone(), cursor: Cursor::default() })
    }

    /// The repositories, by id.
    #[protocol(Next)]
    fn next(&self) -> Attempt<Option<Repo>> {
        let state = self.pool.read()?;
        let index = self.cursor.advance(0..state.repo_limit(), |at| state.get_repo(RepoId::from_index(at)).is_some());
        Ok(index.map(|index| Repo::of(&self.pool, &state, RepoId::from_index(index))))
    }

    /// The repository with this id, or null.
    #[protocol(Index)]
    fn get(&self, id: i32) -> Attempt<Option<Repo>> {
        self.pool.id2repo(id)
    }

    /// One more than the highest id, which is not the number of repositories.
    #[protocol(Len)]
    fn limit(&self) -> Attempt<usize> {
        Ok(self.pool.read()?.repo_limit())
    }
}

/// One pass over the packages of a repository. It can also be indexed by id.
#[class("Repo_solvable_iterator")]
#[derive(Clone)]
pub(crate) struct RepoSolvables {
    pub(crate) repo: Repo,
    cursor: Cursor,
}

impl RepoSolvables {
    fn owns(&self, pool: &solv_core::Pool, index: usize) -> bool {
        pool.repo(self.repo.id).range().contains(&index)
            && pool.solvable(SolvableId::from_index(index)).repo() == Some(self.repo.id)
    }
}

#[members]
impl RepoSolvables {
    /// As `repo.solvables`.
    pub(crate) fn new(repo: &Repo) -> Attempt<Self> {
        repo.read().map(|_| Self { repo: repo.clone(), cursor: Cursor::default() })
    }

    /// The packages, by id.
    #[protocol(Next)]
    fn next(&self) -> Attempt<Option<Solvable>> {
        let state = self.repo.read()?;
        let index = self.cursor.advance(state.repo(self.repo.id).range(), |index| self.owns(&state, index));
        Ok(index.map(|index| Solvable::of(&self.repo.pool, &state, SolvableId::from_index(index))))
    }

    /// The package with this id if it is in the repository, or null.
    #[protocol(Index)]
    fn get(&self, id: i32) -> Attempt<Option<Solvable>> {
        let (state, index) = (self.repo.read()?, id as usize);
        Ok(self.owns(&state, index).then(|| Solvable::of(&self.repo.pool, &state, SolvableId::from_index(index))))
    }

    /// One more than the pool's highest package id.
    #[protocol(Len)]
    fn limit(&self) -> Attempt<usize> {
        Ok(self.repo.read()?.solvable_limit())
    }
}
