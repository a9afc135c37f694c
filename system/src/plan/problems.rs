//! Why a request has no plan, which settings have a part in that, and what would work instead.

use solv_core::solver::{Member, RuleKind, SolutionElement};
use solv_core::{Action, Explanation, Interrupt, Job, Outcome, ProblemId, SolvableId, Target};
use solv_formats::Result;

use super::Planner;
use super::request::name_in;
use super::solve::is_solved;
use super::wishes::Wish;
use crate::Kind;
use crate::policy::{compare, name_of, version_of};
use crate::report::some_of;

/// Ways out take a solve or two for each wish, so they are looked for only up to this many.
const MOST_TRIED: usize = 8;
const MOST_NOTES: usize = 3;

/// The places of the wishes that a problem is about.
fn involved(wishes: &[Wish], outcome: &Outcome, problem: ProblemId) -> Vec<usize> {
    let (mut start, members) = (outcome.pool().jobs().len(), outcome.problem_members(problem));
    let has_part = |(_, wish): &(usize, &Wish)| {
        let jobs = start..start + wish.jobs.len();
        start = jobs.end;
        members.iter().any(|member| matches!(member, Member::Job(job) if jobs.contains(job)))
    };
    wishes.iter().enumerate().filter(has_part).map(|(at, _)| at).collect()
}

fn picked(wishes: &[Wish], is_kept: impl Fn(usize) -> bool) -> Vec<Wish> {
    wishes.iter().enumerate().filter(|&(at, _)| is_kept(at)).map(|(_, wish)| wish.clone()).collect()
}

