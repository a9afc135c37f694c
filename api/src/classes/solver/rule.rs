//! Rules, and where they come from.

use std::sync::Arc;

use solv_api_macros::{class, members};
use solv_core::solver::{RuleId, RuleInfo};
use solv_core::{Id, Outcome};

use super::constants::RULE_KINDS;
use super::{Decision, Decisionset, Run, Solver};
use crate::classes::{Dep, Solvable};
use crate::error::{Attempt, failed};
use crate::state::Checked;

/// A condition on the plan, which the solver has made from a dependency, a job or its policy.
#[class("XRule")]
#[derive(Clone, PartialEq)]
pub(crate) struct Rule {
    pub(crate) run: Run,
    id: RuleId,
}

impl Rule {
    pub(super) fn of(run: &Run, id: RuleId) -> Self {
        Self { run: run.clone(), id }
    }

    pub(super) fn found(run: &Run, ids: impl FnOnce(&Outcome) -> Vec<RuleId>) -> Attempt<Vec<Self>> {
        Ok(run.ask(ids)?.into_iter().map(|id| Self::of(run, id)).collect())
    }
}

#[members]
impl Rule {
    /// The rule with this id in the solver's last solve.
    fn new(solv: &Solver, id: i32) -> Attempt<Self> {
        let run = solv.run()?;
        Ok(Self::of(&run, run.checked_rule(id)?.ok_or_else(|| failed("0 is not the id of a rule"))?))
    }

    /// The solver.
    #[get]
    fn solv(&self) -> Solver {
        self.run.solver.clone()
    }

    /// The id. The first one that is asked for costs a pass over all rules.
    #[get]
    fn id(&self) -> Attempt<usize> {
        self.run.rule_number(Some(self.id))
    }

    /// The class of the rule, such as `SOLVER_RULE_PKG` or `SOLVER_RULE_JOB`. `info` tells more.
    #[get]
    fn r#type(&self) -> Attempt<i32> {
        self.run.ask(|outcome| RULE_KINDS.number(outcome.rule_class(self.id)))
    }

    /// Its most telling origin.
    fn info(&self) -> Attempt<Ruleinfo> {
        self.run.ask(|outcome| Ruleinfo::of(&self.run, outcome.rule_info(self.id)))
    }

    /// All its origins: several dependencies can give one rule.
    fn allinfos(&self) -> Attempt<Vec<Ruleinfo>> {
        self.run.ask(|outcome| Ruleinfo::all_of(&self.run, outcome.rule_infos(self.id)))
    }

    /// For a learnt rule, the learnt rules that it was derived from.
    fn get_learnt(&self) -> Attempt<Vec<Self>> {
        Self::found(&self.run, |outcome| outcome.learnt_for_rule(self.id))
    }

    /// For a learnt rule, its proof, which starts by assuming that the rule is false.
    fn get_decisionlist(&self) -> Attempt<Vec<Decision>> {
        Decision::steps(&self.run, |outcome| outcome.rule_proof(self.id))
    }

    /// That proof, with like steps put together.
    fn get_decisionsetlist(&self) -> Attempt<Vec<Decisionset>> {
        Decisionset::steps(&self.run, |outcome| outcome.rule_proof(self.id))
    }

    /// `<Rule #12>`
    #[protocol(Repr)]
    fn repr(&self) -> Attempt<String> {
        Ok(format!("<Rule #{}>", self.id()?))
    }

    /// The same rule of the same solve.
    #[protocol(Eq)]
    fn equals(&self, other: &Self) -> bool {
        self == other
    }

    /// The id.
    #[protocol(Hash)]
    fn hash(&self) -> Attempt<usize> {
        self.id()
    }
}

/// One origin of a rule, or one cause of a decision.
#[class]
#[derive(Clone)]
pub(crate) struct Ruleinfo {
    pub(crate) run: Run,
    info: Arc<RuleInfo>,
}

impl Ruleinfo {
    pub(super) fn of(run: &Run, info: RuleInfo) -> Self {
        Self { run: run.clone(), info: info.into() }
    }

    pub(super) fn all_of(run: &Run, infos: Vec<RuleInfo>) -> Vec<Self> {
        infos.into_iter().map(|info| Self::of(run, info)).collect()
    }
}

#[members]
impl Ruleinfo {
    /// Puts one together from the ids of a rule, two packages and a dependency, each of which may be 0.
    fn new(solv: &Solver, rid: i32, r#type: i32, source: i32, target: i32, dep_id: i32) -> Attempt<Self> {
        let run = solv.run()?;
        let kind = RULE_KINDS.variant(r#type).ok_or_else(|| failed(format_args!("{type} is not a rule type")))?;
        let (rule, solvable, other) =
            (run.checked_rule(rid)?, run.checked_solvable(source)?, run.checked_solvable(target)?);
        run.ask(|outcome| {
            let (dep, of_rule) = (outcome.pool().checked_id(dep_id)?, rule.map(|rule| outcome.rule_info(rule)));
            Ok(Self::of(&run, RuleInfo { kind, solvable, other, dep, ..of_rule.unwrap_or_default() }))
        })?
    }

    /// The solver.
    #[get]
    fn solv(&self) -> Solver {
        self.run.solver.clone()
    }

    /// A `SOLVER_RULE_` constant, which says what the other attributes mean.
    #[get]
    fn r#type(&self) -> i32 {
        RULE_KINDS.number(self.info.kind)
    }

    /// The package that it is about.
    #[get]
    fn solvable(&self) -> Attempt<Option<Solvable>> {
        self.run.solvable(self.info.solvable)
    }

    /// The other package.
    #[get]
    fn othersolvable(&self) -> Attempt<Option<Solvable>> {
        self.run.solvable(self.info.other)
    }

    /// The dependency.
    #[get]
    fn dep(&self) -> Option<Dep> {
        self.run.dep(self.info.dep)
    }

    /// The id of `dep`, or 0.
    #[get]
    fn dep_id(&self) -> Id {
        self.info.dep
    }

    /// What it says, as a complaint: `package a-1 requires b, but none of the providers can be installed`.
    fn problemstr(&self) -> Attempt<String> {
        self.run.ask(|outcome| outcome.info_as_problem(&self.info))
    }

    /// What it says, as a statement: `a-1 requires b`.
    #[protocol(Str)]
    fn text(&self) -> Attempt<String> {
        self.run.ask(|outcome| outcome.info_text(&self.info))
    }
}
