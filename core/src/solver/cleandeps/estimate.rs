//! Estimating which installed packages will not be needed.
//!
//! First everything is taken away that the outgoing packages keep installed, however indirectly. Then whatever the
//! remaining packages need is put back. What is still missing is the estimate.

use super::links::{demands, mentioned};
use super::{HOLDING, tops};
use crate::solver::SolverFlag;
use crate::solver::condition::{Condition, is_among_namespaces, is_namespace, is_possible};
use crate::solver::literal::Clause;
use crate::solver::rules::Rules;
use crate::solver::task::{Task, selected_installed};
use crate::{Action, DepKind, Id, Job, JobFlags, Pool, PoolFlag, SolvableId, SolvableSet, Target, known};

struct Estimate<'a> {
    task: &'a Task,
    pool: &'a Pool,
    /// The job rules that are on.
    job_rules: Vec<(&'a Job, Clause<'a>)>,
    /// The installed packages that a job forbids.
    forbidden: SolvableSet,
    /// Never taken away.
    protected: SolvableSet,
    present: SolvableSet,
}

pub(super) fn cleanup_set(task: &Task, rules: &Rules, updates: &SolvableSet) -> SolvableSet {
    let pool = &task.pool;
    let mut estimate = Estimate::new(task, rules);
    let roots = estimate.roots();
    estimate.protect(&roots);
    // The updated packages that are wanted for their own sake.
    let updated: Vec<_> = updates.iter().collect();
    let mut seeds: SolvableSet = tops(task, &updated, true).into_iter().collect();
    seeds.extend(updated.iter().copied().filter(|&id| estimate.protected.contains(id)));
    let outgoing: Vec<_> = updated.into_iter().filter(|&id| !pool.is_disabled(id)).collect();
    outgoing.iter().for_each(|&id| _ = estimate.protected.remove(id));

    estimate.present.extend(task.installed.iter().copied());
    estimate.take_away(roots.iter().chain(outgoing).collect());
    estimate.put_back(updates);
    estimate.missing().filter(|&id| !roots.contains(id) && !seeds.contains(id)).collect()
}

/// The installed packages that neither a job nor another such package calls for.
pub(crate) fn unneeded(task: &Task, rules: &Rules) -> Vec<SolvableId> {
    let mut estimate = Estimate::new(task, rules);
    estimate.protect(&SolvableSet::default());
    estimate.present.union_with(&estimate.protected);
    estimate.put_back(&SolvableSet::default());
    estimate.missing().collect()
}

fn cleans_up(job: &Job) -> bool {
    job.flags.contains(JobFlags::CLEANDEPS)
}

impl<'a> Estimate<'a> {
    fn new(task: &'a Task, rules: &'a Rules) -> Self {
        let of_job = |(position, job)| {
            rules.job_rules(position).filter(|&rule| rules.is_on(rule)).map(move |rule| (job, rules.clause(rule)))
        };
        let job_rules: Vec<_> = task.jobs.iter().enumerate().flat_map(of_job).collect();
        let forbidden = job_rules.iter().filter_map(|&(_, clause)| forbids(&task.pool, clause)).collect();
        let present = [SolvableId::SYSTEM].into_iter().collect();
        Self { task, pool: &task.pool, job_rules, forbidden, protected: SolvableSet::default(), present }
    }

