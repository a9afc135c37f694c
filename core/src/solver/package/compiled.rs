//! The rules of a set of packages, sorted and indexed. This never changes, so any number of solves can read it.
//!
//! Every rule starts with a negative literal, whose package is its *home*. In sorted order the homes descend.

use std::ops::Range;
use std::sync::OnceLock;

use super::builder::{Builder, Sorted};
use super::crew::share;
use super::stored::{Lists, StoredRule};
use super::{Configs, Generator};
use crate::solver::Literal;
use crate::solver::literal::Clause;
use crate::{Interrupt, Pool, Result, SolvableId, SolvableSet};

pub(crate) struct Compiled {
    /// The packages whose rules are here.
    pub(super) covered: SolvableSet,
    pub(crate) rules: Vec<StoredRule>,
    /// Beside each rule, the package whose dependency it is. That need not be the home.
    pub(super) makers: Vec<SolvableId>,
    /// The makers of rules with a positive literal and another home.
    far_reaching: SolvableSet,
    lists: Lists,
    /// For each package, how many rules have it or a higher one as their home.
    home_ends: Vec<u32>,
    /// The rules whose second literal is `n` are at `guest_bounds[n]..guest_bounds[n + 1]`. Some such lists are very
    /// long and have little in scope, so each rule has its maker beside it.
    guest_bounds: Vec<u32>,
    guests: Vec<(u32, SolvableId)>,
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
        share(pool, &Vec::from_iter(missing.iter()), &mut builders, interrupt, |builder, id| {
            builder.add_package(Generator { pool, config: configs.of(id) }, id).map(drop)
        })?;
        Ok(Self::indexed(covered, Sorted::new(builders, pool.solvable_limit())))
    }

    /// The rules of the whole pool; `None` if one thread makes more than `limit`, or one package's cannot be made.
    pub(super) fn of_pool(generator: Generator, limit: usize, interrupt: &mut Interrupt) -> Result<Option<Self>> {
        let (pool, mut builders, gave_up) = (generator.pool, Vec::new(), OnceLock::new());
        share(pool, &Vec::from_iter(pool.solvables()), &mut builders, interrupt, |builder: &mut Builder, id| {
            if gave_up.get().is_none() && (builder.add_package(generator, id).is_err() || builder.len() > limit) {
                _ = gave_up.set(());
            }
            Ok(())
        })?;
        let covered = pool.solvables().chain([SolvableId::SYSTEM]).collect();
        Ok(gave_up.get().is_none().then(|| Self::indexed(covered, Sorted::new(builders, pool.solvable_limit()))))
    }

    fn indexed(covered: SolvableSet, Sorted { rules, makers, far_reaching, lists, home_ends }: Sorted) -> Self {
        let (mut assertions, mut long_rules, mut guest_bounds) = (Vec::new(), Vec::new(), vec![0; 2 * home_ends.len()]);
        for (index, rule) in (0..).zip(&rules) {
            match rule.second {
                Literal::NONE => assertions.push(index),
                second => guest_bounds[second.index() + 2] += 1,
            }
            long_rules.extend(rule.is_long().then_some(index));
        }
        // The offset of two leaves each list's start in place when the filling is done.
        let mut guests = vec![(0, SolvableId::SYSTEM); accumulate(guest_bounds.iter_mut()) as usize];
        for (guest, rule) in (0..).zip(makers.iter().copied()).zip(&rules) {
            if rule.second != Literal::NONE {
                let next = &mut guest_bounds[rule.second.index() + 1];
                guests[*next as usize] = guest;
                *next += 1;
            }
        }
        let steerable_rules = OnceLock::new();
        Self {
            covered,
            rules,
            makers,
            far_reaching,
            lists,
            home_ends,
            guest_bounds,
            guests,
            assertions,
            long_rules,
            steerable_rules,
        }
    }

    #[inline]
    pub(crate) fn clause(&self, index: usize) -> Clause<'_> {
        self.lists.clause(&self.rules[index])
    }

    /// The rules that start with "this package is absent".
    #[inline]
    pub(crate) fn at_home(&self, id: SolvableId) -> Range<usize> {
        self.home_ends[id.index() + 1] as usize..self.home_ends[id.index()] as usize
    }

    #[inline]
    fn guests(&self, literal: Literal) -> &[(u32, SolvableId)] {
        &self.guests[self.guest_bounds[literal.index()] as usize..self.guest_bounds[literal.index() + 1] as usize]
    }

    /// Fills an empty list with the rules that watch a literal at first, ascending, if their makers are in scope.
    #[inline]
    pub(crate) fn add_watchers(&self, literal: Literal, scope: &SolvableSet, watchers: &mut Vec<u32>) {
        let in_scope = |&(index, maker): &(u32, SolvableId)| scope.contains(maker).then_some(index);
        watchers.extend(self.guests(literal).iter().filter_map(in_scope));
        if let Some(home) = literal.negative() {
            let own = self.at_home(home).filter(|&index| self.rules[index].second != Literal::NONE);
            watchers.extend(own.filter_map(|index| in_scope(&(index as u32, self.makers[index]))));
            watchers.sort_unstable();
        }
    }

    /// The rules with exactly these literals.
    pub(crate) fn find(&self, clause: Clause) -> impl Iterator<Item = usize> {
        self.at_home(clause.head.solvable()).filter(move |&index| self.clause(index) == clause)
    }

    /// The tails of a package's rules that can have positive literals, each with its list's number, if they are all here.
    pub(super) fn demands(&self, id: SolvableId) -> Option<impl Iterator<Item = (u32, &[Literal])>> {
        let own = self.at_home(id).filter(move |&index| self.makers[index] == id);
        let tails = own.map(|index| (self.rules[index].list(), self.clause(index).tail));
        (self.covered.contains(id) && !self.far_reaching.contains(id)).then_some(tails)
    }

    /// The package that the most rules name as their first provider.
    pub(super) fn most_needed(&self) -> Option<SolvableId> {
        self.covered.iter().max_by_key(|&id| self.guests(Literal::present(id)).len())
    }
}

/// Turns counts into running totals, and returns the last.
pub(super) fn accumulate<'a>(counts: impl Iterator<Item = &'a mut u32>) -> u32 {
    counts.fold(0, |total, count| {
        *count += total;
        *count
    })
}
