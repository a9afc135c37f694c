//! The phase that makes apt's choices, for [`SolverFlag::NativeChoices`] on Debian.
//!
//! apt *marks* packages in a depth-first walk, and skips each dependency that the marks so far meet. Propagation runs
//! ahead of such a walk, so the walk keeps marks of its own. Each mark is an ordinary decision: where apt would give
//! up, the search learns a rule, and the walk starts again and takes the next option.

use hashbrown::HashMap;

use super::{Cause, Next, Search, Step};
use crate::solver::clauses::is_complex;
use crate::solver::policy::{keep_best, order_for};
use crate::solver::{Literal, Reason, RuleId, RuleKind, SolverFlag};
use crate::{DepKind, DistType, Id, Pool, SolvableId, SolvableSet, known};

/// Something that is still to be done for a marked package.
enum Errand {
    Upgrade(SolvableId),
    Require(SolvableId, Id),
    Recommend(SolvableId, Id),
}

#[derive(Default)]
struct Walk {
    marked: SolvableSet,
    /// The next is last.
    errands: Vec<Errand>,
    /// The upgrades on offer, by the name of their source.
    upgrades: HashMap<Id, Vec<SolvableId>>,
}

impl Search<'_, '_> {
    pub(super) fn walks(&self) -> bool {
        self.task.flag(SolverFlag::NativeChoices) && self.task.pool.dist_type() == DistType::Deb && !self.is_trial
    }

    /// Walks from each new package that is chosen: first from those that jobs ask for.
    pub(super) fn walk(&mut self) -> Step<Next> {
        if !self.walks() {
            return Ok(Next::Continue);
        }
        let (pool, mut walk) = (&self.task.pool, Walk::default());
        for new in self.task.installed.iter().filter_map(|&old| self.upgrade_of(old)) {
            walk.upgrades.entry(pool.debian_source(new).0).or_default().push(new);
        }
        self.requested().into_iter().rev().for_each(|id| self.mark(&mut walk, id));
        let mut next_root = 0;
        loop {
            self.interrupt.step()?;
            if let Some(errand) = walk.errands.pop() {
                if self.run_errand(&mut walk, errand)? == Next::GoRound {
                    return Ok(Next::GoRound);
                }
            } else if let Some(entry) = self.trail.entries().get(next_root) {
                next_root += 1;
                if let Some(id) = entry.literal.positive().filter(|&id| self.is_incoming(id)) {
                    self.mark(&mut walk, id);
                }
            } else {
                self.walked = walk.marked;
                return Ok(Next::Continue);
            }
        }
    }

    /// The new packages that were chosen for the jobs, in the order of those.
    pub(super) fn requested(&self) -> Vec<SolvableId> {
        let rules = &self.state.rules;
        let jobs = rules.own_rules().filter(|&rule| rules.class(rule) == RuleKind::Job && rules.is_on(rule));
        jobs.flat_map(|rule| rules.clause(rule).positives()).filter(|&id| self.is_incoming(id)).collect()
    }

    pub(super) fn is_incoming(&self, id: SolvableId) -> bool {
        id != SolvableId::SYSTEM && self.trail.is_chosen(id) && !self.task.pool.is_installed(id)
    }

    /// The best newer version of an installed package.
    fn upgrade_of(&self, old: SolvableId) -> Option<SolvableId> {
        let pool = &self.task.pool;
        let mut versions: Vec<_> = pool.namesakes(old).filter(|&id| pool.same_slot(old, id)).collect();
        keep_best(self.task, &mut versions);
        let is_newer =
            |&new: &SolvableId| pool.compare_versions(pool.solvable(new).evr, pool.solvable(old).evr).is_gt();
        versions.into_iter().find(is_newer).filter(|_| !self.state.suspensions.released.contains(old))
    }

