//! Orders the candidates that pruning has left. Nothing is removed, and every step is stable.

use std::cmp::{Ordering, Reverse};

use bstr::ByteSlice;

use crate::solver::trail::Trail;
use crate::sort::sort_by;
use crate::version::Match;
use crate::{DepKind, Id, Pool, RelKind, Relation, SolvableId};

pub(super) fn move_to_front(candidates: &mut [SolvableId], mut test: impl FnMut(SolvableId) -> bool) {
    candidates.sort_by_cached_key(|&id| !test(id));
}

/// The steps that need nothing but the pool.
pub(super) fn by_packages(pool: &Pool, candidates: &mut [SolvableId], installed_names_first: bool) {
    move_to_front(candidates, |id| pool.is_installed(id) || !is_outdated(pool, id));
    by_provided_versions(pool, candidates);
    if installed_names_first && pool.installed().is_some() {
        move_to_front(candidates, |id| {
            pool.is_installed(id) || pool.namesakes(id).any(|other| pool.is_installed(other))
        });
    }
}

/// Whether a better namesake of the same architecture exists, installable or not.
fn is_outdated(pool: &Pool, id: SolvableId) -> bool {
    let own = pool.solvable(id);
    pool.namesakes(id).filter(|&other| pool.solvable(other).arch == own.arch).any(|other| {
        let by_version = || pool.compare_versions(pool.solvable(other).evr, own.evr);
        pool.rank(other).cmp(&pool.rank(id)).then_with(by_version).is_gt()
    })
}

/// A provides entry with an upper bound, of the candidate at `position`.
#[derive(Clone, Copy)]
struct Offer {
    entry: Relation,
    position: usize,
}

/// Prefers the candidates that provide higher versions of whatever they have in common.
fn by_provided_versions(pool: &Pool, candidates: &mut [SolvableId]) {
    let is_hash = |version: Id| {
        pool.str(version).len() >= 4 && pool.str(version).iter().all(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f'))
    };
    let mut offers = Vec::new();
    for (position, &id) in candidates.iter().enumerate() {
        let entries = pool.deps(id, DepKind::Provides).iter().filter_map(|&entry| pool.relation(entry));
        let bounded = entries.filter(|entry| matches!(entry.kind, RelKind::EQ | RelKind::LE | RelKind::LT));
        offers.extend(bounded.map(|entry| Offer { entry, position }));
    }
    offers.retain(|offer| {
        offer.entry.kind != RelKind::EQ || offer.entry.right.is_relation() || !is_hash(offer.entry.right)
    });
    offers.sort_by_key(|offer| offer.entry.left);
    let mut penalties = vec![0usize; candidates.len()];
    for group in offers.chunk_by_mut(|a, b| a.entry.left == b.entry.left) {
        sort_by(group, |a, b| match compare_offers(pool, a, b) {
            Match::Plain(order) => order.reverse(),
            Match::OnlyLeftHasRelease => Ordering::Less,
            Match::OnlyRightHasRelease => Ordering::Greater,
        });
        let mut drops = 0;
        for pair in group.windows(2) {
            let is_lower = compare_offers(pool, pair[0], pair[1]) == Match::Plain(Ordering::Greater);
            drops += usize::from(is_lower && pair[0].position != pair[1].position);
            penalties[pair[1].position] += drops;
        }
    }
    let mut ranked: Vec<_> = candidates.iter().zip(penalties).map(|(&id, penalty)| (id, penalty)).collect();
    ranked.sort_by_key(|&(id, penalty)| if pool.is_installed(id) { 0 } else { penalty });
    candidates.iter_mut().zip(ranked).for_each(|(place, (id, _))| *place = id);
}

fn compare_offers(pool: &Pool, a: Offer, b: Offer) -> Match {
    match pool.match_versions(a.entry.right, b.entry.right) {
        Match::Plain(Ordering::Equal) => {
            Match::Plain((b.entry.kind == RelKind::LT).cmp(&(a.entry.kind == RelKind::LT)))
        }
        other => other,
    }
}

/// urpmi's preferences: kernel modules and headers for a kernel that is there, and locales that are there.
pub(super) fn as_urpm(pool: &Pool, trail: &Trail, candidates: &mut [SolvableId]) {
    let presence = |name: &[u8]| {
        let providers = pool.find_str(name).map_or(&[][..], |name| pool.name_providers(name));
        let score = |&id: &SolvableId| if trail.is_chosen(id) { 4 } else { 3 * u8::from(pool.is_installed(id)) };
        providers.iter().map(score).max().unwrap_or(0)
    };
    let by_locales = |id| {
        let mut score = 1;
        for name in pool.requirements(id).map(|dep| pool.str(dep)) {
            match name.split_once_str("locales-") {
                Some((_, language)) if language.starts_with(b"en") => score = 2,
                Some(_) => return presence(name),
                None => {}
            }
        }
        score
    };
    candidates.sort_by_cached_key(|&id| {
        let by_kernel = kernel_for(pool.str(pool.solvable(id).name)).map(|kernel| presence(&kernel));
        Reverse(by_kernel.filter(|&score| score > 0).unwrap_or_else(|| by_locales(id)))
    });
}

/// The name of the kernel package that a headers or module package belongs to.
fn kernel_for(name: &[u8]) -> Option<Vec<u8>> {
    if name.starts_with(b"kernel-") {
        let (before, after) = name.split_once_str("-devel-")?;
        return Some([before, b"-", after].concat());
    }
    let (version, rest) = name.split_once_str("-kernel-")?.1.split_once_str("-")?;
    let (flavor, release) = rest.split_once_str("-")?;
    matches!(version, [b'0'..=b'9', b'.', ..]).then(|| [b"kernel", flavor, version, release].join(&b'-'))
}
