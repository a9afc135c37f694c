//! The steps grouped for a summary.

use std::collections::BTreeMap;

use super::{StepMode, StepType, Transaction};
use crate::sort::sort_by;
use crate::{Id, SolvableId};

/// What the packages of a [`Class`] have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClassKind {
    /// Their step type.
    Step(StepType),
    /// They are replaced by packages of another architecture.
    ArchChange,
    /// They are replaced by packages of another vendor.
    VendorChange,
}

/// A group of steps. A replaced package can be in up to three: for its step type, its architecture and its vendor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    /// What they have in common.
    pub kind: ClassKind,
    /// The old architecture or vendor; null for a step type or merged changes. No vendor is the empty string.
    pub from: Id,
    /// The new one.
    pub to: Id,
    /// By name and version.
    pub solvables: Vec<SolvableId>,
}

impl Transaction {
    /// The classes that are not empty: the step types with erasures last, then the changes.
    pub fn classify(&self, mode: StepMode) -> Vec<Class> {
        let pool = &self.pool;
        let mut classes = BTreeMap::new();
        let mut add = |kind, from: Id, to: Id, id| {
            let rank = match kind {
                ClassKind::Step(step) => (0, step == StepType::Erase, step),
                ClassKind::ArchChange => (1, false, StepType::Ignore),
                ClassKind::VendorChange => (2, false, StepType::Ignore),
            };
            let class = classes.entry((rank, pool.str(from), pool.str(to)));
            class.or_insert(Class { kind, from, to, solvables: Vec::new() }).solvables.push(id);
        };
        for &id in &self.steps {
            let step = self.step_type(id, mode);
            if step != StepType::Ignore {
                add(ClassKind::Step(step), Id::NULL, Id::NULL, id);
            }
            let Some(new) = self.partner(id).filter(|_| self.is_outgoing(id) && step != StepType::Erase) else {
                continue;
            };
            let (old, new) = (pool.solvable(id), pool.solvable(new));
            for (kind, merged, from, to) in [
                (ClassKind::ArchChange, StepMode::MERGE_ARCH_CHANGES, old.arch, new.arch),
                (ClassKind::VendorChange, StepMode::MERGE_VENDOR_CHANGES, old.vendor.or_empty(), new.vendor.or_empty()),
            ] {
                match mode.contains(merged) {
                    _ if from == to => {}
                    true => add(kind, Id::NULL, Id::NULL, id),
                    false => add(kind, from, to, id),
                }
            }
        }
        classes.values_mut().for_each(|class| sort_by(&mut class.solvables, |a, b| pool.compare_solvables(a, b)));
        classes.into_values().collect()
    }
}
