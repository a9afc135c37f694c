//! Propagating conda's specs as wholes.
//!
//! A rule that asks for some builds of a name rules out all its other builds, whichever is chosen. Propagation cannot see
//! that, so the search would find one conflict anew for each build, and for each combination of builds.

use super::Native;
use crate::solver::rules::Antecedents;
use crate::solver::search::{Search, State};
use crate::solver::trail::Trail;
use crate::solver::{Literal, RuleId, RuleKind};
use crate::{Pool, SolvableId};

impl Search<'_, '_> {
    /// Rejects what the jobs and the newly chosen packages rule out in this way. Tells whether there was anything.
    pub(in crate::solver::search) fn narrow_names(&mut self) -> bool {
        if self.task.native != Some(Native::Conda) {
            return false;
        }
        let (pool, state, trail) = (&self.task.pool, &mut *self.state, &mut self.trail);
        let (kept, len) = (self.narrowed.advance(trail), trail.entries().len());
        for at in kept..len {
            let Some(id) = trail.entries()[at].literal.positive() else { continue };
            let rules = &state.rules;
            let asking: Vec<_> = match id {
                SolvableId::SYSTEM => rules.given_rules().filter(|&rule| rules.class(rule) == RuleKind::Job).collect(),
                _ => rules.choices_of(id).collect(),
            };
            asking.into_iter().for_each(|rule| state.narrow_name(pool, trail, rule));
        }
        trail.entries().len() > len
    }
}

impl State {
    fn narrow_name(&mut self, pool: &Pool, trail: &mut Trail, rule: RuleId) {
        let (package, clause) = (&self.rules.package, self.rules.clause(rule));
        let Some(first) = clause.positives().next().filter(|_| self.rules.is_on(rule) && trail.is_open(clause)) else {
            return;
        };
        let (name, mut rest) = (pool.solvable(first).name, clause.tail);
        let mut is_asked_for = |id| {
            clause.head == Literal::present(id)
                || rest.first() == Some(&Literal::present(id)) && rest.split_off_first().is_some()
        };
        let builds = pool.name_providers(name).iter().copied();
        let others: Vec<_> =
            builds.filter(|&id| !is_asked_for(id) && trail.is_undecided(id) && package.scope.contains(id)).collect();
        let is_plain = |id| package.excludes_all_namesakes(pool, id, name);
        if others.is_empty() || !rest.is_empty() || !clause.positives().chain(others.iter().copied()).all(is_plain) {
            return;
        }
        let asker = clause.head.negative().map(Literal::absent);
        for other in others {
            let forced = Literal::absent(other);
            let learnt = self.rules.learn([forced].into_iter().chain(asker), Antecedents::AllExclude(rule, other));
            if let Some(asker) = asker {
                self.watches.watch_learnt(&self.rules, [forced, asker]);
            }
            trail.force(forced, learnt);
        }
    }
}
