//! Debian's rivals: packages that conflict with and replace an installed one of another name.
//!
//! A rival that is needed may push the installed package out, as when a library is renamed. But it must never come
//! just to fill that place. So an update rule lists only the rivals that the request can lead to for their own sake.

use hashbrown::HashMap;

use crate::solver::SolverFlag;
use crate::solver::task::{Task, selected};
use crate::{Action, DepKind, DistType, SolvableId, SolvableSet};

/// For each installed package, the rivals that may take its place.
pub(super) fn needed_rivals(task: &Task, scope: &SolvableSet) -> HashMap<SolvableId, Vec<SolvableId>> {
    let (pool, mut rivals) = (&task.pool, HashMap::<_, Vec<_>>::new());
    if pool.dist_type() != DistType::Deb || task.installed.is_empty() {
        return rivals;
    }
    for new in within_reach(task).iter().filter(|&id| scope.contains(id) && !pool.is_installed(id)) {
        let gives_way = |&old: &SolvableId| {
            pool.is_installed(old)
                && pool.solvable(old).name != pool.solvable(new).name
                && pool.predecessors(new).all(|other| other != old)
                && (task.may_uninstall(old) || !pool.is_protected(old))
        };
        pool.obsoleted_by(new).filter(gives_way).for_each(|old| rivals.entry(old).or_default().push(new));
    }
    rivals.values_mut().for_each(Vec::dedup);
    rivals
}

/// What the jobs and the versions of installed packages lead to, by dependencies that no installed package meets.
fn within_reach(task: &Task) -> SolvableSet {
    let pool = &task.pool;
    let mut waiting: Vec<_> = task.installed.iter().flat_map(|&id| pool.namesakes(id)).collect();
    let follow = |options: &[SolvableId], waiting: &mut Vec<SolvableId>| {
        if !options.iter().any(|&id| pool.is_installed(id)) {
            waiting.extend(options);
        }
    };
    for job in task.jobs.iter().filter(|job| job.action == Action::Install) {
        follow(&selected(pool, &job.target), &mut waiting);
    }
    let mut reached = SolvableSet::default();
    while let Some(id) = waiting.pop() {
        if !reached.insert(id) || pool.is_installed(id) && !task.marks.verify.contains(id) {
            continue;
        }
        let recommends =
            pool.deps(id, DepKind::Recommends).iter().take_while(|_| !task.flag(SolverFlag::IgnoreRecommended));
        pool.requirements(id)
            .chain(recommends.copied())
            .for_each(|dep| follow(&pool.providers_for(id, dep), &mut waiting));
    }
    reached
}
