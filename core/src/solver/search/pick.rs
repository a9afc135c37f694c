//! Picking one of several candidates, and the phase that does so for the jobs.

use super::{Cause, Next, Search, Step};
use crate::solver::rules::{Group, Origin};
use crate::solver::{Literal, Reason, RuleId, RuleKind, SolverFlag};
use crate::{Id, JobFlags, SolvableId, Target};

impl Search<'_, '_> {
    /// Satisfies the job rules in order. With `look_ahead`, the installed packages are still to be decided.
    pub(super) fn resolve_jobs(&mut self, look_ahead: bool) -> Step<Next> {
        let (task, start) = (self.task, self.trail.level());
        let job_rules: Vec<_> =
            self.state.rules.given_rules().filter(|&rule| self.state.rules.class(rule) == RuleKind::Job).collect();
        let mut at = 0;
        while let Some(&rule) = job_rules.get(at) {
            let Some(mut candidates) = self.candidates(rule) else {
                at += 1;
                continue;
            };
            let or_update = matches!(self.state.rules.origin(rule), Some(Origin::Job(job)) if task.jobs[job].flags.contains(JobFlags::OR_UPDATE));
            let installed: Vec<_> = candidates.iter().copied().filter(|&id| task.pool.is_installed(id)).collect();
            let may_update = or_update
                || task.flag(SolverFlag::InstallAlsoUpdates)
                || installed.iter().any(|&id| task.updates.covers(id));
            if !installed.is_empty() && !may_update {
                candidates = installed;
            }
            let before = self.trail.level();
            self.pick(candidates, Reason::ResolveJob, rule, look_ahead)?;
            if self.trail.level() < start {
                return Ok(Next::GoRound);
            }
            if self.trail.level() < before {
                at = 0;
            }
        }
        Ok(Next::Continue)
    }

    /// The undecided packages that could satisfy a rule, if it is on and open.
    pub(super) fn candidates(&self, rule: RuleId) -> Option<Vec<SolvableId>> {
        let clause = self.state.rules.clause(rule);
        let is_open = self.state.rules.is_on(rule) && self.trail.is_open(clause);
        is_open.then(|| self.trail.undecided(clause.positives())).filter(|candidates| !candidates.is_empty())
    }

    /// Chooses the best candidate for a rule. Tells whether that stuck.
    pub(super) fn pick(
        &mut self,
        mut candidates: Vec<SolvableId>,
        reason: Reason,
        rule: RuleId,
        look_ahead: bool,
    ) -> Step<bool> {
        self.ranking().choose(&mut candidates);
        self.order_natively(&mut candidates, || self.requirement_of(rule));
        if look_ahead && candidates.len() > 1 {
            self.favor_the_system(&mut candidates);
        }
        self.drop_yum_companions(&mut candidates);
        self.choose_first(candidates, Cause::Rule(rule), reason)
    }

    /// The dependency that a rule asks for, if it is that of a job or a plain requirement.
    fn requirement_of(&self, rule: RuleId) -> Option<Id> {
        let (pool, clause) = (&self.task.pool, self.state.rules.clause(rule));
        if let Some(Origin::Job(job)) = self.state.rules.origin(rule) {
            return if let Target::Provides(dep) = self.task.jobs[job].target { Some(dep) } else { None };
        }
        let id = clause.negatives().next()?;
        pool.requirements(id).find(|&dep| clause.positives().eq(pool.providers_for(id, dep).iter().copied()))
    }

    /// Chooses the first of the ranked candidates, and remembers the others. Tells whether that stuck.
    pub(super) fn choose_first(&mut self, ranked: Vec<SolvableId>, cause: Cause, reason: Reason) -> Step<bool> {
        let first = ranked[0];
        self.record_branch(ranked, cause);
        self.decide(Literal::present(first), reason, if let Cause::Rule(rule) = cause { Some(rule) } else { None })
    }

    /// Whether a package is, or replaces, an installed one that the jobs still want kept.
    pub(super) fn continues_the_system(&self, id: SolvableId) -> bool {
        let pool = &self.task.pool;
        let stays = |old| pool.is_installed(old) && !self.state.suspensions.released.contains(old);
        let namesakes = pool.namesakes(id).filter(|&old| pool.same_slot(id, old));
        stays(id) || namesakes.chain(pool.predecessors(id)).any(stays)
    }

    /// Ranks as if the installed packages, which are not decided yet, were all kept.
    fn favor_the_system(&mut self, candidates: &mut Vec<SolvableId>) {
        if candidates.iter().any(|&id| self.continues_the_system(id)) {
            candidates.retain(|&id| self.continues_the_system(id));
        }
        if candidates.len() > 1 {
            let released = self.state.suspensions.released.clone();
            self.ranking().look_ahead(candidates, |id| !released.contains(id));
        }
    }

    /// Drops the candidates that an earlier one's yum-obsoletes rules would install too: they are no alternatives to it.
    fn drop_yum_companions(&self, candidates: &mut Vec<SolvableId>) {
        let (rules, mut companions) = (&self.state.rules, Vec::new());
        candidates.retain(|&id| {
            let stays = !companions.contains(&id);
            let own_rules = rules.group(Group::YumObsoletes(id)).iter().filter(|_| stays);
            companions.extend(own_rules.flat_map(|&rule| rules.clause(rule).positives()));
            stays
        });
    }
}
