//! The order in which dpkg must do things.
//!
//! dpkg orders the configuring itself, and copes with Breaks. What is left: a Pre-Depends is configured, and what
//! conflicts is gone, before the unpacking that needs it. Other removals come last, when their successors are there.

use hashbrown::HashSet;

use super::Action;
use crate::cache::{Dependency, Kind, Package, PackageId};
use crate::config::Config;
use crate::depcache::{DepCache, Mark, When};

/// Longer chains of Pre-Depends and conflicts do not occur, and would use up the stack.
const DEEPEST: usize = 500;

pub(super) fn steps(marks: &DepCache, config: &Config) -> Vec<(Action, PackageId)> {
    let mut order =
        Order { marks, steps: Vec::new(), begun: HashSet::new(), unpacked: HashSet::new(), configured: HashSet::new() };
    let involved = marks.involved();
    let incoming = || involved.iter().copied().filter(|&id| marks.incoming(id).is_some());
    // The scripts of all other packages count on these.
    for id in incoming()
        .filter(|&id| marks.cache[id].has(Package::ESSENTIAL) && config.is_on("APT::Immediate-Configure", true))
    {
        order.configure(id, 0);
    }
    incoming().for_each(|id| order.unpack(id, 0));
    involved.iter().for_each(|&id| order.remove(id));
    order.steps.extend(involved.iter().filter(|&&id| marks[id].mark == Mark::Purge).map(|&id| (Action::Purge, id)));
    let rest = incoming()
        .filter(|id| !order.configured.contains(id) && config.find("PackageManager::Configure") != Some("no"));
    order.steps.extend(rest.map(|id| (Action::Configure, id)));
    order.steps
}

struct Order<'a> {
    marks: &'a DepCache,
    steps: Vec<(Action, PackageId)>,
    /// Those whose unpacking or removal is done, or waits for what has to come first.
    begun: HashSet<PackageId>,
    unpacked: HashSet<PackageId>,
    configured: HashSet<PackageId>,
}

impl Order<'_> {
    fn remove(&mut self, id: PackageId) {
        if self.marks.is_deleted(id) && self.marks.cache[id].current().is_some() && self.begun.insert(id) {
            self.steps.push((Action::Remove, id));
        }
    }

    fn unpack(&mut self, id: PackageId, depth: usize) {
        let (marks, cache) = (self.marks, &*self.marks.cache);
        let Some(version) = marks.incoming(id).filter(|_| depth < DEEPEST && self.begun.insert(id)) else { return };
        for group in cache.groups_of(version).filter(|group| group[0].kind == Kind::PRE_DEPENDS) {
            self.supplier(group).into_iter().for_each(|supplier| self.configure(supplier, depth + 1));
        }
        let own = cache
            .groups_of(version)
            .flatten()
            .filter(|dep| dep.kind == Kind::CONFLICTS)
            .flat_map(|dep| marks.present(dep, When::Now));
        let theirs = cache.mentions(version).filter(|dep| {
            dep.kind == Kind::CONFLICTS && marks.is_present(dep.parent, When::Now) && cache.hits(dep, version)
        });
        let rivals = own.chain(theirs.map(|dep| dep.parent)).map(|rival| cache[rival].package);
        for rival in rivals.chain(cache.siblings(id)) {
            self.remove(rival);
            self.unpack(rival, depth + 1);
        }
        self.steps.push((Action::Unpack, id));
        self.unpacked.insert(id);
    }

    /// The package that must be configured for a group to be met, unless one that is not touched meets it.
    fn supplier(&self, group: &[Dependency]) -> Option<PackageId> {
        let present = group.iter().flat_map(|dep| self.marks.present(dep, When::After));
        let suppliers: Vec<_> = present.map(|version| self.marks.cache[version].package).collect();
        let is_ready = |id: &PackageId| self.marks[*id].mark == Mark::Keep || self.configured.contains(id);
        suppliers.first().copied().filter(|_| !suppliers.iter().any(is_ready))
    }

    /// Configures a package together with all that it depends on and that is changing.
    fn configure(&mut self, id: PackageId, depth: usize) {
        let (marks, cache) = (self.marks, &*self.marks.cache);
        let (mut batch, mut next) = (vec![id], 0);
        while let Some(version) = batch.get(next).and_then(|&id| marks.version(id, When::After)) {
            let required = cache.groups_of(version).filter(|group| group[0].kind.requires());
            // dpkg configures no package while its siblings have another version, or while one is there that breaks it.
            let breakers = cache.mentions(version).filter(|dep| {
                dep.kind == Kind::BREAKS && marks.is_present(dep.parent, When::Now) && cache.hits(dep, version)
            });
            for breaker in breakers.map(|dep| cache[dep.parent].package) {
                self.remove(breaker);
                self.unpack(breaker, depth + 1);
            }
            let siblings = cache.siblings(cache[version].package).filter(|&other| marks.incoming(other).is_some());
            for needed in required.filter_map(|group| self.supplier(group)).chain(siblings) {
                batch.extend((!batch.contains(&needed)).then_some(needed));
            }
            next += 1;
        }
        batch.iter().rev().for_each(|&id| self.unpack(id, depth));
        // In a cycle through the package that is waiting for this, the old version of the Pre-Depends has to do.
        if batch.iter().all(|id| self.unpacked.contains(id)) {
            self.steps
                .extend(batch.into_iter().filter(|&id| self.configured.insert(id)).map(|id| (Action::Configure, id)));
        }
    }
}
