//! Cleaning up: erasing the installed packages that only the erased or replaced ones needed.
//!
//! The *cleanup set* is an estimate made before the search. Its members are released, and those that nothing turns
//! out to need are erased. If the result shows that one should not have been in the set, the search starts again.

mod estimate;
mod links;
mod tops;

pub(crate) use estimate::unneeded;
pub(crate) use tops::tops;

use super::policy::Situation;
use super::rules::{Group, Rules};
use super::task::Task;
use crate::{Action, DepKind, JobFlags, SolvableId, SolvableSet};

pub(crate) struct Cleanup {
    is_active: bool,
    /// The installed packages that are updated with cleaning up.
    pub(crate) updates: SolvableSet,
    pub(crate) set: SolvableSet,
    /// Those that were in the set wrongly, and stay out of it.
    pub(crate) mistakes: Vec<SolvableId>,
}

impl Cleanup {
    pub(crate) fn new(task: &Task) -> Self {
        let asks = |job: &crate::Job| {
            matches!(job.action, Action::Install | Action::Erase) && job.flags.contains(JobFlags::CLEANDEPS)
        };
        let updates = task.updates.cleandeps.clone();
        let is_active = task.pool.installed().is_some() && (task.jobs.iter().any(asks) || !updates.is_empty());
        Self { is_active, updates, set: SolvableSet::default(), mistakes: Vec::new() }
    }

    pub(crate) fn is_active(&self) -> bool {
        self.is_active
    }

    pub(crate) fn recompute(&mut self, task: &Task, rules: &Rules) {
        if self.is_active {
            self.set = estimate::cleanup_set(task, rules, &self.updates);
            self.mistakes.iter().for_each(|&id| _ = self.set.remove(id));
        }
    }

    /// Takes out of the set, and returns, the members that the finished search shows to be wanted after all.
    pub(crate) fn take_back_mistakes(&mut self, now: Situation) -> Vec<SolvableId> {
        let Situation { task, rules, trail, .. } = now;
        if self.set.is_empty() {
            return Vec::new();
        }
        let kept = task.installed.iter().copied().filter(|&id| trail.is_chosen(id));
        let required: SolvableSet =
            kept.flat_map(|id| task.pool.requirements(id)).flat_map(|dep| task.pool.each_provider(dep)).collect();
        let mut hints = super::policy::Hints::default();
        let mut ranking = super::policy::Ranking { now, hints: &mut hints };
        let holds = |rule| rules.clause(rule).positives().any(|id| trail.is_chosen(id));
        let is_mistake = |&id: &SolvableId| match rules.widest_update_rule(id) {
            _ if !trail.is_chosen(id) && required.contains(id) => true,
            None => false,
            Some(rule) if !holds(rule) => ranking.is_wanted(id),
            // It stays in some form, so its release must not be used to slip in a change that policy forbids.
            Some(_) => {
                !rules.update_rule(id).iter().chain(rules.group(Group::BestForInstalled(id))).all(|&rule| holds(rule))
            }
        };
        let mistakes: Vec<_> = self.set.iter().filter(is_mistake).collect();
        mistakes.iter().for_each(|&id| _ = self.set.remove(id));
        self.mistakes.extend(&mistakes);
        mistakes
    }
}

/// The kinds of dependency through which a package keeps others installed.
const HOLDING: [DepKind; 2] = [DepKind::Requires, DepKind::Recommends];
