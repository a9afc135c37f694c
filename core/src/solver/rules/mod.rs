//! All rules of one solve, and which of them are on.
//!
//! The package rules are shared with other solves. The others are this solve's *own*: they are made here, a file for
//! each class, and learnt ones join them during the search. A *weak* rule may be switched off silently.

mod best;
mod choice;
mod job;
mod kind;
mod member;
mod name_groups;
mod restrictions;
mod rivals;
mod update;
mod yum;

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use hashbrown::HashMap;
pub use kind::RuleKind;
pub(crate) use kind::{Group, Origin};
pub use member::Member;
use smallvec::SmallVec;

use super::Literal;
use super::literal::Clause;
use super::package::PackageRules;
use super::task::Task;
use crate::{Interrupt, Result, SolvableId, SolvableSet};

/// A rule of one solve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId {
    /// For an exclusion that is not stored, the lower id. Otherwise 0.
    lower: u32,
    /// For such an exclusion the higher id. Otherwise a place among the stored package rules and then the own ones.
    index: u32,
}

impl RuleId {
    pub(crate) fn at(index: usize) -> Self {
        Self { lower: 0, index: index as u32 }
    }

    pub(crate) fn between(a: SolvableId, b: SolvableId) -> Self {
        Self { lower: a.min(b).index() as u32, index: a.max(b).index() as u32 }
    }

    /// `None` for an exclusion that is not stored.
    pub(crate) fn index(self) -> Option<usize> {
        (self.lower == 0).then_some(self.index as usize)
    }
}

struct OwnRule {
    /// Empty for a feature or update slot without a rule, which takes a number and is never on.
    literals: Range<u32>,
    origin: Origin,
    on: bool,
    weak: bool,
}

/// What a learnt rule was derived from.
pub(crate) enum Antecedents {
    Listed(Vec<RuleId>),
    /// A rule, and the exclusion between this package and each of the rule's candidates.
    AllExclude(RuleId, SolvableId),
}

pub(crate) struct Rules {
    pub(crate) package: PackageRules,
    absences: Arc<[Literal]>,
    package_off: FixedBitSet,
    weakened: SolvableSet,
    own: Vec<OwnRule>,
    literals: Vec<Literal>,
    groups: HashMap<Group, SmallVec<[RuleId; 1]>>,
    /// The ids that have a feature and an update slot: from the first installed package to the last.
    slots: Range<usize>,
    /// For each learnt rule, the rules that it was derived from.
    antecedents: Vec<Antecedents>,
    /// For some installed packages, the update candidates including those that would stand beside it.
    side_candidates: HashMap<SolvableId, Vec<SolvableId>>,
    /// The installed packages whose update rules list a rival.
    pub(crate) contested: SolvableSet,
    /// The installed packages that no repository can continue, ascending.
    pub(crate) orphans: Vec<SolvableId>,
    /// The package rules that are off so that orphans do not hold back an upgrade.
    pub(crate) broken_orphan_rules: Vec<RuleId>,
    choices: Vec<RuleId>,
    /// The rules that have gone on or off since the search last looked.
    pub(crate) switched: Vec<RuleId>,
}

impl Rules {
    pub(crate) fn new(task: &Task, package: PackageRules, interrupt: &mut Interrupt) -> Result<Self> {
        let pool = &task.pool;
        let mut rules = Self {
            package,
            absences: pool.rule_cache().absences(pool),
            package_off: FixedBitSet::new(),
            weakened: task.marks.weaken_deps.clone(),
            own: Vec::new(),
            literals: Vec::new(),
            groups: HashMap::new(),
            slots: pool.installed().map_or(0..0, |repo| pool.repo(repo).range()),
            antecedents: Vec::new(),
            side_candidates: HashMap::new(),
            contested: SolvableSet::default(),
            orphans: Vec::new(),
            broken_orphan_rules: Vec::new(),
            choices: Vec::new(),
            switched: Vec::new(),
        };
        update::add(task, &mut rules, interrupt)?;
        job::add(task, &mut rules, interrupt)?;
        name_groups::add_infarch(task, &mut rules);
        let also_good = name_groups::add_distupgrade(task, &mut rules);
        best::add(task, &mut rules, &also_good);
        yum::add(task, &mut rules);
        restrictions::add_blacklist(task, &mut rules);
        restrictions::limit_recommends(task, &mut rules);
        name_groups::add_strict_priority(task, &mut rules);
        choice::add(task, &mut rules, interrupt)?;
        update::break_orphans(task, &mut rules);
        Ok(rules)
    }

