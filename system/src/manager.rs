//! What each package manager has to say.

use std::path::PathBuf;
use std::sync::Arc;

use solv_core::{DistType, Pool, RepoId};
use solv_formats::{Error, Result};

use crate::ini::Root;
use crate::policy::Policy;
use crate::{Source, apk, apt, conda, dnf, pacman, zypper};

/// A package manager.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Kind {
    Apt,
    Dnf,
    Zypper,
    Pacman,
    Apk,
    Conda,
}

impl Kind {
    /// Each with its name.
    pub const ALL: [(Self, &str); 6] = [
        (Self::Apt, "apt"),
        (Self::Dnf, "dnf"),
        (Self::Zypper, "zypper"),
        (Self::Pacman, "pacman"),
        (Self::Apk, "apk"),
        (Self::Conda, "conda"),
    ];

    /// Such as `apt`.
    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    /// The manager of this name.
    pub fn named(name: &str) -> Result<Self> {
        let unknown = || Error::invalid(format!("'{name}' is none of apt, dnf, zypper, pacman, apk and conda"));
        Self::ALL.into_iter().find(|&(_, own)| own == name).map(|(kind, _)| kind).ok_or_else(unknown)
    }

    pub(crate) fn of(dist: DistType) -> Self {
        match dist {
            DistType::Deb => Self::Apt,
            DistType::Arch => Self::Pacman,
            DistType::Apk => Self::Apk,
            DistType::Conda => Self::Conda,
            DistType::Rpm | DistType::Haiku => Self::Dnf,
        }
    }

    pub(crate) fn dist_type(self) -> DistType {
        match self {
            Self::Apt => DistType::Deb,
            Self::Dnf | Self::Zypper => DistType::Rpm,
            Self::Pacman => DistType::Arch,
            Self::Apk => DistType::Apk,
            Self::Conda => DistType::Conda,
        }
    }

    /// The manager as it is without any settings.
    pub(crate) fn unconfigured(self) -> Arc<dyn Manager> {
        match self {
            Self::Apt => Arc::<apt::Apt>::default(),
            Self::Dnf => Arc::<dnf::Dnf>::default(),
            Self::Zypper => Arc::<zypper::Zypper>::default(),
            Self::Pacman => Arc::<pacman::Pacman>::default(),
            Self::Apk => Arc::<apk::Apk>::default(),
            Self::Conda => Arc::<conda::Conda>::default(),
        }
    }
}

/// The repositories of a pool, each with where it came from.
pub(crate) type Repos = [(RepoId, Source)];

/// A package manager with its settings.
pub(crate) trait Manager: Send + Sync {
    /// Says what its settings and habits make of these packages. It may add what it takes for granted to the pool.
    fn describe(&self, pool: &mut Pool, repos: &Repos, policy: &mut Policy) -> Result<()>;
}

/// Where a manager keeps things.
pub(crate) struct Layout {
    pub(crate) kind: Kind,
    pub(crate) manager: Arc<dyn Manager>,
    pub(crate) sources: Vec<Source>,
    /// The enabled repositories whose lists have not been fetched.
    pub(crate) missing: Vec<String>,
    /// The command that would fetch them.
    pub(crate) refresh: &'static str,
    pub(crate) installed: Vec<PathBuf>,
    /// As `--arch` takes it, if the settings name one.
    pub(crate) arch: Option<String>,
}

impl Layout {
    /// `arch` overrules the root's own.
    pub(crate) fn at(root: &Root, arch: Option<&str>) -> Result<Self> {
        for find in [conda::find, apt::find, pacman::find, apk::find, zypper::find, dnf::find] {
            if let Some(layout) = find(root, arch)? {
                return Ok(layout);
            }
        }
        let message =
            "found no database of dpkg, rpm, pacman or apk, and no conda environment; name a repository instead";
        Err(Error::invalid(message).in_file(root.0.display()))
    }
}

pub(crate) fn has_content(path: &std::path::Path) -> bool {
    path.metadata().is_ok_and(|about| about.len() > 0)
}
