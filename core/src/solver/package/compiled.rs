//! The rules of a set of packages, sorted and indexed. This never changes, so any number of solves can read it.
//!
//! A search starts by watching the first two literals of each rule, so there is an index for either watch. The first
//! literal is always negative. In sorted order its packages descend, so the rules of one first watch lie together.
//!
//! The *maker* of a rule is the package whose dependency it stands for. Mostly that is the one of its first watch.

use std::ops::Range;
use std::sync::OnceLock;

use super::builder::{Builder, FirstWatches, Sorted};
use super::parallel::for_each_package;
use super::stored::{Lists, StoredRule};
use super::wide::WideExclusions;
use super::{Configs, Generator};
use crate::solver::Literal;
use crate::solver::literal::Clause;
use crate::sort::CountingSort;
use crate::{Interrupt, Pool, Result, SolvableId, SolvableSet};

pub(crate) struct Compiled {
    /// The packages whose rules are here.
    pub(super) covered: SolvableSet,
    pub(crate) rules: Vec<StoredRule>,
    /// Beside each rule.
    pub(super) makers: Vec<SolvableId>,
    /// The makers of rules that have a positive literal, and whose first watch is on another package.
    far_reaching: SolvableSet,
    lists: Lists,
    pub(super) wide: WideExclusions,
    first_watches: FirstWatches,
    /// The rules whose second literal is `n` are at `second_watch_bounds[n]..second_watch_bounds[n + 1]`. Some such lists
    /// are very long and have little in scope, so each rule has its maker beside it.
    second_watch_bounds: Vec<u32>,
    second_watchers: Vec<(u32, SolvableId)>,
    /// The rules with one literal.
    pub(crate) assertions: Vec<u32>,
    /// The rules with three or more literals. Only these can leave a choice.
    pub(crate) long_rules: Vec<u32>,
    /// Those of them that a choice rule may be made from. The first solve that needs this fills it in.
    pub(crate) steerable_rules: OnceLock<Vec<u32>>,
}

impl Compiled {
    /// The rules of a scope. `builders` may have some of them already.
    pub(super) fn new(
        pool: &Pool,
        configs: &Configs,
        covered: SolvableSet,
        mut builders: Vec<Builder>,
        interrupt: &mut Interrupt,
    ) -> Result<Self> {
        let mut missing = covered.clone();
        missing.remove(SolvableId::SYSTEM);
        builders.iter().for_each(|builder| missing.difference_with(&builder.added));
        for_each_package(pool, &Vec::from_iter(missing.iter()), &mut builders, interrupt, |builder, id| {
            builder.add_package(Generator { pool, config: configs.of(id) }, id).map(drop)
        })?;
        Ok(Self::indexed(covered, Sorted::new(pool, builders)))
    }

    pub(super) fn indexed(covered: SolvableSet, sorted: Sorted) -> Self {
        let Sorted { rules, makers, far_reaching, lists, first_watches, wide } = sorted;
        let seconds = rules.iter().map(|rule| rule.second).filter(|&second| second != Literal::NONE);
        let mut sort = CountingSort::new(2 * first_watches.solvable_limit(), seconds.map(Literal::index));
        let mut second_watchers = vec![(0, SolvableId::SYSTEM); sort.len()];
        let (mut assertions, mut long_rules) = (Vec::new(), Vec::new());
        for ((index, rule), &maker) in (0..).zip(&rules).zip(&makers) {
            match rule.second {
                Literal::NONE => assertions.push(index),
                second => second_watchers[sort.place(second.index())] = (index, maker),
            }
            long_rules.extend(rule.is_long().then_some(index));
        }
        Self {
            covered,
            rules,
            makers,
            far_reaching,
            lists,
            wide,
            first_watches,
            second_watch_bounds: sort.into_bounds(),
            second_watchers,
            assertions,
            long_rules,
            steerable_rules: OnceLock::new(),
        }
    }

    #[inline]
    pub(crate) fn clause(&self, index: usize) -> Clause<'_> {
        self.lists.clause(&self.rules[index])
    }

    /// The rules that start with "this package is absent".
    #[inline]
    pub(crate) fn first_watchers(&self, id: SolvableId) -> Range<usize> {
        self.first_watches.of(id)
    }

    #[inline]
    fn second_watchers(&self, literal: Literal) -> &[(u32, SolvableId)] {
        &self.second_watchers
            [self.second_watch_bounds[literal.index()] as usize..self.second_watch_bounds[literal.index() + 1] as usize]
    }

    /// Fills an empty list with the rules that watch a literal at first, ascending, if their makers are in scope.
    #[inline]
    pub(crate) fn add_watchers(&self, literal: Literal, scope: &SolvableSet, watchers: &mut Vec<u32>) {
        let in_scope = |&(index, maker): &(u32, SolvableId)| scope.contains(maker).then_some(index);
        watchers.extend(self.second_watchers(literal).iter().filter_map(in_scope));
        if let Some(id) = literal.negative() {
            let own = self.first_watchers(id).filter(|&index| self.rules[index].second != Literal::NONE);
            watchers.extend(own.filter_map(|index| in_scope(&(index as u32, self.makers[index]))));
            watchers.sort_unstable();
        }
    }

    /// The rules with exactly these literals.
    pub(crate) fn find(&self, clause: Clause) -> impl Iterator<Item = usize> {
        self.first_watchers(clause.head.solvable()).filter(move |&index| self.clause(index) == clause)
    }

    /// The tails of a package's rules that can have positive literals, each with its list's number, if they are all here.
    pub(super) fn demands(&self, id: SolvableId) -> Option<impl Iterator<Item = (u32, &[Literal])>> {
        let own = self.first_watchers(id).filter(move |&index| self.makers[index] == id);
        let tails = own.map(|index| (self.rules[index].list(), self.clause(index).tail));
        (self.covered.contains(id) && !self.far_reaching.contains(id)).then_some(tails)
    }

    /// The one of these packages that the most rules name as their first provider.
    pub(super) fn most_needed(&self, ids: &[SolvableId]) -> Option<SolvableId> {
        let packages = ids.iter().copied().filter(|&id| id != SolvableId::SYSTEM);
        packages.max_by_key(|&id| self.second_watchers(Literal::present(id)).len())
    }
}
