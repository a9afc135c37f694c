//! What the planned system would like to have, what it no longer needs, and what the user asked for by name.

use hashbrown::HashSet;

use super::Outcome;
use crate::solver::clauses::{clauses_of, is_complex, is_triggered, offers};
use crate::solver::policy::{Situation, keep_best_per_name};
use crate::solver::task::{selected, selected_installed};
use crate::solver::{Literal, Reason, RuleId, RuleKind, cleandeps};
use crate::{Action, DepKind, JobFlags, SolvableId, SolvableSet};

impl Outcome {
    /// The best packages that the planned system recommends, or that supplement it, in name order.
    pub fn recommended(&self, without_chosen: bool) -> Vec<SolvableId> {
        let taken = self
            .decisions()
            .filter(|decision| decision.reason == Reason::WeakDep)
            .filter_map(|decision| decision.solvable());
        self.weakly_wanted(taken.collect(), [DepKind::Recommends, DepKind::Supplements], without_chosen)
    }

    /// The best packages that the planned system suggests, or that enhance it, in name order.
    pub fn suggested(&self, without_chosen: bool) -> Vec<SolvableId> {
        self.weakly_wanted(SolvableSet::default(), [DepKind::Suggests, DepKind::Enhances], without_chosen)
    }

    fn weakly_wanted(
        &self,
        mut wanted: SolvableSet,
        [forward, reverse]: [DepKind; 2],
        without_chosen: bool,
    ) -> Vec<SolvableId> {
        let (task, pool, trail) = (&self.task, self.pool(), &self.found.trail);
        let mut add = |providers: &[SolvableId]| {
            let is_met = providers.iter().any(|&id| trail.is_chosen(id));
            wanted.extend(providers.iter().copied().filter(|&id| !is_met || trail.is_chosen(id)));
        };
        for &dep in trail.chosen().iter().flat_map(|id| pool.deps(id, forward)) {
            if is_complex(pool, dep) {
                for clause in
                    clauses_of(pool, dep).iter().filter(|clause| is_triggered(clause, |id| trail.is_chosen(id)))
                {
                    add(&offers(clause).collect::<Vec<_>>());
                }
            } else {
                add(&pool.providers(dep));
            }
        }
        let now = Situation::new(task, self.rules(), trail);
        wanted.extend(
            pool.rule_cache()
                .triggers(pool, reverse)
                .of_all(trail.chosen().iter())
                .into_iter()
                .filter(|&id| pool.is_installable(id) && now.fulfils_any(id, reverse)),
        );

        let mut barred = self.rejected_regardless_of_jobs();
        let kept = task.installed.iter().copied().filter(|&id| trail.is_chosen(id) && !task.is_multiversion(id));
        barred.extend(kept.flat_map(|id| pool.deps(id, DepKind::Obsoletes)).flat_map(|&dep| pool.each_provider(dep)));
        barred.extend(trail.chosen().iter().filter(|&id| without_chosen || id == SolvableId::SYSTEM));
        let mut list = wanted.iter().filter(|&id| !barred.contains(id)).collect();
        keep_best_per_name(task, &mut list);
        list
    }

    /// The rejected packages, less those that only an erase or lock job stands against.
    fn rejected_regardless_of_jobs(&self) -> SolvableSet {
        let (rules, trail) = (self.rules(), &self.found.trail);
        let mut rejected: SolvableSet = trail.entries().iter().filter_map(|entry| entry.literal.negative()).collect();
        let forbids = |&rule: &RuleId| {
            rules.class(rule) == RuleKind::Job && rules.is_on(rule) && !rules.clause(rule).head.is_positive()
        };
        let mut set_aside: HashSet<_> = rules.own_rules().filter(forbids).collect();
        if set_aside.is_empty() {
            return rejected;
        }
        for learnt in rules.learnt_rules() {
            if rules.antecedents(learnt).iter().any(|rule| set_aside.contains(rule) || !rules.is_on(*rule)) {
                set_aside.insert(learnt);
            }
        }
        let is_on =
            |rule: RuleId| !set_aside.contains(&rule) && (rules.class(rule) == RuleKind::Learnt || rules.is_on(rule));
        for entry in
            trail.entries().iter().filter(|entry| entry.reason == Reason::UnitRule && !entry.rule.is_some_and(is_on))
        {
            rejected.remove(entry.literal.solvable());
        }
        rejected.extend(
            trail
                .chosen()
                .iter()
                .flat_map(|id| rules.package.unstored_exclusions(self.pool(), id))
                .filter(|&id| !trail.is_chosen(id)),
        );
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for rule in rules.stored_rules().chain(rules.own_rules()).filter(|&rule| is_on(rule)) {
                let is_false = |literal: &Literal| {
                    literal.positive().map_or(trail.is_chosen(literal.solvable()), |id| rejected.contains(id))
                };
                let mut open = rules.clause(rule).iter().filter(|literal| !is_false(literal));
                if let (Some(id), None) = (open.next().and_then(Literal::negative), open.next()) {
                    changed |= rejected.insert(id);
                }
            }
        }
        rejected
    }

    /// The installed packages that are erased because nothing needs them any more, ascending.
    pub fn cleaned_up(&self) -> Vec<SolvableId> {
        let is_replaced =
            |id| self.rules().packages_of(self.rules().update_rule(id)).any(|other| self.is_chosen(other));
        self.state
            .suspensions
            .cleanup
            .set
            .iter()
            .filter(|&id| self.found.trail.is_rejected(id) && !is_replaced(id))
            .collect()
    }

    /// The installed packages that no job and no user-installed package calls for, ascending.
    ///
    /// With `tops_only`, just those that a user would have to name so that the others follow.
    pub fn unneeded(&self, tops_only: bool) -> Vec<SolvableId> {
        let mut unneeded = cleandeps::unneeded(&self.task, self.rules());
        unneeded.retain(|id| !self.state.suspensions.cleanup.mistakes.contains(id));
        if tops_only { cleandeps::tops(&self.task, &unneeded, false) } else { unneeded }
    }

    /// The packages of the planned system to remember as the user's own choice, ascending.
    pub fn user_installed(&self) -> Vec<SolvableId> {
        let (pool, chosen) = (self.pool(), self.found.trail.chosen());
        let mut wanted = SolvableSet::default();
        let mut earlier = SolvableSet::default();
        for job in self.jobs() {
            match job.action {
                Action::Install if !job.flags.contains(JobFlags::NOT_BY_USER) => {
                    wanted.extend(selected(pool, &job.target).iter().copied())
                }
                Action::UserInstalled => earlier.extend(selected_installed(pool, &job.target)),
                _ => {}
            }
        }
        let inherits = |id| {
            !pool.is_installed(id)
                && pool.implicitly_obsoleted_by(id).chain(pool.obsoleted_by(id)).any(|old| earlier.contains(old))
        };
        chosen
            .iter()
            .filter(|&id| id != SolvableId::SYSTEM && (wanted.contains(id) || earlier.contains(id) || inherits(id)))
            .collect()
    }
}
