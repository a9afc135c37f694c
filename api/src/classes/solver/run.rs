//! One solve, as the objects that describe it share it.

use std::cell::RefCell;
use std::sync::Arc;
use std::time::Duration;

use parking_lot::ReentrantMutex;
use solv_core::solver::RuleId;
use solv_core::{Id, Interrupt, Outcome, SolvableId};

use super::Solver;
use crate::Host;
use crate::classes::{Dep, Pool, Solvable};
use crate::error::{Attempt, Stop, failed};
use crate::state::Checked;

/// The search for solutions changes the outcome, and runs while the host's other threads and signal handlers do.
/// Nobody may block on it, because the holder needs the interpreter's lock to go on.
pub(super) struct Solved {
    outcome: ReentrantMutex<RefCell<Outcome>>,
    timeout: Option<Duration>,
}

impl Solved {
    pub(super) fn new(outcome: Outcome, timeout: Option<Duration>) -> Arc<Self> {
        Arc::new(Self { outcome: ReentrantMutex::new(outcome.into()), timeout })
    }

    pub(super) fn with<T>(&self, use_it: impl FnOnce(&mut Outcome) -> Attempt<T>) -> Attempt<T> {
        let guard = self.outcome.try_lock().ok_or(Stop::Busy)?;
        let mut outcome = guard.try_borrow_mut().map_err(|_| failed("the solver is at work in an interrupted call"))?;
        use_it(&mut outcome)
    }
}

/// Runs long work of the core's while the host's other threads go on, and stops it for a signal or at the time limit.
pub(super) fn interruptible<T: Send>(
    host: &mut dyn Host,
    timeout: Option<Duration>,
    work: impl FnOnce(&mut Interrupt<'_>) -> solv_core::Result<T> + Send,
) -> Attempt<T> {
    Ok(host.run_detached(|must_stop| {
        work(&mut Interrupt::never().with_poll(must_stop).with_timeout(timeout.unwrap_or(Duration::MAX)))
    })??)
}

/// A solve that has ended. A later one on the same solver does not touch it.
#[derive(Clone)]
pub(crate) struct Run {
    pub(super) solver: Solver,
    pub(super) solved: Arc<Solved>,
}

impl PartialEq for Run {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.solved, &other.solved)
    }
}

impl Run {
    pub(crate) fn pool(&self) -> &Pool {
        self.solver.own_pool()
    }

    pub(super) fn ask<T>(&self, question: impl FnOnce(&Outcome) -> T) -> Attempt<T> {
        self.pool().read().map(drop)?;
        self.solved.with(|outcome| Ok(question(outcome)))
    }

    /// Each search has the time limit of the solve to itself.
    pub(super) fn search<T: Send>(
        &self,
        host: &mut dyn Host,
        work: impl FnOnce(&mut Outcome, &mut Interrupt<'_>) -> solv_core::Result<T> + Send,
    ) -> Attempt<T> {
        self.pool().read().map(drop)?;
        match self.solved.with(|outcome| interruptible(host, self.solved.timeout, |interrupt| work(outcome, interrupt)))
        {
            // Loading would not reach the snapshot.
            Err(Stop::NeedsLoad(stub)) => Err(failed(solv_core::Error::NeedsLoad(stub))),
            result => result,
        }
    }

    pub(super) fn solvable(&self, id: Option<SolvableId>) -> Attempt<Option<Solvable>> {
        self.ask(|outcome| id.map(|id| Solvable::of(self.pool(), outcome.pool(), id)))
    }

    pub(super) fn solvables(&self, ids: impl FnOnce(&Outcome) -> Vec<SolvableId>) -> Attempt<Vec<Solvable>> {
        self.ask(|outcome| Solvable::all_of(self.pool(), outcome.pool(), ids(outcome)))
    }

    pub(super) fn dep(&self, id: Id) -> Option<Dep> {
        Dep::unless_null(self.pool(), id)
    }

    /// The id of an argument.
    pub(super) fn id_of(&self, solvable: &Solvable) -> Attempt<SolvableId> {
        let known = self.ask(|outcome| solvable.id_in_snapshot(self.pool(), outcome.pool()))??;
        known.ok_or_else(|| failed(format_args!("solvable {} was added after the solve", solvable.id)))
    }

    /// 0 is no package.
    pub(super) fn checked_solvable(&self, number: i32) -> Attempt<Option<SolvableId>> {
        self.ask(|outcome| (number != 0).then(|| outcome.pool().checked_solvable(number)).transpose())?
    }

    /// 0 is no rule.
    pub(super) fn checked_rule(&self, number: i32) -> Attempt<Option<RuleId>> {
        match self.ask(|outcome| outcome.rule_with_number(number as u32 as usize))? {
            None if number != 0 => Err(failed(format_args!("the solve has no rule with the id {number}"))),
            rule => Ok(rule),
        }
    }

    pub(super) fn rule_number(&self, rule: Option<RuleId>) -> Attempt<usize> {
        self.ask(|outcome| rule.map_or(0, |rule| outcome.rule_number(rule)))
    }
}
