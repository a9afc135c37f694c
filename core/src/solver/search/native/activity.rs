//! The order of a trial on conda: the names that have caused the most conflicts of late are decided first.
//!
//! A trial only asks whether there is a plan, so any order will do. In the usual one, each conflict between two libraries
//! is met anew below every combination of builds that were chosen before them.

use hashbrown::HashMap;

use super::Native;
use crate::solver::search::{Next, Search, Step};
use crate::solver::{Literal, Reason, RuleId};
use crate::{Id, SolvableId};

/// What is left of a name's activity after each conflict.
const DECAY: f64 = 0.95;

#[derive(Default)]
pub(in crate::solver::search) struct Activity {
    by_name: HashMap<Id, f64>,
    /// Only those of such a trial count.
    pub(in crate::solver::search) conflicts: usize,
}

impl Search<'_, '_> {
    /// Takes the literals of a learnt rule.
    pub(in crate::solver::search) fn note_conflict(&mut self, literals: &[Literal]) {
        if self.is_trial && self.task.native == Some(Native::Conda) {
            let Activity { by_name, conflicts } = &mut self.activity;
            let mut names: Vec<_> =
                literals.iter().map(|literal| self.task.pool.solvable(literal.solvable()).name).collect();
            names.sort_unstable();
            names.dedup();
            by_name.values_mut().for_each(|activity| *activity *= DECAY);
            names.into_iter().for_each(|name| *by_name.entry(name).or_default() += 1.0);
            *conflicts += 1;
        }
    }

    pub(in crate::solver::search) fn resolve_contested_names(&mut self) -> Step<Next> {
        while let Some((rule, candidates)) = self.most_contested() {
            if !self.pick(candidates, Reason::Resolve, rule, false)? {
                return Ok(Next::GoRound);
            }
        }
        Ok(Next::Continue)
    }

    fn most_contested(&self) -> Option<(RuleId, Vec<SolvableId>)> {
        let (pool, rules, by_name) = (&self.task.pool, &self.state.rules, &self.activity.by_name);
        let chosen = self.trail.chosen().iter().take_while(|_| !by_name.is_empty());
        let activity = |rule| by_name.get(&pool.solvable(rules.clause(rule).positives().next()?).name);
        let mut contested: Vec<_> =
            chosen.flat_map(|id| rules.choices_of(id)).filter_map(|rule| Some((*activity(rule)?, rule))).collect();
        contested.sort_by(|a, b| b.0.total_cmp(&a.0));
        contested.into_iter().find_map(|(_, rule)| Some((rule, self.candidates(rule)?)))
    }
}
