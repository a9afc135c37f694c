//! The rules that compare the versions of one name: by architecture, by distribution upgrade and by priority.
//!
//! They see only packages in scope. Groups come in the order of their lowest id.

use super::update::stays_as_it_is;
use super::{Origin, Rules, absent_unless};
use crate::solver::SolverFlag;
use crate::solver::task::Task;
use crate::{ArchScore, Id, Pool, PoolFlag, SolvableId, SolvableSet};

/// The groups of namesakes in scope that have one of these packages.
fn groups(pool: &Pool, scope: &SolvableSet, of: impl Iterator<Item = SolvableId>) -> Vec<Vec<SolvableId>> {
    let mut grouped = SolvableSet::default();
    let mut groups = Vec::new();
    for id in of.filter(|&id| scope.contains(id)) {
        if !grouped.contains(id) && pool.namesakes(id).any(|other| other == id) {
            let group: Vec<_> = pool.namesakes(id).filter(|&other| scope.contains(other)).collect();
            grouped.extend(group.iter().copied());
            groups.push(group);
        }
    }
    groups.sort_by_key(|group| group[0]);
    groups
}

/// Forbids the packages of a name that are not in its best class of architecture.
pub(super) fn add_infarch(task: &Task, rules: &mut Rules) {
    let pool = &task.pool;
    if !task.flag(SolverFlag::NoInfarchCheck) && !pool.flag(PoolFlag::MultiArch) {
        let mut lesser = pool.rule_cache().lesser_arch(pool).clone();
        lesser.intersect_with(&rules.package.scope);
        for group in groups(pool, &rules.package.scope, lesser.iter()) {
            add_infarch_group(task, rules, &group);
        }
    }
}

fn add_infarch_group(task: &Task, rules: &mut Rules, group: &[SolvableId]) {
    let pool = &task.pool;
    let (colors, score) = (pool.flag(PoolFlag::ImplicitObsoleteUsesColors), |id| pool.arch_score_of(id));
    let best_of = |ids: &mut dyn Iterator<Item = SolvableId>| ids.map(score).filter(|score| score.is_real()).min();
    // The system keeps the architectures that it has, unless a distribution upgrade is to change them.
    let is_kept = |&id: &SolvableId| pool.is_installed(id) && score(id) != ArchScore::NOARCH && !task.dup.involves(id);
    let mut kept: Vec<_> = group.iter().copied().filter(is_kept).collect();
    let kept_several = kept.iter().any(|&id| pool.solvable(id).arch != pool.solvable(kept[0]).arch);
    let best_new = best_of(&mut group.iter().copied().filter(|&id| !pool.is_installed(id)));
    let Some(best) = best_new.or_else(|| best_of(&mut kept.iter().copied()).filter(|_| colors && kept_several)) else {
        return;
    };
    let is_inferior = |id| score(id) != ArchScore::NOARCH && score(id).class() != best.class();
    // With colours, an inferior package may accompany the same version in the best architecture.
    let partners = |id| {
        let own = pool.solvable(id);
        let is_partner = move |&other: &SolvableId| {
            colors
                && pool.solvable(other).evr == own.evr
                && pool.solvable(other).arch != own.arch
                && !is_inferior(other)
        };
        pool.namesakes(id).filter(is_partner)
    };
    if colors {
        kept.retain(|&id| score(id) == ArchScore::NONE || is_inferior(id) && partners(id).next().is_none());
    }
    let has_kept_arch = |id| {
        let same_class = |other| score(other) != ArchScore::NONE && score(other).class() == score(id).class();
        kept.iter().any(|&other| pool.solvable(other).arch == pool.solvable(id).arch || same_class(other))
    };
    for &id in group.iter().filter(|&&id| is_inferior(id)) {
        if if pool.is_installed(id) { partners(id).any(|other| pool.is_installed(other)) } else { !has_kept_arch(id) } {
            rules.push(Origin::Infarch(pool.solvable(id).name), absent_unless(id, partners(id)), false);
        }
    }
}

/// Forbids the involved packages that are not good. Returns the installed ones that count as good for want of better.
pub(super) fn add_distupgrade(task: &Task, rules: &mut Rules) -> SolvableSet {
    let (pool, dup) = (&task.pool, &task.dup);
    let mut also_good = SolvableSet::default();
    if !dup.any {
        return also_good;
    }
    let scope = &rules.package.scope;
    let doubtful = scope.iter().filter(|&id| dup.involves(id) && (pool.is_installed(id) || !dup.is_good(pool, id)));
    for id in groups(pool, scope, doubtful).into_iter().flatten().filter(|&id| dup.involves(id)) {
        let has_no_candidate = |rule| rules.packages_of(rule).all(|other| other == id);
        let is_like_good = || pool.namesakes(id).any(|other| also_good.contains(other) && pool.identical(id, other));
        let instead = match rules.side_candidates(id) {
            _ if !pool.is_installed(id) => (!dup.is_good(pool, id)).then(Vec::new),
            _ if stays_as_it_is(task, id) => continue,
            _ if dup.is_keepable(pool, id) || is_like_good() || rules.update_rule(id).is_none() => None,
            Some(candidates) => Some(candidates.to_vec()),
            None => {
                (!has_no_candidate(rules.update_rule(id)) || !has_no_candidate(rules.feature_rule(id))).then(Vec::new)
            }
        };
        match instead {
            Some(others) => {
                _ = rules.push(Origin::DistUpgrade(pool.solvable(id).name), absent_unless(id, others), false)
            }
            None => also_good.extend([id].into_iter().filter(|&id| pool.is_installed(id))),
        }
    }
    also_good
}

/// Forbids the new packages of a name that a repository of higher priority has.
pub(super) fn add_strict_priority(task: &Task, rules: &mut Rules) {
    let pool = &task.pool;
    if !task.flag(SolverFlag::StrictRepoPriority) {
        return;
    }
    for group in groups(pool, &rules.package.scope, rules.package.scope.iter()) {
        let name: Id = pool.solvable(group[0]).name;
        let highest = pool.namesakes(group[0]).map(|id| pool.rank(id)).max();
        for id in group.into_iter().filter(|&id| !pool.is_installed(id) && Some(pool.rank(id)) < highest) {
            rules.push(Origin::StrictPriority(name), absent_unless(id, []), false);
        }
    }
}
