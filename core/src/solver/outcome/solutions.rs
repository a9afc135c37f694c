//! Solutions: the ways out of a problem, and how to take one.

use super::trials::Trials;
use super::{Outcome, ProblemId};
use crate::solver::rules::{Origin, Rules};
use crate::solver::task::Task;
use crate::solver::trail::Trail;
use crate::solver::{IllegalChange, Member};
use crate::{Action, Interrupt, Job, JobFlags, Result, SolvableId, Target};

/// One way out of a problem. All of its elements must be accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    /// The member of the problem that it starts from.
    pub suggestion: Member,
    /// One or more.
    pub elements: Vec<SolutionElement>,
    /// The problem's jobs all clean up, and so do the jobs that take this solution.
    pub cleans_up: bool,
}

/// Something that the user must accept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SolutionElement {
    /// Drop the caller's job at this place.
    Job(usize),
    /// Drop the pool's job at this place.
    PoolJob(usize),
    /// Have this package despite its architecture.
    Infarch(SolvableId),
    /// Have this package although the repositories to upgrade to lack it.
    DistUpgrade(SolvableId),
    /// Have this package although there is a better one.
    Best(SolvableId),
    /// Have this package although it is blacklisted.
    Blacklist(SolvableId),
    /// Have this package despite the priority of its repository.
    StrictPriority(SolvableId),
    /// Erase this installed package.
    Erase(SolvableId),
    /// Replace an installed package against policy.
    Replace {
        /// The installed package.
        old: SolvableId,
        /// Its replacement.
        new: SolvableId,
        /// One objection, after [`Outcome::expand_element`]. Before, none.
        change: IllegalChange,
    },
}

impl SolutionElement {
    /// The package that it is about; for a replacement, the old one.
    pub fn solvable(self) -> Option<SolvableId> {
        use SolutionElement::*;
        match self {
            Job(_) | PoolJob(_) => None,
            Infarch(id)
            | DistUpgrade(id)
            | Best(id)
            | Blacklist(id)
            | StrictPriority(id)
            | Erase(id)
            | Replace { old: id, .. } => Some(id),
        }
    }

    /// The job to add; for a dropped job, the one to put in its place.
    pub fn job(self, cleans_up: bool) -> Job {
        let install = |id| Job::new(Action::Install, Target::Solvable(id)).with(JobFlags::NOT_BY_USER);
        let job = match (self, self.solvable()) {
            (_, None) => return Job::noop(),
            (Self::Erase(id), _) => Job::new(Action::Erase, Target::Solvable(id)),
            (Self::Replace { new: id, .. }, _) | (_, Some(id)) => install(id),
        };
        if cleans_up { job.with(JobFlags::CLEANDEPS) } else { job }
    }
}

impl Solution {
    /// Changes the jobs so that they accept this solution.
    pub fn take(&self, jobs: &mut Vec<Job>, pool_jobs: &mut [Job]) {
        for element in &self.elements {
            match (*element, element.job(self.cleans_up)) {
                (SolutionElement::Job(at), noop) => jobs[at] = noop,
                (SolutionElement::PoolJob(at), noop) => pool_jobs[at] = noop,
                (_, job) if !jobs.contains(&job) => jobs.push(job),
                _ => {}
            }
        }
    }
}

impl Outcome {
    /// The ways out of a problem. They are searched for on the first call.
    ///
    /// # Errors
    /// If `interrupt` says so. The call can then be repeated.
    pub fn solutions(&mut self, problem: ProblemId, interrupt: &mut Interrupt) -> Result<&[Solution]> {
        let solutions = match self.solutions[problem.0].take() {
            Some(known) => known,
            None => self.find_solutions(problem, interrupt)?,
        };
        Ok(self.solutions[problem.0].insert(solutions))
    }

    /// If a problem is just one job that suspends nothing, its trial is the same search whichever job that is. Once that
    /// search has left no trace, running it again would change nothing.
    fn find_solutions(&mut self, problem: ProblemId, interrupt: &mut Interrupt) -> Result<Vec<Solution>> {
        let members = &self.found.problems[problem.0].members;
        let is_lone = matches!(members[..], [Member::Job(job)] if self.state.suspensions.is_indifferent_to(job));
        if is_lone && self.trials_are_at_rest {
            let elements = elements_for(&self.task, &self.state.rules, &self.found.trail, members[0]);
            return Ok(vec![Solution { suggestion: members[0], elements, cleans_up: self.task.all_clean_up(members) }]);
        }
        self.trials_are_at_rest = false;
        let traces = self.state.traces();
        let mut trials = Trials::new(&self.task, &mut self.state, members, interrupt);
        let solutions = trials.solutions()?;
        self.trials_are_at_rest = is_lone && !trials.met_problem && self.state.traces() == traces;
        Ok(solutions)
    }

