//! What parsers need of a pool.

use bstr::BStr;

use super::{Batch, Pool};
use crate::version::conda::MatchSpec;
use crate::{Id, RelKind, Result};

/// Gives ids to strings and relations: a [`Pool`] does, and [`Notes`](super::Notes) do in its place.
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

    /// The dependency that a conda match spec stands for, such as `python >=3.11,<3.13` or `b[build_number='>2']`.
    ///
    /// # Errors
    /// [`Error::BadMatchSpec`](crate::Error::BadMatchSpec) if it names no package, or has malformed brackets.
    fn conda_match_spec(&mut self, text: &[u8]) -> Result<Id> {
        let spec = MatchSpec::parse(text)?;
        let name = self.intern(&spec.name);
        let constraint = match &spec.constraint[..] {
            [] if spec.name.starts_with(b"^") || spec.name.contains(&b'*') => self.intern(b"*"),
            [] => return Ok(name),
            text => self.intern(text),
        };
        self.relate(name, RelKind::CONDA, constraint)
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
