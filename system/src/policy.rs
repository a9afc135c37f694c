//! What a manager's settings and habits say about the packages of one pool.

use std::sync::Arc;

use hashbrown::HashMap;
use solv_core::{Glob, Id, Job, Pool, SolvableId, SolvableSet, SolverFlag};

/// The rest of a sentence about a package, such as `is ruled out by exclude in etc/dnf/dnf.conf, line 3`.
pub(crate) type Reason = Arc<str>;

/// When a package that is ruled out can be had after all.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Unless {
    Never,
    /// If a request names this very version.
    VersionNamed,
    /// If a request names the package with its repository: apk's `name@tag`, or conda's `channel::name`.
    Tagged,
    /// If a request names the package.
    Named,
    /// For any request but a general upgrade.
    NotUpgrading,
}

#[derive(Clone, Default)]
pub(crate) struct Policy {
    /// The packages on offer that the manager would not take.
    pub(crate) excluded: HashMap<SolvableId, (Reason, Unless)>,
    /// The installed packages that go only by force.
    pub(crate) protected: HashMap<SolvableId, Reason>,
    /// The installed packages that are not removed to make room.
    pub(crate) held: SolvableSet,
    /// The installed packages that the manager does not see, so that a request to remove one does nothing.
    pub(crate) unseen: HashMap<SolvableId, Reason>,
    /// The installed packages that came only as dependencies.
    pub(crate) automatic: SolvableSet,
    /// The older versions that an upgrade goes back to.
    pub(crate) downgrades: Vec<SolvableId>,
    /// What the packages provide that are installed beside their other versions, and how many of those may stay.
    pub(crate) side_by_side: Vec<Id>,
    pub(crate) most_side_by_side: Option<usize>,
    /// What holds for every request, unless it names the package.
    pub(crate) jobs: Vec<Job>,
    pub(crate) flags: Vec<SolverFlag>,
    pub(crate) recommends: bool,
    /// Whether a request fails rather than settle for less than the best version.
    pub(crate) installs_best: bool,
    pub(crate) upgrades_best: bool,
    /// Whether the first version that fits is final, even if a later one would have led to a plan.
    pub(crate) is_greedy: bool,
    /// Whether an install upgrades a package that is there already.
    pub(crate) install_upgrades: bool,
    /// Whether an install removes what is in its way.
    pub(crate) install_removes: bool,
    /// Whether a removal upgrades a dependant rather than remove it, if that helps.
    pub(crate) removal_upgrades: bool,
    /// Whether a removal takes along what was only there for the removed packages.
    pub(crate) cleans_up: bool,
    /// Whether a suggestion is enough to keep an automatic package.
    pub(crate) suggestions_keep: bool,
    /// The names of repositories, each with a word by which a spec can ask for it: apt's suite, or apk's `@tag`.
    pub(crate) tags: Vec<(String, String)>,
    /// As `uname -r` gives it, if the system is the one that is running.
    pub(crate) running_kernel: Option<String>,
}

impl Policy {
    /// An earlier reason stays, unless this one is firmer. Installed packages are never ruled out.
    pub(crate) fn exclude(
        &mut self,
        pool: &Pool,
        ids: impl IntoIterator<Item = SolvableId>,
        reason: impl Into<Reason>,
        unless: Unless,
    ) {
        let reason = reason.into();
        for id in ids.into_iter().filter(|&id| !pool.is_installed(id)) {
            let entry = self.excluded.entry(id).or_insert_with(|| (Arc::clone(&reason), unless));
            if (unless as u8) < entry.1 as u8 {
                *entry = (Arc::clone(&reason), unless);
            }
        }
    }

    pub(crate) fn protect(
        &mut self,
        pool: &Pool,
        ids: impl IntoIterator<Item = SolvableId>,
        reason: impl Into<Reason>,
    ) {
        let reason = reason.into();
        self.protected.extend(ids.into_iter().filter(|&id| pool.is_installed(id)).map(|id| (id, Arc::clone(&reason))));
    }
}

/// The packages of each name. Unlike the provider index, this is not changed by ruling packages out.
pub(crate) struct Namesakes(Vec<SolvableId>);

impl Namesakes {
    pub(crate) fn new(pool: &Pool) -> Self {
        let mut keyed: Vec<_> = pool
            .solvables()
            .filter(|&id| !pool.solvable(id).is_source())
            .map(|id| (pool.solvable(id).name, id))
            .collect();
        keyed.sort();
        Self(keyed.into_iter().map(|(_, id)| id).collect())
    }

    pub(crate) fn groups<'a>(&'a self, pool: &'a Pool) -> impl Iterator<Item = &'a [SolvableId]> {
        self.0.chunk_by(|&a, &b| pool.solvable(a).name == pool.solvable(b).name)
    }

    pub(crate) fn of(&self, pool: &Pool, name: &str) -> &[SolvableId] {
        let Some(name) = pool.find_str(name) else { return &[] };
        let rest = &self.0[self.0.partition_point(|&id| pool.solvable(id).name < name)..];
        &rest[..rest.partition_point(|&id| pool.solvable(id).name == name)]
    }
}

/// The packages whose names fit a pattern.
pub(crate) fn named_like(pool: &Pool, pattern: &str) -> Vec<SolvableId> {
    let glob = Glob::new(pattern.as_bytes(), false);
    pool.solvables().filter(|&id| glob.matches(pool.str(pool.solvable(id).name))).collect()
}

pub(crate) fn name_of(pool: &Pool, id: SolvableId) -> String {
    pool.str(pool.solvable(id).name).to_string()
}

pub(crate) fn version_of(pool: &Pool, id: SolvableId) -> String {
    pool.str(pool.solvable(id).evr).to_string()
}

pub(crate) fn compare(pool: &Pool, a: SolvableId, b: SolvableId) -> std::cmp::Ordering {
    pool.compare_versions(pool.solvable(a).evr, pool.solvable(b).evr)
}
