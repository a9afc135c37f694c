//! Wide conflicts: those with a dependency that has many providers.
//!
//! If N packages provide a name and conflict with it, they have N² exclusions. So these are not stored as rules.

use hashbrown::HashMap;
use smallvec::SmallVec;

use crate::{Id, Pool, SolvableId};

/// A dependency with this many providers is wide.
pub(super) const WIDE: usize = 64;

type Deps = SmallVec<[Id; 1]>;

#[derive(Default)]
pub(super) struct WideConflicts {
    /// By dependency: the packages that conflict with it.
    makers: HashMap<Id, Vec<SolvableId>>,
    /// By package: what it conflicts with, and what it provides.
    declared: HashMap<SolvableId, Deps>,
    provided: HashMap<SolvableId, Deps>,
}

fn deps_of(lists: &HashMap<SolvableId, Deps>, id: SolvableId) -> &[Id] {
    lists.get(&id).map_or(&[], Deps::as_slice)
}

impl WideConflicts {
    pub(super) fn new(pool: &Pool, conflicts: impl Iterator<Item = (SolvableId, Id)>) -> Self {
        let mut wide = Self::default();
        for (maker, dep) in conflicts {
            wide.makers.entry(dep).or_default().push(maker);
            wide.declared.entry(maker).or_default().push(dep);
        }
        for &dep in wide.makers.keys() {
            pool.each_provider(dep).for_each(|id| wide.provided.entry(id).or_default().push(dep));
        }
        wide
    }

    /// Whether the package is on either side of one.
    #[inline]
    pub(super) fn involves(&self, id: SolvableId) -> bool {
        self.declared.contains_key(&id) || self.provided.contains_key(&id)
    }

    /// Whether one package has a wide conflict with something that the other provides.
    pub(super) fn hits(&self, maker: SolvableId, other: SolvableId) -> bool {
        deps_of(&self.declared, maker).iter().any(|dep| deps_of(&self.provided, other).contains(dep))
    }

    /// The packages on the other side, in no order and with repeats.
    pub(super) fn opponents<'a>(&'a self, pool: &'a Pool, id: SolvableId) -> impl Iterator<Item = SolvableId> + 'a {
        let providers = deps_of(&self.declared, id).iter().flat_map(|&dep| pool.each_provider(dep));
        providers.chain(deps_of(&self.provided, id).iter().flat_map(|dep| &self.makers[dep]).copied())
    }
}
