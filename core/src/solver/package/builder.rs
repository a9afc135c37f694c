//! Makes the rules of packages, and puts those of several threads in order.

use std::cmp::Ordering;
use std::ops::Range;

use hashbrown::HashMap;

use super::stored::{Lists, StoredRule};
use super::wide::WideExclusions;
use super::{Generator, Shape};
use crate::solver::{Literal, RuleKind};
use crate::sort::CountingSort;
use crate::{Id, Pool, PoolFlag, Result, SolvableId, SolvableSet};

/// A rule with its maker.
type Made = (StoredRule, SolvableId);

/// Among equal rules the weak ones come last, so that a solve sees a weak one only if all its makers agree.
#[inline]
fn order(lists: &Lists, (a, maker_of_a): &Made, (b, maker_of_b): &Made) -> Ordering {
    lists.compare(a, b).then_with(|| (a.is_weak(), maker_of_a).cmp(&(b.is_weak(), maker_of_b)))
}

/// The rules that one thread has made. A rule is *foreign* if its first watch is on another package than its maker.
/// Few are, and the others need sorting only within their package.
#[derive(Default)]
pub(super) struct Builder {
    pub(super) added: SolvableSet,
    rules: Vec<Made>,
    foreign: Vec<Made>,
    lists: Lists,
    list_of_dep: HashMap<(Id, Option<Id>), u32>,
    wide: Vec<(SolvableId, RuleKind, Id)>,
}

impl Builder {
    pub(super) fn len(&self) -> usize {
        self.rules.len() + self.foreign.len()
    }

    /// Makes room for so many rules in all. Room that is never touched costs nothing, but each outgrown buffer does.
    pub(super) fn reserve(&mut self, rules: usize) {
        if self.rules.capacity() < rules {
            _ = self.rules.try_reserve_exact(rules - self.rules.len());
        }
    }

    /// Returns the tails of the new rules, each with its list's number.
    pub(super) fn add_package<'a>(
        &'a mut self,
        generator: Generator,
        maker: SolvableId,
    ) -> Result<impl Iterator<Item = (u32, &'a [Literal])> + use<'a>> {
        let (own, start, first_foreign) = (Literal::absent(maker), self.rules.len(), self.foreign.len());
        self.added.insert(maker);
        // Under Multi-Arch rules, one dependency has other providers for each architecture.
        let arch = generator.pool.flag(PoolFlag::MultiArch).then(|| generator.pool.solvable(maker).arch);
        generator.rules(maker, false, &mut |shape: Shape, kind, dep| {
            let (head, second, list) = match shape {
                Shape::Never => (own, Literal::NONE, 0),
                Shape::Excludes(other) => (Literal::absent(maker.max(other)), Literal::absent(maker.min(other)), 0),
                Shape::ExcludesMany => return self.wide.push((maker, kind, dep)),
                Shape::Needs(&[only]) => (own, Literal::present(only), 0),
                Shape::Needs(providers) => {
                    let store = || self.lists.push(providers.iter().copied().map(Literal::present));
                    (own, Literal::present(providers[0]), *self.list_of_dep.entry((dep, arch)).or_insert_with(store))
                }
                Shape::Clause(&[head, second]) => (head, second, 0),
                Shape::Clause(literals) => (literals[0], literals[1], self.lists.push(literals[1..].iter().copied())),
            };
            let rule = StoredRule::new(head, second, list, kind == RuleKind::Recommends);
            if head == own { &mut self.rules } else { &mut self.foreign }.push((rule, maker));
        })?;
        for (made, start) in [(&mut self.rules, start), (&mut self.foreign, first_foreign)] {
            sort_without_repeats(made, start, &self.lists);
        }
        let new = self.rules[start..].iter().chain(&self.foreign[first_foreign..]);
        Ok(new.map(|(rule, _)| (rule.list(), self.lists.clause(rule).tail)))
    }
}

