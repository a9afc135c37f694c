//! The phase that satisfies every rule that is still open.
//!
//! A rule is *open* if it is not satisfied, and only choosing another package can still satisfy it. A cursor cycles
//! through all rules. It first serves those that leave no real choice, and only then the others.

use super::{Next, Search, Step};

use crate::SolvableId;
use crate::solver::{Reason, RuleId};

/// Which rules the phase looks at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Focus {
    Everything,
    /// The package rules of new packages.
    OfNew,
    /// Those of them that no installed package could satisfy.
    AmongNew,
}

impl Search<'_, '_> {
    pub(super) fn resolve_dependencies(&mut self, focus: Focus) -> Step<Next> {
        let start = self.trail.level();
        let mut first_passed_over = None;
        let next = self.cycle(focus, start, 0, |search, index, candidates| {
            search.ranking().narrow(candidates);
            if candidates.len() > 1 {
                first_passed_over.get_or_insert(index);
            }
            candidates.len() == 1
        })?;
        match first_passed_over {
            Some(index) if next == Next::Continue => self.cycle(focus, start, index, |_, _, _| true),
            _ => Ok(next),
        }
    }

    /// Picks for each open rule that `accepts` lets through, from `cursor` on, until a full cycle has no pick.
    fn cycle(
        &mut self,
        focus: Focus,
        start_level: usize,
        mut cursor: usize,
        mut accepts: impl FnMut(&mut Self, usize, &mut Vec<SolvableId>) -> bool,
    ) -> Step<Next> {
        let (mut end, mut has_wrapped) = (cursor, false);
        loop {
            self.interrupt.step()?;
            let Some((index, mut candidates)) =
                self.next_open(focus, cursor).filter(|(index, _)| !has_wrapped || *index < end)
            else {
                if has_wrapped || end == 0 {
                    return Ok(Next::Continue);
                }
                (cursor, has_wrapped) = (0, true);
                continue;
            };
            cursor = index + 1;
            self.prefer_cleanup_set(&mut candidates);
            if accepts(self, index, &mut candidates) {
                let conflicts = self.activity.conflicts;
                self.pick(candidates, Reason::Resolve, RuleId::at(index), focus != Focus::Everything)?;
                if self.trail.level() < start_level || self.activity.conflicts > conflicts {
                    return Ok(Next::GoRound);
                }
                (end, has_wrapped) = (cursor, false);
            }
        }
    }

    /// The first open rule at or after `cursor`, with its candidates.
    fn next_open(&mut self, focus: Focus, cursor: usize) -> Option<(usize, Vec<SolvableId>)> {
        let found = self.next_open_package_rule(focus, cursor);
        let rules = &self.state.rules;
        let mut own = (cursor.max(rules.stored_len())..rules.limit()).take_while(|_| focus == Focus::Everything);
        found.or_else(|| own.find_map(|index| Some((index, self.candidates(RuleId::at(index))?))))
    }

    fn next_open_package_rule(&mut self, focus: Focus, cursor: usize) -> Option<(usize, Vec<SolvableId>)> {
        // A rule can be open only if the package of its first watch is chosen.
        self.requirers.update(&self.trail);
        let package = &self.state.rules.package;
        let mut highest = package.compiled.rules.get(cursor)?.first_two().0.solvable();
        while let Some(requirer) = self.requirers.open().last_up_to(highest) {
            let range = package.compiled.first_watchers(requirer);
            let mut is_done = cursor <= range.start;
            // Propagation has dealt with the rules of one or two literals.
            for index in (range.start.max(cursor)..range.end).filter(|&index| package.compiled.rules[index].is_long()) {
                if !package.is_active(index) || self.trail.satisfies(package.compiled.clause(index)) {
                    continue;
                }
                is_done = false;
                if let Some(candidates) = self.candidates(RuleId::at(index)).filter(|_| self.is_in_focus(focus, index))
                {
                    return Some((index, candidates));
                }
            }
            if is_done {
                self.requirers.tick_off(requirer);
            }
            highest = SolvableId::from_index(requirer.index() - 1);
        }
        None
    }

    fn is_in_focus(&self, focus: Focus, index: usize) -> bool {
        let (pool, clause) = (&self.task.pool, self.state.rules.clause(RuleId::at(index)));
        focus == Focus::Everything
            || clause.negatives().any(|id| !pool.is_installed(id))
                && (focus == Focus::OfNew || !clause.positives().any(|id| pool.is_installed(id)))
    }

    /// A package that was to be cleaned up, and turns out to be needed, beats all others.
    fn prefer_cleanup_set(&self, candidates: &mut Vec<SolvableId>) {
        let (rules, updates) = (&self.state.rules, &self.task.updates);
        let unsure: Vec<_> =
            candidates.iter().copied().filter(|&id| self.state.suspensions.cleanup.set.contains(id)).collect();
        if let Some(&id) = unsure.iter().find(|&&id| !updates.covers(id)) {
            *candidates = vec![id];
        } else if !unsure.is_empty() {
            let mut allowed = unsure.clone();
            for id in unsure {
                let mut successors = rules
                    .side_candidates(id)
                    .map_or_else(|| rules.packages_of(rules.update_rule(id)).collect(), <[_]>::to_vec);
                updates.keep_targets(id, &mut successors);
                allowed.extend(successors);
            }
            candidates.retain(|id| allowed.contains(id));
        }
    }
}
