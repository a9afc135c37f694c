//! A system: its packages, its repositories and its manager.

use std::path::Path;
use std::sync::Arc;

use solv_core::parallel::map_waiting;
use solv_core::store::{Attributes, Entry};
use solv_core::{DistType, Pool, PoolFlag, RepoId, SolvableSet, known};
use solv_download::Fetcher;
use solv_formats::{Error, Result, load, with_deferred};

use crate::cache::Cache;
use crate::ini::Root;
use crate::manager::{Layout, Manager};
use crate::policy::{Policy, Unless};
use crate::source::{Content, name_apart};
use crate::{Kind, Remote, Request, Source, arch, conda};

/// A machine, an image or a conda environment, with the repositories and settings that its package manager has.
#[derive(Clone, Default)]
pub struct System {
    pool: Pool,
    /// Without one, it follows from the first repository.
    kind: Option<Kind>,
    manager: Option<Arc<dyn Manager>>,
    named_arch: Option<String>,
    repos: Vec<(RepoId, Source)>,
    /// Those that list no binary packages.
    other_sources: Vec<Source>,
    /// Whether the installed packages are the root's own. A check leaves those out.
    has_own_packages: bool,
    /// conda's virtual packages as `NAME=VERSION`, which overrule what is detected.
    virtuals: Vec<String>,
    warnings: Vec<String>,
    prepared: Option<Arc<Prepared>>,
}

/// A system's packages as its manager sees them. Solves on one share their rules.
pub(crate) struct Prepared {
    /// The pool that it was made from.
    original: Pool,
    /// It has the same ids, and does not consider what is ruled out.
    pub(crate) pool: Pool,
    pub(crate) policy: Policy,
    pub(crate) kind: Kind,
    pub(crate) arch: String,
    pub(crate) repos: Vec<(RepoId, Source)>,
    pub(crate) other_sources: Vec<Source>,
}

impl System {
    /// The system at a root, or a conda prefix. `arch` overrules its own; foreign ones follow it: `amd64:i386`.
    pub fn at(root: impl AsRef<Path>, arch: Option<&str>) -> Result<Self> {
        Self::at_with(root.as_ref(), arch, None)
    }

    /// As [`at`](Self::at), perhaps with other installed packages than its own.
    pub fn at_with(root: &Path, arch: Option<&str>, installed: Option<&Path>) -> Result<Self> {
        let layout = Layout::at(&Root(std::path::absolute(root)?), arch)?;
        let mut system = Self::empty(arch.or(layout.arch.as_deref()), Some(layout.kind));
        (system.manager, system.has_own_packages) = (Some(layout.manager), installed.is_none());
        let refresh = layout.refresh;
        match &layout.missing[..] {
            _ if layout.sources.is_empty() => {
                system.warnings.push(format!("found no package lists; `{refresh}` fetches them"))
            }
            [] => {}
            names => system.warnings.push(format!("found no lists of {}; `{refresh}` fetches them", names.join(", "))),
        }
        system.load_repos(layout.sources)?;
        match installed {
            Some(path) => system.add_installed(path)?,
            None => layout.installed.iter().try_for_each(|path| system.add_installed(path))?,
        }
        system.apply_arch(arch.is_some()).map(|_| system)
    }

    /// A system with nothing installed and no settings, as for an image.
    pub fn empty(arch: Option<&str>, kind: Option<Kind>) -> Self {
        let mut system = Self { kind, named_arch: arch.map(String::from), ..Self::default() };
        kind.into_iter().for_each(|kind| system.pool.set_dist_type(kind.dist_type()));
        system
    }

    /// Offers more packages. The first repositories of a system are cached together. If some were removed from its pool,
    /// the other packages [get new ids](Pool::close_holes).
    pub fn add_repos(&mut self, sources: Vec<Source>) -> Result<()> {
        self.load_repos(sources)?;
        // A later repository may be the one for this architecture, so that is judged when the system is used.
        self.apply_arch(false).map(drop)
    }

