//! The marks: what is to become of each package. All that follows from them is worked out when it is asked for.

mod automatic;
mod marker;
mod phasing;
mod resolve;
mod upgrade;
mod view;

use std::cell::OnceCell;
use std::cmp::Ordering;
use std::sync::Arc;

use hashbrown::HashSet;
pub use marker::Marker;
pub use resolve::Resolver;

use crate::Result;
use crate::cache::{Cache, Dependency, PackageId, VersionId, status};
use crate::config::Config;
use crate::policy::Policy;
use crate::strings::compare_versions;
use solv_system::apt::pins::Pin;

#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    Keep,
    /// Never the current version.
    Install(VersionId),
    Reinstall,
    Delete,
    Purge,
}

#[derive(Clone, Copy)]
pub struct State {
    pub mark: Mark,
    pub candidate: Option<VersionId>,
    /// A walk has found that nothing meets a need of the candidate. apt then stops showing it.
    pub is_hopeless: bool,
    /// It is marked for removal because it was in a walk's way, not because the user has said so.
    pub is_displaced: bool,
    /// A resolver was told to protect it, so only the user changes its mark.
    pub is_protected: bool,
    pub is_auto: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Counts {
    pub install: usize,
    pub delete: usize,
    /// Those that could be upgraded, and are not.
    pub keep: usize,
    pub broken: usize,
    pub disk_bytes: i128,
    pub download_bytes: u128,
}

/// The system as it is, or as the marks would leave it.
#[derive(Clone, Copy, PartialEq)]
pub enum When {
    Now,
    After,
}

#[derive(Clone)]
pub struct DepCache {
    pub cache: Arc<Cache>,
    states: Vec<State>,
    counts: OnceCell<Counts>,
    needed: OnceCell<HashSet<PackageId>>,
}

impl std::ops::Index<PackageId> for DepCache {
    type Output = State;

    fn index(&self, id: PackageId) -> &State {
        &self.states[id.0 as usize]
    }
}

impl DepCache {
    /// Without any marks.
    pub fn new(policy: &Policy, config: &Config) -> Result<Self> {
        let cache = Arc::clone(&policy.cache);
        let states = cache.package_ids().map(|id| State {
            mark: Mark::Keep,
            candidate: policy.candidate(id),
            is_hopeless: false,
            is_protected: false,
            is_displaced: false,
            is_auto: false,
        });
        let mut marks = Self { states: states.collect(), cache, counts: OnceCell::new(), needed: OnceCell::new() };
        marks.read_auto_flags(config)?;
        Ok(marks)
    }

    pub fn edit(&mut self, id: PackageId) -> &mut State {
        (self.counts, self.needed) = Default::default();
        &mut self.states[id.0 as usize]
    }

    pub fn version(&self, id: PackageId, when: When) -> Option<VersionId> {
        match (when, self[id].mark) {
            (When::Now, _) | (_, Mark::Keep | Mark::Reinstall) => self.cache[id].current(),
            (_, Mark::Install(version)) => Some(version),
            (_, Mark::Delete | Mark::Purge) => None,
        }
    }

    /// The version that has to be fetched.
    pub fn incoming(&self, id: PackageId) -> Option<VersionId> {
        self.version(id, When::After).filter(|_| self[id].mark != Mark::Keep)
    }

    pub fn is_deleted(&self, id: PackageId) -> bool {
        matches!(self[id].mark, Mark::Delete | Mark::Purge)
    }

    /// Whether a walk has marked a package for removal that the system cannot do without.
    fn loses_vital(&self, id: PackageId) -> bool {
        self.is_deleted(id) && self[id].is_displaced && self.cache[id].is_vital()
    }

    pub fn is_present(&self, id: VersionId, when: When) -> bool {
        self.version(self.cache[id].package, when) == Some(id)
    }

    /// The versions that are present, and satisfy a choice or are hit by it.
    pub fn present<'a>(&'a self, dep: &'a Dependency, when: When) -> impl Iterator<Item = VersionId> + 'a {
        self.cache.targets_among(dep, move |id| self.is_present(id, when))
    }

    pub fn is_met(&self, group: &[Dependency], when: When) -> bool {
        group.iter().any(|dep| self.present(dep, when).next().is_some()) != group[0].kind.is_negative()
    }

    /// The versions of other architectures that are present and cannot stay beside this one.
    fn rival_siblings(&self, id: VersionId, when: When) -> impl Iterator<Item = VersionId> {
        let present = self.cache.siblings(self.cache[id].package).filter_map(move |other| self.version(other, when));
        present.filter(move |&other| !self.cache.can_coexist(id, other))
    }

