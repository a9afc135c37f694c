//! Decisions, alone and in sets.

use std::sync::Arc;

use solv_api_macros::{class, members};
use solv_core::solver::{DecisionSet, Literal, Reason, Role, RuleInfo};
use solv_core::{Id, Outcome};

use super::constants::{REASONS, RULE_KINDS};
use super::{Rule, Ruleinfo, Run, Solver};
use crate::classes::{Dep, Solvable};
use crate::error::{Attempt, failed};

/// The package's id, negated for "not installed"; 0 for the last step of a proof.
pub(super) fn signed_id(decision: &solv_core::solver::Decision) -> i32 {
    decision.literal.map_or(0, Literal::number)
}

/// The solver's choice to have a package or not, or one step of a proof.
#[class]
#[derive(Clone)]
pub(crate) struct Decision {
    pub(crate) run: Run,
    decision: Arc<solv_core::solver::Decision>,
}

impl Decision {
    pub(super) fn of(run: &Run, decision: solv_core::solver::Decision) -> Self {
        Self { run: run.clone(), decision: decision.into() }
    }

    pub(super) fn all_of(run: &Run, decisions: Vec<solv_core::solver::Decision>) -> Vec<Self> {
        decisions.into_iter().map(|decision| Self::of(run, decision)).collect()
    }

    /// The steps of a proof, in the order for reading.
    pub(super) fn steps(
        run: &Run,
        proof: impl FnOnce(&Outcome) -> Vec<solv_core::solver::Decision>,
    ) -> Attempt<Vec<Self>> {
        run.ask(|outcome| Self::all_of(run, outcome.sorted_steps(proof(outcome))))
    }
}

#[members]
impl Decision {
    /// Puts one together from the values of its attributes.
    fn new(solv: &Solver, p: i32, reason: i32, infoid: i32) -> Attempt<Self> {
        let run = solv.run()?;
        let literal =
            run.checked_solvable(p.saturating_abs())?.map(if p < 0 { Literal::absent } else { Literal::present });
        let reason =
            REASONS.variant(reason).ok_or_else(|| failed(format_args!("{reason} is not a decision's reason")))?;
        Ok(Self::of(&run, solv_core::solver::Decision { literal, reason, rule: run.checked_rule(infoid)? }))
    }

    /// The solver.
    #[get]
    fn solv(&self) -> Solver {
        self.run.solver.clone()
    }

    /// The package's id, negated if it is not to be installed; 0 for the last step of a proof.
    #[get]
    fn p(&self) -> i32 {
        signed_id(&self.decision)
    }

    /// The package.
    #[get]
    fn solvable(&self) -> Attempt<Option<Solvable>> {
        self.run.solvable(self.decision.solvable())
    }

    /// A `SOLVER_REASON_` constant.
    #[get]
    pub(super) fn reason(&self) -> i32 {
        REASONS.number(self.decision.reason)
    }

    /// The rule that forced it, or that it was made to satisfy.
    #[get]
    pub(super) fn rule(&self) -> Option<Rule> {
        self.decision.rule.map(|rule| Rule::of(&self.run, rule))
    }

    /// The id of `rule`, or 0.
    #[get]
    fn infoid(&self) -> Attempt<usize> {
        self.run.rule_number(self.decision.rule)
    }

    /// Its most telling cause, if it has a rule or is for a weak dependency.
    fn info(&self) -> Attempt<Option<Ruleinfo>> {
        self.run.ask(|outcome| outcome.decision_info(&self.decision).map(|info| Ruleinfo::of(&self.run, info)))
    }

    /// All its causes.
    fn allinfos(&self) -> Attempt<Vec<Ruleinfo>> {
        self.run.ask(|outcome| Ruleinfo::all_of(&self.run, outcome.decision_infos(&self.decision)))
    }

    /// Why it was made, such as `a-1.noarch requires b`. With `noinfo`, just `reason` in words.
    fn reasonstr(&self, #[default(false)] noinfo: bool) -> Attempt<String> {
        self.run.ask(|it| if noinfo { self.decision.reason.text().into() } else { it.reason_text(&self.decision) })
    }

