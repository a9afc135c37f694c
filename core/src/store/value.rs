//! The values of attributes, borrowed from where they are stored.

use bstr::{BStr, BString, ByteSlice};

use super::{DirId, Dirs, Structures, varint};
use crate::{Id, known};

/// A digest algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ChecksumKind {
    /// MD5
    Md5,
    /// SHA-1
    Sha1,
    /// SHA-224
    Sha224,
    /// SHA-256
    Sha256,
    /// SHA-384
    Sha384,
    /// SHA-512
    Sha512,
}

impl ChecksumKind {
    /// All kinds, from the shortest digest to the longest.
    pub const ALL: [Self; 6] = [Self::Md5, Self::Sha1, Self::Sha224, Self::Sha256, Self::Sha384, Self::Sha512];

    /// The length of a digest in bytes.
    pub fn digest_len(self) -> usize {
        [16, 20, 28, 32, 48, 64][self as usize]
    }

    /// The usual name, such as `sha256`.
    pub fn name(self) -> &'static str {
        ["md5", "sha1", "sha224", "sha256", "sha384", "sha512"][self as usize]
    }

    /// The kind with this name, in any case. `sha` is SHA-1.
    pub fn from_name(name: &[u8]) -> Option<Self> {
        let name = if name.eq_ignore_ascii_case(b"sha") { b"sha1" } else { name };
        Self::ALL.into_iter().find(|kind| name.eq_ignore_ascii_case(kind.name().as_bytes()))
    }

    /// The id of its value type.
    pub fn id(self) -> Id {
        Id::from_raw(known::REPOKEY_TYPE_MD5.raw() + self as u32)
    }

    /// The kind whose value type has this id.
    pub fn from_id(id: Id) -> Option<Self> {
        Self::ALL.get(id.raw().wrapping_sub(known::REPOKEY_TYPE_MD5.raw()) as usize).copied()
    }
}

