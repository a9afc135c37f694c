//! The settings that give a pool's packages their meaning.

use std::cmp::Ordering;
use std::sync::Arc;

use bstr::BString;
use hashbrown::HashMap;

use super::arch::ArchPolicy;
use super::{Change, Pool};
use crate::building::PathsOnDemand;
use crate::version::Scheme;
use crate::{Glob, Id, Job, RelKind, Result, SolvableId, SolvableSet, Target, known};

/// The family of distributions whose rules a pool follows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum DistType {
    /// Fedora, SUSE, Mageia and their relatives.
    #[default]
    Rpm,
    /// Debian and its relatives.
    Deb,
    /// Arch Linux.
    Arch,
    /// Haiku.
    Haiku,
    /// conda.
    Conda,
    /// Alpine and OpenWrt.
    Apk,
}

impl DistType {
    /// All types, in the order of their numbers in libsolv.
    pub const ALL: [Self; 6] = [Self::Rpm, Self::Deb, Self::Arch, Self::Haiku, Self::Conda, Self::Apk];

    /// The short name, such as `deb`.
    pub fn name(self) -> &'static str {
        ["rpm", "deb", "arch", "haiku", "conda", "apk"][self as usize]
    }

    /// The type with this short name.
    pub fn from_name(name: &[u8]) -> Option<Self> {
        Self::ALL.into_iter().find(|dist| dist.name().as_bytes() == name)
    }

    /// Whether a provides entry without a version satisfies a dependency with one.
    pub(crate) fn bare_provide_meets_any_version(self) -> bool {
        !matches!(self, Self::Deb | Self::Arch | Self::Apk)
    }

    /// The architecture of packages that run anywhere.
    pub fn noarch(self) -> Id {
        match self {
            Self::Rpm | Self::Apk => known::ARCH_NOARCH,
            Self::Deb => known::ARCH_ALL,
            Self::Arch | Self::Haiku | Self::Conda => known::ARCH_ANY,
        }
    }
}

/// A switch that changes what dependencies mean. All start off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PoolFlag {
    /// A dependency without an epoch accepts any epoch.
    PromoteEpoch,
    /// A package that conflicts with something it provides cannot be installed.
    ForbidSelfConflicts,
    /// Obsoletes match what packages provide, not just their names.
    ObsoleteUsesProvides,
    /// A package replaces all providers of its name, not just its namesakes.
    ImplicitObsoleteUsesProvides,
    /// A 32-bit package never obsoletes a 64-bit one, nor the other way round.
    ObsoleteUsesColors,
    /// The obsoletes of installed packages are ignored.
    NoInstalledObsoletes,
    /// A release may end in `:distepoch`, as in Mandriva.
    HaveDistEpoch,
    /// The obsoletes of multiversion packages are ignored by new solvers.
    NoObsoletesMultiversion,
    /// Only the usual paths become file provides; the others are looked up when asked for.
    AddFileProvidesFiltered,
    /// A 32-bit and a 64-bit package of one name can be installed together.
    ImplicitObsoleteUsesColors,
    /// Accepted for compatibility. It has no effect.
    NoWhatProvidesAux,
    /// Disabled packages stay in the provider index.
    WhatProvidesWithDisabled,
    /// Debian's `Multi-Arch` fields decide which architectures meet a dependency and can be installed together.
    MultiArch,
}

impl PoolFlag {
    /// All flags: libsolv's in the order of their numbers, which start at 1, and then our own.
    pub const ALL: [Self; 13] = [
        Self::PromoteEpoch,
        Self::ForbidSelfConflicts,
        Self::ObsoleteUsesProvides,
        Self::ImplicitObsoleteUsesProvides,
        Self::ObsoleteUsesColors,
        Self::NoInstalledObsoletes,
        Self::HaveDistEpoch,
        Self::NoObsoletesMultiversion,
        Self::AddFileProvidesFiltered,
        Self::ImplicitObsoleteUsesColors,
        Self::NoWhatProvidesAux,
        Self::WhatProvidesWithDisabled,
        Self::MultiArch,
    ];
}

/// Later vendor classes are ignored, as in libsolv.
const VENDOR_CLASS_LIMIT: usize = 32;

#[derive(Clone, Default)]
pub(super) struct Settings {
    /// `None` until the caller or a file says.
    dist: Option<DistType>,
    /// The type of a file that was read under the rules of another.
    foreign_dist: Option<DistType>,
    /// A bit for each [`PoolFlag`].
    flags: u32,
    pub(super) arch: Option<ArchPolicy>,
    vendor_classes: Vec<Vec<BString>>,
    considered: Option<SolvableSet>,
    ranks: HashMap<SolvableId, i32>,
    pub(super) namespaces: HashMap<Id, Vec<SolvableId>>,
    pub(super) paths_on_demand: PathsOnDemand,
    jobs: Vec<Job>,
}

