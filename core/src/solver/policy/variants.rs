//! conda's ranking of *variants*: builds of one version and build number that differ in what they depend on.

use std::cmp::Ordering;

use hashbrown::HashMap;

use super::prune::{compare_releases, tracked_features};
use crate::{DepKind, Id, Pool, SolvableId, known};

/// Keeps one of the best variants of each name. Older versions stay, for the steps that follow.
pub(super) fn keep_best_variants(pool: &Pool, candidates: &mut Vec<SolvableId>) {
    let mut best = HashMap::<Id, Vec<SolvableId>>::new();
    for &id in &*candidates {
        let variants = best.entry(pool.solvable(id).name).or_default();
        match variants.first().map_or(Ordering::Equal, |&first| compare_releases(pool, id, first)) {
            Ordering::Greater => *variants = vec![id],
            Ordering::Equal => variants.push(id),
            Ordering::Less => {}
        }
    }
    for variants in best.into_values().filter(|variants| variants.len() > 1) {
        let winner = variants.iter().copied().find(|&id| pool.is_installed(id)).or_else(|| best_of(pool, &variants));
        candidates.retain(|&id| Some(id) == winner || !variants.contains(&id));
    }
}

/// Goes through the names that all variants depend on, by alphabet: the variant that allows the better package wins.
/// The last word has the time of the build.
fn best_of(pool: &Pool, variants: &[SolvableId]) -> Option<SolvableId> {
    let on = |id, name| pool.deps(id, DepKind::Requires).iter().filter(move |&&dep| pool.base_name(dep) == name);
    let mut names: Vec<_> = pool.deps(variants[0], DepKind::Requires).iter().map(|&dep| pool.base_name(dep)).collect();
    names.retain(|&name| variants.iter().all(|&id| on(id, name).next().is_some()));
    names.sort_by_key(|&name| pool.str(name));
    let compare = |a: &Option<SolvableId>, b: &Option<SolvableId>| match a.zip(*b) {
        Some((a, b)) => (tracked_features(pool, b).min(1).cmp(&tracked_features(pool, a).min(1)))
            .then_with(|| pool.compare_versions(pool.solvable(a).evr, pool.solvable(b).evr)),
        None => a.is_some().cmp(&b.is_some()),
    };
    let mut left = variants.to_vec();
    for name in names {
        if left.len() == 1 {
            break;
        }
        let allowed = |&id: &SolvableId| {
            on(id, name).filter_map(|&dep| pool.each_provider(dep).map(Some).max_by(compare)).min_by(compare).flatten()
        };
        let reach: Vec<_> = left.iter().map(allowed).collect();
        let highest = reach.iter().copied().max_by(compare)?;
        let mut reach = reach.iter();
        left.retain(|_| reach.next().is_some_and(|own| compare(own, &highest).is_eq()));
    }
    left.into_iter().rev().max_by_key(|&id| pool.lookup_num(id, known::SOLVABLE_BUILDTIME).ok().flatten())
}
