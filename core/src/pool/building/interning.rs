//! What parsers need of a pool.

use std::fmt::Display;

use bstr::BStr;

use super::Batch;
use crate::version::conda::MatchSpec;
use crate::{Id, Pool, RelKind, Result};

/// Gives ids to strings and relations: a [`Pool`] does, and a [`DeferredInterner`](super::DeferredInterner) does in its place.
pub trait Intern {
    /// An id for a string.
    fn intern(&mut self, text: &[u8]) -> Id;

    /// An id for a relation.
    ///
    /// # Errors
    /// As [`Pool::relate`].
    fn relate(&mut self, left: Id, kind: RelKind, right: Id) -> Result<Id>;

    /// The text of a string that was interned here.
    fn str(&self, id: Id) -> &BStr;

    /// Stands for a dependency that could not be read. Nothing provides it, so a package that requires it cannot be
    /// installed, and the explanation quotes `fault`.
    ///
    /// # Errors
    /// As [`Pool::relate`].
    fn unreadable(&mut self, fault: &dyn Display) -> Result<Id> {
        let fault = self.intern(fault.to_string().as_bytes());
        self.relate(Id::EMPTY, RelKind::ERROR, fault)
    }

    /// The dependency that a conda match spec stands for, such as `python >=3.11,<3.13` or `b[build_number='>2']`.
    ///
    /// # Errors
    /// [`Error::BadMatchSpec`](crate::Error::BadMatchSpec) if it names no package, or has malformed brackets.
    /// [`Error::UnknownSpecKey`](crate::Error::UnknownSpecKey) if these have a key that cannot be matched.
    fn conda_match_spec(&mut self, text: &[u8]) -> Result<Id> {
        MatchSpec::parse(text)?.intern(self)
    }
}

impl Pool {
    /// If a dependency is [unreadable](Intern::unreadable): the file, the place and the cause.
    pub fn fault_of(&self, dep: Id) -> Option<&BStr> {
        self.operands(dep, RelKind::ERROR).filter(|&(left, _)| left == Id::EMPTY).map(|(_, fault)| self.str(fault))
    }
}

macro_rules! as_the_pool_does {
    ($($type:ty),*) => {$(
        impl Intern for $type {
            #[inline]
            fn intern(&mut self, text: &[u8]) -> Id {
                Pool::intern(self, text)
            }

            #[inline]
            fn relate(&mut self, left: Id, kind: RelKind, right: Id) -> Result<Id> {
                Pool::relate(self, left, kind, right)
            }

            #[inline]
            fn str(&self, id: Id) -> &BStr {
                Pool::str(self, id)
            }
        }
    )*};
}

as_the_pool_does!(Pool, Batch<'_>);
