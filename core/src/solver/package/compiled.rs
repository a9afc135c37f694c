//! The rules of a set of packages, sorted and indexed. This never changes, so any number of solves can read it.
//!
//! Every rule starts with a negative literal, whose package is its *home*. In sorted order the homes descend.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::OnceLock;

use hashbrown::HashMap;

use super::{Configs, Generator, Shape};
use crate::solver::literal::Clause;
use crate::solver::{Literal, RuleKind};
use crate::{Id, Interrupt, Pool, PoolFlag, Result, SolvableId, SolvableSet};

#[derive(Clone, Copy)]
pub(crate) struct StoredRule {
    head: Literal,
    /// [`Literal::NONE`] in an assertion.
    second: Literal,
    /// With three or more literals, the number of the list that has all but the head. Otherwise 0.
    list: u32,

    /// A strong recommends.
    pub(crate) weak: bool,
    /// Has the same literals as the rule before it, from another maker.
    pub(crate) repeats_previous: bool,
}

impl StoredRule {
    pub(crate) fn is_long(&self) -> bool {
        self.list != 0
    }

    #[inline]
    pub(crate) fn first_two(&self) -> (Literal, Literal) {
        (self.head, self.second)
    }
}

/// Lists of literals, end to end. List 0 is empty.
struct Lists {
    literals: Vec<Literal>,
    bounds: Vec<u32>,
}

impl Lists {
    fn push(&mut self, literals: impl Iterator<Item = Literal>) -> u32 {
        self.literals.extend(literals);
        self.bounds.push(self.literals.len() as u32);
        self.bounds.len() as u32 - 2
    }

    #[inline]
    fn clause<'a>(&'a self, rule: &'a StoredRule) -> Clause<'a> {
        let tail = match rule.list as usize {
            0 if rule.second == Literal::NONE => &[],
            0 => std::slice::from_ref(&rule.second),
            list => &self.literals[self.bounds[list] as usize..self.bounds[list + 1] as usize],
        };
        Clause { head: rule.head, tail }
    }

    #[inline]
    fn compare(&self, a: &StoredRule, b: &StoredRule) -> Ordering {
        let by_rest = || if a.list == b.list { Ordering::Equal } else { self.clause(a).compare(self.clause(b)) };
        a.first_two().cmp(&b.first_two()).then_with(by_rest)
    }

    /// Among equal rules the weak ones come last, so that a solve sees a weak one only if all its makers agree.
    #[inline]
    fn order(&self, (a, maker_of_a): &Made, (b, maker_of_b): &Made) -> Ordering {
        self.compare(a, b).then_with(|| (a.weak, maker_of_a).cmp(&(b.weak, maker_of_b)))
    }
}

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
    /// The rules whose first two literals include literal `n` are at `watcher_bounds[n]..watcher_bounds[n + 1]`.
    watcher_bounds: Vec<u32>,
    watchers: Vec<u32>,
    pub(crate) assertions: Vec<u32>,
    /// The rules with three or more literals. Only these can leave a choice.
    pub(crate) long_rules: Vec<u32>,
    /// Those of them that a choice rule may be made from. The first solve that needs this fills it in.
    pub(crate) steerable_rules: OnceLock<Vec<u32>>,
}

impl Compiled {
    /// The rules of a scope. `builder` may have some of them already.
    pub(super) fn new(
        pool: &Pool,
        configs: &Configs,
        covered: SolvableSet,
        mut builder: Builder,
        interrupt: &mut Interrupt,
    ) -> Result<Self> {
        for id in covered.iter().rev().filter(|&id| id != SolvableId::SYSTEM) {
            interrupt.step()?;
            if !builder.added.contains(id) {
                _ = builder.add_package(Generator { pool, config: configs.of(id) }, id)?;
            }
        }
        Ok(builder.finish(covered, pool.solvable_limit()))
    }

