//! Turning a request into jobs.

use solv_core::{Action, Job, JobFlags, SelectFlags, SolvableId, Target};
use solv_formats::{Error, Result};

use super::{Planner, groups};
use crate::policy::name_of;
use crate::query::{BY_CONTENT, BY_NAME, no_match, select};
use crate::{Kind, check};

/// One item of a request.
#[derive(Clone)]
pub(super) struct Wish {
    /// As the user wrote it.
    pub(super) spec: String,
    pub(super) jobs: Vec<Job>,
}

/// Why a spec stands for no job.
pub(super) struct Unmatched(pub(super) String);

impl Planner<'_> {
    /// `installs` are the request's, without channels or tags.
    pub(super) fn wishes(&mut self, installs: &[String]) -> Result<(Vec<Wish>, Vec<Unmatched>)> {
        let (request, mut all) = (self.request, Vec::new());
        let sources = check::add_sources(&mut self.pool, self.prepared, &request.build_deps, &request.profiles)?;
        for name in &request.build_deps {
            let mut named: Vec<_> = sources.iter().filter(|it| it.answers_to(name)).map(|it| it.id).collect();
            self.pool.sort_newest_first(&mut named);
            let jobs = named.first().map(|&id| vec![Job::new(Action::Install, Target::Solvable(id))]);
            all.push((name.clone(), jobs.ok_or_else(|| check::no_source(self.prepared, name))));
        }
        for (spec, plain) in request.install.iter().zip(installs) {
            all.push((spec.clone(), self.install(plain)?));
        }
        for spec in &request.remove {
            let flags = if self.prepared.policy.cleans_up { JobFlags::CLEANDEPS } else { JobFlags::empty() };
            all.push((spec.clone(), self.on_installed(spec, Action::Erase, flags)?));
        }
        for &(action, id) in &request.exact {
            all.push((self.pool.display(id).to_string(), Ok(vec![Job::new(action, Target::Solvable(id))])));
        }
        let best = if self.prepared.policy.upgrades_best { JobFlags::FORCE_BEST } else { JobFlags::empty() };
        for spec in request.upgrade.iter().flatten() {
            let jobs = self.on_installed(spec, Action::Update, best)?;
            all.push((spec.clone(), jobs.map(|jobs| self.upgrades(jobs))));
        }
        if request.upgrades_all() {
            all.push((
                "all packages".into(),
                Ok(self.upgrades(vec![Job::new(Action::Update, Target::All).with(best)])),
            ));
        }
        let (mut wishes, mut unmatched) = (Vec::new(), Vec::new());
        for (spec, jobs) in all {
            match jobs {
                Ok(jobs) => wishes.push(Wish { spec, jobs }),
                Err(message) => unmatched.push(Unmatched(message)),
            }
        }
        Ok((wishes, unmatched))
    }

    fn install(&mut self, spec: &str) -> Result<Result<Vec<Job>, String>> {
        if spec.trim().is_empty() {
            return Err(Error::invalid("a spec is empty"));
        }
        let is_best = self.prepared.policy.installs_best && self.request.preferred.is_empty();
        let flags = if is_best { JobFlags::FORCE_BEST } else { JobFlags::empty() };
        if let Some(members) = groups::members(&mut self.pool, self.prepared, spec)? {
            return Ok(members.map(|jobs| jobs.into_iter().map(|job| job.with(flags)).collect()));
        }
        let selection = select(&mut self.pool, spec, BY_NAME | BY_CONTENT)?;
        if !selection.is_empty() {
            return Ok(Ok(selection.jobs(Action::Install, flags).collect()));
        }
        if self.prepared.kind == Kind::Apt && spec.starts_with('/') {
            let owners = crate::query::owners(&self.pool, self.prepared, spec)?;
            let job = Job::new(Action::Install, Target::OneOf(owners[..].into()));
            return Ok(if owners.is_empty() { Err(no_match(self.prepared, "package", spec)) } else { Ok(vec![job]) });
        }
        // The explanation of this job says what comes closest.
        Ok(Ok(vec![Job::new(Action::Install, Target::Name(self.pool.typed_dependency(spec)?))]))
    }

    fn on_installed(&mut self, spec: &str, action: Action, flags: JobFlags) -> Result<Result<Vec<Job>, String>> {
        let selection = select(&mut self.pool, spec, BY_NAME | SelectFlags::INSTALLED_ONLY)?;
        let (ids, unseen) = (selection.solvables(&self.pool), &self.prepared.policy.unseen);
        if action == Action::Erase && ids.iter().any(|id| unseen.contains_key(&id)) {
            self.notes.extend(
                ids.iter()
                    .filter_map(|id| Some(format!("{} stays: it {}.", name_of(&self.pool, id), unseen.get(&id)?))),
            );
            let seen = ids.iter().filter(|id| !unseen.contains_key(id));
            return Ok(Ok(seen.map(|id| Job::new(action, Target::Solvable(id)).with(flags)).collect()));
        }
        let jobs = Some(selection.jobs(action, flags).collect()).filter(|_| !selection.is_empty());
        Ok(jobs.ok_or_else(|| no_match(self.prepared, "installed package", spec)))
    }

    /// Narrows updates to those for security, or adds the downgrades that pins call for.
    fn upgrades(&self, mut jobs: Vec<Job>) -> Vec<Job> {
        let pool = &self.pool;
        let targets = jobs.iter().flat_map(|job| pool.target_solvables(&job.target).into_owned());
        let installed: solv_core::SolvableSet = targets.filter(|&id| pool.is_installed(id)).collect();
        if self.request.security {
            return installed.iter().filter_map(|id| self.advisories.update_of(pool, self.prepared, id)).collect();
        }
        let is_wanted = |&&id: &&SolvableId| pool.namesakes(id).any(|other| installed.contains(other));
        let downgrades = self.prepared.policy.downgrades.iter().filter(is_wanted);
        let flags = JobFlags::WEAK | JobFlags::NOT_BY_USER;
        jobs.extend(downgrades.map(|&id| Job::new(Action::Install, Target::Solvable(id)).with(flags)));
        jobs
    }
}
