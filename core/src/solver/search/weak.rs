//! The phase that installs what is recommended, and what supplements the chosen packages.
//!
//! One round adds what it can; the search then goes round, and meets the requirements of the additions. A weak
//! dependency that cannot be installed ends up rejected through learning, and never causes a problem.

use super::{Cause, Next, Search, Step};
use crate::solver::clauses::{clauses_of, is_complex, offers};
use crate::solver::condition::{Condition, holds_through, is_among_namespaces, is_namespace};
use crate::solver::literal::Clause;
use crate::solver::policy::{Situation, keep_best};
use crate::solver::{Literal, Reason, SolverFlag};
use crate::{DepKind, Id, Pool, PoolFlag, SolvableId, SolvableSet};

impl Search<'_, '_> {
    pub(super) fn add_weak_dependencies(&mut self) -> Step<Next> {
        let is_ignored = self.task.flag(SolverFlag::IgnoreRecommended);
        if self.is_trial || is_ignored && !self.has_install_if() {
            return Ok(Next::Continue);
        }
        let (mut wanted, mut supplementing) =
            (if is_ignored { Vec::new() } else { self.recommended() }, self.supplementing());
        self.postpone_negations(&mut supplementing);
        wanted.extend(&supplementing);
        self.keep_welcome(&mut wanted);
        match *wanted {
            [] => return Ok(Next::Continue),
            [only] => return self.decide(Literal::present(only), Reason::WeakDep, None).map(|_| Next::GoRound),
            _ => {}
        }
        // This works across names, so lower priorities and lesser architectures wait for a later round.
        keep_best(self.task, &mut wanted);
        let wanted: SolvableSet = wanted.into_iter().collect();
        let mut recommenders: Vec<_> = self.recommenders.open().iter().collect();
        recommenders.sort_unstable_by_key(|&id| self.trail.position(id));

        supplementing.retain(|&id| wanted.contains(id));
        self.ranking().reorder(&mut supplementing);
        for id in supplementing {
            if self.trail.is_undecided(id) && !self.decide(Literal::present(id), Reason::WeakDep, None)? {
                return Ok(Next::GoRound);
            }
        }
        self.serve_recommends(recommenders, &wanted)?;
        Ok(Next::GoRound)
    }

