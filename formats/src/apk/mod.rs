//! Alpine's apk, in versions 2 and 3: indexes, the installed database, and package files.
//!
//! A pool without a distribution type becomes an apk one. If a reader fails, the repository is as it was.

mod adb;
mod fields;
mod v2;
mod v3;

use std::path::{Path, PathBuf};

use fields::PackageReader;
use solv_core::building::{Batch, LoadFlags};
use solv_core::{DistType, Pool, RepoId, SolvableId};

use crate::io::first_paths;
use crate::pkginfo::set_location;
use crate::{Input, Result};
pub use fields::parse_apk_dependency;

bitflags::bitflags! {
    /// The options of the apk readers, numbered as in libsolv.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct ApkFlags: u32 {
        /// The file is the installed database, which may be empty.
        const INSTALLED_DB = 256;
        /// Keeps the MD5 of a package's description as its package id.
        const WITH_PKGID = 512;
        /// Keeps the digest by which apk knows a package as its header id.
        const WITH_HDRID = 1024;
    }
}

/// Reads an index (`APKINDEX.tar.gz`, its text, or `packages.adb`) or the installed database.
///
/// # Errors
/// If the file cannot be read or is malformed.
pub fn add_apk_repo(
    pool: &mut Pool,
    repo: RepoId,
    input: &mut Input<'_>,
    flags: LoadFlags,
    options: ApkFlags,
) -> Result<()> {
    input.named(|input| {
        let (mut batch, mut reader) = (pool.batch_with(repo, flags)?, PackageReader::new(options));
        let read = if input.peek(adb::MAGIC.len())? == adb::MAGIC { v3::read_list } else { v2::read_list };
        read(&mut batch, &mut reader, input).map(|()| commit(batch))
    })
}

/// Reads a package file, up to its description. `location` is recorded as the place where it lies.
///
/// A header id is made from compressed bytes, so for one nothing must have been read from `input` yet.
///
/// # Errors
/// If the file cannot be read or is no such package.
pub fn add_apk_pkg(
    pool: &mut Pool,
    repo: RepoId,
    input: &mut Input<'_>,
    location: &Path,
    flags: LoadFlags,
    options: ApkFlags,
) -> Result<SolvableId> {
    input.keep_compressed();
    input.named(|input| {
        let (mut batch, mut reader) = (pool.batch_with(repo, flags)?, PackageReader::new(options));
        let read = if input.peek(adb::MAGIC.len())? == adb::MAGIC { v3::read_package } else { v2::read_package };
        read(&mut batch, &mut reader, input)?;
        set_location(&batch, &mut reader.draft, location);
        reader.finish(&mut batch).inspect(|_| commit(batch))
    })
}

fn commit(mut batch: Batch<'_>) {
    batch.suggest_dist_type(DistType::Apk);
    batch.commit();
}

/// Whether a file that starts like this is an index in an archive, or a list in version 3.
pub(crate) fn is_index(start: &[u8]) -> bool {
    adb::schema_at_start(start).is_some_and(|schema| schema != v3::PACKAGE)
        || first_paths(start).any(|path| path == v2::INDEX_NAME)
}

/// Whether a file that starts like this is a package. One that is not signed differs from Arch's by a field.
pub(crate) fn is_package(start: &[u8]) -> bool {
    let has_data_hash = || memchr::memmem::find(start, b"\ndatahash = ").is_some();
    adb::schema_at_start(start) == Some(v3::PACKAGE)
        || first_paths(start).next().is_some_and(|it| it.starts_with(b".SIGN.") || it == b".PKGINFO" && has_data_hash())
}

/// The installed database of the system under `root`.
pub(crate) fn installed_file(root: &Path) -> Option<PathBuf> {
    ["lib/apk/db/installed", "usr/lib/apk/db/installed"].map(|it| root.join(it)).into_iter().find(|it| it.is_file())
}

pub(crate) fn add_installed(pool: &mut Pool, repo: RepoId, root: &Path) -> Result<()> {
    let mut input = Input::open(installed_file(root).unwrap_or_default())?;
    add_apk_repo(pool, repo, &mut input, LoadFlags::empty(), ApkFlags::INSTALLED_DB)
}
