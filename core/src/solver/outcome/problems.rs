//! Problems: their rules, and the one rule that best stands for each.

use hashbrown::HashSet;

use super::Outcome;
use crate::SolvableId;
use crate::solver::search::Contradiction;
use crate::solver::{Member, RuleId, RuleKind};

/// A problem of one [`Outcome`], by its place in the order of finding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ProblemId(pub usize);

impl Outcome {
    /// The problems. There are none if every job can be done.
    pub fn problems(&self) -> impl ExactSizeIterator<Item = ProblemId> + use<> {
        (0..self.found.problems.len()).map(ProblemId)
    }

    pub(super) fn contradiction(&self, problem: ProblemId) -> &Contradiction {
        &self.found.problems[problem.0]
    }

    /// The jobs and policy rules that take part in a problem.
    pub fn problem_members(&self, problem: ProblemId) -> &[Member] {
        &self.contradiction(problem).members
    }

    /// The rules that cannot all hold, with each learnt rule replaced by those that it came from.
    pub fn problem_rules(&self, problem: ProblemId) -> Vec<RuleId> {
        self.rules().expand(&self.contradiction(problem).proof)
    }

    /// [`problem_rules`](Self::problem_rules) without the job and update rules, unless there are no others.
    pub fn filtered_problem_rules(&self, problem: ProblemId) -> Vec<RuleId> {
        let mut rules = self.problem_rules(problem);
        let is_telling = |&rule: &RuleId| !matches!(self.rule_class(rule), RuleKind::Job | RuleKind::Update);
        if rules.iter().any(is_telling) {
            rules.retain(is_telling);
        }
        rules
    }

    /// The learnt rules that a problem's proof uses, however indirectly, in order of learning.
    pub fn learnt_for_problem(&self, problem: ProblemId) -> Vec<RuleId> {
        self.learnt_in(&self.contradiction(problem).proof)
    }

    /// The learnt rules that a learnt rule was derived from, however indirectly, in order of learning.
    pub fn learnt_for_rule(&self, rule: RuleId) -> Vec<RuleId> {
        self.learnt_in(&self.rules().antecedents(rule))
    }

    pub(super) fn learnt_in(&self, proof: &[RuleId]) -> Vec<RuleId> {
        let mut learnt = self.rules().reachable(proof);
        learnt.retain(|&rule| self.rule_class(rule) == RuleKind::Learnt);
        learnt.sort();
        learnt
    }

    /// A problem in one line, as libsolv words it.
    pub fn problem_text(&self, problem: ProblemId) -> String {
        let info = self.representative_rule(problem).map(|rule| self.rule_info(rule));
        self.info_as_problem(&info.unwrap_or_default())
    }

    /// The rule of a problem that is likeliest to tell the user what is wrong.
    pub fn representative_rule(&self, problem: ProblemId) -> Option<RuleId> {
        let slots = self.fill_slots(&self.contradiction(problem).proof);
        let [requires, conflict, ..] = slots;
        match requires.zip(conflict) {
            Some((requires, conflict)) if self.conflicts_with_own_provider(requires, conflict) => Some(conflict),
            _ => slots.into_iter().flatten().next(),
        }
    }

    /// A new package conflicts with an installed one of another name that it also needs.
    fn conflicts_with_own_provider(&self, requires: RuleId, conflict: RuleId) -> bool {
        let (pool, owner) = (self.pool(), self.owner(requires));
        let sides = || self.rules().clause(conflict).negatives();
        let is_needed = |other| self.rules().clause(requires).positives().any(|id| id == other);
        !pool.is_installed(owner)
            && sides().any(|id| id == owner)
            && sides().any(|other| {
                pool.is_installed(other) && pool.solvable(other).name != pool.solvable(owner).name && is_needed(other)
            })
    }

    fn owner(&self, package_rule: RuleId) -> SolvableId {
        self.rules().clause(package_rule).head.solvable()
    }

