//! The preferences of [`SolverFlag::NativeChoices`](crate::SolverFlag::NativeChoices) among the providers of one
//! dependency, and apk's, which hold without that flag. They order candidates and drop none.

use std::cmp::Reverse;

use super::apk::order_as_apk;
use crate::solver::policy::sort_by_favor;
use crate::solver::search::Search;
use crate::solver::task::Task;
use crate::{DistType, Id, Pool, SolvableId};

impl Search<'_, '_> {
    /// Applies the distribution's own preferences among the providers of a dependency, where they count.
    pub(in crate::solver::search) fn order_natively(
        &self,
        candidates: &mut [SolvableId],
        dep: impl FnOnce() -> Option<Id>,
    ) {
        let applies = self.task.native.is_some() || self.task.pool.dist_type() == DistType::Apk;
        if let Some(dep) = (applies && candidates.len() > 1).then(dep).flatten() {
            order_for(self.task, dep, candidates);
        }
    }
}

/// Successors of installed packages first. Then alternatives as written, and within one the package of that name
/// before other providers, which Debian ranks as apt does. What jobs favor outranks all that.
pub(super) fn order_for(task: &Task, dep: Id, candidates: &mut [SolvableId]) {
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
pub(super) fn is_present(pool: &Pool, id: SolvableId) -> bool {
    pool.namesakes(id).any(|other| pool.is_installed(other) && pool.same_slot(id, other))
}
