//! The members that read the formats of Arch Linux and of Alpine's apk.

use std::path::Path;

use solv_api_macros::members;
use solv_formats::{self as formats, ApkFlags, ArchFlags};

use super::file::FileArg;
use super::{Repo, Solvable};
use crate::error::Attempt;
use crate::table::constants;
use crate::{Constant, Host};

pub(super) const CONSTANTS: &[Constant] = constants! {
    ARCH_ADD_WITH_PKGID = ArchFlags::WITH_PKGID.bits(), "For `add_arch_pkg`: keep `SOLVABLE_PKGID`, the MD5 of `.PKGINFO`.";
    APK_ADD_INSTALLED_DB = ApkFlags::INSTALLED_DB.bits(), "For `add_apk_repo`: the file is the installed database.";
    APK_ADD_WITH_PKGID = ApkFlags::WITH_PKGID.bits(), "Keep an apk package's `SOLVABLE_PKGID`.";
    APK_ADD_WITH_HDRID = ApkFlags::WITH_HDRID.bits(), "Keep `SOLVABLE_HDRID`, the digest by which apk knows a package.";
};

#[members(ALPINE_ARCH)]
impl Repo {
    /// Reads an Arch database such as `core.db`, or with `REPO_EXTEND_SOLVABLES` the file lists in `core.files`.
    fn add_arch_repo(&self, host: &mut dyn Host, fp: FileArg<'_>, #[default(0)] flags: i32) -> Attempt<bool> {
        self.read_from(host, (fp, flags), formats::add_arch_repo)
    }

    /// Reads pacman's list of installed packages, which is the folder `/var/lib/pacman/local`.
    fn add_arch_local(&self, host: &mut dyn Host, dir: &Path, #[default(0)] flags: i32) -> Attempt<bool> {
        self.read_folder(host, (dir, flags), formats::add_arch_local)
    }

    /// Reads an Arch package file, and gives its package; null on failure, with the reason in `Pool.errstr`.
    fn add_arch_pkg(&self, name: &Path, #[default(0)] flags: i32) -> Attempt<Option<Solvable>> {
        let options = ArchFlags::from_bits_truncate(flags as u32);
        self.read_package((name, flags), |pool, repo, input, path, flags| {
            formats::add_arch_pkg(pool, repo, input, path, flags, options)
        })
    }

    /// Reads an apk index (`APKINDEX.tar.gz` or `packages.adb`) or apk's installed database.
    fn add_apk_repo(&self, host: &mut dyn Host, fp: FileArg<'_>, #[default(0)] flags: i32) -> Attempt<bool> {
        let options = ApkFlags::from_bits_truncate(flags as u32);
        self.read_from(host, (fp, flags), |pool, repo, input, flags| {
            formats::add_apk_repo(pool, repo, input, flags, options)
        })
    }

    /// Reads an `.apk` file, and gives its package; null on failure, with the reason in `Pool.errstr`.
    fn add_apk_pkg(&self, name: &Path, #[default(0)] flags: i32) -> Attempt<Option<Solvable>> {
        let options = ApkFlags::from_bits_truncate(flags as u32);
        self.read_package((name, flags), |pool, repo, input, path, flags| {
            formats::add_apk_pkg(pool, repo, input, path, flags, options)
        })
    }
}
