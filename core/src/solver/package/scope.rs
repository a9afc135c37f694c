//! The scope: the packages that a solve can come to install.
//!
//! It is a least fixed point, so the order of work is free, and the scope of a union of seeds contains the scope of
//! each. That is what lets solves share the large part that they have in common.

use std::collections::VecDeque;

use hashbrown::HashSet;

use super::{Compiled, Generator, Shape};
use crate::solver::clauses::{Expansion, is_complex, offers, positive_leaves};
use crate::solver::condition::is_possible;
use crate::solver::policy::{IllegalChange, update_candidates};
use crate::solver::task::Task;
use crate::{DepKind, Id, Interrupt, PoolFlag, Result, SolvableId, SolvableSet};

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

/// A provider list of this length is worth remembering, since many versions repeat it.
const LONG_LIST: usize = 16;

/// A scope that is being extended.
pub(super) struct Walk<'a> {
    generator: Generator<'a>,
    /// Rules that were made earlier, and need not be made again.
    compiled: Option<&'a Compiled>,
    hub: Option<&'a Hub>,
    scope: SolvableSet,
    /// In scope, but not yet followed.
    queue: VecDeque<SolvableId>,
    /// The long lists that were followed, by dependency and by their place among the compiled rules.
    seen_deps: HashSet<Id>,
    seen_lists: HashSet<u32>,
}

impl<'a> Walk<'a> {
    /// Starts from a scope that is complete, or empty.
    pub(super) fn new(generator: Generator<'a>, scope: SolvableSet) -> Self {
        let (queue, seen_deps, seen_lists) = Default::default();
        Self { generator, compiled: None, hub: None, scope, queue, seen_deps, seen_lists }
    }

    pub(super) fn with_rules(self, compiled: Option<&'a Compiled>) -> Self {
        Self { compiled, ..self }
    }

    /// The hub's scope must contain the one that the walk starts from.
    pub(super) fn with_hub(self, hub: Option<&'a Hub>) -> Self {
        Self { hub, ..self }
    }

    /// Adds the seeds and all that they lead to.
    pub(super) fn close(
        mut self,
        seeds: impl IntoIterator<Item = SolvableId>,
        interrupt: &mut Interrupt,
    ) -> Result<SolvableSet> {
        self.add([SolvableId::SYSTEM].into_iter().chain(seeds));
        let mut reached_hub = None;
        while let Some(id) = self.queue.pop_front() {
            interrupt.step()?;
            if let Some(hub) = self.hub.take_if(|hub| self.scope.contains(hub.package)) {
                self.scope.union_with(&hub.scope);
                reached_hub = Some(hub);
            }
            if reached_hub.is_none_or(|hub| !hub.scope.contains(id)) {
                self.follow_rules(id)?;
                self.follow_weak(id)?;
                self.follow_reverse(id);
            }
        }
        Ok(self.scope)
    }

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
        if providers.len() < LONG_LIST || self.seen_deps.insert(dep) {
            self.add(providers.iter().copied());
        }
    }

    fn follow_rules(&mut self, id: SolvableId) -> Result<()> {
        if let Some(demands) = self.compiled.and_then(|compiled| compiled.demands(id)) {
            for (list, literals) in demands {
                if literals.len() < LONG_LIST || self.seen_lists.insert(list) {
                    self.add(offers(literals));
                }
            }
            return Ok(());
        }
        { self.generator }.demands(id, &mut |shape: Shape, _, dep| match shape {
            Shape::Needs(providers) => self.add_providers(dep, providers),
            Shape::Clause(literals) => self.add(offers(literals)),
            Shape::Never | Shape::Excludes(_) => {}
        })
    }

    fn follow_weak(&mut self, id: SolvableId) -> Result<()> {
        let pool = self.generator.pool;
        if pool.solvable(id).is_source() {
            return Ok(());
        }
        for kind in [DepKind::Recommends, DepKind::Suggests] {
            for &dep in pool.deps(id, kind) {
                if is_complex(pool, dep) {
                    // Ranking cannot report that a normal form is too large, so find out now.
                    Expansion { pool, by_name: false }.formula(dep, true)?;
                    positive_leaves(pool, dep, true, &mut |leaf| self.add_providers(leaf, &pool.providers(leaf)));
                } else {
                    self.add_providers(dep, &pool.providers(dep));
                }
            }
        }
        if pool.flag(PoolFlag::ImplicitObsoleteUsesColors) {
            // A package of a lesser architecture may have to be accompanied by the same version in a better one.
            let (score, evr) = (pool.arch_score_of(id), pool.solvable(id).evr);
            let is_better = |other| pool.arch_score_of(other).is_real() && pool.arch_score_of(other) < score;
            self.add(pool.namesakes(id).filter(|&other| pool.solvable(other).evr == evr && is_better(other)));
        }
        Ok(())
    }

    /// Adds the packages that can supplement or enhance the scope now that it has this one.
    fn follow_reverse(&mut self, id: SolvableId) {
        let Generator { pool, config } = self.generator;
        for kind in [DepKind::Supplements, DepKind::Enhances] {
            for &other in pool.rule_cache().triggers(pool, kind).of(id) {
                let may_hold = |&dep: &Id| is_possible(pool, dep, config.split_provides, &|id| self.scope.contains(id));
                if !self.scope.contains(other) && pool.deps(other, kind).iter().any(may_hold) {
                    self.add([other]);
                }
            }
        }
    }
}
