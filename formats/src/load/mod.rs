//! Reading a file or folder of any format, which is recognised by its content.
//!
//! A new format is a line in [`table`].

mod deferred;
mod folder;
mod optional;
mod start;
mod table;

use std::path::Path;

pub(crate) use deferred::defer;
pub use deferred::{load_deferred, with_deferred};
pub use folder::folder_entries;
pub(crate) use optional::Optional;
pub use optional::take_faults;
use solv_core::{Pool, RepoId};
use start::Start;
use table::{FILES, FileFormat, Role};

use crate::error::excerpt;
use crate::xml::encoding_of;
use crate::{Error, Input, Result};

/// When a part of a repository is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum When {
    /// Not at all.
    Never,
    /// When it is first needed: see [`load_deferred`]. A format that cannot put it off reads it at once.
    Needed,
    /// At once.
    Now,
}

/// Which of its optional files are read from a repository's folder.
#[derive(Clone, Copy, Debug)]
pub struct Parts {
    /// The complete file lists.
    pub file_lists: When,
    /// The changelogs.
    pub changelogs: When,
    /// The catalogue of applications.
    pub appdata: bool,
    /// Whether it is an error if listed advisories or repository tags are missing, or any optional file is damaged.
    pub is_strict: bool,
}

impl Parts {
    /// Reads a file that plans can do without.
    pub(crate) fn read(
        self,
        what: Optional,
        pool: &mut Pool,
        repo: RepoId,
        read: impl FnOnce(&mut Pool) -> Result<()>,
    ) -> Result<()> {
        if self.is_strict { read(pool) } else { what.read(pool, repo, read) }
    }
}

impl Default for Parts {
    fn default() -> Self {
        Self { file_lists: When::Needed, changelogs: When::Needed, appdata: false, is_strict: false }
    }
}

/// Reads a file or a repository's folder, in any format and compression.
///
/// Another folder is searched for repositories and indexes, or, if it has none, for package files. The file lists
/// and changelogs of an rpm-md folder become stubs, which [`with_deferred`] serves.
///
/// # Errors
/// If anything cannot be read, is malformed or has the wrong checksum, or if there is no package metadata. The
/// repository is then as it was.
pub fn load(pool: &mut Pool, repo: RepoId, path: impl AsRef<Path>) -> Result<()> {
    let path = path.as_ref();
    if path.is_dir() {
        all_or_nothing(pool, |pool| folder::load(pool, repo, path)).map_err(|error| error.in_file(path.display()))
    } else {
        load_file(pool, repo, &mut Input::open(path)?, path)
    }
}

/// As [`load`], for a stream.
///
/// # Errors
/// As [`load`].
pub fn load_input(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>) -> Result<()> {
    let name = input.name().to_owned();
    load_file(pool, repo, input, name.as_ref())
}

/// Makes several reads one: if `read` fails, the pool is as it was.
pub(crate) fn all_or_nothing(pool: &mut Pool, read: impl FnOnce(&mut Pool) -> Result<()>) -> Result<()> {
    let before = pool.clone();
    read(pool).inspect_err(|_| *pool = before)
}

fn recognise(input: &mut Input<'_>, path: &Path) -> Result<Option<&'static FileFormat>> {
    input.named(|input| {
        let bytes = input.peek(Start::LEN)?;
        let wide = encoding_of(bytes).ok().filter(|encoding| !encoding.is_ascii_compatible());
        let decoded = wide.map(|encoding| encoding.decode(bytes).0);
        let start = Start { bytes: decoded.as_deref().map_or(bytes, str::as_bytes), path };
        Ok(FILES.iter().find(|format| (format.fits)(&start)))
    })
}

fn load_file(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, path: &Path) -> Result<()> {
    input.named(|input| match recognise(input, path)? {
        Some(format) if format.role == Role::Extension && pool.repo(repo).is_empty() => {
            Err(Error::invalid("this file only adds to packages, and the repository has none"))
        }
        Some(format) => (format.read)(pool, repo, input, path),
        None => Err(unknown(&Start { bytes: input.peek(Start::LEN)?, path })),
    })
}

fn unknown(start: &Start<'_>) -> Error {
    let reason = match (start.bytes, start.xml_root()) {
        ([], _) => "it is empty".into(),
        ([0xff, 0xfe, ..] | [0xfe, 0xff, ..], _) => "it is in UTF-16 or UTF-32; convert it to UTF-8".into(),
        (_, Some(root)) => format!("its root element is {}", excerpt(root)),
        _ => format!("it starts with {}", excerpt(start.text())),
    };
    Error::invalid(format!("this is not package metadata of a known format: {reason}"))
}
