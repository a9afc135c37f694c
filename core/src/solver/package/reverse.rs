//! Supplements and enhances, looked at from the packages that can make them hold.

use hashbrown::HashMap;
use smallvec::SmallVec;

use crate::solver::condition::{Condition, split_owners};
use crate::{DepKind, Id, Pool, SolvableId, SolvableSet};

/// For each package, the installed and installable ones whose entries may hold if it is present. Of an `and`, only one side
/// counts: the one that fewer entries have so far. Hundreds of language packs name both glibc and their own language.
#[derive(Default)]
pub(crate) struct Triggers {
    lists: HashMap<SolvableId, SmallVec<[SolvableId; 4]>>,
    /// The packages that have a list. Few do.
    listed: SolvableSet,
    /// Those of them that stand for an `and`, whose other side may come into scope after them.
    pub(super) joint: SolvableSet,
}

impl Triggers {
    pub(super) fn new(pool: &Pool, kind: DepKind) -> Self {
        let mut triggers = Self::default();
        let with_entries = pool.solvables().filter(|&id| !pool.deps(id, kind).is_empty());
        for id in with_entries.filter(|&id| pool.is_installed(id) || pool.is_installable(id)) {
            pool.deps(id, kind).iter().for_each(|&dep| triggers.add(pool, dep, id, false));
        }
        triggers
    }

    fn add(&mut self, pool: &Pool, dep: Id, id: SolvableId, is_joint: bool) {
        let mut note = |trigger| {
            self.joint.extend(is_joint.then_some(trigger));
            self.listed.insert(trigger);
            let list = self.lists.entry(trigger).or_default();
            if list.last() != Some(&id) {
                list.push(id);
            }
        };
        match Condition::of(pool, dep) {
            Condition::And(a, b) => {
                let load = |&side: &Id| pool.each_provider(side).map(|other| 1 + self.of(other).len()).sum::<usize>();
                let lighter = std::cmp::min_by_key(b, a, load);
                self.add(pool, lighter, id, true);
            }
            Condition::Or(a, b) => [a, b].into_iter().for_each(|side| self.add(pool, side, id, is_joint)),
            // These can hold with nothing chosen, or when the package that they name goes.
            Condition::Branch { .. } => note(SolvableId::SYSTEM),
            Condition::Split(argument) => split_owners(pool, argument).for_each(|_| note(SolvableId::SYSTEM)),
            Condition::Leaf => pool.each_provider(dep).for_each(note),
        }
    }

    #[inline]
    pub(crate) fn of(&self, id: SolvableId) -> &[SolvableId] {
        if self.listed.contains(id) { &self.lists[&id] } else { &[] }
    }

    /// The only packages that can have an entry which holds when just these are present, ascending.
    pub(crate) fn of_all(&self, present: impl Iterator<Item = SolvableId>) -> Vec<SolvableId> {
        let mut ids: Vec<_> =
            present.take_while(|_| !self.lists.is_empty()).flat_map(|id| self.of(id)).copied().collect();
        ids.sort_unstable();
        ids.dedup();
        ids
    }
}