    fn load_repos(&mut self, mut sources: Vec<Source>) -> Result<()> {
        // A service replaces its repositories again and again.
        self.repos.retain(|&(repo, _)| self.pool.get_repo(repo).is_some());
        self.prepared = None;
        self.pool.close_holes();
        let taken: Vec<_> = self.repos.iter().map(|(_, source)| source.name.as_str()).collect();
        name_apart(&mut sources, &taken);
        let is_repeat = |at: usize| {
            taken.contains(&&*sources[at].name) || sources[..at].iter().any(|it| it.name == sources[at].name)
        };
        if let Some(at) = (0..sources.len()).find(|&at| is_repeat(at)) {
            return Err(Error::invalid(format!("two repositories are called {}", sources[at].name)));
        }
        let (sources, others): (Vec<_>, Vec<_>) = sources.into_iter().partition(|it| it.content() == Content::Packages);
        let read = || {
            let mut pool = self.pool.clone();
            for source in &sources {
                let repo = pool.add_repo(&source.name);
                pool.set_priority(repo, source.priority);
                pool.set_subpriority(repo, source.cost.saturating_neg());
                load(&mut pool, repo, &source.path)?;
                if self.kind == Some(Kind::Zypper) {
                    solv_formats::add_automatic_patterns(&mut pool, repo)?;
                }
            }
            Ok(pool)
        };
        let (first, is_blank) =
            (self.pool.repo_limit(), self.pool.repo_limit() == 1 && self.pool.string_limit() == known::ALL.len());
        self.pool = match is_blank && !sources.is_empty() {
            true => Cache::of(&sources, self.kind).get_or_make(|| read().map(with_file_provides)),
            false => read(),
        }?;
        self.repos.extend((first..).map(RepoId::from_index).zip(sources));
        self.other_sources.extend(others);
        Ok(())
    }

    /// Brings the indexes of a repository up to date, for this system's kind and architecture. They are not added yet.
    pub fn fetch(&self, remote: &Remote, fetcher: &Fetcher) -> Result<Vec<Source>> {
        let kind = self.kind.or((!self.repos.is_empty()).then(|| self.kind()));
        remote.sources(kind, self.named_arch.as_deref(), &[], fetcher)
    }

    /// Counts the packages of a file or folder as installed.
    pub fn add_installed(&mut self, path: &Path) -> Result<()> {
        let repo = self.pool.installed().unwrap_or_else(|| self.pool.add_repo("installed"));
        self.pool.set_installed(Some(repo));
        load(&mut self.pool, repo, path)
    }

    /// Says what a conda environment's machine has, such as `__cuda=12.4`. A later word for one name is ignored.
    pub fn add_virtual_package(&mut self, text: &str) {
        self.virtuals.push(text.into());
        self.prepared = None;
    }

    /// A request with the specs of each `environment.yml` in place of its path. The channels that such a file names are
    /// fetched, if the system has no repositories yet.
    pub fn with_environments(&mut self, request: &Request, fetcher: &Fetcher) -> Result<Request> {
        let mut request = request.clone();
        for spec in std::mem::take(&mut request.install) {
            if !is_environment(&spec) {
                request.install.push(spec);
                continue;
            }
            let (channels, specs) = conda::read_environment(Path::new(&spec))?;
            if self.repos.is_empty() {
                let urls = channels.iter().flat_map(|channel| conda::addresses(channel, None));
                let remotes: Vec<_> =
                    urls.zip(0..).map(|(url, place)| Remote { url, priority: -place, ..Remote::default() }).collect();
                let fetch =
                    |remote: &Remote| remote.sources(Some(Kind::Conda), self.named_arch.as_deref(), &[], fetcher);
                self.add_repos(map_waiting(&remotes, fetch).into_iter().collect::<Result<Vec<_>>>()?.concat())?;
            }
            request.install.extend(specs);
        }
        Ok(request)
    }

    /// Does now what the first plan would have to, so that clones share that work.
    pub fn prepare(&mut self) -> Result<()> {
        self.prepared().map(drop)
    }

    /// Every version on offer, whatever the settings say, on a system that has only what was said to be installed.
    pub(crate) fn pool_to_check(&mut self) -> Result<Pool> {
        let (prepared, mut pool) = (self.prepared()?, self.pool.clone());
        pool.installed().filter(|_| self.has_own_packages).into_iter().for_each(|repo| pool.remove_repo(repo, false));
        if prepared.kind == Kind::Conda {
            conda::add_virtual_packages(&mut pool, &mut Policy::default(), &prepared.arch, &self.virtuals)?;
        }
        Ok(pool)
    }

    /// Its package manager, as far as that can be told yet.
    pub fn kind(&self) -> Kind {
        self.kind.unwrap_or_else(|| Kind::of(self.pool.dist_type()))
    }

