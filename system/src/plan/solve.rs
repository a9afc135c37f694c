//! Solving for wishes, with the habits of the manager.

use std::time::{Duration, Instant};

use solv_core::{
    Action, DepKind, Interrupt, Job, JobFlags, Outcome, Pool, SolvableId, SolvableSet, Solver, SolverFlag, Target,
};
use solv_formats::{Cause, Error, Result, with_deferred};

use super::Planner;
use super::wishes::Wish;
use crate::Kind;
use crate::policy::{compare, version_of};

const LONGEST_TRIAL: Duration = Duration::from_secs(1);
const ALL_TRIALS: Duration = Duration::from_secs(4);

fn each(action: Action, ids: impl IntoIterator<Item = SolvableId>) -> impl Iterator<Item = Job> {
    ids.into_iter().map(move |id| Job::new(action, Target::Solvable(id)))
}

fn all(action: Action, ids: impl IntoIterator<Item = SolvableId>) -> Job {
    Job::new(action, Target::OneOf(ids.into_iter().collect()))
}

/// To the solver, a rival that replaces a package is an update of it. To apt it is a removal.
fn keep_names(pool: &Pool, must_stay: impl Fn(SolvableId) -> bool) -> Vec<Job> {
    if !pool.installed_solvables().any(&must_stay) {
        return Vec::new();
    }
    let offered =
        pool.solvables().filter(|&id| !pool.is_installed(id) && !pool.deps(id, DepKind::Obsoletes).is_empty());
    let replaced: SolvableSet =
        offered.flat_map(|id| pool.obsoleted_by(id)).filter(|&id| pool.is_installed(id) && must_stay(id)).collect();
    let keep = |old| all(Action::Install, pool.namesakes(old).filter(|&id| pool.same_slot(old, id)));
    replaced.iter().map(|old| keep(old).with(JobFlags::NOT_BY_USER | JobFlags::NO_AUTOSET)).collect()
}

pub(super) fn is_solved(outcome: &Outcome) -> bool {
    outcome.problems().len() == 0
}

