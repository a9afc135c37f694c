//! Showing quickly that most packages of a repository can be installed.
//!
//! Any plan that has a package proves it installable, so policy plays no part. Candidates are added to one growing
//! plan, whose requirements are met by whatever comes first. Those that clash with it wait for a fresh plan. Where
//! most of them clash with each other, as the versions of one name do, each gets a [`Witness`] of its own.

use hashbrown::HashMap;

use super::witness::Witness;
use super::{Halt, Search, State, Step};
use crate::solver::rules::Group;
use crate::solver::task::Task;
use crate::solver::{Literal, Reason, RuleId};
use crate::{Interrupt, Result, SolvableId, SolvableSet};

/// A growing plan pays as long as it settles one in so many of the waiting candidates.
const WORTHWHILE_SHARE: usize = 8;

/// Returns the candidates for which no plan was found. The weak jobs only serve to bring them into scope.
pub(crate) fn find_suspects(
    task: &Task,
    state: &mut State,
    candidates: &[SolvableId],
    interrupt: &mut Interrupt,
) -> Result<Vec<SolvableId>> {
    (0..task.jobs.len()).filter(|&job| task.jobs[job].flags.contains(crate::JobFlags::WEAK)).for_each(|job| {
        state.rules.switch_group(Group::Job(job), false);
    });
    let triggers = triggers(state);
    let mut plan = GrowingPlan {
        search: Search::new(task, state, interrupt, true),
        triggers,
        complete: Vec::new(),
        proven: SolvableSet::default(),
    };
    if let Err(Halt::Error(error)) = plan.run(candidates.to_vec()) {
        return Err(error);
    }
    Ok(candidates.iter().copied().filter(|&id| !plan.proven.contains(id)).collect())
}

/// The rules that choosing a package can open, other than those whose first watch is on it.
fn triggers(State { rules, .. }: &State) -> HashMap<SolvableId, Vec<RuleId>> {
    let mut triggers = HashMap::<_, Vec<_>>::new();
    for rule in rules.active(&rules.package.compiled.long_rules) {
        rules.clause(rule).negatives().skip(1).for_each(|id| triggers.entry(id).or_default().push(rule));
    }
    for rule in rules.own_rules().filter(|&rule| !rules.clause(rule).is_assertion()) {
        rules
            .clause(rule)
            .negatives()
            .chain([SolvableId::SYSTEM])
            .for_each(|id| triggers.entry(id).or_default().push(rule));
    }
    triggers
}

/// A plan to which one package after another is added.
struct GrowingPlan<'a, 'b> {
    search: Search<'a, 'b>,
    triggers: HashMap<SolvableId, Vec<RuleId>>,
    /// The levels and lengths at which the trail was a complete plan, ascending.
    complete: Vec<(usize, usize)>,
    /// The packages that have been in a complete plan.
    proven: SolvableSet,
}

impl GrowingPlan<'_, '_> {
    fn run(&mut self, mut waiting: Vec<SolvableId>) -> Step<()> {
        let mut has_tried_singly = false;
        while !waiting.is_empty() {
            self.backtrack_to_start()?;
            let (mut clashing, before) = (Vec::new(), waiting.len());
            for id in waiting {
                while !self.proven.contains(id) && !self.search.trail.is_rejected(id) {
                    self.add(id)?;
                }
                if !self.proven.contains(id) && self.search.trail.level_of(id) > 1 {
                    clashing.push(id);
                }
            }
            if !has_tried_singly && before - clashing.len() < before / WORTHWHILE_SHARE {
                has_tried_singly = true;
                self.prove_singly(&clashing)?;
                clashing.retain(|&id| !self.proven.contains(id));
            }
            waiting = clashing;
        }
        Ok(())
    }

    fn prove_singly(&mut self, ids: &[SolvableId]) -> Step<()> {
        self.backtrack_to_start()?;
        let Search { task, state, trail, interrupt, .. } = &mut self.search;
        let Some(mut witness) = Witness::new(&task.pool, &state.rules, trail, &self.triggers) else { return Ok(()) };
        for &id in ids {
            interrupt.step()?;
            if !self.proven.contains(id) {
                witness.prove(id, &mut self.proven);
            }
        }
        Ok(())
    }

    fn backtrack_to_start(&mut self) -> Step<()> {
        self.search.backtrack(self.search.trail.level().min(1));
        self.complete.clear();
        while self.search.trail.level() == 0 {
            self.search.start()?;
        }
        Ok(())
    }

    /// Tries to extend the plan by a package. A conflict ends the try, and may take back earlier packages too.
    fn add(&mut self, id: SolvableId) -> Step<()> {
        let start = self.complete.last().map_or(0, |&(_, length)| length);
        let mut served = start;
        let mut next = Some(id).filter(|&id| self.search.trail.is_undecided(id));
        while let Some(id) = next.take().or_else(|| self.first_demand(&mut served)) {
            if !self.search.decide(Literal::present(id), Reason::Resolve, None)? {
                let level = self.search.trail.level();
                self.complete.truncate(self.complete.partition_point(|&(at, _)| at <= level));
                return if level == 0 { self.backtrack_to_start() } else { Ok(()) };
            }
        }
        let trail = &self.search.trail;
        self.proven.extend(trail.entries()[start..].iter().filter_map(|entry| entry.literal.positive()));
        self.complete.push((trail.level(), trail.entries().len()));
        Ok(())
    }

    /// A candidate for the first open rule of the packages on the trail from `served` on, which moves past the others.
    fn first_demand(&self, served: &mut usize) -> Option<SolvableId> {
        while let Some(entry) = self.search.trail.entries().get(*served) {
            if let Some(id) = entry.literal.positive() {
                let triggered = self.triggers.get(&id).into_iter().flatten().copied();
                let mut rules = self.search.state.rules.choices_of(id).chain(triggered);
                if let Some(candidates) = rules.find_map(|rule| self.search.candidates(rule)) {
                    return Some(candidates[0]);
                }
            }
            *served += 1;
        }
        None
    }
}
