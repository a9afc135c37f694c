//! The scope: the packages that a solve can come to install.
//!
//! It is a least fixed point, so the order of work is free, and the scope of a union of seeds contains the scope of
//! each. That is what lets solves share the large part that they have in common.

use std::sync::Arc;

use fixedbitset::FixedBitSet;
use hashbrown::HashSet;

use super::builder::Builder;
use super::parallel::for_each_package;
use super::{Compiled, Generator, Shape};
use crate::solver::Literal;
use crate::solver::clauses::{Expansion, is_complex, offers, positive_leaves};
use crate::solver::condition::is_possible;
use crate::solver::policy::{IllegalChange, update_candidates};
use crate::solver::task::Task;
use crate::{Id, Interrupt, PoolFlag, Result, SolvableId, SolvableSet};

/// A package that many requests lead to, with the scope that comes with it.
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

/// Extends scopes, round by round. The threads of a round only read the scope, and note what it lacks.
pub(super) struct ScopeBuilder<'a> {
    generator: Generator<'a>,
    /// With earlier rules to read, those of other packages are made and thrown away. Without, all are made and kept.
    compiled: Option<&'a Compiled>,
    workers: Vec<Worker>,
    /// The packages that the last [`close`](Self::close) had to follow one by one.
    pub(super) followed: Vec<SolvableId>,
}

/// What one thread keeps.
#[derive(Default)]
struct Worker {
    builder: Builder,
    reached: Reached,
}

#[derive(Default)]
struct Reached {
    /// Not in scope when the round began. There may be repeats.
    ids: Vec<SolvableId>,
    /// The lists that were followed: long ones by dependency, and stored ones by their number.
    seen_deps: HashSet<Id>,
    seen_lists: FixedBitSet,
}

impl<'a> ScopeBuilder<'a> {
    pub(super) fn new(generator: Generator<'a>, compiled: Option<&'a Compiled>) -> Self {
        Self { generator, compiled, workers: vec![Worker::default()], followed: Vec::new() }
    }

    pub(super) fn into_builders(self) -> Vec<Builder> {
        self.workers.into_iter().map(|worker| worker.builder).collect()
    }

    /// Adds the seeds and all that they lead to, to a scope that is complete, or empty. Those of the hubs must contain it.
    pub(super) fn close(
        &mut self,
        mut scope: SolvableSet,
        seeds: impl IntoIterator<Item = SolvableId>,
        mut hubs: Vec<Arc<Hub>>,
        interrupt: &mut Interrupt,
    ) -> Result<SolvableSet> {
        self.workers.iter_mut().for_each(|worker| worker.reached = Reached::default());
        self.followed.clear();
        let mut frontier: Vec<_> =
            [SolvableId::SYSTEM].into_iter().chain(seeds).filter(|&id| scope.insert(id)).collect();
        while !frontier.is_empty() {
            while let Some(at) = hubs.iter().rposition(|hub| scope.contains(hub.package)) {
                let hub = hubs.remove(at);
                frontier.retain(|&id| !hub.scope.contains(id));
                scope.union_with(&hub.scope);
            }
            self.followed.extend(&frontier);
            self.round(&scope, &mut frontier, interrupt)?;
            frontier.clear();
            if self.workers.iter().all(|worker| worker.reached.ids.is_empty()) {
                self.follow_joint_triggers(&scope);
            }
            for worker in &mut self.workers {
                frontier.extend(worker.reached.ids.drain(..).filter(|&id| scope.insert(id)));
            }
        }
        Ok(scope)
    }

    /// The halves of what a supplements asks for may have come in either order, or from two hubs.
    fn follow_joint_triggers(&mut self, scope: &SolvableSet) {
        let (generator, pool) = (self.generator, self.generator.pool);
        let mut follower = Follower { generator, scope, reached: &mut self.workers[0].reached };
        for &kind in generator.config.reverse_weak_kinds {
            let joint = pool.rule_cache().triggers(pool, kind).joint.iter();
            joint.filter(|&id| scope.contains(id)).for_each(|id| follower.follow_reverse(id));
        }
    }

    fn round(&mut self, scope: &SolvableSet, ids: &mut [SolvableId], interrupt: &mut Interrupt) -> Result<()> {
        let Self { generator, compiled, ref mut workers, .. } = *self;
        let follow = |Worker { builder, reached }: &mut Worker, id| {
            Follower { generator, scope, reached }.follow(id, compiled, builder)
        };
        if compiled.is_some_and(|compiled| ids.iter().all(|&id| compiled.covered.contains(id))) {
            return ids.iter().try_for_each(|&id| interrupt.step().and_then(|()| follow(&mut workers[0], id)));
        }
        // Neighbouring packages have their data side by side.
        ids.sort_unstable();
        for_each_package(generator.pool, ids, workers, interrupt, follow)
    }
}

/// Finds what one package leads to.
struct Follower<'a> {
    generator: Generator<'a>,
    scope: &'a SolvableSet,
    reached: &'a mut Reached,
}

impl Follower<'_> {
    #[inline]
    fn add(&mut self, ids: impl IntoIterator<Item = SolvableId>) {
        for id in ids {
            if !self.scope.contains(id) {
                self.reached.ids.push(id);
            }
        }
    }

    #[inline]
    fn add_providers(&mut self, dep: Id, providers: &[SolvableId]) {
        if providers.len() < LONG_LIST || self.reached.seen_deps.insert(dep) {
            self.add(providers.iter().copied());
        }
    }

    fn add_tails<'b>(&mut self, tails: impl Iterator<Item = (u32, &'b [Literal])>) {
        for (list, literals) in tails {
            if !self.reached.seen_lists.contains(list as usize) {
                // Short rules have no list.
                self.reached.seen_lists.extend((list > 0).then_some(list as usize));
                self.add(offers(literals));
            }
        }
    }

    fn follow(&mut self, id: SolvableId, compiled: Option<&Compiled>, builder: &mut Builder) -> Result<()> {
        if id != SolvableId::SYSTEM {
            match compiled.map(|compiled| compiled.demands(id)) {
                None => self.add_tails(builder.add_package(self.generator, id)?),
                Some(Some(tails)) => self.add_tails(tails),
                Some(None) => self.follow_demands(id)?,
            }
            self.follow_weak(id)?;
        }
        self.follow_reverse(id);
        Ok(())
    }

    fn follow_demands(&mut self, id: SolvableId) -> Result<()> {
        let generator = self.generator;
        generator.demands(id, &mut |shape: Shape, _, dep| match shape {
            // A dependency is followed once, so for packages of any architecture.
            Shape::Needs(_) if generator.pool.flag(PoolFlag::MultiArch) => {
                self.add_providers(dep, &generator.pool.providers(dep))
            }
            Shape::Needs(providers) => self.add_providers(dep, providers),
            Shape::Clause(literals) => self.add(offers(literals)),
            Shape::Never | Shape::Excludes(_) | Shape::ExcludesMany => {}
        })
    }

    fn follow_weak(&mut self, id: SolvableId) -> Result<()> {
        let pool = self.generator.pool;
        if pool.solvable(id).is_source() {
            return Ok(());
        }
        for &kind in self.generator.config.forward_weak_kinds {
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
        for &kind in config.reverse_weak_kinds {
            for &other in pool.rule_cache().triggers(pool, kind).of(id) {
                let may_hold = |&dep: &Id| is_possible(pool, dep, config.split_provides, &|id| self.scope.contains(id));
                if !self.scope.contains(other) && pool.deps(other, kind).iter().any(may_hold) {
                    self.add([other]);
                }
            }
        }
    }
}
