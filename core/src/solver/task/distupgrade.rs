//! What distribution upgrade jobs mark.

use super::{Updates, selected_installed};
use crate::{Job, JobFlags, Pool, SolvableId, SolvableSet, Target};

/// *Involved* packages are under the policy of a distribution upgrade. Of those, only *good* ones may be in the result.
#[derive(Default)]
pub(crate) struct DistUpgrade {
    /// The whole system is upgraded.
    pub(crate) all: bool,
    /// Some job of this kind was given.
    pub(crate) any: bool,
    /// Those that jobs other than the one for everything involve.
    pub(crate) named: SolvableSet,
    good: SolvableSet,
}

impl DistUpgrade {
    pub(crate) fn involves(&self, id: SolvableId) -> bool {
        self.all || self.named.contains(id)
    }

    pub(crate) fn involves_anything(&self) -> bool {
        self.all || self.any && !self.named.is_empty()
    }

    pub(crate) fn is_good(&self, pool: &Pool, id: SolvableId) -> bool {
        self.good.contains(id) || self.all && !pool.is_installed(id) && pool.is_installable(id)
    }

    /// Whether an installed package is good, or is identical to one that is.
    pub(crate) fn is_keepable(&self, pool: &Pool, id: SolvableId) -> bool {
        self.is_good(pool, id) || pool.namesakes(id).any(|other| self.is_good(pool, other) && pool.identical(id, other))
    }

    pub(super) fn add_job(&mut self, pool: &Pool, job: &Job, auto_target: bool, updates: &mut Updates) {
        self.any = true;
        if job.target == Target::All {
            self.all = true;
            return updates.update_all(pool, job.flags);
        }
        let installed = selected_installed(pool, &job.target);
        let names_new_ones = match job.target {
            Target::Repo(repo) => pool.installed() != Some(repo),
            _ => installed.is_empty(),
        };
        let targeted = job.flags.contains(JobFlags::TARGETED) || names_new_ones && auto_target;
        let seeds = if targeted { pool.target_solvables(&job.target).into_owned() } else { installed };
        for seed in seeds.into_iter().filter(|&id| pool.is_installed(id) || pool.is_installable(id)) {
            self.add_seed(pool, seed, targeted, job.flags, updates);
        }
        updates.marked.extend(pool.installed_solvables().filter(|&id| self.named.contains(id)));
    }

    fn add_seed(&mut self, pool: &Pool, seed: SolvableId, targeted: bool, flags: JobFlags, updates: &mut Updates) {
        let is_new = |&id: &SolvableId| !pool.is_installed(id);
        let new_obsoleters = |id| pool.rule_cache().obsoleters(pool, id).iter().copied().filter(is_new);
        let mut related: Vec<_> = pool.namesakes(seed).collect();
        if is_new(&seed) {
            related.extend(pool.predecessors(seed));
        }
        self.named.extend(related.iter().copied().chain([seed]).chain(new_obsoleters(seed)));
        for &old in related.iter().filter(|id| !is_new(id)) {
            updates.note_flags(old, flags);
            if targeted {
                self.named.extend(new_obsoleters(old));
            }
        }
        if targeted {
            self.good.insert(seed);
        } else {
            self.good.extend(related.into_iter().filter(is_new).chain(new_obsoleters(seed)));
        }
    }
}