    pub fn is_broken(&self, id: PackageId, when: When) -> bool {
        self.version(id, when).is_some_and(|version| {
            let mut critical =
                self.cache.groups_of(version).filter(|group| group[0].kind.requires() || group[0].kind.excludes());
            critical.any(|group| !self.is_met(group, when)) || self.rival_siblings(version, when).next().is_some()
        })
    }

    pub fn shown_candidate(&self, id: PackageId) -> Option<VersionId> {
        if self[id].is_hopeless && self.incoming(id).is_none() { self.cache[id].current() } else { self[id].candidate }
    }

    pub fn is_upgradable(&self, id: PackageId) -> bool {
        self.shown_candidate(id).is_some_and(|candidate| self.direction(candidate).is_gt())
    }

    /// How a version compares with the current one. Any is above none, and of two with one number the first is higher.
    pub fn direction(&self, id: VersionId) -> Ordering {
        let text = |id: VersionId| self.cache.bytes(self.cache[id].text);
        let current = self.cache[self.cache[id].package].current();
        current.map_or(Ordering::Greater, |current| compare_versions(text(id), text(current)).then(current.cmp(&id)))
    }

    /// Marks one version, and nothing that it needs.
    pub fn mark_version(&mut self, version: VersionId) {
        let id = self.cache[version].package;
        if !self.is_present(version, When::After) {
            self.edit(id).mark =
                if self.cache[id].current() == Some(version) { Mark::Keep } else { Mark::Install(version) };
        }
    }

    pub fn mark_keep(&mut self, id: PackageId) {
        self.edit(id).mark = Mark::Keep;
    }

    pub fn mark_delete(&mut self, id: PackageId, purges: bool) {
        self.edit(id).is_displaced = false;
        self.edit(id).mark = match (self.cache[id].current(), purges) {
            (Some(_), false) => Mark::Delete,
            (Some(_), true) => Mark::Purge,
            (None, true) if self.cache[id].current_state == status::CONFIG_FILES => Mark::Purge,
            (None, _) => Mark::Keep,
        };
    }

    pub fn set_reinstall(&mut self, id: PackageId, is_on: bool) {
        if matches!(self[id].mark, Mark::Keep | Mark::Reinstall) && self.cache[id].current().is_some() {
            self.edit(id).mark = if is_on { Mark::Reinstall } else { Mark::Keep };
        }
    }

    /// A package that is marked for installation follows its candidate.
    pub fn set_candidate(&mut self, version: VersionId) {
        let state = self.edit(self.cache[version].package);
        (state.candidate, state.is_hopeless) = (Some(version), false);
        if let Mark::Install(_) = state.mark {
            self.mark_version(version);
        }
    }

    /// Makes versions of a release the candidates where a version's needs take that. Tells whether all can be met.
    pub fn follow_release(&mut self, version: VersionId, release: &Pin) -> bool {
        let (cache, mut waiting, mut seen) = (Arc::clone(&self.cache), vec![version], HashSet::new());
        while let Some(version) = waiting.pop() {
            for group in cache.groups_of(version).filter(|group| group[0].kind.requires()) {
                let mut targets =
                    group.iter().flat_map(|dep| cache.targets_among(dep, |_| true)).collect::<Vec<_>>().into_iter();
                if !targets.clone().any(|id| self[cache[id].package].candidate == Some(id)) {
                    let Some(found) = targets.find(|&id| crate::policy::selects(release, &cache, id)) else {
                        return false;
                    };
                    self.set_candidate(found);
                    waiting.extend(seen.insert(found).then_some(found));
                }
            }
        }
        true
    }

    /// The packages that are installed or marked.
    pub fn involved(&self) -> Vec<PackageId> {
        self.cache
            .package_ids()
            .filter(|&id| self[id].mark != Mark::Keep || self.cache[id].current().is_some())
            .collect()
    }

    pub fn counts(&self) -> Counts {
        *self.counts.get_or_init(|| {
            let mut counts = Counts::default();
            for id in self.involved() {
                let on_disk =
                    |when| self.version(id, when).map_or(0, |version| i128::from(self.cache[version].installed_size));
                counts.install += usize::from(self.incoming(id).is_some());
                counts.delete += usize::from(self.is_deleted(id));
                counts.keep += usize::from(self[id].mark == Mark::Keep && self.is_upgradable(id));
                counts.broken += usize::from(self.is_broken(id, When::After));
                counts.disk_bytes += on_disk(When::After) - on_disk(When::Now);
                counts.download_bytes += self.incoming(id).map_or(0, |version| u128::from(self.cache[version].size));
            }
            counts
        })
    }
}