impl Planner<'_> {
    pub(super) fn problems(
        &mut self,
        wishes: &[Wish],
        mut outcome: Outcome,
        interrupt: &mut Interrupt,
    ) -> Result<Vec<Explanation>> {
        let parts: Vec<_> = outcome.problems().map(|problem| (problem, involved(wishes, &outcome, problem))).collect();
        let mut explanations = Vec::new();
        for (problem, own) in &parts {
            let is_small = own.len() <= MOST_TRIED && parts.len() <= MOST_TRIED;
            let smaller =
                if is_small { self.smaller_cause(picked(wishes, |at| own.contains(&at)), interrupt)? } else { None };
            let mut explanation = smaller.map_or_else(|| outcome.explain_cause(*problem, interrupt), Ok)?;
            self.name_settings(&mut explanation);
            if is_small {
                // A way out mends its own problem, so the others are set aside.
                let is_kept = |at| own.contains(&at) || parts.iter().all(|(_, others)| !others.contains(&at));
                for &at in own {
                    let rest = picked(wishes, |other| other != at && is_kept(other));
                    explanation.ways_out.extend(self.instead_of(&wishes[at], rest, interrupt)?.map(|text| vec![text]));
                }
                explanation.ways_out.sort_by_key(|way| way[0].starts_with("leave out"));
            }
            explanation.ways_out.extend(concessions(&mut outcome, *problem, interrupt)?);
            explanations.push(explanation);
        }
        Ok(explanations)
    }

    /// The search blames whichever wishes it has met on its way. Fewer of them may fail as well.
    fn smaller_cause(&mut self, mut wishes: Vec<Wish>, interrupt: &mut Interrupt) -> Result<Option<Explanation>> {
        let mut smallest = None;
        for at in (0..wishes.len()).rev() {
            let rest = picked(&wishes, |other| other != at);
            if !rest.is_empty()
                && let Some(outcome) = self.trial(&rest, &[], interrupt)?
                && let Some(problem) = outcome.problems().next()
            {
                (smallest, wishes) = (Some((outcome, problem)), rest);
            }
        }
        Ok(smallest.map(|(outcome, problem)| outcome.explain_cause(problem, interrupt)).transpose()?)
    }

    /// The nearest version with which the rest has a plan, or else to do without.
    fn instead_of(&mut self, wish: &Wish, rest: Vec<Wish>, interrupt: &mut Interrupt) -> Result<Option<String>> {
        let [Job { action: Action::Install, target, .. }] = &wish.jobs[..] else { return Ok(None) };
        let (pool, name) = (self.pool.clone(), name_in(&wish.spec));
        let providers = pool.find_str(name).map_or(&[][..], |name| pool.name_providers(name));
        let mut versions: Vec<_> = providers.iter().copied().filter(|&id| name_of(&pool, id) == name).collect();
        let asked = pool.target_solvables(target);
        if versions.len() > asked.len() {
            versions.sort_by(|&a, &b| compare(&pool, a, b));
            let runs: Vec<_> = versions.chunk_by(|&a, &b| compare(&pool, a, b).is_eq()).collect();
            let own: Vec<_> = (0..runs.len()).filter(|&at| runs[at].iter().any(|id| asked.contains(id))).collect();
            let mut order: Vec<_> = (0..runs.len()).collect();
            // A later job favours more.
            order.sort_by_key(|at| std::cmp::Reverse(own.iter().map(|own| own.abs_diff(*at)).min()));
            let favours: Vec<_> =
                order.iter().map(|&at| Job::new(Action::Favor, Target::OneOf(runs[at].into()))).collect();
            let any =
                Wish { spec: name.into(), jobs: vec![Job::new(Action::Install, Target::OneOf(versions[..].into()))] };
            let outcome = self.trial(&[vec![any], rest.clone()].concat(), &favours, interrupt)?.filter(is_solved);
            if let Some(&id) = versions.iter().find(|&&id| outcome.as_ref().is_some_and(|it| it.is_chosen(id))) {
                let spec = format!("{name}={}", self.short_version(id, &asked));
                return Ok(Some(format!("{spec} would do")));
            }
        }
        let helps = !rest.is_empty() && self.trial(&rest, &[], interrupt)?.as_ref().is_some_and(is_solved);
        Ok(helps.then(|| format!("leave out {}", wish.spec)))
    }

    /// In conda, `=3.11` stands for all that start so. This is as much as sets a version apart from those asked for.
    fn short_version(&self, id: SolvableId, asked: &[SolvableId]) -> String {
        let version = version_of(&self.pool, id);
        let starts = version.match_indices('.').skip(1).map(|(at, _)| &version[..=at]);
        let is_new =
            |start: &&str| asked.iter().all(|&id| !format!("{}.", version_of(&self.pool, id)).starts_with(start));
        starts
            .filter(|_| self.prepared.kind == Kind::Conda)
            .find(is_new)
            .unwrap_or(&version)
            .trim_end_matches('.')
            .into()
    }

    /// Says which packages would have helped, and what rules them out.
    pub(super) fn name_settings(&self, explanation: &mut Explanation) {
        use RuleKind::*;
        let (pool, mut ids, mut seen) = (&self.pool, Vec::new(), hashbrown::HashSet::new());
        for info in explanation
            .facts
            .iter()
            .map(|fact| &fact.info)
            .filter(|it| seen.insert((it.kind, it.dep, it.job)))
            .take(200)
        {
            match (info.kind, info.solvable) {
                (NothingProvides | JobNothingProvides | JobUnknownPackage | Requires, _) => {
                    ids.extend(self.offer.ruled_out_for(pool, info.dep))
                }
                (Update | Feature, Some(id)) => ids.extend(self.offer.ruled_out_named(&name_of(pool, id))),
                _ => {}
            }
        }
        pool.sort_newest_first(&mut ids);
        let mut reasons = hashbrown::HashSet::new();
        let told =
            ids.into_iter().filter_map(|id| Some((id, self.offer.reason(id)?))).filter(|it| reasons.insert(it.1));
        let notes: Vec<_> = told.take(MOST_NOTES).map(|(id, reason)| self.note(id, reason)).collect();
        if !notes.is_empty() {
            explanation.notes.retain(|note| !note.ends_with("is disabled.") && !note.starts_with("Did you mean"));
        }
        explanation.notes.extend(notes);
        let mentioned =
            explanation.facts.iter().filter(|it| it.info.kind == Job).flat_map(|it| it.literals.first()?.positive());
        let locked =
            mentioned.filter_map(|id| Some(self.note(id, &format!("is {}", self.prepared.policy.protected.get(&id)?))));
        explanation.notes.extend(locked.take(MOST_NOTES).collect::<Vec<_>>());
    }

    fn note(&self, id: SolvableId, reason: &str) -> String {
        format!("{} {} {reason}.", name_of(&self.pool, id), version_of(&self.pool, id))
    }

    /// A plan that loses a protected package is none, unless it is forced.
    pub(super) fn refusal(&self, outcome: &Outcome, interrupt: &mut Interrupt) -> Result<Option<Explanation>> {
        let (pool, protected) = (outcome.pool(), &self.prepared.policy.protected);
        let is_lost = |&id: &SolvableId| {
            !outcome.is_chosen(id) && !pool.namesakes(id).any(|it| outcome.is_chosen(it) && pool.same_slot(id, it))
        };
        let mut lost: Vec<_> = protected.keys().copied().filter(|id| !self.request.force && is_lost(id)).collect();
        lost.sort();
        let chains = lost.iter().map(|&id| outcome.why(id, interrupt)).collect::<Result<Vec<_>, _>>()?;
        // The shortest chain is the easiest to follow.
        let Some(mut refusal) = chains.into_iter().min_by_key(|it| it.facts.len()) else { return Ok(None) };
        let marks: std::collections::BTreeSet<_> = lost.iter().map(|id| &*protected[id]).collect();
        let marks = marks.into_iter().take(MOST_NOTES).collect::<Vec<_>>().join(" or ");
        refusal.summary =
            format!("Refusing to remove what is {marks}: {}.", some_of(lost.iter().map(|&id| name_of(pool, id))));
        refusal.ways_out = vec![vec!["give --force, if the system can do without".into()]];
        Ok(Some(refusal))
    }
}

/// The solutions that keep the request and give way elsewhere, such as by removing an installed package.
fn concessions(outcome: &mut Outcome, problem: ProblemId, interrupt: &mut Interrupt) -> Result<Vec<Vec<String>>> {
    if outcome.problem_members(problem).iter().all(|member| matches!(member, Member::Job(_))) {
        return Ok(Vec::new());
    }
    let is_virtual = |pool: &solv_core::Pool, id| name_of(pool, id).starts_with("__");
    let mut ways = Vec::new();
    for solution in outcome.solutions(problem, interrupt)?.to_vec() {
        let is_possible = |it: &SolutionElement| it.solvable().is_some_and(|id| !is_virtual(outcome.pool(), id));
        if solution.elements.iter().all(is_possible) {
            let elements = solution.elements.into_iter().flat_map(|it| outcome.expand_element(it));
            let way: Vec<_> = elements.map(|it| outcome.plain_element_text(it)).collect();
            ways.extend((!ways.contains(&way)).then_some(way));
        }
    }
    Ok(ways)
}
