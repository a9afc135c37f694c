//! Arch Linux: repository databases, pacman's local database, and package files.
//!
//! A pool without a distribution type becomes an Arch one. If a reader fails, the repository is as it was.

mod fields;

use std::path::Path;

use bstr::ByteSlice;
use fields::{Field, PackageReader};
use hashbrown::HashMap;
use solv_core::building::{Batch, LoadFlags};
use solv_core::{DistType, Pool, RepoId, SolvableId, known};

use crate::error::excerpt;
use crate::io::{Archive, first_paths};
use crate::pkginfo::{PkgInfo, set_location};
use crate::{Error, Input, Result, folder_entries};

/// Where pacman's list of installed packages lies, from a system's root.
pub(crate) const LOCAL_DATABASE: &str = "var/lib/pacman/local";
/// The files that describe a package in a database.
const PARTS: [&str; 3] = ["desc", "depends", "files"];

bitflags::bitflags! {
    /// The options of [`add_arch_pkg`], numbered as in libsolv.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct ArchFlags: u32 {
        /// Keeps the MD5 of `.PKGINFO` as the package id.
        const WITH_PKGID = 256;
    }
}

/// Reads a database such as `core.db`. With [`LoadFlags::EXTEND_SOLVABLES`], it only adds the file lists of
/// `core.files` to the packages that are there.
///
/// # Errors
/// If the file cannot be read or is malformed.
pub fn add_arch_repo(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    input.named(|input| {
        let (mut batch, name) = (pool.batch_with(repo, flags)?, input.name().to_owned());
        let mut archive = Archive::new(&name, input);
        if flags.contains(LoadFlags::EXTEND_SOLVABLES) {
            read_file_lists(&mut batch, &mut archive)?;
        } else {
            read_packages(&mut batch, &mut archive)?;
        }
        archive.check_end()?;
        commit(batch);
        Ok(())
    })
}

/// The folder and name of a file in [`PARTS`].
fn part_of(path: &[u8]) -> Option<(&[u8], &[u8])> {
    path.rsplit_once_str("/").filter(|(_, file)| PARTS.iter().any(|part| part.as_bytes() == *file))
}

fn read_packages(batch: &mut Batch<'_>, archive: &mut Archive<&mut Input<'_>>) -> Result<()> {
    let (mut reader, mut open_folder, mut first_path) = (PackageReader::default(), None::<Vec<u8>>, None);
    let finish = |reader: &mut PackageReader, batch: &mut Batch<'_>, folder: &[u8]| {
        reader.finish(batch).map_err(|error| Error::invalid(format!("{}: {error}", excerpt(folder))))
    };
    while let Some(path) = archive.next()? {
        let Some((folder, _)) = part_of(&path) else {
            first_path = first_path.or(Some(path).filter(|path| !path.is_empty()));
            continue;
        };
        if let Some(last) = open_folder.replace(folder.into()).filter(|last| last != folder) {
            finish(&mut reader, batch, &last)?;
        }
        archive.read(&path, |input| reader.read_sections(batch, input))?;
    }
    match (open_folder, first_path) {
        (Some(last), _) => finish(&mut reader, batch, &last).map(drop),
        (None, Some(path)) => Err(Error::invalid(format!("not an arch database: it starts with {}", excerpt(&path)))),
        (None, None) => Ok(()),
    }
}

fn read_file_lists(batch: &mut Batch<'_>, archive: &mut Archive<&mut Input<'_>>) -> Result<()> {
    let folder_of = |id| [batch.solvable(id).name, batch.solvable(id).evr].map(|part| &**batch.str(part)).join(&b'-');
    let by_folder: HashMap<_, _> = batch.repo_solvables(batch.repo_id()).map(|id| (folder_of(id), id)).collect();
    let mut reader = PackageReader::default();
    while let Some(path) = archive.next()? {
        if let Some(&id) = path.strip_suffix(b"/files").and_then(|folder| by_folder.get(folder)) {
            archive.read(&path, |input| reader.read_sections(batch, input))?;
            batch.check_room()?;
            batch.write(id, &reader.draft.attributes);
            reader.draft.clear();
        }
    }
    Ok(())
}

/// Reads pacman's list of installed packages, which is the folder `/var/lib/pacman/local`, in the order of the names.
///
/// # Errors
/// If a file cannot be read or is malformed.
pub fn add_arch_local(pool: &mut Pool, repo: RepoId, dir: &Path, flags: LoadFlags) -> Result<()> {
    let (mut batch, mut reader) = (pool.batch_with(repo, flags)?, PackageReader::default());
    let is_hidden = |path: &Path| path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    for folder in folder_entries(dir)?.into_iter().filter(|path| path.is_dir() && !is_hidden(path)) {
        for part in PARTS.into_iter().filter(|&part| part == "desc" || folder.join(part).exists()) {
            reader.read_sections(&mut batch, &mut Input::open(folder.join(part))?)?;
        }
        reader.finish(&mut batch).map_err(|error| error.in_file(folder.display()))?;
    }
    commit(batch);
    Ok(())
}

/// Reads a package file, up to its `.PKGINFO`. `location` is recorded as the place where it lies.
///
/// # Errors
/// If the file cannot be read or is no such package.
pub fn add_arch_pkg(
    pool: &mut Pool,
    repo: RepoId,
    input: &mut Input<'_>,
    location: &Path,
    flags: LoadFlags,
    options: ArchFlags,
) -> Result<SolvableId> {
    input.named(|input| {
        let (mut batch, mut reader) = (pool.batch_with(repo, flags)?, PackageReader::default());
        let (name, about) = (input.name().to_owned(), input.file().map(std::fs::File::metadata).transpose()?);
        let info = PkgInfo::find(&mut Archive::new(&name, input))?;
        let info = info.ok_or_else(|| Error::invalid("not an arch package: it has no .PKGINFO"))?;
        info.read_fields(|key, value, place| {
            Field::from_pkginfo(key).map_or(Ok(()), |it| reader.set(&mut batch, it, value, place))
        })?;
        set_location(&batch, &mut reader.draft, location);
        if let Some(about) = about.filter(|about| about.is_file()) {
            reader.draft.attributes.set_num(known::SOLVABLE_DOWNLOADSIZE, about.len());
        }
        if options.contains(ArchFlags::WITH_PKGID) {
            info.set_pkgid(&mut reader.draft)?;
        }
        reader.finish(&mut batch).inspect(|_| commit(batch))
    })
}

fn commit(mut batch: Batch<'_>) {
    batch.suggest_dist_type(DistType::Arch);
    batch.commit();
}

/// Whether a file that starts like this is a database.
pub(crate) fn is_database(start: &[u8]) -> bool {
    let is_part =
        |path: &[u8]| part_of(path).is_some_and(|(folder, _)| !folder.contains(&b'/') && folder.contains(&b'-'));
    first_paths(start).take(3).any(|path| is_part(&path))
}

/// Whether a file that starts like this is a package.
pub(crate) fn is_package(start: &[u8]) -> bool {
    first_paths(start).any(|path| matches!(&path[..], b".PKGINFO" | b".BUILDINFO" | b".MTREE"))
}

/// Whether a folder is pacman's list of installed packages.
pub(crate) fn is_local_database(dir: &Path) -> bool {
    dir.join("ALPM_DB_VERSION").is_file()
}
