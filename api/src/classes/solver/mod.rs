//! The solver, and the classes that describe a solve.

mod alternative;
pub(super) mod constants;
mod decision;
mod explanation;
mod problem;
mod rule;
mod run;
mod solution;
pub(super) mod transaction;

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

pub(crate) use alternative::{ALTERNATIVE_TYPES, Alternative};
pub(crate) use decision::{Decision, Decisionset};
pub(crate) use explanation::Explanation;
use parking_lot::Mutex;
pub(crate) use problem::Problem;
pub(crate) use rule::{Rule, Ruleinfo};
use run::{Run, Solved, interruptible};
pub(crate) use solution::{Solution, Solutionelement};
use solv_api_macros::{class, members};
use solv_core::solver::RuleKind;
use solv_core::{Outcome, SolvableId, SolverFlag};
use solv_formats::testcase::{self, ResultKinds};
pub(crate) use transaction::{Transaction, TransactionClass};

use super::transfer::unless_stub_needed;
use super::{Dep, Job, Pool, Solvable};
use crate::error::{Attempt, Stop, ensure, failed};
use crate::state::FlagValues;
use crate::{Host, stubs};

/// Plans changes to the installed system. Made by `Pool.Solver`.
///
/// Its methods describe the last solve. Problems, decisions and transactions keep their answers when the pool changes
/// or the solver is used again.
#[class]
#[derive(Clone)]
pub(crate) struct Solver(Arc<(Pool, Mutex<Settings>)>);

struct Settings {
    flags: solv_core::Solver,
    flag_values: FlagValues,
    last: Option<Arc<Solved>>,
}

impl Solver {
    pub(crate) fn of(pool: &Pool) -> Attempt<Self> {
        let flags = solv_core::Solver::new(&pool.read()?.core);
        Ok(Self(Arc::new((pool.clone(), Settings { flags, flag_values: FlagValues::default(), last: None }.into()))))
    }

    pub(crate) fn own_pool(&self) -> &Pool {
        &self.0.0
    }

    fn settings(&self) -> Attempt<parking_lot::MutexGuard<'_, Settings>> {
        self.own_pool().read().map(drop).map(|()| self.0.1.lock())
    }

    fn last_run(&self) -> Attempt<Option<Run>> {
        Ok(self.settings()?.last.clone().map(|solved| Run { solver: self.clone(), solved }))
    }

    fn run(&self) -> Attempt<Run> {
        self.last_run()?.ok_or_else(|| failed("the solver has no result: call solve() first"))
    }

    /// Before the first solve, every list is empty.
    fn list<T>(&self, items: impl FnOnce(&Run) -> Attempt<Vec<T>>) -> Attempt<Vec<T>> {
        self.last_run()?.as_ref().map_or(Ok(Vec::new()), items)
    }

    fn new_outcome(&self, host: &mut dyn Host, jobs: &[&Job], timeout: Option<Duration>) -> Attempt<Outcome> {
        let (snapshot, jobs) = {
            let state = self.own_pool().read()?;
            state.loads.check_nobody_else_loads(solv_core::known::SOLVABLE_FILELIST)?;
            (state.core.clone(), Job::decode_all(jobs, self.own_pool(), &state)?)
        };
        let (flags, last) = self.settings().map(|settings| (settings.flags, settings.last.clone()))?;
        let mut solve = |previous: Option<&Outcome>| {
            interruptible(host, timeout, |interrupt| flags.solve_with(&snapshot, &jobs, previous, interrupt))
        };
        match last {
            Some(last) => last.with(|previous| solve(Some(previous))),
            None => solve(None),
        }
    }

    /// If the test case needs a stub, the solve is repeated on the pool that has loaded it.
    fn save(&self, outcome: &mut Outcome, dir: &Path) -> Attempt<solv_formats::Result<()>> {
        match unless_stub_needed(testcase::write(outcome, dir, ResultKinds::TRANSACTION | ResultKinds::PROBLEMS)) {
            Err(Stop::NeedsLoad(stub)) => {
                let later = stubs::caught_up(self.own_pool(), outcome.pool(), stub)?;
                self.save(&mut outcome.solver().solve(&later, &outcome.jobs()[later.jobs().len()..])?, dir)
            }
            result => result,
        }
    }

    fn decisions(&self, filter: i32) -> Attempt<Vec<solv_core::solver::Decision>> {
        let passes = |decision: &solv_core::solver::Decision| {
            let number = decision::signed_id(decision);
            filter == 0 || if filter > 0 { number > SolvableId::SYSTEM.index() as i32 } else { number < 0 }
        };
        self.list(|run| run.ask(|outcome| outcome.decisions().filter(passes).collect()))
    }
}

