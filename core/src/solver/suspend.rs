//! Jobs overrule policy.
//!
//! Whoever asks for a certain older version should not be told that downgrades are forbidden. So each job names some
//! policy rules, which are *suspended* while the job is on. To *release* an installed package is to suspend its update
//! and best rules; the search then looks for no replacement of it on its own.

use hashbrown::HashSet;

use super::cleandeps::Cleanup;
use super::policy::IllegalChange;
use super::rules::{Group, Rules};
use super::task::{Task, selected, selected_installed};
use super::{Literal, SolverFlag};
use crate::{Action, DistType, Job, JobFlags, Pool, PoolFlag, RelKind, SolvableId, SolvableSet, Target};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Switch {
    Release(SolvableId),
    Rules(Group),
}

pub(crate) struct Suspensions {
    /// What each job names.
    switches: Vec<Vec<Switch>>,
    pub(crate) released: SolvableSet,
    pub(crate) cleanup: Cleanup,
}

impl Suspensions {
    pub(crate) fn new(task: &Task, rules: &mut Rules) -> Self {
        let switches = task.jobs.iter().map(|job| switches_of(task, rules, job)).collect();
        let mut suspensions = Self { switches, released: SolvableSet::default(), cleanup: Cleanup::new(task) };
        suspensions.apply(task, rules);
        suspensions
    }

    /// Recomputes the cleanup set, and suspends what it and the jobs that are on name. Nothing is switched on.
    pub(crate) fn apply(&mut self, task: &Task, rules: &mut Rules) {
        self.cleanup.recompute(task, rules);
        self.released.clear();
        for switch in self.in_force(rules).collect::<Vec<_>>() {
            self.set(rules, switch, false);
        }
    }

    /// Whether the same is suspended with this job on or off.
    pub(crate) fn is_indifferent_to(&self, job: usize) -> bool {
        self.switches[job].is_empty() && !self.cleanup.is_active()
    }

    fn in_force<'a>(&'a self, rules: &'a Rules) -> impl Iterator<Item = Switch> + 'a {
        let is_on = |job| rules.job_rules(job).any(|rule| rules.is_on(rule));
        let of_jobs =
            self.switches.iter().enumerate().filter(move |(job, switches)| !switches.is_empty() && is_on(*job));
        of_jobs.flat_map(|(_, switches)| switches.iter().copied()).chain(self.cleanup.set.iter().map(Switch::Release))
    }

    /// Switches on what only this job, now given up, had suspended.
    pub(crate) fn restore_after(&mut self, task: &Task, rules: &mut Rules, job: usize) {
        if !self.switches[job].is_empty() {
            self.cleanup.recompute(task, rules);
            self.restore(rules, self.switches[job].clone());
        }
    }

    /// Gives packages that have left the cleanup set their rules back, unless a job suspends them.
    pub(crate) fn reclaim(&mut self, rules: &mut Rules, ids: &[SolvableId]) {
        self.restore(rules, ids.iter().copied().map(Switch::Release).collect());
    }

    fn restore(&mut self, rules: &mut Rules, switches: Vec<Switch>) {
        let in_force: HashSet<_> = self.in_force(rules).collect();
        for switch in switches.into_iter().filter(|switch| !in_force.contains(switch)) {
            self.set(rules, switch, true);
        }
    }

    fn set(&mut self, rules: &mut Rules, switch: Switch, on: bool) {
        let id = match switch {
            Switch::Rules(group) => return rules.switch_group(group, on),
            Switch::Release(id) => id,
        };
        _ = if on { self.released.remove(id) } else { self.released.insert(id) };
        for rule in rules.update_rule(id).into_iter().chain(rules.feature_rule(id).filter(|_| !on)) {
            rules.switch(rule, on);
        }
        rules.switch_group(Group::BestForInstalled(id), on);
    }
}

fn switches_of(task: &Task, rules: &Rules, job: &Job) -> Vec<Switch> {
    let pool = &task.pool;
    let name = |id| pool.solvable(id).name;
    match job.action {
        Action::Install => for_install(task, rules, job),
        Action::Erase => {
            let installed = selected_installed(pool, &job.target);
            let mut switches: Vec<_> = installed.iter().copied().map(Switch::Release).collect();
            let names_arch =
                choices(pool, job).contains(JobFlags::SET_ARCH) && !matches!(job.target, Target::Repo(_) | Target::All);
            if names_arch && pool.flag(PoolFlag::ImplicitObsoleteUsesColors) {
                // Erasing one half of an installed pair leaves the other free to stay.
                let is_partner = |&id: &SolvableId| {
                    let mut clauses = rules.group(Group::Infarch(name(id))).iter().map(|&rule| rules.clause(rule));
                    clauses.any(|clause| {
                        pool.is_installed(clause.head.solvable()) && clause.contains(Literal::present(id))
                    })
                };
                switches
                    .extend(installed.into_iter().filter(is_partner).map(|id| Switch::Rules(Group::Infarch(name(id)))));
            }
            switches
        }
        Action::Lock => selected_installed(pool, &job.target)
            .into_iter()
            .map(|id| Switch::Rules(Group::DistUpgrade(name(id))))
            .collect(),
        _ => Vec::new(),
    }
}

