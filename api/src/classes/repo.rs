//! Repositories.

use bstr::BStr;
use parking_lot::{RwLockReadGuard, RwLockWriteGuard};
use solv_api_macros::{class, members};
use solv_core::building::LoadFlags;
use solv_core::selection::Element;
use solv_core::store::RepodataState;
use solv_core::{RepoId, Target};

use super::{Datapos, Pool, RepoSolvables, Repodata, Selection, Solvable};
use crate::error::Attempt;
use crate::state::{Checked, State};
use crate::table::constants;
use crate::{Constant, Foreign, Host, Slot, Text};

/// A named set of packages, made by `Pool.add_repo`.
///
/// The `add_` methods that read a file take a path, a `SolvFp` or the language's own file object, in any compression.
/// When one fails, it gives false, leaves the repository as it was, and puts the file, line and cause in
/// `Pool.errstr`.
#[class]
#[derive(Clone, PartialEq)]
pub(crate) struct Repo {
    pub(crate) pool: Pool,
    pub(crate) id: RepoId,
    pub(crate) generation: u32,
}

pub(super) const CONSTANTS: &[Constant] = constants! {
    REPO_REUSE_REPODATA = LoadFlags::REUSE_REPODATA.bits(), "Write to the newest repodata instead of a new one.";
    REPO_NO_INTERNALIZE = LoadFlags::NO_INTERNALIZE.bits(), "Leave the attributes pending until `internalize`.";
    REPO_LOCALPOOL = LoadFlags::LOCAL_POOL.bits(), "Keep the names of directories out of the pool's strings.";
    REPO_USE_LOADING = LoadFlags::USE_LOADING.bits(), "In the load callback: fill the stub that it was given.";
    REPO_EXTEND_SOLVABLES = LoadFlags::EXTEND_SOLVABLES.bits(), "Add to the packages that are there, as file lists do.";
    REPO_USE_ROOTDIR = LoadFlags::USE_ROOT_DIR.bits(), "Put the pool's root directory before the path.";
    REPO_NO_LOCATION = LoadFlags::NO_LOCATION.bits(), "Do not record a package file's path as its location.";
    SOLV_ADD_NO_STUBS = LoadFlags::NO_STUBS.bits(), "Make no stubs for the extensions that a `.solv` file announces.";
    SUSETAGS_RECORD_SHARES = super::suse::RECORD_SHARES, "Let a later susetags file share the data of packages in this one.";
};

pub(super) fn load_flags(flags: i32) -> LoadFlags {
    LoadFlags::from_bits_truncate(flags as u32)
}

impl Repo {
    pub(crate) fn of(pool: &Pool, core: &solv_core::Pool, id: RepoId) -> Self {
        Self { pool: pool.clone(), id, generation: core.repo(id).generation() }
    }

    /// The id of an argument.
    pub(crate) fn id_in(&self, pool: &Pool, state: &State) -> Attempt<RepoId> {
        pool.check_same(&self.pool, "repository")?;
        self.check(state).map(|()| self.id)
    }

    pub(crate) fn check(&self, state: &State) -> Attempt<()> {
        state.check_target(&Target::Repo(self.id), self.generation)
    }

    pub(crate) fn read(&self) -> Attempt<RwLockReadGuard<'_, State>> {
        let state = self.pool.read()?;
        self.check(&state).map(|()| state)
    }

    pub(crate) fn write(&self) -> Attempt<RwLockWriteGuard<'_, State>> {
        let state = self.pool.write()?;
        self.check(&state).map(|()| state)
    }

    fn get<T>(&self, property: impl FnOnce(&solv_core::Repo) -> T) -> Attempt<T> {
        Ok(property(self.read()?.repo(self.id)))
    }
}

#[members]
impl Repo {
    /// The pool.
    #[get]
    fn pool(&self) -> Pool {
        self.pool.clone()
    }

    /// The id. Repositories are numbered from 1.
    #[get]
    fn id(&self) -> RepoId {
        self.id
    }

    /// The name, if it was given one.
    #[get]
    fn name(&self) -> Attempt<Option<Text>> {
        self.get(|repo| repo.name().map(Text::new))
    }

    /// Candidates from the repository with the highest priority win, whatever their versions.
    #[get]
    fn priority(&self) -> Attempt<i32> {
        self.get(solv_core::Repo::priority)
    }

    #[set]
    fn set_priority(&self, value: i32) -> Attempt<()> {
        self.write().map(|mut state| state.set_priority(self.id, value))
    }

    /// Decides between equal versions from repositories of equal priority.
    #[get]
    fn subpriority(&self) -> Attempt<i32> {
        self.get(solv_core::Repo::subpriority)
    }

    #[set]
    fn set_subpriority(&self, value: i32) -> Attempt<()> {
        self.write().map(|mut state| state.set_subpriority(self.id, value))
    }

    /// The number of packages.
    #[get]
    fn nsolvables(&self) -> Attempt<usize> {
        self.get(solv_core::Repo::len)
    }

