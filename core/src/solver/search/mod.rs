//! The search: conflict-driven clause learning with a fixed order of decisions.
//!
//! There are no activity scores, no timed restarts and no forgetting. Free decisions are made in *phases*, each in its
//! own file. A decision *sticks* if no conflict follows it; otherwise the search learns a rule and falls back to the
//! level that the decision was made from, or a lower one. A conflict at level 1 switches some rule off and *restarts*
//! the search, which counts as a fall to level 0.

mod agenda;
mod assertions;
mod branches;
mod breadth;
mod dependencies;
mod failure;
mod installed;
mod learn;
mod leftovers;
mod pick;
mod screen;
mod walk;
mod watches;
mod weak;

use agenda::Agenda;
pub(crate) use branches::Branch;
pub use branches::Cause;
use dependencies::Focus;
pub(crate) use screen::screen;
use watches::Watches;

use super::package::PackageRules;
use super::policy::{Hints, Ranking, Situation};
use super::rules::Rules;
use super::suspend::Suspensions;
use super::task::Task;
use super::trail::Trail;
use super::{Literal, Member, Reason, RuleId, SolverFlag};
use crate::{Error, Id, Interrupt, Result, SolvableSet};

/// What carries over from one search to the next: from the solve to the trials that find solutions.
pub(crate) struct State {
    pub(crate) rules: Rules,
    pub(crate) suspensions: Suspensions,
    watches: Watches,
    /// The namespace dependencies that jobs have declared true, in this solve or one that it follows.
    announced: Vec<Id>,
}

impl State {
    pub(crate) fn new(task: &Task, previous: Option<&Self>, interrupt: &mut Interrupt) -> Result<Self> {
        interrupt.step()?;
        let package = PackageRules::new(task, previous.map(|previous| &previous.rules.package), interrupt)?;
        let mut rules = Rules::new(task, package, interrupt)?;
        let suspensions = Suspensions::new(task, &mut rules);
        let watches = Watches::new(&task.pool, &rules, previous.map(|previous| (&previous.watches, &previous.rules)));
        let announced =
            previous.iter().flat_map(|previous| &previous.announced).chain(&task.marks.announced).copied().collect();
        Ok(Self { rules, suspensions, watches, announced })
    }
}

/// A contradiction that needs no free decision.
pub(crate) struct Contradiction {
    /// The violated rule, then the rules that forced its literals, latest first.
    pub(crate) proof: Vec<RuleId>,
    pub(crate) members: Vec<Member>,
}

/// The end of a search. The trail satisfies all rules that are still on.
pub(crate) struct Found {
    pub(crate) trail: Trail,
    pub(crate) branches: Vec<Branch>,
    pub(crate) problems: Vec<Contradiction>,
}

/// Searches to the end, switching off the members of each problem on the way.
pub(crate) fn solve(task: &Task, state: &mut State, interrupt: &mut Interrupt) -> Result<Found> {
    Search::new(task, state, interrupt, false).finish()
}

/// Searches without weak dependencies, up to the first problem.
pub(crate) fn trial(task: &Task, state: &mut State, interrupt: &mut Interrupt) -> Result<Found> {
    Search::new(task, state, interrupt, true).finish()
}

/// Why a search ends early.
enum Halt {
    /// A trial has met its problem.
    Contradiction,
    Error(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

type Step<T> = Result<T, Halt>;

/// How a phase ends.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    Continue,
    /// Go through the phases again, with the opening if the level is now below that at which it ended.
    GoRound,
}

struct Search<'a, 'b> {
    task: &'a Task,
    state: &'a mut State,
    interrupt: &'a mut Interrupt<'b>,
    is_trial: bool,
    trail: Trail,
    branches: Vec<Branch>,
    problems: Vec<Contradiction>,
    hints: Hints,
    /// Those that may have an open rule, and those that may have a recommends to serve.
    homes: Agenda,
    recommenders: Agenda,
    /// The packages whose recommends the walk has dealt with.
    walked: SolvableSet,
    /// The place among the installed packages at which their next pass starts.
    resume_at: usize,
}

impl<'a, 'b> Search<'a, 'b> {
    fn new(task: &'a Task, state: &'a mut State, interrupt: &'a mut Interrupt<'b>, is_trial: bool) -> Self {
        let trail = Trail::new(task.pool.solvable_limit());
        let (branches, problems, hints, homes, recommenders, walked) = Default::default();
        Self {
            task,
            state,
            interrupt,
            is_trial,
            trail,
            branches,
            problems,
            hints,
            homes,
            recommenders,
            walked,
            resume_at: 0,
        }
    }

