//! The preferences of [`SolverFlag::NativeChoices`](crate::SolverFlag::NativeChoices) among the providers of one
//! dependency, and apk's, which hold without that flag. They order candidates and drop none.

use std::cmp::Reverse;

use super::sort_by_favor;
use crate::solver::task::Task;
use crate::sort::sort_by;
use crate::{DistType, Id, Pool, SolvableId};

/// Successors of installed packages first. Then alternatives as written, and within one the package of that name
/// before other providers, which Debian ranks as apt does. What jobs favor outranks all that.
pub(crate) fn order_for(task: &Task, dep: Id, candidates: &mut [SolvableId]) {
    if candidates.len() < 2 {
        return;
    }
    let pool = &task.pool;
    if pool.dist_type() == DistType::Apk {
        order_as_apk(pool, pool.base_name(dep), candidates);
        return sort_by_favor(task, candidates);
    }
    let alternatives = pool.alternatives(dep);
    let key = |id: SolvableId| {
        let is_present = is_present(pool, id);
        let place = alternatives.iter().position(|&dep| pool.providers(dep).contains(&id));
        let is_named = place.is_some_and(|place| pool.base_name(alternatives[place]) == pool.solvable(id).name);
        (!is_present, place.unwrap_or(usize::MAX), !is_named)
    };
    let mut keyed: Vec<_> = candidates.iter().map(|&id| (key(id), id)).collect();
    keyed.sort_by_key(|&(key, _)| key);
    if pool.dist_type() == DistType::Deb {
        for tie in keyed.chunk_by_mut(|a, b| a.0 == b.0).filter(|tie| tie.len() > 1) {
            let mention = |id| pool.rule_cache().first_mention(pool, pool.solvable(id).name);
            tie.sort_by_cached_key(|&(_, id)| {
                (!pool.is_essential(id), !pool.is_protected(id), pool.priority_rank(id), Reverse(mention(id)))
            });
        }
    }
    candidates.iter_mut().zip(keyed).for_each(|(place, (_, id))| *place = id);
    sort_by_favor(task, candidates);
}

/// Whether some version of the package is installed.
fn is_present(pool: &Pool, id: SolvableId) -> bool {
    pool.namesakes(id).any(|other| pool.is_installed(other) && pool.same_slot(id, other))
}

/// What is installed, then the highest version of the name that is asked for, then the highest `provider_priority`.
fn order_as_apk(pool: &Pool, name: Id, candidates: &mut [SolvableId]) {
    let version = |id| pool.versioned_provides(id).find(|&(own, _)| own == name).map(|(_, version)| version);
    sort_by(candidates, |a, b| {
        let by_version = match [a, b].map(version) {
            [Some(a), Some(b)] => pool.compare_versions(b, a),
            [a, b] => b.is_some().cmp(&a.is_some()),
        };
        let rest = |id| (pool.provider_priority(id), pool.solvable(id).name == name);
        is_present(pool, b).cmp(&is_present(pool, a)).then(by_version).then_with(|| rest(b).cmp(&rest(a)))
    });
}