    /// Any value that the application wants to keep with the repository.
    #[get]
    fn appdata(&self) -> Attempt<Slot> {
        self.get(|_| Slot::repo_appdata(self.id))
    }

    #[set]
    fn set_appdata(&self, host: &mut dyn Host, value: Foreign) -> Attempt<()> {
        Ok(host.keep(self.appdata()?, Some(value))?)
    }

    /// The repository's own attributes, such as its timestamp.
    #[get]
    fn meta(&self) -> Attempt<Datapos> {
        self.get(|_| Datapos::of(self, self.id))
    }

    /// The packages, to iterate over or to index by id.
    #[get]
    fn solvables(&self) -> Attempt<RepoSolvables> {
        RepoSolvables::new(self)
    }

    /// An iterator over the packages.
    fn solvables_iter(&self) -> Attempt<RepoSolvables> {
        self.solvables()
    }

    /// Whether it has no package.
    #[predicate]
    fn isempty(&self) -> Attempt<bool> {
        self.get(solv_core::Repo::is_empty)
    }

    /// Whether its packages have consecutive ids.
    #[predicate]
    fn iscontiguous(&self) -> Attempt<bool> {
        self.get(solv_core::Repo::is_contiguous)
    }

    /// Adds a package with nothing set.
    fn add_solvable(&self) -> Attempt<Solvable> {
        let mut state = self.write()?;
        let id = state.add_solvable(self.id);
        Ok(Solvable::of(&self.pool, &state, id))
    }

    /// Removes the repository and its packages; any further use of them raises an error. With `reuseids`, those of
    /// their ids that are the pool's last come free.
    fn free(&self, host: &mut dyn Host, #[default(false)] reuseids: bool) -> Attempt<()> {
        self.write()?.remove_repo(self.id, reuseids);
        Ok(host.keep(Slot::repo_appdata(self.id), None)?)
    }

    /// Removes all packages and repodatas. `reuseids` is as for `free`.
    fn empty(&self, #[default(false)] reuseids: bool) -> Attempt<()> {
        self.write().map(|mut state| state.clear_repo(self.id, reuseids))
    }

    /// Adds a repodata to write attributes to. `REPO_REUSE_REPODATA` gives the newest one instead.
    fn add_repodata(&self, #[default(0)] flags: i32) -> Attempt<Repodata> {
        let mut state = self.write()?;
        let repodata = state.add_repodata(self.id, load_flags(flags))?;
        Ok(Repodata::of(&self.pool, &state, repodata))
    }

    /// The first repodata, if all later ones are extensions that came from stubs.
    fn first_repodata(&self) -> Attempt<Option<Repodata>> {
        let state = self.read()?;
        Ok(state.first_repodata(self.id).map(|repodata| Repodata::of(&self.pool, &state, repodata)))
    }

    /// Makes the pending writes to all repodatas visible.
    fn internalize(&self) -> Attempt<()> {
        self.write().map(|mut state| state.internalize(self.id))
    }

    /// Runs `create_stubs` of the newest repodata, unless that is a stub itself.
    fn create_stubs(&self) -> Attempt<()> {
        let mut state = self.write()?;
        let newest =
            state.repodatas(self.id).next_back().filter(|(_, repodata)| repodata.state() != RepodataState::Stub);
        Ok(newest.map(|(id, _)| id).map_or(Ok(()), |id| state.create_stubs(id))?)
    }

    /// Selects all of its packages.
    #[name("Selection")]
    fn selection(&self, #[default(0)] setflags: i32) -> Attempt<Selection> {
        Ok(Selection::of(&self.pool, &*self.read()?, Element::repo(self.id), setflags))
    }

    /// Adds an empty repository to which `moveshadow` can move this one's packages.
    fn createshadow(&self, name: &BStr) -> Attempt<Self> {
        let mut state = self.write()?;
        let id = state.add_repo(name);
        Ok(Self::of(&self.pool, &state, id))
    }

    /// Moves the packages with these ids here. They keep their ids and dependencies, but not their other attributes.
    fn moveshadow(&self, q: Vec<i32>) -> Attempt<()> {
        let mut state = self.write()?;
        state.checked_solvables(&q)?.into_iter().for_each(|id| state.move_solvable(id, self.id));
        Ok(())
    }

    /// The name, or `Repo#3` if there is none.
    #[protocol(Str)]
    fn text(&self) -> Attempt<Text> {
        Ok(self.name()?.unwrap_or_else(|| Text::new(format!("Repo#{}", self.id))))
    }

    /// `<Repo #1 name>`
    #[protocol(Repr)]
    fn repr(&self) -> Attempt<String> {
        self.get(|repo| format!("<Repo #{}{}>", self.id, repo.name().map_or(String::new(), |name| format!(" {name}"))))
    }

    /// The same repository of the same pool.
    #[protocol(Eq)]
    fn equals(&self, other: &Self) -> bool {
        self == other
    }

    /// The id.
    #[protocol(Hash)]
    fn hash(&self) -> RepoId {
        self.id
    }
}
