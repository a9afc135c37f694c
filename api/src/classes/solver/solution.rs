//! The ways out of a problem.

use std::sync::Arc;

use solv_api_macros::{class, members};
use solv_core::solver::{IllegalChange, SolutionElement as Element};

use super::constants::element::*;
use super::{Problem, Run, Solver};
use crate::Host;
use crate::classes::{Job, Solvable};
use crate::error::{Attempt, ensure, failed};

/// One way out of a problem. All of its elements must be accepted.
#[class]
#[derive(Clone)]
pub(crate) struct Solution(Arc<(Problem, usize, solv_core::Solution)>);

impl Solution {
    pub(super) fn of(problem: &Problem, id: usize, solution: solv_core::Solution) -> Self {
        Self(Arc::new((problem.clone(), id, solution)))
    }

    pub(crate) fn run(&self) -> &Run {
        &self.0.0.run
    }

    fn found(&self) -> &solv_core::Solution {
        &self.0.2
    }
}

#[members]
impl Solution {
    /// The solution with this id.
    fn new(host: &mut dyn Host, p: &Problem, id: i32) -> Attempt<Self> {
        let found = p.solutions(host)?.into_iter().nth((id as usize).wrapping_sub(1));
        found.ok_or_else(|| failed(format_args!("the problem has no solution with the id {id}")))
    }

    /// The solver.
    #[get]
    fn solv(&self) -> Solver {
        self.run().solver.clone()
    }

    /// The id of the problem.
    #[get]
    fn problemid(&self) -> usize {
        self.0.0.id()
    }

    /// The id. The solutions of a problem are numbered from 1.
    #[get]
    fn id(&self) -> usize {
        self.0.1
    }

    /// The number of elements, not expanded.
    fn element_count(&self) -> usize {
        self.found().elements.len()
    }

    /// What must be accepted. With `expandreplaces`, a replacement comes as its `replaceelements`.
    fn elements(&self, #[default(false)] expandreplaces: bool) -> Attempt<Vec<Solutionelement>> {
        let plain = self.found().elements.iter().zip(1..).map(|(&element, id)| Solutionelement::of(self, id, element));
        if !expandreplaces {
            return Ok(plain.collect());
        }
        Ok(plain.map(|element| element.replaceelements()).collect::<Attempt<Vec<_>>>()?.concat())
    }
}

/// Something that the user must accept: to drop a job, or to allow a change that policy forbids.
#[class]
#[derive(Clone)]
pub(crate) struct Solutionelement {
    pub(crate) solution: Solution,
    /// With its id.
    element: Arc<(usize, Element)>,
}

impl Solutionelement {
    fn of(solution: &Solution, id: usize, element: Element) -> Self {
        Self { solution: solution.clone(), element: Arc::new((id, element)) }
    }

    fn element(&self) -> Element {
        self.element.1
    }

    fn run(&self) -> &Run {
        self.solution.run()
    }

    /// libsolv's two numbers for it. For a job, the first is its place, counted from 1.
    fn numbers(&self) -> (usize, usize) {
        match self.element() {
            Element::Job(at) | Element::PoolJob(at) => (at + 1, 0),
            Element::Replace { old, new, .. } => (old.index(), new.index()),
            other => (other.solvable().map_or(0, solv_core::SolvableId::index), 0),
        }
    }
}

#[members]
impl Solutionelement {
    /// The element of a solution that has this type, package `p` and replacement `rp`. For a job, `p` is its place,
    /// counted from 1.
    fn new(
        host: &mut dyn Host,
        solv: &Solver,
        problemid: i32,
        solutionid: i32,
        r#type: i32,
        p: i32,
        rp: i32,
    ) -> Attempt<Self> {
        let solution = Solution::new(host, &Problem::new(solv, problemid)?, solutionid)?;
        let mut found = [solution.elements(false)?, solution.elements(true)?].concat();
        found.retain(|it| it.r#type() == r#type && it.numbers() == (p as usize, rp as usize));
        ensure!(!found.is_empty(), "the solution has no such element");
        Ok(found.swap_remove(0))
    }

    /// The solver.
    #[get]
    fn solv(&self) -> Solver {
        self.solution.solv()
    }

    /// The id of the problem.
    #[get]
    fn problemid(&self) -> usize {
        self.solution.problemid()
    }

    /// The id of the solution.
    #[get]
    fn solutionid(&self) -> usize {
        self.solution.id()
    }

    /// Its place in the solution, counted from 1. The parts of an expanded replacement share one.
    #[get]
    fn id(&self) -> usize {
        self.element.0
    }

    /// A `SOLVER_SOLUTION_` constant.
    #[get]
    fn r#type(&self) -> i32 {
        match self.element() {
            Element::Job(_) => JOB,
            Element::PoolJob(_) => POOLJOB,
            Element::Infarch(_) => INFARCH,
            Element::DistUpgrade(_) => DISTUPGRADE,
            Element::Best(_) => BEST,
            Element::Blacklist(_) => BLACK,
            Element::StrictPriority(_) => STRICT_PRIORITY,
            Element::Erase(_) => ERASE,
            Element::Replace { change, .. } => REPLACE - change.bits().checked_ilog2().map_or(0, |bit| bit as i32 + 1),
        }
    }

    /// The package that it is about; for a replacement, the old one.
    #[get]
    fn solvable(&self) -> Attempt<Option<Solvable>> {
        self.run().solvable(self.element().solvable())
    }

    /// For a replacement, the new package.
    #[get]
    fn replacement(&self) -> Attempt<Option<Solvable>> {
        self.run().solvable(if let Element::Replace { new, .. } = self.element() { Some(new) } else { None })
    }

    /// The place of the job to drop among the solve's or the pool's jobs, counted from 0; otherwise -1.
    #[get]
    fn jobidx(&self) -> i32 {
        if let Element::Job(at) | Element::PoolJob(at) = self.element() { at as i32 } else { -1 }
    }

    /// For `SOLVER_SOLUTION_REPLACE`, what policy has against it, as `POLICY_ILLEGAL_` bits; otherwise 0.
    fn illegalreplace(&self) -> Attempt<u32> {
        let objections = self.run().ask(|outcome| match self.element() {
            Element::Replace { old, new, change } if change.is_empty() => outcome.illegal_changes(old, new),
            _ => IllegalChange::empty(),
        });
        Ok(objections?.bits().into())
    }

    /// For `SOLVER_SOLUTION_REPLACE`, one element for each objection to it. Otherwise just this element.
    fn replaceelements(&self) -> Attempt<Vec<Self>> {
        let parts = self.run().ask(|outcome| outcome.expand_element(self.element()))?;
        Ok(parts.into_iter().map(|part| Self::of(&self.solution, self.id(), part)).collect())
    }

    /// The job that accepts it. Add it to the jobs, or, if `jobidx` is not -1, put it in that place.
    #[name("Job")]
    fn job(&self) -> Attempt<Job> {
        let job = self.element().job(self.solution.found().cleans_up);
        self.run().ask(|outcome| Job::of(self.run().pool(), outcome.pool(), &job))
    }

    /// The element in words, such as `allow deinstallation of a-1.noarch`.
    fn str(&self) -> Attempt<String> {
        self.run().ask(|outcome| outcome.element_text(self.element()))
    }

    /// As `str()`.
    #[protocol(Str)]
    fn text(&self) -> Attempt<String> {
        self.str()
    }
}
