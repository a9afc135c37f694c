//! What a user asks for.

use solv_core::{Action, SolvableId, SolvableSet};

/// A change to plan. What is `None` is left to the manager's settings.
#[derive(Clone, Debug, Default)]
pub struct Request {
    /// Specs such as `curl>=8`, `/usr/bin/env`, `@core`, `?essential` or the path of an `environment.yml`.
    pub install: Vec<String>,
    /// Names or patterns of installed packages.
    pub remove: Vec<String>,
    /// Names or patterns of installed packages. An empty list stands for all of them.
    pub upgrade: Option<Vec<String>>,
    /// Whether an upgrade takes only security updates.
    pub security: bool,
    /// Whether the packages go that came as dependencies and are no longer needed.
    pub autoremove: bool,
    /// The source packages whose build dependencies are installed.
    pub build_deps: Vec<String>,
    /// The build profiles that are on, such as `nocheck`.
    pub profiles: Vec<String>,
    /// Patterns for the names of packages that are not to be taken.
    pub exclude: Vec<String>,
    /// Whether weak dependencies are followed.
    pub recommends: Option<bool>,
    /// Whether installed packages that are in the way are removed.
    pub allows_removal: Option<bool>,
    /// The only installed packages that may be removed unasked.
    pub removable: Option<SolvableSet>,
    /// Whether protected packages may be removed.
    pub force: bool,
    /// The packages to take wherever there is a choice, such as those of a lock file.
    pub preferred: Vec<SolvableId>,
    /// The packages that no weak dependency brings in.
    pub declined: Vec<SolvableId>,
    /// Jobs for single packages.
    pub exact: Vec<(Action, SolvableId)>,
    /// Whether only names that are installed may be taken.
    pub forbids_new: bool,
    /// Whether the unmet dependencies of installed packages have to be met.
    pub repairs: bool,
    /// The installed packages that came as dependencies, in place of the manager's records.
    pub automatic: Option<SolvableSet>,
}

fn strings(specs: impl IntoIterator<Item = impl Into<String>>) -> Vec<String> {
    specs.into_iter().map(Into::into).collect()
}

impl Request {
    /// To install these.
    pub fn install(specs: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { install: strings(specs), ..Self::default() }
    }

    /// To remove these, and what needs them.
    pub fn remove(specs: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { remove: strings(specs), ..Self::default() }
    }

    /// To upgrade these, or without any, everything.
    pub fn upgrade(specs: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { upgrade: Some(strings(specs)), ..Self::default() }
    }

    pub(super) fn upgrades_all(&self) -> bool {
        self.upgrade.as_ref().is_some_and(Vec::is_empty)
    }

    pub(super) fn installs(&self) -> bool {
        !(self.install.is_empty() && self.build_deps.is_empty() && self.exact.is_empty())
    }

    /// A removal takes dependants along. It installs no new package to save them, and downgrades none. A repair may
    /// install, and so may apt's external solver, which must not remove what apt itself would save.
    pub(crate) fn only_removes(&self) -> bool {
        let adds = self.exact.iter().any(|&(action, _)| action != Action::Erase);
        let removes = self.autoremove || !self.remove.is_empty() || !self.exact.is_empty();
        removes
            && !adds
            && !self.repairs
            && self.install.is_empty()
            && self.build_deps.is_empty()
            && self.upgrade.is_none()
    }
}

/// The name in a spec: `numpy` for `conda-forge::numpy>=2`.
pub(crate) fn name_in(spec: &str) -> &str {
    let spec = spec.rsplit_once("::").map_or(spec, |(_, rest)| rest).trim();
    spec.split([' ', '<', '=', '>', '!', '~', '[', '@']).next().unwrap_or(spec)
}
