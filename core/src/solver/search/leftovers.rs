//! The closing phases: the installed packages that are still undecided, and two checks that may call for a restart.

use super::{Next, Search, Step};
use crate::solver::policy::Situation;
use crate::solver::{Literal, Reason};
use crate::{SolvableId, SolvableSet};

impl Search<'_, '_> {
    /// Decides each of these literals whose package is still undecided.
    fn decide_all(&mut self, literals: impl IntoIterator<Item = Literal>, reason: Reason) -> Step<Next> {
        for literal in literals {
            let level = self.trail.level();
            if self.trail.is_undecided(literal.solvable())
                && !self.decide(literal, reason, None)?
                && self.trail.level() < level
            {
                return Ok(Next::GoRound);
            }
        }
        Ok(Next::Continue)
    }

    pub(super) fn erase_cleanup_set(&mut self) -> Step<Next> {
        let unneeded: Vec<_> = self.state.suspensions.cleanup.set.iter().map(Literal::absent).collect();
        self.decide_all(unneeded, Reason::CleandepsErase)
    }

    pub(super) fn erase_undecided(&mut self) -> Step<Next> {
        self.decide_all(self.task.installed.iter().copied().map(Literal::absent), Reason::CleandepsErase)
    }

    /// Keeps the orphans that can stay. They come after the weak dependencies, and so yield to them.
    pub(super) fn settle_orphans(&mut self) -> Step<Next> {
        let undecided = self.trail.undecided(self.state.rules.orphans.iter().copied());
        let kept: Vec<_> =
            undecided.iter().copied().filter(|&id| !self.task.marks.drop_orphaned.contains(id)).collect();
        if !kept.is_empty() {
            return self.keep_all(kept);
        }
        if self.decide_all(undecided.into_iter().map(Literal::absent), Reason::ResolveOrphan)? == Next::GoRound {
            return Ok(Next::GoRound);
        }
        let mut helpful = self.helpful_to_broken_orphans();
        self.ranking().choose(&mut helpful);
        if helpful.is_empty() { Ok(Next::Continue) } else { self.keep_all(helpful) }
    }

    fn keep_all(&mut self, ids: Vec<SolvableId>) -> Step<Next> {
        self.decide_all(ids.into_iter().map(Literal::present), Reason::ResolveOrphan).map(|_| Next::GoRound)
    }

    /// The new packages that would still satisfy a requirement of a kept orphan.
    fn helpful_to_broken_orphans(&self) -> Vec<SolvableId> {
        let (rules, trail) = (&self.state.rules, &self.trail);
        let (mut helpful, mut seen) = (Vec::new(), SolvableSet::default());
        for clause in rules.broken_orphan_rules.iter().map(|&rule| rules.clause(rule)) {
            let new = clause.positives().filter(|&id| !self.task.pool.is_installed(id));
            if clause.negatives().all(|id| trail.is_chosen(id)) && !new.clone().any(|id| trail.is_chosen(id)) {
                helpful.extend(new.filter(|&id| trail.is_undecided(id) && seen.insert(id)));
            }
        }
        helpful
    }

    /// Restarts if cleaning up has gone too far.
    pub(super) fn correct_cleanup(&mut self) -> Step<Next> {
        let (rules, suspensions) = (&mut self.state.rules, &mut self.state.suspensions);
        let mistakes = suspensions.cleanup.take_back_mistakes(Situation::new(self.task, rules, &self.trail));
        if !mistakes.is_empty() {
            suspensions.reclaim(rules, &mistakes);
        }
        Ok(self.restart_if(!mistakes.is_empty()))
    }

    /// A choice rule prefers updating an installed provider to installing another. If another was installed anyway, the
    /// update may be needless, so this restarts without that rule.
    pub(super) fn drop_needless_choices(&mut self) -> Step<Next> {
        let (rules, mut dropped) = (&mut self.state.rules, false);
        for choice in rules.choice_rules().to_vec() {
            if rules.is_on(choice)
                && rules.is_on(rules.unlimited(choice))
                && rules.left_out(choice).any(|id| self.trail.is_chosen(id))
            {
                rules.break_choice(choice);
                dropped = true;
            }
        }
        Ok(self.restart_if(dropped))
    }

    fn restart_if(&mut self, condition: bool) -> Next {
        if !condition {
            return Next::Continue;
        }
        self.backtrack(0);
        Next::GoRound
    }
}
