//! The priority of each version of a cache, and each package's candidate.

use std::sync::Arc;

use hashbrown::HashMap;
use solv_system::apt::pins::{self, Pin, Preference};

use crate::Result;
use crate::cache::{Cache, PackageId, VersionId};
use crate::config::Config;
use crate::strings::compare_versions;

pub fn selects(pin: &Pin, cache: &Cache, id: VersionId) -> bool {
    pin.selects(cache.bytes(cache[id].text), cache.origins_of(id).iter().map(|&origin| cache.file_of(origin)))
}

pub struct Policy {
    pub cache: Arc<Cache>,
    pub of_files: Vec<i32>,
    of_versions: HashMap<VersionId, i32>,
    /// The preferences for all packages.
    general: Vec<Preference>,
}

impl Policy {
    /// A policy without pins, other than `APT::Default-Release`.
    pub fn new(cache: Arc<Cache>, config: &Config) -> Result<Self> {
        let general = Vec::from_iter(Preference::of_default_release(config, &cache.files)?);
        let mut policy = Self { cache, of_files: Vec::new(), of_versions: HashMap::new(), general };
        policy.rank_files();
        Ok(policy)
    }

    /// Gives each file its priority anew.
    pub fn rank_files(&mut self) {
        self.of_files = self.cache.files.iter().map(|file| pins::rank_file(&self.general, file).0).collect();
    }

    pub fn read_preferences(&mut self, config: &Config) -> Result<()> {
        self.add_all(Preference::read_all(config))
    }

    pub fn read_folder(&mut self, folder: &std::path::Path) -> Result<()> {
        self.add_all(Preference::read_folder(folder))
    }

    pub fn read_file(&mut self, path: &std::path::Path) -> Result<()> {
        self.add_all(Preference::read_file(path))
    }

    fn add_all(&mut self, preferences: solv_formats::Result<Vec<Preference>>) -> Result<()> {
        preferences?.into_iter().for_each(|preference| self.add(preference));
        self.rank_files();
        Ok(())
    }

    /// An earlier preference wins.
    pub fn add(&mut self, preference: Preference) {
        let Some(names) = &preference.names else { return self.general.push(preference) };
        let cache = &*self.cache;
        let packages: Vec<_> =
            names.plain.as_ref().map_or_else(|| cache.package_ids().collect(), |name| cache.named(name).collect());
        for &id in packages.into_iter().flat_map(|package| cache.versions_of(package)) {
            let package = &cache[cache[id].package];
            if names.matches(
                [package.name, cache[id].source].map(|text| cache.bytes(text)),
                &cache.str(package.arch),
                &cache.archs[0],
            ) && selects(&preference.pin, cache, id)
            {
                self.of_versions.entry(id).or_insert(preference.priority);
            }
        }
    }

    pub fn pin_version(&mut self, id: VersionId, priority: i32) {
        self.of_versions.insert(id, priority);
    }

    pub fn priority(&self, id: VersionId) -> i32 {
        let cache = &*self.cache;
        let of_origin =
            |&origin| match cache.file_of(origin).is_status() && cache[cache[id].package].current() != Some(id) {
                // Only its configuration files are left.
                true => -1,
                false => self.of_files[cache[origin].file as usize],
            };
        self.of_versions.get(&id).copied().or_else(|| cache.origins_of(id).iter().map(of_origin).max()).unwrap_or(0)
    }

    pub fn candidate(&self, package: PackageId) -> Option<VersionId> {
        let (cache, text) = (&*self.cache, |id: VersionId| self.cache.bytes(self.cache[id].text));
        let is_downgrade =
            |id| cache[package].current().is_some_and(|current| compare_versions(text(id), text(current)).is_lt());
        let ranked = cache.versions_of(package).iter().rev().map(|&id| (id, self.priority(id)));
        pins::candidate(ranked, is_downgrade)
    }

    /// The version that the pins for this very package rank highest.
    pub fn pinned(&self, package: PackageId) -> Option<VersionId> {
        let pinned = self.cache.versions_of(package).iter().rev().filter_map(|id| self.of_versions.get_key_value(id));
        pinned.max_by_key(|&(_, priority)| priority).map(|(&id, _)| id)
    }
}