    fn push(&mut self, origin: Origin, literals: impl IntoIterator<Item = Literal>, weak: bool) -> RuleId {
        let (id, start) = (RuleId::at(self.limit()), self.literals.len() as u32);
        self.literals.extend(literals);
        let literals = start..self.literals.len() as u32;
        self.own.push(OwnRule { on: !literals.is_empty(), literals, origin, weak });
        if let Some(group) = origin.group() {
            self.groups.entry(group).or_default().push(id);
        }
        id
    }

    pub(crate) fn learn(&mut self, literals: impl IntoIterator<Item = Literal>, antecedents: Antecedents) -> RuleId {
        self.antecedents.push(antecedents);
        self.push(Origin::Learnt(self.antecedents.len() - 1), literals, false)
    }

    /// The index of the first own rule.
    #[inline]
    pub(crate) fn stored_len(&self) -> usize {
        self.package.compiled.rules.len()
    }

    /// One more than the highest index.
    pub(crate) fn limit(&self) -> usize {
        self.stored_len() + self.own.len()
    }

    /// The place of a rule in `own`.
    #[inline]
    fn own_index(&self, id: RuleId) -> Option<usize> {
        id.index()?.checked_sub(self.stored_len())
    }

    pub(crate) fn own_rules(&self) -> impl Iterator<Item = RuleId> + use<> {
        (self.stored_len()..self.limit()).map(RuleId::at)
    }

    /// The own rules that are not learnt.
    pub(crate) fn given_rules(&self) -> impl Iterator<Item = RuleId> + use<> {
        (self.stored_len()..self.limit() - self.antecedents.len()).map(RuleId::at)
    }

    pub(crate) fn learnt_rules(&self) -> impl Iterator<Item = RuleId> + use<> {
        (self.limit() - self.antecedents.len()..self.limit()).map(RuleId::at)
    }

    /// Those of these stored rules that are part of this solve.
    pub(crate) fn active<'a>(&'a self, indexes: &'a [u32]) -> impl Iterator<Item = RuleId> + 'a {
        indexes.iter().map(|&index| index as usize).filter(|&index| self.package.is_active(index)).map(RuleId::at)
    }