    fn serve_recommends(&mut self, recommenders: Vec<SolvableId>, wanted: &SolvableSet) -> Step<()> {
        for id in recommenders {
            for &dep in self.recommends_of(id) {
                let mut candidates = Vec::new();
                self.add_offers(id, dep, &mut candidates);
                candidates.retain(|&other| wanted.contains(other));
                self.ranking().choose(&mut candidates);
                self.order_natively(&mut candidates, || Some(dep));
                if !candidates.is_empty()
                    && !self.choose_first(candidates, Cause::Recommends(id, dep), Reason::WeakDep)?
                {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// Adds the undecided packages that would satisfy a recommends entry which is not satisfied yet.
    fn add_offers(&self, recommender: SolvableId, dep: Id, list: &mut Vec<SolvableId>) {
        let (pool, trail) = (&self.task.pool, &self.trail);
        if is_complex(pool, dep) {
            for clause in clauses_of(pool, dep).iter().filter(|clause| trail.is_open(Clause::of(clause))) {
                for id in offers(clause).filter(|&id| trail.is_undecided(id)) {
                    if !list.contains(&id) {
                        list.push(id);
                    }
                }
            }
        } else if let providers = pool.providers_for(recommender, dep)
            && !providers.iter().any(|&id| trail.is_chosen(id))
        {
            list.extend(providers.iter().filter(|&&id| trail.is_undecided(id)));
        }
    }

    fn recommended(&mut self) -> Vec<SolvableId> {
        let (pool, only_namespaces) = (&self.task.pool, self.task.flag(SolverFlag::OnlyNamespaceRecommended));
        let mut list = Vec::new();
        self.recommenders.update(&self.trail);
        for id in self.recommenders.open().iter().collect::<Vec<_>>() {
            let (entries, known) = (self.recommends_of(id), list.len());
            for &dep in entries.iter().filter(|&&dep| !only_namespaces || mentions_namespace(pool, dep)) {
                self.add_offers(id, dep, &mut list);
            }
            // A plain entry that offers nothing now never will. A conditional one may.
            if list.len() == known && !only_namespaces && !entries.iter().any(|&dep| is_complex(pool, dep)) {
                self.recommenders.tick_off(id);
            }
        }
        list
    }

    fn supplementing(&self) -> Vec<SolvableId> {
        let (task, pool) = (self.task, &self.task.pool);
        let now = Situation::new(task, &self.state.rules, &self.trail);
        let has_namesake = |id| {
            let other_arch = |other| {
                pool.flag(PoolFlag::ImplicitObsoleteUsesColors) && pool.solvable(other).arch != pool.solvable(id).arch
            };
            pool.namesakes(id)
                .any(|other| self.trail.is_chosen(other) && (task.is_multiversion(id) || other_arch(other)))
        };
        let counts = |&dep: &Id| {
            (self.has_install_if() || task.flag(SolverFlag::AddAlreadyRecommended) || self.is_fresh(now, dep))
                && (!task.flag(SolverFlag::OnlyNamespaceRecommended)
                    || holds_through(pool, dep, &|leaf| now.fulfils_leaf(leaf), &|leaf| is_namespace(pool, leaf)))
        };
        (pool.rule_cache().triggers(pool, DepKind::Supplements).of_all(self.trail.chosen().iter()).into_iter())
            .filter(|&id| self.trail.is_undecided(id) && now.fulfils_any(id, DepKind::Supplements))
            .filter(|&id| {
                pool.is_installable(id) && !has_namesake(id) && pool.deps(id, DepKind::Supplements).iter().any(counts)
            })
            .collect()
    }

    /// Whether a supplements entry holds thanks to something that this solve adds. If it held before, the user has
    /// had the chance to install the package, and may have removed it on purpose.
    fn is_fresh(&self, now: Situation, dep: Id) -> bool {
        let pool = &self.task.pool;
        let is_announced = |leaf| is_among_namespaces(pool, leaf, &self.state.announced);
        let is_new = |id| id != SolvableId::SYSTEM && !pool.is_installed(id) && self.trail.is_chosen(id);
        let is_fresh = |leaf| {
            is_announced(leaf)
                || matches!(Condition::of(pool, leaf), Condition::Split(_))
                || pool.each_provider(leaf).any(is_new)
        };
        holds_through(pool, dep, &|leaf| now.fulfils_leaf(leaf) || is_announced(leaf), &is_fresh)
    }

    /// Drops repeats, and what the jobs or the kept packages speak against.
    pub(super) fn keep_welcome(&self, list: &mut Vec<SolvableId>) {
        let (task, pool) = (self.task, &self.task.pool);
        if list.is_empty() {
            return;
        }
        let kept =
            task.installed.iter().copied().filter(|&id| self.trail.is_chosen(id) && task.honours_obsoletes_of(id));
        let mut barred: SolvableSet = kept.flat_map(|id| pool.obsoleted_by(id)).collect();
        barred.union_with(&task.marks.exclude_from_weak);
        if task.dup.all {
            barred.union_with(&task.marks.drop_orphaned);
        }
        list.retain(|&id| task.favor_rank(id) >= 0 && barred.insert(id));
    }
}

impl<'a> Search<'a, '_> {
    /// The recommends of installed packages were dealt with when they were installed.
    fn recommends_of(&self, id: SolvableId) -> &'a [Id] {
        let counts = !self.task.pool.is_installed(id) || self.task.flag(SolverFlag::AddAlreadyRecommended);
        if counts && !self.apt.marked.contains(id) { self.task.pool.deps(id, DepKind::Recommends) } else { &[] }
    }
}

fn mentions_namespace(pool: &Pool, dep: Id) -> bool {
    let inside = |relation: crate::Relation| {
        relation.kind.is_boolean() && [relation.left, relation.right].iter().any(|&side| mentions_namespace(pool, side))
    };
    is_namespace(pool, dep) || pool.relation(dep).is_some_and(inside)
}
