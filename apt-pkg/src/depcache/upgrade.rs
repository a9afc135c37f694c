//! Marking the whole system.

use solv_core::Interrupt;

use super::{DepCache, Mark, Marker, Resolver, When};
use crate::Result;
use crate::cache::{Kind, Package, PackageId};
use crate::config::Config;

impl DepCache {
    fn request_all(&mut self, ids: &[PackageId], with_needs: bool, config: &Config) {
        let mut walk = Marker::new(self, config);
        ids.iter().for_each(|&id| walk.request(id, with_needs, false));
    }

    /// The installed packages that are not marked, and whose candidate is another version.
    fn outdated(&self) -> Vec<PackageId> {
        let is_outdated =
            |&id: &PackageId| self[id].mark == Mark::Keep && self[id].candidate != self.cache[id].current();
        self.cache.installed().iter().copied().filter(is_outdated).collect()
    }

    fn lacks_recommended(&self, id: PackageId, when: When) -> bool {
        let mut groups = self.version(id, when).into_iter().flat_map(|version| self.cache.groups_of(version));
        groups.any(|group| group[0].kind == Kind::RECOMMENDS && !self.is_met(group, when))
    }

    /// Upgrades what can be upgraded without adding or removing a package. If it `is_full`, with whatever additions and
    /// removals that takes, and missing Essential packages are added.
    pub fn upgrade(&mut self, is_full: bool, config: &Config, interrupt: &mut Interrupt) -> Result<()> {
        let mut protected = self.deferred(&self.outdated(), config)?;
        protected.retain(|&id| !std::mem::replace(&mut self.edit(id).is_protected, true));
        let resolver = Resolver { protected, ..Resolver::default() };
        let outcome = if is_full {
            self.mark_full_upgrade(config);
            resolver.resolve(self, true, interrupt)
        } else {
            self.mark_plain_upgrade(config);
            resolver.resolve_by_keep(self, interrupt)
        };
        resolver.protected.iter().for_each(|&id| self.edit(id).is_protected = false);
        outcome
    }

    fn mark_plain_upgrade(&mut self, config: &Config) {
        let outdated = self.outdated();
        self.request_all(&outdated, false, config);
        // A package that had all it recommends, and would no longer, waits for a full upgrade.
        for id in outdated.into_iter().filter(|_| config.is_on("APT::Install-Recommends", false)) {
            if self.lacks_recommended(id, When::After) && !self.lacks_recommended(id, When::Now) {
                self.mark_keep(id);
            }
        }
    }

    fn mark_full_upgrade(&mut self, config: &Config) {
        let (cache, outdated) = (std::sync::Arc::clone(&self.cache), self.outdated());
        // All are marked first, so that no walk picks another choice than one that is coming anyway.
        self.request_all(&outdated, false, config);
        self.request_all(&outdated, true, config);
        let is_missing = |&id: &PackageId| {
            cache[id].has(Package::ESSENTIAL)
                && cache.group(cache[id].name).all(|other| cache[other].current().is_none())
                && cache.preferred(&cache.str(cache[id].name), true) == Some(id)
        };
        self.request_all(&Vec::from_iter(cache.package_ids().filter(is_missing)), true, config);
    }

    /// Mends the installed packages: by an upgrade, by installing what they lack, or else by removing them.
    pub fn fix_broken(&mut self, config: &Config, interrupt: &mut Interrupt) -> Result<()> {
        let is_broken = |&id: &PackageId| [When::Now, When::After].into_iter().all(|when| self.is_broken(id, when));
        self.request_all(&Vec::from_iter(self.cache.installed().iter().copied().filter(is_broken)), true, config);
        Resolver::default().resolve(self, true, interrupt)
    }

    /// Takes back each upgrade that nothing needs.
    pub fn minimize_upgrade(&mut self) {
        let mut upgrades = self.cache.installed().to_vec();
        upgrades.retain(|&id| matches!(self[id].mark, Mark::Install(_)));
        loop {
            let count = upgrades.len();
            upgrades.retain(|&id| {
                let (mark, broken) = (self[id].mark, self.counts().broken);
                self.mark_keep(id);
                let is_needed = self.counts().broken > broken;
                if is_needed {
                    self.edit(id).mark = mark;
                }
                is_needed
            });
            if upgrades.len() == count {
                return;
            }
        }
    }

    /// Marks what dpkg has left half installed, and can only go on with by unpacking it again.
    pub fn resume_interrupted(&mut self) {
        for id in Vec::from_iter(self.cache.installed().iter().copied().filter(|&id| self.cache[id].needs_unpacking()))
        {
            let fetchable = [self.cache[id].current(), self[id].candidate]
                .into_iter()
                .flatten()
                .find(|&version| self.cache.is_downloadable(version));
            fetchable.into_iter().for_each(|version| self.mark_version(version));
            self.set_reinstall(id, fetchable.is_some());
        }
    }
}
