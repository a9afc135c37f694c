//! Numbering the strings, relations and directories of a file that is being written.
//!
//! Ids go by falling use count. A dependency list is stored in the order of its ids, so this numbering decides the
//! order of dependencies after loading, and with it some plans. It is therefore exactly libsolv's.

use std::cmp::Reverse;

use hashbrown::HashMap;
use solv_core::store::{DirId, Dirs, varint};
use solv_core::{Id, Pool};

use crate::error::excerpt;
use crate::{Error, Result};

/// A number for each string and relation of a pool.
#[derive(Default)]
struct PerId([Vec<u32>; 2]);

impl PerId {
    #[inline]
    fn get(&self, id: Id) -> u32 {
        self.0[usize::from(id.is_relation())].get(id.index()).copied().unwrap_or(0)
    }

    #[inline]
    fn get_mut(&mut self, id: Id) -> &mut u32 {
        let numbers = &mut self.0[usize::from(id.is_relation())];
        if numbers.len() <= id.index() {
            numbers.resize(id.index() + 1, 0);
        }
        &mut numbers[id.index()]
    }
}

#[derive(Default)]
struct Dir {
    name: Id,
    children: Vec<usize>,
    /// Its number in the file.
    number: u32,
}

pub(super) struct Numbering {
    /// A clone, so that the file can have strings that the real pool lacks.
    pub(super) pool: Pool,
    uses: PerId,
    numbers: PerId,
    strings: Vec<Id>,
    relations: Vec<Id>,
    /// The directories of all repodatas in one tree. It starts with the top and the root.
    dirs: Vec<Dir>,
    children: HashMap<(usize, Id), usize>,
    /// From the address of a repodata's tree and a directory there.
    merged: HashMap<(*const Dirs, DirId), usize>,
    has_dirs: bool,
}

impl Numbering {
    pub(super) fn new(pool: &Pool) -> Self {
        let (uses, numbers, strings, relations, children, merged) = Default::default();
        let dirs = vec![Dir::default(), Dir { number: 1, ..Dir::default() }];
        Self { pool: pool.clone(), uses, numbers, strings, relations, dirs, children, merged, has_dirs: false }
    }

    #[inline]
    pub(super) fn count(&mut self, id: Id) {
        *self.uses.get_mut(id) += 1;
    }

    fn find_dir(&self, dirs: &Dirs, dir: DirId) -> Option<usize> {
        if dir <= DirId::ROOT { Some(dir.0 as usize) } else { self.merged.get(&(dirs as *const Dirs, dir)).copied() }
    }

    pub(super) fn count_dir(&mut self, dirs: &Dirs, mut dir: DirId) -> Result<()> {
        self.has_dirs = true;
        let mut missing = Vec::new();
        let mut parent = loop {
            if let Some(known) = self.find_dir(dirs, dir) {
                break known;
            }
            let (above, name) = dirs.split(dir).ok_or_else(|| Error::invalid("a file lies in an unknown directory"))?;
            missing.push((std::mem::replace(&mut dir, above), self.pool.intern(name)));
        };
        for (dir, name) in missing.into_iter().rev() {
            let child = *self.children.entry((parent, name)).or_insert(self.dirs.len());
            if child == self.dirs.len() {
                self.dirs.push(Dir { name, ..Dir::default() });
                self.dirs[parent].children.push(child);
                self.count(name);
            }
            self.merged.insert((dirs, dir), child);
            parent = child;
        }
        Ok(())
    }

