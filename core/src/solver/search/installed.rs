//! The phase that keeps or updates each installed package.

use super::{Next, Search, Step};
use crate::SolvableId;
use crate::solver::policy::drop_rivals;
use crate::solver::{Literal, Reason};

/// The installed packages are served in up to three passes, so that updates that were asked for come first.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    /// The packages that jobs marked to be updated. If all are marked, those that are not contested: no
    /// Debian package on offer both conflicts with and replaces them.
    Marked,
    /// The packages that can simply stay.
    Staying,
    /// All that are left.
    Everything,
}

/// The level that a decision which did not stick was made from; `None` if all stuck.
type Setback = Option<usize>;

impl Search<'_, '_> {
    pub(super) fn resolve_installed(&mut self) -> Step<Next> {
        let (start, updates) = (self.trail.level(), &self.task.updates);
        'passes: while self.trail.level() >= start {
            let mut passed_over = false;
            for pass in [Pass::Marked, Pass::Staying, Pass::Everything] {
                let runs = match pass {
                    Pass::Marked if updates.all => !self.state.rules.contested.is_empty(),
                    Pass::Marked => !updates.marked.is_empty(),
                    Pass::Staying => !updates.all,
                    Pass::Everything => updates.all || passed_over,
                };
                if runs && !self.run_pass(pass, &mut passed_over)? {
                    continue 'passes;
                }
            }
            return Ok(Next::Continue);
        }
        Ok(Next::GoRound)
    }

    /// One cycle through the installed packages. False if the search backtracked below the level at which it began; the
    /// package that caused that is then served first next time, which can decide which of two updates wins.
    fn run_pass(&mut self, pass: Pass, passed_over: &mut bool) -> Step<bool> {
        let (installed, start) = (&self.task.installed, self.trail.level());
        let (mut at, mut remaining) = (self.resume_at, installed.len());
        while remaining > 0 {
            match self.handle(installed[at], pass, passed_over)? {
                None => (at, remaining) = ((at + 1) % installed.len(), remaining - 1),
                Some(_) if self.trail.level() < start => {
                    self.resume_at = at;
                    return Ok(false);
                }
                Some(before) if self.trail.level() < before => remaining = installed.len(),
                Some(_) => {}
            }
        }
        self.resume_at = 0;
        Ok(true)
    }

    /// Keeps or replaces one installed package, unless that is for a later pass.
    fn handle(&mut self, id: SolvableId, pass: Pass, passed_over: &mut bool) -> Step<Setback> {
        let (rules, updates) = (&self.state.rules, &self.task.updates);
        // With its update rule off, replacing a package is optional, and the candidates come from its widest rule.
        let list = rules.update_rule(id).filter(|&rule| rules.is_on(rule)).or_else(|| rules.widest_update_rule(id));
        let is_settled = self.trail.is_chosen(id) && rules.side_candidates(id).is_none();
        let goes_first = if updates.all { !rules.contested.contains(id) } else { updates.marked.contains(id) };
        let Some(list) = list.filter(|_| !is_settled && (pass != Pass::Marked || goes_first)) else {
            return Ok(None);
        };
        let seeks_replacement =
            !self.state.suspensions.released.contains(id) && (self.trail.is_rejected(id) || updates.covers(id));
        if seeks_replacement && pass == Pass::Staying {
            *passed_over = true;
            return Ok(None);
        }
        if seeks_replacement {
            if let setback @ Some(_) = self.add_side_candidate(id)? {
                return Ok(setback);
            }
            let (clause, level) = (self.state.rules.clause(list), self.trail.level());
            let mut candidates =
                if self.trail.satisfies(clause) { Vec::new() } else { self.trail.undecided(clause.positives()) };
            updates.keep_targets(id, &mut candidates);
            drop_rivals(&self.task.pool, id, &mut candidates);
            if self.task.native.is_some() {
                // No package manager saves a package by a downgrade or the like, where it may remove it.
                candidates.retain(|&new| self.task.illegal_changes(id, new).is_empty());
            }
            if !candidates.is_empty() && !self.pick(candidates, Reason::UpdateInstalled, list, false)? {
                return Ok(Some(level));
            }
        }
        let level = self.trail.level();
        let keeps = self.trail.is_undecided(id) && !self.state.suspensions.cleanup.set.contains(id);
        let failed =
            keeps && !self.decide(Literal::present(id), Reason::KeepInstalled, self.state.rules.update_rule(id))?;
        Ok(failed.then_some(level))
    }

    /// Updates a multiversion package by installing the best version beside it.
    fn add_side_candidate(&mut self, id: SolvableId) -> Step<Setback> {
        let (pool, trail, level) = (&self.task.pool, &self.trail, self.trail.level());
        let Some(side) = self.state.rules.side_candidates(id) else {
            return Ok(None);
        };
        let mut candidates: Vec<_> =
            [id].iter().chain(side).copied().filter(|&other| !trail.is_rejected(other)).collect();
        // A copy of an installed version is ruled out, but lends it the priority of its repository.
        for installed in candidates.clone().into_iter().filter(|&other| pool.is_installed(other)) {
            let is_copy = |&other: &SolvableId| {
                trail.is_rejected(other) && !pool.is_installed(other) && pool.identical(installed, other)
            };
            candidates.extend(side.iter().copied().filter(is_copy));
        }
        self.task.updates.keep_targets(id, &mut candidates);
        self.ranking().choose(&mut candidates);
        let Some(&best) = candidates.first().filter(|&&best| best != id && self.trail.is_undecided(best)) else {
            return Ok(None);
        };
        let stuck =
            self.decide(Literal::present(best), Reason::UpdateInstalled, self.state.rules.widest_update_rule(id))?;
        Ok((!stuck).then_some(level))
    }
}
