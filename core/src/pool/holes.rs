//! Closing the holes that removed packages leave among the ids. Memory and the time of a solve go by the highest id.

use std::ops::Range;
use std::sync::Arc;

use super::{Change, Pool};
use crate::SolvableId;

impl Pool {
    /// Moves packages down until there is no hole below them. They keep their order, so no answer changes. Those that
    /// move get a new [generation](super::Solvable::generation). Pending attributes are internalized.
    pub fn close_holes(&mut self) {
        let is_taken =
            |index: usize| index <= SolvableId::SYSTEM.index() || self.has_solvable(SolvableId::from_index(index));
        // For each index, how many below it are taken.
        let mut ranks = vec![0];
        (0..self.solvable_limit()).for_each(|index| ranks.push(ranks[index] + usize::from(is_taken(index))));
        let limit = self.solvable_limit();
        if ranks[limit] == limit {
            return;
        }
        let new_id = |id: SolvableId| match ranks.get(id.index()..id.index() + 2) {
            Some(&[rank, next]) if next > rank => Some(SolvableId::from_index(rank)),
            _ => None,
        };
        let new_range = |old: Range<usize>| ranks[old.start.min(limit)]..ranks[old.end.min(limit)];
        self.repos().collect::<Vec<_>>().into_iter().for_each(|repo| self.internalize(repo));
        for repo in Arc::make_mut(&mut self.repos).iter_mut().flatten() {
            repo.range = new_range(repo.range());
            for repodata in repo.repodatas.iter_mut().filter(|it| new_range(it.range()) != it.range()) {
                let range = new_range(repodata.range());
                Arc::make_mut(repodata).renumber(range, new_id);
            }
        }
        let packages = Arc::make_mut(&mut self.packages);
        packages.generation += 1;
        for old in (0..limit).map(SolvableId::from_index) {
            if let Some(new) = new_id(old).filter(|&new| new != old) {
                packages.solvables[new.index()] = packages.solvables[old.index()];
                packages.solvables[new.index()].generation = packages.generation;
            }
        }
        packages.solvables.truncate(ranks[limit]);
        self.settings = Arc::new(self.settings.renumbered(new_id));
        self.changed(Change::Providers);
    }
}
