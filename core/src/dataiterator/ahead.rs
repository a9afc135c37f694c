//! The quick way for the commonest search: a pattern in the texts of one key, which just one repodata has.
//!
//! The texts are tested ahead of the search, on all cores. The stretches start short and grow, so a caller who stops
//! early, or keeps changing the repodata, wastes little.

use std::ops::Range;

use super::Matcher;
use crate::store::{Entry, Repodata, Revision};
use crate::{Id, SolvableId, parallel};

const GROWTH: usize = 16;

#[derive(Clone, Default)]
pub(super) struct Ahead {
    revision: Option<Revision>,
    tested: Range<usize>,
    /// The packages among those tested that may match.
    prospects: Vec<usize>,
}

impl Ahead {
    /// The first package of a range that may match.
    pub(super) fn first(
        &mut self,
        repodata: &Repodata,
        key: Id,
        matcher: &Matcher,
        mut range: Range<usize>,
    ) -> Option<usize> {
        if self.revision.replace(repodata.revision()) != self.revision {
            self.tested = 0..0;
        }
        while !range.is_empty() {
            if !self.tested.contains(&range.start) {
                self.tested = range.start..range.end.min(range.start + GROWTH * self.tested.len().max(1));
                self.prospects = parallel::filter(self.tested.clone(), || {
                    // Threads that share a regular expression contend for its scratch space.
                    let matcher = matcher.clone();
                    move |index| {
                        let record = repodata.record(Entry::Solvable(SolvableId::from_index(index)));
                        let slot = record.and_then(|record| record.slot(key));
                        slot.is_some_and(|slot| slot.text().is_none_or(|text| matcher.matches(text)))
                    }
                });
            }
            match self.prospects.get(self.prospects.partition_point(|&index| index < range.start)) {
                Some(&index) => return Some(index).filter(|index| range.contains(index)),
                None => range.start = self.tested.end,
            }
        }
        None
    }
}
