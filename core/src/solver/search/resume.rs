//! Going on after a conflict at level 1, where a restart would only retrace its steps.
//!
//! Each problem switches some rules off, and the search restarts. For N problems among N assertions, that would cost N².
//! But propagating the same assertions again gives the same trail, and moves no watch. So if nothing that is propagated
//! so far rests on the switched rules, their assertions are withdrawn from the trail, and it goes on from the conflict.

use super::{Search, State};
use crate::solver::trail::Trail;
use crate::solver::{Literal, RuleId};
use crate::{Pool, SolvableSet};

/// What is known about a trail of level 1.
#[derive(Default)]
pub(super) struct Groundwork {
    /// The packages that are asserted twice, or have had a part in forcing another.
    pub(super) entangled: SolvableSet,
    /// How many entries of the trail that covers.
    pub(super) noted: usize,
}

impl Search<'_, '_> {
    /// Makes the trail what a restart would have at the place of the conflict. If that fails, it takes a restart.
    pub(super) fn patch_trail(&mut self, groundwork: &mut Groundwork) -> bool {
        let (pool, State { rules, watches, .. }, trail) = (&self.task.pool, &mut *self.state, &mut self.trail);
        rules.refresh_learnt();
        let is_withdrawn = |rule: RuleId| !rules.is_on(rule) && rules.clause(rule).is_assertion();
        if trail.entries()[trail.propagated - 1].rule.is_some_and(is_withdrawn) {
            trail.truncate(watches.stop.trail_len);
        }
        for entry in trail.entries().iter().skip(groundwork.noted) {
            let causes = entry.rule.into_iter().flat_map(|rule| rules.clause(rule).iter());
            groundwork.entangled.extend(causes.filter(|&literal| literal != entry.literal).map(Literal::solvable));
        }
        groundwork.noted = trail.entries().len();
        let switched = std::mem::take(&mut rules.switched);
        switched.into_iter().all(|rule| self.state.follow_switch(pool, trail, groundwork, rule))
    }
}

impl State {
    fn follow_switch(&mut self, pool: &Pool, trail: &mut Trail, groundwork: &Groundwork, rule: RuleId) -> bool {
        let clause = self.rules.clause(rule);
        let is_dealt_with = |literal: Literal| {
            trail.holds(!literal) && trail.position(literal.solvable()).is_some_and(|at| at < trail.propagated)
        };
        if self.rules.is_on(rule) {
            return !clause.is_assertion() && !clause.iter().any(is_dealt_with);
        }
        if !clause.iter().any(|literal| trail.entry(literal.solvable()).is_some_and(|entry| entry.rule == Some(rule))) {
            return true;
        }
        let is_idle = clause.is_assertion()
            && !groundwork.entangled.contains(clause.head.solvable())
            && !self.watches.partners(pool, &self.rules, clause.head).into_iter().any(is_dealt_with);
        if is_idle {
            trail.withdraw(clause.head);
        }
        is_idle
    }
}
