//! Finding the solutions of a problem by trial: give up one member, search, and give up what else stands in the way.
//!
//! Trials leave the visible decisions alone, but what they learn and switch carries over. So solutions can depend on
//! the order in which they are asked for, as they do in libsolv.

use std::cmp::Reverse;

use super::solutions::{Solution, elements_for};
use crate::solver::rules::{Origin, Rules};
use crate::solver::search::{self, State};
use crate::solver::task::Task;
use crate::solver::trail::Trail;
use crate::solver::{Member, RuleId};
use crate::{Interrupt, JobFlags, Result};

pub(super) struct Trials<'a, 'b> {
    state: &'a mut State,
    interrupt: &'a mut Interrupt<'b>,
    suspects: Suspects<'a>,
    /// Where the last search ended.
    trail: Option<Trail>,
    /// Whether any search has met a problem.
    pub(super) met_problem: bool,
}

/// The members of the problem.
struct Suspects<'a> {
    task: &'a Task,
    /// In the order in which they are tried.
    members: Vec<Member>,
    spare_essential_jobs: bool,
}

impl<'a, 'b> Trials<'a, 'b> {
    pub(super) fn new(
        task: &'a Task,
        state: &'a mut State,
        members: &[Member],
        interrupt: &'a mut Interrupt<'b>,
    ) -> Self {
        let mut suspects = Suspects { task, members: Vec::new(), spare_essential_jobs: true };
        let mut members = members.to_vec();
        members.sort_by_key(|&member| match member {
            Member::Rule(rule) => Ok::<RuleId, _>(rule),
            Member::Job(job) => Err((suspects.is_spared(member), Reverse(job))),
        });
        suspects.members = members;
        Self { state, interrupt, suspects, trail: None, met_problem: false }
    }

    pub(super) fn solutions(&mut self) -> Result<Vec<Solution>> {
        let known_mistakes = self.state.suspensions.cleanup.mistakes.len();
        let solutions = self.try_everything();
        self.state.suspensions.cleanup.mistakes.truncate(known_mistakes);
        solutions
    }

    fn try_everything(&mut self) -> Result<Vec<Solution>> {
        let members = self.suspects.members.clone();
        for spare_essential_jobs in [true, false] {
            self.suspects.spare_essential_jobs = spare_essential_jobs;
            let mut solutions = Vec::new();
            for (at, &member) in members.iter().enumerate() {
                let given_up = if self.suspects.is_spared(member) { Vec::new() } else { self.try_without(at)? };
                solutions.extend(self.solution(member, &given_up));
            }
            if !solutions.is_empty() {
                return Ok(solutions);
            }
        }
        let last_resort = |&last: &Member| members.iter().find_map(|&member| self.solution(last, &[member]));
        Ok(members.last().and_then(last_resort).into_iter().collect())
    }

    fn solution(&self, suggestion: Member, given_up: &[Member]) -> Option<Solution> {
        let (trail, Suspects { task, members, .. }) = (self.trail.as_ref()?, &self.suspects);
        let elements: Vec<_> =
            given_up.iter().flat_map(|&member| elements_for(task, &self.state.rules, trail, member)).collect();
        (!elements.is_empty()).then(|| Solution { suggestion, elements, cleans_up: task.all_clean_up(members) })
    }

    fn switch_all(&mut self, members: &[Member], on: bool) {
        members.iter().for_each(|&member| self.state.rules.switch_member(member, on));
    }

    /// What has to be given up along with one member, that member first. Nothing if giving it up does not help.
    fn try_without(&mut self, at: usize) -> Result<Vec<Member>> {
        let members = self.suspects.members.clone();
        self.switch_all(&[&members[..at], &members[at + 1..]].concat(), true);
        self.suspects.give_up(self.state, members[at], true);
        self.state.rules.restore_weak_rules();
        let mut also_off = Vec::new();
        let listed = self.search_on(at, &mut also_off);
        // Even if the trial was interrupted, so that it can be repeated.
        self.switch_all(&also_off, true);
        self.switch_all(&members, true);
        self.state.suspensions.apply(self.suspects.task, &mut self.state.rules);
        self.switch_all(&members, false);
        listed
    }

    fn search_on(&mut self, at: usize, also_off: &mut Vec<Member>) -> Result<Vec<Member>> {
        let (suspects, suggestion) = (&self.suspects, self.suspects.members[at]);
        let mut listed = vec![suggestion];
        let relax = |state: &mut State, found: &[Member]| {
            self.met_problem = true;
            let candidates = suspects.candidates(&state.rules, found, at);
            match *candidates {
                [] => listed.clear(),
                [only] => {
                    let is_feature = matches!(state.rules.member_origin(only), Some(Origin::Feature(_)));
                    listed.extend((!is_feature && only != suggestion).then_some(only));
                    suspects.give_up(state, only, true);
                }
                // None is listed: the user will meet that choice as a new problem.
                _ => candidates.iter().for_each(|&member| suspects.give_up(state, member, false)),
            }
            also_off.extend(&candidates);
            !candidates.is_empty()
        };
        self.trail = Some(search::trial(suspects.task, self.state, self.interrupt, relax)?);
        Ok(listed)
    }
}

impl Suspects<'_> {
    fn is_spared(&self, member: Member) -> bool {
        self.spare_essential_jobs
            && matches!(member, Member::Job(job) if self.task.jobs[job].flags.contains(JobFlags::ESSENTIAL))
    }

    /// Which members of a new contradiction to give up. Barring the problem's earlier members avoids finding a
    /// combination twice.
    fn candidates(&self, rules: &Rules, found: &[Member], at: usize) -> Vec<Member> {
        let other_than = |barred: &[Member]| -> Vec<_> {
            let is_free = |member: &Member| *member == self.members[at] || !barred.contains(member);
            found.iter().copied().filter(is_free).filter(|&member| !self.is_spared(member)).collect()
        };
        let mut candidates = other_than(&self.members);
        if candidates.is_empty() {
            candidates = other_than(&self.members[..at]);
        }
        // Relaxing an update rule comes before erasing a package. libsolv overlooks the very first update rule here.
        let is_update = |&member: &Member| matches!(rules.member_origin(member), Some(Origin::Update(id)) if !rules.is_first_slot(id));
        let is_feature = |&member: &Member| matches!(rules.member_origin(member), Some(Origin::Feature(_)));
        if candidates.iter().any(is_update) && candidates.iter().all(|member| is_update(member) || is_feature(member)) {
            candidates.retain(is_update);
        }
        candidates
    }

    /// In place of an update rule comes its feature rule, so that a downgrade or the like is preferred to erasing.
    fn give_up(&self, state: &mut State, member: Member, restore_policy: bool) {
        let rules = &mut state.rules;
        rules.switch_member(member, false);
        match rules.member_origin(member) {
            Some(Origin::Update(id)) => {
                rules.feature_rule(id).into_iter().for_each(|feature| rules.switch(feature, true))
            }
            Some(Origin::Job(job)) if restore_policy => state.suspensions.restore_after(self.task, rules, job),
            _ => {}
        }
    }
}
