//! Members: the things that a user could give up to get rid of a problem.

use hashbrown::HashSet;

use super::{Group, Origin, RuleId, RuleKind, Rules};

/// A part of a problem that is switched on and off as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Member {
    /// A job, by its place among the pool's jobs and then the caller's.
    Job(usize),
    /// A policy rule. The first infarch or distupgrade rule of a name stands for them all.
    Rule(RuleId),
}

impl Rules {
    /// The members that these rules belong to, in order and without repeats. Package rules belong to none.
    pub(crate) fn members(&self, rules: &[RuleId]) -> Vec<Member> {
        let member = |&id: &RuleId| {
            Some(match self.origin(id)?.group() {
                Some(Group::Job(job)) => Member::Job(job),
                Some(group @ (Group::Infarch(_) | Group::DistUpgrade(_))) => Member::Rule(self.group(group)[0]),
                _ => Member::Rule(id),
            })
        };
        let mut seen = HashSet::new();
        rules.iter().filter_map(member).filter(|&member| seen.insert(member)).collect()
    }

    pub(crate) fn member_origin(&self, member: Member) -> Option<Origin> {
        match member {
            Member::Job(job) => Some(Origin::Job(job)),
            Member::Rule(id) => self.origin(id),
        }
    }

    /// An update rule and its feature rule are never on together.
    pub(crate) fn switch_member(&mut self, member: Member, on: bool) {
        let id = match member {
            Member::Job(job) => return self.switch_group(Group::Job(job), on),
            Member::Rule(id) => id,
        };
        match self.origin(id) {
            Some(Origin::Infarch(name)) => self.switch_group(Group::Infarch(name), on),
            Some(Origin::DistUpgrade(name)) => self.switch_group(Group::DistUpgrade(name), on),
            Some(Origin::Feature(package)) if on && self.update_rule(package).is_some_and(|rule| self.is_on(rule)) => {}
            Some(Origin::Update(package)) if on => {
                self.switch(id, true);
                self.feature_rule(package).into_iter().for_each(|feature| self.switch(feature, false));
            }
            _ => self.switch(id, on),
        }
    }

    /// Replaces each learnt rule, in place, by what it was derived from. No rule occurs twice.
    pub(crate) fn expand(&self, proof: &[RuleId]) -> Vec<RuleId> {
        self.reachable(proof).into_iter().filter(|&id| self.class(id) != RuleKind::Learnt).collect()
    }

    /// The rules of a proof, each learnt one followed by what it was derived from. No rule occurs twice.
    pub(crate) fn reachable(&self, proof: &[RuleId]) -> Vec<RuleId> {
        let (mut found, mut seen) = (Vec::new(), HashSet::new());
        let mut stack: Vec<_> = proof.iter().rev().copied().collect();
        while let Some(id) = stack.pop() {
            if seen.insert(id) {
                found.push(id);
                stack.extend(self.antecedents(id).iter().rev());
            }
        }
        found
    }
}
