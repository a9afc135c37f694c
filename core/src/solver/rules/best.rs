//! Best rules: a job or an update that insists on the best candidates.
//!
//! A lock must not make that impossible, so what is locked in, and the best of what is not locked out, count too.

use super::{Origin, Rules, absent_unless, present};
use crate::solver::policy::{drop_rivals, keep_best};
use crate::solver::task::Task;
use crate::solver::{Literal, SolverFlag};
use crate::{Action, JobFlags, PoolFlag, SolvableId, SolvableSet};

struct Best<'a> {
    task: &'a Task,
    locked: SolvableSet,
    any_locked: bool,
    also_good: &'a SolvableSet,
}

pub(super) fn add(task: &Task, rules: &mut Rules, also_good: &SolvableSet) {
    let jobs = |action| task.jobs.iter().enumerate().filter(move |(_, job)| job.action == action);
    let lock_rules = jobs(Action::Lock).flat_map(|(position, _)| rules.job_rules(position));
    let locked: SolvableSet = lock_rules.map(|rule| rules.clause(rule).head.solvable()).collect();
    let best = Best { task, any_locked: !locked.is_empty(), locked, also_good };
    for (position, job) in jobs(Action::Install).filter(|(_, job)| job.flags.contains(JobFlags::FORCE_BEST)) {
        best.add_for_job(rules, position, job.flags.contains(JobFlags::WEAK));
    }
    for id in task.updates.best.iter().filter(|&id| task.updates.covers(id)) {
        best.add_for_installed(rules, id);
    }
}

fn append_new(list: &mut Vec<SolvableId>, more: impl IntoIterator<Item = SolvableId>) {
    for id in more {
        if !list.contains(&id) {
            list.push(id);
        }
    }
}

impl Best<'_> {
    fn locked_in(&self, list: &[SolvableId]) -> Vec<SolvableId> {
        list.iter().copied().filter(|&id| self.locked.contains(id) && self.task.pool.is_installed(id)).collect()
    }

    /// Nothing if there are no locks at all.
    fn not_locked_out(&self, list: &[SolvableId]) -> Vec<SolvableId> {
        let is_free =
            |&id: &SolvableId| self.any_locked && (!self.locked.contains(id) || self.task.pool.is_installed(id));
        list.iter().copied().filter(is_free).collect()
    }

    fn pruned(&self, mut list: Vec<SolvableId>) -> Vec<SolvableId> {
        keep_best(self.task, &mut list);
        list
    }

    fn add_for_job(&self, rules: &mut Rules, position: usize, weak: bool) {
        let pool = &self.task.pool;
        let counts = |&id: &SolvableId| {
            !pool.flag(PoolFlag::WhatProvidesWithDisabled) || pool.is_installed(id) || !pool.is_disabled(id)
        };
        for rule in rules.job_rules(position).collect::<Vec<_>>() {
            let candidates: Vec<_> = rules.clause(rule).positives().filter(counts).collect();
            let mut best = self.pruned(candidates.clone());
            if best.len() < candidates.len() {
                append_new(&mut best, self.locked_in(&candidates));
                append_new(&mut best, self.pruned(self.not_locked_out(&candidates)));
                let conditions: Vec<_> = rules.clause(rule).negatives().map(Literal::absent).collect();
                rules.push(Origin::BestForJob(position), conditions.into_iter().chain(present(best)), weak);
            }
        }
    }

    /// The best replacements for an installed package among these.
    fn top(&self, installed: SolvableId, mut list: Vec<SolvableId>) -> Vec<SolvableId> {
        let task = self.task;
        task.updates.keep_targets(installed, &mut list);
        drop_rivals(&task.pool, installed, &mut list);
        if task.dup.named.contains(installed) {
            list.retain(|&id| task.dup.is_good(&task.pool, id) || self.also_good.contains(id));
        }
        self.pruned(list)
    }

    fn add_for_installed(&self, rules: &mut Rules, id: SolvableId) {
        let obey_policy = self.task.flag(SolverFlag::BestObeyPolicy);
        let feature: Vec<_> = rules.packages_of(rules.feature_rule(id)).collect();
        let base = match rules.side_candidates(id) {
            _ if !obey_policy && !feature.is_empty() => feature.clone(),
            Some(candidates) => [&[id], candidates].concat(),
            None => rules.packages_of(rules.update_rule(id)).collect(),
        };
        let mut best = self.top(id, base.clone());
        if best.is_empty() {
            return;
        }
        append_new(&mut best, self.locked_in(&base));
        append_new(&mut best, self.top(id, self.not_locked_out(&base)));
        if obey_policy {
            append_new(&mut best, self.top(id, feature.clone()));
            append_new(&mut best, self.top(id, self.not_locked_out(&feature)));
        }
        if !self.task.may_uninstall(id) {
            rules.push(Origin::BestForInstalled(id), present(best), false);
            return;
        }
        // The best or nothing: each lesser candidate needs a best one.
        let lesser: Vec<_> =
            rules.packages_of(rules.widest_update_rule(id)).filter(|other| !best.contains(other)).collect();
        for other in lesser {
            rules.push(Origin::BestForInstalled(id), absent_unless(other, best.iter().copied()), false);
        }
    }
}
