//! The heart of a problem: the name that two requests want in different versions.
//!
//! A proof must rule out every candidate, so it also cites builds that nobody could install. Those are set aside.

use hashbrown::{HashMap, HashSet};

use super::Fact;
use super::tree::subject;
use super::words::{Words, distinct, listed, packages, request};
use crate::solver::RuleKind;
use crate::{Action, Id, SolvableId, SolvableSet};

/// The packages of a proof that cannot be installed whatever is asked for.
#[derive(Default)]
pub(super) struct Aside(SolvableSet);

impl Aside {
    pub(super) fn is_about(&self, fact: &Fact) -> bool {
        subject(fact).is_some_and(|id| self.0.contains(id))
    }
}

fn offers(fact: &Fact) -> impl Iterator<Item = SolvableId> + '_ {
    fact.literals.iter().filter_map(|literal| literal.positive())
}

/// Nothing is set aside if such packages are all that some job has: then they are the point.
pub(super) fn broken_anyway(facts: &[Fact]) -> Aside {
    let is_need = |fact: &Fact| {
        matches!(fact.info.kind, RuleKind::Requires | RuleKind::NothingProvides)
            && fact.literals.len() == offers(fact).count() + 1
    };
    let mut hopes: Vec<_> = facts.iter().map(|fact| offers(fact).count()).collect();
    let mut offered_by = HashMap::<_, Vec<_>>::new();
    facts
        .iter()
        .enumerate()
        .for_each(|(at, fact)| offers(fact).for_each(|id| offered_by.entry(id).or_default().push(at)));
    let mut hopeless: Vec<_> = (0..facts.len()).filter(|&at| hopes[at] == 0 && is_need(&facts[at])).collect();
    let mut broken = SolvableSet::default();
    while let Some(at) = hopeless.pop() {
        let Some(id) = subject(&facts[at]).filter(|_| is_need(&facts[at])) else {
            if facts[at].literals.len() == offers(&facts[at]).count() {
                return Aside::default();
            }
            continue;
        };
        for &other in offered_by.get(&id).filter(|_| broken.insert(id)).into_iter().flatten() {
            hopes[other] -= 1;
            hopeless.extend((hopes[other] == 0).then_some(other));
        }
        broken.insert(id);
    }
    Aside(broken)
}

/// What one job has to say about a name.
#[derive(Default)]
struct Demand {
    /// The requirements and constraints, nearest first. None if the job itself is for that name.
    facts: Vec<usize>,
    depth: usize,
}

