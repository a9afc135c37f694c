//! A quick look for a plan with one package, which never propagates.
//!
//! Choosing one of N versions rejects the other N - 1, so a search for each of them costs the square of N. Here all that is
//! not chosen counts as absent, and only the rules of the chosen packages are looked at. Nothing is ever taken back, so
//! a failure proves nothing.

use hashbrown::HashMap;
use smallvec::SmallVec;

use crate::solver::rules::Rules;
use crate::solver::trail::Trail;
use crate::solver::{Literal, RuleId};
use crate::{Id, Pool, SolvableId, SolvableSet};

/// A set of packages that satisfies every rule. Between two calls it has what all plans must have.
pub(super) struct Witness<'a> {
    pool: &'a Pool,
    rules: &'a Rules,
    /// At level 1.
    facts: &'a Trail,
    /// The rules that choosing a package can open, beside those that watch it.
    triggers: &'a HashMap<SolvableId, Vec<RuleId>>,
    /// In the order of choice.
    members: Vec<SolvableId>,
    is_member: SolvableSet,
    by_name: HashMap<Id, SmallVec<[SolvableId; 2]>>,
    /// The members that have part in a wide exclusion.
    contentious: Vec<SolvableId>,
}

impl<'a> Witness<'a> {
    /// `None` if not even the facts are easily completed to a plan.
    pub(super) fn new(
        pool: &'a Pool,
        rules: &'a Rules,
        facts: &'a Trail,
        triggers: &'a HashMap<SolvableId, Vec<RuleId>>,
    ) -> Option<Self> {
        let (members, is_member, by_name, contentious) = Default::default();
        let mut witness = Self { pool, rules, facts, triggers, members, is_member, by_name, contentious };
        facts.chosen().iter().for_each(|id| witness.add(id));
        witness.complete_from(0).then_some(witness)
    }

    /// If there is an easy plan with this package, its packages are added to `proven`.
    pub(super) fn prove(&mut self, id: SolvableId, proven: &mut SolvableSet) {
        let start = self.members.len();
        if self.is_member.contains(id) {
            proven.insert(id);
        } else if self.admits(id) {
            self.add(id);
            if self.complete_from(start) {
                proven.extend(self.members[start..].iter().copied());
            }
        }
        for id in self.members.drain(start..).rev() {
            self.contentious.pop_if(|last| *last == id);
            self.is_member.remove(id);
            self.by_name.entry(self.pool.solvable(id).name).or_default().pop();
        }
    }

    fn admits(&self, id: SolvableId) -> bool {
        let mut namesakes = self.by_name.get(&self.pool.solvable(id).name).into_iter().flatten();
        let package = &self.rules.package;
        let opponents = if package.has_wide_exclusion(id) { &self.contentious[..] } else { &[] };
        !self.facts.is_rejected(id)
            && !namesakes.any(|&other| package.are_exclusive(self.pool, id, other))
            && !opponents.iter().any(|&other| package.exclude_widely(self.pool, id, other))
    }

    fn add(&mut self, id: SolvableId) {
        self.members.push(id);
        self.contentious.extend(self.rules.package.has_wide_exclusion(id).then_some(id));
        self.is_member.insert(id);
        self.by_name.entry(self.pool.solvable(id).name).or_default().push(id);
    }

    /// Satisfies the rules of the members from this place on, each by its first candidate. Tells whether that worked.
    fn complete_from(&mut self, mut next: usize) -> bool {
        let (rules, mut watchers) = (self.rules, Vec::new());
        while let Some(&id) = self.members.get(next) {
            rules.package.compiled.add_watchers(Literal::absent(id), &rules.package.scope, &mut watchers);
            let others = self.triggers.get(&id).into_iter().flatten().copied();
            for rule in watchers.drain(..).map(|index| RuleId::at(index as usize)).chain(others) {
                let clause = rules.clause(rule);
                let holds = |literal: Literal| literal.is_positive() == self.is_member.contains(literal.solvable());
                if rules.is_on(rule) && !clause.iter().any(holds) {
                    let Some(candidate) = clause.positives().find(|&other| self.admits(other)) else { return false };
                    self.add(candidate);
                }
            }
            next += 1;
        }
        true
    }
}
