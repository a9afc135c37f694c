//! What the weak dependencies of the chosen packages say about a candidate.
//!
//! A package is *wanted* if a chosen one recommends it or one of its supplements holds. It is *hinted* in the same
//! way through suggests and enhances.

use crate::solver::SolverFlag;
use crate::solver::clauses::{Clauses, clauses_of, is_complex, is_triggered, offers};
use crate::solver::condition::{Condition, evaluate, split_owners};
use crate::solver::rules::Rules;
use crate::solver::task::Task;
use crate::solver::trail::{Bookmark, Trail};
use crate::{DepKind, Id, Pool, SolvableId, SolvableSet};

/// The state of the search, for reading.
#[derive(Clone, Copy)]
pub(crate) struct Situation<'a> {
    pub(crate) task: &'a Task,
    pub(crate) rules: &'a Rules,
    pub(crate) trail: &'a Trail,
    /// Undecided packages that count as chosen.
    pub(crate) supposed: Option<&'a SolvableSet>,
}

impl<'a> Situation<'a> {
    pub(crate) fn new(task: &'a Task, rules: &'a Rules, trail: &'a Trail) -> Self {
        Self { task, rules, trail, supposed: None }
    }

    fn is_chosen(&self, id: SolvableId) -> bool {
        self.trail.is_chosen(id) || self.supposed.is_some_and(|supposed| supposed.contains(id))
    }

    /// Whether a dependency holds for the chosen packages. Undecided ones count as absent.
    pub(crate) fn fulfils(&self, dep: Id) -> bool {
        evaluate(&self.task.pool, dep, &|leaf| self.fulfils_leaf(leaf))
    }

    pub(crate) fn fulfils_leaf(&self, dep: Id) -> bool {
        let pool = &self.task.pool;
        match Condition::of(pool, dep) {
            Condition::Split(argument) => {
                self.task.flag(SolverFlag::SplitProvides)
                    && split_owners(pool, argument).any(|id| self.is_being_updated(id))
            }
            _ => pool.each_provider(dep).any(|id| self.is_chosen(id)),
        }
    }

    /// Whether one entry of a package's supplements or enhances holds.
    pub(crate) fn fulfils_any(&self, id: SolvableId, kind: DepKind) -> bool {
        self.task.pool.deps(id, kind).iter().any(|&dep| self.fulfils(dep))
    }

    fn is_being_updated(&self, id: SolvableId) -> bool {
        let (pool, old) = (&self.task.pool, self.task.pool.solvable(id));
        let is_update = |new: &crate::Solvable| new.name != old.name || pool.compare_versions(new.evr, old.evr).is_gt();
        let mut candidates =
            self.rules.widest_update_rule(id).into_iter().flat_map(|rule| self.rules.clause(rule).positives());
        self.trail.is_rejected(id) && candidates.any(|new| self.is_chosen(new) && is_update(pool.solvable(new)))
    }
}

/// The providers of one kind of weak dependency of the chosen packages.
#[derive(Clone, Default)]
struct Named {
    packages: SolvableSet,
    /// The same packages, each with the place on the trail of the first one that names it.
    history: Vec<(usize, SolvableId)>,
    /// For each complex entry, the clauses whose conditions do not hold yet.
    waiting: Vec<Clauses>,
    has_seen_complex: bool,
}

impl Named {
    fn add(&mut self, pool: &Pool, entries: &[Id], position: usize) {
        for &dep in entries {
            if is_complex(pool, dep) {
                self.waiting.push(clauses_of(pool, dep));
                self.has_seen_complex = true;
            } else {
                self.history
                    .extend(pool.each_provider(dep).filter(|&id| self.packages.insert(id)).map(|id| (position, id)));
            }
        }
    }

    fn trigger(&mut self, now: Situation) {
        self.waiting.retain_mut(|clauses| {
            for clause in clauses.extract_if(.., |clause| is_triggered(clause, |id| now.is_chosen(id))) {
                self.packages.extend(offers(&clause));
            }
            !clauses.is_empty()
        });
    }

    /// Forgets what the trail's entries from `kept` on have named. Returns the place to go on from.
    fn take_back(&mut self, kept: usize) -> usize {
        if self.has_seen_complex {
            *self = Self::default();
            return 0;
        }
        while let Some((_, id)) = self.history.pop_if(|&mut (position, _)| position >= kept) {
            self.packages.remove(id);
        }
        kept
    }
}

#[derive(Clone, Default)]
pub(crate) struct Hints {
    recommended: Named,
    suggested: Named,
    bookmark: Bookmark,
}

impl Hints {
    fn each_kind(&mut self) -> [(DepKind, &mut Named); 2] {
        [(DepKind::Recommends, &mut self.recommended), (DepKind::Suggests, &mut self.suggested)]
    }

    /// Catches up with the trail.
    pub(super) fn update(&mut self, now: Situation) {
        let (pool, entries) = (&now.task.pool, now.trail.entries());
        let (seen, kept) = (self.bookmark.seen(), self.bookmark.advance(now.trail));
        for (kind, named) in self.each_kind() {
            let start = if kept < seen { named.take_back(kept) } else { kept };
            for (position, entry) in entries.iter().enumerate().skip(start) {
                entry.literal.positive().into_iter().for_each(|id| named.add(pool, pool.deps(id, kind), position));
            }
            if start < entries.len() {
                named.trigger(now);
            }
        }
    }

    /// The hints as they would be with more packages chosen.
    pub(super) fn supposing(&self, then: Situation, supposed: &SolvableSet) -> Self {
        let pool = &then.task.pool;
        // libsolv looks at a condition again only if a supposed package in it has weak dependencies of its own.
        let wakes = |id| {
            supposed.contains(id)
                && [DepKind::Recommends, DepKind::Suggests].iter().any(|&kind| !pool.deps(id, kind).is_empty())
        };
        let mut hints = self.clone();
        for (kind, named) in hints.each_kind() {
            named
                .waiting
                .retain(|clauses| clauses.iter().flatten().filter_map(|literal| literal.negative()).any(wakes));
            supposed.iter().for_each(|id| named.add(pool, pool.deps(id, kind), 0));
            named.trigger(then);
        }
        hints
    }

    pub(super) fn is_wanted(&self, now: Situation, id: SolvableId) -> bool {
        self.recommended.packages.contains(id) || now.fulfils_any(id, DepKind::Supplements)
    }

    pub(super) fn is_hinted(&self, now: Situation, id: SolvableId) -> bool {
        self.suggested.packages.contains(id) || now.fulfils_any(id, DepKind::Enhances)
    }
}
