//! The attribute store: all that is known about a package besides its name, version and dependencies.
//!
//! A repository has *repodatas*. A repodata has a *record* for each package that it knows, and one for the repository
//! itself. A record is a *schema*, the list of its keys and their types, followed by one value per key. All records
//! of a repodata lie in one byte vector, to which changes only append.
//!
//! The newest repodata that has a key for a package decides alone. Writes are pending until the repodata is *internalized*.
//! A *stub* is a repodata that announces keys but has yet to be loaded.

mod attributes;
mod dirs;
mod packed;
mod record;
mod repodata;
mod value;
pub mod varint;
mod writing;

pub use attributes::Attributes;
pub use dirs::{DirId, Dirs};
pub(crate) use packed::{Packed, PackedRecord};
pub(crate) use record::Slot;
pub use record::{Record, Structures};
pub(crate) use repodata::Revision;
pub use repodata::{Repodata, RepodataState};
pub use value::{ChecksumKind, DiskUsage, DiskUsages, Files, Ids, Value, ValueType};
pub(crate) use writing::Offsets;

use crate::{RepoId, Result, SolvableId};

/// How deep structures may lie within each other.
pub const MAX_NESTING: usize = 16;

/// A repodata of a repository.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RepodataId {
    /// The repository.
    pub repo: RepoId,
    /// The repodatas of a repository are numbered from 1 in order of creation.
    pub number: usize,
}

/// What a repodata can hold attributes for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Entry {
    /// The repository itself.
    Meta,
    /// A package.
    Solvable(SolvableId),
    /// A structure that is being written. They are numbered from 0, afresh after each internalizing.
    Handle(usize),
}

/// A stored structure. If its repodata is later emptied or rewritten, nothing is found there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The repodata that holds it.
    pub repodata: RepodataId,
    /// The package that it belongs to; `None` for the repository itself.
    pub owner: Option<SolvableId>,
    pub(crate) layout: u64,
    pub(crate) offset: usize,
}

/// Whose attributes a lookup reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// A package: its own fields, and all repodatas of its repository.
    Solvable(SolvableId),
    /// A repository's own attributes, in all its repodatas.
    Meta(RepoId),
    /// One entry of one repodata. This does not include a package's own fields.
    InRepodata(RepodataId, Entry),
    /// A structure.
    Position(Position),
}

impl From<SolvableId> for Subject {
    fn from(id: SolvableId) -> Self {
        Self::Solvable(id)
    }
}

impl From<RepoId> for Subject {
    fn from(repo: RepoId) -> Self {
        Self::Meta(repo)
    }
}

impl From<Position> for Subject {
    fn from(position: Position) -> Self {
        Self::Position(position)
    }
}

/// Values that stay on disk until they are asked for.
///
/// The bytes may be damaged. They are decoded as far as they make sense:
///
/// | Type | Bytes |
/// |---|---|
/// | string | the text, which a NUL may end |
/// | binary, checksum | themselves |
/// | file list | per file: the directory as an [item](varint::read_item), the name, a NUL |
/// | disk usage | per directory: two [varints](varint::read) and an item |
pub trait Source: Send + Sync {
    /// The bytes of one value.
    ///
    /// # Errors
    /// [`Error::Unreadable`](crate::Error::Unreadable) if they cannot be had.
    fn bytes(&self, offset: u64, len: usize) -> Result<&[u8]>;
}
