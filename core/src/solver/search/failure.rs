//! A conflict at level 1: the rules that are on cannot all hold.
//!
//! Something must go off. In order of preference: a weak rule, an installed package that may be uninstalled, or all
//! that the user could give up, which is then reported as a problem.

use super::{Contradiction, Halt, Search, Step, learn};
use crate::solver::rules::{Group, Origin};
use crate::solver::{Member, RuleId, SolverFlag};
use crate::{JobFlags, SolvableId};

impl Search<'_, '_> {
    /// Deals with the violated rule. The search must then start again.
    pub(super) fn fail(&mut self, violated: RuleId) -> Step<()> {
        let rules = &mut self.state.rules;
        let proof = learn::proof(rules, &self.trail, violated);
        let involved = rules.expand(&proof);
        // The highest number gives way: choice rules before jobs, later jobs before earlier ones.
        match involved.iter().copied().filter(|&rule| rules.is_weak(rule)).max() {
            Some(weak) if rules.is_strong_recommends(weak) => {
                for rule in involved {
                    if rules.is_strong_recommends(rule) {
                        rules.switch(rule, false);
                    }
                }
            }
            Some(weak) => self.give_way(weak),
            None => {
                let members = rules.members(&involved);
                self.report(Contradiction { proof, members })?;
            }
        }
        Ok(())
    }

    /// Switches a weak rule off for the rest of the solve.
    pub(super) fn give_way(&mut self, weak: RuleId) {
        let rules = &mut self.state.rules;
        match rules.origin(weak) {
            Some(Origin::Choice(_)) => rules.break_choice(weak),
            Some(Origin::Job(job) | Origin::BestForJob(job)) => {
                rules.switch_group(Group::Job(job), false);
                self.state.suspensions.restore_after(self.task, rules, job);
            }
            _ => rules.switch(weak, false),
        }
    }

    pub(super) fn report(&mut self, contradiction: Contradiction) -> Step<()> {
        if self.uninstall_automatically(&contradiction.members) {
            return Ok(());
        }
        if self.is_trial {
            return Err(Halt::Contradiction(contradiction.members));
        }
        // The rules of recommendations are switched off rather than reported as a problem.
        let rules = &mut self.state.rules;
        let is_recommends =
            |&member: &Member| matches!(rules.member_origin(member), Some(Origin::LimitedRecommends(_)));
        let mut given_up: Vec<_> = contradiction.members.iter().copied().filter(is_recommends).collect();
        if given_up.is_empty() {
            given_up.clone_from(&contradiction.members);
            self.problems.push(contradiction);
        }
        given_up.into_iter().for_each(|member| rules.switch_member(member, false));
        Ok(())
    }

    /// Switches off the update rule of one package that may be uninstalled, if there is one among the members.
    fn uninstall_automatically(&mut self, members: &[Member]) -> bool {
        let (task, rules) = (self.task, &mut self.state.rules);
        let origins: Vec<_> = members.iter().filter_map(|&member| rules.member_origin(member)).collect();
        let is_eligible = |&id: &SolvableId| {
            task.may_uninstall(id) && !task.pool.is_disabled(id) && !origins.contains(&Origin::BestForInstalled(id))
        };
        let updated =
            origins.iter().filter_map(|origin| if let Origin::Update(id) = origin { Some(*id) } else { None });
        let eligible: Vec<_> = updated.filter(is_eligible).collect();
        let is_orphan = |&&id: &&SolvableId| rules.packages_of(rules.widest_update_rule(id)).count() == 1;
        let orphan = eligible.iter().find(is_orphan).filter(|_| task.flag(SolverFlag::KeepOrphans));
        // A package with a feature rule may yet be saved by a downgrade or the like.
        let Some(&id) = orphan.or_else(|| eligible.iter().max_by_key(|&&id| (rules.feature_rule(id).is_some(), id)))
        else {
            return false;
        };
        rules.update_rule(id).into_iter().for_each(|rule| rules.switch(rule, false));
        let suspensions = &mut self.state.suspensions;
        if suspensions.cleanup.is_active() && task.all_clean_up(members) && suspensions.cleanup.updates.insert(id) {
            suspensions.apply(task, rules);
        }
        true
    }
}

impl crate::solver::task::Task {
    /// Whether there are jobs among the members, and all of them ask for cleaning up.
    pub(crate) fn all_clean_up(&self, members: &[Member]) -> bool {
        let mut jobs = members
            .iter()
            .filter_map(|member| if let Member::Job(job) = member { Some(&self.jobs[*job]) } else { None })
            .peekable();
        jobs.peek().is_some() && jobs.all(|job| job.flags.contains(JobFlags::CLEANDEPS))
    }
}
