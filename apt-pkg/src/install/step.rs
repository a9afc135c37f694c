//! One thing for dpkg to do, and how hooks are told of it.

use std::cmp::Ordering;
use std::path::PathBuf;

use crate::cache::{Package, PackageId, Version, VersionId};
use crate::config::{Config, ROOT};
use crate::depcache::DepCache;
use crate::strings::quote;

#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    Unpack,
    Configure,
    Remove,
    Purge,
}

/// A version of the package, before or after.
#[derive(Clone)]
pub(super) struct Side {
    pub(super) version: String,
    arch: String,
    multi_arch: &'static str,
}

/// It needs nothing of the cache any more.
#[derive(Clone)]
pub struct Step {
    pub(super) action: Action,
    pub(super) name: String,
    /// The package's, which is the native one for a version that is for `all`.
    pub(super) arch: String,
    pub(super) old: Option<Side>,
    pub(super) new: Option<Side>,
    /// How the new version compares with the old one.
    pub(super) direction: Ordering,
    pub(super) is_auto: bool,
    /// What dpkg must be given to remove such a package.
    pub(super) force: Option<&'static str>,
    /// What to unpack, as dpkg sees it.
    pub(super) archive: PathBuf,
}

impl Step {
    pub fn new(marks: &DepCache, action: Action, id: PackageId, archive: PathBuf) -> Self {
        let cache = &*marks.cache;
        let side = |id: VersionId| Side {
            version: cache.str(cache[id].text).into(),
            arch: cache.arch_of(id).into(),
            multi_arch: Version::MULTI_ARCH_WORDS.iter().find(|it| cache[id].is(it.1)).map_or("none", |it| it.0),
        };
        let is_in_status =
            |&version: &VersionId| cache.origins_of(version).iter().any(|&it| cache.file_of(it).is_status());
        let leftover = cache.versions_of(id).iter().copied().find(is_in_status).filter(|_| action == Action::Purge);
        let forces =
            [(Package::ESSENTIAL, "--force-remove-essential"), (Package::IMPORTANT, "--force-remove-protected")];
        Self {
            action,
            name: cache.str(cache[id].name).into(),
            arch: cache.str(cache[id].arch).into(),
            old: cache[id].current().or(leftover).map(side),
            new: marks.incoming(id).map(side),
            direction: marks.incoming(id).map_or(Ordering::Less, |new| marks.direction(new)),
            is_auto: marks[id].is_auto,
            force: forces.into_iter().find(|it| marks.is_deleted(id) && cache[id].has(it.0)).map(|it| it.1),
            archive,
        }
    }

    /// What dpkg is given.
    pub(super) fn operand(&self) -> std::ffi::OsString {
        match (self.action, self.new.as_ref().or(self.old.as_ref())) {
            (Action::Unpack, _) => self.archive.clone().into(),
            (_, Some(side)) => format!("{}:{}", self.name, side.arch).into(),
            (_, None) => self.name.clone().into(),
        }
    }

    fn hook_line(&self, protocol: i64) -> String {
        let describe = |side: &Option<Side>| match (side, protocol) {
            (Some(Side { version, .. }), 2) => version.clone(),
            (Some(Side { version, arch, multi_arch }), _) => format!("{version} {arch} {multi_arch}"),
            (None, 2) => "-".into(),
            (None, _) => "- - none".into(),
        };
        let action = match self.action {
            Action::Unpack => self.archive.display().to_string(),
            Action::Configure => "**CONFIGURE**".into(),
            Action::Remove | Action::Purge => "**REMOVE**".into(),
        };
        let sign = [">", "=", "<"][(self.direction as i8 + 1) as usize];
        format!("{} {} {sign} {} {action}\n", self.name, describe(&self.old), describe(&self.new))
    }
}

/// What a `DPkg::Pre-Install-Pkgs` hook reads, as apt.conf(5) has it.
pub(super) fn hook_input(steps: &[Step], config: &Config, protocol: i64) -> String {
    if protocol < 2 {
        let unpacked = steps.iter().filter(|step| step.action == Action::Unpack);
        return unpacked.map(|step| format!("{}\n", step.archive.display())).collect();
    }
    let protocol = protocol.min(3);
    let settings = config.descendants(ROOT).into_iter().filter(|&id| !config[id].value.is_empty());
    let settings =
        settings.map(|id| format!("{}={}\n", quote(&config.key_of(ROOT, id), "=\""), quote(&config[id].value, "")));
    let lines = steps.iter().map(|step| step.hook_line(protocol));
    format!("VERSION {protocol}\n{}\n{}", String::from_iter(settings), String::from_iter(lines))
}
