//! Alternatives.

use std::sync::Arc;

use solv_api_macros::{class, members};
use solv_core::solver::Cause;
use solv_core::{Id, SolvableId};

use super::{Rule, Run, Solver};
use crate::Constant;
use crate::classes::{Dep, Solvable};
use crate::error::Attempt;
use crate::table::constants;

/// A point of the search at which another package would have done as well.
#[class]
#[derive(Clone)]
pub(crate) struct Alternative {
    pub(crate) run: Run,
    branch: Arc<solv_core::solver::Alternative>,
}

const FOR_RULE: i32 = 1;
const FOR_RECOMMENDS: i32 = 2;

pub(crate) const ALTERNATIVE_TYPES: &[Constant] = constants! {
    SOLVER_ALTERNATIVE_TYPE_RULE = FOR_RULE, "The choice was made to satisfy `rule`.";
    SOLVER_ALTERNATIVE_TYPE_RECOMMENDS = FOR_RECOMMENDS, "It was made because `depsolvable` recommends `dep`.";
    SOLVER_ALTERNATIVE_TYPE_SUGGESTS = 3, "Never occurs: a suggestion installs nothing.";
};

impl Alternative {
    pub(super) fn of(run: &Run, branch: solv_core::solver::Alternative) -> Self {
        Self { run: run.clone(), branch: branch.into() }
    }

    fn recommendation(&self) -> Option<(SolvableId, Id)> {
        if let Cause::Recommends(id, dep) = self.branch.cause { Some((id, dep)) } else { None }
    }
}

#[members]
impl Alternative {
    /// The solver.
    #[get]
    fn solv(&self) -> Solver {
        self.run.solver.clone()
    }

    /// A `SOLVER_ALTERNATIVE_TYPE_` constant.
    #[get]
    fn r#type(&self) -> i32 {
        self.recommendation().map_or(FOR_RULE, |_| FOR_RECOMMENDS)
    }

    /// The rule that had to be satisfied, unless the choice was for a recommendation.
    #[get]
    fn rule(&self) -> Option<Rule> {
        if let Cause::Rule(rule) = self.branch.cause { Some(Rule::of(&self.run, rule)) } else { None }
    }

    /// For a recommendation, the package that makes it.
    #[get]
    fn depsolvable(&self) -> Attempt<Option<Solvable>> {
        self.run.solvable(self.recommendation().map(|(id, _)| id))
    }

    /// For a recommendation, the dependency.
    #[get]
    fn dep(&self) -> Option<Dep> {
        self.run.dep(self.dep_id())
    }

    /// The id of `dep`, or 0.
    #[get]
    fn dep_id(&self) -> Id {
        self.recommendation().map_or(Id::NULL, |(_, dep)| dep)
    }

    /// The package that was taken.
    #[get]
    fn chosen(&self) -> Attempt<Option<Solvable>> {
        self.run.solvable(self.branch.chosen)
    }

    /// The id of `chosen`, or 0.
    #[get]
    fn chosen_id(&self) -> usize {
        self.branch.chosen.map_or(0, SolvableId::index)
    }

    /// The depth of the search before the choice.
    #[get]
    fn level(&self) -> usize {
        self.branch.level
    }

    /// The candidates, best first.
    fn choices(&self) -> Attempt<Vec<Solvable>> {
        self.run.solvables(|_| self.branch.candidates.iter().map(|&(id, _)| id).collect())
    }

    /// The ids of the candidates, negated for those that the search has tried.
    fn choices_raw(&self) -> Vec<i32> {
        self.branch.candidates.iter().map(|&(id, tried)| id.index() as i32 * if tried { -1 } else { 1 }).collect()
    }

    /// What it is about, such as `editor, required by mail-1.noarch`.
    #[protocol(Str)]
    fn text(&self) -> Attempt<String> {
        self.run.ask(|outcome| outcome.alternative_text(&self.branch))
    }
}
