//! Making the pool that a verb works on.

use std::path::PathBuf;

use solv_core::building::Draft;
use solv_core::known::PROTECTED_KEY;
use solv_core::{Action, DistType, JobFlags, Pool, PoolFlag, SelectFlags, known};
use solv_formats::{Result, load, with_deferred};

use super::cache::Cache;
use super::machine::{Machine, virtual_packages};
use super::{Progress, select};

#[derive(clap::Args)]
pub(super) struct Options {
    /// A file or folder of packages on offer, in any format. Without it, the machine's own lists and packages are used
    #[arg(long, value_name = "PATH")]
    repo: Vec<PathBuf>,
    /// The installed packages, such as dpkg's status file or an rpm database
    #[arg(long, value_name = "PATH")]
    installed: Option<PathBuf>,
    /// Look for the machine's lists and packages below this folder
    #[arg(long, value_name = "PATH", default_value = "/", conflicts_with = "repo")]
    root: PathBuf,
    /// The architecture to plan for. Foreign ones follow it: amd64:i386
    #[arg(long)]
    arch: Option<String>,
    /// A virtual package of conda's, such as __cuda=12.4. This machine's __glibc, __linux and __unix are the default
    #[arg(long = "virtual", value_name = "NAME=VERSION")]
    virtuals: Vec<String>,
}

/// A repository to load.
#[derive(Debug)]
pub(super) struct Source {
    pub(super) path: PathBuf,
    pub(super) name: String,
    pub(super) priority: i32,
}

impl Source {
    pub(super) fn new(path: PathBuf) -> Self {
        Self { name: path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into(), path, priority: 0 }
    }
}

impl Options {
    pub(super) fn load(&self) -> Result<Pool> {
        self.load_with(true)
    }

    /// Without the machine's own packages. Those of `--installed` count.
    pub(super) fn load_for_check(&self) -> Result<Pool> {
        self.load_with(self.installed.is_some())
    }

    fn load_with(&self, keeps_installed: bool) -> Result<Pool> {
        let mut machine = if self.repo.is_empty() { Machine::at(&self.root)? } else { Machine::default() };
        machine.repos.extend(self.repo.iter().cloned().map(Source::new));
        let mut pool = Progress::during("Reading", machine.repos.len(), |progress| {
            let mut pool = Cache::of(&machine.repos).get_or_make(|| offered(&machine.repos, progress))?;
            if let Some(path) = self.installed.as_ref().or(machine.installed.as_ref()) {
                let repo = pool.add_repo("installed");
                load(&mut pool, repo, path)?;
                pool.set_installed(Some(repo));
            }
            Result::<_>::Ok(pool)
        })?;
        self.set_arch(&mut pool);
        if let Some(installed) = pool.installed().filter(|_| !keeps_installed) {
            pool.remove_repo(installed, false);
        }
        match pool.dist_type() {
            DistType::Deb => pool.set_flag(PoolFlag::MultiArch, true),
            DistType::Rpm => pool.set_flag(PoolFlag::ImplicitObsoleteUsesColors, true),
            DistType::Conda => self.add_virtual_packages(&mut pool)?,
            _ => {}
        }
        if ![DistType::Deb, DistType::Conda].contains(&pool.dist_type()) {
            with_deferred(&mut pool, Pool::add_file_provides)?;
        }
        let mut locks = Vec::new();
        for pattern in &machine.holds {
            let held = select(&mut pool, pattern, SelectFlags::NAME | SelectFlags::INSTALLED_ONLY)?;
            locks.extend(held.jobs(Action::Lock, JobFlags::empty()));
        }
        pool.set_jobs(locks);
        Ok(pool)
    }

    /// conda describes the machine by packages that count as installed. The first of each name holds.
    fn add_virtual_packages(&self, pool: &mut Pool) -> Result<()> {
        let repo = pool.installed().unwrap_or_else(|| pool.add_repo("installed"));
        pool.set_installed(Some(repo));
        let given = self.virtuals.iter().map(|text| text.split_once('=').unwrap_or((text, "0")));
        for (name, version) in given.map(|(name, version)| (name, version.to_owned())).chain(virtual_packages()) {
            if !pool.installed_solvables().any(|id| pool.str(pool.solvable(id).name) == name) {
                let (mut batch, mut draft) = (pool.batch(repo), Draft::default());
                (draft.solvable.name, draft.solvable.evr) = (batch.intern(name), batch.intern(version));
                draft.solvable.arch = known::ARCH_ANY;
                draft.attributes.set_void(batch.intern(PROTECTED_KEY));
                draft.provide_self(&mut batch)?;
                batch.add(&mut draft);
                batch.commit();
            }
        }
        Ok(())
    }

    fn set_arch(&self, pool: &mut Pool) {
        let of_dpkg =
            pool.installed_solvables().map(|id| pool.solvable(id)).find(|package| pool.str(package.name) == "dpkg");
        let of_dpkg = of_dpkg.filter(|_| pool.dist_type() == DistType::Deb).map(|dpkg| pool.str(dpkg.arch).to_string());
        match (pool.dist_type(), &self.arch, of_dpkg) {
            // A channel's folder has the packages of one platform.
            (DistType::Conda, ..) => {}
            (_, Some(arch), _) => pool.set_arch(arch),
            (_, None, Some(native)) => {
                // apt fetches lists only for the architectures that dpkg accepts.
                let ids = pool.solvables().filter(|&id| self.repo.is_empty() || pool.is_installed(id));
                let mut archs: Vec<_> =
                    ids.map(|id| pool.solvable(id).arch).filter(|&arch| arch != known::ARCH_ALL).collect();
                archs.sort_unstable();
                archs.dedup();
                let policy = archs.iter().fold(native, |policy, &arch| format!("{policy}:{}", pool.str(arch)));
                pool.set_arch_policy(Some(policy.as_bytes()));
            }
            (_, None, None) => pool.set_arch(machine_arch()),
        }
    }
}

fn offered(repos: &[Source], progress: &Progress) -> Result<Pool> {
    let mut pool = Pool::new();
    for source in repos {
        let repo = pool.add_repo(&source.name);
        pool.set_priority(repo, source.priority);
        load(&mut pool, repo, &source.path)?;
        progress.step();
    }
    Ok(pool)
}

/// As `uname -m` would give it.
fn machine_arch() -> &'static str {
    match std::env::consts::ARCH {
        "x86" => "i686",
        "arm" => "armv7l",
        "powerpc64" if cfg!(target_endian = "little") => "ppc64le",
        "powerpc64" => "ppc64",
        same => same,
    }
}
