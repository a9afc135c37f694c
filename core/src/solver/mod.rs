//! The dependency solver.
//!
//! Each package is a boolean variable: is it present afterwards? Dependencies, jobs and policy become *rules*, each a
//! list of [`Literal`]s of which one must hold. The search is conflict-driven clause learning with a fixed branching
//! order. Most requests have many valid answers, and that order, down to the order of watch lists, is what singles
//! out the one that libsolv gives.
//!
//! A solve goes through these steps, each in its own module:
//!
//! 1. `task` reads the jobs and marks packages: to update, to favor, and so on.
//! 2. `package` finds the packages in scope and their rules, which solves of one pool share.
//! 3. `rules` adds the rules of this solve: for installed packages, jobs and policy.
//! 4. `suspend` and `cleandeps` switch off the policy rules that the jobs overrule.
//! 5. `search` decides packages, ranking candidates with `policy`, and records problems.
//! 6. `outcome` answers questions about the result, and finds solutions to the problems.

mod check;
mod clauses;
mod cleandeps;
mod condition;
mod flags;
mod literal;
mod outcome;
mod package;
mod policy;
mod rules;
mod search;
mod suspend;
mod task;
mod trail;

pub use check::InstallCheck;
pub use flags::SolverFlag;
pub use literal::Literal;
pub use outcome::*;
pub use policy::IllegalChange;
pub use rules::{Member, RuleId, RuleKind};
pub use search::Cause;
pub use trail::Reason;

use crate::{DepKind, Interrupt, Job, Pool, PoolFlag, Result};

/// The flags for solving. A solver holds nothing else, and serves any pool.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Solver {
    /// A bit for each [`SolverFlag`].
    flags: u32,
    follows_suggestions: bool,
}

impl Solver {
    /// A solver with the default flags for this pool.
    pub fn new(pool: &Pool) -> Self {
        let mut solver = Self { flags: 0, follows_suggestions: true };
        for flag in SolverFlag::ON_BY_DEFAULT {
            solver.set_flag(flag, true);
        }
        solver.set_flag(SolverFlag::KeepExplicitObsoletes, !pool.flag(PoolFlag::NoObsoletesMultiversion));
        solver
    }

    /// Whether a flag is on.
    #[inline]
    pub fn flag(&self, flag: SolverFlag) -> bool {
        self.flags >> flag as u32 & 1 != 0
    }

    /// Switches a flag.
    pub fn set_flag(&mut self, flag: SolverFlag, on: bool) {
        self.flags = self.flags & !(1 << flag as u32) | u32::from(on) << flag as u32;
    }

    /// Makes no rules for the packages that only a suggestion or an enhancement leads to, which on Debian are most.
    ///
    /// No plan takes those. But [`Outcome::suggested`] then also lists some that cannot be installed, and they no longer
    /// bar their namesakes of a lesser architecture or repository, as they do in libsolv.
    pub fn skip_suggestions(&mut self) {
        self.follows_suggestions = false;
    }

    /// Makes the indexes that a first solve needs, the provider index among them, on two cores. This is never required.
    pub fn prepare(&self, pool: &Pool) {
        pool.rule_cache().prepare(pool, *self);
    }

    /// The kinds of weak dependency that bring packages into scope: those that name them, and those that they have.
    fn weak_kinds(self) -> [&'static [DepKind]; 2] {
        let all = [&[DepKind::Recommends, DepKind::Suggests], &[DepKind::Supplements, DepKind::Enhances]];
        all.map(|kinds| &kinds[..1 + usize::from(self.follows_suggestions)])
    }

    /// Plans the pool's own jobs and these. A request that cannot be met is no error: the outcome has its problems.
    ///
    /// # Errors
    /// If a boolean dependency expands to too many rules, or data must be loaded first.
    pub fn solve(&self, pool: &Pool, jobs: &[Job]) -> Result<Outcome> {
        self.solve_with(pool, jobs, None, &mut Interrupt::never())
    }

    /// Like [`solve`](Self::solve), but can be stopped, and can follow an earlier solve.
    ///
    /// With `previous`, the packages in scope then stay in scope with the rules they had, as on a libsolv solver that
    /// is used twice. This shows in a few answers and gains no speed. It is ignored if the pool has changed since.
    ///
    /// # Errors
    /// As [`solve`](Self::solve), or if `interrupt` says so.
    pub fn solve_with(
        &self,
        pool: &Pool,
        jobs: &[Job],
        previous: Option<&Outcome>,
        interrupt: &mut Interrupt,
    ) -> Result<Outcome> {
        let task = task::Task::new(pool.clone(), *self, jobs);
        let previous = previous.filter(|previous| previous.pool().shares_rules_with(pool));
        let mut state = search::State::new(&task, previous.map(Outcome::state), interrupt)?;
        let found = search::solve(&task, &mut state, interrupt)?;
        task.pool.check_file_lists()?;
        Ok(Outcome::new(task, state, found))
    }
}
