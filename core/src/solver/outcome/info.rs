//! Where a rule comes from. Package rules do not remember that, so their packages are asked again.

use super::Outcome;
use crate::solver::literal::Clause;
use crate::solver::package::{Generator, Shape};
use crate::solver::rules::Origin;
use crate::solver::{Literal, RuleId, RuleKind};
use crate::{Action, Id, SolvableId, Target};

/// One origin of a rule or cause of a decision. [`RuleKind`] says which fields each kind uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RuleInfo {
    /// What it says.
    pub kind: RuleKind,
    /// The package that it is about.
    pub solvable: Option<SolvableId>,
    /// The other package.
    pub other: Option<SolvableId>,
    /// The dependency, or [`Id::NULL`].
    pub dep: Id,
    /// For the rules of a job, its place in [`Outcome::jobs`].
    pub job: Option<usize>,
    /// For a choice rule or a limited recommends, the package rule that it limits.
    pub limits: Option<RuleId>,
}

impl Default for RuleInfo {
    fn default() -> Self {
        Self { kind: RuleKind::Unknown, solvable: None, other: None, dep: Id::NULL, job: None, limits: None }
    }
}

impl RuleInfo {
    pub(super) fn about(kind: RuleKind, solvable: SolvableId, dep: Id) -> Self {
        Self { kind, solvable: Some(solvable), dep, ..Self::default() }
    }
}

impl Outcome {
    /// The most telling origin of a rule.
    pub fn rule_info(&self, rule: RuleId) -> RuleInfo {
        let clause = self.rules().clause(rule);
        let Some(origin) = self.rules().origin(rule) else {
            let best =
                self.same_name_info(clause).or_else(|| self.package_infos(clause).into_iter().min_by_key(|it| it.kind));
            return best.unwrap_or(RuleInfo { kind: RuleKind::Package, ..RuleInfo::default() });
        };
        let (kind, plain) = (origin.class(), RuleInfo { kind: origin.class(), ..RuleInfo::default() });
        match origin {
            Origin::Feature(id) | Origin::Update(id) | Origin::BestForInstalled(id) | Origin::Blacklist(id) => {
                RuleInfo::about(kind, id, Id::NULL)
            }
            Origin::Infarch(name) | Origin::DistUpgrade(name) => RuleInfo::about(kind, clause.head.solvable(), name),
            Origin::StrictPriority(_) => RuleInfo::about(kind, clause.head.solvable(), Id::NULL),
            Origin::YumObsoletes(id, entry) => {
                RuleInfo { other: clause.positives().next(), ..RuleInfo::about(kind, id, entry) }
            }
            Origin::Job(job) => self.job_info(job, clause),
            Origin::BestForJob(job) => RuleInfo { job: Some(job), ..plain },
            Origin::Choice(limited) | Origin::LimitedRecommends(limited) => RuleInfo { limits: Some(limited), ..plain },
            Origin::Learnt(_) => plain,
        }
    }

    /// All origins of a rule. Only a package rule can have several.
    pub fn rule_infos(&self, rule: RuleId) -> Vec<RuleInfo> {
        if self.rule_class(rule) != RuleKind::Package {
            return vec![self.rule_info(rule)];
        }
        let mut infos = self.package_infos(self.rules().clause(rule));
        infos.sort_by_key(|info| (info.kind, info.solvable, info.other, info.dep));
        infos.dedup();
        infos
    }

    fn job_info(&self, position: usize, clause: Clause) -> RuleInfo {
        let job = &self.jobs()[position];
        let kind = match (job.action, &job.target) {
            _ if clause != Clause::of(&[Literal::FALSE]) => RuleKind::Job,
            (Action::Install, Target::Name(_)) => RuleKind::JobUnknownPackage,
            (Action::Install, Target::Provides(_)) => RuleKind::JobNothingProvides,
            (Action::Erase, Target::Name(_) | Target::Provides(_)) => RuleKind::JobProvidedBySystem,
            _ => RuleKind::JobUnsupported,
        };
        let dep = if let Target::Name(dep) | Target::Provides(dep) = job.target { dep } else { Id::NULL };
        RuleInfo { kind, dep, job: Some(position), ..RuleInfo::default() }
    }

    fn generator(&self) -> Generator<'_> {
        Generator { pool: self.pool(), config: &self.rules().package.configs.current }
    }

    /// This origin outranks all others. It takes no search among the rules of either package.
    fn same_name_info(&self, clause: Clause) -> Option<RuleInfo> {
        let (pool, (higher, lower)) = (self.pool(), clause.exclusion()?);
        let name = pool.solvable(higher).name;
        let excludes = |id, other| {
            pool.name_providers(name).binary_search(&other).is_ok() && self.generator().excludes_by_name(id, other)
        };
        (pool.solvable(lower).name == name && (excludes(higher, lower) || excludes(lower, higher)))
            .then(|| describe(higher, clause, RuleKind::SameName, Id::NULL))
    }

    fn package_infos(&self, clause: Clause) -> Vec<RuleInfo> {
        let mut infos = Vec::new();
        for id in clause.negatives() {
            // A package whose rules are too many to make is not the origin of this one.
            _ = self.generator().rules(id, clause.exclusion().is_some(), &mut |shape: Shape, kind, dep| {
                if shape.stands_for(id, clause) {
                    infos.push(describe(id, Clause { head: shape.head(id), ..clause }, kind, dep));
                }
            });
        }
        infos
    }
}

fn describe(id: SolvableId, clause: Clause, kind: RuleKind, dep: Id) -> RuleInfo {
    let other = match clause.exclusion() {
        Some((higher, lower)) if kind == RuleKind::SameName => {
            return RuleInfo { other: Some(lower), ..RuleInfo::about(kind, higher, dep) };
        }
        None if kind != RuleKind::Conflicts => None,
        None if clause.is_assertion() => Some(SolvableId::SYSTEM),
        _ => clause.negatives().find(|&other| other != id).filter(|_| clause.negatives().count() == 2),
    };
    RuleInfo { other, ..RuleInfo::about(kind, id, dep) }
}
