//! The phase that makes apt's choices.
//!
//! apt *marks* packages in a depth-first walk, and skips each dependency that the marks so far meet. Propagation runs
//! ahead of such a walk, so the walk keeps marks of its own. Each mark is an ordinary decision: where apt would give
//! up, the search learns a rule, and the walk starts again and takes the next option.

use hashbrown::HashMap;

use super::providers::order_for;
use crate::solver::clauses::is_complex;
use crate::solver::policy::keep_best;
use crate::solver::search::{Cause, Next, Search, Step};
use crate::solver::{Literal, Reason, SolverFlag};
use crate::{DepKind, Id, Pool, SolvableId, SolvableSet, known};

/// What a search keeps from one walk to the next.
#[derive(Default)]
pub(in crate::solver::search) struct AptMemory {
    /// The packages that the last walk has marked, and whose recommendations it has therefore served.
    pub(in crate::solver::search) marked: SolvableSet,
    /// The alternatives that turned out to stand in the way of a recommended package. They now rank last.
    overruled: SolvableSet,
}

/// Something that is still to be done for a marked package.
enum Pending {
    Upgrade(SolvableId),
    Require(SolvableId, Id),
    Recommend(SolvableId, Id),
}

/// The state of one walk.
#[derive(Default)]
struct Marks {
    marked: SolvableSet,
    /// The next is last.
    pending: Vec<Pending>,
    /// The upgrades on offer, by the name of their source.
    upgrades: HashMap<Id, Vec<SolvableId>>,
}