    /// `install a-1.noarch`, `conflict a-1.noarch` or `unsolvable`.
    #[protocol(Str)]
    fn text(&self) -> Attempt<String> {
        self.run.ask(|outcome| outcome.decision_text(&self.decision))
    }
}

/// Consecutive steps of a proof that decide versions of one name for one cause. Its attributes are the first's.
#[class]
#[derive(Clone)]
pub(crate) struct Decisionset {
    pub(crate) run: Run,
    set: Arc<DecisionSet>,
}

impl Decisionset {
    pub(super) fn steps(
        run: &Run,
        proof: impl FnOnce(&Outcome) -> Vec<solv_core::solver::Decision>,
    ) -> Attempt<Vec<Self>> {
        let sets = run.ask(|outcome| outcome.decision_sets(&outcome.sorted_steps(proof(outcome))))?;
        Ok(sets.into_iter().map(|set| Self { run: run.clone(), set: set.into() }).collect())
    }

    fn first(&self) -> Decision {
        let nothing = solv_core::solver::Decision { literal: None, reason: Reason::Unrelated, rule: None };
        Decision::of(&self.run, self.set.decisions.first().copied().unwrap_or(nothing))
    }
}

#[members]
impl Decisionset {
    /// Makes an empty set.
    fn new(solv: &Solver) -> Attempt<Self> {
        let set = DecisionSet { decisions: Vec::new(), info: RuleInfo::default(), role: None };
        Ok(Self { run: solv.run()?, set: set.into() })
    }

    /// The solver.
    #[get]
    fn solv(&self) -> Solver {
        self.run.solver.clone()
    }

    /// As `Decision.p`.
    #[get]
    fn p(&self) -> i32 {
        self.first().p()
    }

    /// As `Decision.reason`.
    #[get]
    fn reason(&self) -> i32 {
        self.first().reason()
    }

    /// As `Decision.infoid`.
    #[get]
    fn infoid(&self) -> Attempt<usize> {
        self.first().infoid()
    }

    /// The sum of 1 for any step, 2 if the rule is about the packages, 4 if it hits them, 8 for several packages, 16
    /// if they are not to be installed, and 32 for the last step.
    #[get]
    fn bits(&self) -> i32 {
        let (count, role) = (self.set.decisions.len(), self.set.role);
        let is_last = count > 0 && self.p() == 0;
        let facts =
            [count > 0, role == Some(Role::Subject), role == Some(Role::Object), count > 1, self.p() < 0, is_last];
        facts.into_iter().zip(0..).map(|(holds, bit)| i32::from(holds) << bit).sum()
    }

    /// The `type` of `info`.
    #[get]
    fn r#type(&self) -> i32 {
        RULE_KINDS.number(self.set.info.kind)
    }

    /// The `dep` of `info`.
    #[get]
    fn dep(&self) -> Option<Dep> {
        self.run.dep(self.set.info.dep)
    }

    /// The id of `dep`, or 0.
    #[get]
    fn dep_id(&self) -> Id {
        self.set.info.dep
    }

    /// The cause.
    fn info(&self) -> Ruleinfo {
        Ruleinfo::of(&self.run, self.set.info)
    }

    /// The decided packages.
    fn solvables(&self) -> Attempt<Vec<Solvable>> {
        self.run.solvables(|_| self.set.solvables())
    }

    /// The steps.
    fn decisions(&self) -> Vec<Decision> {
        Decision::all_of(&self.run, self.set.decisions.clone())
    }

    /// Why they were made. With `noinfo`, just `reason` in words.
    fn reasonstr(&self, #[default(false)] noinfo: bool) -> Attempt<String> {
        if noinfo { self.first().reasonstr(true) } else { self.run.ask(|outcome| outcome.set_reason_text(&self.set)) }
    }

    /// The set in words, such as `conflict lib < 3`.
    #[protocol(Str)]
    fn text(&self) -> Attempt<String> {
        self.run.ask(|outcome| outcome.set_text(&self.set))
    }
}
