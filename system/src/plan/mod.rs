//! Plans: what a system's manager would do about a request.

mod advisories;
mod greedy;
mod groups;
mod offer;
mod print;
mod problems;
mod request;
mod solve;
mod steps;
mod wishes;

use std::sync::Arc;
use std::time::Duration;

use advisories::Advisories;
use offer::Offer;
pub use request::Request;
pub(crate) use request::name_in;
use solv_core::{Explanation, Interrupt, Outcome, Pool, SolvableId};
use solv_formats::{Error, Result};
pub use steps::{Change, Step};

use crate::policy::{compare, name_of, version_of};
use crate::query::{BY_CONTENT, BY_NAME, no_match, select};
use crate::system::Prepared;
use crate::{Kind, System};

/// The answer to a [`Request`]: steps, or the problems that keep it from having any. It prints as a table.
pub struct Plan {
    prepared: Arc<Prepared>,
    request: Request,
    problems: Vec<Explanation>,
    steps: Vec<Step>,
    /// What was asked for and is left as it is, and why.
    notes: Vec<String>,
    /// In bytes.
    size_change: i64,
    outcome: Option<Outcome>,
}

/// One request on its way to a plan.
struct Planner<'a> {
    prepared: &'a Prepared,
    request: &'a Request,
    offer: Offer<'a>,
    /// It considers what `offer` has.
    pool: Pool,
    advisories: Advisories,
    notes: Vec<String>,
    /// What the search for ways out has taken so far.
    trial_time: Duration,
}

impl<'a> Planner<'a> {
    /// Also gives the request's specs to install, without channels or tags.
    fn new(prepared: &'a Prepared, request: &'a Request) -> (Self, Vec<String>) {
        let mut offer = Offer::new(prepared, request);
        let installs = request.install.iter().map(|spec| offer.heed(spec)).collect();
        request.upgrade.iter().flatten().for_each(|spec| _ = offer.heed(spec));
        if prepared.policy.is_greedy {
            offer.bar_each(greedy::passed_over(&offer.pool(), request));
        }
        let has_advisories = request.upgrade.is_some() && matches!(prepared.kind, Kind::Dnf | Kind::Zypper);
        let advisories = if has_advisories { Advisories::of(&prepared.pool) } else { Advisories::default() };
        (
            Self {
                prepared,
                request,
                pool: offer.pool(),
                offer,
                advisories,
                notes: Vec::new(),
                trial_time: Duration::ZERO,
            },
            installs,
        )
    }
}

impl System {
    /// Says what the manager would do.
    ///
    /// # Errors
    /// If a spec or a setting is malformed, or `interrupt` says so. A request that cannot be met is no error.
    pub fn plan(&mut self, request: &Request, interrupt: &mut Interrupt) -> Result<Plan> {
        let request = self.with_environments(request, &solv_download::Fetcher::default())?;
        let prepared = self.prepared()?;
        let (mut planner, installs) = Planner::new(&prepared, &request);
        if request.only_removes() {
            let pool = &planner.pool;
            let is_upgrade = |id| {
                pool.namesakes(id)
                    .any(|old| pool.is_installed(old) && pool.same_slot(id, old) && compare(pool, id, old).is_gt())
            };
            let stays = |&id: &SolvableId| {
                pool.is_installed(id) || prepared.policy.removal_upgrades && !pool.is_disabled(id) && is_upgrade(id)
            };
            planner.pool.set_considered(Some(pool.solvables().filter(stays).collect()));
            planner.pool.index_providers();
        }
        planner.solver().prepare(&planner.pool);
        let (wishes, unmatched) = planner.wishes(&installs)?;
        let sentence = |text: &str| {
            format!("{}{}{}", text[..1].to_uppercase(), &text[1..], if text.ends_with('?') { "" } else { "." })
        };
        let mut problems: Vec<_> =
            unmatched.iter().map(|it| Explanation::saying(&planner.pool, sentence(&it.0))).collect();
        let mut outcome = planner.solve(&wishes, &[], interrupt)?;
        if solve::is_solved(&outcome) {
            outcome = planner.tidy(&wishes, outcome, interrupt)?;
        }
        let (mut steps, mut size_change) = (Vec::new(), 0);
        let outcome = if solve::is_solved(&outcome) {
            problems.extend(planner.refusal(&outcome, interrupt)?);
            let mut transaction = outcome.partial_transaction();
            transaction.order(interrupt)?;
            (steps, size_change) =
                (planner.steps(&transaction)?, transaction.install_size_change()?.saturating_mul(1024));
            Some(outcome)
        } else {
            problems.extend(planner.problems(&wishes, outcome, interrupt)?);
            None
        };
        steps.retain(|_| problems.is_empty());
        let Planner { notes, .. } = planner;
        Ok(Plan { prepared, request, problems, steps, notes, size_change, outcome })
    }
}

