//! Finding the solutions of a problem by trial: give up one member, search, and give up what else stands in the way.
//!
//! Trials leave the visible decisions alone, but what they learn and switch carries over. So solutions can depend on
//! the order in which they are asked for, as they do in libsolv.

use std::cmp::Reverse;

use super::solutions::{Solution, elements_for};
use crate::solver::rules::Origin;
use crate::solver::search::{self, State};
use crate::solver::task::Task;
use crate::solver::trail::Trail;
use crate::solver::{Member, RuleId};
use crate::{Interrupt, JobFlags, Result};

pub(super) struct Trials<'a, 'b> {
    task: &'a Task,
    state: &'a mut State,
    interrupt: &'a mut Interrupt<'b>,
    /// In the order in which they are tried.
    members: Vec<Member>,
    spare_essential_jobs: bool,
    /// Where the last search ended.
    trail: Option<Trail>,
}

impl<'a, 'b> Trials<'a, 'b> {
    pub(super) fn new(
        task: &'a Task,
        state: &'a mut State,
        members: &[Member],
        interrupt: &'a mut Interrupt<'b>,
    ) -> Self {
        let mut trials = Self { task, state, interrupt, members: Vec::new(), spare_essential_jobs: true, trail: None };
        let mut members = members.to_vec();
        members.sort_by_key(|&member| match member {
            Member::Rule(rule) => Ok::<RuleId, _>(rule),
            Member::Job(job) => Err((trials.is_spared(member), Reverse(job))),
        });
        trials.members = members;
        trials
    }

    pub(super) fn solutions(mut self) -> Result<Vec<Solution>> {
        let known_mistakes = self.state.suspensions.cleanup.mistakes.len();
        let solutions = self.try_everything();
        self.state.suspensions.cleanup.mistakes.truncate(known_mistakes);
        solutions
    }

    fn try_everything(&mut self) -> Result<Vec<Solution>> {
        for spare_essential_jobs in [true, false] {
            self.spare_essential_jobs = spare_essential_jobs;
            let mut solutions = Vec::new();
            for at in 0..self.members.len() {
                let given_up = if self.is_spared(self.members[at]) { Vec::new() } else { self.try_without(at)? };
                solutions.extend(self.solution(self.members[at], &given_up));
            }
            if !solutions.is_empty() {
                return Ok(solutions);
            }
        }
        let last_resort = |&last: &Member| self.members.iter().find_map(|&member| self.solution(last, &[member]));
        Ok(self.members.last().and_then(last_resort).into_iter().collect())
    }

    fn solution(&self, suggestion: Member, given_up: &[Member]) -> Option<Solution> {
        let trail = self.trail.as_ref()?;
        let elements: Vec<_> =
            given_up.iter().flat_map(|&member| elements_for(self.task, &self.state.rules, trail, member)).collect();
        (!elements.is_empty()).then(|| Solution {
            suggestion,
            elements,
            cleans_up: self.task.all_clean_up(&self.members),
        })
    }

    fn is_spared(&self, member: Member) -> bool {
        self.spare_essential_jobs
            && matches!(member, Member::Job(job) if self.task.jobs[job].flags.contains(JobFlags::ESSENTIAL))
    }

    fn switch_all(&mut self, members: &[Member], on: bool) {
        members.iter().for_each(|&member| self.state.rules.switch_member(member, on));
    }

    /// What has to be given up along with one member, that member first. Nothing if giving it up does not help.
    fn try_without(&mut self, at: usize) -> Result<Vec<Member>> {
        let members = self.members.clone();
        self.switch_all(&[&members[..at], &members[at + 1..]].concat(), true);
        self.give_up(members[at], true);
        self.state.rules.restore_weak_rules();
        let mut also_off = Vec::new();
        let listed = self.search_on(at, &mut also_off);
        // Even if the trial was interrupted, so that it can be repeated.
        self.switch_all(&also_off, true);
        self.switch_all(&members, true);
        self.state.suspensions.apply(self.task, &mut self.state.rules);
        self.switch_all(&members, false);
        listed
    }

    fn search_on(&mut self, at: usize, also_off: &mut Vec<Member>) -> Result<Vec<Member>> {
        let suggestion = self.members[at];
        let mut listed = vec![suggestion];
        loop {
            let found = search::trial(self.task, self.state, self.interrupt)?;
            self.trail = Some(found.trail);
            let Some(contradiction) = found.problems.first() else {
                return Ok(listed);
            };
            let candidates = self.candidates(&contradiction.members, at);
            match *candidates {
                [] => return Ok(Vec::new()),
                [only] => {
                    let is_feature = matches!(self.state.rules.member_origin(only), Some(Origin::Feature(_)));
                    listed.extend((!is_feature && only != suggestion).then_some(only));
                    self.give_up(only, true);
                }
                // None is listed: the user will meet that choice as a new problem.
                _ => candidates.iter().for_each(|&member| self.give_up(member, false)),
            }
            also_off.extend(candidates);
        }
    }

    /// Which members of a new contradiction to give up. Barring the problem's earlier members avoids finding a
    /// combination twice.
    fn candidates(&self, found: &[Member], at: usize) -> Vec<Member> {
        let other_than = |barred: &[Member]| -> Vec<_> {
            let is_free = |member: &Member| *member == self.members[at] || !barred.contains(member);
            found.iter().copied().filter(is_free).filter(|&member| !self.is_spared(member)).collect()
        };
        let mut candidates = other_than(&self.members);
        if candidates.is_empty() {
            candidates = other_than(&self.members[..at]);
        }
        // Relaxing an update rule comes before erasing a package. libsolv overlooks the very first update rule here.
        let rules = &self.state.rules;
        let is_update = |&member: &Member| matches!(rules.member_origin(member), Some(Origin::Update(id)) if !rules.is_first_slot(id));
        let is_feature = |&member: &Member| matches!(rules.member_origin(member), Some(Origin::Feature(_)));
        if candidates.iter().any(is_update) && candidates.iter().all(|member| is_update(member) || is_feature(member)) {
            candidates.retain(is_update);
        }
        candidates
    }

    /// In place of an update rule comes its feature rule, so that a downgrade or the like is preferred to erasing.
    fn give_up(&mut self, member: Member, restore_policy: bool) {
        let rules = &mut self.state.rules;
        rules.switch_member(member, false);
        match rules.member_origin(member) {
            Some(Origin::Update(id)) => {
                rules.feature_rule(id).into_iter().for_each(|feature| rules.switch(feature, true))
            }
            Some(Origin::Job(job)) if restore_policy => self.state.suspensions.restore_after(self.task, rules, job),
            _ => {}
        }
    }
}