    /// What the solve's flags have against replacing an installed package by another.
    pub fn illegal_changes(&self, installed: SolvableId, new: SolvableId) -> IllegalChange {
        self.task.illegal_changes(installed, new)
    }

    /// For a replacement, one element for each objection to it. Any other element stays as it is.
    pub fn expand_element(&self, element: SolutionElement) -> Vec<SolutionElement> {
        match element {
            SolutionElement::Replace { old, new, change }
                if change.is_empty() && !self.illegal_changes(old, new).is_empty() =>
            {
                self.illegal_changes(old, new)
                    .iter()
                    .map(|change| SolutionElement::Replace { old, new, change })
                    .collect()
            }
            _ => vec![element],
        }
    }

    /// The job that an element drops.
    pub fn dropped_job(&self, element: SolutionElement) -> Option<&Job> {
        match element {
            SolutionElement::Job(at) => self.jobs().get(self.pool().jobs().len() + at),
            SolutionElement::PoolJob(at) => self.pool().jobs().get(at),
            _ => None,
        }
    }

    /// An element in words, such as `allow deinstallation of a-1.noarch`.
    pub fn element_text(&self, element: SolutionElement) -> String {
        use SolutionElement::*;
        let pool = self.pool();
        let package = element.solvable().map(|id| pool.display(id).to_string()).unwrap_or_default();
        match element {
            Job(_) | PoolJob(_) => {
                format!("do not ask to {}", self.dropped_job(element).map(|job| pool.job_text(job)).unwrap_or_default())
            }
            Infarch(id) if pool.is_installed(id) => format!("keep {package} despite the inferior architecture"),
            Infarch(_) => format!("install {package} despite the inferior architecture"),
            DistUpgrade(id) if pool.is_installed(id) => format!("keep obsolete {package}"),
            DistUpgrade(_) => format!("install {package} from excluded repository"),
            Best(id) if pool.is_installed(id) => format!("keep old {package}"),
            Best(_) => format!("install {package} despite the old version"),
            Blacklist(_) => format!("install {package}"),
            StrictPriority(_) => format!("install {package} despite the repo priority"),
            Erase(_) => format!("allow deinstallation of {package}"),
            Replace { new, change, .. } if change.is_empty() => {
                format!("allow replacement of {package} with {}", pool.display(new))
            }
            Replace { old, new, change } => format!("allow {}", change.text(pool, old, new)),
        }
    }
}

/// What giving up a member has come to in a trial that ended with this trail.
pub(super) fn elements_for(task: &Task, rules: &Rules, trail: &Trail, member: Member) -> Vec<SolutionElement> {
    use SolutionElement::*;
    let rule = match member {
        Member::Job(job) => return vec![job.checked_sub(task.pool.jobs().len()).map_or(PoolJob(job), Job)],
        Member::Rule(rule) => rule,
    };
    let subject = |rule| rules.clause(rule).head.solvable();
    let first_chosen = |origin: Origin| {
        let group = origin.group().map_or(&[][..], |group| rules.group(group));
        group.iter().map(|&rule| subject(rule)).find(|&id| trail.is_chosen(id))
    };
    let is_met = rules.clause(rule).positives().any(|id| trail.is_chosen(id));
    // A multiversion successor does not take the old package's place, so that must be erased as well.
    let by_successor = |old, element: &dyn Fn(SolvableId) -> SolutionElement| {
        let successors = rules
            .packages_of(rules.widest_update_rule(old))
            .filter(|&id| trail.is_chosen(id) && !task.pool.is_installed(id));
        let replacing = successors.clone().find(|&id| !task.is_multiversion(id)).map(|new| vec![element(new)]);
        replacing.or_else(|| successors.last().map(|new| vec![element(new), Erase(old)]))
    };
    match rules.origin(rule) {
        Some(origin @ Origin::Infarch(_)) => first_chosen(origin).map(Infarch).into_iter().collect(),
        Some(origin @ Origin::DistUpgrade(_)) => first_chosen(origin).map(DistUpgrade).into_iter().collect(),
        Some(Origin::Update(old)) if !is_met => {
            by_successor(old, &|new| Replace { old, new, change: IllegalChange::empty() }).unwrap_or(vec![Erase(old)])
        }
        Some(Origin::BestForInstalled(old)) if !is_met && trail.is_chosen(old) => vec![Best(old)],
        Some(Origin::BestForInstalled(old)) if !is_met => by_successor(old, &Best).unwrap_or_default(),
        Some(Origin::Blacklist(id)) => vec![Blacklist(id)],
        Some(Origin::StrictPriority(_)) => vec![StrictPriority(subject(rule))],
        _ => Vec::new(),
    }
}