impl Plan {
    /// Why there is no plan. Empty if there is one.
    pub fn problems(&self) -> &[Explanation] {
        &self.problems
    }

    /// In the order to carry them out.
    ///
    /// # Errors
    /// With the explanation, if there are problems.
    pub fn steps(&self) -> Result<&[Step]> {
        self.outcome().map(|_| &self.steps[..])
    }

    /// The pool that the ids belong to. They are the system's.
    pub fn pool(&self) -> &Pool {
        self.outcome.as_ref().map_or(&self.prepared.pool, Outcome::pool)
    }

    /// The architecture that it is for, as the manager spells it.
    pub fn arch(&self) -> &str {
        &self.prepared.arch
    }

    fn outcome(&self) -> Result<&Outcome> {
        self.outcome
            .as_ref()
            .filter(|_| self.problems.is_empty())
            .ok_or_else(|| Error::invalid(self.to_string().trim_end()))
    }

    /// The packages that `autoremove` would take afterwards.
    pub fn unneeded(&self) -> Vec<SolvableId> {
        self.outcome
            .iter()
            .flat_map(|outcome| Planner::new(&self.prepared, &self.request).0.unneeded(outcome))
            .collect()
    }

    /// Says why the packages of a spec are installed, removed, held back or left out. If it matches none, the message
    /// for that is the inner error.
    ///
    /// # Errors
    /// If there are problems, or `interrupt` says so.
    pub fn why(&self, spec: &str, interrupt: &mut Interrupt) -> Result<Result<Vec<Explanation>, String>> {
        let (outcome, (mut planner, _)) = (self.outcome()?, Planner::new(&self.prepared, &self.request));
        // The proofs can cite dependencies that only the solve's own pool has.
        let mut pool = std::mem::replace(&mut planner.pool, outcome.pool().clone());
        let named: Vec<_> = select(&mut pool, spec, BY_NAME | BY_CONTENT)?.solvables(&pool).iter().collect();
        // Of the versions of one name, the installed one tells the whole story.
        let installed_name = |id| pool.namesakes(id).any(|other| pool.is_installed(other) && named.contains(&other));
        let mut subjects = named.clone();
        subjects.retain(|&id| pool.is_installed(id) || outcome.is_chosen(id) && !installed_name(id));
        if subjects.is_empty() {
            subjects = pool.best_solvables(named);
        }
        let mut reasons = subjects.iter().map(|&id| outcome.why(id, interrupt)).collect::<Result<Vec<_>, _>>()?;
        reasons.iter_mut().for_each(|reason| planner.name_settings(reason));
        let mut ruled_out: Vec<_> = planner.offer.ruled_out_named(name_in(spec)).collect();
        pool.sort_newest_first(&mut ruled_out);
        let is_newest = |&&id: &&SolvableId| subjects.iter().all(|&other| compare(&pool, id, other).is_gt());
        if let Some((id, reason)) =
            ruled_out.first().filter(is_newest).and_then(|&id| Some((id, planner.offer.reason(id)?)))
        {
            let text = format!("{} {} {reason}.", name_of(&pool, id), version_of(&pool, id));
            match reasons.first_mut() {
                Some(first) => first.notes.push(text),
                None => reasons.push(Explanation::saying(&pool, text)),
            }
        }
        Ok(if reasons.is_empty() { Err(no_match(&self.prepared, "package", spec)) } else { Ok(reasons) })
    }
}
