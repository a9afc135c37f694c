//! Repodatas.

use bstr::BStr;
use parking_lot::{RwLockReadGuard, RwLockWriteGuard};
use solv_api_macros::{class, members};
use solv_core::store::{Attributes, DirId, Entry, RepodataId};
use solv_core::{Id, Solvable};

use super::module::SOLVID_META;
use super::{Chksum, DepOrId, Pool, Repo};
use crate::Text;
use crate::error::{Attempt, ensure, failed};
use crate::state::{Checked, State};

/// A repodata: attributes for the packages of one repository. The newest repodata that has a key decides.
///
/// A `solvid` is the id of a package, `SOLVID_META` for the repository itself, or a handle from `new_handle`. Writes
/// are pending until `internalize`.
#[class("XRepodata")]
#[derive(Clone, PartialEq)]
pub(crate) struct Repodata {
    pub(crate) repo: Repo,
    number: u32,
    generation: u32,
}

/// Handles count down from here.
const FIRST_HANDLE: i32 = -2;

impl Repodata {
    pub(crate) fn of(pool: &Pool, state: &State, id: RepodataId) -> Self {
        Self {
            repo: Repo::of(pool, state, id.repo),
            number: id.number as u32,
            generation: state.repodata(id).generation(),
        }
    }

    pub(crate) fn repodata(&self) -> RepodataId {
        RepodataId { repo: self.repo.id, number: self.number as usize }
    }

    pub(crate) fn check(&self, state: &State) -> Attempt<()> {
        self.repo.check(state)?;
        let is_there =
            state.get_repodata(self.repodata()).is_some_and(|repodata| repodata.generation() == self.generation);
        ensure!(is_there, "repodata {} is gone: its repository was emptied", self.number);
        Ok(())
    }

    pub(crate) fn read(&self) -> Attempt<RwLockReadGuard<'_, State>> {
        let state = self.repo.pool.read()?;
        self.check(&state).map(|()| state)
    }

    pub(crate) fn write(&self) -> Attempt<RwLockWriteGuard<'_, State>> {
        let state = self.repo.pool.write()?;
        self.check(&state).map(|()| state)
    }

    pub(crate) fn entry(state: &State, solvid: i32) -> Attempt<Entry> {
        Ok(match solvid {
            SOLVID_META => Entry::Meta,
            ..=FIRST_HANDLE => Entry::Handle(solvid.abs_diff(FIRST_HANDLE) as usize),
            _ => Entry::Solvable(state.checked_solvable(solvid)?),
        })
    }

    fn own_entry(&self, state: &State, solvid: i32) -> Attempt<Entry> {
        let entry = Self::entry(state, solvid)?;
        if let Entry::Solvable(id) = entry {
            ensure!(state.solvable(id).repo() == Some(self.repo.id), "solvable {id} belongs to another repository");
        }
        Ok(entry)
    }

    fn checked_key(state: &State, keyname: i32) -> Attempt<Id> {
        ensure!(keyname > 0, "{keyname} is not the id of a key");
        state.checked_id(keyname)
    }

    fn checked_dir(&self, state: &State, dir: i32) -> Attempt<DirId> {
        let is_known = (1..state.repodata(self.repodata()).dirs().limit()).contains(&(dir as usize));
        ensure!(is_known, "the repodata has no directory with the id {dir}");
        Ok(DirId(dir as u32))
    }

    /// Writes one key. `prepare` checks or interns the value.
    fn put<T>(
        &self,
        (solvid, keyname): (i32, i32),
        prepare: impl FnOnce(&mut State) -> Attempt<T>,
        write: impl FnOnce(&mut Attributes, Id, T),
    ) -> Attempt<()> {
        let mut state = self.write()?;
        let (entry, key) = (self.own_entry(&state, solvid)?, Self::checked_key(&state, keyname)?);
        let value = prepare(&mut state)?;
        Ok(state.write_attributes(self.repodata(), entry, |attributes, _| write(attributes, key, value))?)
    }

    /// Writes the keys that are derived from a package's own fields.
    fn put_for_package(
        &self,
        solvid: i32,
        write: impl FnOnce(&mut Attributes, &mut solv_core::Pool, &Solvable),
    ) -> Attempt<()> {
        let mut state = self.write()?;
        let entry = self.own_entry(&state, solvid)?;
        let package = if let Entry::Solvable(id) = entry { *state.solvable(id) } else { Solvable::default() };
        Ok(state.write_attributes(self.repodata(), entry, |attributes, pool| write(attributes, pool, &package))?)
    }
}

#[members]
impl Repodata {
    /// The repodata with this id.
    fn new(repo: &Repo, id: i32) -> Attempt<Self> {
        let (state, repodata) = (repo.read()?, RepodataId { repo: repo.id, number: id as usize });
        ensure!(state.get_repodata(repodata).is_some(), "the repository has no repodata with the id {id}");
        Ok(Self::of(&repo.pool, &state, repodata))
    }

    /// The repository.
    #[get]
    fn repo(&self) -> Repo {
        self.repo.clone()
    }

    /// The id. The repodatas of a repository are numbered from 1.
    #[get]
    fn id(&self) -> u32 {
        self.number
    }

    /// Sets a text.
    fn set_str(&self, solvid: i32, keyname: i32, str: &BStr) -> Attempt<()> {
        self.put((solvid, keyname), |_| Ok(str), Attributes::set_str)
    }

    /// Sets a text that many packages share, as one of the pool's strings.
    fn set_poolstr(&self, solvid: i32, keyname: i32, str: &BStr) -> Attempt<()> {
        self.put((solvid, keyname), |state| Ok(state.intern(str)), Attributes::set_id)
    }