    /// Ends the counting. An operand gets a higher count than its relation, so that it comes first.
    pub(super) fn assign(&mut self, key_count: usize) {
        for id in (1..self.uses.0[1].len()).rev().map(Id::of_relation) {
            let (uses @ 1.., Some(relation)) = (self.uses.get(id), self.pool.relation(id)) else { continue };
            for operand in [relation.left, relation.right] {
                let own = self.uses.get_mut(operand);
                *own = if operand.is_relation() { (*own).max(uses + 1) } else { *own + 1 };
            }
            self.relations.push(id);
        }
        // libsolv checks the numbers of keys against the number of strings, so there must be enough of those.
        for filler in self.uses.0[0].iter().skip(2).filter(|&&uses| uses > 0).count()..key_count {
            let filler = (filler..)
                .map(|number| self.pool.intern(format!("unused:{number}")))
                .find(|&id| self.uses.get(id) == 0);
            filler.into_iter().for_each(|id| self.count(id));
        }
        let Self { pool, uses, strings, relations, numbers, .. } = self;
        strings.push(Id::EMPTY);
        strings.extend((2..uses.0[0].len() as u32).map(Id::from_raw).filter(|&id| uses.get(id) > 0));
        strings[1..].sort_by_cached_key(|&id| (Reverse(uses.get(id)), pool.str(id)));
        relations.sort_unstable_by_key(|&id| (Reverse(uses.get(id)), id));
        for (&id, number) in strings.iter().chain(&*relations).zip(1..) {
            *numbers.get_mut(id) = number;
        }
    }

    #[inline]
    pub(super) fn id(&self, id: Id) -> u32 {
        self.numbers.get(id)
    }

    pub(super) fn dir(&self, dirs: &Dirs, dir: DirId) -> u32 {
        self.find_dir(dirs, dir).map_or(0, |merged| self.dirs[merged].number)
    }

    /// The number of strings, with the unstored first one, and of relations.
    pub(super) fn counts(&self) -> (usize, usize) {
        (self.strings.len() + 1, self.relations.len())
    }

    pub(super) fn write_ids(&self, out: &mut Vec<u8>) -> Result<()> {
        let (mut stored, mut expanded_len, mut previous) = (Vec::new(), 0, &b""[..]);
        for text in self.strings.iter().map(|&id| &**self.pool.str(id)) {
            let shared = text.iter().zip(previous).take(254).take_while(|(a, b)| a == b).count();
            stored.push(shared as u8);
            write_terminated(&mut stored, &text[shared..])?;
            (expanded_len, previous) = (expanded_len + text.len() + 1, text);
        }
        out.extend(checked(expanded_len)?.to_be_bytes().into_iter().chain(checked(stored.len())?.to_be_bytes()));
        out.append(&mut stored);
        for relation in self.relations.iter().filter_map(|&id| self.pool.relation(id)) {
            varint::write(out, self.id(relation.left).into());
            varint::write(out, self.id(relation.right).into());
            out.push(relation.kind.0);
        }
        Ok(())
    }

    /// Numbers the directories as it writes them, and gives their count for the header.
    pub(super) fn write_dirs(&mut self, out: &mut Vec<u8>) -> usize {
        let (mut next, mut parents) = (2, vec![1, 0]);
        while let Some(parent) = parents.pop() {
            let children = std::mem::take(&mut self.dirs[parent].children);
            if parent != 0 && !children.is_empty() {
                varint::write(out, self.counts().0 as u64 + u64::from(self.dirs[parent].number));
                next += 1;
            }
            for &child in &children {
                varint::write(out, self.id(self.dirs[child].name).into());
                (self.dirs[child].number, next) = (next, next + 1);
            }
            parents.extend(children.iter().rev());
        }
        if self.has_dirs { next as usize } else { 0 }
    }
}

pub(super) fn write_terminated(out: &mut Vec<u8>, text: &[u8]) -> Result<()> {
    if text.contains(&0) {
        return Err(Error::invalid(format!("the text {} has a NUL byte, which the format cannot hold", excerpt(text))));
    }
    out.extend_from_slice(text);
    out.push(0);
    Ok(())
}

/// libsolv holds sizes and offsets in signed 32-bit numbers.
pub(super) fn checked(size: usize) -> Result<u32> {
    Ok(i32::try_from(size).map_err(|_| Error::invalid("the repository is too large for the format"))? as u32)
}
