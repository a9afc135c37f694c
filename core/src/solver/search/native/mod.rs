//! Where a distribution's own package manager chooses otherwise than libsolv.
//!
//! All of it only orders the choices that the search would have anyway, so no plan is lost.

mod activity;
mod apk;
mod apt;
mod conda;
mod providers;
mod specs;

pub(super) use activity::Activity;
pub(super) use apt::AptMemory;

use super::Search;
use crate::solver::{RuleId, RuleKind, Solver, SolverFlag};
use crate::{DistType, Id, Pool, SolvableId};

/// The package manager whose choices a solve makes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Native {
    Apt,
    Conda,
    /// One that takes alternatives as they are written, and has no phase of its own.
    Other,
}

impl Native {
    /// `None` without [`SolverFlag::NativeChoices`].
    pub(crate) fn of(pool: &Pool, solver: Solver) -> Option<Self> {
        solver.flag(SolverFlag::NativeChoices).then(|| match pool.dist_type() {
            DistType::Deb => Self::Apt,
            DistType::Conda => Self::Conda,
            _ => Self::Other,
        })
    }
}

impl Search<'_, '_> {
    /// Whose phase runs. A trial has no use for preferences.
    pub(super) fn native(&self) -> Option<Native> {
        self.task.native.filter(|_| !self.is_trial)
    }

    /// The new packages that were chosen for the jobs, in the order of those.
    fn requested(&self) -> Vec<SolvableId> {
        let rules = &self.state.rules;
        let jobs = rules.given_rules().filter(|&rule| rules.class(rule) == RuleKind::Job && rules.is_on(rule));
        jobs.flat_map(|rule| rules.clause(rule).positives()).filter(|&id| self.is_incoming(id)).collect()
    }

    fn is_incoming(&self, id: SolvableId) -> bool {
        id != SolvableId::SYSTEM && self.trail.is_chosen(id) && !self.task.pool.is_installed(id)
    }

    /// The rule of a requirement, if it is on.
    fn rule_for(&self, id: SolvableId, dep: Id) -> Option<RuleId> {
        let (rules, providers) = (&self.state.rules, self.task.pool.providers_for(id, dep));
        let active = rules.package.compiled.first_watchers(id).filter(|&index| rules.package.is_active(index));
        active
            .map(RuleId::at)
            .find(|&rule| rules.is_on(rule) && rules.clause(rule).positives().eq(providers.iter().copied()))
    }
}