/// Only from `start` on.
#[inline]
fn sort_without_repeats(made: &mut Vec<Made>, start: usize, lists: &Lists) {
    made[start..].sort_unstable_by(|a, b| order(lists, a, b));
    let mut end = made.len().min(start + 1);
    for at in start + 1..made.len() {
        if lists.compare(&made[at].0, &made[end - 1].0).is_ne() {
            made[end] = made[at];
            end += 1;
        }
    }
    made.truncate(end);
}

/// Where in sorted order the rules of each package's first watch lie.
pub(super) struct FirstWatches {
    /// From the highest package down.
    bounds: Vec<u32>,
}

impl FirstWatches {
    pub(super) fn solvable_limit(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline]
    pub(super) fn of(&self, id: SolvableId) -> Range<usize> {
        let end = self.solvable_limit() - id.index();
        self.bounds[end - 1] as usize..self.bounds[end] as usize
    }
}

/// The rules of all builders in their final order. The fields are those of [`Compiled`](super::Compiled).
pub(super) struct Sorted {
    pub(super) rules: Vec<StoredRule>,
    pub(super) makers: Vec<SolvableId>,
    pub(super) far_reaching: SolvableSet,
    pub(super) lists: Lists,
    pub(super) first_watches: FirstWatches,
    pub(super) wide: WideExclusions,
}

impl Sorted {
    /// A counting sort by first watch. After it, only the packages that foreign rules watch need a sort of their own.
    pub(super) fn new(pool: &Pool, builders: Vec<Builder>) -> Self {
        let solvable_limit = pool.solvable_limit();
        let wide = WideExclusions::new(pool, builders.iter().flat_map(|builder| &builder.wide).copied());
        let key = |rule: &StoredRule| solvable_limit - 1 - rule.head.solvable().index();
        let all = builders.iter().flat_map(|builder| builder.rules.iter().chain(&builder.foreign));
        let mut sort = CountingSort::new(solvable_limit, all.map(|(rule, _)| key(rule)));
        let mut rules = vec![StoredRule::new(Literal::NONE, Literal::NONE, 0, false); sort.len()];
        let mut makers = vec![SolvableId::SYSTEM; sort.len()];
        let (mut unsorted, mut far_reaching, mut lists) =
            (SolvableSet::default(), SolvableSet::default(), Lists::default());
        for builder in builders {
            unsorted.extend(builder.foreign.iter().map(|(rule, _)| rule.head.solvable()));
            let reaches_far = |(rule, _): &&Made| builder.lists.clause(rule).positives().next().is_some();
            far_reaching.extend(builder.foreign.iter().filter(reaches_far).map(|&(_, maker)| maker));
            let list_offset = lists.append(builder.lists);
            builder.rules.into_iter().chain(builder.foreign).for_each(|(rule, maker)| {
                let list = if rule.is_long() { rule.list() + list_offset } else { 0 };
                let place = sort.place(key(&rule));
                (rules[place], makers[place]) = (StoredRule::new(rule.head, rule.second, list, rule.is_weak()), maker);
            });
        }
        let first_watches = FirstWatches { bounds: sort.into_bounds() };
        let (mut sorted, mut buffer) = (Self { rules, makers, far_reaching, lists, first_watches, wide }, Vec::new());
        unsorted.iter().for_each(|id| sorted.sort_first_watchers(id, &mut buffer));
        sorted
    }

    fn sort_first_watchers(&mut self, id: SolvableId, buffer: &mut Vec<Made>) {
        let range = self.first_watches.of(id);
        buffer.extend(range.clone().map(|at| (self.rules[at], self.makers[at])));
        // This sort only has to merge runs.
        buffer.sort_by(|a, b| order(&self.lists, a, b));
        for (at, (mut rule, maker)) in range.clone().zip(buffer.drain(..)) {
            if at > range.start && self.lists.compare(&rule, &self.rules[at - 1]).is_eq() {
                rule.mark_as_repeat();
            }
            (self.rules[at], self.makers[at]) = (rule, maker);
        }
    }
}
