//! The decisions made so far, in order.
//!
//! Level 1 holds the system solvable, the assertions and their consequences. Each free decision opens the next level.
//! An empty trail is at level 0.

use super::literal::Clause;
use super::{Literal, RuleId};
use crate::{SolvableId, SolvableSet};

/// Why a package was decided as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reason {
    /// It was never decided, and so is not installed.
    Unrelated,
    /// A rule left no other way.
    UnitRule,
    /// It is installed, and nothing spoke against keeping it.
    KeepInstalled,
    /// It was the best candidate for a job.
    ResolveJob,
    /// It was the best replacement for an installed package.
    UpdateInstalled,
    /// It is installed, and nothing needs it.
    CleandepsErase,
    /// It was the best candidate for a dependency.
    Resolve,
    /// It is recommended, or supplements something.
    WeakDep,
    /// It is installed, and no repository offers it.
    ResolveOrphan,
    /// In a proof: the rule that cannot hold.
    Unsolvable,
    /// In the proof of a learnt rule: what is assumed.
    Premise,
}

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) literal: Literal,
    pub(crate) level: usize,
    pub(crate) reason: Reason,
    pub(crate) rule: Option<RuleId>,
}

pub(crate) struct Trail {
    entries: Vec<Entry>,
    /// By literal.
    holds: Vec<bool>,
    /// By package: its place in `entries`. Meaningless while it is undecided.
    positions: Vec<u32>,
    chosen: SolvableSet,
    level: usize,
    /// How many entries have had their consequences drawn.
    pub(crate) propagated: usize,
    /// The length after each time that entries were taken back, so that what is derived from the trail can follow.
    undos: Vec<u32>,
}

impl Trail {
    pub(crate) fn new(solvable_limit: usize) -> Self {
        Self {
            entries: Vec::new(),
            holds: vec![false; solvable_limit * 2],
            positions: vec![0; solvable_limit],
            chosen: SolvableSet::with_capacity(solvable_limit),
            level: 0,
            propagated: 0,
            undos: Vec::new(),
        }
    }

    pub(crate) fn level(&self) -> usize {
        self.level
    }

    pub(crate) fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The packages decided to be present, with the system solvable.
    pub(crate) fn chosen(&self) -> &SolvableSet {
        &self.chosen
    }

    #[inline]
    pub(crate) fn holds(&self, literal: Literal) -> bool {
        self.holds[literal.index()]
    }

    #[inline]
    pub(crate) fn is_chosen(&self, id: SolvableId) -> bool {
        self.holds(Literal::present(id))
    }

    #[inline]
    pub(crate) fn is_rejected(&self, id: SolvableId) -> bool {
        self.holds(Literal::absent(id))
    }

    #[inline]
    pub(crate) fn is_undecided(&self, id: SolvableId) -> bool {
        !self.is_chosen(id) && !self.is_rejected(id)
    }

    /// Where a package stands on the trail.
    pub(crate) fn position(&self, id: SolvableId) -> Option<usize> {
        let is_decided = id.index() < self.positions.len() && !self.is_undecided(id);
        is_decided.then(|| self.positions[id.index()] as usize)
    }

    pub(crate) fn entry(&self, id: SolvableId) -> Option<&Entry> {
        self.position(id).map(|position| &self.entries[position])
    }

    /// 0 for an undecided package.
    pub(crate) fn level_of(&self, id: SolvableId) -> usize {
        self.entry(id).map_or(0, |entry| entry.level)
    }

    pub(crate) fn satisfies(&self, clause: Clause) -> bool {
        clause.iter().any(|literal| self.holds(literal))
    }

    /// Whether a rule now asks for one of its positive literals: all its negative ones are false, and none is true.
    #[inline]
    pub(crate) fn is_open(&self, clause: Clause) -> bool {
        clause.iter().all(|literal| literal.is_positive() != self.is_chosen(literal.solvable()))
    }

    pub(crate) fn undecided(&self, ids: impl IntoIterator<Item = SolvableId>) -> Vec<SolvableId> {
        ids.into_iter().filter(|&id| self.is_undecided(id)).collect()
    }

    /// Makes a literal true because a rule demands it.
    #[inline]
    pub(crate) fn force(&mut self, literal: Literal, rule: RuleId) {
        self.push(literal, Reason::UnitRule, Some(rule));
    }

    /// Opens the next level with a free decision.
    pub(crate) fn decide(&mut self, literal: Literal, reason: Reason, rule: Option<RuleId>) {
        self.level += 1;
        self.push(literal, reason, rule);
    }

    #[inline]
    fn push(&mut self, literal: Literal, reason: Reason, rule: Option<RuleId>) {
        debug_assert!(self.is_undecided(literal.solvable()));
        self.holds[literal.index()] = true;
        self.positions[literal.solvable().index()] = self.entries.len() as u32;
        self.chosen.extend(literal.positive());
        self.entries.push(Entry { literal, level: self.level, reason, rule });
    }

    /// Takes back everything above a level.
    pub(crate) fn undo_to(&mut self, level: usize) {
        self.truncate(self.entries.partition_point(|entry| entry.level <= level));
        self.level = level;
    }

    /// Takes back the entries from this place on.
    pub(crate) fn truncate(&mut self, len: usize) {
        for entry in self.entries.drain(len..) {
            self.holds[entry.literal.index()] = false;
            self.chosen.remove(entry.literal.solvable());
        }
        self.propagated = self.propagated.min(self.entries.len());
        self.undos.push(self.entries.len() as u32);
    }

    /// Takes back one literal that holds. Its entry stays, with [`Literal::NONE`], so the trail is good only for proofs.
    pub(crate) fn withdraw(&mut self, literal: Literal) {
        let entry = &mut self.entries[self.positions[literal.solvable().index()] as usize];
        (entry.literal, entry.rule) = (Literal::NONE, None);
        self.holds[literal.index()] = false;
        self.chosen.remove(literal.solvable());
    }

    /// The free decision that opened a level.
    pub(crate) fn opener(&self, level: usize) -> &Entry {
        &self.entries[self.entries.partition_point(|entry| entry.level < level)]
    }
}

/// Follows a trail, for something that is derived from its chosen packages.
#[derive(Clone, Copy, Default)]
pub(crate) struct Bookmark {
    undos: usize,
    seen: usize,
}

impl Bookmark {
    /// The length of the trail at the last call.
    pub(crate) fn seen(self) -> usize {
        self.seen
    }

    /// Moves to the end of the trail, and tells how many entries have stood unchanged since the last call.
    pub(crate) fn advance(&mut self, trail: &Trail) -> usize {
        let kept = trail.undos[self.undos..].iter().fold(self.seen, |kept, &length| kept.min(length as usize));
        *self = Self { undos: trail.undos.len(), seen: trail.entries.len() };
        kept
    }
}
