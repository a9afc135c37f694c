//! Small things on files.

use std::fs::{self, File, Permissions};
use std::io::{self, Seek, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use solv_core::store::ChecksumKind;
use solv_formats::digest::digest_of;
use solv_formats::io::Replacement;

use crate::{Code, Error, Result};

pub const PUBLIC: u32 = 0o644;
pub const PRIVATE: u32 = 0o600;

/// Makes a file, or replaces it at once and for good.
pub fn replace(path: &Path, content: impl AsRef<[u8]>, mode: u32) -> Result<()> {
    let folder = folder_of(path);
    let write = || {
        fs::create_dir_all(folder)?;
        let mut new = Replacement::private_in(folder, crate::payload::RESERVED_PREFIX)?;
        new.file().write_all(content.as_ref())?;
        new.file().set_permissions(Permissions::from_mode(mode))?;
        new.commit(path)?;
        File::open(folder)?.sync_all()
    };
    write().map_err(Error::writing(path))
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// `None` if there is no such file.
pub fn read_text(path: &Path) -> Result<Option<String>> {
    match fs::read_to_string(path) {
        Err(error) if is_absent(&error) => Ok(None),
        outcome => outcome.map(Some).map_err(Code::Io.about(path.display())),
    }
}

pub fn is_absent(error: &io::Error) -> bool {
    matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory)
}

/// In order. A missing folder has none.
pub fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let listed =
        folder.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>());
    let mut paths = listed
        .or_else(|error| if is_absent(&error) { Ok(Vec::new()) } else { Err(error) })
        .map_err(Code::Io.about(folder.display()))?;
    paths.sort_unstable();
    Ok(paths)
}

/// Removes whatever is there, if anything is.
pub fn remove(path: &Path) -> Result<()> {
    let removed = path
        .symlink_metadata()
        .and_then(|about| if about.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) });
    removed.or_else(|error| if is_absent(&error) { Ok(()) } else { Err(error) }).map_err(Error::writing(path))
}

/// Waits until all that was written to a folder's file system is on the disk.
pub fn flush(folder: &Path) -> Result<()> {
    File::open(folder).and_then(|open| Ok(rustix::fs::syncfs(open)?)).map_err(Error::writing(folder))
}

/// The length and the SHA-256 sum of a whole file.
pub fn measure(mut file: &File) -> io::Result<(u64, String)> {
    file.rewind()?;
    Ok((file.metadata()?.len(), hex::encode(digest_of(ChecksumKind::Sha256, file)?)))
}

pub fn sha256(bytes: &[u8]) -> String {
    hex::encode(ring::digest::digest(&ring::digest::SHA256, bytes))
}

/// What tells a file from an edited one: the SHA-256 sum of its content, or for a link, `->` and its target.
pub fn fingerprint(path: &Path) -> io::Result<String> {
    match path.symlink_metadata()?.file_type() {
        kind if kind.is_symlink() => Ok(link_fingerprint(path.read_link()?.as_os_str())),
        kind if kind.is_file() => Ok(measure(&File::open(path)?)?.1),
        _ => Err(io::ErrorKind::InvalidInput.into()),
    }
}

pub fn link_fingerprint(target: &std::ffi::OsStr) -> String {
    format!("-> {}", target.display())
}
