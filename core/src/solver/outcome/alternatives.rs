//! Alternatives: the free decisions for which policy left several candidates.

use super::Outcome;
use crate::solver::rules::{Group, Origin};
use crate::solver::search::{Branch, Cause};
use crate::solver::{Literal, RuleId, RuleKind};
use crate::{Id, SolvableId, Target};

/// A point at which another package would have done as well.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alternative {
    /// What had to be satisfied.
    pub cause: Cause,
    /// The candidates, best first, each with whether the search has tried it.
    pub candidates: Vec<(SolvableId, bool)>,
    /// The one that was taken.
    pub chosen: Option<SolvableId>,
    /// The level of the search before the decision.
    pub level: usize,
}

impl Outcome {
    /// The alternatives, oldest first.
    pub fn alternatives(&self) -> Vec<Alternative> {
        let describe = |branch: &Branch| Alternative {
            cause: branch.cause,
            candidates: branch.candidates.clone(),
            chosen: branch
                .those(true)
                .find(|&id| self.is_chosen(id) && self.found.trail.level_of(id) == branch.level + 1),
            level: branch.level,
        };
        self.found.branches.iter().map(describe).collect()
    }

    /// What an alternative is about, such as `editor, required by mail-1.noarch`.
    pub fn alternative_text(&self, alternative: &Alternative) -> String {
        let pool = self.pool();
        let rule = match alternative.cause {
            Cause::Recommends(id, dep) => return format!("{}, recommended by {}", pool.display(dep), pool.display(id)),
            Cause::Rule(rule) => self.underlying_rule(rule, alternative),
        };
        let info = self.rule_info(rule);
        let (dep, package) =
            (pool.display(info.dep), info.solvable.map(|id| pool.display(id).to_string()).unwrap_or_default());
        match (info.kind, info.job.map(|job| &self.jobs()[job].target)) {
            (RuleKind::Requires, _) => format!("{dep}, required by {package}"),
            (RuleKind::Recommends, _) => format!("{dep}, recommended by {package}"),
            (RuleKind::Conflicts, _) => format!("{dep}, conflicted by  {package}"),
            (RuleKind::YumObsoletes, _) => {
                format!("{}, obsoleting {dep}", pool.str(info.other.map_or(Id::NULL, |id| pool.solvable(id).name)))
            }
            (RuleKind::Job, Some(Target::Name(_) | Target::Provides(_))) => dep.to_string(),
            (RuleKind::Job, Some(target)) => pool.target_text(target),
            (RuleKind::Update | RuleKind::Feature, _) => package,
            _ => self.info_text(&info),
        }
    }

    /// The rule that a derived one stands for.
    fn underlying_rule(&self, rule: RuleId, alternative: &Alternative) -> RuleId {
        let rules = self.rules();
        let has_untried = |&other: &RuleId| {
            alternative
                .candidates
                .iter()
                .all(|&(id, tried)| tried || rules.clause(other).contains(Literal::present(id)))
        };
        let rule = rules.expand(&[rule]).into_iter().find(has_untried).unwrap_or(rule);
        match rules.origin(rule) {
            Some(Origin::BestForJob(job)) => rules.group(Group::Job(job))[0],
            Some(Origin::BestForInstalled(id)) => rules.update_rule(id).unwrap_or(rule),
            _ => rules.unlimited(rule),
        }
    }
}