    /// The rules of the whole pool; `None` if they are more than `limit`, or one package's cannot be made.
    pub(super) fn of_pool(generator: Generator, limit: usize, interrupt: &mut Interrupt) -> Result<Option<Self>> {
        let (pool, mut builder) = (generator.pool, Builder::new());
        for id in pool.solvables().rev() {
            interrupt.step()?;
            if builder.add_package(generator, id).is_err() || builder.rules.len() > limit {
                return Ok(None);
            }
        }
        Ok(Some(builder.finish(pool.solvables().chain([SolvableId::SYSTEM]).collect(), pool.solvable_limit())))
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

    /// The rules that watch a literal at first, ascending.
    #[inline]
    pub(crate) fn watchers(&self, literal: Literal) -> &[u32] {
        &self.watchers[self.watcher_bounds[literal.index()] as usize..self.watcher_bounds[literal.index() + 1] as usize]
    }

    /// The rules with exactly these literals.
    pub(crate) fn find(&self, clause: Clause) -> impl Iterator<Item = usize> {
        self.at_home(clause.head.solvable()).filter(move |&index| self.clause(index) == clause)
    }

    /// The tails of a package's rules that can have positive literals, each with its list's number, if they are all here.
    pub(super) fn demands(&self, id: SolvableId) -> Option<impl Iterator<Item = (u32, &[Literal])>> {
        let own = self.at_home(id).filter(move |&index| self.makers[index] == id);
        let tails = own.map(|index| (self.rules[index].list, self.clause(index).tail));
        (self.covered.contains(id) && !self.far_reaching.contains(id)).then_some(tails)
    }

    /// The package that the most rules name as their first provider.
    pub(super) fn most_needed(&self) -> Option<SolvableId> {
        self.covered.iter().max_by_key(|&id| self.watchers(Literal::present(id)).len())
    }
}

/// A rule with its maker.
type Made = (StoredRule, SolvableId);

/// Most rules are at home with their maker, so packages that come by descending id leave little to sort.
pub(super) struct Builder {
    added: SolvableSet,
    rules: Vec<Made>,
    strays: Vec<Made>,
    lists: Lists,
    list_of_dep: HashMap<(Id, Option<Id>), u32>,
}

impl Builder {
    pub(super) fn new() -> Self {
        let lists = Lists { literals: Vec::new(), bounds: vec![0, 0] };
        Self {
            added: SolvableSet::default(),
            rules: Vec::new(),
            strays: Vec::new(),
            lists,
            list_of_dep: HashMap::new(),
        }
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
            let rule = StoredRule { head, second, list, weak: kind == RuleKind::Recommends, repeats_previous: false };
            if head == own { &mut self.rules } else { &mut self.strays }.push((rule, maker));
        })?;
        self.rules[start..].sort_unstable_by(|a, b| self.lists.order(a, b));
        let mut end = self.rules.len().min(start + 1);
        for at in start + 1..self.rules.len() {
            if self.lists.compare(&self.rules[at].0, &self.rules[end - 1].0).is_ne() {
                self.rules[end] = self.rules[at];
                end += 1;
            }
        }
        self.rules.truncate(end);
        let new = self.rules[start..].iter().chain(&self.strays[first_stray..]);
        Ok(new.map(|(rule, _)| (rule.list, self.lists.clause(rule).tail)))
    }

    fn finish(self, covered: SolvableSet, solvable_limit: usize) -> Compiled {
        let Self { rules: mut made, mut strays, lists, .. } = self;
        let reaches_far = |(rule, _): &&Made| lists.clause(rule).positives().next().is_some();
        let far_reaching = strays.iter().filter(reaches_far).map(|&(_, maker)| maker).collect();
        strays.sort_unstable_by(|a, b| lists.order(a, b));
        made.append(&mut strays);
        // This sort only has to merge runs.
        made.sort_by(|a, b| lists.order(a, b));
        made.dedup_by(|(rule, maker), (previous, previous_maker)| {
            rule.repeats_previous = lists.compare(rule, previous).is_eq();
            rule.repeats_previous && maker == previous_maker
        });
        let makers = made.iter().map(|&(_, maker)| maker).collect();
        let mut rules: Vec<_> = made.into_iter().map(|(rule, _)| rule).collect();
        rules.shrink_to_fit();
        let mut home_ends = vec![0u32; solvable_limit + 1];
        rules.iter().for_each(|rule| home_ends[rule.head.solvable().index()] += 1);
        accumulate(home_ends.iter_mut().rev());

        let watching = || (0..).zip(&rules).filter(|(_, rule)| rule.second != Literal::NONE);
        let mut watcher_bounds = vec![0u32; solvable_limit * 2 + 2];
        for literal in watching().flat_map(|(_, rule)| [rule.head, rule.second]) {
            watcher_bounds[literal.index() + 2] += 1;
        }
        // The offset of two leaves each list's start in place when the filling is done.
        let mut watchers = vec![0; accumulate(watcher_bounds.iter_mut()) as usize];
        for (index, rule) in watching() {
            for literal in [rule.head, rule.second] {
                let next = &mut watcher_bounds[literal.index() + 1];
                watchers[*next as usize] = index;
                *next += 1;
            }
        }
        let those = |test: fn(&StoredRule) -> bool| {
            (0..).zip(&rules).filter(|(_, rule)| test(rule)).map(|(at, _)| at).collect()
        };
        let (assertions, long_rules) = (those(|rule| rule.second == Literal::NONE), those(StoredRule::is_long));
        Compiled {
            covered,
            rules,
            makers,
            far_reaching,
            lists,
            home_ends,
            watcher_bounds,
            watchers,
            assertions,
            long_rules,
            steerable_rules: OnceLock::new(),
        }
    }
}

/// Turns counts into running totals, and returns the last.
fn accumulate<'a>(counts: impl Iterator<Item = &'a mut u32>) -> u32 {
    counts.fold(0, |total, count| {
        *count += total;
        *count
    })
}
