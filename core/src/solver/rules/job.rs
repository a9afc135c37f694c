//! The rules of install, erase and lock jobs.

use std::cell::LazyCell;

use super::{Origin, Rules, present};
use crate::solver::Literal;
use crate::solver::clauses::{Clauses, Expansion, Formula, is_complex};
use crate::solver::task::{Task, announcement, selected};
use crate::{Action, Interrupt, Job, JobFlags, Pool, Result, SolvableId, SolvableSet, Target};

pub(super) fn add(task: &Task, rules: &mut Rules, interrupt: &mut Interrupt) -> Result<()> {
    let pool = &task.pool;
    let requested = LazyCell::new(|| -> SolvableSet {
        let installs = task.jobs.iter().filter(|job| job.action == Action::Install);
        installs.flat_map(|job| selected(pool, &job.target).into_owned()).collect()
    });
    for (position, job) in task.jobs.iter().enumerate() {
        interrupt.step()?;
        let clauses = match (job.action, &job.target) {
            (Action::Install | Action::Erase, &(Target::Name(dep) | Target::Provides(dep)))
                if is_complex(pool, dep) =>
            {
                let expansion = Expansion { pool, by_name: matches!(job.target, Target::Name(_)) };
                match expansion.formula(dep, job.action == Action::Install)? {
                    Formula::False => vec![vec![Literal::FALSE]],
                    Formula::All(clauses) => clauses,
                }
            }
            (Action::Install, _) => install(pool, job),
            (Action::Erase, _) => {
                erased(pool, job, |id| requested.contains(id)).into_iter().map(|id| vec![Literal::absent(id)]).collect()
            }
            (Action::Lock, target) => {
                let as_it_is =
                    |&id: &SolvableId| if pool.is_installed(id) { Literal::present(id) } else { Literal::absent(id) };
                pool.target_solvables(target).iter().map(|id| vec![as_it_is(id)]).collect()
            }
            _ => continue,
        };
        for clause in clauses {
            rules.push(Origin::Job(position), clause, job.flags.contains(JobFlags::WEAK));
        }
    }
    Ok(())
}

fn install(pool: &Pool, job: &Job) -> Clauses {
    let mut candidates = selected(pool, &job.target).into_owned();
    if !candidates.is_sorted_by(|a, b| a < b) {
        let mut seen = SolvableSet::default();
        candidates.retain(|&id| seen.insert(id));
    }
    match job.target {
        _ if announcement(pool, job).is_some() => vec![vec![Literal::TRUE]],
        Target::OneOf(_) if candidates.is_empty() => Vec::new(),
        _ if candidates.is_empty() => vec![vec![Literal::FALSE]],
        _ => vec![present(candidates).collect()],
    }
}

/// Erasing one particular installed version also forbids putting another in its place, unless a job asks for that one.
fn erased(pool: &Pool, job: &Job, is_requested: impl Fn(SolvableId) -> bool) -> Vec<SolvableId> {
    let mut erased = pool.target_solvables(&job.target).into_owned();
    let is_specific =
        matches!(job.target, Target::Solvable(_)) || matches!(job.target, Target::Name(dep) if dep.is_relation());
    if is_specific && let [old] = *erased.iter().copied().filter(|&id| pool.is_installed(id)).collect::<Vec<_>>() {
        let could_replace = |&id: &SolvableId| !pool.is_installed(id) && !is_requested(id) && pool.same_slot(old, id);
        let others: Vec<_> = pool.namesakes(old).filter(could_replace).filter(|id| !erased.contains(id)).collect();
        erased.extend(others);
    }
    erased
}
