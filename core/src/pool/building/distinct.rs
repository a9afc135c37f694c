//! Interning a table of strings and relations that has no repeats.

use crate::intern::{DistinctRun, Relations, StoredRelation, Strings};
use crate::{Id, Pool, RelKind, Relation, Result};

/// Interns strings and relations that all differ from each other, as those of a cache file do.
///
/// They are compared only with what the pool had before, and are entered in its hash tables when something is next
/// sought by value. If one is given twice after all, it gets two ids.
pub struct DistinctInterner<'a> {
    strings: DistinctRun<'a, Strings>,
    relations: DistinctRun<'a, Relations>,
}

impl Pool {
    /// Starts interning strings and relations that all differ from each other.
    pub fn distinct(&mut self) -> DistinctInterner<'_> {
        self.before_new_relation();
        DistinctInterner { strings: self.strings.distinct(), relations: self.relations.distinct() }
    }
}

impl DistinctInterner<'_> {
    /// Makes room for so many more strings, of a usual length, and relations.
    pub fn reserve(&mut self, strings: usize, relations: usize) {
        self.strings.reserve(strings);
        self.relations.reserve(relations);
    }

    /// As [`Pool::intern`].
    #[inline]
    pub fn intern(&mut self, text: &[u8]) -> Id {
        Id::from_raw(self.strings.intern(text) as u32)
    }

    /// As [`Pool::relate`].
    ///
    /// # Errors
    /// [`Error::DependencyTooLarge`](crate::Error::DependencyTooLarge) if the whole would have too many operators.
    #[inline]
    pub fn relate(&mut self, left: Id, kind: RelKind, right: Id) -> Result<Id> {
        let relation =
            StoredRelation::measured(Relation { left, kind, right }, |index| self.relations.get(index).operators)?;
        let is_new = !right.is_relation() && self.strings.has_added(right.index());
        Ok(Id::of_relation(if is_new { self.relations.push(&relation) } else { self.relations.intern(&relation) }))
    }
}
