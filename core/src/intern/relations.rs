//! Relations, twelve bytes each.

use std::hash::{Hash, Hasher};

use bytemuck::{Pod, Zeroable};

use super::Arena;
use crate::image::Tour;
use crate::{Error, Id, RelKind, Relation, Result};

#[derive(Clone, Copy, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct StoredRelation {
    left: Id,
    right: Id,
    kind: u16,
    /// How many operators the dependency has when written out.
    pub(crate) operators: u16,
}

impl StoredRelation {
    pub(crate) fn new(Relation { left, kind, right }: Relation, operators: u16) -> Self {
        Self { left, right, kind: kind.0.into(), operators }
    }

    /// `operators_of` measures the relation at an index.
    #[inline]
    pub(crate) fn measured(relation: Relation, operators_of: impl Fn(usize) -> u16) -> Result<Self> {
        let operators = |id: Id| if id.is_relation() { operators_of(id.index()) } else { 0 };
        let total = 1 + operators(relation.left) + operators(relation.right);
        if usize::from(total) > Relation::MAX_OPERATORS {
            return Err(Error::DependencyTooLarge);
        }
        Ok(Self::new(relation, total))
    }

    #[inline]
    pub(crate) fn relation(&self) -> Relation {
        Relation { left: self.left, kind: RelKind(self.kind as u8), right: self.right }
    }
}

impl Hash for StoredRelation {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(u64::from(self.left.raw()) << 32 | u64::from(self.right.raw()));
        state.write_u16(self.kind);
    }
}

pub(crate) type Relations = Vec<StoredRelation>;

impl Arena for Relations {
    type Value = StoredRelation;

    fn len(&self) -> usize {
        Vec::len(self)
    }

    #[inline]
    fn get(&self, index: usize) -> &StoredRelation {
        &self[index]
    }

    fn push(&mut self, value: &StoredRelation) {
        Vec::push(self, *value);
    }

    fn reserve(&mut self, more: usize) {
        _ = self.try_reserve(more);
    }

    #[inline]
    fn sample(&self, index: usize) -> usize {
        self[index].left.index()
    }

    fn tour<'a>(&'a mut self, tour: &mut dyn Tour<'a>) {
        tour.array(self);
    }
}
