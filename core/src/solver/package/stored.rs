//! How a package rule is stored. Rules that ask for the same providers share one list.

use std::cmp::Ordering;

use crate::solver::Literal;
use crate::solver::literal::Clause;

#[derive(Clone, Copy)]
pub(crate) struct StoredRule {
    pub(super) head: Literal,
    /// [`Literal::NONE`] in an assertion.
    pub(super) second: Literal,
    /// The [list](Self::list), below two flags.
    bits: u32,
}

impl StoredRule {
    const WEAK: u32 = 1 << 31;
    const REPEATS_PREVIOUS: u32 = 1 << 30;

    #[inline]
    pub(super) fn new(head: Literal, second: Literal, list: u32, is_weak: bool) -> Self {
        Self { head, second, bits: list | if is_weak { Self::WEAK } else { 0 } }
    }

    /// With three or more literals, the number of the list that has all but the head. Otherwise 0.
    #[inline]
    pub(super) fn list(&self) -> u32 {
        self.bits & !(Self::WEAK | Self::REPEATS_PREVIOUS)
    }

    pub(crate) fn is_long(&self) -> bool {
        self.list() != 0
    }

    /// Whether it is a strong recommends.
    pub(crate) fn is_weak(&self) -> bool {
        self.bits & Self::WEAK != 0
    }

    /// Whether it has the same literals as the rule before it, from another maker.
    pub(super) fn repeats_previous(&self) -> bool {
        self.bits & Self::REPEATS_PREVIOUS != 0
    }

    pub(super) fn mark_as_repeat(&mut self) {
        self.bits |= Self::REPEATS_PREVIOUS;
    }

    #[inline]
    pub(crate) fn first_two(&self) -> (Literal, Literal) {
        (self.head, self.second)
    }
}

/// Lists of literals, end to end. List 0 is empty.
pub(super) struct Lists {
    literals: Vec<Literal>,
    bounds: Vec<u32>,
}

impl Default for Lists {
    fn default() -> Self {
        Self { literals: Vec::new(), bounds: vec![0, 0] }
    }
}

impl Lists {
    /// Returns what is added to the numbers of the other's lists.
    pub(super) fn append(&mut self, other: Self) -> u32 {
        let (offset, start) = (self.bounds.len() as u32 - 2, self.literals.len() as u32);
        if offset == 0 {
            *self = other;
        } else {
            self.literals.extend(other.literals);
            self.bounds.extend(other.bounds[2..].iter().map(|bound| start + bound));
        }
        offset
    }

    pub(super) fn push(&mut self, literals: impl Iterator<Item = Literal>) -> u32 {
        self.literals.extend(literals);
        self.bounds.push(self.literals.len() as u32);
        self.bounds.len() as u32 - 2
    }

    #[inline]
    pub(super) fn clause<'a>(&'a self, rule: &'a StoredRule) -> Clause<'a> {
        let tail = match rule.list() as usize {
            0 if rule.second == Literal::NONE => &[],
            0 => std::slice::from_ref(&rule.second),
            list => &self.literals[self.bounds[list] as usize..self.bounds[list + 1] as usize],
        };
        Clause { head: rule.head, tail }
    }

    #[inline]
    pub(super) fn compare(&self, a: &StoredRule, b: &StoredRule) -> Ordering {
        let by_rest = || if a.list() == b.list() { Ordering::Equal } else { self.clause(a).compare(self.clause(b)) };
        a.first_two().cmp(&b.first_two()).then_with(by_rest)
    }
}
