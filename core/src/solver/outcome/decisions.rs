//! Why each package was decided as it was.

use super::{Outcome, RuleInfo};
use crate::solver::condition::{Condition, evaluate};
use crate::solver::policy::Situation;
use crate::solver::trail::Entry;
use crate::solver::{Literal, Reason, RuleId, RuleKind, SolverFlag};
use crate::{DepKind, SolvableId, SolvableSet};

/// A package that was made present or absent, or a step of a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decision {
    /// What was decided. The last step of a proof decides nothing.
    pub literal: Option<Literal>,
    /// Why.
    pub reason: Reason,
    /// The rule that forced it, or that it was made to satisfy.
    pub rule: Option<RuleId>,
}

/// The part that a decided package plays in the rule behind the decision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The rule is about it.
    Subject,
    /// Another package's rule hits it.
    Object,
}

impl Decision {
    fn of(entry: &Entry) -> Self {
        Self { literal: Some(entry.literal), reason: entry.reason, rule: entry.rule }
    }

    /// The decided package.
    pub fn solvable(&self) -> Option<SolvableId> {
        self.literal.map(Literal::solvable)
    }

    pub(super) fn role(&self, info: &RuleInfo) -> Option<Role> {
        use RuleKind::*;
        let has_object =
            matches!(info.kind, SameName | Conflicts | Obsoletes | ImplicitObsoletes | InstalledObsoletes | Constrains);
        let has_subject = has_object
            || matches!(info.kind, DistUpgrade | Infarch | Update | Feature | Blacklist | StrictPriority)
            || matches!(info.kind, NothingProvides | Requires | Recommends | Supplements);
        let id = Some(self.solvable()?);
        (has_subject && id == info.solvable)
            .then_some(Role::Subject)
            .or((has_object && id == info.other).then_some(Role::Object))
    }
}

