//! The result of a solve, and everything that can be asked about it.

mod alternatives;
mod decisions;
mod explain;
mod info;
mod numbering;
mod problems;
mod proof;
mod solutions;
mod texts;
mod trials;
mod usage;

use std::sync::OnceLock;

pub use alternatives::Alternative;
pub use decisions::{Decision, Role};
pub use explain::{Explanation, Fact, Line};
pub use info::RuleInfo;
pub use problems::ProblemId;
pub use proof::DecisionSet;
pub use solutions::{Solution, SolutionElement};

use super::rules::Rules;
use super::search::{Found, State};
use super::task::Task;
use super::{Literal, RuleId, RuleKind, Solver};
use crate::{Error, Job, Pool, Result, SolvableId, Transaction};

/// What a solve has found: a plan, and the problems if some jobs cannot be done.
///
/// It holds a snapshot of the pool, so later changes to the pool do not touch it.
pub struct Outcome {
    task: Task,
    state: State,
    found: Found,
    /// By problem, once asked for.
    solutions: Vec<Option<Vec<Solution>>>,
    /// Whether the last trial was one for a lone job, and has changed nothing.
    trials_are_at_rest: bool,
    /// All package rules in order, once a rule's number is asked for.
    package_rules: OnceLock<Vec<RuleId>>,
}

impl Outcome {
    pub(super) fn new(task: Task, state: State, found: Found) -> Self {
        let solutions = vec![None; found.problems.len()];
        Self { solutions, task, state, found, trials_are_at_rest: false, package_rules: OnceLock::new() }
    }

    pub(super) fn state(&self) -> &State {
        &self.state
    }

    fn rules(&self) -> &Rules {
        &self.state.rules
    }

    /// The pool as it was at the solve.
    pub fn pool(&self) -> &Pool {
        &self.task.pool
    }

    /// The flags of the solve.
    pub fn solver(&self) -> Solver {
        self.task.solver
    }

    /// The [pool's jobs](Pool::jobs), then the caller's.
    pub fn jobs(&self) -> &[Job] {
        &self.task.jobs
    }

    /// Whether the package is present afterwards.
    pub fn is_chosen(&self, id: SolvableId) -> bool {
        self.found.trail.chosen().contains(id)
    }

    /// The changes to make.
    ///
    /// # Errors
    /// [`Error::Unsolvable`] if there are [problems](Self::problems).
    pub fn transaction(&self) -> Result<Transaction> {
        match self.problems().next() {
            Some(problem) => Err(Error::Unsolvable(self.problem_text(problem).to_string())),
            None => Ok(self.partial_transaction()),
        }
    }

    /// The changes for the jobs that take part in no problem. libsolv calls this the transaction.
    pub fn partial_transaction(&self) -> Transaction {
        let (pool, trail) = (self.pool(), &self.found.trail);
        let outgoing = self.task.installed.iter().copied().filter(|&id| trail.is_rejected(id));
        let chosen = trail.entries().iter().filter_map(|entry| entry.literal.positive());
        let incoming = chosen.filter(|&id| id != SolvableId::SYSTEM && !pool.is_installed(id));
        Transaction::new(pool.clone(), outgoing.chain(incoming).collect(), self.task.marks.multiversion.clone())
    }

    /// The installed packages that no repository can continue, ascending.
    pub fn orphans(&self) -> &[SolvableId] {
        &self.rules().orphans
    }

    /// The class of a rule: [`RuleKind::Package`] for all package rules, and [`RuleKind::Job`] for all job rules.
    pub fn rule_class(&self, rule: RuleId) -> RuleKind {
        self.rules().class(rule)
    }

    /// The literals of a rule, of which one must hold. An unused feature or update slot has none.
    pub fn literals(&self, rule: RuleId) -> Vec<Literal> {
        self.rules().clause(rule).iter().filter(|_| !self.rules().is_empty_slot(rule)).collect()
    }
}
