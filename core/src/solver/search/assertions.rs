//! Level 1 of the trail. It starts with the *assertions*: the rules that have only one literal.

use super::resume::Groundwork;
use super::{Contradiction, Search, State, Step};
use crate::solver::{Literal, Reason, RuleId, RuleKind};

impl Search<'_, '_> {
    /// Starts the trail afresh with the assertions and their consequences. It is empty again if that takes another try.
    pub(super) fn start(&mut self) -> Step<()> {
        loop {
            self.interrupt.step()?;
            let patched = self.stalled.take().and_then(|mut known| self.patch_trail(&mut known).then_some(known));
            let is_patched = patched.is_some();
            let groundwork = patched.map_or_else(|| self.assert_all(), Ok)?;
            let (pool, State { rules, watches, .. }, trail) = (&self.task.pool, &mut *self.state, &mut self.trail);
            match if is_patched { watches.resume(pool, rules, trail) } else { watches.propagate(pool, rules, trail) } {
                Some(violated) => {
                    self.stalled = Some(groundwork);
                    self.fail(violated)?;
                }
                // One more round gives the same trail without its gaps.
                None if is_patched => {}
                None => return self.propagate(),
            }
        }
    }

    fn assert_all(&mut self) -> Step<Groundwork> {
        let rules = &mut self.state.rules;
        rules.refresh_learnt();
        let own = rules.own_rules().filter(|&rule| rules.clause(rule).is_assertion());
        let mut assertions: Vec<_> = rules.active(&rules.package.compiled.assertions).chain(own).collect();
        assertions.sort_by_cached_key(|&rule| rules.is_weak(rule));
        let mut learnt_is_stale = false;
        loop {
            self.backtrack(0);
            if let Some(groundwork) = self.assert_each(&assertions, &mut learnt_is_stale)? {
                self.state.rules.switched.clear();
                return Ok(groundwork);
            }
        }
    }

    /// `None` if two assertions contradict each other, and settling that has touched another.
    fn assert_each(&mut self, assertions: &[RuleId], learnt_is_stale: &mut bool) -> Step<Option<Groundwork>> {
        let mut groundwork = Groundwork::default();
        self.trail.decide(Literal::TRUE, Reason::Unrelated, None);
        for &rule in assertions {
            self.interrupt.step()?;
            let rules = &mut self.state.rules;
            let is_learnt = rules.class(rule) == RuleKind::Learnt;
            if is_learnt && std::mem::take(learnt_is_stale) {
                rules.refresh_learnt();
            }
            match rules.clause(rule).head {
                _ if !rules.is_on(rule) => {}
                literal if self.trail.holds(literal) => _ = groundwork.entangled.insert(literal.solvable()),
                literal if !self.trail.holds(!literal) => self.trail.force(literal, rule),
                _ if is_learnt => rules.switch(rule, false),
                _ => {
                    rules.switched.clear();
                    self.settle_clash(assertions, rule)?;
                    *learnt_is_stale = true;
                    let rules = &self.state.rules;
                    // Only weak assertions come after the learnt ones.
                    let follows_learnt = rules.is_weak(rule) && rules.learnt_rules().next().is_some();
                    let is_another = |&other: &RuleId| other != rule && rules.clause(other).is_assertion();
                    if rules.is_on(rule) || follows_learnt || rules.switched.iter().any(is_another) {
                        return Ok(None);
                    }
                }
            }
        }
        groundwork.noted = self.trail.entries().len();
        Ok(Some(groundwork))
    }

    /// Deals with an assertion that contradicts an earlier one: it gives way if it is weak, and is a problem otherwise.
    fn settle_clash(&mut self, assertions: &[RuleId], later: RuleId) -> Step<()> {
        let rules = &self.state.rules;
        if rules.is_weak(later) {
            self.give_way(later);
            return Ok(());
        }
        let package = rules.clause(later).head.solvable();
        let earlier = self.trail.entry(package).and_then(|entry| entry.rule);
        let takes_sides = |&rule: &RuleId| {
            let counts = rules.is_on(rule)
                && !rules.is_weak(rule)
                && !matches!(rules.class(rule), RuleKind::Package | RuleKind::Learnt);
            counts && rules.clause(rule).head.solvable() == package
        };
        let involved = match earlier.map(|rule| rules.class(rule)) {
            None | Some(RuleKind::Package) => vec![later],
            Some(_) => assertions.iter().copied().filter(takes_sides).collect(),
        };
        let members = rules.members(&involved);
        self.report(Contradiction { proof: [later].into_iter().chain(earlier).collect(), members })
    }
}
