//! Checks: which packages of a repository cannot be installed, and why.

mod causes;
mod dependants;
mod files;
mod report;
mod sources;

use causes::Tracer;
pub use dependants::Link;
pub use files::FileConflict;
use hashbrown::HashSet;
pub use report::{Group, Report};
use solv_core::{InstallCheck, Interrupt, Pool, SolvableId, SolvableSet, Solver, SolverFlag};
use solv_formats::{Cause, Error, Result, with_deferred};
pub(crate) use sources::{add_sources, no_source};

use crate::System;
use crate::policy::{Namesakes, compare, name_of};
use crate::query::{BY_NAME, no_match, select};
use crate::system::{Prepared, consider};

/// What to check. By default that is every package on offer, each on an empty system.
#[derive(Clone, Default)]
pub struct Check {
    /// Only the packages of these names or patterns.
    pub specs: Vec<String>,
    /// As if these were not on offer. What is broken even with them counts as known.
    pub without: Vec<String>,
    /// An earlier state. What is broken there too is left out.
    pub baseline: Option<System>,
    /// Only the newest version of each name.
    pub latest: bool,
    /// The build dependencies of source packages, instead of binary packages.
    pub build: bool,
    /// The build profiles that are on.
    pub profiles: Vec<String>,
    /// Whether to look for file conflicts too.
    pub file_conflicts: bool,
}

/// What stays the same from one version of a package to the next.
fn identity(pool: &Pool, id: SolvableId) -> (String, String) {
    (name_of(pool, id), pool.str(pool.solvable(id).arch).to_string())
}

fn broken_identities(report: &Report) -> HashSet<(String, String)> {
    report.broken().map(|id| identity(&report.pool, id)).collect()
}

impl System {
    /// Finds what cannot be installed. At the time limit, the report has what was found until then.
    ///
    /// # Errors
    /// If a spec is malformed, or `interrupt` is polled and says so.
    pub fn check(&mut self, check: &Check, interrupt: &mut Interrupt) -> Result<Report> {
        let mut report = self.check_alone(check, interrupt)?;
        let plain = Check { without: Vec::new(), file_conflicts: false, baseline: None, ..check.clone() };
        if let Some(baseline) = &check.baseline {
            let old = baseline.clone().check_alone(&plain, interrupt)?;
            let (before, now) = (broken_identities(&old), broken_identities(&report));
            let is_mended = |&id: &SolvableId| {
                Some(identity(&report.pool, id)).is_some_and(|it| before.contains(&it) && !now.contains(&it))
            };
            report.is_complete &= old.is_complete;
            report.mended = Some(report.checked.iter().filter(|id| report.is_complete && is_mended(id)).collect());
            report
                .groups
                .iter_mut()
                .for_each(|group| group.packages.retain(|&id| !before.contains(&identity(&report.pool, id))));
            report.groups.retain(|group| !group.packages.is_empty());
        } else if !check.without.is_empty() && report.unmatched.is_empty() {
            let old = self.check_alone(&plain, interrupt)?;
            report.is_complete &= old.is_complete;
            report.known = old.broken().collect();
        }
        report.groups.sort_by_key(|group| {
            std::cmp::Reverse(group.packages.iter().filter(|&&id| !report.known.contains(id)).count())
        });
        Ok(report)
    }

    fn check_alone(&mut self, check: &Check, interrupt: &mut Interrupt) -> Result<Report> {
        let (prepared, mut pool) = (self.prepared()?, self.pool_to_check()?);
        let mut unmatched = Vec::new();
        let checked = candidates(&mut pool, &prepared, check, &mut unmatched)?;
        let mut solver = Solver::new(&pool);
        solver.set_flag(SolverFlag::IgnoreRecommended, true);
        let mut report = Report { pool, checked, unmatched, is_complete: true, ..Report::default() };
        let mut result = trace(&mut report, solver, interrupt);
        if check.file_conflicts && result.is_ok() {
            result = files::find(&mut report.pool, &prepared, solver, &report.checked, interrupt)
                .map(|found| report.file_conflicts = found);
        }
        match result.as_ref().map_err(Error::cause) {
            Err(Cause::Pool(solv_core::Error::Timeout)) => Ok(Report { is_complete: false, ..report }),
            _ => result.map(|()| report),
        }
    }
}

/// Prepares the pool, and gives the packages to check.
fn candidates(pool: &mut Pool, prepared: &Prepared, check: &Check, unmatched: &mut Vec<String>) -> Result<SolvableSet> {
    with_deferred(pool, |pool| pool.check_packages_loaded(|_| check.specs.is_empty()))?;
    let mut named = |pool: &mut Pool, specs: &[String]| -> Result<SolvableSet> {
        let mut all = SolvableSet::default();
        for spec in specs {
            let found = select(pool, spec, BY_NAME)?.solvables(pool);
            unmatched.extend(found.is_empty().then(|| no_match(prepared, "package", spec)));
            all.union_with(&found);
        }
        Ok(all)
    };
    let (removed, mut ids) = (named(pool, &check.without)?, named(pool, if check.build { &[] } else { &check.specs })?);
    if check.build {
        let wanted = if check.specs.is_empty() { vec!["*".into()] } else { check.specs.clone() };
        let sources = add_sources(pool, prepared, &wanted, &check.profiles)?;
        let is_missing = |name: &&String| sources.iter().all(|it| *name != "*" && !it.answers_to(name));
        unmatched.extend(wanted.iter().filter(is_missing).map(|name| no_source(prepared, name)));
        ids.extend(sources.iter().map(|it| it.id));
    } else if check.specs.is_empty() {
        let is_own = |&id: &SolvableId| prepared.source_of(id).is_none_or(|source| !source.is_background);
        ids.extend(pool.solvables().filter(|&id| pool.is_installable(id) && !pool.is_installed(id)).filter(is_own));
    }
    ids.difference_with(&removed);
    consider(pool, removed);
    if check.latest {
        for versions in Namesakes::new(pool).groups(pool) {
            let mut own: Vec<_> = versions.iter().copied().filter(|&id| ids.contains(id)).collect();
            own.sort_by(|&a, &b| pool.solvable(a).arch.cmp(&pool.solvable(b).arch).then_with(|| compare(pool, b, a)));
            for same_arch in own.chunk_by(|&a, &b| pool.solvable(a).arch == pool.solvable(b).arch) {
                same_arch
                    .iter()
                    .filter(|&&id| compare(pool, id, same_arch[0]).is_lt())
                    .for_each(|&id| _ = ids.remove(id));
            }
        }
    }
    Ok(ids)
}

/// Fills in the groups, also if it is interrupted.
fn trace(report: &mut Report, solver: Solver, interrupt: &mut Interrupt) -> Result<()> {
    let ids: Vec<_> = report.checked.iter().collect();
    let quick = with_deferred(&mut report.pool, |pool| InstallCheck::new(solver, pool, &ids, &[], interrupt))?;
    let (suspects, mut installable) = (quick.suspects(), report.checked.clone());
    suspects.iter().for_each(|&id| _ = installable.remove(id));
    let mut tracer = Tracer::new(&report.pool, solver, suspects, &installable);
    let result = tracer.examine(suspects, interrupt);
    report.groups = tracer.groups;
    report.groups.iter_mut().for_each(|group| group.packages.retain(|&id| report.checked.contains(id)));
    report.groups.retain(|group| !group.packages.is_empty());
    result
}
