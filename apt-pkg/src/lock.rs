//! The locks that apt and dpkg respect. They are fcntl's, so they keep out other processes only.

use std::fs::{File, OpenOptions};
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};

use rustix::fs::{FlockOperation, OFlags, fcntl_lock};
use rustix::io::Errno;

use crate::config::Config;
use crate::error::InFile;
use crate::{Error, Result};

/// The lock lasts until this process closes the file.
pub fn lock(path: &Path) -> Result<File> {
    let mut options = OpenOptions::new();
    options.read(true).write(true).create(true).mode(0o640).custom_flags(OFlags::NOFOLLOW.bits() as i32);
    let file =
        options.open(path).map_err(|error| Error(format!("Could not open lock file {}: {error}", path.display())))?;
    match fcntl_lock(&file, FlockOperation::NonBlockingLockExclusive) {
        Ok(()) => Ok(file),
        Err(Errno::AGAIN | Errno::ACCESS) => {
            Err(Error(format!("Could not get lock {}: another process holds it", path.display())))
        }
        Err(error) => Err(Error(format!("Could not get lock {}: {error}", path.display()))),
    }
}

/// Locks a folder of downloads, and makes its `partial` if that is missing.
pub fn lock_folder(config: &Config, folder: &Path) -> Result<Option<File>> {
    std::fs::create_dir_all(folder.join("partial")).in_file(folder)?;
    (!config.is_on("Debug::NoLocking", false)).then(|| lock(&folder.join("lock"))).transpose()
}

/// A lock that can be taken again while it is held.
#[derive(Default)]
pub struct Nested {
    file: Option<File>,
    depth: usize,
}

impl Nested {
    pub fn acquire(&mut self, path: &Path) -> Result<()> {
        if self.depth == 0 {
            self.file = Some(lock(path)?);
        }
        self.depth += 1;
        Ok(())
    }

    pub fn release(&mut self) -> Result<()> {
        self.depth = self.depth.checked_sub(1).ok_or_else(|| Error::new("Not locked"))?;
        self.file.take_if(|_| self.depth == 0);
        Ok(())
    }
}

/// The front end's lock, and dpkg's own, which is given up while dpkg runs.
pub struct SystemLock {
    frontend: Nested,
    inner: Option<File>,
}

pub static SYSTEM: parking_lot::Mutex<SystemLock> =
    parking_lot::Mutex::new(SystemLock { frontend: Nested { file: None, depth: 0 }, inner: None });

fn beside_status(config: &Config, name: &str) -> PathBuf {
    config.path("Dir::State::status").with_file_name(name)
}

impl SystemLock {
    pub fn is_held(&self) -> bool {
        self.frontend.depth > 0
    }

    pub fn acquire(&mut self, config: &Config) -> Result<()> {
        if config.is_on("Debug::NoLocking", false) {
            self.frontend.depth += 1;
            return Ok(());
        }
        self.frontend.acquire(&beside_status(config, "lock-frontend"))?;
        self.acquire_inner(config).inspect_err(|_| _ = self.release())
    }

    pub fn release(&mut self) -> Result<()> {
        self.frontend.release()?;
        self.inner.take_if(|_| self.frontend.depth == 0);
        Ok(())
    }

    pub fn acquire_inner(&mut self, config: &Config) -> Result<()> {
        if self.inner.is_none() {
            self.inner = Some(lock(&beside_status(config, "lock"))?);
        }
        Ok(())
    }

    /// Tells whether it was held.
    pub fn release_inner(&mut self) -> bool {
        self.inner.take().is_some()
    }
}