impl Planner<'_> {
    fn automatic(&self) -> &SolvableSet {
        self.request.automatic.as_ref().unwrap_or(&self.prepared.policy.automatic)
    }

    fn may_remove(&self) -> bool {
        let usually = self.prepared.policy.install_removes && self.request.installs();
        !self.request.remove.is_empty() || self.request.allows_removal.unwrap_or(usually)
    }

    pub(super) fn solver(&self) -> Solver {
        let (policy, mut solver) = (&self.prepared.policy, Solver::new(&self.pool));
        policy.flags.iter().for_each(|&flag| solver.set_flag(flag, true));
        solver.set_flag(SolverFlag::IgnoreRecommended, !self.request.recommends.unwrap_or(policy.recommends));
        // The other managers are built on libsolv, where suggestions can show in a plan.
        if solver.flag(SolverFlag::NativeChoices) {
            solver.skip_suggestions();
        }
        solver
    }

    pub(super) fn solve(&mut self, wishes: &[Wish], more: &[Job], interrupt: &mut Interrupt) -> Result<Outcome> {
        self.solve_with(self.solver(), wishes, more, interrupt)
    }

    /// Only asks whether there is a plan. `None` if that takes too long: an explanation must not wait for its extras.
    pub(super) fn trial(
        &mut self,
        wishes: &[Wish],
        more: &[Job],
        interrupt: &mut Interrupt,
    ) -> Result<Option<Outcome>> {
        let (mut solver, start) = (self.solver(), Instant::now());
        solver.set_flag(SolverFlag::NativeChoices, false);
        solver.set_flag(SolverFlag::IgnoreRecommended, true);
        let limit = LONGEST_TRIAL.min(ALL_TRIALS.saturating_sub(self.trial_time));
        let result = interrupt.within(limit, |interrupt| self.solve_with(solver, wishes, more, interrupt));
        self.trial_time += start.elapsed();
        match result.as_ref().map_err(Error::cause) {
            Err(Cause::Pool(solv_core::Error::Timeout)) => Ok(None),
            _ => result.map(Some),
        }
    }

    /// The jobs of the wishes come first, in order. Protected packages go only if there is no other way.
    fn solve_with(
        &mut self,
        solver: Solver,
        wishes: &[Wish],
        more: &[Job],
        interrupt: &mut Interrupt,
    ) -> Result<Outcome> {
        let (policy, request) = (&self.prepared.policy, self.request);
        let upgrading = |job: &Job| match job.action {
            Action::Install if policy.install_upgrades => job.clone().with(JobFlags::OR_UPDATE),
            _ => job.clone(),
        };
        let mut jobs: Vec<_> = wishes.iter().flat_map(|wish| &wish.jobs).map(upgrading).collect();
        jobs.extend(more.iter().chain(&policy.jobs).cloned());
        jobs.extend(policy.side_by_side.iter().map(|&name| Job::new(Action::Multiversion, Target::Provides(name))));
        jobs.extend((!request.preferred.is_empty()).then(|| all(Action::Favor, request.preferred.iter().copied())));
        jobs.extend(
            (!request.declined.is_empty()).then(|| all(Action::ExcludeFromWeak, request.declined.iter().copied())),
        );
        jobs.extend(request.repairs.then(|| Job::new(Action::Verify, Target::All)));
        if policy.cleans_up && !request.remove.is_empty() {
            let is_own = |id: &SolvableId| !self.automatic().contains(*id) || policy.protected.contains_key(id);
            jobs.push(all(Action::UserInstalled, self.pool.installed_solvables().filter(is_own)));
        }
        let may_remove = self.may_remove();
        let is_removable =
            |id| may_remove && !policy.held.contains(id) && request.removable.as_ref().is_none_or(|it| it.contains(id));
        if self.prepared.kind == Kind::Apt && !request.only_removes() && !request.autoremove {
            jobs.extend(keep_names(&self.pool, |id| !is_removable(id)));
        }
        let mut sparing = |spares: bool| {
            let may_go = |id: &SolvableId| is_removable(*id) && !(spares && policy.protected.contains_key(id));
            let jobs =
                [&jobs[..], &[all(Action::AllowUninstall, self.pool.installed_solvables().filter(may_go))]].concat();
            with_deferred(&mut self.pool, |pool| solver.solve_with(pool, &jobs, None, interrupt))
        };
        let outcome = sparing(true)?;
        if is_solved(&outcome) || !may_remove || policy.protected.is_empty() {
            return Ok(outcome);
        }
        Ok(Some(sparing(false)?).filter(is_solved).unwrap_or(outcome))
    }

    /// Solves again without the kernels beyond the limit, and without what `autoremove` takes.
    pub(super) fn tidy(&mut self, wishes: &[Wish], outcome: Outcome, interrupt: &mut Interrupt) -> Result<Outcome> {
        let (surplus, mut stay) = self.surplus(&outcome);
        let mut jobs: Vec<_> = each(Action::Erase, surplus.iter().copied()).collect();
        if self.request.autoremove {
            jobs.extend(each(Action::Erase, self.unneeded(&outcome)));
        }
        if jobs.is_empty() {
            return Ok(outcome);
        }
        // What was built for a kernel goes with it.
        let (pool, gone) = (&self.pool, surplus.iter().copied().collect::<SolvableSet>());
        let needs_gone =
            |&id: &SolvableId| pool.requirements(id).any(|dep| pool.each_provider(dep).any(|it| gone.contains(it)));
        jobs.push(all(
            Action::AllowUninstall,
            pool.installed_solvables().filter(|id| !gone.is_empty() && needs_gone(id)),
        ));
        stay.retain(|&id| !pool.is_installed(id));
        jobs.extend(each(Action::Install, stay));
        self.solve(wishes, &jobs, interrupt)
    }

    /// Of each name that gets another version, the oldest ones that are too many, and those that stay.
    fn surplus(&self, outcome: &Outcome) -> (Vec<SolvableId>, Vec<SolvableId>) {
        let (pool, policy) = (&self.pool, &self.prepared.policy);
        let providers = policy.side_by_side.iter().flat_map(|&name| pool.name_providers(name).iter().copied());
        let mut ids: Vec<_> = providers.filter(|&id| outcome.is_chosen(id)).collect::<SolvableSet>().iter().collect();
        let is_running =
            |id| policy.running_kernel.as_ref().is_some_and(|it| it.starts_with(&format!("{}.", version_of(pool, id))));
        let key = |id: SolvableId| (pool.solvable(id).name, pool.is_installed(id), !is_running(id));
        ids.sort_by(|&a, &b| key(a).cmp(&key(b)).then_with(|| compare(pool, b, a)));
        let (mut surplus, mut stay) = (Vec::new(), Vec::new());
        for versions in ids.chunk_by(|&a, &b| key(a).0 == key(b).0).filter(|versions| !pool.is_installed(versions[0])) {
            let (kept, rest) = versions.split_at(policy.most_side_by_side.unwrap_or(usize::MAX).min(versions.len()));
            stay.extend(kept);
            surplus.extend(rest.iter().filter(|&&id| pool.is_installed(id) && !is_running(id)));
        }
        (surplus, stay)
    }

    /// The automatic packages that stay in a plan, though nothing that the user has asked for calls for them.
    pub(super) fn unneeded(&self, outcome: &Outcome) -> Vec<SolvableId> {
        let (pool, policy) = (outcome.pool(), &self.prepared.policy);
        let requested: SolvableSet = outcome.user_installed().into_iter().collect();
        let is_spare =
            |id| self.automatic().contains(id) && !policy.protected.contains_key(&id) && !requested.contains(id);
        let is_kernel = |id| policy.side_by_side.iter().any(|&name| pool.name_providers(name).contains(&id));
        let chosen = pool.solvables().filter(|&id| outcome.is_chosen(id));
        let (mut spare, mut stack): (Vec<_>, Vec<_>) = chosen.partition(|&id| is_spare(id) && !is_kernel(id));
        let mut needed: SolvableSet = stack.iter().copied().collect();
        let kinds = [DepKind::Requires, DepKind::Recommends, DepKind::Suggests];
        while !stack.is_empty() {
            while let Some(id) = stack.pop() {
                let deps =
                    kinds[..2 + usize::from(policy.suggestions_keep)].iter().flat_map(|&kind| pool.deps(id, kind));
                let providers = deps.flat_map(|&dep| pool.providers_for(id, dep).into_owned());
                stack.extend(providers.filter(|&other| outcome.is_chosen(other) && needed.insert(other)));
            }
            spare.retain(|&id| !needed.contains(id));
            stack.extend(spare.iter().filter(|&&id| supplements_any(pool, id, &needed)));
            needed.extend(stack.iter().copied());
        }
        spare
    }
}

fn supplements_any(pool: &Pool, id: SolvableId, others: &SolvableSet) -> bool {
    let holds = |dep| pool.each_provider(dep).any(|other| others.contains(other));
    pool.deps(id, DepKind::Supplements).iter().any(|&dep| {
        let (mut stack, mut holds_all) = (vec![dep], true);
        while let Some(dep) = stack.pop() {
            match pool.operands(dep, solv_core::RelKind::AND) {
                Some((left, right)) => stack.extend([left, right]),
                None => holds_all &= holds(dep),
            }
        }
        holds_all
    })
}
