//! The steps of a plan.

use serde_json::{Value, json};
use solv_core::transaction::{StepMode, StepType};
use solv_core::{SolvableId, Transaction};
use solv_formats::Result;

use super::Planner;
use crate::Details;
use crate::policy::version_of;

/// What a step does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Change {
    Install,
    Upgrade,
    Downgrade,
    Reinstall,
    Remove,
}

impl Change {
    /// Such as `install`.
    pub fn name(self) -> &'static str {
        ["install", "upgrade", "downgrade", "reinstall", "remove"][self as usize]
    }
}

/// One package that comes or goes.
#[derive(Clone, Debug)]
pub struct Step {
    /// What happens.
    pub change: Change,
    /// The package that comes, or for a removal the one that goes.
    pub id: SolvableId,
    /// What is known about it.
    pub package: Details,
    /// The version that was there before.
    pub replaces: Option<String>,
    /// The security advisories that it answers.
    pub advisories: Vec<String>,
}

impl Step {
    pub(super) fn to_json(&self) -> Value {
        let mut value = self.package.to_json();
        value["action"] = json!(self.change.name());
        value["url"] = json!(self.package.url);
        value["replaces"] = json!(self.replaces);
        if !self.advisories.is_empty() {
            value["advisories"] = json!(self.advisories);
        }
        value
    }
}

impl Planner<'_> {
    pub(super) fn steps(&self, transaction: &Transaction) -> Result<Vec<Step>> {
        let (pool, mut steps) = (transaction.pool(), Vec::new());
        // A source package only stands for its build dependencies.
        for &id in transaction.steps().iter().filter(|&&id| self.prepared.pool.has_solvable(id)) {
            let change = match transaction.step_type(id, StepMode::SHOW_ACTIVE | StepMode::CHANGE_IS_REINSTALL) {
                StepType::Install => Change::Install,
                StepType::Upgrade => Change::Upgrade,
                StepType::Downgrade => Change::Downgrade,
                StepType::Reinstall => Change::Reinstall,
                StepType::Erase => Change::Remove,
                _ => continue,
            };
            let old = transaction.partner(id).filter(|_| !matches!(change, Change::Install | Change::Remove));
            steps.push(Step {
                change,
                id,
                package: Details::of(pool, self.prepared, id)?,
                replaces: old.map(|old| version_of(pool, old)),
                advisories: old.map(|old| self.advisories.between(pool, old, id)).unwrap_or_default(),
            });
        }
        Ok(steps)
    }
}
