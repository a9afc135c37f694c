//! `check`: explains why packages cannot be installed on an empty system, or on that of `--installed`.

use std::io::Write;

use solv_core::{Action, InstallCheck, Job, SolvableSet, Solver, SolverFlag, Target};
use solv_formats::{Result, with_deferred};

use super::report::{self, Format};
use super::{BY_NAME, Common, NOTHING, Progress, no_match, select};

pub(super) fn run(specs: &[String], common: &Common, out: &mut dyn Write) -> Result<u8> {
    let mut pool = common.sources.load_for_check()?;
    with_deferred(&mut pool, |pool| pool.check_packages_loaded(|_| specs.is_empty()))?;
    let is_offered = |id| pool.is_installable(id) && !pool.is_installed(id);
    let mut candidates: SolvableSet = pool.solvables().filter(|&id| specs.is_empty() && is_offered(id)).collect();
    for spec in specs {
        match select(&mut pool, spec, BY_NAME)?.solvables(&pool) {
            none if none.is_empty() => return Ok(no_match(&pool, "package", spec)),
            found => candidates.union_with(&found),
        }
    }
    let (candidates, mut interrupt) = (candidates.iter().collect::<Vec<_>>(), common.interrupt());
    let mut solver = Solver::new(&pool);
    solver.set_flag(SolverFlag::IgnoreRecommended, true);
    let screen = |_: &Progress| {
        with_deferred(&mut pool, |pool| InstallCheck::new(solver, pool, &candidates, &[], &mut interrupt))
    };
    let (suspects, mut problems) = (Progress::during("Checking", 1, screen)?.suspects().to_vec(), Vec::new());
    Progress::during("Explaining", suspects.len(), |progress| {
        suspects.iter().try_for_each(|&id| {
            let outcome =
                solver.solve_with(&pool, &[Job::new(Action::Install, Target::Solvable(id))], None, &mut interrupt)?;
            if let Some(problem) = outcome.problems().next() {
                problems.push(outcome.explain_cause(problem, &mut interrupt)?);
            }
            progress.step();
            Result::<_>::Ok(())
        })
    })?;
    report::problems(&problems, if common.json { Format::Json } else { Format::Text }, out)?;
    match problems.len() {
        _ if common.json => {}
        0 => writeln!(out, "Checked {}: all can be installed.", candidates.len())?,
        broken => writeln!(out, "\nChecked {}: {broken} cannot be installed.", candidates.len())?,
    }
    Ok(if problems.is_empty() { 0 } else { NOTHING })
}
