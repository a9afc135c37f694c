//! The members that read rpm and Debian package files, rpm's database, and Mandriva's indexes.

use std::path::Path;

use solv_api_macros::members;
use solv_core::building::LoadFlags;
use solv_core::{RepoId, SolvableId};
use solv_formats::{self as formats, Input, RpmDatabase, RpmOptions};

use super::file::FileArg;
use super::repo::load_flags;
use super::transfer::located;
use super::{Repo, Solvable};
use crate::error::Attempt;
use crate::table::constants;
use crate::{Constant, Host};

const DEBS_ADD_WITH_PKGID: i32 = 256;

pub(super) const CONSTANTS: &[Constant] = constants! {
    DEBS_ADD_WITH_PKGID = DEBS_ADD_WITH_PKGID, "For `add_deb`: keep `SOLVABLE_PKGID`, the MD5 of `control.tar`.";
    RPM_ADD_WITH_PKGID = RpmOptions::PACKAGE_ID.bits(), "Keep an rpm's `SOLVABLE_PKGID`.";
    RPM_ADD_NO_FILELIST = RpmOptions::NO_FILE_LIST.bits(), "Keep neither the files of an rpm nor its disk usage.";
    RPM_ADD_NO_RPMLIBREQS = RpmOptions::NO_RPMLIB_REQUIRES.bits(), "Leave out the requirements `rpmlib(...)`.";
    RPM_ADD_WITH_SHA1SUM = RpmOptions::SHA1.bits(), "For `add_rpm`: compute the file's SHA-1 checksum.";
    RPM_ADD_WITH_SHA256SUM = RpmOptions::SHA256.bits(), "For `add_rpm`: compute the file's SHA-256 checksum.";
    RPM_ADD_TRIGGERS = RpmOptions::TRIGGERS.bits(), "For `add_rpm`: keep `SOLVABLE_TRIGGERS`.";
    RPM_ADD_WITH_HDRID = RpmOptions::HEADER_ID.bits(), "Keep an rpm's `SOLVABLE_HDRID`.";
    RPM_ADD_WITH_LEADSIGID = RpmOptions::LEAD_SIGNATURE_ID.bits(), "For `add_rpm`: compute `SOLVABLE_LEADSIGID`.";
    RPM_ADD_WITH_CHANGELOG = RpmOptions::CHANGELOG.bits(), "Keep an rpm's changelog.";
    RPM_ADD_FILTERED_FILELIST = RpmOptions::FILTERED_FILE_LIST.bits(), "Keep only the files that `primary.xml` would.";
    RPMDB_KEEP_GPG_PUBKEY = RpmOptions::KEEP_KEYS.bits(), "For `add_rpmdb`: read the `gpg-pubkey` entries too.";
};

fn rpm_options(flags: i32) -> RpmOptions {
    RpmOptions::from_bits_truncate(flags as u32)
}

impl Repo {
    /// Runs a reader on a file that is one package, and gives that unless it failed.
    pub(super) fn read_package(
        &self,
        (path, flags): (&Path, i32),
        reader: impl FnOnce(&mut solv_core::Pool, RepoId, &mut Input<'_>, &Path, LoadFlags) -> formats::Result<SolvableId>,
    ) -> Attempt<Option<Solvable>> {
        let (mut state, flags) = (self.write()?, load_flags(flags));
        let input = Input::open(located(&state, path, flags));
        let result = input.and_then(|mut input| reader(&mut state, self.id, &mut input, path, flags));
        Ok(state.reported(result).map(|id| Solvable::of(&self.pool, &state, id)))
    }

    /// Runs a reader on the system's rpm database, and tells whether it worked.
    pub(super) fn read_rpmdb(
        &self,
        host: &mut dyn Host,
        flags: i32,
        reader: impl FnOnce(&mut solv_core::Pool, RepoId, &RpmDatabase, LoadFlags) -> formats::Result<()> + Send,
    ) -> Attempt<bool> {
        self.read_folder(host, (Path::new("/"), flags), |pool, repo, root, flags| {
            reader(pool, repo, &RpmDatabase::open(&formats::rpmdb_folder(root))?, flags)
        })
    }
}

#[members(PACKAGE_FILES)]
impl Repo {
    /// Reads an `.rpm` file, and gives its package; null on failure, with the reason in `Pool.errstr`.
    fn add_rpm(&self, name: &Path, #[default(0)] flags: i32) -> Attempt<Option<Solvable>> {
        let options = rpm_options(flags);
        self.read_package((name, flags), |pool, repo, input, path, flags| {
            formats::add_rpm(pool, repo, input, path, flags, options)
        })
    }

    /// Reads a `.deb` file, and gives its package; null on failure, with the reason in `Pool.errstr`.
    fn add_deb(&self, name: &Path, #[default(0)] flags: i32) -> Attempt<Option<Solvable>> {
        let with_package_id = flags & DEBS_ADD_WITH_PKGID != 0;
        self.read_package((name, flags), |pool, repo, input, path, flags| {
            formats::add_deb(pool, repo, input, path, flags, with_package_id)
        })
    }

    /// Reads rpm's database of installed packages: this machine's, or with `REPO_USE_ROOTDIR` that under the root.
    fn add_rpmdb(&self, host: &mut dyn Host, #[default(0)] flags: i32) -> Attempt<bool> {
        let options = rpm_options(flags);
        self.read_rpmdb(host, flags, |pool, repo, database, flags| {
            formats::add_rpmdb(pool, repo, database, flags, options)
        })
    }

    /// `add_rpmdb`. libsolv copies unchanged packages from the earlier `.solv` file `reffp`; here all are read anew.
    fn add_rpmdb_reffp(
        &self,
        host: &mut dyn Host,
        _reffp: Option<FileArg<'_>>,
        #[default(0)] flags: i32,
    ) -> Attempt<bool> {
        self.add_rpmdb(host, flags)
    }

    /// Reads a `synthesis.hdlist.cz` of Mandriva or Mageia.
    fn add_mdk(&self, host: &mut dyn Host, fp: FileArg<'_>, #[default(0)] flags: i32) -> Attempt<bool> {
        self.read_from(host, (fp, flags), formats::add_mdk)
    }

    /// Adds an `info.xml` or `files.xml` to the packages of a synthesis. It needs `REPO_EXTEND_SOLVABLES`.
    fn add_mdk_info(&self, host: &mut dyn Host, fp: FileArg<'_>, #[default(0)] flags: i32) -> Attempt<bool> {
        self.read_from(host, (fp, flags), formats::add_mdk_info)
    }
}
