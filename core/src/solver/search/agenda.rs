//! The chosen packages that a phase still has to look at.

use crate::solver::trail::{Bookmark, Trail};
use crate::{SolvableId, SolvableSet};

/// A work list that follows the trail. A package is added when it is chosen, and the phase ticks it off when it needs no
/// more attention. It returns if the search backtracks to before that moment.
#[derive(Default)]
pub(super) struct Agenda {
    open: SolvableSet,
    /// Each with the length of the trail at the time.
    ticked_off: Vec<(usize, SolvableId)>,
    bookmark: Bookmark,
}

impl Agenda {
    /// Catches up with the trail.
    pub(super) fn update(&mut self, trail: &Trail) {
        let (seen, kept) = (self.bookmark.seen(), self.bookmark.advance(trail));
        while let Some((_, id)) = self.ticked_off.pop_if(|&mut (length, _)| length > kept) {
            self.open.insert(id);
        }
        if kept < seen {
            self.open.intersect_with(trail.chosen());
        }
        self.open.extend(trail.entries()[kept..].iter().filter_map(|entry| entry.literal.positive()));
    }

    pub(super) fn open(&self) -> &SolvableSet {
        &self.open
    }

    pub(super) fn tick_off(&mut self, id: SolvableId) {
        self.open.remove(id);
        self.ticked_off.push((self.bookmark.seen(), id));
    }
}
