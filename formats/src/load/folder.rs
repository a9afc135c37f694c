//! Finding what a folder holds.

use std::collections::VecDeque;
use std::io;
use std::path::{Path, PathBuf};

use hashbrown::HashSet;
use solv_core::{Pool, RepoId};

use super::table::{FOLDERS, FileFormat, FolderFormat, Role};
use super::{Optional, recognise};
use crate::{Compression, Error, Input, Result};

enum Found {
    File(&'static FileFormat),
    Folder(&'static FolderFormat),
    /// Only its name says what it is. Reading it tells what is wrong.
    Damaged(Role),
}

impl Found {
    fn role(&self) -> Role {
        match *self {
            Self::File(format) => format.role,
            Self::Folder(_) => Role::Index,
            Self::Damaged(role) => role,
        }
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
    found.retain(|(found, _)| found.role() == best || best == Role::Index && found.role() <= Role::Extension);
    found.iter().try_for_each(|(found, path)| {
        let read = |pool: &mut Pool| {
            let result = match found {
                Found::File(format) => (format.read)(pool, repo, &mut Input::open(path)?, path),
                Found::Folder(format) => (format.read)(pool, repo, path),
                Found::Damaged(_) => super::load(pool, repo, path),
            };
            result.map_err(|error| error.in_file(path.display()))
        };
        let is_optional = found.role() == Role::Advisories && best == Role::Index;
        if is_optional { Optional::ADVISORIES.read(pool, repo, read) } else { read(pool) }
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
            } else if let Some(file) = examine(&path)?
                && (matches!(file, Found::Damaged(_)) || seen.insert(identity(&path)))
            {
                found.push((file, path));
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

/// Unknown files are passed over, but not one whose name promises metadata.
fn examine(path: &Path) -> Result<Option<Found>> {
    let content = match path.metadata() {
        Ok(about) if !about.is_file() => return Ok(None),
        Ok(_) => Input::open(path).and_then(|mut input| recognise(&mut input, path)),
        // A link that leads nowhere.
        Err(_) => Ok(None),
    };
    match (content, role_by_name(path)) {
        (Ok(Some(format)), _) => Ok(Some(Found::File(format))),
        (_, Some(role)) => Ok(Some(Found::Damaged(role))),
        (unknown, None) => unknown.map(|_| None),
    }
}

fn role_by_name(path: &Path) -> Option<Role> {
    let name = if Compression::from_extension(path).is_some() { path.file_stem() } else { path.file_name() };
    let name = name?.to_str()?;
    let ends_in = |ends: &[&str]| ends.iter().any(|end| name.ends_with(end));
    let is_index = matches!(name, "Packages" | "repomd.xml" | "repodata.json" | "APKINDEX" | "packages.adb")
        || ends_in(&["_Packages", "primary.xml", ".db.tar", ".solv"])
        || name.starts_with("APKINDEX.") && name.ends_with(".tar")
        || name.starts_with("synthesis.hdlist")
        // Many programs call their files so, but only pacman has a folder `sync` for them.
        || name.ends_with(".db") && path.parent().is_some_and(|folder| folder.ends_with("sync"));
    if ends_in(&["updateinfo.xml"]) {
        Some(Role::Advisories)
    } else if ends_in(&["deltainfo.xml", "prestodelta.xml", "appdata.xml", "metainfo.xml"]) {
        Some(Role::Other)
    } else {
        is_index.then_some(Role::Index)
    }
}

/// The same for links to one file, and for an index in several compressions.
fn identity(path: &Path) -> PathBuf {
    let path = path.canonicalize().unwrap_or_else(|_| path.into());
    if Compression::from_extension(&path).is_some() { path.with_extension("") } else { path }
}