    fn finish(mut self) -> Result<Found> {
        match self.run() {
            Ok(()) | Err(Halt::Contradiction) => {
                Ok(Found { trail: self.trail, branches: self.branches, problems: self.problems })
            }
            Err(Halt::Error(error)) => Err(error),
        }
    }

    fn run(&mut self) -> Step<()> {
        let mut opened_at = None;
        loop {
            opened_at.take_if(|level| self.trail.level() < *level);
            while self.trail.level() == 0 {
                self.start()?;
            }
            if opened_at.is_none() {
                if self.opening()? == Next::GoRound {
                    continue;
                }
                opened_at = Some(self.trail.level());
            }
            let phases = [
                Self::resolve_breadth_first,
                |search: &mut Self| search.resolve_dependencies(Focus::Everything),
                Self::erase_cleanup_set,
                Self::add_weak_dependencies,
                Self::settle_orphans,
                Self::erase_undecided,
                Self::correct_cleanup,
                Self::drop_needless_choices,
                Self::minimise,
            ];
            if self.in_turn(&phases)? == Next::Continue {
                return Ok(());
            }
        }
    }

    /// Settles the jobs and the installed packages, in the order that the focus flags ask for.
    fn opening(&mut self) -> Step<Next> {
        let jobs = |search: &mut Self| search.resolve_jobs(false);
        let early_jobs = |search: &mut Self| search.resolve_jobs(true);
        if self.walks() {
            self.in_turn(&[jobs, Self::walk, Self::resolve_installed, Self::walk])
        } else if self.task.installed.is_empty() {
            jobs(self)
        } else if self.task.flag(SolverFlag::FocusInstalled) {
            self.in_turn(&[Self::resolve_installed, jobs])
        } else if self.task.flag(SolverFlag::FocusBest) {
            self.in_turn(&[early_jobs, |search| search.resolve_dependencies(Focus::OfNew), Self::resolve_installed])
        } else if self.task.flag(SolverFlag::FocusNew) {
            self.in_turn(&[early_jobs, |search| search.resolve_dependencies(Focus::AmongNew), Self::resolve_installed])
        } else {
            self.in_turn(&[early_jobs, Self::resolve_installed])
        }
    }

    fn in_turn(&mut self, phases: &[fn(&mut Self) -> Step<Next>]) -> Step<Next> {
        for phase in phases {
            if phase(self)? == Next::GoRound {
                return Ok(Next::GoRound);
            }
        }
        Ok(Next::Continue)
    }

    fn ranking(&mut self) -> Ranking<'_> {
        Ranking { now: Situation::new(self.task, &self.state.rules, &self.trail), hints: &mut self.hints }
    }

    /// Makes a free decision and draws its consequences. Tells whether it stuck.
    fn decide(&mut self, literal: Literal, reason: Reason, rule: Option<RuleId>) -> Step<bool> {
        let level = self.trail.level();
        self.trail.decide(literal, reason, rule);
        self.propagate()?;
        Ok(self.trail.level() > level)
    }

    /// Draws consequences, and learns from each conflict, until there is none or the search must restart.
    fn propagate(&mut self) -> Step<()> {
        loop {
            self.interrupt.step()?;
            let State { rules, watches, .. } = &mut *self.state;
            let Some(violated) = watches.propagate(&self.task.pool, rules, &mut self.trail) else {
                return Ok(());
            };
            if self.trail.level() == 1 {
                return self.fail(violated);
            }
            self.learn(violated);
        }
    }

    /// Takes back all decisions above a level, and the branches that they were taken at.
    fn fall_to(&mut self, level: usize) {
        self.trail.undo_to(level);
        self.branches.truncate(self.branches.partition_point(|branch| branch.level < level));
    }
}