    /// The rules by which a package asks for one of several others.
    pub(crate) fn choices_of(&self, id: SolvableId) -> impl Iterator<Item = RuleId> + '_ {
        let Self { package: package @ PackageRules { compiled, .. }, .. } = self;
        compiled.first_watchers(id).filter(|&at| compiled.rules[at].is_long() && package.is_active(at)).map(RuleId::at)
    }

    /// The stored package rules of this solve, in order.
    pub(crate) fn stored_rules(&self) -> impl Iterator<Item = RuleId> + '_ {
        (0..self.stored_len()).filter(|&index| self.package.is_active(index)).map(RuleId::at)
    }

    #[inline]
    pub(crate) fn clause(&self, id: RuleId) -> Clause<'_> {
        match (id.index(), self.own_index(id)) {
            (_, Some(own)) => {
                let range = &self.own[own].literals;
                Clause::of(&self.literals[range.start as usize..range.end as usize])
            }
            (Some(stored), _) => self.package.compiled.clause(stored),
            (None, _) => {
                Clause { head: self.absences[id.index as usize], tail: &self.absences[id.lower as usize..][..1] }
            }
        }
    }

    /// `None` for a package rule.
    pub(crate) fn origin(&self, id: RuleId) -> Option<Origin> {
        self.own_index(id).map(|own| self.own[own].origin)
    }

    pub(crate) fn class(&self, id: RuleId) -> RuleKind {
        self.origin(id).map_or(RuleKind::Package, Origin::class)
    }

    /// The rules that a learnt rule was derived from; none for any other.
    pub(crate) fn antecedents(&self, id: RuleId) -> Cow<'_, [RuleId]> {
        let Some(Origin::Learnt(at)) = self.origin(id) else { return Cow::Borrowed(&[]) };
        match self.antecedents[at] {
            Antecedents::Listed(ref rules) => rules.into(),
            Antecedents::AllExclude(rule, other) => {
                [rule].into_iter().chain(self.clause(rule).positives().map(|id| RuleId::between(id, other))).collect()
            }
        }
    }

    pub(crate) fn is_empty_slot(&self, id: RuleId) -> bool {
        self.own_index(id).is_some_and(|own| self.own[own].literals.is_empty())
    }

    #[inline]
    pub(crate) fn is_on(&self, id: RuleId) -> bool {
        match self.own_index(id) {
            Some(own) => self.own[own].on,
            None => id.index().is_none_or(|stored| !self.package_off.contains(stored)),
        }
    }

    pub(crate) fn switch(&mut self, id: RuleId, on: bool) {
        if self.is_on(id) == on || self.is_empty_slot(id) {
            return;
        }
        self.switched.push(id);
        if let Some(own) = self.own_index(id) {
            self.own[own].on = on;
        } else if let Some(stored) = id.index() {
            self.package_off.grow(self.stored_len());
            self.package_off.set(stored, !on);
        }
    }

    pub(crate) fn is_weak(&self, id: RuleId) -> bool {
        if let Some(own) = self.own_index(id) {
            return self.own[own].weak;
        }
        let clause = self.clause(id);
        self.is_strong_recommends(id) || self.weakened.contains(clause.head.solvable()) && clause.exclusion().is_none()
    }

    pub(crate) fn is_strong_recommends(&self, id: RuleId) -> bool {
        id.index().and_then(|index| self.package.compiled.rules.get(index)).is_some_and(|rule| rule.is_weak())
    }

    /// Switches every weak rule on again, except those of broken orphans.
    pub(crate) fn restore_weak_rules(&mut self) {
        self.own.iter_mut().filter(|rule| rule.weak).for_each(|rule| rule.on = true);
        self.package_off.clear();
        self.package_off.extend(self.broken_orphan_rules.iter().filter_map(|rule| rule.index()));
    }

    /// A learnt rule is on exactly when all that it was derived from is.
    pub(crate) fn refresh_learnt(&mut self) {
        for (at, id) in self.learnt_rules().enumerate() {
            let on = match &self.antecedents[at] {
                Antecedents::Listed(rules) => rules.iter().all(|&rule| self.is_on(rule)),
                Antecedents::AllExclude(rule, _) => self.is_on(*rule),
            };
            self.switch(id, on);
        }
    }

    pub(crate) fn group(&self, group: Group) -> &[RuleId] {
        self.groups.get(&group).map_or(&[], SmallVec::as_slice)
    }

    pub(crate) fn switch_group(&mut self, group: Group, on: bool) {
        for id in SmallVec::<[RuleId; 4]>::from(self.group(group)) {
            self.switch(id, on);
        }
    }

    /// A job's rules, without its best rules.
    pub(crate) fn job_rules(&self, job: usize) -> impl Iterator<Item = RuleId> + '_ {
        self.group(Group::Job(job)).iter().copied().take_while(|&id| self.class(id) == RuleKind::Job)
    }

    fn slot(&self, first: usize, installed: SolvableId) -> Option<RuleId> {
        let id =
            self.slots.contains(&installed.index()).then(|| RuleId::at(first + installed.index() - self.slots.start));
        id.filter(|&id| !self.is_empty_slot(id))
    }

    /// The package, then all that could replace it. `None` if the update rule says the same.
    pub(crate) fn feature_rule(&self, installed: SolvableId) -> Option<RuleId> {
        self.slot(self.stored_len(), installed)
    }

    /// The package, then what policy allows to replace it. `None` for an orphan that may go.
    pub(crate) fn update_rule(&self, installed: SolvableId) -> Option<RuleId> {
        self.slot(self.stored_len() + self.slots.len(), installed)
    }

    pub(crate) fn widest_update_rule(&self, installed: SolvableId) -> Option<RuleId> {
        self.feature_rule(installed).or_else(|| self.update_rule(installed))
    }

    /// The packages that a feature or update rule names; none without a rule.
    pub(crate) fn packages_of(&self, rule: Option<RuleId>) -> impl Iterator<Item = SolvableId> + Clone + '_ {
        rule.into_iter().flat_map(|rule| self.clause(rule).positives())
    }

    pub(crate) fn is_first_slot(&self, installed: SolvableId) -> bool {
        installed.index() == self.slots.start
    }

    pub(crate) fn side_candidates(&self, installed: SolvableId) -> Option<&[SolvableId]> {
        self.side_candidates.get(&installed).map(Vec::as_slice)
    }
}

fn present(ids: impl IntoIterator<Item = SolvableId>) -> impl Iterator<Item = Literal> {
    ids.into_iter().map(Literal::present)
}

/// "This package is absent, or one of those is present."
fn absent_unless(id: SolvableId, others: impl IntoIterator<Item = SolvableId>) -> impl Iterator<Item = Literal> {
    [Literal::absent(id)].into_iter().chain(present(others))
}
