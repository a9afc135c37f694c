//! The directory tree of a repodata.

use bstr::{BStr, BString, ByteSlice};
use smallvec::SmallVec;

use crate::intern::{Interner, Strings};

/// A directory. Its number means something only in the repodata that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DirId(pub u32);

impl DirId {
    /// The nameless top, from which relative paths start.
    pub const TOP: Self = Self(0);
    /// `/`
    pub const ROOT: Self = Self(1);
}

/// Directories, each stored as its parent's number followed by its name. A parent precedes its children.
#[derive(Clone)]
pub struct Dirs(pub(super) Interner<Strings>);

impl Default for Dirs {
    fn default() -> Self {
        let mut dirs = Self(Interner::new(&stored(DirId::TOP, b"")[..]));
        dirs.child(DirId::TOP, b"");
        dirs
    }
}

fn stored(parent: DirId, name: &[u8]) -> SmallVec<[u8; 64]> {
    let mut bytes = SmallVec::from_slice(&parent.0.to_le_bytes());
    bytes.extend_from_slice(name);
    bytes
}

/// The directory where a path starts, and the names from there down.
fn components(path: &[u8]) -> (DirId, impl Iterator<Item = &[u8]>) {
    let start = if path.starts_with(b"/") { DirId::ROOT } else { DirId::TOP };
    (start, path.split(|&byte| byte == b'/').filter(|name| !name.is_empty()))
}

impl Dirs {
    /// One more than the highest number.
    pub fn limit(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn byte_len(&self) -> usize {
        self.0.item_count()
    }

    /// The parent and the name. [`DirId::TOP`] and unknown numbers have none.
    pub fn split(&self, dir: DirId) -> Option<(DirId, &BStr)> {
        let index = Some(dir.0 as usize).filter(|index| (1..self.limit()).contains(index))?;
        let (parent, name) = self.0.get(index).split_first_chunk()?;
        Some((DirId(u32::from_le_bytes(*parent)), name.as_bstr()))
    }

    /// The directory with this path. Repeated and trailing slashes do not matter.
    pub fn find(&self, path: &[u8]) -> Option<DirId> {
        let (start, mut names) = components(path);
        names.try_fold(start, |dir, name| Some(DirId(self.0.find(&stored(dir, name))? as u32)))
    }

    /// The directory with this path, which is added if it is new. `added` is told the name of each new directory.
    pub(crate) fn intern(&mut self, path: &[u8], mut added: impl FnMut(&[u8])) -> DirId {
        let (start, names) = components(path);
        names.fold(start, |parent, name| {
            let limit = self.limit();
            let dir = self.child(parent, name);
            if dir.0 as usize == limit {
                added(name);
            }
            dir
        })
    }

    pub(crate) fn child(&mut self, parent: DirId, name: &[u8]) -> DirId {
        DirId(self.0.intern(&stored(parent, name)) as u32)
    }

    /// Gives the next number to a directory; `None` leaves the number unused.
    /// Returns false, and does nothing, if the parent does not exist or has such a child.
    pub fn push(&mut self, dir: Option<(DirId, &[u8])>) -> bool {
        let limit = self.limit();
        match dir {
            Some((parent, name)) => (parent.0 as usize) < limit && self.child(parent, name).0 as usize == limit,
            None => {
                self.0.push_unlisted(b"");
                true
            }
        }
    }

    /// Appends what stands before the name of a file in this directory: its path with a final slash.
    pub fn write_prefix(&self, dir: DirId, text: &mut Vec<u8>) {
        let upwards = std::iter::successors(self.split(dir), |&(parent, _)| self.split(parent));
        for (_, name) in upwards.collect::<SmallVec<[_; 16]>>().into_iter().rev() {
            text.extend_from_slice(name);
            text.push(b'/');
        }
    }

    /// The path of a directory.
    pub fn path(&self, dir: DirId) -> BString {
        let mut path = self.join(dir, b"");
        if path.len() > 1 {
            path.pop();
        }
        path
    }

    /// The path of a file in a directory.
    pub fn join(&self, dir: DirId, name: &[u8]) -> BString {
        let mut path = Vec::new();
        self.write_prefix(dir, &mut path);
        path.extend_from_slice(name);
        path.into()
    }
}
