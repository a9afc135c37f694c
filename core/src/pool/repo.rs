//! Repositories. New packages always get the pool's next id, so the id ranges of repositories may interleave.

use std::ops::Range;
use std::sync::Arc;

use bstr::{BStr, BString};

use super::{Change, Pool, Solvable};
use crate::image::Tour;
use crate::store::Repodata;
use crate::{RepoId, SolvableId};

/// A named set of packages.
#[derive(Clone, Debug, Default)]
pub struct Repo {
    name: Option<BString>,
    priority: i32,
    subpriority: i32,
    generation: u32,
    /// Covers all of its packages, and perhaps others between them.
    pub(super) range: Range<usize>,
    len: usize,
    pub(super) repodatas: Vec<Arc<Repodata>>,
}

impl Repo {
    /// The name, if it was given one.
    pub fn name(&self) -> Option<&BStr> {
        self.name.as_ref().map(BStr::new)
    }

    /// Candidates from the repository with the highest priority win, whatever their versions.
    pub fn priority(&self) -> i32 {
        self.priority
    }

    /// Decides between equal versions.
    pub fn subpriority(&self) -> i32 {
        self.subpriority
    }

    /// Tells this repository from earlier and later ones that have the same id.
    pub fn generation(&self) -> u32 {
        self.generation
    }

    /// The number of packages.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether it has no package.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The indexes from its first package to its last.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// Whether no other package and no hole lies between its packages.
    pub fn is_contiguous(&self) -> bool {
        self.range.len() == self.len
    }

    pub(super) fn tour<'a>(&'a mut self, tour: &mut dyn Tour<'a>) {
        if tour.pass(self.name.is_some().into()) != 0 {
            tour.array(self.name.get_or_insert_default());
        }
        for rank in [&mut self.priority, &mut self.subpriority] {
            *rank = (tour.pass(rank.cast_unsigned() as usize) as u32).cast_signed();
        }
        tour.small(&mut self.generation);
        [&mut self.range.start, &mut self.range.end, &mut self.len].into_iter().for_each(|index| tour.index(index));
        self.repodatas.resize_with(tour.pass(self.repodatas.len()), || Arc::new(Repodata::new(0, false)));
        self.repodatas.iter_mut().for_each(|repodata| Arc::make_mut(repodata).tour(tour));
    }

    pub(super) fn adopt(&mut self, ids: Range<usize>) {
        if ids.is_empty() {
            return;
        }
        let known = if self.len == 0 { ids.clone() } else { self.range() };
        self.len += ids.len();
        self.range = known.start.min(ids.start)..known.end.max(ids.end);
    }
}

impl Pool {
    /// Adds an empty repository.
    pub fn add_repo(&mut self, name: impl AsRef<[u8]>) -> RepoId {
        self.push_repo(Some(name.as_ref().into()))
    }

    /// Adds an empty repository without a name.
    pub fn add_unnamed_repo(&mut self) -> RepoId {
        self.push_repo(None)
    }

    fn push_repo(&mut self, name: Option<BString>) -> RepoId {
        let (generation, next) = (self.packages.generation, self.solvable_limit());
        let repo =
            Repo { name, priority: 0, subpriority: 0, generation, range: next..next, len: 0, repodatas: Vec::new() };
        Arc::make_mut(&mut self.repos).push(Some(repo));
        RepoId::from_index(self.repos.len() - 1)
    }

    /// A repository that exists.
    pub fn repo(&self, id: RepoId) -> &Repo {
        self.get_repo(id).expect("the repository is in the pool")
    }

    /// A repository, unless it was removed or never existed.
    pub fn get_repo(&self, id: RepoId) -> Option<&Repo> {
        self.repos.get(id.index())?.as_ref()
    }

    pub(super) fn repo_mut(&mut self, id: RepoId) -> &mut Repo {
        Arc::make_mut(&mut self.repos)[id.index()].as_mut().expect("the repository is in the pool")
    }

    /// The repository of a package.
    pub fn repo_of(&self, id: SolvableId) -> Option<&Repo> {
        self.get_repo(self.solvable(id).repo()?)
    }

    /// One more than the highest repository id.
    pub fn repo_limit(&self) -> usize {
        self.repos.len()
    }

