//! The scope: the packages that a solve can come to install.
//!
//! It is a least fixed point, so the order of work is free, and the scope of a union of seeds contains the scope of
//! each. That is what lets solves share the large part that they have in common.

use std::hint::black_box;

use hashbrown::HashSet;

use super::compiled::Builder;
use super::{Compiled, Generator, Shape};
use crate::solver::Literal;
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

/// A provider list of this length is worth remembering, since many versions repeat it.
const LONG_LIST: usize = 16;

/// How many packages' data fits the processor's nearest caches.
const PREFETCHED: usize = 48;

/// Reads what following these packages will need. A first solve mostly waits for memory, and in loops as tight as
/// these the waits overlap.
fn prefetch(pool: &Pool, ids: &[SolvableId]) {
    let kinds = [DepKind::Provides, DepKind::Requires, DepKind::Suggests];
    let deps = || {
        ids.iter()
            .flat_map(|&id| [DepKind::Requires, DepKind::Recommends, DepKind::Suggests].map(|kind| pool.deps(id, kind)))
            .flatten()
    };
    black_box(ids.iter().map(|&id| pool.solvable(id).name).max());
    black_box(ids.iter().flat_map(|&id| kinds.map(|kind| pool.deps(id, kind).last())).flatten().copied().max());
    black_box(deps().filter_map(|&dep| pool.relation(dep)).map(|relation| relation.left).max());
    let names = || deps().map(|&dep| pool.base_name(dep)).chain(ids.iter().map(|&id| pool.solvable(id).name));
    black_box(names().map(|name| pool.name_providers(name).len()).sum::<usize>());
    black_box(names().filter_map(|name| pool.name_providers(name).first()).max());
}

/// Where a walk gets the rules of a package.
pub(super) enum Source<'a> {
    /// They were made earlier, or else are made and thrown away.
    Compiled(&'a Compiled),
    /// They are made and kept.
    Builder(&'a mut Builder),
}

/// A scope that is being extended.
pub(super) struct Walk<'a> {
    generator: Generator<'a>,
    hub: Option<&'a Hub>,
    scope: SolvableSet,
    /// In scope, but not yet followed.
    frontier: Vec<SolvableId>,
    /// The long lists that were followed, by dependency and by their number in the source.
    seen_deps: HashSet<Id>,
    seen_lists: HashSet<u32>,
}

impl<'a> Walk<'a> {
    /// Starts from a scope that is complete, or empty. The hub's scope must contain it.
    pub(super) fn new(generator: Generator<'a>, scope: SolvableSet, hub: Option<&'a Hub>) -> Self {
        let (frontier, seen_deps, seen_lists) = Default::default();
        Self { generator, hub, scope, frontier, seen_deps, seen_lists }
    }

    /// Adds the seeds and all that they lead to.
    pub(super) fn close(
        mut self,
        seeds: impl IntoIterator<Item = SolvableId>,
        source: &mut Source,
        interrupt: &mut Interrupt,
    ) -> Result<SolvableSet> {
        self.add([SolvableId::SYSTEM].into_iter().chain(seeds));
        while !self.frontier.is_empty() {
            let mut ids = std::mem::take(&mut self.frontier);
            if let Some(hub) = self.hub.take_if(|hub| self.scope.contains(hub.package)) {
                // Those followed already are followed again: with the hub's packages, they may complete a supplements.
                self.scope.difference_with(&hub.scope);
                ids = self.scope.iter().collect();
                self.scope.union_with(&hub.scope);
            }
            // Neighbouring packages have their data side by side.
            ids.sort_unstable();
            for chunk in ids.rchunks(PREFETCHED) {
                if matches!(source, Source::Builder(_)) {
                    prefetch(self.generator.pool, chunk);
                }
                chunk.iter().rev().try_for_each(|&id| interrupt.step().and_then(|()| self.follow(source, id)))?;
            }
        }
        Ok(self.scope)
    }

    #[inline]
    fn add(&mut self, ids: impl IntoIterator<Item = SolvableId>) {
        for id in ids {
            if self.scope.insert(id) {
                self.frontier.push(id);
            }
        }
    }

    #[inline]
    fn add_providers(&mut self, dep: Id, providers: &[SolvableId]) {
        if providers.len() < LONG_LIST || self.seen_deps.insert(dep) {
            self.add(providers.iter().copied());
        }
    }

    fn add_tails<'b>(&mut self, tails: impl Iterator<Item = (u32, &'b [Literal])>) {
        for (list, literals) in tails {
            if literals.len() < LONG_LIST || self.seen_lists.insert(list) {
                self.add(offers(literals));
            }
        }
    }

    fn follow(&mut self, source: &mut Source, id: SolvableId) -> Result<()> {
        if id != SolvableId::SYSTEM {
            self.follow_rules(source, id)?;
            self.follow_weak(id)?;
        }
        self.follow_reverse(id);
        Ok(())
    }

    fn follow_rules(&mut self, source: &mut Source, id: SolvableId) -> Result<()> {
        let generator = self.generator;
        match source {
            Source::Builder(builder) => self.add_tails(builder.add_package(generator, id)?),
            Source::Compiled(compiled) if let Some(tails) = compiled.demands(id) => self.add_tails(tails),
            Source::Compiled(_) => generator.demands(id, &mut |shape: Shape, _, dep| match shape {
                // A dependency is followed once, so for packages of any architecture.
                Shape::Needs(_) if generator.pool.flag(PoolFlag::MultiArch) => {
                    self.add_providers(dep, &generator.pool.providers(dep))
                }
                Shape::Needs(providers) => self.add_providers(dep, providers),
                Shape::Clause(literals) => self.add(offers(literals)),
                Shape::Never | Shape::Excludes(_) => {}
            })?,
        }
        Ok(())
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