    /// Rules reached through learnt rules count for less: they go to a spare set of slots, which fills only the gaps.
    fn fill_slots(&self, proof: &[RuleId]) -> Slots {
        let mut seen = HashSet::new();
        // Scan `n` fills `slots[n]`, and has `slots[n + 1]` as its spare set.
        let (mut scans, mut slots) = (vec![Scan::new(self, proof.to_vec())], vec![Slots::default(); 2]);
        while let Some(depth) = scans.len().checked_sub(1) {
            match scans[depth].rest.next() {
                Some(rule) if self.rule_class(rule) != RuleKind::Learnt => {
                    scans[depth].offer(self, rule, &mut slots[depth])
                }
                Some(rule) if seen.insert(rule) => {
                    scans.push(Scan::new(self, self.rules().antecedents(rule).into_owned()));
                    slots.push(Slots::default());
                }
                Some(_) => {}
                None => {
                    scans.pop();
                    let spare = slots.pop().unwrap_or_default();
                    slots[depth].iter_mut().zip(spare).for_each(|(slot, spare)| *slot = slot.or(spare));
                }
            }
        }
        slots[0]
    }
}

/// The best rule of each sort, most telling first: requires, conflict, blacklist, priority, update, job.
type Slots = [Option<RuleId>; 6];

/// Why the rule in the requires slot is there, weakest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    First,
    Installed,
    Requested,
    Assertion,
}

struct Scan {
    rest: std::vec::IntoIter<RuleId>,
    requested: Option<SolvableId>,
    rank: Rank,
    has_installed_conflict: bool,
}

impl Scan {
    fn new(outcome: &Outcome, list: Vec<RuleId>) -> Self {
        let job_clauses = list
            .iter()
            .filter(|&&rule| outcome.rule_class(rule) == RuleKind::Job)
            .map(|&rule| outcome.rules().clause(rule));
        let requested = job_clauses.filter(|clause| clause.is_assertion()).find_map(|clause| clause.head.positive());
        Self { rest: list.into_iter(), requested, rank: Rank::First, has_installed_conflict: false }
    }

    fn offer(&mut self, outcome: &Outcome, rule: RuleId, slots: &mut Slots) {
        use RuleKind::*;
        let [requires, conflict, blacklist, priority, update, job] = slots;
        let pool = outcome.pool();
        let (slot, displaces) = match (outcome.rule_class(rule), outcome.rules().clause(rule).exclusion()) {
            (Package, Some((a, b))) => {
                let is_installed = pool.is_installed(a) || pool.is_installed(b);
                (conflict, is_installed && !std::mem::replace(&mut self.has_installed_conflict, true))
            }
            (Package, None) => {
                let displaces = self.outranks(outcome, rule, *requires);
                (requires, displaces)
            }
            (Blacklist, _) => (blacklist, false),
            (StrictPriority, _) => (priority, false),
            (Update, _) => (update, false),
            (Job | Infarch | DistUpgrade | Best | YumObsoletes, _) => (job, false),
            _ => return,
        };
        if displaces || slot.is_none() {
            *slot = Some(rule);
        }
    }

    fn outranks(&mut self, outcome: &Outcome, rule: RuleId, holder: Option<RuleId>) -> bool {
        let (pool, owner) = (outcome.pool(), outcome.owner(rule));
        self.rank = if outcome.rules().clause(rule).is_assertion() && self.rank < Rank::Assertion {
            // That a package of some other architecture is broken too is not the point.
            let arch = pool.solvable(owner).arch;
            if arch != pool.dist_type().noarch()
                && holder.is_some_and(|holder| pool.solvable(outcome.owner(holder)).arch != arch)
            {
                return false;
            }
            Rank::Assertion
        } else if Some(owner) == self.requested {
            Rank::Requested
        } else if pool.is_installed(owner) && self.rank <= Rank::Installed {
            Rank::Installed
        } else {
            return false;
        };
        true
    }
}
