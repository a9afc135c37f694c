//! libsolv's rule numbers. The search needs only the order of rules, so they are counted when someone asks.

use super::Outcome;
use crate::solver::RuleId;

impl Outcome {
    fn package_rules(&self) -> &[RuleId] {
        self.package_rules.get_or_init(|| {
            let (rules, package) = (self.rules(), &self.rules().package);
            let exclusions = package.scope.iter().flat_map(|id| {
                package.unstored_exclusions(self.pool(), id).into_iter().map(move |other| RuleId::between(id, other))
            });
            let mut all: Vec<_> = rules.stored_rules().chain(exclusions).collect();
            all.sort_by(|&a, &b| rules.clause(a).compare(rules.clause(b)));
            all.dedup_by(|a, b| rules.clause(*a) == rules.clause(*b));
            all
        })
    }

    /// All rules, in the order of their numbers.
    pub fn all_rules(&self) -> impl Iterator<Item = RuleId> + '_ {
        self.package_rules().iter().copied().chain(self.rules().own_rules())
    }

    /// The number of a rule, from 1. The first call takes time in proportion to all rules.
    pub fn rule_number(&self, rule: RuleId) -> usize {
        let (rules, package_rules) = (self.rules(), self.package_rules());
        1 + match rule.index().and_then(|index| index.checked_sub(rules.stored_len())) {
            Some(own) => package_rules.len() + own,
            None => package_rules.partition_point(|&other| rules.clause(other).compare(rules.clause(rule)).is_lt()),
        }
    }

    /// The rule with this [number](Self::rule_number).
    pub fn rule_with_number(&self, number: usize) -> Option<RuleId> {
        self.all_rules().nth(number.checked_sub(1)?)
    }
}
