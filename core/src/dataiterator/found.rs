//! What a search finds.

use std::borrow::Cow;

use bstr::{BStr, BString, ByteSlice};

use crate::store::{ChecksumKind, DirId, DiskUsage, Position, RepodataId, ValueType};
use crate::{Id, Pool, RepoId, SolvableId};

/// A single value, or one element of a list. It is a copy, which later changes to the pool do not affect.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found {
    /// The repository.
    pub repo: RepoId,
    /// The package; `None` for an attribute of the repository itself.
    pub owner: Option<SolvableId>,
    /// The repodata; `None` for a package's own fields.
    pub repodata: Option<RepodataId>,
    /// The structure that the attribute is part of.
    pub parent: Option<Position>,
    /// The attribute's key.
    pub key: Id,
    /// The attribute's type.
    pub value_type: ValueType,
    /// The value.
    pub element: Element,
}

/// A single value, or one element of a list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Element {
    /// Only its presence counts.
    Void,
    /// A string or relation of the pool.
    Id(Id),
    /// A number.
    Num(u64),
    /// A text.
    Str(BString),
    /// Bytes.
    Binary(Vec<u8>),
    /// A digest.
    Checksum(ChecksumKind, Vec<u8>),
    /// A directory and its path.
    Dir(DirId, BString),
    /// A file.
    File {
        /// Its directory.
        dir: DirId,
        /// Its full path.
        path: BString,
        /// Where its own name starts in the path.
        name_start: usize,
    },
    /// The disk usage in a directory, and that directory's path.
    DiskUsage(DiskUsage, BString),
    /// A structure.
    Structure {
        /// Where to look up its attributes.
        position: Position,
        /// The length of the list that it is in.
        count: usize,
    },
}

impl Element {
    /// The text that searches compare: a string, a relation's base name, a file's full path, or a digest in hex.
    pub fn text<'a>(&'a self, pool: &'a Pool) -> Option<Cow<'a, BStr>> {
        match self {
            Self::Id(id) => Some(pool.str(*id).into()),
            Self::Str(text) | Self::File { path: text, .. } => Some(text.as_bstr().into()),
            Self::Checksum(_, digest) => Some(hex(digest).into()),
            _ => None,
        }
    }
}

pub(super) fn hex(bytes: &[u8]) -> BString {
    let digits = bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
    digits.map(|digit| b"0123456789abcdef"[usize::from(digit)]).collect()
}
