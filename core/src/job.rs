//! Jobs: what the caller asks of the solver.

use std::borrow::Cow;
use std::sync::Arc;

use crate::{Id, Pool, RepoId, SolvableId};

/// One request: do `action` to the packages of `target`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Job {
    /// What to do.
    pub action: Action,
    /// To which packages.
    pub target: Target,
    /// How.
    pub flags: JobFlags,
}

/// What a job asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// Nothing.
    Noop,
    /// One of the packages must be present afterwards.
    Install,
    /// None of the packages may be present afterwards.
    Erase,
    /// Replace the installed ones by their best updates, or update to the packages if none is installed.
    Update,
    /// The package's requirements may be broken if they cannot be met.
    WeakenDeps,
    /// The packages may be installed beside other versions of themselves.
    Multiversion,
    /// Neither install nor erase the packages.
    Lock,
    /// Match the installed packages to what the repositories offer, even by a downgrade.
    DistUpgrade,
    /// Repair the dependencies of the installed ones.
    Verify,
    /// Erase the installed ones that no repository offers any more.
    DropOrphaned,
    /// The user wants the packages for their own sake, so cleaning up spares them.
    UserInstalled,
    /// The installed ones may be erased to resolve a conflict.
    AllowUninstall,
    /// Prefer the packages where there is a choice.
    Favor,
    /// Avoid the packages where there is a choice.
    Disfavor,
    /// Install the packages only when a job names their version.
    Blacklist,
    /// Never install the packages just because they are recommended or supplement another.
    ExcludeFromWeak,
    /// An action number without a meaning. The solver ignores the job.
    Unknown(u8),
}

/// The packages that a job, or an element of a selection, is about.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    /// This package.
    Solvable(SolvableId),
    /// The providers of a dependency whose own name, version and architecture match it.
    Name(Id),
    /// The providers of a dependency.
    Provides(Id),
    /// These packages, in this order.
    OneOf(Arc<[SolvableId]>),
    /// Every package of a repository.
    Repo(RepoId),
    /// Every package.
    All,
    /// A dependency whose job did not say how to read it. It selects its providers, and implies nothing more.
    Unspecified(Id),
}

bitflags::bitflags! {
    /// Modifiers of a job. The `SET_` flags say what the user chose on purpose, which policy then does not question.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct JobFlags: u32 {
        /// Drop the job silently if it cannot be done.
        const WEAK = 1 << 16;
        /// Propose dropping the job only if nothing else helps.
        const ESSENTIAL = 1 << 17;
        /// Also erase what only the erased or replaced packages needed.
        const CLEANDEPS = 1 << 18;
        /// Update the package if it is installed already.
        const OR_UPDATE = 1 << 19;
        /// Insist on the best candidate.
        const FORCE_BEST = 1 << 20;
        /// The packages are what to update to, even if some are installed.
        const TARGETED = 1 << 21;
        /// What the job installs does not count as the user's choice.
        const NOT_BY_USER = 1 << 22;
        /// Epoch and version were chosen.
        const SET_EV = 1 << 24;
        /// Epoch, version and release were chosen.
        const SET_EVR = 1 << 25;
        /// The architecture was chosen.
        const SET_ARCH = 1 << 26;
        /// The vendor was chosen.
        const SET_VENDOR = 1 << 27;
        /// The repository was chosen.
        const SET_REPO = 1 << 28;
        /// Do not infer `SET_` flags from the target.
        const NO_AUTOSET = 1 << 29;
        /// The name was chosen.
        const SET_NAME = 1 << 30;
    }
}

impl JobFlags {
    /// All the `SET_` flags, and [`NO_AUTOSET`](Self::NO_AUTOSET).
    pub const SET_MASK: Self = Self::from_bits_retain(0x7f << 24);
}

impl Job {
    /// A job without flags.
    pub fn new(action: Action, target: Target) -> Self {
        Self { action, target, flags: JobFlags::empty() }
    }

