//! Learning from a conflict, by resolving back to the first unique implication point.

use std::collections::BinaryHeap;

use super::Search;
use crate::SolvableSet;
use crate::solver::rules::{Antecedents, Rules};
use crate::solver::trail::{Entry, Trail};
use crate::solver::{Literal, RuleId};

/// Walks the trail backwards from a violated rule, visiting only the entries that it rests on.
struct Backtrace<'a> {
    rules: &'a Rules,
    trail: &'a Trail,
    seen: SolvableSet,
    /// The places on the trail still to explain: those of the current level, and those of level 1.
    queue: BinaryHeap<usize>,
    at_current_level: usize,
    /// The false literals met at the levels between, in that order.
    between: Vec<Literal>,
    taken: Vec<RuleId>,
}

impl<'a> Backtrace<'a> {
    fn new(rules: &'a Rules, trail: &'a Trail, violated: RuleId) -> Self {
        let (seen, queue, between, taken) = Default::default();
        let mut backtrace = Self { rules, trail, seen, queue, at_current_level: 0, between, taken };
        backtrace.take(violated);
        backtrace
    }

    fn take(&mut self, rule: RuleId) {
        self.taken.push(rule);
        for literal in self.rules.clause(rule).iter() {
            let id = literal.solvable();
            let Some(position) = self.seen.insert(id).then(|| self.trail.position(id)).flatten() else {
                continue;
            };
            match self.trail.entries()[position].level {
                1 => self.queue.push(position),
                level if level == self.trail.level() => {
                    self.queue.push(position);
                    self.at_current_level += 1;
                }
                _ => self.between.push(literal),
            }
        }
    }

    fn latest(&mut self) -> Option<&'a Entry> {
        self.queue.pop().map(|position| &self.trail.entries()[position])
    }

    /// Resolves until one literal of the current level is left, and returns it.
    fn implication_point(&mut self) -> Literal {
        loop {
            let entry = self.latest().expect("a conflict has a literal of the current level");
            self.at_current_level -= 1;
            match entry.rule {
                Some(rule) if self.at_current_level > 0 => self.take(rule),
                _ => return entry.literal,
            }
        }
    }

    /// All rules taken, followed by those behind the literals of level 1.
    fn into_proof(mut self) -> Vec<RuleId> {
        while let Some(entry) = self.latest() {
            entry.rule.into_iter().for_each(|rule| self.take(rule));
        }
        self.taken
    }
}

/// The proof of a conflict at level 1.
pub(super) fn proof(rules: &Rules, trail: &Trail, violated: RuleId) -> Vec<RuleId> {
    Backtrace::new(rules, trail, violated).into_proof()
}

impl Search<'_, '_> {
    /// Adds a rule that keeps this conflict from recurring, and backtracks to where that rule forces a literal.
    pub(super) fn learn(&mut self, violated: RuleId) {
        let mut backtrace = Backtrace::new(&self.state.rules, &self.trail, violated);
        let forced = !backtrace.implication_point();
        let literals = [&[forced], backtrace.between.as_slice()].concat();
        let antecedents = backtrace.into_proof();
        self.note_conflict(&literals);

        let level_of = |literal: &Literal| self.trail.level_of(literal.solvable());
        let second_watch = literals[1..].iter().rev().copied().max_by_key(level_of);
        self.backtrack(second_watch.as_ref().map_or(1, level_of));
        let rule = self.state.rules.learn(literals, Antecedents::Listed(antecedents));
        if let Some(second) = second_watch {
            self.state.watches.watch_learnt(&self.state.rules, [forced, second]);
        }
        self.trail.force(forced, rule);
    }
}
