//! Proofs as lists of steps: each step is a rule that forces one literal, and the last is the rule that cannot hold.

use std::cmp::Ordering;

use hashbrown::{HashMap, HashSet};

use super::decisions::verb;
use super::{Decision, Outcome, ProblemId, Role, RuleInfo};
use crate::solver::{Literal, Reason, RuleId, RuleKind};
use crate::sort::sort_by;
use crate::{Id, SolvableId, Target};

/// Consecutive steps that decide versions of one name for one cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecisionSet {
    /// One or more.
    pub decisions: Vec<Decision>,
    /// The cause of the first.
    pub info: RuleInfo,
    /// The part that all of the packages play in it.
    pub role: Option<Role>,
}

impl DecisionSet {
    /// The decided packages.
    pub fn solvables(&self) -> Vec<SolvableId> {
        self.decisions.iter().filter_map(Decision::solvable).collect()
    }
}

impl Outcome {
    /// The steps that prove a problem, in the order in which the search took them. Learnt rules are not expanded.
    pub fn problem_proof(&self, problem: ProblemId) -> Vec<Decision> {
        self.steps(Vec::new(), &self.contradiction(problem).proof)
    }

    /// The steps that prove a learnt rule, starting with the premise that it is false. None for any other rule.
    pub fn rule_proof(&self, rule: RuleId) -> Vec<Decision> {
        if self.rule_class(rule) != RuleKind::Learnt {
            return Vec::new();
        }
        let premise = |literal: Literal| Decision { literal: Some(!literal), reason: Reason::Premise, rule: None };
        self.steps(self.rules().clause(rule).iter().map(premise).collect(), &self.rules().antecedents(rule))
    }

    fn steps(&self, mut steps: Vec<Decision>, proof: &[RuleId]) -> Vec<Decision> {
        let mut decided: HashSet<_> = steps.iter().filter_map(Decision::solvable).chain([SolvableId::SYSTEM]).collect();
        let Some((&(mut violated), forcing)) = proof.split_first() else {
            return steps;
        };
        for &rule in forcing.iter().rev() {
            let literal = self.rules().clause(rule).iter().find(|literal| decided.insert(literal.solvable()));
            steps.push(Decision { literal, reason: Reason::UnitRule, rule: Some(rule) });
        }
        // "a-1 is out because a-2 is in, but b needs a-1" reads better than "b needs a-1, but a-2 is in".
        if let Some(Decision { literal: Some(literal), rule: Some(rule), .. }) = steps.last_mut()
            && literal.is_positive()
            && self.rules().clause(violated).contains(!*literal)
            && self.rule_info(violated).kind == RuleKind::SameName
        {
            *literal = !*literal;
            std::mem::swap(rule, &mut violated);
        }
        steps.push(Decision { literal: None, reason: Reason::Unsolvable, rule: Some(violated) });
        steps
    }

    /// Puts the steps of a proof or chain in an order for reading, in which like steps stand together.
    pub fn sorted_steps(&self, mut steps: Vec<Decision>) -> Vec<Decision> {
        for run in steps.chunk_by_mut(|a, b| a.reason == b.reason) {
            match run[0].reason {
                Reason::Premise => sort_by(run, |a, b| self.compare_packages(a.solvable(), b.solvable())),
                Reason::UnitRule => self.sort_forced_steps(run),
                _ => {}
            }
        }
        steps
    }

    /// Even rounds take the conflicts and odd ones the installs, each all that follow from earlier rounds.
    fn sort_forced_steps(&self, steps: &mut [Decision]) {
        let mut rounds = HashMap::<SolvableId, usize>::new();
        let mut keyed = Vec::with_capacity(steps.len());
        for &step in steps.iter() {
            let mentioned = step.rule.into_iter().flat_map(|rule| self.rules().clause(rule).iter());
            let earliest =
                mentioned.filter_map(|literal| rounds.get(&literal.solvable())).max().map_or(0, |round| round + 1);
            let round = earliest + usize::from((earliest % 2 == 1) != step.literal.is_some_and(Literal::is_positive));
            rounds.extend(step.solvable().map(|id| (id, round)));
            keyed.push((round, self.cause(&step), step));
        }
        sort_by(&mut keyed, |(round_a, a, _), (round_b, b, _)| {
            ((round_a, a.kind, self.sorting_dep(&a)).cmp(&(round_b, b.kind, self.sorting_dep(&b))))
                .then_with(|| self.compare_packages(a.solvable, b.solvable))
                .then_with(|| self.compare_packages(a.other, b.other))
        });
        steps.iter_mut().zip(keyed).for_each(|(place, (.., step))| *place = step);
    }

    /// libsolv sorts the jobs for single packages as if their ids were dependencies.
    fn sorting_dep(&self, info: &RuleInfo) -> Id {
        match info.job.filter(|_| info.kind == RuleKind::Job).map(|job| &self.jobs()[job].target) {
            Some(Target::Solvable(id)) => Id::from_raw(id.index() as u32),
            _ => info.dep,
        }
    }

    fn compare_packages(&self, a: Option<SolvableId>, b: Option<SolvableId>) -> Ordering {
        a.zip(b).map_or(a.cmp(&b), |(a, b)| self.pool().compare_name_and_version(a, b))
    }

    /// Cuts [sorted](Self::sorted_steps) steps into sets.
    pub fn decision_sets(&self, steps: &[Decision]) -> Vec<DecisionSet> {
        let mut sets: Vec<DecisionSet> = Vec::new();
        for step in steps {
            let info = self.cause(step);
            match sets.last_mut().and_then(|set| Some((self.role_if_joined(set, step, &info)?, set))) {
                Some((role, set)) => {
                    set.role = role;
                    set.decisions.push(*step);
                }
                None => sets.push(DecisionSet { decisions: vec![*step], info, role: step.role(&info) }),
            }
        }
        sets
    }

    /// The common role that the set would have with this step; `None` if the step does not fit.
    fn role_if_joined(&self, set: &DecisionSet, step: &Decision, info: &RuleInfo) -> Option<Option<Role>> {
        let outline = |step: &Decision, info: &RuleInfo| {
            let literal = step.literal?;
            Some((
                step.reason,
                literal.is_positive(),
                self.pool().solvable(literal.solvable()).name,
                info.kind,
                info.dep,
            ))
        };
        let role = set.role.filter(|&role| step.role(info) == Some(role));
        let fits = outline(&set.decisions[0], &set.info)? == outline(step, info)?
            && (set.decisions.len() == 1 || role == set.role)
            && (role == Some(Role::Subject)
                || (info.solvable, info.job, info.limits) == (set.info.solvable, set.info.job, set.info.limits))
            && (role == Some(Role::Object) || info.other == set.info.other);
        fits.then_some(role)
    }

    /// A set in words, such as `conflict lib < 3`.
    pub fn set_text(&self, set: &DecisionSet) -> String {
        let literal = set.decisions.first().and_then(|first| first.literal);
        literal.map_or("unsolvable".into(), |literal| {
            format!("{} {}", verb(literal), self.pool().set_text(&set.solvables()))
        })
    }

    /// Why the decisions of a set were made.
    pub fn set_reason_text(&self, set: &DecisionSet) -> String {
        let reason = set.decisions.first().map_or(Reason::Unrelated, |first| first.reason);
        self.reason_with(reason, &set.info, set.role, set.decisions.len() > 1)
    }
}