#[members]
impl Solver {
    /// The pool.
    #[get]
    fn pool(&self) -> Pool {
        self.own_pool().clone()
    }

    /// Sets a `SOLVER_FLAG_`, and gives its old value; -1 if there is no such flag.
    fn set_flag(&self, flag: i32, value: i32) -> Attempt<i32> {
        let old = self.get_flag(flag)?;
        if let Some(known) = FlagValues::flag_or_own(&SolverFlag::ALL, SolverFlag::NativeChoices as usize, flag) {
            let mut settings = self.settings()?;
            settings.flags.set_flag(known, value != 0);
            settings.flag_values.set(flag, value);
        }
        Ok(old)
    }

    /// The value of a `SOLVER_FLAG_`; -1 if there is no such flag.
    fn get_flag(&self, flag: i32) -> Attempt<i32> {
        let Settings { flags, flag_values, .. } = &*self.settings()?;
        Ok(FlagValues::flag_or_own(&SolverFlag::ALL, SolverFlag::NativeChoices as usize, flag)
            .map_or(-1, |known| flag_values.get(flag, flags.flag(known))))
    }

    /// Plans the pool's own jobs and these, and gives the problems. If there are none, `transaction` has the plan.
    ///
    /// Other threads run meanwhile, and a signal handler that raises stops the solve. After `timeout` seconds it
    /// raises `solv.Timeout`. The search for a problem's solutions gets the same time again.
    fn solve(
        &self,
        host: &mut dyn Host,
        solvejobs: Vec<&Job>,
        #[default(None)] timeout: Option<f64>,
    ) -> Attempt<Vec<Problem>> {
        ensure!(!timeout.is_some_and(f64::is_nan), "the timeout is not a number");
        let timeout = timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds.max(0.0)).ok());
        let outcome = self.new_outcome(host, &solvejobs, timeout).inspect_err(|stop| {
            // The plan of an earlier solve must not pass for that of this one.
            if matches!(stop, Stop::Error(_)) {
                self.0.1.lock().last = None;
            }
        })?;
        let problems = outcome.problems();
        let run = Run { solver: self.clone(), solved: Solved::new(outcome, timeout) };
        self.settings()?.last = Some(run.solved.clone());
        Ok(problems.map(|id| Problem::of(&run, id)).collect())
    }

    /// The changes to make. If there were problems, it is the plan without all that takes part in one.
    fn transaction(&self) -> Attempt<Transaction> {
        let changes = match self.last_run()? {
            Some(run) => run.ask(Outcome::partial_transaction)?,
            None => solv_core::Transaction::empty(&self.own_pool().read()?.core),
        };
        Ok(Transaction::of(self.own_pool(), changes))
    }

    /// The best packages that the planned system recommends; with `noselected`, only those that it lacks.
    fn get_recommended(&self, #[default(false)] noselected: bool) -> Attempt<Vec<Solvable>> {
        self.list(|run| run.solvables(|outcome| outcome.recommended(noselected)))
    }

    /// The best packages that the planned system suggests; with `noselected`, only those that it lacks.
    fn get_suggested(&self, #[default(false)] noselected: bool) -> Attempt<Vec<Solvable>> {
        self.list(|run| run.solvables(|outcome| outcome.suggested(noselected)))
    }

    /// The decision about a package.
    fn get_decision(&self, s: &Solvable) -> Attempt<Decision> {
        let run = self.run()?;
        let id = run.id_of(s)?;
        run.ask(|outcome| Decision::of(&run, outcome.decision(id)))
    }

    /// The decision about a package, and all earlier ones that it rests on, in the order made.
    fn get_decisionlist(&self, s: &Solvable) -> Attempt<Vec<Decision>> {
        let run = self.run()?;
        let id = run.id_of(s)?;
        run.ask(|outcome| Decision::all_of(&run, outcome.decision_chain(id)))
    }

    /// The learnt rules that `get_decisionlist` uses.
    fn get_learnt(&self, s: &Solvable) -> Attempt<Vec<Rule>> {
        let run = self.run()?;
        let id = run.id_of(s)?;
        Rule::found(&run, |outcome| outcome.learnt_for_solvable(id))
    }

    /// All decisions in the order made. A positive `filter` keeps those to install, a negative one the others.
    fn all_decisions(&self, #[default(0)] filter: i32) -> Attempt<Vec<Decision>> {
        let mut decisions = self.decisions(filter)?;
        decisions.retain(|decision| decision.solvable() != Some(SolvableId::SYSTEM));
        self.list(|run| Ok(Decision::all_of(run, decisions)))
    }

    /// `all_decisions` as package ids, negated for "not installed". Without a filter, the first is 1.
    fn raw_decisions(&self, #[default(0)] filter: i32) -> Attempt<Vec<i32>> {
        Ok(self.decisions(filter)?.iter().map(decision::signed_id).collect())
    }

    /// Why a package is installed, kept, held back, replaced, removed or left out.
    fn why(&self, host: &mut dyn Host, s: &Solvable) -> Attempt<Explanation> {
        let run = self.run()?;
        let id = run.id_of(s)?;
        run.search(host, |outcome, interrupt| outcome.why(id, interrupt)).map(Into::into)
    }

    /// The `reason` and `rule` of `get_decision`.
    fn describe_decision(&self, s: &Solvable) -> Attempt<(i32, Option<Rule>)> {
        self.get_decision(s).map(|decision| (decision.reason(), decision.rule()))
    }

    /// The weak dependencies that called for a package: each as `SOLVER_REASON_RECOMMENDED` or
    /// `SOLVER_REASON_SUPPLEMENTED`, the other package, and the dependency.
    fn describe_weakdep_decision(&self, s: &Solvable) -> Attempt<Vec<(i32, Option<Solvable>, Dep)>> {
        let run = self.run()?;
        let id = run.id_of(s)?;
        let describe = |cause: solv_core::solver::RuleInfo| {
            let (reason, other) = match cause.kind {
                RuleKind::Recommends => (constants::RECOMMENDED, cause.solvable),
                _ => (constants::SUPPLEMENTED, cause.other),
            };
            Ok((reason, run.solvable(other)?, Dep { pool: self.pool(), id: cause.dep }))
        };
        run.ask(|outcome| outcome.weak_causes(id))?.into_iter().map(describe).collect()
    }

    /// `describe_weakdep_decision` as one flat list of numbers.
    fn describe_weakdep_decision_raw(&self, s: &Solvable) -> Attempt<Vec<i32>> {
        let numbers = |(reason, other, dep): (i32, Option<Solvable>, Dep)| {
            [reason, other.map_or(0, |other| other.id.index() as i32), dep.id.raw() as i32]
        };
        Ok(self.describe_weakdep_decision(s)?.into_iter().flat_map(numbers).collect())
    }

    /// Saves the last solve in a folder, as a test case that `solv testsolv` replays. Gives false on failure, with the
    /// reason in `Pool.errstr`.
    fn write_testcase(&self, dir: &Path) -> Attempt<bool> {
        let result = self.run()?.solved.with(|outcome| self.save(outcome, dir))?;
        Ok(self.own_pool().write()?.reported(result).is_some())
    }

    /// The points at which another package would have done as well, oldest first.
    fn alternatives(&self) -> Attempt<Vec<Alternative>> {
        self.list(|run| Ok(run.ask(Outcome::alternatives)?.into_iter().map(|it| Alternative::of(run, it)).collect()))
    }

    /// The number of `alternatives`.
    fn alternatives_count(&self) -> Attempt<usize> {
        Ok(self.alternatives()?.len())
    }

    /// One of the `alternatives`, counted from 1; null if there is none.
    fn get_alternative(&self, aid: i32) -> Attempt<Option<Alternative>> {
        Ok(self.alternatives()?.into_iter().nth((aid as usize).wrapping_sub(1)))
    }
}
