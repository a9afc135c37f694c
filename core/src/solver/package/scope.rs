//! The scope: the packages that a solve can come to install.
//!
//! It is a least fixed point, so the order of work is free, and the scope of a union of seeds contains the scope of
//! each. That is what lets solves share the large part that they have in common.

use std::collections::VecDeque;

use hashbrown::HashSet;

use super::{Config, Generator, Shape};
use crate::solver::clauses::{Expansion, is_complex, offers, positive_leaves};
use crate::solver::condition::is_possible;
use crate::solver::policy::{IllegalChange, update_candidates};
use crate::solver::task::Task;
use crate::{DepKind, Id, Interrupt, Pool, PoolFlag, Result, SolvableId, SolvableSet};

/// A package that most requests lead to, with the scope that comes with it.
pub(super) struct Hub {
    pub(super) package: SolvableId,
    pub(super) scope: SolvableSet,
}

/// What is in scope whatever the jobs: the installed packages and everything that could replace them.
pub(super) fn system_seeds(task: &Task) -> Vec<SolvableId> {
    let with_candidates = |&id: &SolvableId| [id].into_iter().chain(update_candidates(task, id, IllegalChange::all()));
    task.installed.iter().flat_map(with_candidates).collect()
}

/// Extends a scope by the seeds and all that they lead to.
pub(super) fn close(
    pool: &Pool,
    config: &Config,
    mut scope: SolvableSet,
    seeds: impl IntoIterator<Item = SolvableId>,
    hub: Option<&Hub>,
    interrupt: &mut Interrupt,
) -> Result<SolvableSet> {
    scope.insert(SolvableId::SYSTEM);
    let mut walk = Walk { scope, queue: VecDeque::new(), long_lists: HashSet::new() };
    walk.add(seeds);
    let mut waiting = pool.rule_cache().reverse_weak(pool).to_vec();
    let mut reached_hub: Option<&Hub> = None;
    loop {
        while let Some(id) = walk.queue.pop_front() {
            interrupt.step()?;
            if let Some(hub) = hub.filter(|hub| reached_hub.is_none() && walk.scope.contains(hub.package)) {
                walk.scope.union_with(&hub.scope);
                reached_hub = Some(hub);
            }
            if reached_hub.is_none_or(|hub| !hub.scope.contains(id)) {
                walk.follow(Generator { pool, config }, id)?;
            }
        }
        waiting.retain(|&id| !walk.scope.contains(id));
        for &id in &waiting {
            let mut entries =
                [DepKind::Supplements, DepKind::Enhances].into_iter().flat_map(|kind| pool.deps(id, kind));
            if entries.any(|&dep| is_possible(pool, dep, config.split_provides, &|other| walk.scope.contains(other))) {
                walk.add([id]);
            }
        }
        if walk.queue.is_empty() {
            return Ok(walk.scope);
        }
    }
}

struct Walk {
    scope: SolvableSet,
    /// In scope, but not yet followed.
    queue: VecDeque<SolvableId>,
    /// The dependencies with many providers that were followed. Many versions repeat them.
    long_lists: HashSet<Id>,
}

impl Walk {
    #[inline]
    fn add(&mut self, ids: impl IntoIterator<Item = SolvableId>) {
        for id in ids {
            if self.scope.insert(id) {
                self.queue.push_back(id);
            }
        }
    }

    #[inline]
    fn add_providers(&mut self, dep: Id, providers: &[SolvableId]) {
        if providers.len() < 16 || self.long_lists.insert(dep) {
            self.add(providers.iter().copied());
        }
    }

    fn follow(&mut self, generator: Generator, id: SolvableId) -> Result<()> {
        let pool = generator.pool;
        generator.demands(id, &mut |shape: Shape, _, dep| match shape {
            Shape::Needs(providers) => self.add_providers(dep, providers),
            Shape::Clause(literals) => self.add(offers(literals)),
            Shape::Never | Shape::Excludes(_) => {}
        })?;
        if pool.solvable(id).is_source() {
            return Ok(());
        }
        for &dep in [DepKind::Recommends, DepKind::Suggests].into_iter().flat_map(|kind| pool.deps(id, kind)) {
            if is_complex(pool, dep) {
                // Ranking cannot report that a normal form is too large, so find out now.
                Expansion { pool, by_name: false }.formula(dep, true)?;
            }
            positive_leaves(pool, dep, true, &mut |leaf| self.add_providers(leaf, &pool.providers(leaf)));
        }
        if pool.flag(PoolFlag::ImplicitObsoleteUsesColors) {
            // A package of a lesser architecture may have to be accompanied by the same version in a better one.
            let (score, evr) = (pool.arch_score_of(id), pool.solvable(id).evr);
            let is_better = |other| pool.arch_score_of(other).is_real() && pool.arch_score_of(other) < score;
            self.add(pool.namesakes(id).filter(|&other| pool.solvable(other).evr == evr && is_better(other)));
        }
        Ok(())
    }
}
