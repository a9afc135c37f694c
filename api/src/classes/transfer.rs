//! The members that read metadata from files and write it to them.

use std::path::{Path, PathBuf};

use bstr::BStr;
use solv_api_macros::members;
use solv_core::building::LoadFlags;
use solv_core::store::RepodataState;
use solv_core::{Id, RepoId};
use solv_formats::{self as formats, Cause, Content, Input, Output};

use super::file::FileArg;
use super::repo::load_flags;
use super::{Pool, Repo, Repodata};
use crate::Host;
use crate::convert::Blob;
use crate::error::{Attempt, Stop, failed};
use crate::state::State;

/// How messages name a file object of the host's.
pub(super) const NATIVE_FILE: &str = "file object";

/// A path, under the pool's root directory if the flags ask for that.
pub(super) fn located(state: &State, path: &Path, flags: LoadFlags) -> PathBuf {
    match &state.root_dir {
        Some(root) if flags.contains(LoadFlags::USE_ROOT_DIR) => root.join(path.strip_prefix("/").unwrap_or(path)),
        _ => path.into(),
    }
}

impl Repo {
    /// Runs a reader, and tells whether it worked.
    pub(super) fn read_with(
        &self,
        host: &mut dyn Host,
        reader: impl FnOnce(&mut State) -> Attempt<formats::Result<()>> + Send,
    ) -> Attempt<bool> {
        host.run_reader(|| {
            let mut state = self.write()?;
            let result = reader(&mut state)?;
            Ok(state.reported(result).is_some())
        })
    }

    /// Runs a reader on a folder, and tells whether it worked.
    pub(super) fn read_folder(
        &self,
        host: &mut dyn Host,
        (folder, flags): (&Path, i32),
        reader: impl FnOnce(&mut solv_core::Pool, RepoId, &Path, LoadFlags) -> formats::Result<()> + Send,
    ) -> Attempt<bool> {
        self.read_with(host, |state| {
            let folder = located(state, folder, load_flags(flags));
            Ok(reader(state, self.id, &folder, load_flags(flags)))
        })
    }

