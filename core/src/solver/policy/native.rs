//! The preferences of [`SolverFlag::NativeChoices`](crate::SolverFlag::NativeChoices) among the providers of one
//! dependency. They order candidates and drop none.

use std::cmp::Reverse;

use super::sort_by_favor;
use crate::solver::task::Task;
use crate::{DistType, Id, SolvableId};

/// Successors of installed packages first. Then alternatives as written, and within one the package of that name
/// before other providers, which Debian ranks as apt does. What jobs favor outranks all that.
pub(crate) fn order_for(task: &Task, dep: Id, candidates: &mut [SolvableId]) {
    if candidates.len() < 2 {
        return;
    }
    let pool = &task.pool;
    let alternatives = pool.alternatives(dep);
    let key = |id: SolvableId| {
        let is_present = pool.namesakes(id).any(|other| pool.is_installed(other) && pool.same_slot(id, other));
        let place = alternatives.iter().position(|&dep| pool.providers(dep).contains(&id));
        let is_named = place.is_some_and(|place| pool.base_name(alternatives[place]) == pool.solvable(id).name);
        (!is_present, place.unwrap_or(usize::MAX), !is_named)
    };
    let mut keyed: Vec<_> = candidates.iter().map(|&id| (key(id), id)).collect();
    keyed.sort_by_key(|&(key, _)| key);
    if pool.dist_type() == DistType::Deb {
        for tie in keyed.chunk_by_mut(|a, b| a.0 == b.0).filter(|tie| tie.len() > 1) {
            let mention = |id| pool.rule_cache().first_mention(pool, pool.solvable(id).name);
            tie.sort_by_cached_key(|&(_, id)| (!pool.is_essential(id), pool.priority_rank(id), Reverse(mention(id))));
        }
    }
    candidates.iter_mut().zip(keyed).for_each(|(place, (_, id))| *place = id);
    sort_by_favor(task, candidates);
}