impl Words<'_> {
    /// By name, following the requirements down from a job's candidates.
    fn demands(&self, job: &Fact, by_subject: &HashMap<SolvableId, Vec<usize>>) -> HashMap<Id, Demand> {
        let name = |id: SolvableId| self.pool.solvable(id).name;
        let mut demands: HashMap<_, _> = offers(job).map(|id| (name(id), Demand::default())).collect();
        let (mut level, mut seen): (Vec<_>, HashSet<_>) = (offers(job).collect(), offers(job).collect());
        for depth in 1.. {
            let facts: Vec<_> = level.drain(..).filter_map(|id| by_subject.get(&id)).flatten().copied().collect();
            if facts.is_empty() {
                break;
            }
            for (at, fact) in facts.into_iter().map(|at| (at, &self.facts[at])) {
                if let Some(id) = offers(fact).next().or(fact.info.other) {
                    let demand = demands.entry(name(id)).or_insert(Demand { facts: Vec::new(), depth });
                    demand.facts.extend((demand.depth > 0).then_some(at));
                }
                level.extend(offers(fact).filter(|&id| seen.insert(id)));
            }
        }
        demands
    }

    /// The clash in one sentence, if two requests disagree about the version of a name.
    pub(super) fn clash(&self, aside: &Aside) -> Option<String> {
        use RuleKind::*;
        let (mut by_subject, mut disputes) = (HashMap::<_, Vec<_>>::new(), HashMap::<_, usize>::new());
        for (at, fact) in self.facts.iter().enumerate().filter(|(_, fact)| !aside.is_about(fact)) {
            match (fact.info.kind, fact.info.other) {
                (Conflicts | Obsoletes | InstalledObsoletes | ImplicitObsoletes, _) => return None,
                (SameName | Constrains, Some(id)) => *disputes.entry(self.pool.solvable(id).name).or_default() += 1,
                _ => {}
            }
            if let Some(id) = subject(fact).filter(|_| matches!(fact.info.kind, Requires | Constrains)) {
                by_subject.entry(id).or_default().push(at);
            }
        }
        let spec = |fact: &Fact| {
            let job = &self.outcome.jobs()[fact.info.job.filter(|_| fact.info.kind == Job)?];
            (job.action == Action::Install).then(|| request(self.pool, job).trim_start_matches("install ").to_owned())
        };
        let mut jobs: Vec<_> =
            self.facts.iter().filter_map(|fact| Some((fact.info.job, spec(fact)?, fact))).take(16).collect();
        jobs.sort_by_key(|&(job, ..)| job);
        let jobs: Vec<_> = jobs.into_iter().map(|(_, spec, fact)| (spec, self.demands(fact, &by_subject))).collect();
        // The two nearest demands for each name. One that was asked for beats one that is only needed.
        let sides = |name: Id| {
            let mut sides: Vec<_> =
                jobs.iter().filter_map(|(spec, demands)| Some((spec, demands.get(&name)?))).collect();
            sides.sort_by_key(|(_, demand)| demand.depth);
            Some([*sides.first()?, *sides.get(1)?])
        };
        let rank = |&(name, count, [a, b]): &(Id, usize, [(&String, &Demand); 2])| {
            (a.1.depth > 0, std::cmp::Reverse(count), b.1.depth, name)
        };
        let (_, _, [near, far]) =
            disputes.into_iter().filter_map(|(name, count)| Some((name, count, sides(name)?))).min_by_key(rank)?;
        let needs = |(spec, demand): (&String, &Demand)| {
            let deps = distinct(demand.facts.iter().map(|&at| self.pool.display(self.facts[at].info.dep).to_string()));
            let is_constraint = demand.facts.iter().all(|&at| self.facts[at].info.kind == Constrains);
            let through = demand.facts.first().and_then(|&at| subject(&self.facts[at])).filter(|_| demand.depth > 1);
            let through = through
                .map(|id| format!(" (through {})", self.pool.str(self.pool.solvable(id).name)))
                .unwrap_or_default();
            let verb = if is_constraint { "allows only" } else { "needs" };
            (deps.len(), format!("{spec} {verb} {}{through}", listed(&deps, "or")))
        };
        Some(match (near.1.depth, needs(far)) {
            (_, (0, _)) => format!("only one of {} and {} can be installed", near.0, far.0),
            (0, (..=2, text)) => format!("{text}, and you asked for {}", near.0),
            (0, _) => format!("no build of {} is for {}", far.0, near.0),
            (_, (_, text)) => format!("{}, but {text}", needs(near).1),
        })
    }

    pub(super) fn footnote(&self, aside: &Aside) -> Option<String> {
        let cited = self.facts.iter().filter(|fact| !aside.is_about(fact)).flat_map(offers);
        let broken =
            Some(packages(self.pool, cited.filter(|&id| aside.0.contains(id)), "and")).filter(|it| !it.is_empty())?;
        let missing =
            self.facts.iter().filter(|fact| fact.info.kind == RuleKind::NothingProvides && aside.is_about(fact));
        let missing = distinct(missing.map(|fact| self.pool.display(fact.info.dep).to_string()));
        let cause =
            if missing.is_empty() { String::new() } else { format!(", for want of {}", listed(&missing, "or")) };
        Some(format!("{broken} cannot be installed anyway{cause}."))
    }
}
