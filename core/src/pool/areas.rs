//! The areas of a repository: making them, writing to them, and the life of stubs.

use std::sync::Arc;

use super::{Change, DepKind, Field, Pool};
use crate::store::{Area, AreaId, AreaState, Attributes, DirId, Entry, Offsets, Value};
use crate::{Error, Id, RepoId, Result, SolvableId, known};

bitflags::bitflags! {
    /// Where and how a reader stores what it reads. The numbers are those of libsolv's `REPO_` flags.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct LoadFlags: u32 {
        /// Write to the newest area that is not a stub, instead of a new one.
        const REUSE_AREA = 1;
        /// Leave the attributes pending.
        const NO_INTERNALIZE = 2;
        /// Keep the names of directories out of the pool's strings.
        const LOCAL_POOL = 4;
        /// Fill the stub that is being loaded, which is emptied first unless `REUSE_AREA` is set too.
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
    /// The areas of a repository, oldest first.
    #[inline]
    pub fn areas(&self, repo: RepoId) -> impl DoubleEndedIterator<Item = (AreaId, &Area)> + Clone {
        let areas = self.get_repo(repo).map_or(&[][..], |repo| &repo.areas);
        areas.iter().enumerate().map(move |(at, area)| (AreaId { repo, number: at + 1 }, &**area))
    }

    /// An area, unless it is gone or never existed.
    #[inline]
    pub fn get_area(&self, id: AreaId) -> Option<&Area> {
        self.get_repo(id.repo)?.areas.get(id.number.wrapping_sub(1)).map(|area| &**area)
    }

    /// An area that exists.
    pub fn area(&self, id: AreaId) -> &Area {
        self.get_area(id).expect("the area is in the pool")
    }

    pub(super) fn area_mut(&mut self, id: AreaId) -> &mut Area {
        Arc::make_mut(&mut self.repo_mut(id.repo).areas[id.number - 1])
    }

    pub(super) fn push_area(&mut self, repo: RepoId, area: Area) -> AreaId {
        let areas = &mut self.repo_mut(repo).areas;
        areas.push(Arc::new(area));
        AreaId { repo, number: areas.len() }
    }

    /// The area that `flags` choose for writing: normally a new one.
    ///
    /// # Errors
    /// [`Error::NoStubLoading`] if they ask for the stub that is being loaded, and there is none.
    pub fn add_area(&mut self, repo: RepoId, flags: LoadFlags) -> Result<AreaId> {
        let area = self.batch_with(repo, flags | LoadFlags::NO_INTERNALIZE)?.commit();
        Ok(area.expect("a batch with flags has an area"))
    }

    /// The newest area that is not a stub. One is made if there is none.
    pub fn last_area(&mut self, repo: RepoId) -> AreaId {
        self.reusable_area(repo).unwrap_or_else(|| self.push_area(repo, Area::new(self.packages.generation, false)))
    }

    pub(super) fn reusable_area(&self, repo: RepoId) -> Option<AreaId> {
        let writable = |area: &Area| matches!(area.state(), AreaState::Ready | AreaState::Loading);
        self.areas(repo).rfind(|(_, area)| writable(area)).map(|(id, _)| id)
    }

    /// The first area of a repository, if all later ones are stubs or were.
    pub fn first_area(&self, repo: RepoId) -> Option<AreaId> {
        let mut areas = self.areas(repo);
        let (first, _) = areas.next().filter(|(_, area)| !area.was_stub)?;
        areas.all(|(_, area)| area.was_stub).then_some(first)
    }

    /// Makes an area cover all packages of its repository.
    pub fn extend_area_to_repo(&mut self, id: AreaId) {
        let range = self.repo(id.repo).range();
        self.area_mut(id).cover(range);
        self.area_changed(id);
    }

    /// Lets `write` change the pending attributes of an entry. It gets the pool too, to intern strings.
    ///
    /// # Errors
    /// [`Error::UnknownHandle`] for a handle that the area has not made since it was last internalized.
    pub fn write_attributes<T>(
        &mut self,
        area: AreaId,
        entry: Entry,
        write: impl FnOnce(&mut Attributes, &mut Self) -> T,
    ) -> Result<T> {
        let mut attributes = std::mem::take(self.area_mut(area).open(entry)?);
        let result = write(&mut attributes, self);
        *self.area_mut(area).open(entry)? = attributes;
        Ok(result)
    }

    /// Starts a structure, and gives the number for [`Entry::Handle`].
    pub fn new_handle(&mut self, area: AreaId) -> usize {
        self.area_mut(area).new_handle()
    }

    /// Adds a structure to a pending list. It is stored as it stands when the area is internalized.
    ///
    /// # Errors
    /// [`Error::UnknownHandle`], or [`Error::NestedTooDeeply`], which also covers a structure within itself.
    pub fn add_structure(&mut self, area: AreaId, entry: Entry, key: Id, handle: usize) -> Result<()> {
        self.area_mut(area).add_handle(entry, key, handle)
    }

    /// The directory with this path in an area, which is added if it is new.
    pub fn intern_dir(&mut self, id: AreaId, path: &[u8]) -> DirId {
        let area = self.area_mut(id);
        let mut names = Vec::new();
        let dir = area.dirs.intern(path, |name| names.push(name.to_vec()));
        if !area.has_local_pool {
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

    /// The pending attributes of a package in the [last area](Self::last_area) of its repository, if it has one.
    pub fn pending_attributes(&mut self, id: SolvableId) -> Option<&mut Attributes> {
        let area = self.last_area(self.solvable(id).repo()?);
        self.area_mut(area).open(Entry::Solvable(id)).ok()
    }

    /// Makes the pending writes to an area visible.
    pub fn internalize_area(&mut self, id: AreaId) {
        if self.area(id).has_pending_writes() {
            let has_files = self.area_mut(id).internalize(known::SOLVABLE_FILELIST);
            self.attributes_changed(has_files);
        }
    }

    /// Makes the pending writes to all areas of a repository visible.
    pub fn internalize(&mut self, repo: RepoId) {
        for number in 1..=self.repo(repo).areas.len() {
            self.internalize_area(AreaId { repo, number });
        }
    }

    /// Moves a stub on: to `Loading` before its data is fetched, then to `Ready` or `Failed`.
    pub fn set_area_state(&mut self, id: AreaId, state: AreaState) {
        if self.area(id).state() != state {
            self.area_changed(id);
            let area = self.area_mut(id);
            area.state = state;
            area.was_stub |= state == AreaState::Stub;
            self.area_changed(id);
        }
    }

    /// File lists decide who provides a path.
    pub(super) fn area_changed(&mut self, id: AreaId) {
        self.attributes_changed(self.area(id).has_key(known::SOLVABLE_FILELIST));
    }

    fn attributes_changed(&mut self, has_files: bool) {
        self.changed(match self.dist_type() {
            _ if has_files => Change::Providers,
            // Match specs test the build string.
            crate::DistType::Conda => Change::Relations,
            _ => Change::Rules,
        });
    }

    /// Appends a stub for each element of an area's `repository:external` list.
    ///
    /// # Errors
    /// [`Error::Unreadable`] if a value of the list cannot be read. No stub is made then.
    pub fn create_stubs(&mut self, id: AreaId) -> Result<()> {
        let parent = self.area(id);
        let Some(Value::Structures(elements)) = parent.meta(known::REPOSITORY_EXTERNAL) else {
            return Ok(());
        };
        let stubs = elements.map(|element| {
            let (mut stub, mut table) = (Area::new(parent.generation, false), Offsets::default());
            let meta = stub.import(element)?;
            stub.stage(&mut table, Entry::Meta, &meta);
            stub.adopt(table);
            stub.internalize(Id::NULL);
            (stub.range, stub.is_extension) = (parent.range(), true);
            Ok(stub)
        });
        for stub in stubs.collect::<Result<Vec<_>>>()? {
            let stub = self.push_area(id.repo, stub);
            self.set_area_state(stub, AreaState::Stub);
        }
        Ok(())
    }

    /// Checks that no stub stands for packages whose [prefix](STUB_PREFIX_KEY) the caller is interested in.
    ///
    /// # Errors
    /// [`Error::NeedsLoad`] with the first one.
    pub fn check_packages_loaded(&self, is_wanted: impl Fn(&[u8]) -> bool) -> Result<()> {
        let Some(key) = self.find_str(STUB_PREFIX_KEY) else { return Ok(()) };
        let mut stubs = self.repos().flat_map(|repo| self.areas(repo)).filter(|(_, it)| it.state() == AreaState::Stub);
        let needed = stubs.find(|(_, stub)| matches!(stub.meta(key), Some(Value::Str(prefix)) if is_wanted(prefix)));
        needed.map_or(Ok(()), |(id, _)| Err(Error::NeedsLoad(id)))
    }

    /// Checks that a repository has no stub that is still to be loaded.
    ///
    /// # Errors
    /// [`Error::NeedsLoad`] with the oldest one.
    pub fn check_loaded(&self, repo: RepoId) -> Result<()> {
        let stub = self.areas(repo).find(|(_, area)| area.state() == AreaState::Stub);
        stub.map_or(Ok(()), |(id, _)| Err(Error::NeedsLoad(id)))
    }
}
