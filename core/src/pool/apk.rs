//! What only apk's packages have: a priority among providers, and names that one package alone may provide.

use super::{DepKind, Pool};
use crate::{Id, SolvableId};

/// The key of apk's `provider_priority`, a number.
pub const PROVIDER_PRIORITY_KEY: &str = "solvable:providerpriority";

impl Pool {
    pub(crate) fn provider_priority(&self, id: SolvableId) -> u64 {
        self.find_str(PROVIDER_PRIORITY_KEY).and_then(|key| self.lookup_num(id, key).ok()?).unwrap_or(0)
    }

    /// The names that a package provides with a version, and those versions. In apk, it *owns* these names: no other
    /// provider of them can be installed beside it.
    pub(crate) fn versioned_provides(&self, id: SolvableId) -> impl Iterator<Item = (Id, Id)> + '_ {
        let entries = self.deps(id, DepKind::Provides).iter().filter_map(|&entry| self.relation(entry));
        entries.map(|entry| (entry.left, entry.right))
    }
}
