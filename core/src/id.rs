//! Typed 32-bit ids. An id means something only in the pool that made it, and in that pool's clones.

use std::fmt;

use bytemuck::{Pod, Zeroable};
use fixedbitset::FixedBitSet;

/// An interned string or relation. Both serve as dependencies, and strings also as attribute keys.
///
/// Ids order as libsolv's dependencies do: strings by first use, then relations by first use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct Id(u32);

impl Id {
    /// No string. Prints as `<NULL>`.
    pub const NULL: Self = Self(0);
    /// The empty string.
    pub const EMPTY: Self = Self(1);
    const RELATION_BIT: u32 = 1 << 31;

    /// The id with this number. [`Pool::has_id`](crate::Pool::has_id) tells whether it exists.
    pub const fn from_raw(raw: u32) -> Self {
        Self(raw)
    }

    /// The number, with the top bit set for a relation.
    pub const fn raw(self) -> u32 {
        self.0
    }

    /// The id of the relation at this position.
    pub const fn of_relation(index: usize) -> Self {
        Self(index as u32 | Self::RELATION_BIT)
    }

    /// The position among the pool's strings, or among its relations.
    pub const fn index(self) -> usize {
        (self.0 & !Self::RELATION_BIT) as usize
    }

    /// Whether this is a relation rather than a string.
    pub const fn is_relation(self) -> bool {
        self.0 & Self::RELATION_BIT != 0
    }

    /// Whether this is [`Id::NULL`].
    pub const fn is_null(self) -> bool {
        self.0 == 0
    }

    /// The empty string in place of [`Id::NULL`].
    pub const fn or_empty(self) -> Self {
        if self.is_null() { Self::EMPTY } else { self }
    }
}

macro_rules! index_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// The id with this number.
            pub const fn from_index(index: usize) -> Self {
                Self(index as u32)
            }

            /// The number.
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}

index_id! {
    /// A package. They are numbered from 2 in order of creation.
    SolvableId
}

index_id! {
    /// A repository. They are numbered from 1 in order of creation.
    RepoId
}

impl SolvableId {
    /// The pseudo package that stands for the machine. It is always present and has no repository.
    pub const SYSTEM: Self = Self(1);
}

/// A set of packages, one bit each. It grows as needed, and iterates in id order.
#[derive(Clone, Debug, Default)]
pub struct SolvableSet(FixedBitSet);

impl SolvableSet {
    /// An empty set with room for all ids below `limit`.
    pub fn with_capacity(limit: usize) -> Self {
        Self(FixedBitSet::with_capacity(limit))
    }

    /// Whether the package is a member.
    #[inline]
    pub fn contains(&self, id: SolvableId) -> bool {
        self.0.contains(id.index())
    }

    /// Adds a package, and tells whether it was new.
    #[inline]
    pub fn insert(&mut self, id: SolvableId) -> bool {
        if id.index() >= self.0.len() {
            self.0.grow((id.index() + 1).next_power_of_two());
        }
        !self.0.put(id.index())
    }

    /// Takes a package out, and tells whether it was there.
    #[inline]
    pub fn remove(&mut self, id: SolvableId) -> bool {
        let present = self.contains(id);
        if present {
            self.0.remove(id.index());
        }
        present
    }

    /// Takes all packages out.
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Adds all members of `other`.
    pub fn union_with(&mut self, other: &Self) {
        self.0.union_with(&other.0);
    }

    /// Takes out the members of `other`.
    pub fn difference_with(&mut self, other: &Self) {
        self.0.difference_with(&other.0);
    }

    /// Keeps only the members of `other`.
    pub fn intersect_with(&mut self, other: &Self) {
        self.0.intersect_with(&other.0);
    }

    /// Whether `other` has every member.
    pub fn is_subset(&self, other: &Self) -> bool {
        self.0.is_subset(&other.0)
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.0.is_clear()
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.0.count_ones(..)
    }

    /// The members, ascending.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = SolvableId> + '_ {
        self.0.ones().map(SolvableId::from_index)
    }

    /// The highest member that is not above `id`.
    pub fn last_up_to(&self, id: SolvableId) -> Option<SolvableId> {
        const BITS: usize = usize::BITS as usize;
        let words = self.0.as_slice();
        let (end, last_bit) = (id.index() / BITS, id.index() % BITS);
        words.iter().enumerate().take(end + 1).rev().find_map(|(at, &word)| {
            let word = if at == end { word & (usize::MAX >> (BITS - 1 - last_bit)) } else { word };
            word.checked_ilog2().map(|bit| SolvableId::from_index(at * BITS + bit as usize))
        })
    }
}

impl PartialEq for SolvableSet {
    fn eq(&self, other: &Self) -> bool {
        self.is_subset(other) && other.is_subset(self)
    }
}

impl Eq for SolvableSet {}

impl Extend<SolvableId> for SolvableSet {
    fn extend<I: IntoIterator<Item = SolvableId>>(&mut self, ids: I) {
        for id in ids {
            self.insert(id);
        }
    }
}

impl FromIterator<SolvableId> for SolvableSet {
    fn from_iter<I: IntoIterator<Item = SolvableId>>(ids: I) -> Self {
        let mut set = Self::default();
        set.extend(ids);
        set
    }
}
