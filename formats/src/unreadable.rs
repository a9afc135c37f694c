//! Dependencies that cannot be read. Package managers load an index that has one, and so do we.
//!
//! If plans depend on it, its package cannot be installed, and the explanation says where and why. Any other is left out.

use solv_core::building::{Draft, Intern};
use solv_core::{DepKind, Id};

use crate::{Cause, Error, Result};

/// Passes on a fault in the spelling of a dependency. Any other, such as a limit, fails the file.
pub(crate) fn unless_limit(fault: Error) -> Result<Error> {
    use solv_core::Error::{BadMatchSpec, UnknownSpecKey};
    match fault.cause() {
        Cause::Invalid(_) | Cause::Pool(BadMatchSpec { .. } | UnknownSpecKey { .. }) => Ok(fault),
        _ => Err(fault),
    }
}

/// Where something stands in a file.
#[derive(Clone, Copy)]
pub(crate) struct Place<'a> {
    pub(crate) file: &'a str,
    pub(crate) line: Option<u64>,
}

impl Place<'_> {
    pub(crate) fn locate(self, error: Error) -> Error {
        self.line.into_iter().fold(error.in_file(self.file), Error::at_line)
    }

    /// The requirement that takes the place of an entry of this list, if it needs one.
    #[cold]
    pub(crate) fn stand_in(self, pool: &mut impl Intern, kind: DepKind, fault: Error) -> Result<Option<Id>> {
        let fault = unless_limit(fault)?;
        let is_hard = matches!(kind, DepKind::Requires | DepKind::Conflicts | DepKind::Obsoletes);
        Ok(is_hard.then(|| pool.unreadable(&self.locate(fault))).transpose()?)
    }

    /// The entry for a list, if it could be read. Otherwise the draft gets its [stand-in](Self::stand_in).
    #[inline]
    pub(crate) fn checked(
        self,
        pool: &mut impl Intern,
        draft: &mut Draft,
        kind: DepKind,
        entry: Result<Id>,
    ) -> Result<Option<Id>> {
        entry.map(Some).or_else(|fault| {
            draft.deps_mut(DepKind::Requires).extend(self.stand_in(pool, kind, fault)?);
            Ok(None)
        })
    }
}
