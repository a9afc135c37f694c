//! Marking a package together with what it needs, as apt does: greedily, depth first, and only among candidates.
//!
//! The walk may leave packages broken. Mending that is the resolver's job.

use std::cmp::Reverse;
use std::sync::Arc;

use hashbrown::HashSet;

use super::{DepCache, Mark, When};
use crate::cache::{Cache, Dependency, Kind, Package, PackageId, VersionId};
use crate::config::Config;

/// Real chains are under a hundred long. Whatever lies deeper is marked without its needs.
const DEEPEST: usize = 1000;

pub struct Marker<'a> {
    marks: &'a mut DepCache,
    cache: Arc<Cache>,
    /// The weak kinds that are followed.
    weak: Vec<Kind>,
    ignores_holds: bool,
    /// What packages of these sections pull in counts as the user's choice.
    manual_sections: Vec<String>,
    /// The packages that are being walked. Nothing further down may remove them.
    path: Vec<PackageId>,
    /// Trying these again would fail again, after exponential time.
    failed: HashSet<PackageId>,
}

impl<'a> Marker<'a> {
    pub fn new(marks: &'a mut DepCache, config: &Config) -> Self {
        let weak = [(Kind::RECOMMENDS, "APT::Install-Recommends"), (Kind::SUGGESTS, "APT::Install-Suggests")];
        Self {
            cache: Arc::clone(&marks.cache),
            marks,
            weak: weak.into_iter().filter(|(_, key)| config.is_on(key, false)).map(|(kind, _)| kind).collect(),
            ignores_holds: config.is_on("APT::Ignore-Hold", false),
            manual_sections: config.words("APT::Never-MarkAuto-Sections"),
            path: Vec::new(),
            failed: HashSet::new(),
        }
    }

    /// Marks the candidate of a package. Only the user can overrule a hold or a protection.
    pub fn request(&mut self, id: PackageId, with_needs: bool, from_user: bool) {
        let Some(version) = self.marks[id].candidate.filter(|_| from_user || !self.is_held(id)) else { return };
        let is_sound = self.marks.is_present(version, When::After) && !self.marks.is_broken(id, When::After);
        let is_unchanged = self.cache[id].current() == Some(version);
        if is_sound && is_unchanged || with_needs && !self.check_feasible(version) {
            return;
        }
        self.failed.clear();
        self.mark(version, !from_user);
        if from_user && !is_unchanged {
            self.marks.edit(id).is_auto = false;
        }
        if with_needs {
            self.path.push(id);
            self.provide_for(version, from_user);
            self.path.pop();
        }
    }

    fn is_held(&self, id: PackageId) -> bool {
        self.marks[id].is_protected || self.cache[id].is_held() && !self.ignores_holds
    }

    fn is_candidate(&self, version: VersionId) -> bool {
        self.marks[self.cache[version].package].candidate == Some(version)
    }

    fn check_feasible(&mut self, version: VersionId) -> bool {
        let is_in_reach = |id| self.is_candidate(id) || self.marks.is_present(id, When::After);
        let mut required = self.cache.groups_of(version).filter(|group| group[0].kind.requires());
        let is_feasible =
            required.all(|group| group.iter().any(|dep| self.cache.targets_among(dep, is_in_reach).next().is_some()));
        self.marks.edit(self.cache[version].package).is_hopeless = !is_feasible;
        is_feasible
    }

    /// Only a new package gets the flag.
    fn mark(&mut self, version: VersionId, is_auto: bool) {
        let id = self.cache[version].package;
        if self.marks.version(id, When::After).or(self.cache[id].current()).is_none() {
            self.marks.edit(id).is_auto = is_auto;
        }
        self.marks.mark_version(version);
    }

    /// Marks a candidate for the sake of another package. On failure, what it has pulled in stays.
    fn pull(&mut self, id: PackageId, is_auto: bool) -> bool {
        let Some(version) = self.marks[id].candidate else { return false };
        if self.marks.is_present(version, When::After) {
            return true;
        }
        if self.is_held(id) || self.failed.contains(&id) || !self.check_feasible(version) {
            return false;
        }
        self.mark(version, is_auto);
        self.path.push(id);
        let succeeded = self.path.len() > DEEPEST || self.provide_for(version, false);
        self.path.pop();
        if !succeeded {
            self.marks.mark_keep(id);
            self.failed.insert(id);
        }
        succeeded
    }

    /// For what the user asked, a failure does not end the work.
    fn provide_for(&mut self, version: VersionId, goes_on: bool) -> bool {
        self.upgrade_same_source(version);
        let succeeded = (self.clear_the_way(version) || goes_on) && self.meet_needs(version, goes_on);
        if succeeded {
            self.mend_dependants(version);
        }
        succeeded
    }

