//! The packages that one request may use: the policy's, with the exceptions that the request makes.

use hashbrown::HashMap;
use solv_core::{Pool, SolvableId, SolvableSet};

use super::request::{Request, name_in};
use crate::policy::{Reason, Unless, name_of, named_like, version_of};
use crate::system::{Prepared, consider};
use crate::{Kind, apk, conda};

pub(super) struct Offer<'a> {
    prepared: &'a Prepared,
    upgrades_all: bool,
    /// What the policy rules out, and the request has asked for in so many words.
    admitted: SolvableSet,
    barred: HashMap<SolvableId, Reason>,
}

impl<'a> Offer<'a> {
    pub(super) fn new(prepared: &'a Prepared, request: &Request) -> Self {
        let (pool, upgrades_all) = (&prepared.pool, request.upgrades_all());
        let mut offer = Self { prepared, upgrades_all, admitted: SolvableSet::default(), barred: HashMap::new() };
        offer.admit(request.preferred.iter().copied(), Unless::VersionNamed);
        for pattern in &request.exclude {
            offer.bar(named_like(pool, pattern), format!("is ruled out by the exclusion of {pattern}"));
        }
        if request.forbids_new {
            let is_new = |&id: &SolvableId| !pool.namesakes(id).any(|other| pool.is_installed(other));
            offer.bar(pool.solvables().filter(is_new), "is new, and no new packages may be installed".into());
        }
        offer
    }

    fn bar(&mut self, ids: impl IntoIterator<Item = SolvableId>, reason: String) {
        let (pool, reason) = (&self.prepared.pool, Reason::from(reason));
        self.barred.extend(ids.into_iter().filter(|&id| !pool.is_installed(id)).map(|id| (id, reason.clone())));
    }

    pub(super) fn bar_each(&mut self, packages: Vec<(SolvableId, Reason)>) {
        self.barred.extend(packages);
    }

    fn admit(&mut self, ids: impl IntoIterator<Item = SolvableId>, how: Unless) {
        let excluded = &self.prepared.policy.excluded;
        self.admitted.extend(ids.into_iter().filter(|id| excluded.get(id).is_some_and(|it| it.1 == how)));
    }

    /// With those that are ruled out.
    fn versions(&self, name: &str) -> Vec<SolvableId> {
        let (pool, name) = (&self.prepared.pool, self.prepared.pool.find_str(name));
        pool.solvables().filter(|&id| Some(pool.solvable(id).name) == name && !pool.is_installed(id)).collect()
    }

    /// Makes the exceptions that a spec calls for, and returns it without its channel, suite or tag.
    pub(super) fn heed(&mut self, spec: &str) -> String {
        let Prepared { pool, policy, kind, .. } = self.prepared;
        let (plain, place) = match kind {
            Kind::Conda if let Some((channel, rest)) = spec.rsplit_once("::") => (rest.into(), Some(channel)),
            Kind::Apt if let Some((name, suite)) = spec.split_once('/').filter(|it| !it.0.is_empty()) => {
                (name.into(), Some(suite))
            }
            Kind::Apk => apk::split_tag(spec),
            _ => (spec.into(), None),
        };
        if policy.excluded.is_empty() && place.is_none() {
            return plain;
        }
        let name = name_in(&plain);
        let versions = self.versions(name.split(':').next().filter(|_| *kind == Kind::Apt).unwrap_or(name));
        self.admit(versions.iter().copied(), Unless::Named);
        if let Some(version) = plain[name.len()..].trim().strip_prefix('=') {
            let named = versions.iter().copied().filter(|&id| version_of(pool, id) == version.trim());
            self.admit(named, Unless::VersionNamed);
        }
        if let Some(place) = place {
            let (there, elsewhere): (Vec<_>, Vec<_>) = versions.into_iter().partition(|&id| self.is_from(id, place));
            self.bar(elsewhere, format!("is not in {place}"));
            self.admit_with_needs(there, place);
        }
        plain
    }

    fn is_from(&self, id: SolvableId, place: &str) -> bool {
        self.prepared.source_of(id).is_some_and(|source| match self.prepared.kind {
            Kind::Conda => conda::is_of_channel(source, place),
            _ => self.prepared.policy.tags.iter().any(|(name, tag)| *name == source.name && tag == place),
        })
    }

    /// What a package from a suite or a tagged repository needs comes from there too, if nothing else will do.
    fn admit_with_needs(&mut self, mut ids: Vec<SolvableId>, place: &str) {
        let Prepared { pool, kind, .. } = self.prepared;
        let mut seen = SolvableSet::default();
        while let Some(id) = ids.pop() {
            self.admit([id], if *kind == Kind::Apt { Unless::VersionNamed } else { Unless::Tagged });
            let unmet = pool.requirements(id).filter(|&dep| *kind != Kind::Conda && pool.providers(dep).is_empty());
            for dep in unmet {
                let offers = self.ruled_out_for(pool, dep).filter(|&other| self.is_from(other, place));
                ids.extend(offers.filter(|&other| seen.insert(other)));
            }
        }
    }

    pub(super) fn reason(&self, id: SolvableId) -> Option<&Reason> {
        let applies = |unless| !self.admitted.contains(id) && (unless != Unless::NotUpgrading || self.upgrades_all);
        let of_policy = self.prepared.policy.excluded.get(&id).filter(|it| applies(it.1)).map(|it| &it.0);
        self.barred.get(&id).or(of_policy)
    }

    fn ruled_out(&self) -> impl Iterator<Item = SolvableId> {
        let all = self.prepared.policy.excluded.keys().chain(self.barred.keys());
        all.copied().filter(|&id| self.reason(id).is_some())
    }

    /// The packages that would meet a dependency of this pool, were they not ruled out.
    pub(super) fn ruled_out_for(&self, pool: &Pool, dep: solv_core::Id) -> impl Iterator<Item = SolvableId> {
        let provides =
            move |id| pool.deps(id, solv_core::DepKind::Provides).iter().any(|&own| pool.deps_overlap(own, dep));
        self.ruled_out().filter(move |&id| provides(id))
    }

    pub(super) fn ruled_out_named(&self, name: &str) -> impl Iterator<Item = SolvableId> {
        self.ruled_out().filter(move |&id| name_of(&self.prepared.pool, id) == name)
    }

    /// Without exceptions it is the prepared pool itself, whose rules are shared by all plans.
    pub(super) fn pool(&self) -> Pool {
        let mut pool = self.prepared.pool.clone();
        let excluded: SolvableSet = self.ruled_out().collect();
        if !self.admitted.is_empty() || excluded.iter().any(|id| !pool.is_disabled(id)) {
            consider(&mut pool, excluded);
        }
        pool
    }
}