/// What the user has chosen on purpose: the job's `SET_` flags, and those that its target implies.
fn choices(pool: &Pool, job: &Job) -> JobFlags {
    let mut set = (job.flags & JobFlags::SET_MASK) - JobFlags::NO_AUTOSET;
    match job.target {
        _ if job.flags.contains(JobFlags::NO_AUTOSET) => {}
        Target::Solvable(_) => set |= JobFlags::SET_MASK - JobFlags::NO_AUTOSET - JobFlags::SET_EV,
        Target::Name(dep) | Target::Provides(dep) => {
            if matches!(job.target, Target::Name(_)) {
                set |= JobFlags::SET_NAME;
                if let Some((_, version)) = pool.operands(dep, RelKind::EQ) {
                    let has_release = pool.dist_type() == DistType::Deb || pool.str(version).contains(&b'-');
                    set |= if has_release { JobFlags::SET_EVR } else { JobFlags::SET_EV };
                }
            }
            let unversioned = pool
                .relation(dep)
                .filter(|relation| relation.kind.comparison().is_some())
                .map_or(dep, |relation| relation.left);
            if pool.operands(unversioned, RelKind::ARCH).is_some() {
                set |= JobFlags::SET_ARCH;
            }
        }
        _ => {}
    }
    set
}

fn for_install(task: &Task, rules: &Rules, job: &Job) -> Vec<Switch> {
    let (pool, set) = (&task.pool, choices(&task.pool, job));
    if set.is_empty() {
        return Vec::new();
    }
    let candidates = selected(pool, &job.target);
    let mut groups = Vec::new();
    for &id in candidates.iter() {
        let name = pool.solvable(id).name;
        let is_inferior =
            || rules.group(Group::Infarch(name)).iter().any(|&rule| rules.clause(rule).head == Literal::absent(id));
        if set.contains(JobFlags::SET_ARCH) && is_inferior() {
            groups.push(Group::Infarch(name));
        }
        if set.contains(JobFlags::SET_REPO) && task.dup.any {
            groups.push(Group::DistUpgrade(name));
        }
        if set.contains(JobFlags::SET_REPO) && task.flag(SolverFlag::StrictRepoPriority) {
            groups.push(Group::StrictPriority(name));
        }
        if set.contains(JobFlags::SET_EVR) && !rules.group(Group::Blacklist(id)).is_empty() {
            groups.push(Group::Blacklist(id));
        }
    }
    let released = released_by_install(task, rules, job, &candidates, set);
    groups.into_iter().map(Switch::Rules).chain(released.into_iter().map(Switch::Release)).collect()
}

fn released_by_install(
    task: &Task,
    rules: &Rules,
    job: &Job,
    candidates: &[SolvableId],
    set: JobFlags,
) -> Vec<SolvableId> {
    let pool = &task.pool;
    let is_exact = set.contains(JobFlags::SET_EVR | JobFlags::SET_ARCH | JobFlags::SET_VENDOR);
    if let Target::Solvable(id) = job.target
        && is_exact
        && !rules.group(Group::BestForInstalled(id)).is_empty()
    {
        return vec![id];
    }
    if task.installed.is_empty() || candidates.iter().any(|&id| pool.is_installed(id)) {
        return Vec::new();
    }
    let mut released = task.replaced_by_all(candidates);
    if !is_exact {
        released.retain(|&old| candidates.iter().all(|&new| is_excused(task, old, new, set)));
    }
    released
}

/// Whether the user's choices cover all that policy has against a replacement.
fn is_excused(task: &Task, old: SolvableId, new: SolvableId, set: JobFlags) -> bool {
    let excuses = [JobFlags::SET_EVR, JobFlags::SET_ARCH, JobFlags::SET_VENDOR, JobFlags::SET_NAME];
    let excused =
        IllegalChange::ALL.into_iter().zip(excuses).filter(|&(_, flag)| set.contains(flag)).map(|(change, _)| change);
    let objections = task.illegal_changes(old, new) - excused.collect();
    let [old, new] = [old, new].map(|id| task.pool.str(task.pool.solvable(id).evr));
    let versions_differ = || task.pool.scheme().compare_without_release(old, new).is_ne();
    objections.is_empty()
        || objections == IllegalChange::DOWNGRADE && set.contains(JobFlags::SET_EV) && versions_differ()
}
