//! What each step amounts to.
//!
//! An update is two steps. A [`StepMode`] says which of the two reports it, and the other is then ignored.

use std::cmp::Ordering;

use super::Transaction;
use crate::SolvableId;

/// What happens to a package. The past participles are said of outgoing packages.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum StepType {
    /// Nothing, or another step reports it.
    Ignore = 0,
    /// It goes without a replacement.
    Erase = 0x10,
    /// An identical package replaces it.
    Reinstalled,
    /// A lower version replaces it.
    Downgraded,
    /// Another package of the same version replaces it.
    Changed,
    /// A higher version replaces it.
    Upgraded,
    /// A package of another name replaces it.
    Obsoleted,
    /// It comes and replaces nothing.
    Install = 0x20,
    /// It replaces an identical package.
    Reinstall,
    /// It replaces a higher version.
    Downgrade,
    /// It replaces another package of the same version.
    Change,
    /// It replaces a lower version.
    Upgrade,
    /// It replaces a package of another name.
    Obsoletes,
    /// It comes beside its other versions.
    MultiInstall = 0x30,
    /// It replaces the same version, and leaves the others.
    MultiReinstall,
}

bitflags::bitflags! {
    /// How to look at the steps. By default the outgoing side reports each replacement.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct StepMode: u32 {
        /// The incoming side reports replacements.
        const SHOW_ACTIVE = 1;
        /// A step reports all of its partners, not just the first.
        const SHOW_ALL = 1 << 1;
        /// A replacement by another name is one change, not an erasure and an installation.
        const SHOW_OBSOLETES = 1 << 2;
        /// Tell multiversion installations from ordinary ones.
        const SHOW_MULTIINSTALL = 1 << 3;
        /// Any replacement by the same version is a reinstallation.
        const CHANGE_IS_REINSTALL = 1 << 4;
        /// All vendor changes form one class.
        const MERGE_VENDOR_CHANGES = 1 << 5;
        /// All architecture changes form one class.
        const MERGE_ARCH_CHANGES = 1 << 6;
        /// Only what must be passed to rpm, which erases replaced packages by itself.
        const RPM_ONLY = 1 << 7;
        /// Do not ignore patches and patterns.
        const KEEP_PSEUDO = 1 << 8;
        /// A replacement by another name is an upgrade.
        const OBSOLETE_IS_UPGRADE = 1 << 9;
    }
}

/// Names of things that are not real packages. The first two are ignored in every mode that does not keep them.
const PSEUDO_PREFIXES: [&str; 4] = ["patch:", "pattern:", "product:", "application:"];

impl Transaction {
    /// What happens to a package, seen in this mode.
    pub fn step_type(&self, id: SolvableId, mode: StepMode) -> StepType {
        use StepType::*;
        let hidden = &PSEUDO_PREFIXES[..if mode.contains(StepMode::RPM_ONLY) { 4 } else { 2 }];
        if !self.members.contains(id) || !mode.contains(StepMode::KEEP_PSEUDO) && self.has_prefix(id, hidden) {
            return Ignore;
        }
        if mode.contains(StepMode::RPM_ONLY) {
            return self.type_for_rpm(id);
        }
        let own = match self.base_type(id) {
            MultiInstall if !mode.contains(StepMode::SHOW_MULTIINSTALL) => Install,
            MultiReinstall if !mode.contains(StepMode::SHOW_MULTIINSTALL) => Reinstall,
            Change if mode.contains(StepMode::CHANGE_IS_REINSTALL) => Reinstall,
            Changed if mode.contains(StepMode::CHANGE_IS_REINSTALL) => Reinstalled,
            other => other,
        };
        let plain = match own {
            Erase | Install | MultiInstall => return own,
            MultiReinstall => MultiInstall,
            _ if self.is_outgoing(id) => Erase,
            _ => Install,
        };
        match own {
            _ if self.is_incoming(id) != mode.contains(StepMode::SHOW_ACTIVE) => {
                if self.is_reported(id, mode) {
                    Ignore
                } else {
                    plain
                }
            }
            Obsoleted | Obsoletes if !mode.contains(StepMode::SHOW_OBSOLETES) => plain,
            Obsoleted if mode.contains(StepMode::OBSOLETE_IS_UPGRADE) => Upgraded,
            Obsoletes if mode.contains(StepMode::OBSOLETE_IS_UPGRADE) => Upgrade,
            _ => own,
        }
    }

    fn has_prefix(&self, id: SolvableId, prefixes: &[&str]) -> bool {
        prefixes.iter().any(|prefix| self.pool.str(self.pool.solvable(id).name).starts_with(prefix.as_bytes()))
    }

    fn base_type(&self, id: SolvableId) -> StepType {
        use StepType::*;
        let is_outgoing = self.is_outgoing(id);
        let (old, new) = match self.partner(id) {
            None if is_outgoing => return Erase,
            Some(new) if is_outgoing => (id, new),
            None => return if self.multiversion.contains(id) { MultiInstall } else { Install },
            Some(_) if self.multiversion.contains(id) => return MultiReinstall,
            Some(old) => (old, id),
        };
        let [before, after] = [old, new].map(|id| self.pool.solvable(id));
        let (passive, active) = match self.pool.compare_versions(after.evr, before.evr) {
            _ if before.name != after.name => (Obsoleted, Obsoletes),
            Ordering::Equal if self.pool.identical(old, new) => (Reinstalled, Reinstall),
            Ordering::Equal => (Changed, Change),
            Ordering::Less => (Downgraded, Downgrade),
            Ordering::Greater => (Upgraded, Upgrade),
        };
        if is_outgoing { passive } else { active }
    }

    fn type_for_rpm(&self, id: SolvableId) -> StepType {
        let is_pseudo = |id| self.has_prefix(id, &PSEUDO_PREFIXES);
        let partners = self.partners(id);
        if self.is_incoming(id) {
            if self.multiversion.contains(id) { StepType::MultiInstall } else { StepType::Install }
        } else if partners.is_empty() || !is_pseudo(id) && partners.iter().all(|&other| is_pseudo(other)) {
            StepType::Erase
        } else {
            StepType::Ignore
        }
    }

    /// Whether the step of some partner stands for this one too.
    fn is_reported(&self, id: SolvableId, mode: StepMode) -> bool {
        self.partners(id).iter().any(|&other| {
            (mode.contains(StepMode::SHOW_OBSOLETES) || self.pool.solvable(other).name == self.pool.solvable(id).name)
                && (mode.contains(StepMode::SHOW_ALL) || self.partner(other) == Some(id))
        })
    }
}
