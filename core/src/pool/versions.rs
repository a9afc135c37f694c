//! Finding one version among the many providers of a name, as a repository of nightly builds has them.

use std::cmp::Ordering;
use std::sync::Arc;

use hashbrown::HashMap;
use parking_lot::Mutex;

use super::{DistType, Pool};
use crate::sort::sort_by;
use crate::version::{Evr, Match, Scheme};
use crate::{Id, RelKind};

/// Fewer providers are not worth sorting.
const MANY: usize = 64;

/// By name, once it is asked for.
#[derive(Default)]
pub(super) struct VersionOrders(Mutex<HashMap<Id, Arc<VersionOrder>>>);

/// Places among the providers of one name.
#[derive(Default)]
struct VersionOrder {
    /// Those that offer one version, oldest first. Versions without a release have no place among those with one.
    sorted: [Vec<(Id, usize)>; 2],
    others: Vec<usize>,
}

impl VersionOrder {
    fn new(pool: &Pool, entries: &[Id]) -> Self {
        let mut order = Self::default();
        for (at, &entry) in entries.iter().enumerate() {
            match pool.operands(entry, RelKind::EQ).filter(|(_, version)| !version.is_relation()) {
                Some((_, version)) => {
                    let has_release = Evr::parse(pool.str(version)).release.is_some_and(|it| !it.is_empty());
                    order.sorted[usize::from(has_release)].push((version, at));
                }
                None => order.others.push(at),
            }
        }
        order.sorted.iter_mut().for_each(|list| sort_by(list, |a, b| compare(pool, a.0, b.0)));
        order
    }
}

fn compare(pool: &Pool, offered: Id, wanted: Id) -> Ordering {
    if let Match::Plain(order) = pool.match_versions(offered, wanted) { order } else { Ordering::Equal }
}

impl VersionOrders {
    /// The places of all entries that may offer this version, ascending. `None` if each has to be looked at.
    pub(super) fn places_near(&self, pool: &Pool, name: Id, entries: &[Id], version: Id) -> Option<Vec<usize>> {
        let is_total = || [DistType::Deb, DistType::Rpm, DistType::Arch].map(Scheme::new).contains(&pool.scheme());
        if entries.len() < MANY || version.is_relation() || !is_total() {
            return None;
        }
        let order = Arc::clone(self.0.lock().entry(name).or_insert_with(|| Arc::new(VersionOrder::new(pool, entries))));
        let mut places = order.others.clone();
        for list in &order.sorted {
            let rest = &list[list.partition_point(|&(own, _)| compare(pool, own, version).is_lt())..];
            places.extend(rest.iter().take_while(|&&(own, _)| compare(pool, own, version).is_eq()).map(|&(_, at)| at));
        }
        places.sort_unstable();
        Some(places)
    }
}
