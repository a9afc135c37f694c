//! One file in the queue.

use std::path::PathBuf;
use std::sync::Arc;

use parking_lot::Mutex;

use crate::hashes::Hashes;
use crate::sources::Repository;
use crate::strings::shown_uri;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Status {
    #[default]
    Idle,
    Fetching,
    Done,
    Error,
    /// It arrived, but is not what it should be.
    AuthError,
    TransientNetworkError,
}

#[derive(Default)]
pub enum Job {
    /// Put the file at its destination. One from `file:` is linked.
    #[default]
    File,
    /// Fetch into `partial` and then move it. One from `file:` is used where it is.
    Archive,
    /// Bring all lists of a repository up to date.
    Lists(Arc<Repository>),
    /// A file that such a job fetches.
    Part,
}

#[derive(Default)]
pub struct Item {
    pub job: Job,
    pub uri: String,
    pub description: String,
    pub short_description: String,
    pub destination: PathBuf,
    pub expected: Hashes,
    pub is_trusted: bool,
    /// Why it must fail instead of being fetched.
    pub refusal: Option<String>,
    /// An earlier copy, which serves if the server has nothing newer.
    pub stored: Option<PathBuf>,
    pub state: Mutex<State>,
}

#[derive(Clone, Default)]
pub struct State {
    pub status: Status,
    pub error: String,
    /// 0 while it is not known.
    pub size: u64,
    pub received: u64,
    pub resumed_at: u64,
    /// Whether it takes no download.
    pub is_local: bool,
    /// For progress displays to number their lines with.
    pub id: u64,
}

impl Item {
    pub fn status(&self) -> Status {
        self.state.lock().status
    }

    /// Where it grows while it is being fetched.
    pub fn partial(&self) -> PathBuf {
        match (&self.job, self.destination.file_name()) {
            (Job::Archive, Some(name)) => self.destination.with_file_name("partial").join(name),
            _ => self.destination.clone(),
        }
    }

    pub fn failure(&self) -> Option<String> {
        let state = self.state.lock();
        // The job that a part belongs to fails with it.
        let has_failed =
            !matches!(state.status, Status::Idle | Status::Fetching | Status::Done) && !matches!(self.job, Job::Part);
        has_failed.then(|| format!("Failed to fetch {}: {}", shown_uri(&self.uri), state.error))
    }
}
