//! What update jobs mark.

use hashbrown::HashMap;

use super::selected_installed;
use crate::{Job, JobFlags, Pool, SolvableId, SolvableSet, Target};

#[derive(Default)]
pub(crate) struct Updates {
    /// Everything is to be updated. The search treats this differently from a mark on every package.
    pub(crate) all: bool,
    pub(crate) marked: SolvableSet,
    /// Nothing but the best update will do for these.
    pub(crate) best: SolvableSet,
    /// What only these packages needed is to be cleaned up.
    pub(crate) cleandeps: SolvableSet,
    /// The only packages that an installed one is to be updated to. They narrow choices and change no rule.
    targets: HashMap<SolvableId, Vec<SolvableId>>,
}

impl Updates {
    /// Whether an installed package is to be updated.
    pub(crate) fn covers(&self, id: SolvableId) -> bool {
        self.all || self.marked.contains(id)
    }

    /// Cuts the candidates for an installed package down to its targets, if it has any.
    pub(crate) fn keep_targets(&self, installed: SolvableId, candidates: &mut Vec<SolvableId>) {
        if let Some(targets) = self.targets.get(&installed) {
            candidates.retain(|id| targets.contains(id));
        }
    }

    pub(super) fn add_job(&mut self, pool: &Pool, job: &Job, auto_target: bool) {
        let targeted = job.flags.contains(JobFlags::TARGETED);
        let installed = selected_installed(pool, &job.target);
        if job.target == Target::All || !targeted && pool.installed().map(Target::Repo).as_ref() == Some(&job.target) {
            self.update_all(pool, job.flags);
        } else if targeted || installed.is_empty() && auto_target {
            pool.target_solvables(&job.target).iter().for_each(|&target| self.add_target(pool, target, job.flags));
        } else {
            for id in installed {
                self.marked.insert(id);
                self.note_flags(id, job.flags);
            }
        }
    }

    pub(super) fn update_all(&mut self, pool: &Pool, flags: JobFlags) {
        self.all = true;
        pool.installed_solvables().for_each(|id| self.note_flags(id, flags));
    }

    pub(super) fn note_flags(&mut self, id: SolvableId, flags: JobFlags) {
        if flags.contains(JobFlags::FORCE_BEST) {
            self.best.insert(id);
        }
        if flags.contains(JobFlags::CLEANDEPS) {
            self.cleandeps.insert(id);
        }
    }

    fn add_target(&mut self, pool: &Pool, target: SolvableId, flags: JobFlags) {
        let mut owners: Vec<_> =
            pool.namesakes(target).filter(|&id| pool.is_installed(id) && pool.same_slot(target, id)).collect();
        let mut twin = None;
        if pool.is_installed(target) {
            owners.push(target);
        } else {
            // An installed copy of the target is as good as the target.
            twin = owners.iter().copied().rfind(|&id| pool.identical(target, id));
            let name = pool.solvable(target).name;
            owners.extend(
                pool.predecessors(target).filter(|&id| pool.is_installed(id) && pool.solvable(id).name != name),
            );
            owners.iter().for_each(|&id| self.note_flags(id, flags));
        }
        for id in owners {
            self.marked.insert(id);
            self.targets.entry(id).or_default().extend([Some(target), twin].into_iter().flatten());
        }
    }
}