impl Pool {
    pub(super) fn settings_mut(&mut self, change: Change) -> &mut Settings {
        self.changed(change);
        Arc::make_mut(&mut self.settings)
    }

    /// Whose rules the pool follows: rpm's, until something else is set.
    #[inline]
    pub fn dist_type(&self) -> DistType {
        self.settings.dist.unwrap_or_default()
    }

    /// The distribution type, if the caller or a file has set it.
    pub fn chosen_dist_type(&self) -> Option<DistType> {
        self.settings.dist
    }

    /// Sets whose rules the pool follows, and scores the architectures anew.
    pub fn set_dist_type(&mut self, dist: DistType) {
        if self.settings.dist == Some(dist) {
            return;
        }
        self.settings_mut(Change::Providers).dist = Some(dist);
        Arc::make_mut(&mut self.packages).solvables[SolvableId::SYSTEM.index()].arch = dist.noarch();
        self.rescore_architectures();
    }

    /// Sets the distribution type unless it was set before. Readers call this for what they have read.
    pub fn suggest_dist_type(&mut self, dist: DistType) {
        match self.settings.dist {
            None => self.set_dist_type(dist),
            Some(own) if own != dist => Arc::make_mut(&mut self.settings).foreign_dist = Some(dist),
            Some(_) => {}
        }
    }

    /// A distribution type other than the pool's that a reader has suggested.
    pub fn foreign_dist_type(&self) -> Option<DistType> {
        self.settings.foreign_dist.filter(|&dist| dist != self.dist_type())
    }

    /// Whether a flag is on.
    #[inline]
    pub fn flag(&self, flag: PoolFlag) -> bool {
        self.settings.flags >> flag as u32 & 1 != 0
    }

    /// Switches a flag.
    pub fn set_flag(&mut self, flag: PoolFlag, on: bool) {
        if self.flag(flag) != on {
            self.settings_mut(Change::Relations).flags ^= 1 << flag as u32;
        }
    }

    /// The pool's version order.
    #[inline]
    pub fn scheme(&self) -> Scheme {
        let (promote_epoch, dist_epoch) = (self.flag(PoolFlag::PromoteEpoch), self.flag(PoolFlag::HaveDistEpoch));
        Scheme { dist: self.dist_type(), promote_epoch, dist_epoch }
    }

    /// Sorts packages by name, and those of one name with the newest first.
    pub fn sort_newest_first(&self, ids: &mut [SolvableId]) {
        crate::sort::sort_by(ids, |a, b| {
            let [a, b] = [a, b].map(|id| self.solvable(id));
            self.str(a.name).cmp(self.str(b.name)).then_with(|| self.compare_versions(b.evr, a.evr))
        });
    }

    /// Compares two version strings of the pool in the order that ranks packages.
    pub fn compare_versions(&self, left: Id, right: Id) -> Ordering {
        if left == right { Ordering::Equal } else { self.scheme().compare(self.str(left), self.str(right)) }
    }

    /// The jobs that come before those of every solve.
    pub fn jobs(&self) -> &[Job] {
        &self.settings.jobs
    }

    /// Sets the jobs that come before those of every solve.
    pub fn set_jobs(&mut self, jobs: Vec<Job>) {
        Arc::make_mut(&mut self.settings).jobs = jobs;
    }

    /// The only packages that may be installed, if the caller has limited them.
    pub fn considered(&self) -> Option<&SolvableSet> {
        self.settings.considered.as_ref()
    }

    /// Disables all packages outside the set; `None` enables all.
    ///
    /// An existing provider index stays until [`index_providers`](Self::index_providers) is called. Until then a
    /// request for such a package gives "is disabled" rather than "does not exist".
    pub fn set_considered(&mut self, considered: Option<SolvableSet>) {
        self.settings_mut(Change::Relations).considered = considered;
    }

    /// How much a package is preferred to others on offer, before its version counts. Unless it was
    /// [given one](Self::set_ranks), that is the priority of its repository.
    #[inline]
    pub fn rank(&self, id: SolvableId) -> i32 {
        let own = if self.settings.ranks.is_empty() { None } else { self.settings.ranks.get(&id).copied() };
        own.unwrap_or_else(|| self.repo_of(id).map_or(0, super::Repo::priority))
    }

