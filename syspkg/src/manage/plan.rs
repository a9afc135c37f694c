//! From requests to a plan, with the solver.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use solv_core::building::Draft;
use solv_core::{
    Action, DepKind, Id, Interrupt, Job, JobFlags, Pool, RelKind, RepoId, SolvableId, Solver, Target, known,
};

use super::{Database, Offer};
use crate::{Code, Requirement, Result, Summary};

#[derive(Clone)]
pub(crate) enum Request {
    /// With the metajson, if it was named by its address.
    Install {
        given: Option<Box<(Offer, String)>>,
        alone: bool,
    },
    Remove {
        alone: bool,
    },
}

#[derive(Clone, Default)]
pub(crate) struct Requests {
    /// The last one for a package counts.
    pub(super) by_id: BTreeMap<String, Request>,
    pub(super) upgrades_all: bool,
}

pub(crate) struct Incoming {
    pub(crate) offer: Offer,
    pub(crate) document: String,
    pub(crate) is_auto: bool,
}

pub(crate) struct Plan {
    /// In the order of their commands.
    pub(crate) incoming: Vec<Incoming>,
    pub(crate) removed: Vec<String>,
    pub(super) kept_back: Vec<String>,
}

fn failure(error: solv_core::Error) -> crate::Error {
    Code::TooLarge.because(error)
}

impl Requests {
    fn offer(&self, database: &Database, id: &str) -> Result<Option<Offer>> {
        match self.by_id.get(id) {
            Some(Request::Install { given: Some(given), .. }) => Ok(Some(given.0.clone())),
            _ => database.available.get(id),
        }
    }

    /// The offers that the requests and the installed packages can lead to.
    fn offers(&self, database: &Database) -> Result<BTreeMap<String, Offer>> {
        let needs = |summary: &Summary| Vec::from_iter(summary.depends.iter().map(|needed| needed.id.clone()));
        let installed = database
            .installed
            .0
            .iter()
            .flat_map(|(id, record)| needs(&record.offer.summary).into_iter().chain([id.clone()]));
        let (mut waiting, mut offers): (Vec<_>, _) =
            (self.by_id.keys().cloned().chain(installed).collect(), BTreeMap::new());
        while let Some(id) = waiting.pop() {
            if !offers.contains_key(&id)
                && let Some(offer) = self.offer(database, &id)?
            {
                waiting.extend(needs(&offer.summary));
                offers.insert(id, offer);
            }
        }
        Ok(offers)
    }

    /// Whether the dependency of one package on another was waived.
    fn waives(&self, id: &str, needed: &str) -> bool {
        matches!(self.by_id.get(id), Some(Request::Install { alone: true, .. }))
            || matches!(self.by_id.get(needed), Some(Request::Remove { alone: true }))
    }