    /// All repositories, ascending.
    pub fn repos(&self) -> impl Iterator<Item = RepoId> + '_ {
        (0..self.repos.len()).map(RepoId::from_index).filter(|&id| self.get_repo(id).is_some())
    }

    /// The packages of a repository, ascending.
    pub fn repo_solvables(&self, repo: RepoId) -> impl DoubleEndedIterator<Item = SolvableId> + Clone + '_ {
        let range = self.get_repo(repo).map_or(0..0, Repo::range);
        range.map(SolvableId::from_index).filter(move |&id| self.solvable(id).repo() == Some(repo))
    }

    /// Sets a repository's [priority](Repo::priority).
    pub fn set_priority(&mut self, repo: RepoId, priority: i32) {
        self.repo_mut(repo).priority = priority;
    }

    /// Sets a repository's [subpriority](Repo::subpriority).
    pub fn set_subpriority(&mut self, repo: RepoId, subpriority: i32) {
        self.repo_mut(repo).subpriority = subpriority;
    }

    /// The repository that stands for the system as it is now.
    pub fn installed(&self) -> Option<RepoId> {
        self.installed
    }

    /// Says which repository stands for the system as it is now.
    pub fn set_installed(&mut self, repo: Option<RepoId>) {
        if self.installed != repo {
            self.installed = repo;
            self.changed(Change::Providers);
        }
    }

    /// Whether a package is in the installed repository.
    #[inline]
    pub fn is_installed(&self, id: SolvableId) -> bool {
        self.installed.is_some_and(|repo| self.solvable(id).repo as usize == repo.index())
    }

    /// The installed packages, ascending.
    pub fn installed_solvables(&self) -> impl DoubleEndedIterator<Item = SolvableId> + Clone + '_ {
        self.repo_solvables(self.installed.unwrap_or(RepoId::from_index(0)))
    }

    /// Adds a package with nothing set. [`Pool::batch`] is the quick way to add many.
    pub fn add_solvable(&mut self, repo: RepoId) -> SolvableId {
        let index = self.solvable_limit();
        self.refile(index..index + 1, |pool| {
            Arc::make_mut(&mut pool.packages).push(repo, Solvable::default(), [&[]; 8]);
            pool.repo_mut(repo).adopt(index..index + 1);
        });
        SolvableId::from_index(index)
    }

    /// Moves a package to another repository. It keeps its id and its dependencies.
    pub fn move_solvable(&mut self, id: SolvableId, to: RepoId) {
        if let Some(from) = self.solvable(id).repo() {
            self.repo_mut(from).len -= 1;
            self.repo_mut(to).adopt(id.index()..id.index() + 1);
            Arc::make_mut(&mut self.packages).solvables[id.index()].repo = to.index() as u32;
            self.changed(Change::Providers);
        }
    }

    /// Removes all packages and repodatas of a repository. With `reuse_ids`, those of its ids that are the pool's last come free.
    pub fn clear_repo(&mut self, repo: RepoId, reuse_ids: bool) {
        let members: Vec<_> = self.repo_solvables(repo).collect();
        let packages = Arc::make_mut(&mut self.packages);
        packages.generation += 1;
        for &id in members.iter().rev() {
            packages.remove(id);
            if reuse_ids && id.index() + 1 == packages.solvables.len() {
                packages.solvables.pop();
            }
        }
        packages.close_holes_if_many();
        let limit = self.solvable_limit();
        for other in Arc::make_mut(&mut self.repos).iter_mut().flatten() {
            other.range = other.range.start.min(limit)..other.range.end.min(limit);
        }
        let emptied = self.repo_mut(repo);
        (emptied.range, emptied.len) = (limit..limit, 0);
        emptied.repodatas.clear();
        self.forget_removed_solvables();
        self.changed(Change::Providers);
    }

    /// Removes a repository and its packages. With `reuse_ids`, its id comes free too if it is the last.
    pub fn remove_repo(&mut self, repo: RepoId, reuse_ids: bool) {
        self.clear_repo(repo, reuse_ids);
        self.installed.take_if(|installed| *installed == repo);
        let repos = Arc::make_mut(&mut self.repos);
        repos[repo.index()] = None;
        if reuse_ids && repo.index() + 1 == repos.len() {
            repos.pop();
        }
    }
}
