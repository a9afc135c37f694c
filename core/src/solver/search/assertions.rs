//! Level 1 of the trail. It starts with the *assertions*: the rules that have only one literal.

use super::{Contradiction, Search, Step};
use crate::solver::{Literal, Reason, RuleId, RuleKind};

impl Search<'_, '_> {
    /// Puts the assertions on the empty trail and draws their consequences. The trail is empty again if that fails.
    pub(super) fn start(&mut self) -> Step<()> {
        let rules = &mut self.state.rules;
        rules.refresh_learnt();
        let own = rules.own_rules().filter(|&rule| rules.clause(rule).is_assertion());
        let mut assertions: Vec<_> = rules.active(&rules.package.compiled.assertions).chain(own).collect();
        assertions.sort_by_cached_key(|&rule| rules.is_weak(rule));
        let mut learnt_is_stale = false;
        while let Some(clash) = self.assert_all(&assertions, &mut learnt_is_stale)? {
            self.settle_clash(&assertions, clash)?;
            self.backtrack(0);
            learnt_is_stale = true;
        }
        self.propagate()
    }

    /// Returns the first assertion that contradicts an earlier one.
    fn assert_all(&mut self, assertions: &[RuleId], learnt_is_stale: &mut bool) -> Step<Option<RuleId>> {
        let rules = &mut self.state.rules;
        self.trail.decide(Literal::TRUE, Reason::Unrelated, None);
        for &rule in assertions {
            self.interrupt.step()?;
            let is_learnt = rules.class(rule) == RuleKind::Learnt;
            if is_learnt && std::mem::take(learnt_is_stale) {
                rules.refresh_learnt();
            }
            match rules.clause(rule).head {
                literal if !rules.is_on(rule) || self.trail.holds(literal) => {}
                literal if !self.trail.holds(!literal) => self.trail.force(literal, rule),
                _ if is_learnt => rules.switch(rule, false),
                _ => return Ok(Some(rule)),
            }
        }
        Ok(None)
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