    /// Runs a reader on any kind of file, and tells whether it worked.
    pub(super) fn read_from(
        &self,
        host: &mut dyn Host,
        (file, flags): (FileArg<'_>, i32),
        reader: impl FnOnce(&mut solv_core::Pool, RepoId, &mut Input<'_>, LoadFlags) -> formats::Result<()> + Send,
    ) -> Attempt<bool> {
        // No host code may run under the lock.
        let content = if let FileArg::Native(file) = file { host.read(file)? } else { Vec::new() };
        let flags = load_flags(flags);
        self.read_with(host, |state| {
            Ok(match file {
                FileArg::Ours(file) => file.open()?.input().and_then(|input| reader(state, self.id, input, flags)),
                FileArg::Path(path) => Input::open(located(state, path, flags))
                    .and_then(|mut input| reader(state, self.id, &mut input, flags)),
                FileArg::Native(_) => reader(state, self.id, &mut Input::new(NATIVE_FILE, content.as_slice()), flags),
            })
        })
    }
}

/// Writes a `.solv` file, and tells whether that worked. `check` is that of the object being written.
fn write_to(
    host: &mut dyn Host,
    pool: &Pool,
    file: FileArg<'_>,
    content: Content,
    check: impl FnOnce(&State) -> Attempt<()>,
) -> Attempt<bool> {
    let mut state = pool.write()?;
    check(&state)?;
    state.loads.check_nobody_else_loads(Id::NULL)?;
    let write = |out: &mut Output<'_>| formats::write_solv(&state, content, out).map_err(|it| it.in_file(out.name()));
    let mut bytes = Vec::new();
    let result = match file {
        FileArg::Ours(file) => file.open()?.output().and_then(write),
        FileArg::Path(path) => Output::replace(path).and_then(|mut out| write(&mut out).and_then(|()| out.finish())),
        FileArg::Native(_) => formats::write_solv(&state, content, &mut bytes),
    };
    let worked = state.reported(unless_stub_needed(result)?).is_some();
    drop(state);
    if let (FileArg::Native(file), true) = (file, worked) {
        host.write(file, &bytes)?;
    }
    Ok(worked)
}

/// A writer asks for a stub before it writes anything, so it can be run again.
pub(super) fn unless_stub_needed<T>(result: formats::Result<T>) -> Attempt<formats::Result<T>> {
    match result.as_ref().map_err(formats::Error::cause) {
        Err(&Cause::Pool(solv_core::Error::NeedsLoad(stub))) => Err(Stop::NeedsLoad(stub)),
        _ => Ok(result),
    }
}

#[members(FILES)]
impl Pool {
    /// The whole pool as bytes for `from_bytes`, to store it or to send it to another process. That leaves out the
    /// application data, the load callback and the root directory. Stubs stay stubs.
    fn to_bytes(&self) -> Attempt<Blob> {
        let copy = self.read()?.detached_copy();
        formats::pool_to_bytes(&copy).map(Blob).map_err(failed)
    }

    /// The pool whose `to_bytes` gave these bytes, in this or an earlier release. It has the same ids.
    fn from_bytes(data: &[u8]) -> Attempt<Self> {
        Ok(State { core: formats::pool_from_bytes(data).map_err(failed)?, ..State::default() }.into())
    }
}

#[members(FILES)]
impl Repodata {
    /// Writes the repodata as a `.solv` file that extends the packages of its repository.
    #[name("write")]
    fn write_extension(&self, host: &mut dyn Host, fp: FileArg<'_>) -> Attempt<bool> {
        write_to(host, &self.repo.pool, fp, Content::Extension(self.repodata()), |state| self.check(state))
    }

    /// Replaces the repodata's content by that of a `.solv` file. This is how a load callback fills its stub from a cache.
    fn add_solv(&self, host: &mut dyn Host, fp: FileArg<'_>, #[default(0)] flags: i32) -> Attempt<bool> {
        self.read().map(drop)?;
        self.repo.read_from(host, (fp, flags), |state, repo, input, flags| {
            let before =
                state.get_repodata(self.repodata()).ok_or(formats::Error::invalid("the repodata is gone"))?.state();
            state.set_repodata_state(self.repodata(), RepodataState::Loading);
            let result = formats::add_solv(state, repo, input, flags | LoadFlags::USE_LOADING);
            let is_done = result.is_ok() && before != RepodataState::Loading;
            state.set_repodata_state(self.repodata(), if is_done { RepodataState::Ready } else { before });
            result
        })
    }
}

#[members(FILES)]
impl Repo {
    /// Reads a file or a repository's folder, in any format and compression, which are recognised by content. Another
    /// folder is searched for repositories and indexes, or else for package files. In an rpm-md folder, each file's
    /// checksum is checked, and file lists and changelogs are read when they are first needed. On failure it raises an
    /// error, and the repository is as it was.
    fn load(&self, host: &mut dyn Host, path: &Path) -> Attempt<()> {
        host.run_reader(|| formats::load(&mut self.write()?.core, self.id, path).map_err(failed))
    }

    /// Reads a `.solv` file, which is many times quicker than the text that it was made from. Long texts and file
    /// lists stay on disk until they are asked for, so the file may be replaced or deleted. If it is overwritten,
    /// asking for them raises an error.
    fn add_solv(&self, host: &mut dyn Host, fp: FileArg<'_>, #[default(0)] flags: i32) -> Attempt<bool> {
        self.read_from(host, (fp, flags), formats::add_solv)
    }

    /// Writes the repository as a `.solv` file, which libsolv can read too. A path is replaced all at once, or not at
    /// all. Gives false on failure, with the reason in `Pool.errstr`.
    #[name("write")]
    fn write_all(&self, host: &mut dyn Host, fp: FileArg<'_>) -> Attempt<bool> {
        write_to(host, &self.pool, fp, Content::Repo(self.id), |state| self.check(state))
    }

    /// `write`, with the attributes of the first repodata only.
    fn write_first_repodata(&self, host: &mut dyn Host, fp: FileArg<'_>) -> Attempt<bool> {
        write_to(host, &self.pool, fp, Content::FirstRepodata(self.id), |state| self.check(state))
    }

    /// Reads a Debian `Packages` or `status` file.
    fn add_debpackages(&self, host: &mut dyn Host, fp: FileArg<'_>, #[default(0)] flags: i32) -> Attempt<bool> {
        self.read_from(host, (fp, flags), formats::add_debpackages)
    }

    /// Reads dpkg's list of installed packages: this machine's, or with `REPO_USE_ROOTDIR` that under the root.
    fn add_debdb(&self, host: &mut dyn Host, #[default(0)] flags: i32) -> Attempt<bool> {
        self.read_folder(host, (Path::new("/"), flags), formats::add_debdb)
    }

    /// Reads an rpm-md document: primary, or with `REPO_EXTEND_SOLVABLES` filelists, other or susedata. `language` is
    /// that of a translation.
    fn add_rpmmd(
        &self,
        host: &mut dyn Host,
        fp: FileArg<'_>,
        #[default(None)] language: Option<&BStr>,
        #[default(0)] flags: i32,
    ) -> Attempt<bool> {
        self.read_from(host, (fp, flags), |pool, repo, input, flags| {
            formats::add_rpmmd(pool, repo, input, language.map(|name| &**name), flags)
        })
    }

    /// Reads `repomd.xml`, the list of an rpm-md repository's documents, into `meta`.
    fn add_repomdxml(&self, host: &mut dyn Host, fp: FileArg<'_>, #[default(0)] flags: i32) -> Attempt<bool> {
        self.read_from(host, (fp, flags), formats::add_repomdxml)
    }

    /// Reads `updateinfo.xml`. Each advisory becomes a package whose name starts with `patch:`.
    fn add_updateinfoxml(&self, host: &mut dyn Host, fp: FileArg<'_>, #[default(0)] flags: i32) -> Attempt<bool> {
        self.read_from(host, (fp, flags), formats::add_updateinfoxml)
    }

    /// Reads `deltainfo.xml` or `prestodelta.xml`, the list of delta rpms, into `meta`.
    fn add_deltainfoxml(&self, host: &mut dyn Host, fp: FileArg<'_>, #[default(0)] flags: i32) -> Attempt<bool> {
        self.read_from(host, (fp, flags), formats::add_deltainfoxml)
    }
}
