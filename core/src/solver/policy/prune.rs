//! Narrows the candidates for one decision.
//!
//! Each step keeps the best candidates under one criterion and never empties the list. The order of the steps is
//! observable: it decides which package gets installed.

use std::cmp::Ordering;

use hashbrown::HashMap;

use super::variants::{Weighing, keep_best_builds};
use crate::graph::in_source_component;
use crate::solver::task::Task;
use crate::sort::sort_by;
use crate::{ArchScore, DepKind, DistType, Pool, Repo, SolvableId};

/// Leaves the list in name order, which is the last tie-break between different providers.
pub(super) fn keep_best_packages(pool: &Pool, candidates: &mut Vec<SolvableId>) {
    if candidates.len() > 1 {
        keep_best_arch(pool, candidates);
        keep_newest_per_name(pool, candidates);
        keep_unobsoleted(pool, candidates);
    }
}

fn best_new_priority(pool: &Pool, candidates: &[SolvableId]) -> Option<i32> {
    candidates.iter().filter(|&&id| !pool.is_installed(id)).map(|&id| pool.rank(id)).max()
}

/// Works across names. Installed candidates stay.
pub(super) fn keep_highest_priority(pool: &Pool, candidates: &mut Vec<SolvableId>) {
    let best = best_new_priority(pool, candidates);
    candidates.retain(|&id| pool.is_installed(id) || Some(pool.rank(id)) == best);
}

/// In a distribution upgrade, an installed candidate has the priority of the best identical package on offer.
pub(super) fn drop_installed_without_twin(task: &Task, candidates: &mut Vec<SolvableId>) {
    let pool = &task.pool;
    if candidates.len() < 2 || !task.dup.involves_anything() {
        return;
    }
    let Some(mut bar) = best_new_priority(pool, candidates) else { return };
    for id in std::mem::take(candidates) {
        let own = if !pool.is_installed(id) {
            Some(pool.rank(id))
        } else if task.dup.involves(id) {
            let twins = pool.namesakes(id).filter(|&other| !pool.is_installed(other) && pool.identical(id, other));
            twins.map(|twin| pool.rank(twin)).max()
        } else {
            Some(bar)
        };
        if let Some(own) = own.filter(|&own| own >= bar) {
            if own > bar {
                candidates.clear();
            }
            bar = own;
            candidates.push(id);
        }
    }
}

/// A name with just two candidates is not pruned, as in libsolv.
pub(super) fn keep_highest_priority_per_name(task: &Task, candidates: &mut Vec<SolvableId>) {
    let pool = &task.pool;
    sort_by(candidates, |a, b| preference(pool, a, b));
    for group in std::mem::take(candidates).chunk_by(|&a, &b| pool.solvable(a).name == pool.solvable(b).name) {
        let mut group = group.to_vec();
        if group.len() > 2 {
            keep_highest_priority(pool, &mut group);
            drop_installed_without_twin(task, &mut group);
        }
        candidates.extend(group);
    }
}

/// Works across names, and can drop installed candidates.
fn keep_best_arch(pool: &Pool, candidates: &mut Vec<SolvableId>) {
    if let Some(best) = candidates.iter().map(|&id| pool.arch_score_of(id)).filter(|score| score.is_real()).min() {
        candidates.retain(|&id| {
            let score = pool.arch_score_of(id);
            score == ArchScore::NOARCH || score.class() == best.class()
        });
    }
}

pub(super) fn subpriority(pool: &Pool, id: SolvableId) -> i32 {
    pool.repo_of(id).map_or(0, Repo::subpriority)
}

/// By name, and within a name by what decides between equal versions.
fn preference(pool: &Pool, a: SolvableId, b: SolvableId) -> Ordering {
    let [first, second] = [a, b].map(|id| pool.solvable(id));
    if first.name != second.name {
        return pool.str(first.name).cmp(pool.str(second.name));
    }
    let scores = [first, second].map(|solvable| pool.arch_score(solvable.arch));
    let by_arch = if scores.iter().all(|score| score.is_real()) { scores[0].cmp(&scores[1]) } else { Ordering::Equal };
    let rest = |id| (pool.is_installed(id), subpriority(pool, id));
    by_arch.then_with(|| rest(b).cmp(&rest(a))).then(a.cmp(&b))
}

pub(crate) fn keep_newest_per_name(pool: &Pool, candidates: &mut Vec<SolvableId>) {
    sort_by(candidates, |a, b| preference(pool, a, b));
    if pool.dist_type() == DistType::Conda {
        return keep_best_builds(pool, candidates, Weighing::Votes);
    }
    candidates.dedup_by(|next, best| {
        let [newer, older] = [*next, *best].map(|id| pool.solvable(id));
        if newer.name == older.name && pool.compare_versions(newer.evr, older.evr).is_gt() {
            *best = *next;
        }
        newer.name == older.name
    });
}

/// Leaves one build of each name, so that libsolv's own choice among variants finds nothing to do.
pub(super) fn keep_native_builds(pool: &Pool, candidates: &mut Vec<SolvableId>) {
    sort_by(candidates, |a, b| preference(pool, a, b));
    keep_best_builds(pool, candidates, Weighing::Alphabet);
}

/// Drops what another candidate obsoletes. Candidates that obsolete each other both stay.
pub(crate) fn keep_unobsoleted(pool: &Pool, candidates: &mut Vec<SolvableId>) {
    if candidates.len() < 2 || candidates.iter().all(|&id| pool.deps(id, DepKind::Obsoletes).is_empty()) {
        return;
    }
    let node: HashMap<_, _> = candidates.iter().copied().zip(0..).collect();
    let targets = |&id: &SolvableId| pool.predecessors(id).filter_map(|old| node.get(&old).copied()).collect();
    let edges: Vec<Vec<usize>> = candidates.iter().map(targets).collect();
    if edges.iter().any(|targets| !targets.is_empty()) {
        let mut stays = in_source_component(&edges).into_iter();
        candidates.retain(|_| stays.next() == Some(true));
    }
}