    /// The same job with these flags added.
    #[must_use]
    pub fn with(mut self, flags: JobFlags) -> Self {
        self.flags |= flags;
        self
    }

    /// The job that takes the place of a dropped one.
    pub fn noop() -> Self {
        Self::new(Action::Noop, Target::Unspecified(Id::NULL))
    }
}

impl Pool {
    /// The packages of a target. For a repository or the whole pool, uninstallable ones count too.
    pub fn target_solvables<'a>(&'a self, target: &'a Target) -> Cow<'a, [SolvableId]> {
        match *target {
            Target::Solvable(ref id) => Cow::Borrowed(std::slice::from_ref(id)),
            Target::Name(dep) => self.providers(dep).iter().copied().filter(|&p| self.name_matches(p, dep)).collect(),
            Target::Provides(dep) | Target::Unspecified(dep) => self.providers(dep),
            Target::OneOf(ref ids) => Cow::Borrowed(ids),
            Target::Repo(repo) => self.repo_solvables(repo).collect(),
            Target::All => self.solvables().collect(),
        }
    }

    /// Whether this is an update job that concerns no installed package, so that the user may have meant "install".
    pub fn is_empty_update(&self, job: &Job) -> bool {
        let concerns_installed = |&id: &SolvableId| {
            self.is_installed(id) || self.namesakes(id).chain(self.predecessors(id)).any(|old| self.is_installed(old))
        };
        job.action == Action::Update
            && !matches!(job.target, Target::Repo(_) | Target::All)
            && !self.target_solvables(&job.target).iter().any(concerns_installed)
    }

    /// A target in words, such as `providing editor`.
    pub fn target_text(&self, target: &Target) -> String {
        match target {
            Target::Solvable(id) => self.display(*id).to_string(),
            Target::Name(dep) => self.display(*dep).to_string(),
            Target::Provides(dep) => format!("providing {}", self.display(*dep)),
            Target::OneOf(ids) if ids.is_empty() => "nothing".into(),
            Target::OneOf(ids) => ids.iter().map(|&id| self.display(id).to_string()).collect::<Vec<_>>().join(", "),
            Target::Repo(repo) => format!("repo #{repo}"),
            Target::All => "all packages".into(),
            Target::Unspecified(_) => "unknown job select".into(),
        }
    }

    /// A job in words, without its flags, such as `install a package providing editor`.
    pub fn job_text(&self, job: &Job) -> String {
        let (before, after) = match (job.action, &job.target) {
            (Action::Noop, _) => return "do nothing".into(),
            (Action::Install, Target::Solvable(id)) if self.is_installed(*id) => ("keep", " installed"),
            (Action::Install, Target::Solvable(_) | Target::Name(_)) => ("install", ""),
            (Action::Install, Target::Provides(_)) => ("install a package", ""),
            (Action::Install, _) => ("install one of", ""),
            (Action::Erase, Target::Solvable(id)) if !self.is_installed(*id) => ("keep", " uninstalled"),
            (Action::Erase, Target::Provides(_)) => ("deinstall all packages", ""),
            (Action::Erase, _) => ("deinstall", ""),
            (Action::Update, _) => ("update", ""),
            (Action::WeakenDeps, _) => ("weaken deps of", ""),
            (Action::Multiversion, _) => ("multi version", ""),
            (Action::Lock, _) => ("lock", ""),
            (Action::DistUpgrade, _) => ("dist upgrade", ""),
            (Action::Verify, _) => ("verify", ""),
            (Action::DropOrphaned, _) => ("deinstall", " if orphaned"),
            (Action::UserInstalled, _) => ("regard", " as userinstalled"),
            (Action::AllowUninstall, _) => ("allow deinstallation of", ""),
            (Action::Favor, _) => ("favor", ""),
            (Action::Disfavor, _) => ("disfavor", ""),
            (Action::Blacklist, _) => ("blacklist", ""),
            (Action::ExcludeFromWeak | Action::Unknown(_), _) => ("unknown job", ""),
        };
        format!("{before} {}{after}", self.target_text(&job.target))
    }
}
