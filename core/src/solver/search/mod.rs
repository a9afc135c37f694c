//! The search: conflict-driven clause learning with a fixed order of decisions.
//!
//! The *trail* lists what is settled so far, in order: which packages are present, and which are absent. A *decision*
//! is a free choice, and opens a new *level* of the trail. *Propagation* then adds what the rules force. Level 1 holds
//! what is forced without any decision.
//!
//! When a rule is violated, the search learns a rule that prevents the same conflict, and *backtracks*: it takes back
//! the levels above the one at which the learnt rule forces something. A conflict at level 1 cannot be avoided. Then
//! some rule is switched off, mostly as a reported problem, and the search *restarts* from the empty trail, level 0.
//!
//! Decisions are made in *phases*, each in its own file, and [`Search::run`] gives their order. We say that a decision
//! *sticks* if no conflict takes it back at once. Unlike a general SAT solver, it plans without activity scores,
//! timed restarts or forgetting: the order of decisions is what makes a plan a good one.

mod agenda;
mod assertions;
mod branches;
mod dependencies;
mod failure;
mod installability;
mod installed;
mod learn;
mod leftovers;
mod native;
mod pick;
mod resume;
mod watches;
mod weak;
mod witness;

use agenda::Agenda;
pub(crate) use branches::Branch;
pub use branches::Cause;
use dependencies::Focus;
pub(crate) use installability::find_suspects;
pub(crate) use native::Native;
use resume::Groundwork;
use watches::Watches;

use super::package::PackageRules;
use super::policy::{Hints, Ranking, Situation};
use super::rules::Rules;
use super::suspend::Suspensions;
use super::task::Task;
use super::trail::{Bookmark, Trail};
use super::{Literal, Member, Reason, RuleId, SolverFlag};
use crate::{Error, Id, Interrupt, Result};

/// The rules and their watches. They outlast a solve, because finding the solutions to its problems takes further
/// searches, called *trials*.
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

    /// Rises with each trace that a search leaves for the next one.
    pub(crate) fn traces(&self) -> usize {
        self.watches.moves + self.rules.limit()
    }
}

/// A contradiction that needs no free decision.
pub(crate) struct Contradiction {
    /// The violated rule, then the rules that forced its literals, latest first.
    pub(crate) proof: Vec<RuleId>,
    /// The jobs and policy rules among them: what the user could give up.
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
    let mut search = Search::new(task, state, interrupt, false);
    match search.run() {
        Err(Halt::Error(error)) => Err(error),
        _ => Ok(Found { trail: search.trail, branches: search.branches, problems: search.problems }),
    }
}

/// Searches without weak dependencies. `relax` gets the members of each problem, and tells whether it has switched
/// something off, so that the search can go on. Returns the trail at which it ended.
pub(crate) fn trial(
    task: &Task,
    state: &mut State,
    interrupt: &mut Interrupt,
    mut relax: impl FnMut(&mut State, &[Member]) -> bool,
) -> Result<Trail> {
    let mut search = Search::new(task, state, interrupt, true);
    loop {
        match search.run() {
            Err(Halt::Error(error)) => return Err(error),
            Err(Halt::Contradiction(members)) if relax(search.state, &members) => search.resume_at = 0,
            _ => return Ok(search.trail),
        }
    }
}

/// Why a search ends early.
enum Halt {
    /// A trial has met a problem with these members.
    Contradiction(Vec<Member>),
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
    /// The phase has nothing left to do, so the next one follows.
    Continue,
    /// It has changed something that earlier phases must see, so the first one follows.
    GoRound,
}

/// One search in progress. Each phase adds its methods in its own file.
struct Search<'a, 'b> {
    task: &'a Task,
    state: &'a mut State,
    interrupt: &'a mut Interrupt<'b>,
    /// A trial only asks whether the rules can hold. It ignores preferences, and stops at its first problem.
    is_trial: bool,
    trail: Trail,
    branches: Vec<Branch>,
    problems: Vec<Contradiction>,
    hints: Hints,
    /// The chosen packages that may have a requirement which is not met yet.
    requirers: Agenda,
    /// The chosen packages that may have a recommendation which is not met yet.
    recommenders: Agenda,
    apt: native::AptMemory,
    activity: native::Activity,
    /// How far the specs of the chosen conda packages are propagated.
    narrowed: Bookmark,
    /// The place among the installed packages at which their next pass starts.
    resume_at: usize,
    /// Set while the trail stands at a conflict that follows from the assertions alone.
    stalled: Option<Groundwork>,
}

impl<'a, 'b> Search<'a, 'b> {
    fn new(task: &'a Task, state: &'a mut State, interrupt: &'a mut Interrupt<'b>, is_trial: bool) -> Self {
        let trail = Trail::new(task.pool.solvable_limit());
        let (branches, problems, hints, requirers, recommenders, apt, activity, narrowed) = Default::default();
        Self {
            task,
            state,
            interrupt,
            is_trial,
            trail,
            branches,
            problems,
            hints,
            requirers,
            recommenders,
            apt,
            activity,
            narrowed,
            resume_at: 0,
            stalled: None,
        }
    }

    fn run(&mut self) -> Step<()> {
        // The level at which the opening phases ended. They run again only if the search backtracks below it.
        let mut opened_at = None;
        self.start()?;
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
                Self::resolve_contested_names,
                Self::resolve_as_conda,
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
        if self.native() == Some(Native::Apt) {
            self.in_turn(&[jobs, Self::mark_as_apt, Self::resolve_installed, Self::mark_as_apt])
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

    /// Runs phases in order, until one asks to go round.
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
                if self.narrow_names() {
                    continue;
                }
                return Ok(());
            };
            if self.trail.level() == 1 {
                return self.fail(violated).map(|()| self.backtrack(0));
            }
            self.learn(violated);
        }
    }

    /// Takes back all decisions above a level, and the branches that they were taken at.
    fn backtrack(&mut self, level: usize) {
        self.trail.undo_to(level);
        self.branches.truncate(self.branches.partition_point(|branch| branch.level < level));
    }
}
