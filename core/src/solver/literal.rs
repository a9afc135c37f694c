//! Literals, and clauses as views of them.

use std::cmp::Ordering;
use std::ops::Not;

use crate::SolvableId;

/// The statement that a package is present afterwards, or that it is absent.
///
/// Literals order by [number](Self::number): the negative ones first, the highest id leading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal(i32);

impl Literal {
    /// Always holds.
    pub const TRUE: Self = Self::present(SolvableId::SYSTEM);
    /// Never holds.
    pub const FALSE: Self = Self::absent(SolvableId::SYSTEM);
    /// Fills the place of a literal that is not there. It sorts between the negative and the positive ones.
    pub(crate) const NONE: Self = Self(0);

    /// The package is present.
    pub const fn present(id: SolvableId) -> Self {
        Self(id.index() as i32)
    }

    /// The package is absent.
    pub const fn absent(id: SolvableId) -> Self {
        Self(-(id.index() as i32))
    }

    /// The package that it is about.
    pub const fn solvable(self) -> SolvableId {
        SolvableId::from_index(self.0.unsigned_abs() as usize)
    }

    /// Whether it says "present".
    pub const fn is_positive(self) -> bool {
        self.0 > 0
    }

    /// The package's id, negated for "absent".
    pub const fn number(self) -> i32 {
        self.0
    }

    /// The package, if it says "present".
    pub fn positive(self) -> Option<SolvableId> {
        (self.0 > 0).then(|| self.solvable())
    }

    /// The package, if it says "absent".
    pub fn negative(self) -> Option<SolvableId> {
        (self.0 < 0).then(|| self.solvable())
    }

    /// A position in a table with two entries for each package.
    #[inline]
    pub(crate) const fn index(self) -> usize {
        self.0.unsigned_abs() as usize * 2 + (self.0 < 0) as usize
    }

    pub(crate) const fn from_index(index: usize) -> Self {
        let id = SolvableId::from_index(index / 2);
        if index % 2 == 1 { Self::absent(id) } else { Self::present(id) }
    }

    /// Two literals in the space of one. Mixing the result with either gives the other.
    #[inline]
    pub(crate) const fn mixed(self, other: Self) -> Self {
        Self(self.0 ^ other.0)
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(-self.0)
    }
}

/// The literals of a rule, in order. The first stands apart so that many rules can share one list of providers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Clause<'a> {
    pub(crate) head: Literal,
    pub(crate) tail: &'a [Literal],
}

impl<'a> Clause<'a> {
    /// No literals at all read as [`Literal::FALSE`].
    pub(crate) fn of(literals: &'a [Literal]) -> Self {
        let (&head, tail) = literals.split_first().unwrap_or((&Literal::FALSE, &[]));
        Self { head, tail }
    }

    #[inline]
    pub(crate) fn iter(self) -> impl Iterator<Item = Literal> + Clone + 'a {
        std::iter::once(self.head).chain(self.tail.iter().copied())
    }

    pub(crate) fn positives(self) -> impl Iterator<Item = SolvableId> + Clone + 'a {
        self.iter().filter_map(Literal::positive)
    }

    pub(crate) fn negatives(self) -> impl Iterator<Item = SolvableId> + Clone + 'a {
        self.iter().filter_map(Literal::negative)
    }

    pub(crate) fn contains(self, literal: Literal) -> bool {
        self.head == literal || self.tail.contains(&literal)
    }

    pub(crate) fn is_assertion(self) -> bool {
        self.tail.is_empty()
    }

    /// The two packages, if the rule says just that they exclude each other.
    pub(crate) fn exclusion(self) -> Option<(SolvableId, SolvableId)> {
        match self.tail {
            [second] => self.head.negative().zip(second.negative()),
            _ => None,
        }
    }

    pub(crate) fn first_two(self) -> (Literal, Literal) {
        (self.head, self.tail.first().copied().unwrap_or(Literal::NONE))
    }

    /// The order of package rules, which steers the search: literal by literal, the end counting as 0, except that a
    /// rule of two comes before all longer ones that start alike.
    pub(crate) fn compare(self, other: Self) -> Ordering {
        let common = self.tail.iter().zip(other.tail).take_while(|(a, b)| a == b).count();
        let next = |clause: Self| clause.tail.get(common).copied().unwrap_or(Literal::NONE);
        (self.first_two(), self.tail.len() > 1)
            .cmp(&(other.first_two(), other.tail.len() > 1))
            .then(next(self).cmp(&next(other)))
    }
}
