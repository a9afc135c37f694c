//! Adding many packages and attributes to a repository, all or none.

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use super::{Draft, LoadFlags};
use crate::pool::{Pool, Solvable};
use crate::store::{
    Attributes, DirId, Dirs, Entry, Offsets, PackedRecord, Repodata, RepodataId, RepodataState, Source, ValueType,
};
use crate::{Error, Id, RepoId, Result, SolvableId};

/// Packages and attributes on their way into a repository. Dropping the batch without [`commit`](Self::commit) takes
/// them back. Strings and relations interned meanwhile stay in the pool, where they do no harm.
///
/// A batch derefs to its pool, to read it and to intern. The repository itself must be left alone until it ends.
pub struct Batch<'a> {
    pool: &'a mut Pool,
    repo: RepoId,
    flags: LoadFlags,
    /// The lengths to go back to.
    first_solvable: usize,
    first_dep: usize,
    repodata: Repodata,
    target: Target,
    /// Where in the repodata each package's new attributes lie.
    staged: Offsets,
}

/// What becomes of the batch's repodata when it is committed.
#[derive(Clone, Copy, PartialEq)]
enum Target {
    /// It is added to the repository, unless it has no attributes.
    NewUnlessEmpty,
    /// It is added in any case.
    New,
    /// It takes the place of a stub that is being loaded.
    Replaces(RepodataId),
    /// It was taken from the repository with this many bytes, and goes back in any case.
    Borrowed(RepodataId, usize),
}

impl Pool {
    /// Starts adding packages to a repository. Attributes, if there are any, go to a new repodata.
    pub fn batch(&mut self, repo: RepoId) -> Batch<'_> {
        Batch {
            repo,
            flags: LoadFlags::empty(),
            first_solvable: self.solvable_limit(),
            first_dep: self.packages.deps.len(),
            repodata: Repodata::new(self.packages.generation, false),
            target: Target::NewUnlessEmpty,
            staged: Offsets::default(),
            pool: self,
        }
    }

    /// Starts adding to a repository, and to the repodata that `flags` choose.
    ///
    /// # Errors
    /// [`Error::NoStubLoading`] if they ask for the stub that is being loaded, and there is none.
    pub fn batch_with(&mut self, repo: RepoId, flags: LoadFlags) -> Result<Batch<'_>> {
        let reuse = flags.contains(LoadFlags::REUSE_REPODATA);
        let existing = if flags.contains(LoadFlags::USE_LOADING) {
            Some(
                self.repodatas(repo)
                    .rfind(|(_, repodata)| repodata.state == RepodataState::Loading)
                    .ok_or(Error::NoStubLoading)?
                    .0,
            )
        } else {
            self.reusable_repodata(repo).filter(|_| reuse)
        };
        let mut batch = self.batch(repo);
        batch.flags = flags;
        batch.repodata.has_local_pool = flags.contains(LoadFlags::LOCAL_POOL);
        batch.repodata.is_extension = flags.contains(LoadFlags::EXTEND_SOLVABLES);
        batch.target = match existing {
            None => Target::New,
            Some(id) if reuse => {
                std::mem::swap(batch.pool.repodata_mut(id), &mut batch.repodata);
                Target::Borrowed(id, batch.repodata.byte_len())
            }
            Some(id) => {
                let (old, new) = (batch.pool.repodata(id), &mut batch.repodata);
                (new.state, new.generation, new.range, new.was_stub) = (old.state, old.generation, old.range(), true);
                new.is_extension |= old.is_extension;
                Target::Replaces(id)
            }
        };
        Ok(batch)
    }
}