    fn missing(&self) -> impl Iterator<Item = SolvableId> + '_ {
        self.task.installed.iter().copied().filter(|&id| !self.present.contains(id) && !self.pool.is_disabled(id))
    }

    fn jobs(&self, action: Action) -> impl Iterator<Item = &'a Job> + use<'a> {
        self.task.jobs.iter().filter(move |job| job.action == action)
    }

    /// The installed packages that the jobs with cleaning up erase or replace.
    fn roots(&self) -> SolvableSet {
        let mut roots = SolvableSet::default();
        for &(job, clause) in self.job_rules.iter().filter(|(job, _)| cleans_up(job)) {
            let candidates: Vec<_> = clause.positives().collect();
            match (job.action, candidates.as_slice()) {
                (Action::Erase, _) => roots.extend(forbids(self.pool, clause)),
                (Action::Install, [first, rest @ ..]) if clause.negatives().next().is_none() => {
                    if rest.iter().any(|&id| self.pool.is_installed(id)) {
                    } else if self.pool.is_installed(*first) {
                        roots.extend(self.task.replaced_by_all(rest).into_iter().filter(|id| id == first));
                    } else {
                        roots.extend(self.task.replaced_by_all(&candidates));
                    }
                }
                _ => {}
            }
        }
        roots
    }

    fn protect(&mut self, roots: &SolvableSet) {
        let pool = self.pool;
        let is_named = |id, prefix: &str| pool.str(pool.solvable(id).name).starts_with(prefix.as_bytes());
        let mut wanted: Vec<_> =
            self.jobs(Action::UserInstalled).flat_map(|job| selected_installed(pool, &job.target)).collect();
        wanted.extend(self.task.installed.iter().filter(|&&id| is_named(id, "product:")));
        if self.task.installed.iter().any(|&id| is_named(id, "pattern")) {
            let is_visible = |id| pool.lookup(id, known::SOLVABLE_ISVISIBLE).is_ok_and(|value| value.is_some());
            let patterns = pool.solvables().filter(|&id| is_named(id, "pattern:") && is_visible(id));
            let needs = patterns
                .filter(|&id| pool.is_installed(id) || pool.is_installable(id))
                .flat_map(|id| pool.requirements(id));
            wanted.extend(needs.flat_map(|dep| pool.each_provider(dep)).filter(|&id| is_named(id, "pattern")));
        }
        wanted.extend(
            self.job_rules.iter().filter(|(job, _)| !cleans_up(job)).flat_map(|(_, clause)| clause.positives()),
        );
        wanted.retain(|&id| pool.is_installed(id) && !self.forbidden.contains(id) && !roots.contains(id));
        self.protected =
            wanted.into_iter().chain(self.task.installed.iter().copied().filter(|&id| pool.is_disabled(id))).collect();
    }

    fn is_possible(&self, dep: Id, has: impl Fn(SolvableId) -> bool) -> bool {
        is_possible(self.pool, dep, self.task.flag(SolverFlag::SplitProvides), &has)
    }

    fn is_supplemented(&self, id: SolvableId) -> bool {
        self.pool
            .deps(id, DepKind::Supplements)
            .iter()
            .any(|&dep| self.is_possible(dep, |other| self.present.contains(other)))
    }

    fn take_away(&mut self, mut queue: Vec<SolvableId>) {
        let pool = self.pool;
        loop {
            while let Some(id) = queue.pop() {
                if pool.is_installed(id) && !self.protected.contains(id) && self.present.remove(id) {
                    queue.extend(
                        HOLDING
                            .iter()
                            .flat_map(|&kind| pool.deps(id, kind))
                            .flat_map(|&dep| demands(pool, dep))
                            .flatten(),
                    );
                }
            }
            queue = self.lose_supplements();
            if queue.is_empty() {
                return;
            }
        }
    }

    /// The packages whose supplements held before and no longer can. What is left of their triggers is protected.
    fn lose_supplements(&mut self) -> Vec<SolvableId> {
        let (pool, mut lost) = (self.pool, Vec::new());
        let was_installed = |id| id == SolvableId::SYSTEM || pool.is_installed(id);
        let withdrawn = self.withdrawn_namespaces();
        for &id in &self.task.installed {
            if !self.present.contains(id) || self.protected.contains(id) || self.is_supplemented(id) {
                continue;
            }
            for &dep in pool.deps(id, DepKind::Supplements) {
                if self.is_possible(dep, was_installed) || !held(pool, dep, &[]) && held(pool, dep, &withdrawn) {
                    self.protected
                        .extend(mentioned(pool, dep).into_iter().filter(|&other| self.present.contains(other)));
                    lost.push(id);
                }
            }
        }
        lost
    }

    /// Asking to erase a namespace dependency that nothing provides is a way to say that it has ceased to hold.
    fn withdrawn_namespaces(&self) -> Vec<Id> {
        let deps = self
            .jobs(Action::Erase)
            .filter_map(|job| if let Target::Provides(dep) = job.target { Some(dep) } else { None });
        deps.filter(|&dep| is_namespace(self.pool, dep) && self.pool.providers(dep).is_empty()).collect()
    }

    fn put_back(&mut self, updates: &SolvableSet) {
        let pool = self.pool;
        self.forbidden.iter().for_each(|id| _ = self.present.remove(id));
        let mut barred = self.forbidden.clone();
        barred.union_with(updates);
        let mut holders: Vec<_> =
            self.present.iter().chain(self.job_rules.iter().flat_map(|(_, clause)| clause.positives())).collect();
        holders.extend(self.jobs(Action::UserInstalled).filter_map(|job| match job.target {
            Target::Solvable(id) if !pool.is_installed(id) => Some(id),
            _ => None,
        }));
        loop {
            while let Some(id) = holders.pop() {
                let lists = HOLDING.iter().flat_map(|&kind| pool.deps(id, kind)).flat_map(|&dep| demands(pool, dep));
                let needed = lists
                    .filter(|list| !list.contains(&id))
                    .flatten()
                    .filter(|&other| pool.is_installed(other) && !barred.contains(other));
                holders.extend(needed.chain(lock_step_partners(pool, id)).filter(|&other| self.present.insert(other)));
            }
            holders.extend(
                self.task
                    .installed
                    .iter()
                    .filter(|&&id| !self.present.contains(id) && !barred.contains(id) && self.is_supplemented(id)),
            );
            self.present.extend(holders.iter().copied());
            if holders.is_empty() {
                return;
            }
        }
    }
}

/// The installed package that a rule rules out by itself.
fn forbids(pool: &Pool, clause: Clause) -> Option<SolvableId> {
    clause.head.negative().filter(|&id| clause.is_assertion() && pool.is_installed(id))
}

/// Whether a supplements entry holds for the installed packages if these namespace dependencies do.
fn held(pool: &Pool, dep: Id, namespaces: &[Id]) -> bool {
    match Condition::of(pool, dep) {
        Condition::And(a, b) => held(pool, a, namespaces) && held(pool, b, namespaces),
        Condition::Or(a, b) => held(pool, a, namespaces) || held(pool, b, namespaces),
        Condition::Split(_) => false,
        _ => {
            is_among_namespaces(pool, dep, namespaces)
                || pool.each_provider(dep).any(|id| id == SolvableId::SYSTEM || pool.is_installed(id))
        }
    }
}

/// An installed package of a lesser architecture keeps the same version in the best one.
fn lock_step_partners(pool: &Pool, id: SolvableId) -> Vec<SolvableId> {
    if !pool.flag(PoolFlag::ImplicitObsoleteUsesColors) || !pool.is_installed(id) {
        return Vec::new();
    }
    let offered = pool.namesakes(id).filter(|&other| !pool.is_installed(other)).map(|other| pool.arch_score_of(other));
    let best = offered.filter(|score| score.is_real()).min().filter(|&best| best != pool.arch_score_of(id));
    let is_partner = |&other: &SolvableId| {
        pool.solvable(other).evr == pool.solvable(id).evr && Some(pool.arch_score_of(other)) == best
    };
    pool.namesakes(id).filter(|&other| pool.is_installed(other)).filter(is_partner).collect()
}
