//! Replacing a file in one step.

use std::fs::File;
use std::io;
use std::path::Path;

use tempfile::NamedTempFile;

/// The next content of a file, written beside it. Readers see the old content or the new, whatever happens meanwhile.
/// Dropping it leaves nothing behind.
pub struct Replacement(NamedTempFile);

impl Replacement {
    /// What the names of the temporary files start with.
    pub const PREFIX: &str = ".tmp";

    /// Makes an empty file in a folder, with the permissions that any new file gets.
    ///
    /// # Errors
    /// If that is not possible.
    pub fn new_in(folder: &Path) -> io::Result<Self> {
        let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
        tempfile::Builder::new().prefix(Self::PREFIX).make_in(folder, |path| File::create_new(path)).map(Self)
    }

    /// As [`new_in`](Self::new_in), with permissions for its owner alone, and another start of the name.
    ///
    /// # Errors
    /// If that is not possible.
    pub fn private_in(folder: &Path, prefix: &str) -> io::Result<Self> {
        tempfile::Builder::new().prefix(prefix).tempfile_in(folder).map(Self)
    }

    /// The file to fill.
    pub fn file(&mut self) -> &mut File {
        self.0.as_file_mut()
    }

    /// Brings the content to the disk, and then gives it its name, which must be on the same file system.
    ///
    /// # Errors
    /// If either fails. The old file is then untouched.
    pub fn commit(mut self, path: &Path) -> io::Result<()> {
        self.file().sync_all()?;
        self.0.persist(path).map(drop).map_err(io::Error::from)
    }
}
