//! Finding what a folder holds.

use std::collections::VecDeque;
use std::io;
use std::path::{Path, PathBuf};

use hashbrown::HashSet;
use solv_core::{Pool, RepoId};

use super::recognise;
use super::table::{FOLDERS, FileFormat, FolderFormat, Role};
use crate::{Compression, Error, Input, Result};

enum Found {
    File(&'static FileFormat),
    Folder(&'static FolderFormat),
}

impl Found {
    fn role(&self) -> Role {
        if let Self::File(format) = self { format.role } else { Role::Index }
    }
}

/// The paths of all that a folder has, in bytewise order.
///
/// # Errors
/// If it cannot be read.
pub fn folder_entries(dir: &Path) -> Result<Vec<PathBuf>> {
    let list = || dir.read_dir()?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>();
    let mut paths = list().map_err(|error| Error::from(error).in_file(dir.display()))?;
    paths.sort_unstable();
    Ok(paths)
}

pub(super) fn load(pool: &mut Pool, repo: RepoId, dir: &Path) -> Result<()> {
    let mut found = search(dir)?;
    found.sort_by_key(|(found, _)| found.role());
    let Some(best) = found.iter().map(|(found, _)| found.role()).find(|&role| role != Role::Extension) else {
        return Err(Error::invalid("the folder has no package metadata of a known format"));
    };
    found.retain(|(found, _)| found.role() == best || (found.role(), best) == (Role::Extension, Role::Index));
    found.iter().try_for_each(|(found, path)| {
        let result = match found {
            Found::File(format) => (format.read)(pool, repo, &mut Input::open(path)?, path),
            Found::Folder(format) => (format.read)(pool, repo, path),
        };
        result.map_err(|error| error.in_file(path.display()))
    })
}

/// Breadth first. It enters no repository, nothing hidden, and no link to a folder.
fn search(top: &Path) -> Result<Vec<(Found, PathBuf)>> {
    let (mut found, mut folders, mut seen) = (Vec::new(), VecDeque::from([top.to_owned()]), HashSet::new());
    while let Some(dir) = folders.pop_front() {
        if let Some(format) = FOLDERS.iter().find(|format| (format.fits)(&dir)) {
            found.push((Found::Folder(format), dir));
            continue;
        }
        for path in folder_entries(&dir)?.into_iter().filter(|path| !is_passed_over(path)) {
            if path.is_dir() && !path.is_symlink() {
                folders.push_back(path);
            } else if path.is_file()
                && let Some(format) = format_of(&path)?
                && seen.insert(identity(&path))
            {
                found.push((Found::File(format), path));
            }
        }
    }
    Ok(found)
}

/// What is hidden, and what apt and dpkg keep beside their lists: unfinished downloads and backups.
fn is_passed_over(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    name.starts_with(b".") || name.ends_with(b"-old") || matches!(name, b"partial" | b"by-hash" | b"lock")
}

fn format_of(path: &Path) -> Result<Option<&'static FileFormat>> {
    recognise(&mut Input::open(path)?, path)
}

/// The same for links to one file, and for an index in several compressions.
fn identity(path: &Path) -> PathBuf {
    let path = path.canonicalize().unwrap_or_else(|_| path.into());
    if Compression::from_extension(&path).is_some() { path.with_extension("") } else { path }
}