    /// All its packages, whatever the settings say about them.
    pub fn pool(&self) -> &Pool {
        &self.pool
    }

    /// The same, to change them. Later plans see that.
    pub fn pool_mut(&mut self) -> &mut Pool {
        &mut self.pool
    }

    /// What the user should know, such as that some lists have not been fetched.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Unless it `is_strict`, an architecture that nothing is on offer for is no error.
    fn apply_arch(&mut self, is_strict: bool) -> Result<String> {
        let (kind, named) = (self.kind(), self.named_arch.as_deref());
        match kind {
            Kind::Apt => self.pool.set_flag(PoolFlag::MultiArch, true),
            Kind::Dnf => self.pool.set_flag(PoolFlag::ImplicitObsoleteUsesColors, true),
            _ => {}
        }
        match arch::apply(&mut self.pool, kind, named) {
            Err(_) if !is_strict && named.is_some_and(|named| named.split(':').all(arch::is_known)) => {
                Ok(arch::spelled(named.unwrap_or_default().split(':').next().unwrap_or_default(), kind).into())
            }
            result => result,
        }
    }

    pub(crate) fn prepared(&mut self) -> Result<Arc<Prepared>> {
        if let Some(prepared) = self.prepared.as_ref().filter(|it| it.original.shares_rules_with(&self.pool)) {
            return Ok(Arc::clone(prepared));
        }
        self.repos.retain(|&(repo, _)| self.pool.get_repo(repo).is_some());
        let (kind, mut arch) = (self.kind(), self.apply_arch(self.manager.is_none())?);
        if self.pool.dist_type() == DistType::Rpm {
            with_deferred(&mut self.pool, Pool::add_file_provides)?;
        }
        let (mut pool, mut policy) = (self.pool.clone(), Policy::default());
        if kind == Kind::Conda {
            arch = conda::platform(&pool, self.named_arch.as_ref().map(|_| arch.as_str()))?;
            conda::add_virtual_packages(&mut pool, &mut policy, &arch, &self.virtuals)?;
        }
        self.manager.clone().unwrap_or_else(|| kind.unconfigured()).describe(&mut pool, &self.repos, &mut policy)?;
        consider(
            &mut pool,
            policy.excluded.iter().filter(|(_, it)| it.1 != Unless::NotUpgrading).map(|(&id, _)| id).collect(),
        );
        let prepared = Prepared {
            original: self.pool.clone(),
            pool,
            policy,
            kind,
            arch,
            repos: self.repos.clone(),
            other_sources: self.other_sources.clone(),
        };
        Ok(Arc::clone(self.prepared.insert(Arc::new(prepared))))
    }
}

/// Does for the cache what each rpm plan needs, and notes that. A fault in a file list is reported by the plan.
fn with_file_provides(mut pool: Pool) -> Pool {
    let on_demand = pool.paths_on_demand().clone();
    if pool.dist_type() == DistType::Rpm
        && let Ok(paths) = with_deferred(&mut pool, Pool::add_file_provides)
    {
        pool.set_paths_on_demand(on_demand);
        let note =
            |meta: &mut Attributes, _: &mut Pool| meta.set_ids(known::REPOSITORY_ADDEDFILEPROVIDES, paths.clone());
        for repodata in Vec::from_iter(
            pool.repos().filter_map(|repo| Some(pool.repodatas(repo).find(|(_, it)| !it.range().is_empty())?.0)),
        ) {
            _ = pool.write_attributes(repodata, Entry::Meta, note);
            pool.internalize_repodata(repodata);
        }
    }
    pool
}

/// Whether a spec is the path of an `environment.yml`.
pub fn is_environment(spec: &str) -> bool {
    [".yml", ".yaml"].iter().any(|end| spec.ends_with(end)) && Path::new(spec).is_file()
}

/// Makes a pool consider all packages but these.
pub(crate) fn consider(pool: &mut Pool, excluded: SolvableSet) {
    if !excluded.is_empty() || pool.considered().is_some() {
        pool.set_considered(Some(pool.solvables().filter(|&id| !excluded.contains(id)).collect()));
        pool.index_providers();
    }
}

impl Prepared {
    pub(crate) fn source_of(&self, id: solv_core::SolvableId) -> Option<&Source> {
        self.repos.iter().find(|(repo, _)| self.pool.solvable(id).repo() == Some(*repo)).map(|(_, source)| source)
    }
}
