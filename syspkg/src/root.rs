//! The system that packages are installed into: where its state is, and who may change it.

use std::fs::{self, File, OpenOptions, TryLockError};
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};

use parking_lot::Mutex;
use rustix::fs::{Access, AtFlags, CWD, accessat};

use crate::{Code, Error, KeyHash, Result, files};

pub(crate) const SETTINGS: &str = "etc/syspkg";
pub(crate) const STATE: &str = "var/lib/syspkg";

/// The lock that [`Root::lock`] has taken for this process, while no operation has borrowed it.
static HELD: Mutex<Option<(PathBuf, File)>> = Mutex::new(None);

/// A folder that packages are installed under.
#[derive(Clone)]
pub struct Root {
    pub(crate) path: PathBuf,
    pub(crate) arch: String,
}

/// The right to change a root. It ends with the process at the latest.
pub(crate) struct Exclusive {
    lock: Option<(PathBuf, File)>,
    is_borrowed: bool,
}

impl Drop for Exclusive {
    fn drop(&mut self) {
        if self.is_borrowed {
            *HELD.lock() = self.lock.take();
        }
    }
}

impl Root {
    /// `$SYSPKG_ROOT` or else `/`, for the architecture `$SYSPKG_ARCH` or else this machine's.
    pub fn from_environment() -> Self {
        let path = std::env::var_os("SYSPKG_ROOT").filter(|path| !path.is_empty()).map_or("/".into(), PathBuf::from);
        let arch = std::env::var("SYSPKG_ARCH").ok().filter(|arch| !arch.is_empty());
        Self { path: std::path::absolute(&path).unwrap_or(path), arch: arch.unwrap_or(std::env::consts::ARCH.into()) }
    }

    pub(crate) fn state(&self, name: &str) -> PathBuf {
        self.path.join(STATE).join(name)
    }

    pub(crate) fn available(&self) -> PathBuf {
        self.state("available")
    }

    pub(crate) fn revocations(&self, repository: &KeyHash) -> PathBuf {
        self.state("revoked").join(repository.to_string())
    }

    pub(crate) fn repos(&self) -> PathBuf {
        self.path.join(SETTINGS).join("repos")
    }

    pub(crate) fn trusted(&self) -> PathBuf {
        self.path.join(SETTINGS).join("trusted")
    }

    /// Whether the caller may write to the database, or may create it.
    pub fn is_admin(&self) -> bool {
        let folder = self.path.join(STATE);
        let is_writable = |path: &Path| accessat(CWD, path, Access::WRITE_OK, AtFlags::EACCESS).is_ok();
        folder.ancestors().find(|path| path.exists()).is_some_and(is_writable)
    }

    pub(crate) fn require_admin(&self) -> Result<()> {
        self.is_admin().then_some(()).ok_or_else(|| {
            Code::Denied.because(format!("this takes the right to write to {}", self.path.join(STATE).display()))
        })
    }

    fn take_lock(&self) -> Result<Exclusive> {
        let path = self.state("lock");
        if let lock @ Some(_) = HELD.lock().take_if(|(held, _)| *held == path) {
            return Ok(Exclusive { lock, is_borrowed: true });
        }
        // Whoever can open the file can lock it.
        let open = |()| OpenOptions::new().append(true).create(true).mode(files::PRIVATE).open(&path);
        let file =
            fs::create_dir_all(files::folder_of(&path)).and_then(open).map_err(Code::Refused.about(path.display()))?;
        match file.try_lock() {
            Ok(()) => Ok(Exclusive { lock: Some((path, file)), is_borrowed: false }),
            Err(TryLockError::WouldBlock) => {
                Err(Code::Exists.because(format!("another instance holds {}", path.display())))
            }
            Err(TryLockError::Error(error)) => Err(Error::writing(&path)(error)),
        }
    }

    /// Takes the lock, and deals with a commit that was interrupted and with records of an earlier format.
    pub(crate) fn exclusive(&self) -> Result<Exclusive> {
        self.require_admin()?;
        let exclusive = self.take_lock()?;
        crate::commit::recover(self).and_then(|()| crate::manage::migration::migrate(self)).map(|()| exclusive)
    }

    /// Checks that no other instance is running. If it is to `keep` the lock, none can until [`unlock`](Self::unlock).
    ///
    /// # Errors
    /// If another instance has the lock, or its file cannot be written.
    pub fn lock(&self, keep: bool) -> Result<()> {
        self.take_lock().map(|mut exclusive| exclusive.is_borrowed |= keep)
    }

    /// Gives up the lock that [`lock`](Self::lock) has kept, if it has.
    pub fn unlock() {
        HELD.lock().take();
    }
}
