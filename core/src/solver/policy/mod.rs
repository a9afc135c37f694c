//! Policy: which candidates may replace an installed package, and which of several is best.
//!
//! Ranking first *prunes* a list and then *orders* what is left. The search takes the first entry, and keeps the rest
//! as alternatives.

mod hints;
mod order;
mod prune;
mod updates;
mod variants;

use std::cmp::Reverse;

pub(crate) use hints::{Hints, Situation};
pub(crate) use prune::{keep_newest_per_name, keep_unobsoleted};
pub use updates::IllegalChange;
pub(crate) use updates::{drop_rivals, update_candidates};

use super::SolverFlag;
use super::search::Native;
use super::task::Task;
use crate::{Pool, SolvableId};

/// Prunes by what the packages themselves say, without regard to the state of the search.
pub(crate) fn keep_best(task: &Task, candidates: &mut Vec<SolvableId>) {
    in_favor_tiers(task, candidates, |tier| prune_all(task, tier));
}

/// Like [`keep_best`], but no name is pruned for the priority of another.
pub(crate) fn keep_best_per_name(task: &Task, candidates: &mut Vec<SolvableId>) {
    in_favor_tiers(task, candidates, |tier| {
        prune::keep_highest_priority_per_name(task, tier);
        prune::keep_best_packages(&task.pool, tier);
    });
}

fn prune_all(task: &Task, candidates: &mut Vec<SolvableId>) {
    prune::keep_highest_priority(&task.pool, candidates);
    prune::drop_installed_without_twin(task, candidates);
    if task.native == Some(Native::Conda) {
        prune::keep_native_builds(&task.pool, candidates);
    }
    prune::keep_best_packages(&task.pool, candidates);
}

/// Ranks candidates in the light of the decisions so far.
pub(crate) struct Ranking<'a> {
    pub(crate) now: Situation<'a>,
    pub(crate) hints: &'a mut Hints,
}

impl Ranking<'_> {
    /// Prunes and orders: the first entry is the one to take.
    pub(crate) fn choose(&mut self, candidates: &mut Vec<SolvableId>) {
        in_favor_tiers(self.now.task, candidates, |tier| {
            self.prune(tier);
            self.order(tier, true);
        });
    }

    /// Prunes only, to tell whether there is a real choice.
    pub(crate) fn narrow(&mut self, candidates: &mut Vec<SolvableId>) {
        in_favor_tiers(self.now.task, candidates, |tier| self.prune(tier));
    }

    /// Orders packages that are all going to be tried.
    pub(crate) fn reorder(&mut self, candidates: &mut [SolvableId]) {
        self.order(candidates, false);
    }

    /// Whether something chosen recommends the package, or it supplements what is chosen.
    pub(crate) fn is_wanted(&mut self, id: SolvableId) -> bool {
        self.hints.update(self.now);
        self.hints.is_wanted(self.now, id)
    }

    fn prune(&mut self, candidates: &mut Vec<SolvableId>) {
        let pool = &self.now.task.pool;
        prune_all(self.now.task, candidates);
        if candidates.iter().filter(|&&id| !pool.is_installed(id)).count() < 2 {
            return;
        }
        let kept: Vec<_> =
            candidates.iter().copied().filter(|&id| pool.is_installed(id) || self.is_wanted(id)).collect();
        if kept.iter().any(|&id| !pool.is_installed(id)) {
            *candidates = kept;
        }
    }

    /// A later step outranks an earlier one.
    fn order(&mut self, candidates: &mut [SolvableId], installed_names_first: bool) {
        if candidates.len() < 2 {
            return;
        }
        let Situation { task, trail, .. } = self.now;
        order::by_packages(&task.pool, candidates, installed_names_first);
        if task.flag(SolverFlag::UrpmReorder) {
            order::as_urpm(&task.pool, trail, candidates);
        }
        self.hints.update(self.now);
        order::move_to_front(candidates, |id| task.pool.is_installed(id) || self.hints.is_hinted(self.now, id));
        sort_by_favor(task, candidates);
    }

    /// Orders candidates as if the undecided installed packages that are `kept` were chosen already.
    pub(crate) fn look_ahead(&mut self, candidates: &mut [SolvableId], kept: impl Fn(SolvableId) -> bool) {
        let Situation { task, trail, .. } = self.now;
        let supposed = task.installed.iter().copied().filter(|&id| trail.is_undecided(id) && kept(id)).collect();
        let then = Situation { supposed: Some(&supposed), ..self.now };
        if supposed.is_empty() {
            return;
        }
        self.hints.update(self.now);
        let hints = self.hints.supposing(then, &supposed);
        order::move_to_front(candidates, |id| task.pool.is_installed(id) || hints.is_hinted(then, id));
        order::move_to_front(candidates, |id| task.pool.is_installed(id) || hints.is_wanted(then, id));
        sort_by_favor(task, candidates);
    }
}

pub(crate) fn sort_by_favor(task: &Task, candidates: &mut [SolvableId]) {
    if !task.marks.favor.is_empty() {
        candidates.sort_by_key(|&id| Reverse(task.favor_rank(id)));
    }
}

/// Runs `steps` so that no package is pruned by a less favored one, while a less favored one stays as an alternative
/// only if it survives against all above it.
fn in_favor_tiers(task: &Task, candidates: &mut Vec<SolvableId>, mut steps: impl FnMut(&mut Vec<SolvableId>)) {
    if candidates.len() < 2 {
        return;
    }
    if task.marks.favor.is_empty() {
        return steps(candidates);
    }
    sort_by_favor(task, candidates);
    let all = std::mem::take(candidates);
    let mut end = 0;
    for tier in all.chunk_by(|&a, &b| task.favor_rank(a) == task.favor_rank(b)) {
        end += tier.len();
        let mut survivors = all[..end].to_vec();
        steps(&mut survivors);
        candidates.extend(survivors.into_iter().filter(|&id| task.favor_rank(id) == task.favor_rank(tier[0])));
    }
}

impl Pool {
    /// The packages among these that a solver would consider, the one that it would take first.
    pub fn best_solvables(&self, mut candidates: Vec<SolvableId>) -> Vec<SolvableId> {
        prune::keep_highest_priority(self, &mut candidates);
        prune::keep_best_packages(self, &mut candidates);
        order::by_packages(self, &mut candidates, true);
        candidates
    }
}
