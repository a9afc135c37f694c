//! All that this crate needs from a host language.

use crate::error::{Attempt, failed};
use crate::{Object, Result};

/// A value of the host's, valid for one call. The binding chooses what the number means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Foreign(pub usize);

/// A place in a pool's anchor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Slot(pub u32);

impl Slot {
    pub(crate) const LOAD_CALLBACK: Self = Self(0);
    pub(crate) const POOL_APPDATA: Self = Self(1);

    pub(crate) fn repo_appdata(repo: solv_core::RepoId) -> Self {
        Self(Self::POOL_APPDATA.0 + repo.index() as u32)
    }
}

/// The caller of a member. Its methods are called with no pool locked, and the anchor is that of the receiver.
///
/// When the host raises an exception, the binding keeps it and returns [`Error::Raised`](crate::Error::Raised).
pub trait Host {
    /// Puts a value into a slot of the anchor, or empties the slot.
    fn keep(&mut self, slot: Slot, value: Option<Foreign>) -> Result<()>;

    /// Calls the function in a slot, and tells whether its result is true. An empty slot gives false.
    fn call(&mut self, slot: Slot, argument: Object) -> Result<bool>;

    /// Reads a file object to its end.
    fn read(&mut self, file: Foreign) -> Result<Vec<u8>>;

    /// Writes to a file object, and flushes it.
    fn write(&mut self, file: Foreign, bytes: &[u8]) -> Result<()>;

    /// Runs `work` on this thread while the host's other threads go on.
    ///
    /// `work` calls its argument now and then. That runs pending signal handlers and tells whether one has raised,
    /// in which case `work` ends early and this method fails.
    fn detached(&mut self, work: &mut Work<'_>) -> Result<()>;
}

/// See [`Host::detached`].
pub type Work<'a> = dyn FnMut(&mut dyn FnMut() -> bool) + Send + 'a;

impl dyn Host + '_ {
    /// [`Host::detached`] for work that has a result.
    pub(crate) fn run_detached<T: Send>(
        &mut self,
        work: impl FnOnce(&mut dyn FnMut() -> bool) -> T + Send,
    ) -> Result<T> {
        let (mut work, mut result) = (Some(work), None);
        self.detached(&mut |must_stop| result = work.take().map(|work| work(must_stop)))?;
        Ok(result.expect("the host has run the work"))
    }

    /// Runs a reader so that a signal can stop it. It gets a thread of its own, and so may lock a pool: a signal
    /// handler that needs that pool waits for it, as any other thread would.
    pub(crate) fn run_reader<T: Send>(&mut self, read: impl FnOnce() -> Attempt<T> + Send) -> Attempt<T> {
        self.run_detached(|must_stop| solv_formats::io::interruptible(must_stop, read))?.map_err(failed)?
    }
}