macro_rules! value_types {
    ($($(#[$doc:meta])* $name:ident $id:ident)*) => {
        /// The type of a stored value.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum ValueType {
            $($(#[$doc])* $name,)*
            /// A digest.
            Checksum(ChecksumKind),
        }

        impl ValueType {
            /// The id of the type's name.
            #[inline]
            pub fn id(self) -> Id {
                match self {
                    $(Self::$name => known::$id,)*
                    Self::Checksum(kind) => kind.id(),
                }
            }

            /// The type whose name has this id.
            #[inline]
            pub fn from_id(id: Id) -> Option<Self> {
                match id {
                    $(known::$id => Some(Self::$name),)*
                    _ => ChecksumKind::from_id(id).map(Self::Checksum),
                }
            }
        }
    };
}

value_types! {
    /// Only its presence counts.
    Void REPOKEY_TYPE_VOID
    /// A number that many packages share.
    Constant REPOKEY_TYPE_CONSTANT
    /// An id that many packages share.
    ConstantId REPOKEY_TYPE_CONSTANTID
    /// A string or relation of the pool.
    Id REPOKEY_TYPE_ID
    /// A number.
    Num REPOKEY_TYPE_NUM
    /// A directory.
    Dir REPOKEY_TYPE_DIR
    /// A text.
    Str REPOKEY_TYPE_STR
    /// Bytes.
    Binary REPOKEY_TYPE_BINARY
    /// A list of ids.
    Ids REPOKEY_TYPE_IDARRAY
    /// A list of files.
    Files REPOKEY_TYPE_DIRSTRARRAY
    /// A list of directories with two numbers each.
    DiskUsage REPOKEY_TYPE_DIRNUMNUMARRAY
    /// A list of structures that all have the same keys.
    FixArray REPOKEY_TYPE_FIXARRAY
    /// A list of structures.
    FlexArray REPOKEY_TYPE_FLEXARRAY
    /// The mark that hides a key in older repodatas.
    Deleted REPOKEY_TYPE_DELETED
}

impl ValueType {
    pub(super) fn is_list(self) -> bool {
        matches!(self, Self::Ids | Self::Files | Self::DiskUsage | Self::FixArray | Self::FlexArray)
    }

    /// Whether values of this type can be left in a [`Source`](super::Source).
    pub fn can_stay_on_disk(self) -> bool {
        matches!(self, Self::Str | Self::Binary | Self::Checksum(_) | Self::Files | Self::DiskUsage)
    }
}

/// The value of an attribute.
#[derive(Clone, Copy)]
pub enum Value<'a> {
    /// Only its presence counts.
    Void,
    /// A number that many packages share.
    Constant(u32),
    /// An id that many packages share.
    ConstantId(Id),
    /// A string or relation of the pool.
    Id(Id),
    /// A number.
    Num(u64),
    /// A directory, with the tree that it is part of.
    Dir(DirId, &'a Dirs),
    /// A text.
    Str(&'a BStr),
    /// Bytes.
    Binary(&'a [u8]),
    /// A digest.
    Checksum(ChecksumKind, &'a [u8]),
    /// A list of ids.
    Ids(Ids<'a>),
    /// A list of files.
    Files(Files<'a>),
    /// Disk usage by directory.
    DiskUsage(DiskUsages<'a>),
    /// A list of structures.
    Structures(Structures<'a>),
    /// The mark that hides a key in older repodatas. Only [`Record::values`](super::Record::values) shows it.
    Deleted,
}

impl<'a> Value<'a> {
    /// The stored type.
    pub fn value_type(&self) -> ValueType {
        match self {
            Self::Void => ValueType::Void,
            Self::Constant(_) => ValueType::Constant,
            Self::ConstantId(_) => ValueType::ConstantId,
            Self::Id(_) => ValueType::Id,
            Self::Num(_) => ValueType::Num,
            Self::Dir(..) => ValueType::Dir,
            Self::Str(_) => ValueType::Str,
            Self::Binary(_) => ValueType::Binary,
            Self::Checksum(kind, _) => ValueType::Checksum(*kind),
            Self::Ids(_) => ValueType::Ids,
            Self::Files(_) => ValueType::Files,
            Self::DiskUsage(_) => ValueType::DiskUsage,
            Self::Structures(list) => list.value_type,
            Self::Deleted => ValueType::Deleted,
        }
    }

    /// The id, if this is one.
    pub fn as_id(self) -> Option<Id> {
        if let Self::Id(id) | Self::ConstantId(id) = self { Some(id) } else { None }
    }

    /// The number, if this is one.
    pub fn as_num(self) -> Option<u64> {
        match self {
            Self::Num(number) => Some(number),
            Self::Constant(number) => Some(number.into()),
            _ => None,
        }
    }

    /// The elements of a list of ids, or a single id; otherwise nothing.
    pub fn ids(self) -> impl Iterator<Item = Id> + Clone + 'a {
        let list = if let Self::Ids(list) = self { list } else { Ids::default() };
        self.as_id().into_iter().chain(list)
    }
}

/// A list of ids.
#[derive(Clone, Copy, Default)]
pub struct Ids<'a> {
    /// One of the two is empty.
    dependencies: &'a [Id],
    stored: &'a [[u8; 4]],
}

impl<'a> Ids<'a> {
    pub(super) fn stored(bytes: &'a [u8]) -> Self {
        Self { dependencies: &[], stored: bytes.as_chunks().0 }
    }

    pub(crate) fn get(&self, at: usize) -> Option<Id> {
        let stored = || self.stored.get(at).map(|bytes| Id::from_raw(u32::from_le_bytes(*bytes)));
        self.dependencies.get(at).copied().or_else(stored)
    }
}

impl<'a> From<&'a [Id]> for Ids<'a> {
    fn from(dependencies: &'a [Id]) -> Self {
        Self { dependencies, stored: &[] }
    }
}

impl Iterator for Ids<'_> {
    type Item = Id;

    #[inline]
    fn next(&mut self) -> Option<Id> {
        let first = self.get(0)?;
        self.dependencies.split_off_first();
        self.stored.split_off_first();
        Some(first)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.dependencies.len() + self.stored.len();
        (len, Some(len))
    }
}

impl ExactSizeIterator for Ids<'_> {}

/// A list of files, each a directory and a name.
#[derive(Clone, Copy)]
pub struct Files<'a> {
    /// The tree that the directories are part of.
    pub dirs: &'a Dirs,
    pub(crate) bytes: &'a [u8],
}

impl<'a> Files<'a> {
    /// The full paths.
    pub fn paths(self) -> impl Iterator<Item = BString> + 'a {
        self.map(move |(dir, name)| self.dirs.join(dir, name))
    }
}

impl<'a> Iterator for Files<'a> {
    type Item = (DirId, &'a BStr);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (dir, _) = varint::read_item(&mut self.bytes)?;
        Some((DirId(dir), varint::read_terminated(&mut self.bytes)?.as_bstr()))
    }
}

/// What a package puts into one directory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DiskUsage {
    /// The directory.
    pub dir: DirId,
    /// The size in KiB.
    pub kib: u32,
    /// The number of files.
    pub files: u32,
}

/// Disk usage by directory.
#[derive(Clone, Copy)]
pub struct DiskUsages<'a> {
    /// The tree that the directories are part of.
    pub dirs: &'a Dirs,
    pub(crate) bytes: &'a [u8],
}

impl Iterator for DiskUsages<'_> {
    type Item = DiskUsage;

    fn next(&mut self) -> Option<DiskUsage> {
        let mut number = || u32::try_from(varint::read(&mut self.bytes)?).ok();
        let (dir, kib) = (DirId(number()?), number()?);
        Some(DiskUsage { dir, kib, files: varint::read_item(&mut self.bytes)?.0 })
    }
}