impl Outcome {
    /// All decisions in the order made, starting with that for the system solvable.
    pub fn decisions(&self) -> impl Iterator<Item = Decision> + '_ {
        self.found.trail.entries().iter().map(Decision::of)
    }

    /// The decision about a package. One that was never looked at is absent for the reason [`Reason::Unrelated`].
    pub fn decision(&self, id: SolvableId) -> Decision {
        let unrelated = Decision { literal: Some(Literal::absent(id)), reason: Reason::Unrelated, rule: None };
        self.found.trail.entry(id).map_or(unrelated, Decision::of)
    }

    /// A decision in words, such as `install a-1.noarch`.
    pub fn decision_text(&self, decision: &Decision) -> String {
        decision.literal.map_or("unsolvable".into(), |literal| {
            format!("{} {}", verb(literal), self.pool().display(literal.solvable()))
        })
    }

    /// The most telling cause of a decision, if it has a rule or is a weak dependency.
    pub fn decision_info(&self, decision: &Decision) -> Option<RuleInfo> {
        match (decision.reason, decision.solvable()) {
            (Reason::WeakDep, Some(id)) => Some(self.weak_causes(id).first().copied().unwrap_or_default()),
            _ => decision.rule.map(|rule| self.rule_info(rule)),
        }
    }

    /// All causes of a decision.
    pub fn decision_infos(&self, decision: &Decision) -> Vec<RuleInfo> {
        match (decision.reason, decision.solvable()) {
            (Reason::WeakDep, Some(id)) => self.weak_causes(id),
            _ => decision.rule.map(|rule| self.rule_infos(rule)).unwrap_or_default(),
        }
    }

    /// The cause that texts and sorting go by: a limited rule stands for its package rule.
    pub(super) fn cause(&self, decision: &Decision) -> RuleInfo {
        let unlimited = Decision { rule: decision.rule.map(|rule| self.rules().unlimited(rule)), ..*decision };
        self.decision_info(&unlimited).unwrap_or_default()
    }

    /// Why a decision was made, such as `it conflicts with b provided by b-1.noarch`.
    pub fn reason_text(&self, decision: &Decision) -> String {
        let info = self.cause(decision);
        self.reason_with(decision.reason, &info, decision.role(&info), false)
    }

    /// One of a decision's [causes](Self::decision_infos) in the words of [`reason_text`](Self::reason_text).
    pub fn cause_text(&self, decision: &Decision, info: &RuleInfo) -> String {
        self.info_as_reason(info, decision.role(info), false)
    }

    pub(super) fn reason_with(&self, reason: Reason, info: &RuleInfo, role: Option<Role>, plural: bool) -> String {
        use Reason::*;
        let has_info =
            info.kind != RuleKind::Unknown && matches!(reason, WeakDep | UnitRule | Resolve | ResolveJob | Unsolvable);
        if has_info { self.info_as_reason(info, role, plural) } else { reason.text().into() }
    }

    /// The recommends and supplements that called for a package which came with a weak dependency.
    pub fn weak_causes(&self, id: SolvableId) -> Vec<RuleInfo> {
        let (pool, trail) = (self.pool(), &self.found.trail);
        let level = trail.level_of(id);
        if !self.is_chosen(id) || trail.opener(level).reason != Reason::WeakDep {
            return Vec::new();
        }
        let is_earlier = |other| trail.is_chosen(other) && trail.level_of(other) < level;
        let counts = |&other: &SolvableId| {
            is_earlier(other) && (!pool.is_installed(other) || self.task.flag(SolverFlag::AddAlreadyRecommended))
        };
        let mut causes = Vec::new();
        for other in trail.chosen().iter().filter(counts) {
            for &dep in pool.deps(other, DepKind::Recommends) {
                if pool.providers(dep).contains(&id) && !pool.each_provider(dep).any(is_earlier) {
                    causes.push(RuleInfo::about(RuleKind::Recommends, other, dep));
                }
            }
        }
        let held_before = |leaf| match Condition::of(pool, leaf) {
            Condition::Split(_) => Situation::new(&self.task, self.rules(), trail).fulfils_leaf(leaf),
            _ => pool
                .each_provider(leaf)
                .any(|other| trail.is_chosen(other) && trail.position(other) < trail.position(id)),
        };
        for &dep in pool.deps(id, DepKind::Supplements).iter().filter(|&&dep| evaluate(pool, dep, &held_before)) {
            let (info, known) = (RuleInfo::about(RuleKind::Supplements, id, dep), causes.len());
            causes.extend(pool.each_provider(dep).filter(counts).map(|other| RuleInfo { other: Some(other), ..info }));
            causes.extend((causes.len() == known).then_some(info));
        }
        causes
    }

    /// The decision about a package, and all earlier ones that it rests on, in the order made.
    pub fn decision_chain(&self, id: SolvableId) -> Vec<Decision> {
        self.joint_decision_chain(&[id])
    }

    /// The [chains](Self::decision_chain) of several packages, merged. Undecided packages come last.
    pub fn joint_decision_chain(&self, ids: &[SolvableId]) -> Vec<Decision> {
        let trail = &self.found.trail;
        let mut needed: SolvableSet = ids.iter().copied().collect();
        let mut chain = Vec::new();
        for entry in trail.entries()[1..].iter().rev() {
            if needed.contains(entry.literal.solvable()) {
                chain.push(Decision::of(entry));
                needed.extend(self.grounds(entry));
            }
        }
        chain.reverse();
        chain.extend(ids.iter().filter(|&&id| trail.position(id).is_none()).map(|&id| self.decision(id)));
        chain
    }

    fn grounds(&self, entry: &Entry) -> Vec<SolvableId> {
        let literals = entry.rule.into_iter().flat_map(|rule| self.rules().clause(rule).iter());
        match entry.reason {
            Reason::UnitRule => literals.map(Literal::solvable).collect(),
            Reason::Resolve | Reason::ResolveJob => literals
                .filter(|literal| !literal.is_positive() || self.is_chosen(literal.solvable()))
                .map(Literal::solvable)
                .collect(),
            Reason::WeakDep => {
                let packages = |info: RuleInfo| match info.kind {
                    RuleKind::Supplements if info.other.is_none() => {
                        self.pool().each_provider(info.dep).filter(|&id| self.is_chosen(id)).collect()
                    }
                    _ => Vec::from_iter(info.solvable.into_iter().chain(info.other)),
                };
                self.weak_causes(entry.literal.solvable()).into_iter().flat_map(packages).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The learnt rules that the [chain](Self::decision_chain) of a package uses, in order of learning.
    pub fn learnt_for_solvable(&self, id: SolvableId) -> Vec<RuleId> {
        self.learnt_in(&self.decision_chain(id).iter().filter_map(|decision| decision.rule).collect::<Vec<_>>())
    }
}

pub(super) fn verb(literal: Literal) -> &'static str {
    if literal.is_positive() { "install" } else { "conflict" }
}
