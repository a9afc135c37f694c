//! What may replace an installed package.

use crate::solver::SolverFlag;
use crate::solver::task::Task;
use crate::{DistType, Id, Pool, SolvableId};

bitflags::bitflags! {
    /// The ways in which a replacement can go against policy.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub struct IllegalChange: u8 {
        /// The same name in a lower version.
        const DOWNGRADE = 1;
        /// Another class of architecture.
        const ARCH = 2;
        /// Another class of vendor.
        const VENDOR = 4;
        /// Another name.
        const NAME = 8;
    }
}

impl IllegalChange {
    pub(crate) const ALL: [Self; 4] = [Self::DOWNGRADE, Self::ARCH, Self::VENDOR, Self::NAME];

    /// Which of the changes in `self` going from `old` to `new` makes.
    fn made_by(self, pool: &Pool, old: SolvableId, new: SolvableId) -> Self {
        let (old, new) = (pool.solvable(old), pool.solvable(new));
        let mut made = Self::empty();
        let is_downgrade = || old.name == new.name && pool.compare_versions(old.evr, new.evr).is_gt();
        made.set(Self::DOWNGRADE, self.contains(Self::DOWNGRADE) && is_downgrade());
        made.set(Self::ARCH, old.arch != new.arch && pool.is_arch_change(old.arch, new.arch));
        made.set(Self::VENDOR, self.contains(Self::VENDOR) && !pool.same_vendor_class(old.vendor, new.vendor));
        made.set(Self::NAME, old.name != new.name);
        made & self
    }

    /// One change in words, such as `downgrade of a-2.noarch to a-1.noarch`.
    pub fn text(self, pool: &Pool, old: SolvableId, new: SolvableId) -> String {
        let (from, to) = (pool.display(old), pool.display(new));
        let (old_vendor, new_vendor) = (pool.str(pool.solvable(old).vendor), pool.solvable(new).vendor);
        match self {
            Self::DOWNGRADE => format!("downgrade of {from} to {to}"),
            Self::ARCH => format!("architecture change of {from} to {to}"),
            Self::NAME => format!("name change of {from} to {to}"),
            Self::VENDOR if new_vendor == Id::NULL => {
                format!("vendor change from '{old_vendor}' ({from}) to no vendor ({to})")
            }
            Self::VENDOR => format!("vendor change from '{old_vendor}' ({from}) to '{}' ({to})", pool.str(new_vendor)),
            _ => "unknown illegal change".into(),
        }
    }
}

impl Task {
    /// The changes that the flags allow for an installed package.
    pub(crate) fn allowed_changes(&self, installed: SolvableId) -> IllegalChange {
        use SolverFlag::*;
        let flags = match self.dup.involves(installed) {
            true => [DupAllowDowngrade, DupAllowArchChange, DupAllowVendorChange, DupAllowNameChange],
            false => [AllowDowngrade, AllowArchChange, AllowVendorChange, AllowNameChange],
        };
        IllegalChange::ALL
            .into_iter()
            .zip(flags)
            .filter(|&(_, flag)| self.flag(flag))
            .map(|(change, _)| change)
            .collect()
    }

    /// What is wrong with replacing an installed package by another.
    pub(crate) fn illegal_changes(&self, installed: SolvableId, new: SolvableId) -> IllegalChange {
        self.allowed_changes(installed).complement().made_by(&self.pool, installed, new)
    }
}

/// The packages that can take an installed one's place if these changes are allowed.
pub(crate) fn update_candidates(task: &Task, installed: SolvableId, allowed: IllegalChange) -> Vec<SolvableId> {
    let (pool, name) = (&task.pool, task.pool.solvable(installed).name);
    let may_rename = allowed.contains(IllegalChange::NAME);
    let need_provide = task.flag(SolverFlag::NeedUpdateProvide);
    let with_successors = may_rename && (need_provide || !task.flag(SolverFlag::NoUpdateProvide));
    let is_usable = |&id: &SolvableId| id != installed && pool.same_slot(installed, id);
    let is_namesake = |id| pool.solvable(id).name == name;

    // A successor both provides the name and obsoletes the package. If there is one, plain obsoleters do not count.
    let mut candidates: Vec<_> = (pool.name_providers(name).iter().copied().filter(is_usable))
        .filter(|&id| pool.is_installed(id) || !pool.is_disabled(id))
        .filter(|&id| is_namesake(id) || with_successors && pool.predecessors(id).any(|old| old == installed))
        .collect();
    if may_rename && !need_provide && candidates.iter().all(|&id| is_namesake(id)) {
        candidates.extend(pool.rule_cache().obsoleters(pool, installed).iter().copied().filter(is_usable));
    }
    candidates.retain(|&id| allowed.complement().made_by(pool, installed, id).is_empty());
    candidates
}

/// Of the packages that may take an installed one's place, keeps those that are updates. Debian's rivals are not.
pub(crate) fn drop_rivals(pool: &Pool, installed: SolvableId, candidates: &mut Vec<SolvableId>) {
    if pool.dist_type() == DistType::Deb {
        let is_namesake = |id| pool.solvable(id).name == pool.solvable(installed).name;
        candidates.retain(|&id| is_namesake(id) || pool.predecessors(id).any(|old| old == installed));
    }
}
