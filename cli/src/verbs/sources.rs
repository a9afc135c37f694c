//! The system that a verb works on.

use std::path::PathBuf;

use solv_core::parallel::map_waiting;
use solv_download::Fetcher;
use solv_formats::Result;
use solv_system::{Kind, Remote, Source, System};

use super::terminal::{fetcher, with_spinner};

#[derive(clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Where the packages come from")]
pub(super) struct Options {
    /// A file, folder or address of packages on offer, in any format; for an apt archive 'URL SUITE COMPONENT...'.
    /// Without it, the system at --root is used
    #[arg(long, value_name = "[NAME=]PATH-OR-URL")]
    repo: Vec<PathBuf>,
    /// A file of keys, one of which must have signed each repository that is given by address
    #[arg(long, value_name = "PATH")]
    key: Vec<PathBuf>,
    /// Accept plain http without keys
    #[arg(long)]
    trusted: bool,
    /// Use only what has been fetched before
    #[arg(long)]
    offline: bool,
    /// The installed packages, such as dpkg's status file, an rpm database or a conda prefix
    #[arg(long, value_name = "PATH")]
    installed: Option<PathBuf>,
    /// The system whose settings, lists and packages are used, or a conda prefix [default: /]
    #[arg(long, value_name = "PATH")]
    root: Option<PathBuf>,
    /// The architecture to plan for. Foreign ones follow it: amd64:i386
    #[arg(long)]
    arch: Option<String>,
    /// Plan as this package manager would, instead of the usual one for the format of --repo
    #[arg(long, value_name = "NAME", value_parser = Kind::named, requires = "repo", conflicts_with = "root")]
    kind: Option<Kind>,
    /// A virtual package of conda's, such as __cuda=12.4, in place of what is detected
    #[arg(long = "virtual", value_name = "NAME=VERSION")]
    virtuals: Vec<String>,
}

impl Options {
    pub(super) fn fetcher(&self) -> Fetcher {
        fetcher(self.offline)
    }

    pub(super) fn load(&self) -> Result<System> {
        self.load_with(&[], false)
    }

    /// `background` are further repositories. A request that `brings_channels` needs no root.
    pub(super) fn load_with(&self, background: &[PathBuf], brings_channels: bool) -> Result<System> {
        let is_rooted = self.root.is_some() || self.repo.is_empty() && !brings_channels;
        self.load_from(is_rooted.then(|| self.root.clone().unwrap_or("/".into())), &self.repo, background)
    }

    /// An earlier state: other repositories, or a folder that is a root.
    pub(super) fn load_baseline(&self, paths: &[PathBuf], background: &[PathBuf]) -> Result<System> {
        match paths {
            [root] if root.join("etc").is_dir() => self.load_from(Some(root.clone()), &[], background),
            _ => self.load_from(None, paths, background),
        }
    }

    fn load_from(&self, root: Option<PathBuf>, repos: &[PathBuf], background: &[PathBuf]) -> Result<System> {
        let (arch, installed) = (self.arch.as_deref(), self.installed.as_deref());
        let places: Vec<_> = repos.iter().map(|it| (it, false)).chain(background.iter().map(|it| (it, true))).collect();
        let at_root = |root: PathBuf| with_spinner("Reading", || System::at_with(&root, arch, installed));
        let (is_rooted, mut system) =
            (root.is_some(), root.map_or_else(|| Ok(System::empty(arch, self.kind)), at_root)?);
        let fetcher = self.fetcher();
        let sources = map_waiting(&places, |&(place, is_background)| match place.to_str().and_then(Remote::parse) {
            Some(remote) => system
                .fetch(&Remote { keys: self.key.clone(), is_trusted: self.trusted, is_background, ..remote }, &fetcher),
            None => Ok(vec![Source { is_background, ..Source::parse(place) }]),
        });
        let system = with_spinner("Reading", || {
            system.add_repos(sources.into_iter().collect::<Result<Vec<_>>>()?.concat())?;
            installed.filter(|_| !is_rooted).map_or(Ok(()), |path| system.add_installed(path))?;
            self.virtuals.iter().for_each(|text| system.add_virtual_package(text));
            Result::<_>::Ok(system)
        })?;
        system.warnings().iter().for_each(crate::warn);
        Ok(system)
    }
}