impl Batch<'_> {
    /// The most packages that a reader takes from one file. The largest real index has about a quarter of them.
    pub const MOST_PACKAGES: usize = 3_000_000;

    /// The repository that is added to.
    pub fn repo_id(&self) -> RepoId {
        self.repo
    }

    /// The flags that the batch was started with.
    pub fn flags(&self) -> LoadFlags {
        self.flags
    }

    /// Checks that the pool can take another piece of input. Readers call this between packages.
    ///
    /// # Errors
    /// [`Error::PoolFull`] when a table is close to what 32 bits can address, and [`Error::TooManyPackages`].
    #[inline]
    pub fn check_room(&self) -> Result<()> {
        const MOST_BYTES: usize = 3 << 30;
        const MOST_IDS: usize = 1 << 30;
        if self.solvable_limit() - self.first_solvable > Self::MOST_PACKAGES {
            return Err(Error::TooManyPackages);
        }
        let ids = [self.string_limit(), self.relation_limit(), self.solvable_limit(), self.packages.deps.len()];
        let is_full = self.strings.item_count().max(self.repodata.dirs.byte_len()) > MOST_BYTES;
        if is_full || ids.iter().any(|&count| count > MOST_IDS) { Err(Error::PoolFull) } else { Ok(()) }
    }

    /// Makes room for so many more packages, entries of their dependency lists, and bytes of their attributes.
    pub fn reserve(&mut self, solvables: usize, deps: usize, bytes: usize) {
        let packages = Arc::make_mut(&mut self.pool.packages);
        // Growing step by step may still work where this does not.
        _ = (
            packages.solvables.try_reserve(solvables),
            packages.deps.try_reserve(deps),
            self.repodata.try_reserve(bytes),
        );
    }

    /// The entries of all dependency lists of the batch's packages, to change them.
    pub fn deps_mut(&mut self) -> &mut [Id] {
        &mut Arc::make_mut(&mut self.pool.packages).deps[self.first_dep..]
    }

    /// Adds the package that a draft holds, and empties the draft.
    pub fn add(&mut self, draft: &mut Draft) -> SolvableId {
        draft.finish();
        let id = self.push(draft.solvable, draft.lists.each_ref().map(Vec::as_slice));
        self.write(id, &draft.attributes);
        draft.clear();
        id
    }

    /// Adds a draft's package with other attributes, perhaps in the place of one that this batch got before.
    #[inline]
    pub(super) fn add_packed(&mut self, draft: &mut Draft, record: PackedRecord<'_>, replaces: Option<SolvableId>) {
        draft.finish();
        let pushed = self.push(draft.solvable, draft.lists.each_ref().map(Vec::as_slice));
        if let Some(id) = replaces {
            assert!(id.index() >= self.first_solvable);
            let packages = Arc::make_mut(&mut self.pool.packages);
            packages.remove(id);
            packages.solvables.swap_remove(id.index());
            self.repodata.unstage(&mut self.staged, Entry::Solvable(id));
        }
        self.repodata.stage_packed(&mut self.staged, Entry::Solvable(replaces.unwrap_or(pushed)), record);
    }

    /// Adds a package with its dependency lists as they are, in the order of [`DepKind::ALL`](crate::DepKind::ALL).
    pub fn push(&mut self, solvable: Solvable, lists: [&[Id]; 8]) -> SolvableId {
        Arc::make_mut(&mut self.pool.packages).push(self.repo, solvable, lists)
    }

    /// Stores attributes for a package of the batch or of the repository. Lists extend those written earlier.
    #[inline]
    pub fn write(&mut self, id: SolvableId, attributes: &Attributes) {
        self.repodata.stage(&mut self.staged, Entry::Solvable(id), attributes);
    }

    /// Stores attributes for the repository itself.
    pub fn write_meta(&mut self, attributes: &Attributes) {
        self.repodata.stage(&mut self.staged, Entry::Meta, attributes);
    }

    /// Adds `child` to a list of structures in `parent`. They must not come to lie deeper than
    /// [`MAX_NESTING`](crate::store::MAX_NESTING).
    pub fn add_structure(&mut self, parent: &mut Attributes, key: Id, child: &Attributes) {
        self.repodata.add_structure(parent, key, ValueType::FlexArray, child);
    }

    /// As [`add_structure`](Self::add_structure), for a list whose elements all have the same keys.
    pub fn add_uniform_structure(&mut self, parent: &mut Attributes, key: Id, child: &Attributes) {
        self.repodata.add_structure(parent, key, ValueType::FixArray, child);
    }

    /// The directory with this path, which is added if it is new.
    pub fn dir(&mut self, path: &[u8]) -> DirId {
        // The names are interned in the pool too, because the order of string ids decides that of glob matches.
        let shared = !self.repodata.has_local_pool;
        self.repodata.dirs.intern(path, |name| _ = shared.then(|| self.pool.intern(name)))
    }

    /// The directory with this name in another, which is added if it is new.
    pub fn subdir(&mut self, parent: DirId, name: &[u8]) -> DirId {
        let (limit, dir) = (self.repodata.dirs.limit(), self.repodata.dirs.child(parent, name));
        if dir.0 as usize == limit && !self.repodata.has_local_pool {
            self.pool.intern(name);
        }
        dir
    }

    /// The directories of the batch's repodata.
    pub fn dirs(&self) -> &Dirs {
        &self.repodata.dirs
    }

    /// Gives a new repodata its directories, and the place where values [stay on disk](Attributes::set_on_disk).
    ///
    /// # Panics
    /// If the batch reuses a repodata.
    pub fn set_storage(&mut self, dirs: Dirs, source: Option<Arc<dyn Source>>) {
        assert!(!matches!(self.target, Target::Borrowed(..)));
        (self.repodata.dirs, self.repodata.source) = (dirs, source);
    }

    /// Makes the batch's repodata cover these package indexes too.
    pub fn cover(&mut self, ids: std::ops::Range<usize>) {
        self.repodata.cover(ids);
    }

    /// Makes the packages and attributes part of the repository, and tells which repodata got the attributes.
    pub fn commit(mut self) -> Option<RepodataId> {
        let added = self.first_solvable..self.pool.solvable_limit();
        (self.first_solvable, self.first_dep) = (added.end, self.pool.packages.deps.len());
        if !added.is_empty() {
            self.pool.refile(added.clone(), |pool| pool.repo_mut(self.repo).adopt(added.clone()));
        }
        let target = std::mem::replace(&mut self.target, Target::New);
        if target == Target::NewUnlessEmpty && self.staged.is_empty() {
            return None;
        }
        let mut repodata = std::mem::replace(&mut self.repodata, Repodata::new(0, false));
        if !matches!(target, Target::Borrowed(..)) {
            repodata.shrink_to_fit();
        }
        repodata.cover(added);
        repodata.adopt(std::mem::take(&mut self.staged));
        let id = match target {
            Target::New | Target::NewUnlessEmpty => self.pool.push_repodata(self.repo, repodata),
            Target::Replaces(id) | Target::Borrowed(id, _) => {
                self.pool.repodata_changed(id);
                self.pool.repo_mut(self.repo).repodatas[id.number - 1] = Arc::new(repodata);
                id
            }
        };
        if !self.flags.contains(LoadFlags::NO_INTERNALIZE) {
            self.pool.internalize_repodata(id);
        }
        Some(id)
    }
}

impl Deref for Batch<'_> {
    type Target = Pool;

    #[inline]
    fn deref(&self) -> &Pool {
        self.pool
    }
}

impl DerefMut for Batch<'_> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Pool {
        self.pool
    }
}

impl Drop for Batch<'_> {
    fn drop(&mut self) {
        if self.pool.solvable_limit() > self.first_solvable {
            let packages = Arc::make_mut(&mut self.pool.packages);
            packages.solvables.truncate(self.first_solvable);
            packages.deps.truncate(self.first_dep);
        }
        if let Target::Borrowed(id, byte_len) = self.target {
            self.repodata.truncate(byte_len);
            std::mem::swap(self.pool.repodata_mut(id), &mut self.repodata);
        }
    }
}
