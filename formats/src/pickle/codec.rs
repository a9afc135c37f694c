//! The primitives of a pickled pool.

use solv_core::store::varint;
use solv_core::{Id, Pool, RepoId, SolvableId};

use crate::{Error, Result};

pub(super) fn damaged() -> Error {
    Error::invalid("the pickled pool is damaged or cut short")
}

pub(super) struct Encoder(pub(super) Vec<u8>);

impl Encoder {
    pub(super) fn number(&mut self, number: u64) {
        varint::write(&mut self.0, number);
    }

    pub(super) fn index(&mut self, index: usize) {
        self.number(index as u64);
    }

    pub(super) fn flag(&mut self, flag: bool) {
        self.number(flag.into());
    }

    /// The bit for relations goes last, which keeps the numbers short.
    pub(super) fn id(&mut self, id: Id) {
        self.number(id.raw().rotate_left(1).into());
    }

    pub(super) fn solvable(&mut self, id: SolvableId) {
        self.index(id.index());
    }

    pub(super) fn bytes(&mut self, bytes: &[u8]) {
        varint::write_bytes(&mut self.0, bytes);
    }

    pub(super) fn option<T>(&mut self, value: Option<T>, write: impl FnOnce(&mut Self, T)) {
        self.flag(value.is_some());
        if let Some(value) = value {
            write(self, value);
        }
    }

    pub(super) fn list<T>(&mut self, items: impl Iterator<Item = T> + Clone, mut write: impl FnMut(&mut Self, T)) {
        self.index(items.clone().count());
        items.for_each(|item| write(self, item));
    }
}

/// What is left to read.
pub(super) struct Decoder<'a>(pub(super) &'a [u8]);

impl<'a> Decoder<'a> {
    pub(super) fn number<T: TryFrom<u64>>(&mut self) -> Result<T> {
        varint::read(&mut self.0).and_then(|number| number.try_into().ok()).ok_or_else(damaged)
    }

    /// The length of a list. Each item takes at least one byte.
    pub(super) fn len(&mut self) -> Result<usize> {
        Some(self.number()?).filter(|&len| len <= self.0.len()).ok_or_else(damaged)
    }

    pub(super) fn flag(&mut self) -> Result<bool> {
        self.one_of(&[false, true])
    }

    pub(super) fn one_of<T: Copy>(&mut self, choices: &[T]) -> Result<T> {
        choices.get(self.number::<usize>()?).copied().ok_or_else(damaged)
    }

    pub(super) fn any_id(&mut self) -> Result<Id> {
        Ok(Id::from_raw(self.number::<u32>()?.rotate_right(1)))
    }

    pub(super) fn id(&mut self, pool: &Pool) -> Result<Id> {
        Some(self.any_id()?).filter(|&id| pool.has_id(id)).ok_or_else(damaged)
    }

    pub(super) fn solvable(&mut self, pool: &Pool) -> Result<SolvableId> {
        Some(self.number()?)
            .filter(|&index| index < pool.solvable_limit())
            .map(SolvableId::from_index)
            .ok_or_else(damaged)
    }

    pub(super) fn any_repo(&mut self) -> Result<RepoId> {
        Ok(RepoId::from_index(self.number::<u32>()? as usize))
    }

    pub(super) fn repo(&mut self, pool: &Pool) -> Result<RepoId> {
        Some(self.any_repo()?).filter(|&repo| pool.get_repo(repo).is_some()).ok_or_else(damaged)
    }

    pub(super) fn bytes(&mut self) -> Result<&'a [u8]> {
        varint::read_bytes(&mut self.0).ok_or_else(damaged)
    }

    pub(super) fn option<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<Option<T>> {
        self.flag()?.then(|| read(self)).transpose()
    }

    pub(super) fn list<T, C: FromIterator<T>>(&mut self, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<C> {
        (0..self.len()?).map(|_| read(self)).collect()
    }
}
