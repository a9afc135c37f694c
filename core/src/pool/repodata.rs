//! The repodatas of a repository: making them, writing to them, and the life of stubs.

use std::sync::Arc;

use super::{Change, DepKind, Field, Pool};
use crate::store::{Attributes, DirId, Entry, Offsets, Repodata, RepodataId, RepodataState, Value};
use crate::{Error, Id, RepoId, Result, SolvableId, known};

bitflags::bitflags! {
    /// Where and how a reader stores what it reads. The numbers are those of libsolv's `REPO_` flags.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct LoadFlags: u32 {
        /// Write to the newest repodata that is not a stub, instead of a new one.
        const REUSE_REPODATA = 1;
        /// Leave the attributes pending.
        const NO_INTERNALIZE = 2;
        /// Keep the names of directories out of the pool's strings.
        const LOCAL_POOL = 4;
        /// Fill the stub that is being loaded, which is emptied first unless `REUSE_REPODATA` is set too.
        const USE_LOADING = 8;
        /// Add to the packages that the repository has, instead of making new ones.
        const EXTEND_SOLVABLES = 16;
        /// The caller puts its root directory before the paths that it opens.
        const USE_ROOT_DIR = 32;
        /// Do not record the path of a package file as its location.
        const NO_LOCATION = 64;
        /// Make no stubs for the extensions that a `.solv` file announces.
        const NO_STUBS = 256;
    }
}

/// The key by which a stub says that it stands for packages, and what their names start with, such as `patch:`.
pub const STUB_PREFIX_KEY: &str = "repository:stub:prefix";

impl Pool {
    /// The repodatas of a repository, oldest first.
    #[inline]
    pub fn repodatas(&self, repo: RepoId) -> impl DoubleEndedIterator<Item = (RepodataId, &Repodata)> + Clone {
        let repodatas = self.get_repo(repo).map_or(&[][..], |repo| &repo.repodatas);
        repodatas.iter().enumerate().map(move |(at, repodata)| (RepodataId { repo, number: at + 1 }, &**repodata))
    }

    /// A repodata, unless it is gone or never existed.
    #[inline]
    pub fn get_repodata(&self, id: RepodataId) -> Option<&Repodata> {
        self.get_repo(id.repo)?.repodatas.get(id.number.wrapping_sub(1)).map(|repodata| &**repodata)
    }

    /// A repodata that exists.
    pub fn repodata(&self, id: RepodataId) -> &Repodata {
        self.get_repodata(id).expect("the repodata is in the pool")
    }

    pub(super) fn repodata_mut(&mut self, id: RepodataId) -> &mut Repodata {
        Arc::make_mut(&mut self.repo_mut(id.repo).repodatas[id.number - 1])
    }

    pub(super) fn push_repodata(&mut self, repo: RepoId, repodata: Repodata) -> RepodataId {
        let repodatas = &mut self.repo_mut(repo).repodatas;
        repodatas.push(Arc::new(repodata));
        RepodataId { repo, number: repodatas.len() }
    }

    /// The repodata that `flags` choose for writing: normally a new one.
    ///
    /// # Errors
    /// [`Error::NoStubLoading`] if they ask for the stub that is being loaded, and there is none.
    pub fn add_repodata(&mut self, repo: RepoId, flags: LoadFlags) -> Result<RepodataId> {
        let repodata = self.batch_with(repo, flags | LoadFlags::NO_INTERNALIZE)?.commit();
        Ok(repodata.expect("a batch with flags has a repodata"))
    }

    /// The newest repodata that is not a stub. One is made if there is none.
    pub fn last_repodata(&mut self, repo: RepoId) -> RepodataId {
        self.reusable_repodata(repo)
            .unwrap_or_else(|| self.push_repodata(repo, Repodata::new(self.packages.generation, false)))
    }

    pub(super) fn reusable_repodata(&self, repo: RepoId) -> Option<RepodataId> {
        let writable = |repodata: &Repodata| matches!(repodata.state(), RepodataState::Ready | RepodataState::Loading);
        self.repodatas(repo).rfind(|(_, repodata)| writable(repodata)).map(|(id, _)| id)
    }

    /// The first repodata of a repository, if all later ones are stubs or were.
    pub fn first_repodata(&self, repo: RepoId) -> Option<RepodataId> {
        let mut repodatas = self.repodatas(repo);
        let (first, _) = repodatas.next().filter(|(_, repodata)| !repodata.was_stub)?;
        repodatas.all(|(_, repodata)| repodata.was_stub).then_some(first)
    }

    /// Makes a repodata cover all packages of its repository.
    pub fn extend_repodata_to_repo(&mut self, id: RepodataId) {
        let range = self.repo(id.repo).range();
        self.repodata_mut(id).cover(range);
        self.repodata_changed(id);
    }

    /// Lets `write` change the pending attributes of an entry. It gets the pool too, to intern strings.
    ///
    /// # Errors
    /// [`Error::UnknownHandle`] for a handle that the repodata has not made since it was last internalized.
    pub fn write_attributes<T>(
        &mut self,
        repodata: RepodataId,
        entry: Entry,
        write: impl FnOnce(&mut Attributes, &mut Self) -> T,
    ) -> Result<T> {
        let mut attributes = std::mem::take(self.repodata_mut(repodata).open(entry)?);
        let result = write(&mut attributes, self);
        *self.repodata_mut(repodata).open(entry)? = attributes;
        Ok(result)
    }

    /// Starts a structure, and gives the number for [`Entry::Handle`].
    pub fn new_handle(&mut self, repodata: RepodataId) -> usize {
        self.repodata_mut(repodata).new_handle()
    }