    /// Sets an id.
    fn set_id(&self, solvid: i32, keyname: i32, id: DepOrId<'_>) -> Attempt<()> {
        self.put((solvid, keyname), |state| id.id_in(&self.repo.pool, state), Attributes::set_id)
    }

    /// Sets a number.
    fn set_num(&self, solvid: i32, keyname: i32, num: u64) -> Attempt<()> {
        self.put((solvid, keyname), |_| Ok(num), Attributes::set_num)
    }

    /// Sets a key without a value.
    fn set_void(&self, solvid: i32, keyname: i32) -> Attempt<()> {
        self.put((solvid, keyname), |_| Ok(()), |attributes, key, ()| attributes.set_void(key))
    }

    /// Sets a digest, which finishes it.
    fn set_checksum(&self, solvid: i32, keyname: i32, chksum: &Chksum) -> Attempt<()> {
        let write =
            |attributes: &mut Attributes, key, digest: Vec<u8>| attributes.set_checksum(key, chksum.kind, &digest);
        self.put((solvid, keyname), |_| Ok(chksum.digest()), write)
    }

    /// Sets the source package: `name-version-release.arch.rpm`, or any name that does not end in `.rpm`.
    fn set_sourcepkg(&self, solvid: i32, sourcepkg: &BStr) -> Attempt<()> {
        self.put_for_package(solvid, |attributes, pool, package| {
            attributes.set_source_package(pool, package, sourcepkg)
        })
    }

    /// Sets the path of a package's file, and the number of its medium unless that is 0.
    fn set_location(&self, solvid: i32, mediano: u32, location: &BStr) -> Attempt<()> {
        self.put_for_package(solvid, |attributes, pool, package| {
            attributes.set_location(pool, package, mediano, location)
        })
    }

    /// Hides a key, in older repodatas too.
    fn unset(&self, solvid: i32, keyname: i32) -> Attempt<()> {
        self.put((solvid, keyname), |_| Ok(()), |attributes, key, ()| attributes.unset(key))
    }

    /// Adds an id to the pending list, which will replace the one that was internalized before.
    fn add_idarray(&self, solvid: i32, keyname: i32, id: DepOrId<'_>) -> Attempt<()> {
        self.put((solvid, keyname), |state| id.id_in(&self.repo.pool, state), Attributes::add_id)
    }

    /// Starts a structure. The result serves as a `solvid` until the next `internalize`.
    fn new_handle(&self) -> Attempt<i32> {
        Ok(FIRST_HANDLE - self.write()?.new_handle(self.repodata()) as i32)
    }

    /// Adds a structure to the pending list.
    fn add_flexarray(&self, solvid: i32, keyname: i32, handle: i32) -> Attempt<()> {
        let mut state = self.write()?;
        let (entry, key) = (self.own_entry(&state, solvid)?, Self::checked_key(&state, keyname)?);
        match Self::entry(&state, handle) {
            Ok(Entry::Handle(handle)) => Ok(state.add_structure(self.repodata(), entry, key, handle)?),
            _ => Err(failed(format_args!("{handle} is not a handle that new_handle() has given"))),
        }
    }

    /// The id of a directory in this repodata; 0 if it is new and `create` is false.
    fn str2dir(&self, dir: &BStr, #[default(true)] create: bool) -> Attempt<u32> {
        Ok(if create {
            self.write()?.intern_dir(self.repodata(), dir).0
        } else {
            self.read()?.repodata(self.repodata()).dirs().find(dir).map_or(0, |dir| dir.0)
        })
    }

    /// The path of a directory, or of the file `suf` in it.
    fn dir2str(&self, did: i32, #[default(None)] suf: Option<&BStr>) -> Attempt<Text> {
        let state = self.read()?;
        let dir = if did == 0 { DirId::TOP } else { self.checked_dir(&state, did)? };
        let dirs = state.repodata(self.repodata()).dirs();
        Ok(Text::new(suf.map_or_else(|| dirs.path(dir), |name| dirs.join(dir, name))))
    }

    /// Adds a file, as the id of its directory and its name, to the pending list.
    fn add_dirstr(&self, solvid: i32, keyname: i32, dir: i32, str: &BStr) -> Attempt<()> {
        let write = |attributes: &mut Attributes, key, dir| attributes.add_file(key, dir, str);
        self.put((solvid, keyname), |state| self.checked_dir(state, dir), write)
    }

    /// Makes the pending writes visible.
    fn internalize(&self) -> Attempt<()> {
        self.write().map(|mut state| state.internalize_repodata(self.repodata()))
    }

    /// Adds a stub repodata for each element of this repodata's `REPOSITORY_EXTERNAL`. The element's `REPOSITORY_KEYS`, pairs
    /// of key and type, say for which keys the load callback is asked.
    fn create_stubs(&self) -> Attempt<()> {
        Ok(self.write()?.create_stubs(self.repodata())?)
    }

    /// Makes the repodata cover all packages of its repository.
    fn extend_to_repo(&self) -> Attempt<()> {
        self.write().map(|mut state| state.extend_repodata_to_repo(self.repodata()))
    }

    /// `<Repodata #1>`
    #[protocol(Repr)]
    fn repr(&self) -> String {
        format!("<Repodata #{}>", self.number)
    }

    /// The same repodata of the same repository.
    #[protocol(Eq)]
    fn equals(&self, other: &Self) -> bool {
        self == other
    }

    /// The id.
    #[protocol(Hash)]
    fn hash(&self) -> u32 {
        self.number
    }
}