impl Search<'_, '_> {
    /// Walks from each new package that is chosen: first from those that jobs ask for.
    pub(in crate::solver::search) fn mark_as_apt(&mut self) -> Step<Next> {
        let (pool, mut marks) = (&self.task.pool, Marks::default());
        for new in self.task.installed.iter().filter_map(|&old| self.upgrade_of(old)) {
            marks.upgrades.entry(pool.debian_source(new).0).or_default().push(new);
        }
        self.requested().into_iter().rev().for_each(|id| self.mark(&mut marks, id));
        let mut next_root = 0;
        loop {
            self.interrupt.step()?;
            if let Some(pending) = marks.pending.pop() {
                if self.carry_out(&mut marks, pending)? == Next::GoRound {
                    return Ok(Next::GoRound);
                }
            } else if let Some(entry) = self.trail.entries().get(next_root) {
                next_root += 1;
                if let Some(id) = entry.literal.positive().filter(|&id| self.is_incoming(id)) {
                    self.mark(&mut marks, id);
                }
            } else {
                self.apt.marked = marks.marked;
                return Ok(Next::Continue);
            }
        }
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

    fn mark(&self, marks: &mut Marks, id: SolvableId) {
        if !marks.marked.insert(id) {
            return;
        }
        let (pool, first) = (&self.task.pool, marks.pending.len());
        let source = pool.debian_source(id);
        let of_source = marks.upgrades.get(&source.0).into_iter().flatten().copied();
        let companions = of_source.filter(|&other| pool.debian_source(other) == source);
        let in_the_way = pool.deps(id, DepKind::Conflicts).iter().flat_map(|&dep| pool.each_provider(dep));
        let making_way = in_the_way.filter(|&old| pool.is_installed(old)).filter_map(|old| self.upgrade_of(old));
        marks.pending.extend(companions.chain(making_way).map(Pending::Upgrade));
        // Pre-Depends stand behind the marker, and come first.
        let requires = pool.deps(id, DepKind::Requires).rsplit(|&dep| dep == known::SOLVABLE_PREREQMARKER).flatten();
        marks.pending.extend(requires.map(|&dep| Pending::Require(id, dep)));
        if !self.task.flag(SolverFlag::IgnoreRecommended) {
            let recommends = pool.deps(id, DepKind::Recommends).iter().filter(|&&dep| !was_declined(pool, id, dep));
            marks.pending.extend(recommends.map(|&dep| Pending::Recommend(id, dep)));
        }
        marks.pending[first..].reverse();
    }

    fn carry_out(&mut self, marks: &mut Marks, pending: Pending) -> Step<Next> {
        let options = match pending {
            Pending::Upgrade(new) => Vec::from_iter(Some(new).filter(|&new| !self.trail.is_rejected(new))),
            Pending::Require(id, dep) => self.options(marks, id, dep, |_| true),
            Pending::Recommend(id, dep) => self.options(marks, id, dep, |option| {
                self.task.favor_rank(option) >= 0 && !self.task.marks.exclude_from_weak.contains(option)
            }),
        };
        let Some(&first) = options.first() else {
            let has_backtracked = matches!(pending, Pending::Recommend(id, dep) if self.overrule_for(id, dep));
            return Ok(if has_backtracked { Next::GoRound } else { Next::Continue });
        };
        let stuck = self.trail.is_chosen(first)
            || match pending {
                Pending::Upgrade(_) => self.decide(Literal::present(first), Reason::UpdateInstalled, None)?,
                Pending::Recommend(id, dep) => {
                    self.choose_first(options, Cause::Recommends(id, dep), Reason::WeakDep)?
                }
                Pending::Require(id, dep) => match self.rule_for(id, dep) {
                    Some(rule) => self.choose_first(options, Cause::Rule(rule), Reason::Resolve)?,
                    None => return Ok(Next::Continue),
                },
            };
        self.mark(marks, first);
        Ok(if stuck { Next::Continue } else { Next::GoRound })
    }

    /// What could meet a dependency, best first. Nothing if the marks or the installed packages meet it.
    fn options(&self, marks: &Marks, id: SolvableId, dep: Id, allows: impl Fn(SolvableId) -> bool) -> Vec<SolvableId> {
        let pool = &self.task.pool;
        if is_complex(pool, dep) {
            return Vec::new();
        }
        let providers = pool.providers_for(id, dep);
        let is_installed = |other| other == SolvableId::SYSTEM || pool.is_installed(other);
        if providers
            .iter()
            .any(|&other| marks.marked.contains(other) || is_installed(other) && !self.trail.is_rejected(other))
        {
            return Vec::new();
        }
        let mut options: Vec<_> =
            providers.iter().copied().filter(|&other| !self.trail.is_rejected(other) && allows(other)).collect();
        keep_best(self.task, &mut options);
        order_for(self.task, dep, &mut options);
        options.sort_by_key(|&option| self.apt.overruled.contains(option));
        options
    }

    /// Takes back an alternative that alone keeps a recommended package out, as apt does. Tells whether there was one.
    fn overrule_for(&mut self, id: SolvableId, recommended: Id) -> bool {
        let (providers, trail) = (self.task.pool.providers_for(id, recommended), &self.trail);
        let [wanted] = providers[..] else { return false };
        let excluding = trail.entry(wanted).filter(|_| trail.is_rejected(wanted)).and_then(|entry| entry.rule);
        let Some(clause) = excluding.map(|rule| self.state.rules.clause(rule)) else { return false };
        let was_a_choice =
            |&other: &SolvableId| trail.entry(other).is_some_and(|entry| entry.reason == Reason::Resolve);
        let obstacle = clause.negatives().find(|&other| other != wanted).filter(|_| clause.tail.len() == 1);
        let Some(obstacle) = obstacle.filter(was_a_choice).filter(|&other| self.apt.overruled.insert(other)) else {
            return false;
        };
        self.backtrack(self.trail.level_of(obstacle) - 1);
        true
    }
}

/// Whether the installed version recommends the same, and does without it.
fn was_declined(pool: &Pool, new: SolvableId, dep: Id) -> bool {
    let names = |dep| pool.alternatives(dep).into_iter().map(|dep| pool.base_name(dep)).collect::<Vec<_>>();
    let mut before =
        pool.namesakes(new).filter(|&old| pool.is_installed(old)).flat_map(|old| pool.deps(old, DepKind::Recommends));
    before.any(|&old| names(old) == names(dep) && !pool.each_provider(old).any(|id| pool.is_installed(id)))
}
