//! conda's choice among the builds of one name.
//!
//! Builds of one version and build number are *variants*. They differ in what they depend on, and the one that allows
//! better packages wins. Between equals the later build wins, and then the first in the list.

use std::cmp::{Ordering, Reverse};

use hashbrown::HashMap;

use super::prune::subpriority;
use crate::sort::sort_by;
use crate::{DepKind, Id, Pool, SolvableId, known};

/// How the dependencies of two variants are weighed against each other.
#[derive(Clone, Copy)]
pub(super) enum Weighing {
    /// As conda-forge's libsolv: each name that both constrain has a vote.
    Votes,
    /// As rattler: of the names that all variants depend on, the first in the alphabet decides.
    Alphabet,
}

/// Keeps the best build of each name. Namesakes must be next to each other.
pub(super) fn keep_best_builds(pool: &Pool, candidates: &mut Vec<SolvableId>, weighing: Weighing) {
    let all = std::mem::take(candidates);
    let names = all.chunk_by(|&a, &b| pool.solvable(a).name == pool.solvable(b).name);
    candidates.extend(names.map(|builds| best_variant(pool, &newest(pool, builds), weighing)));
}

/// The variants that have the fewest tracked features, then the highest version, subpriority and build number.
fn newest(pool: &Pool, builds: &[SolvableId]) -> Vec<SolvableId> {
    let number = |id| pool.lookup_str(id, known::SOLVABLE_BUILDVERSION).ok().flatten().unwrap_or_default();
    let mut left = builds.to_vec();
    keep_greatest(&mut left, |id| Reverse(tracked_features(pool, id)), Ord::cmp);
    keep_greatest(&mut left, |id| pool.solvable(id).evr, |&a, &b| pool.compare_versions(a, b));
    keep_greatest(&mut left, |id| subpriority(pool, id), Ord::cmp);
    keep_greatest(&mut left, number, |a, b| pool.scheme().compare(a, b));
    left
}

fn keep_greatest<K>(ids: &mut Vec<SolvableId>, key: impl Fn(SolvableId) -> K, compare: impl Fn(&K, &K) -> Ordering) {
    if ids.len() < 2 {
        return;
    }
    let (mut greatest, mut kept) = (key(ids[0]), 1);
    for at in 1..ids.len() {
        let own = key(ids[at]);
        match compare(&own, &greatest) {
            Ordering::Less => continue,
            Ordering::Equal => {}
            Ordering::Greater => (greatest, kept) = (own, 0),
        }
        ids[kept] = ids[at];
        kept += 1;
    }
    ids.truncate(kept);
}

fn tracked_features(pool: &Pool, id: SolvableId) -> usize {
    pool.lookup_ids(id, known::SOLVABLE_TRACK_FEATURES).map_or(0, |features| features.len())
}

/// The best that a dependency allows.
#[derive(Clone, Copy)]
struct Reach {
    /// Null if nothing provides it.
    version: Id,
    has_plain_build: bool,
}

impl Reach {
    fn of(pool: &Pool, dep: Id) -> Self {
        let providers = pool.providers(dep);
        let versions = providers.iter().map(|&id| pool.solvable(id).evr);
        Self {
            version: versions.max_by(|&a, &b| compare_versions(pool, a, b)).unwrap_or_default(),
            has_plain_build: providers.iter().any(|&id| tracked_features(pool, id) == 0),
        }
    }

    fn within(self, pool: &Pool, other: Self) -> Self {
        Self {
            version: std::cmp::min_by(self.version, other.version, |&a, &b| compare_versions(pool, a, b)),
            has_plain_build: self.has_plain_build && other.has_plain_build,
        }
    }
}

fn compare_versions(pool: &Pool, a: Id, b: Id) -> Ordering {
    if a.is_null() || b.is_null() { b.is_null().cmp(&a.is_null()) } else { pool.compare_versions(a, b) }
}

/// Doing without tracked features outweighs any number of versions that real packages have.
const VOTES_FOR_PLAIN_BUILD: i32 = 100;

fn best_variant(pool: &Pool, variants: &[SolvableId], weighing: Weighing) -> SolvableId {
    let installed = variants.iter().find(|&&id| matches!(weighing, Weighing::Alphabet) && pool.is_installed(id));
    if let Some(&only) = installed.or(variants.first().filter(|_| variants.len() == 1)) {
        return only;
    }
    let reaches = reaches(pool, variants, weighing);
    let mut shared: Vec<_> =
        reaches[0].keys().filter(|name| reaches.iter().all(|own| own.contains_key(*name))).collect();
    shared.sort_by_key(|&&name| pool.str(name));
    let verdicts =
        |a: Reach, b: Reach| (a.has_plain_build.cmp(&b.has_plain_build), compare_versions(pool, a.version, b.version));
    let by_dependencies = |a: &HashMap<Id, Reach>, b: &HashMap<Id, Reach>| match weighing {
        Weighing::Votes => {
            let each = a.iter().filter_map(|(name, &own)| Some(verdicts(own, *b.get(name)?)));
            each.map(|(plain, version)| plain as i32 * VOTES_FOR_PLAIN_BUILD + version as i32).sum::<i32>().cmp(&0)
        }
        Weighing::Alphabet => {
            let each = shared.iter().map(|&name| verdicts(a[name], b[name]));
            each.fold(Ordering::Equal, |so_far, (plain, version)| so_far.then(plain).then(version))
        }
    };
    let time = |at: usize| pool.lookup_num(variants[at], known::SOLVABLE_BUILDTIME).ok().flatten();
    // Votes need not be transitive, so it takes the whole sort to find libsolv's winner.
    let mut order: Vec<_> = (0..variants.len()).collect();
    sort_by(&mut order, |a, b| by_dependencies(&reaches[b], &reaches[a]).then_with(|| time(b).cmp(&time(a))));
    variants[order[0]]
}

/// For each variant, what it allows of each name. A dependency that all of them have cannot tell them apart.
fn reaches(pool: &Pool, variants: &[SolvableId], weighing: Weighing) -> Vec<HashMap<Id, Reach>> {
    let needs = |id| pool.deps(id, DepKind::Requires).iter().copied();
    let is_common = |dep| variants.iter().all(|&id| needs(id).any(|own| own == dep));
    let disputed: Vec<_> = variants
        .iter()
        .flat_map(|&id| needs(id))
        .filter(|&dep| !is_common(dep))
        .map(|dep| pool.base_name(dep))
        .collect();
    let counts = |dep: &Id| {
        (dep.is_relation() || matches!(weighing, Weighing::Alphabet)) && disputed.contains(&pool.base_name(*dep))
    };
    let mut known = HashMap::new();
    let of_variant = |&id: &SolvableId| {
        let mut by_name = HashMap::<Id, Reach>::new();
        for dep in needs(id).filter(counts) {
            let reach = *known.entry(dep).or_insert_with(|| Reach::of(pool, dep));
            by_name.entry(pool.base_name(dep)).and_modify(|all| *all = all.within(pool, reach)).or_insert(reach);
        }
        by_name
    };
    variants.iter().map(of_variant).collect()
}
