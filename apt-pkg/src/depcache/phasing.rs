//! The phased updates that have not reached this machine yet.

use std::sync::Arc;

use hashbrown::HashSet;
use solv_system::apt::phasing::Phasing;

use super::DepCache;
use crate::Result;
use crate::cache::{PackageId, Records, VersionId};
use crate::config::Config;

impl DepCache {
    /// Those of these packages that an upgrade leaves as they are. A security update never waits.
    pub fn deferred(&self, ids: &[PackageId], config: &Config) -> Result<HashSet<PackageId>> {
        let (cache, phasing, mut deferred) = (&self.cache, Phasing::of(config), HashSet::new());
        if matches!(phasing, Phasing::All) {
            return Ok(deferred);
        }
        let mut records = Records::new(Arc::clone(cache));
        let is_urgent = |&version: &VersionId| {
            self.direction(version).is_gt()
                && cache.origins_of(version).iter().any(|&it| cache.file_of(it).is_security())
        };
        for &id in ids.iter().filter(|&&id| cache[id].current().is_some()) {
            let Some(new) = self[id].candidate.filter(|&new| self.direction(new).is_gt()) else { continue };
            let record = records.read(cache.place(cache.origins_of(new)[0]))?;
            if let Ok(percentage) = record.value("Phased-Update-Percentage").parse()
                && phasing.defers(&cache.str(cache[new].source), &cache.str(cache[new].source_version), percentage)
                && !cache.versions_of(id).iter().skip_while(|&&version| version != new).any(is_urgent)
            {
                deferred.insert(id);
            }
        }
        Ok(deferred)
    }
}
