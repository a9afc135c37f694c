//! Makes the rules of packages, and puts those of several threads in order.

use std::cmp::Ordering;

use hashbrown::HashMap;

use super::compiled::accumulate;
use super::stored::{Lists, StoredRule};
use super::{Generator, Shape};
use crate::solver::{Literal, RuleKind};
use crate::{Id, PoolFlag, Result, SolvableId, SolvableSet};

/// A rule with its maker.
type Made = (StoredRule, SolvableId);

/// Among equal rules the weak ones come last, so that a solve sees a weak one only if all its makers agree.
#[inline]
fn order(lists: &Lists, (a, maker_of_a): &Made, (b, maker_of_b): &Made) -> Ordering {
    lists.compare(a, b).then_with(|| (a.is_weak(), maker_of_a).cmp(&(b.is_weak(), maker_of_b)))
}

/// A rule is a *stray* if its home is not its maker. Few are, and the others need sorting only within their package.
#[derive(Default)]
pub(super) struct Builder {
    pub(super) added: SolvableSet,
    rules: Vec<Made>,
    strays: Vec<Made>,
    lists: Lists,
    list_of_dep: HashMap<(Id, Option<Id>), u32>,
}

impl Builder {
    pub(super) fn len(&self) -> usize {
        self.rules.len() + self.strays.len()
    }

    /// Returns the tails of the new rules, each with its list's number.
    pub(super) fn add_package<'a>(
        &'a mut self,
        generator: Generator,
        maker: SolvableId,
    ) -> Result<impl Iterator<Item = (u32, &'a [Literal])> + use<'a>> {
        let (own, start, first_stray) = (Literal::absent(maker), self.rules.len(), self.strays.len());
        self.added.insert(maker);
        // Under Multi-Arch rules, one dependency has other providers for each architecture.
        let arch = generator.pool.flag(PoolFlag::MultiArch).then(|| generator.pool.solvable(maker).arch);
        generator.rules(maker, false, &mut |shape: Shape, kind, dep| {
            let (head, second, list) = match shape {
                Shape::Never => (own, Literal::NONE, 0),
                Shape::Excludes(other) => (Literal::absent(maker.max(other)), Literal::absent(maker.min(other)), 0),
                Shape::Needs(&[only]) => (own, Literal::present(only), 0),
                Shape::Needs(providers) => {
                    let store = || self.lists.push(providers.iter().copied().map(Literal::present));
                    (own, Literal::present(providers[0]), *self.list_of_dep.entry((dep, arch)).or_insert_with(store))
                }
                Shape::Clause(&[head, second]) => (head, second, 0),
                Shape::Clause(literals) => (literals[0], literals[1], self.lists.push(literals[1..].iter().copied())),
            };
            let rule = StoredRule::new(head, second, list, kind == RuleKind::Recommends);
            if head == own { &mut self.rules } else { &mut self.strays }.push((rule, maker));
        })?;
        for (made, start) in [(&mut self.rules, start), (&mut self.strays, first_stray)] {
            sort_without_repeats(made, start, &self.lists);
        }
        let new = self.rules[start..].iter().chain(&self.strays[first_stray..]);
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

/// The rules of all builders in their final order. The fields are those of [`Compiled`](super::Compiled).
pub(super) struct Sorted {
    pub(super) rules: Vec<StoredRule>,
    pub(super) makers: Vec<SolvableId>,
    pub(super) far_reaching: SolvableSet,
    pub(super) lists: Lists,
    pub(super) home_ends: Vec<u32>,
}

impl Sorted {
    /// A counting sort by home, after which only the homes of strays need a sort of their own.
    pub(super) fn new(builders: Vec<Builder>, solvable_limit: usize) -> Self {
        let home = |(rule, _): &Made| rule.head.solvable();
        let mut home_ends = vec![0u32; solvable_limit + 1];
        for made in builders.iter().flat_map(|builder| [&builder.rules, &builder.strays]) {
            // Filed one place too low, the totals are where each home starts, and the filling moves them to its end.
            made.iter().for_each(|made| home_ends[home(made).index() - 1] += 1);
        }
        let len = accumulate(home_ends.iter_mut().rev()) as usize;
        let (rules, makers) =
            (vec![StoredRule::new(Literal::NONE, Literal::NONE, 0, false); len], vec![SolvableId::SYSTEM; len]);
        let mut sorted =
            Self { rules, makers, far_reaching: SolvableSet::default(), lists: Lists::default(), home_ends };
        let mut hosts = SolvableSet::default();
        for Builder { rules, strays, lists, .. } in builders {
            hosts.extend(strays.iter().map(home));
            let reaches_far = |(rule, _): &&Made| lists.clause(rule).positives().next().is_some();
            sorted.far_reaching.extend(strays.iter().filter(reaches_far).map(|&(_, maker)| maker));
            let list_offset = sorted.lists.append(lists);
            rules.into_iter().chain(strays).for_each(|made| sorted.file(made, list_offset));
        }
        let mut buffer = Vec::new();
        hosts.iter().for_each(|host| sorted.sort_home(host, &mut buffer));
        sorted
    }

    #[inline]
    fn file(&mut self, (rule, maker): Made, list_offset: u32) {
        let list = if rule.is_long() { rule.list() + list_offset } else { 0 };
        let rule = StoredRule::new(rule.head, rule.second, list, rule.is_weak());
        let end = &mut self.home_ends[rule.head.solvable().index()];
        (self.rules[*end as usize], self.makers[*end as usize]) = (rule, maker);
        *end += 1;
    }

    fn sort_home(&mut self, home: SolvableId, buffer: &mut Vec<Made>) {
        let range = self.home_ends[home.index() + 1] as usize..self.home_ends[home.index()] as usize;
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
