//! Finding the packages of a repository that cannot be installed.

use super::search::{State, find_suspects};
use super::task::Task;
use super::{Outcome, Solver};
use crate::{Action, Interrupt, Job, JobFlags, Pool, Result, SolvableId, Target};

/// The packages that a quick look could not show to be installable, and the means to solve for each alone.
pub struct InstallCheck {
    suspects: Vec<SolvableId>,
    jobs: Vec<Job>,
    solver: Solver,
    pool: Pool,
}

impl InstallCheck {
    /// Looks for a plan for each candidate that also meets `jobs`. This is far quicker than a solve for each.
    ///
    /// # Errors
    /// As [`Solver::solve_with`].
    pub fn new(
        solver: Solver,
        pool: &Pool,
        candidates: &[SolvableId],
        jobs: &[Job],
        interrupt: &mut Interrupt,
    ) -> Result<Self> {
        // This brings the candidates into scope, and overrules policy as a job for each would.
        let on_purpose = JobFlags::SET_MASK - JobFlags::SET_EV;
        let any = Job::new(Action::Install, Target::OneOf(candidates.into())).with(JobFlags::WEAK | on_purpose);
        let all = [&[any], jobs].concat();
        let task = Task::new(pool.clone(), solver, &all);
        let mut state = State::new(&task, None, interrupt)?;
        let suspects = find_suspects(&task, &mut state, candidates, interrupt)?;
        pool.check_file_lists()?;
        Ok(Self { suspects, jobs: jobs.to_vec(), solver, pool: task.pool })
    }

    /// The candidates without a plan, in the order given.
    pub fn suspects(&self) -> &[SolvableId] {
        &self.suspects
    }

    /// Solves for one package. The outcome's problems say why it cannot be installed.
    ///
    /// # Errors
    /// As [`Solver::solve_with`].
    pub fn examine(&self, id: SolvableId, interrupt: &mut Interrupt) -> Result<Outcome> {
        let jobs = [&[install(id)], self.jobs.as_slice()].concat();
        self.solver.solve_with(&self.pool, &jobs, None, interrupt)
    }
}

fn install(id: SolvableId) -> Job {
    Job::new(Action::Install, Target::Solvable(id))
}