    fn mark(&self, walk: &mut Walk, id: SolvableId) {
        if !walk.marked.insert(id) {
            return;
        }
        let (pool, first) = (&self.task.pool, walk.errands.len());
        let source = pool.debian_source(id);
        let of_source = walk.upgrades.get(&source.0).into_iter().flatten().copied();
        let companions = of_source.filter(|&other| pool.debian_source(other) == source);
        let in_the_way = pool.deps(id, DepKind::Conflicts).iter().flat_map(|&dep| pool.each_provider(dep));
        let making_way = in_the_way.filter(|&old| pool.is_installed(old)).filter_map(|old| self.upgrade_of(old));
        walk.errands.extend(companions.chain(making_way).map(Errand::Upgrade));
        // Pre-Depends stand behind the marker, and come first.
        let requires = pool.deps(id, DepKind::Requires).rsplit(|&dep| dep == known::SOLVABLE_PREREQMARKER).flatten();
        walk.errands.extend(requires.map(|&dep| Errand::Require(id, dep)));
        if !self.task.flag(SolverFlag::IgnoreRecommended) {
            let recommends = pool.deps(id, DepKind::Recommends).iter().filter(|&&dep| !was_declined(pool, id, dep));
            walk.errands.extend(recommends.map(|&dep| Errand::Recommend(id, dep)));
        }
        walk.errands[first..].reverse();
    }

    fn run_errand(&mut self, walk: &mut Walk, errand: Errand) -> Step<Next> {
        let options = match errand {
            Errand::Upgrade(new) => Vec::from_iter(Some(new).filter(|&new| !self.trail.is_rejected(new))),
            Errand::Require(id, dep) => self.options(walk, id, dep, |_| true),
            Errand::Recommend(id, dep) => self.options(walk, id, dep, |option| {
                self.task.favor_rank(option) >= 0 && !self.task.marks.exclude_from_weak.contains(option)
            }),
        };
        let Some(&first) = options.first() else { return Ok(Next::Continue) };
        let stuck = self.trail.is_chosen(first)
            || match errand {
                Errand::Upgrade(_) => self.decide(Literal::present(first), Reason::UpdateInstalled, None)?,
                Errand::Recommend(id, dep) => {
                    self.choose_first(options, Cause::Recommends(id, dep), Reason::WeakDep)?
                }
                Errand::Require(id, dep) => match self.rule_for(id, dep) {
                    Some(rule) => self.choose_first(options, Cause::Rule(rule), Reason::Resolve)?,
                    None => return Ok(Next::Continue),
                },
            };
        self.mark(walk, first);
        Ok(if stuck { Next::Continue } else { Next::GoRound })
    }

    /// What could meet a dependency, best first. Nothing if the marks or the installed packages meet it.
    fn options(&self, walk: &Walk, id: SolvableId, dep: Id, allows: impl Fn(SolvableId) -> bool) -> Vec<SolvableId> {
        let pool = &self.task.pool;
        if is_complex(pool, dep) {
            return Vec::new();
        }
        let providers = pool.providers_for(id, dep);
        let is_installed = |other| other == SolvableId::SYSTEM || pool.is_installed(other);
        if providers
            .iter()
            .any(|&other| walk.marked.contains(other) || is_installed(other) && !self.trail.is_rejected(other))
        {
            return Vec::new();
        }
        let mut options: Vec<_> =
            providers.iter().copied().filter(|&other| !self.trail.is_rejected(other) && allows(other)).collect();
        keep_best(self.task, &mut options);
        order_for(self.task, dep, &mut options);
        options
    }

    /// The rule of a requirement, if it is on.
    pub(super) fn rule_for(&self, id: SolvableId, dep: Id) -> Option<RuleId> {
        let (rules, providers) = (&self.state.rules, self.task.pool.providers_for(id, dep));
        let mut own =
            rules.package.compiled.at_home(id).filter(|&index| rules.package.is_active(index)).map(RuleId::at);
        own.find(|&rule| rules.is_on(rule) && rules.clause(rule).positives().eq(providers.iter().copied()))
    }
}

/// Whether the installed version recommends the same, and does without it.
fn was_declined(pool: &Pool, new: SolvableId, dep: Id) -> bool {
    let names = |dep| pool.alternatives(dep).into_iter().map(|dep| pool.base_name(dep)).collect::<Vec<_>>();
    let mut before =
        pool.namesakes(new).filter(|&old| pool.is_installed(old)).flat_map(|old| pool.deps(old, DepKind::Recommends));
    before.any(|&old| names(old) == names(dep) && !pool.each_provider(old).any(|id| pool.is_installed(id)))
}
