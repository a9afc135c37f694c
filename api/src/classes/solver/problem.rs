//! Problems.

use solv_api_macros::{class, members};
use solv_core::ProblemId;

use super::{Decision, Decisionset, Explanation, Rule, Run, Solution, Solver};
use crate::Host;
use crate::error::{Attempt, failed};

/// A set of jobs, installed packages and policies that cannot all be satisfied.
#[class]
#[derive(Clone)]
pub(crate) struct Problem {
    pub(crate) run: Run,
    pub(super) id: ProblemId,
}

impl Problem {
    pub(super) fn of(run: &Run, id: ProblemId) -> Self {
        Self { run: run.clone(), id }
    }
}

#[members]
impl Problem {
    /// The problem with this id in the solver's last solve.
    pub(super) fn new(solv: &Solver, id: i32) -> Attempt<Self> {
        let run = solv.run()?;
        let found = run.ask(|outcome| outcome.problems().nth((id as usize).wrapping_sub(1)))?;
        Ok(Self { run, id: found.ok_or_else(|| failed(format_args!("the solve has no problem with the id {id}")))? })
    }

    /// The solver.
    #[get]
    fn solv(&self) -> Solver {
        self.run.solver.clone()
    }

    /// The id. Problems are numbered from 1.
    #[get]
    pub(super) fn id(&self) -> usize {
        self.id.0 + 1
    }

    /// The rule that is likeliest to tell the user what is wrong.
    fn findproblemrule(&self) -> Attempt<Option<Rule>> {
        Ok(Rule::found(&self.run, |outcome| Vec::from_iter(outcome.representative_rule(self.id)))?.pop())
    }

    /// The rules that cannot all hold. Unless `unfiltered` is set, those of jobs and updates are left out if there
    /// are others.
    fn findallproblemrules(&self, #[default(0)] unfiltered: i32) -> Attempt<Vec<Rule>> {
        Rule::found(&self.run, |outcome| match unfiltered {
            0 => outcome.filtered_problem_rules(self.id),
            _ => outcome.problem_rules(self.id),
        })
    }

    /// The ways out. They are searched for on the first call, which can take longer than the solve.
    pub(super) fn solutions(&self, host: &mut dyn Host) -> Attempt<Vec<Solution>> {
        let found =
            self.run.search(host, |outcome, interrupt| outcome.solutions(self.id, interrupt).map(<[_]>::to_vec))?;
        Ok(found.into_iter().zip(1..).map(|(solution, id)| Solution::of(self, id, solution)).collect())
    }

    /// The whole story: what was asked, each chain down to the conflict, and the ways out.
    fn explain(&self, host: &mut dyn Host) -> Attempt<Explanation> {
        self.run.search(host, |outcome, interrupt| outcome.explain(self.id, interrupt)).map(Into::into)
    }

    /// The number of `solutions`.
    fn solution_count(&self, host: &mut dyn Host) -> Attempt<usize> {
        Ok(self.solutions(host)?.len())
    }

    /// The learnt rules that the proof uses.
    fn get_learnt(&self) -> Attempt<Vec<Rule>> {
        Rule::found(&self.run, |outcome| outcome.learnt_for_problem(self.id))
    }

    /// The proof: decisions that each follow from a rule, and last the rule that cannot hold.
    fn get_decisionlist(&self) -> Attempt<Vec<Decision>> {
        Decision::steps(&self.run, |outcome| outcome.problem_proof(self.id))
    }

    /// The proof, with like steps put together.
    fn get_decisionsetlist(&self) -> Attempt<Vec<Decisionset>> {
        Decisionset::steps(&self.run, |outcome| outcome.problem_proof(self.id))
    }

    /// The problem in one line.
    #[protocol(Str)]
    fn text(&self) -> Attempt<String> {
        self.run.ask(|outcome| outcome.problem_text(self.id))
    }
}