    /// Gives single packages a [rank](Self::rank), in place of those given before. Ranks are not pickled.
    pub fn set_ranks(&mut self, ranks: impl IntoIterator<Item = (SolvableId, i32)>) {
        self.settings_mut(Change::Rules).ranks = ranks.into_iter().collect();
    }

    /// Whether the [considered set](Self::considered) leaves a package out.
    #[inline]
    pub fn is_disabled(&self, id: SolvableId) -> bool {
        self.considered().is_some_and(|set| !set.contains(id))
    }

    /// Whether a package is neither a source package, nor disabled, nor of an unacceptable architecture.
    #[inline]
    pub fn is_installable(&self, id: SolvableId) -> bool {
        !self.solvable(id).is_source() && !self.is_disabled(id) && !self.has_bad_arch(id)
    }

    /// The vendor classes, each a list of shell patterns.
    pub fn vendor_classes(&self) -> &[Vec<BString>] {
        &self.settings.vendor_classes
    }

    /// Adds a class of vendors that may replace each other. The first pattern that matches a vendor, in any case,
    /// decides; one that starts with `!` excludes it.
    pub fn add_vendor_class(&mut self, patterns: Vec<BString>) {
        Arc::make_mut(&mut self.settings).vendor_classes.push(patterns);
    }

    /// Whether two vendors are the same or share a class.
    pub fn same_vendor_class(&self, a: Id, b: Id) -> bool {
        let is_member = |class: &[BString], vendor: Id| {
            let verdict = class.iter().find_map(|pattern| {
                let excluded = pattern.strip_prefix(b"!");
                Glob::new(excluded.unwrap_or(pattern), true).matches(self.str(vendor)).then_some(excluded.is_none())
            });
            verdict == Some(true)
        };
        let (a, b) = (a.or_empty(), b.or_empty());
        let mut classes = self.vendor_classes().iter().take(VENDOR_CLASS_LIMIT);
        a == b || classes.any(|class| is_member(class, a) && is_member(class, b))
    }

    /// Answers a namespace dependency such as `namespace:language(de)`. The system solvable alone means "yes".
    ///
    /// # Errors
    /// As [`relate`](Self::relate).
    pub fn set_namespace_providers(&mut self, namespace: Id, argument: Id, providers: Vec<SolvableId>) -> Result<()> {
        let dep = self.relate(namespace, RelKind::NAMESPACE, argument)?;
        self.settings_mut(Change::Relations).namespaces.insert(dep, providers);
        Ok(())
    }

    /// The namespace dependencies that have an answer, in no particular order.
    pub fn namespace_answers(&self) -> impl Iterator<Item = (Id, &[SolvableId])> {
        self.settings.namespaces.iter().map(|(&dep, providers)| (dep, providers.as_slice()))
    }

    /// Forgets the answers for a namespace and an argument; `None` stands for any.
    pub fn flush_namespace_providers(&mut self, namespace: Option<Id>, argument: Option<Id>) {
        let concerned = |&dep: &Id| {
            self.operands(dep, RelKind::NAMESPACE).is_some_and(|(left, right)| {
                namespace.is_none_or(|wanted| wanted == left) && argument.is_none_or(|wanted| wanted == right)
            })
        };
        for dep in self.settings.namespaces.keys().copied().filter(concerned).collect::<Vec<_>>() {
            self.settings_mut(Change::Relations).namespaces.remove(&dep);
        }
    }

    /// Keeps stored ids from naming the packages that may take their place.
    pub(super) fn forget_removed_solvables(&mut self) {
        let kept = |id: SolvableId| (id == SolvableId::SYSTEM || self.has_solvable(id)).then_some(id);
        self.settings = Arc::new(self.settings.renumbered(kept));
    }
}

impl Settings {
    /// With other ids for the packages, and without those that have none.
    pub(super) fn renumbered(&self, new_id: impl Fn(SolvableId) -> Option<SolvableId> + Copy) -> Self {
        let mut settings = self.clone();
        settings.considered = settings.considered.map(|set| set.iter().filter_map(new_id).collect());
        settings.ranks = self.ranks.iter().filter_map(|(&id, &rank)| Some((new_id(id)?, rank))).collect();
        settings.namespaces.values_mut().for_each(|ids| *ids = ids.iter().copied().filter_map(new_id).collect());
        for job in &mut settings.jobs {
            match &mut job.target {
                Target::Solvable(id) if let Some(new) = new_id(*id) => *id = new,
                Target::Solvable(_) => *job = Job::noop(),
                Target::OneOf(ids) => *ids = ids.iter().copied().filter_map(new_id).collect(),
                _ => {}
            }
        }
        settings
    }
}