    fn upgrade_same_source(&mut self, version: VersionId) {
        let cache = Arc::clone(&self.cache);
        let source = |id: VersionId| (cache[id].source, cache[id].source_version);
        for &id in cache.installed() {
            if self.marks[id].mark == Mark::Keep && self.marks[id].candidate.map(source) == Some(source(version)) {
                self.pull(id, true);
            }
        }
    }

    fn clear_the_way(&mut self, version: VersionId) -> bool {
        let (cache, mut is_clear) = (Arc::clone(&self.cache), true);
        for dep in cache.groups_of(version).flatten().filter(|dep| dep.kind.excludes()) {
            for other in Vec::from_iter(self.marks.present(dep, When::After)) {
                is_clear &= self.displace(other, |_, candidate| !cache.hits(dep, candidate));
            }
        }
        for other in Vec::from_iter(self.marks.rival_siblings(version, When::After)) {
            is_clear &= self.displace(other, |_, candidate| cache.can_coexist(version, candidate));
        }
        is_clear
    }

    /// Replaces a version that is in the way by its package's candidate if that will do, or else removes it.
    fn displace(&mut self, version: VersionId, will_do: impl Fn(&DepCache, VersionId) -> bool) -> bool {
        let id = self.cache[version].package;
        if !self.marks.is_present(version, When::After) {
            return true;
        }
        if self.is_held(id) || self.path.contains(&id) {
            return false;
        }
        let has_better =
            self.marks[id].candidate.is_some_and(|candidate| candidate != version && will_do(self.marks, candidate));
        if !(has_better && self.pull(id, true)) {
            self.marks.mark_delete(id, false);
            self.marks.edit(id).is_displaced = true;
        }
        true
    }

    fn meet_needs(&mut self, version: VersionId, goes_on: bool) -> bool {
        let cache = Arc::clone(&self.cache);
        let section = cache.str(cache[version].section);
        let is_auto =
            !self.manual_sections.iter().any(|own| section.rsplit('/').next() == Some(own) || section == **own);
        for group in cache.groups_of(version) {
            let kind = group[0].kind;
            let is_wanted = kind.requires() || self.weak.contains(&kind) && !self.was_declined(group);
            if is_wanted
                && !self.marks.is_met(group, When::After)
                && !self.options(group).into_iter().any(|id| self.pull(id, is_auto))
                && kind.requires()
                && !goes_on
            {
                return false;
            }
        }
        true
    }

    /// Whether the installed version has the same weak dependency, and does without.
    fn was_declined(&self, group: &[Dependency]) -> bool {
        let current = self.cache[self.cache[group[0].parent].package].current();
        let old_groups = current.into_iter().flat_map(|current| self.cache.groups_of(current));
        let is_same =
            |old: &Dependency| old.target == group[0].target && (old.kind.requires() || self.weak.contains(&old.kind));
        let mut same = old_groups.filter(|old| old.iter().any(is_same)).peekable();
        same.peek().is_some() && !same.any(|old| self.marks.is_met(old, When::Now))
    }

    /// The packages whose candidates would meet a group, in the order in which they are tried.
    fn options(&self, group: &[Dependency]) -> Vec<PackageId> {
        let cache = &*self.cache;
        let mut options = Vec::new();
        for dep in group {
            let mut own: Vec<_> = cache.targets_among(dep, |id| self.is_candidate(id)).collect();
            own.sort_by_key(|&version| {
                let (id, package) = (cache[version].package, &cache[cache[version].package]);
                let has_sibling = cache.siblings(id).any(|other| cache[other].current().is_some());
                let arch_rank = cache.archs.iter().position(|arch| arch.as_bytes() == cache.bytes(package.arch));
                let merits = [
                    package.name == cache[dep.target].name,
                    has_sibling,
                    package.has(Package::ESSENTIAL),
                    package.has(Package::IMPORTANT),
                ];
                (Reverse(merits), arch_rank, cache[version].priority.wrapping_sub(1), Reverse(id))
            });
            options.extend(own.into_iter().map(|version| cache[version].package));
        }
        options.sort_by_key(|&id| cache[id].current().is_none());
        options
    }

    /// After an upgrade, deals with the installed packages that only the old version satisfied.
    fn mend_dependants(&mut self, version: VersionId) {
        let cache = Arc::clone(&self.cache);
        let Some(old) = cache[cache[version].package].current().filter(|&old| old != version) else { return };
        for dep in cache.mentions(old).filter(|dep| dep.kind.requires()) {
            let is_let_down = |marks: &DepCache, dependant| {
                let mut required = cache.groups_of(dependant).filter(|group| group[0].kind.requires());
                required.any(|group| group.iter().any(|dep| cache.hits(dep, old)) && !marks.is_met(group, When::After))
            };
            let stays = [When::Now, When::After].into_iter().all(|when| self.marks.is_present(dep.parent, when));
            if stays && is_let_down(self.marks, dep.parent) {
                self.displace(dep.parent, |marks, candidate| !is_let_down(marks, candidate));
            }
        }
    }
}