    /// Adds a structure to a pending list. It is stored as it stands when the repodata is internalized.
    ///
    /// # Errors
    /// [`Error::UnknownHandle`], or [`Error::NestedTooDeeply`], which also covers a structure within itself.
    pub fn add_structure(&mut self, repodata: RepodataId, entry: Entry, key: Id, handle: usize) -> Result<()> {
        self.repodata_mut(repodata).add_handle(entry, key, handle)
    }

    /// The directory with this path in a repodata, which is added if it is new.
    pub fn intern_dir(&mut self, id: RepodataId, path: &[u8]) -> DirId {
        let repodata = self.repodata_mut(id);
        let mut names = Vec::new();
        let dir = repodata.dirs.intern(path, |name| names.push(name.to_vec()));
        if !repodata.has_local_pool {
            names.iter().for_each(|name| _ = self.intern(name));
        }
        dir
    }

    /// Clears a package's own field at once, or writes a pending deletion mark for any other key.
    pub fn unset(&mut self, id: SolvableId, key: Id) {
        if let Some(field) = Field::from_key(key) {
            self.set_field(id, field, Id::NULL);
        } else if let Some(kind) = DepKind::from_key(key) {
            self.set_deps(id, kind, &[]);
        } else if key == known::RPM_RPMDBID {
            self.set_rpmdb_id(id, 0);
        } else if let Some(attributes) = self.pending_attributes(id) {
            attributes.unset(key);
        }
    }

    /// The pending attributes of a package in the [last repodata](Self::last_repodata) of its repository, if it has one.
    pub fn pending_attributes(&mut self, id: SolvableId) -> Option<&mut Attributes> {
        let repodata = self.last_repodata(self.solvable(id).repo()?);
        self.repodata_mut(repodata).open(Entry::Solvable(id)).ok()
    }

    /// Makes the pending writes to a repodata visible.
    pub fn internalize_repodata(&mut self, id: RepodataId) {
        if self.repodata(id).has_pending_writes() {
            let has_files = self.repodata_mut(id).internalize(known::SOLVABLE_FILELIST);
            self.attributes_changed(has_files);
        }
    }

    /// Makes the pending writes to all repodatas of a repository visible.
    pub fn internalize(&mut self, repo: RepoId) {
        for number in 1..=self.repo(repo).repodatas.len() {
            self.internalize_repodata(RepodataId { repo, number });
        }
    }

    /// Moves a stub on: to `Loading` before its data is fetched, then to `Ready` or `Failed`.
    pub fn set_repodata_state(&mut self, id: RepodataId, state: RepodataState) {
        if self.repodata(id).state() != state {
            self.repodata_changed(id);
            let repodata = self.repodata_mut(id);
            repodata.state = state;
            repodata.was_stub |= state == RepodataState::Stub;
            self.repodata_changed(id);
        }
    }

    /// File lists decide who provides a path.
    pub(super) fn repodata_changed(&mut self, id: RepodataId) {
        self.attributes_changed(self.repodata(id).has_key(known::SOLVABLE_FILELIST));
    }

    fn attributes_changed(&mut self, has_files: bool) {
        self.changed(match self.dist_type() {
            _ if has_files => Change::Providers,
            // Match specs test the build string.
            crate::DistType::Conda => Change::Relations,
            _ => Change::Rules,
        });
    }

    /// Appends a stub for each element of a repodata's `repository:external` list.
    ///
    /// # Errors
    /// [`Error::Unreadable`] if a value of the list cannot be read. No stub is made then.
    pub fn create_stubs(&mut self, id: RepodataId) -> Result<()> {
        let parent = self.repodata(id);
        let Some(Value::Structures(elements)) = parent.meta(known::REPOSITORY_EXTERNAL) else {
            return Ok(());
        };
        let stubs = elements.map(|element| {
            let (mut stub, mut table) = (Repodata::new(parent.generation, false), Offsets::default());
            let meta = stub.import(element)?;
            stub.stage(&mut table, Entry::Meta, &meta);
            stub.adopt(table);
            stub.internalize(Id::NULL);
            (stub.range, stub.is_extension) = (parent.range(), true);
            Ok(stub)
        });
        for stub in stubs.collect::<Result<Vec<_>>>()? {
            let stub = self.push_repodata(id.repo, stub);
            self.set_repodata_state(stub, RepodataState::Stub);
        }
        Ok(())
    }

    /// Checks that no stub stands for packages whose [prefix](STUB_PREFIX_KEY) the caller is interested in.
    ///
    /// # Errors
    /// [`Error::NeedsLoad`] with the first one.
    pub fn check_packages_loaded(&self, is_wanted: impl Fn(&[u8]) -> bool) -> Result<()> {
        let Some(key) = self.find_str(STUB_PREFIX_KEY) else { return Ok(()) };
        let mut stubs =
            self.repos().flat_map(|repo| self.repodatas(repo)).filter(|(_, it)| it.state() == RepodataState::Stub);
        let needed = stubs.find(|(_, stub)| matches!(stub.meta(key), Some(Value::Str(prefix)) if is_wanted(prefix)));
        needed.map_or(Ok(()), |(id, _)| Err(Error::NeedsLoad(id)))
    }

    /// Checks that a repository has no stub that is still to be loaded.
    ///
    /// # Errors
    /// [`Error::NeedsLoad`] with the oldest one.
    pub fn check_loaded(&self, repo: RepoId) -> Result<()> {
        let stub = self.repodatas(repo).find(|(_, repodata)| repodata.state() == RepodataState::Stub);
        stub.map_or(Ok(()), |(id, _)| Err(Error::NeedsLoad(id)))
    }
}