    fn add<'a>(
        &self,
        pool: &mut Pool,
        repo: RepoId,
        summaries: impl Iterator<Item = &'a Summary>,
    ) -> solv_core::Result<HashMap<&'a str, SolvableId>> {
        let (mut batch, mut draft, mut solvables) = (pool.batch(repo), Draft::default(), HashMap::new());
        for summary in summaries {
            (draft.solvable.name, draft.solvable.arch) = (batch.intern(&summary.id), known::ARCH_NOARCH);
            draft.solvable.evr = batch.intern(summary.version.to_string());
            draft.provide_self(&mut batch)?;
            for needed in summary.depends.iter().filter(|needed| !self.waives(&summary.id, &needed.id)) {
                draft.deps_mut(DepKind::Requires).push(dependency(&mut batch, needed)?);
            }
            for rival in summary.conflicts.iter().filter(|rival| rival.id != summary.id) {
                draft.deps_mut(DepKind::Conflicts).push(dependency(&mut batch, rival)?);
            }
            solvables.insert(summary.id.as_str(), batch.add(&mut draft));
        }
        batch.commit();
        Ok(solvables)
    }

    /// The packages to remove, with all that depend on them.
    fn doomed<'a>(&'a self, database: &'a Database) -> BTreeSet<&'a str> {
        let removals = self.by_id.iter().filter(|(_, request)| matches!(request, Request::Remove { .. }));
        let (mut waiting, mut doomed): (Vec<_>, _) = (removals.map(|(id, _)| id.as_str()).collect(), BTreeSet::new());
        while let Some(gone) = waiting.pop() {
            let needs_it = |summary: &&Summary| {
                summary.depends.iter().any(|needed| needed.id == gone) && !self.waives(&summary.id, gone)
            };
            if doomed.insert(gone) {
                waiting.extend(
                    database
                        .installed
                        .0
                        .values()
                        .map(|record| &record.offer.summary)
                        .filter(needs_it)
                        .map(|summary| summary.id.as_str()),
                );
            }
        }
        doomed
    }

    pub(crate) fn plan(&self, database: &Database) -> Result<Plan> {
        let (records, offers, mut pool) = (&database.installed.0, self.offers(database)?, Pool::new());
        let [system, repository] = ["installed", "available"].map(|name| pool.add_repo(name));
        let old = self.add(&mut pool, system, records.values().map(|record| &record.offer.summary)).map_err(failure)?;
        let new = self.add(&mut pool, repository, offers.values().map(|offer| &offer.summary)).map_err(failure)?;
        pool.set_installed(Some(system));

        let is_wanted = |id: &str| matches!(self.by_id.get(id), Some(Request::Install { .. }));
        let (doomed, mut jobs, mut kept_back) = (self.doomed(database), Vec::new(), Vec::new());
        for (id, record) in records {
            let job = |action| Job::new(action, Target::Solvable(old[id.as_str()]));
            let is_outdated = offers
                .get(id)
                .is_some_and(|offer| offer.summary.version.number() > record.offer.summary.version.number());
            if doomed.contains(id.as_str()) && !is_wanted(id) {
                let is_alone = matches!(self.by_id.get(id), Some(Request::Remove { alone: true }));
                jobs.push(job(Action::Erase).with(if is_alone { JobFlags::empty() } else { JobFlags::CLEANDEPS }));
            } else {
                kept_back.extend((self.upgrades_all && is_outdated).then(|| id.clone()));
                jobs.extend((!record.auto).then(|| job(Action::UserInstalled)));
                jobs.extend((self.upgrades_all && is_outdated).then(|| job(Action::Update).with(JobFlags::CLEANDEPS)));
            }
        }
        for (id, request) in &self.by_id {
            match (request, new.get(id.as_str())) {
                (Request::Remove { .. }, offered) => {
                    jobs.extend(offered.map(|&offered| Job::new(Action::Erase, Target::Solvable(offered))))
                }
                (_, None) => return Err(Code::NotFound.because(format!("no repository offers {id}"))),
                (Request::Install { alone, .. }, Some(&offered)) => {
                    jobs.push(Job::new(Action::Install, Target::Solvable(offered)).with(if *alone {
                        JobFlags::empty()
                    } else {
                        JobFlags::CLEANDEPS
                    }));
                }
            }
        }

        let outcome = Solver::new(&pool).solve(&pool, &jobs).map_err(failure)?;
        if outcome.problems().len() > 0 {
            let explain = |problem| outcome.explain_cause(problem, &mut Interrupt::never()).map(|it| it.to_string());
            let reasons: Result<Vec<_>, _> = outcome.problems().map(explain).collect();
            return Err(Code::NotFound.because(reasons.map_err(failure)?.join("\n")));
        }
        let mut transaction = outcome.partial_transaction();
        transaction.order(&mut Interrupt::never()).map_err(failure)?;
        let id_of = |solvable| pool.str(pool.solvable(solvable).name).to_string();
        let (leaving, coming): (Vec<_>, Vec<_>) =
            transaction.steps().iter().partition(|&&step| pool.is_installed(step));
        let incoming = |id: String| {
            let document = match self.by_id.get(&id) {
                Some(Request::Install { given: Some(given), .. }) => given.1.clone(),
                _ => database.available.document(&id)?,
            };
            Ok(Incoming {
                is_auto: !is_wanted(&id) && records.get(&id).is_none_or(|record| record.auto),
                offer: offers[&id].clone(),
                document,
            })
        };
        let incoming = coming.into_iter().map(id_of).map(incoming).collect::<Result<Vec<_>>>()?;
        let mut removed: Vec<_> =
            leaving.into_iter().filter(|&step| transaction.partner(step).is_none()).map(id_of).collect();
        removed.extend(self.orphaned(database, &incoming, &removed));
        kept_back.retain(|id| outcome.is_chosen(old[id.as_str()]) && !removed.contains(id));
        Ok(Plan { incoming, removed, kept_back })
    }

    /// The automatic packages that were needed and no longer are. The solver misses those of an upgrade that no request
    /// has named.
    fn orphaned(&self, database: &Database, incoming: &[Incoming], removed: &[String]) -> Vec<String> {
        let before: System<'_> =
            database.installed.0.iter().map(|(id, record)| (&**id, (&record.offer.summary, record.auto))).collect();
        let mut after = before.clone();
        after.retain(|&id, _| !removed.iter().any(|own| own == id));
        after.extend(incoming.iter().map(|new| (&*new.offer.summary.id, (&new.offer.summary, false))));
        let was_needed = needed(&before, []);
        // What a package that comes or goes alone has needed stays, and so does what was unneeded already.
        let alone = self.by_id.iter().filter(|(_, request)| {
            matches!(request, Request::Install { alone: true, .. } | Request::Remove { alone: true })
        });
        let spared =
            alone.filter_map(|(id, _)| before.get(&**id)).flat_map(|(summary, _)| &summary.depends).map(|it| &*it.id);
        let is_needed = needed(&after, spared.chain(before.keys().copied().filter(|id| !was_needed.contains(id))));
        after.into_keys().filter(|id| !is_needed.contains(id)).map(String::from).collect()
    }
}

/// By id: each package, and whether it is automatic.
type System<'a> = BTreeMap<&'a str, (&'a Summary, bool)>;

/// All that the packages which are not automatic lead to, and that `also` does.
fn needed<'a>(system: &System<'a>, also: impl IntoIterator<Item = &'a str>) -> BTreeSet<&'a str> {
    let mut waiting: Vec<_> =
        system.iter().filter(|(_, (_, is_auto))| !is_auto).map(|(&id, _)| id).chain(also).collect();
    let mut found = BTreeSet::new();
    while let Some(id) = waiting.pop() {
        if let Some((summary, _)) = system.get(id).filter(|_| found.insert(id)) {
            waiting.extend(summary.depends.iter().map(|it| &*it.id));
        }
    }
    found
}

fn dependency(pool: &mut Pool, Requirement { id, version }: &Requirement) -> solv_core::Result<Id> {
    let (name, version) = (pool.intern(id), version.as_ref().map(|version| pool.intern(version.to_string())));
    version.map_or(Ok(name), |version| pool.relate(name, RelKind::GE, version))
}
