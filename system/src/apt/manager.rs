//! A system that apt manages.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bstr::ByteSlice;
use hashbrown::{HashMap, HashSet};
use solv_core::known::{self, PHASING_KEY};
use solv_core::{Pool, SolvableId, SolverFlag};
use solv_formats::debian::paragraphs;
use solv_formats::{Error, Input, Result};

use super::config::{Config, ROOT, config_at};
use super::files::PackageFile;
use super::kernels;
use super::phasing::Phasing;
use super::pins::{Preference, candidate, rank_file};
use super::sources::{self, Index, read_sources};
use crate::ini::Root;
use crate::manager::{Layout, Manager, Repos, has_content};
use crate::policy::{Namesakes, Policy, Unless, compare, name_of, version_of};
use crate::{Kind, Source};

/// Without a root, there are no settings, and any version may serve.
#[derive(Default)]
pub(crate) struct Apt(Option<Settings>);

struct Settings {
    config: Config,
    files: Vec<PackageFile>,
    preferences: Vec<Preference>,
}

pub(crate) fn find(root: &Root, arch: Option<&str>) -> Result<Option<Layout>> {
    // An image without dpkg has a file for each package.
    let mut installed = root.files("var/lib/dpkg/status.d", "");
    installed.retain(|path| path.extension().is_none_or(|end| end != "md5sums"));
    installed.extend(Some(root.join("var/lib/dpkg/status")).filter(|path| has_content(path)));
    let is_new_root = root.join("var/lib/dpkg/status").is_file() && root.join("var/lib/apt/lists").is_dir();
    if installed.is_empty() && (!is_new_root || crate::rpm::database(root).is_some()) {
        return Ok(None);
    }
    let mut config = config_at(&root.0)?;
    choose_architectures(&mut config, &installed, arch);
    let mut files = PackageFile::all(&config)?;
    files.retain(PackageFile::has_packages);
    let mut preferences = Vec::from_iter(Preference::of_default_release(&config, &files)?);
    preferences.extend(Preference::read_all(&config)?);
    let prefix = format!("{}/", root.0.display().to_string().trim_end_matches('/'));
    preferences.iter_mut().for_each(|it| it.origin = it.origin.strip_prefix(&prefix).unwrap_or(&it.origin).into());

    let repositories = read_sources(&config)?;
    let (mut sources, mut missing) = (Vec::<Source>::new(), Vec::new());
    for repository in &repositories {
        let indexes = Index::all(std::slice::from_ref(repository))
            .filter(|it| !matches!(it.target.kind, sources::Kind::Translation(_)));
        let stored: Vec<_> = indexes.filter_map(|index| Some((index.stored()?, index))).collect();
        missing.extend(stored.is_empty().then(|| format!("{} {}", repository.site(), repository.suite)));
        for (path, index) in stored {
            let short = label(&index);
            let name = if sources.iter().any(|it| it.name == short) {
                format!("{} {short}", repository.site())
            } else {
                short
            };
            let is_security = files.iter().any(|file| file.path == path && file.is_security());
            sources.push(Source {
                name,
                path,
                url: Some(repository.uri.replacen("copy:", "file:", 1)),
                is_security,
                ..Source::default()
            });
        }
    }
    let lists = solv_formats::folder_entries(&config.path("Dir::State::lists")).unwrap_or_default();
    // A root that has lists and no trace of where they are from, such as a copy of `/var`, uses them all.
    if ["sourcelist", "sourceparts"].iter().all(|key| !config.path(&format!("Dir::Etc::{key}")).exists()) {
        sources.extend(lists.iter().filter_map(|path| unlisted(path)));
    }
    sources.extend(
        lists
            .into_iter()
            .filter(|path| path.to_string_lossy().contains("_Contents-"))
            .map(|path| Source::new("", path)),
    );
    let arch = Some(super::arch::configured(&config).join(":"));
    let manager = Arc::new(Apt(Some(Settings { config, files, preferences })));
    Ok(Some(Layout { kind: Kind::Apt, manager, sources, missing, refresh: "apt-get update", installed, arch }))
}

/// Such as `stable/main/amd64`.
fn label(Index { repository, target }: &Index) -> String {
    let last = if let sources::Kind::Packages(arch) = &target.kind { arch } else { "source" };
    let parts = [repository.suite.trim_matches(['.', '/']), &target.component, last]
        .into_iter()
        .filter(|part| !part.is_empty());
    Some(parts.collect::<Vec<_>>().join("/")).filter(|label| !label.is_empty()).unwrap_or_else(|| repository.site())
}

/// A list of packages, named as by [`label`] if its file's name tells that much.
fn unlisted(path: &Path) -> Option<Source> {
    let (start, _) = path.file_name()?.to_str()?.rsplit_once("_Packages").filter(|(_, end)| !end.contains("diff"))?;
    let name = start.split_once("_dists_").map(|(_, rest)| rest.replace("binary-", "").replace('_', "/"));
    Some(Source::new(name.unwrap_or_default(), path))
}

/// apt takes the native architecture from its own build, which says nothing about another root. There it is dpkg's.
fn choose_architectures(config: &mut Config, installed: &[PathBuf], named: Option<&str>) {
    let of_package = |text: &[u8]| {
        text.lines()
            .filter_map(|line| line.strip_prefix(b"Architecture: "))
            .find(|&it| it != b"all")
            .map(|it| it.trim_ascii().to_str_lossy().into_owned())
    };
    let of_status = |path: &PathBuf| {
        let text = std::fs::read(path).ok()?;
        text.find("Package: dpkg\n").and_then(|at| of_package(&text[at..])).or_else(|| of_package(&text))
    };
    let of_dpkg = std::fs::read_to_string(config.path("Dir::State::status").with_file_name("arch")).unwrap_or_default();
    if let Some(named) = named {
        let all: Vec<_> = named.split(':').map(|name| crate::arch::spelled(name, Kind::Apt)).collect();
        config.set(ROOT, "APT::Architecture", all[0]);
        config.set(ROOT, "APT::Architectures", &all.join(","));
    } else if config.find("APT::Architecture").is_none()
        && let Some(native) =
            installed.iter().rev().find_map(of_status).or_else(|| of_dpkg.lines().next().map(String::from))
    {
        config.set(ROOT, "APT::Architecture", &native);
    }
}

impl Manager for Apt {
    fn describe(&self, pool: &mut Pool, repos: &Repos, policy: &mut Policy) -> Result<()> {
        (policy.flags, policy.install_upgrades) = (vec![SolverFlag::NativeChoices], true);
        (policy.recommends, policy.install_removes, policy.suggestions_keep) = (true, true, true);
        for id in pool.installed_solvables().filter(|&id| pool.is_protected(id)) {
            policy.protect(pool, [id], if pool.is_essential(id) { "Essential" } else { "Protected" });
        }
        let status = |id| pool.lookup_str(id, known::SOLVABLE_INSTALLSTATUS).ok().flatten();
        policy
            .held
            .extend(pool.installed_solvables().filter(|&id| status(id).is_some_and(|it| it.starts_with(b"hold "))));
        let Some(settings @ Settings { config, .. }) = &self.0 else { return Ok(()) };
        policy.recommends = config.is_on("APT::Install-Recommends", true);
        policy.suggestions_keep = config.is_on("APT::AutoRemove::SuggestsImportant", true);
        policy.cleans_up = config.is_on("APT::Get::AutomaticRemove", false);
        (policy.installs_best, policy.removal_upgrades) = (true, true);
        settings.read_automatic(pool, policy)?;
        let mut files: HashMap<_, _> = repos
            .iter()
            .filter_map(|(repo, source)| Some((*repo, settings.files.iter().find(|file| file.path == source.path)?)))
            .collect();
        for (source, file) in repos.iter().filter_map(|(repo, source)| Some((source, files.get(repo)?))) {
            policy.tags.extend([file.archive(), file.field("Codename")].map(|tag| (source.name.clone(), tag.into())));
        }
        files.extend(pool.installed().zip(settings.files.iter().find(|file| file.is_status())));
        let ranker = Ranker {
            pool,
            ranks: files.iter().map(|(&repo, file)| (repo, rank_file(&settings.preferences, file))).collect(),
            files,
            pins: settings.preferences.iter().filter(|it| it.names.is_some()).collect(),
            native: super::arch::native(config),
            phasing: Phasing::of(config),
        };
        let (namesakes, mut slot) = (Namesakes::new(pool), Vec::new());
        let is_plain = ranker.pins.is_empty() && ranker.ranks.values().all(|&(rank, _)| rank > 0);
        for group in namesakes.groups(pool).filter(|group| group.len() > 1 || !is_plain) {
            slot.clear();
            slot.extend(group);
            slot.sort_by(|&a, &b| ranker.arch(a).cmp(ranker.arch(b)).then_with(|| compare(pool, a, b)));
            slot.chunk_by(|&a, &b| ranker.arch(a) == ranker.arch(b))
                .for_each(|versions| ranker.keep_candidate(versions, policy));
        }
        Ok(())
    }
}

impl Settings {
    fn read_automatic(&self, pool: &Pool, policy: &mut Policy) -> Result<()> {
        let (path, mut marked) = (self.config.path("Dir::State::extended_states"), HashSet::new());
        if Path::is_file(&path) {
            paragraphs(Input::open(path)?, |stanza| {
                marked
                    .extend((stanza.flag("Auto-Installed") == Some(true)).then(|| stanza.value("Package").to_owned()));
                Ok(())
            })?;
        }
        let installed = pool.installed_solvables().map(|id| (name_of(pool, id), version_of(pool, id)));
        let running = self.config.find("RootDir").is_none().then(kernels::running).flatten();
        let kernels = kernels::kept(&self.config, installed, running.as_deref());
        let patterns = self.config.list("APT::NeverAutoRemove").chain(kernels.iter().map(String::as_str));
        let kept = regex::bytes::RegexSetBuilder::new(patterns).unicode(false).build();
        let kept = kept.map_err(|error| Error::invalid(format!("APT::NeverAutoRemove: {error}")))?;
        let is_automatic = |&id: &SolvableId| {
            Some(name_of(pool, id)).is_some_and(|name| marked.contains(&name) && !kept.is_match(name.as_bytes()))
        };
        policy.automatic.extend(pool.installed_solvables().filter(is_automatic));
        Ok(())
    }
}

/// A priority, and the preference that has given it.
type Rank<'a> = (i32, Option<&'a Preference>);

struct Ranker<'a> {
    pool: &'a Pool,
    files: HashMap<solv_core::RepoId, &'a PackageFile>,
    ranks: HashMap<solv_core::RepoId, Rank<'a>>,
    /// The preferences for single packages.
    pins: Vec<&'a Preference>,
    native: &'a str,
    phasing: Phasing,
}

impl<'a> Ranker<'a> {
    fn arch(&self, id: SolvableId) -> &[u8] {
        let arch = self.pool.solvable(id).arch;
        if arch == known::ARCH_ALL { self.native.as_bytes() } else { self.pool.str(arch) }
    }

    fn files(&self, copies: &[SolvableId]) -> impl Iterator<Item = &'a PackageFile> {
        copies.iter().filter_map(|&id| self.files.get(&self.pool.solvable(id).repo()?).copied())
    }

    /// Of one version, which several lists may have.
    fn rank(&self, copies: &[SolvableId]) -> Rank<'a> {
        const USUAL: Rank = (500, None);
        let (pool, own) = (self.pool, self.pool.solvable(copies[0]));
        let applies = |pin: &&&Preference| {
            let Some(names) =
                pin.names.as_ref().filter(|it| it.plain.as_ref().is_none_or(|name| pool.str(own.name) == name))
            else {
                return false;
            };
            let spellings = [own.name, pool.debian_source(copies[0]).0].map(|name| &**pool.str(name));
            names.matches(spellings, &self.arch(copies[0]).to_str_lossy(), self.native)
                && pin.pin.selects(pool.str(own.evr), self.files(copies))
        };
        let of_file = |&id: &SolvableId| {
            pool.solvable(id).repo().and_then(|repo| self.ranks.get(&repo)).copied().unwrap_or(USUAL)
        };
        let of_files = || copies.iter().map(of_file).max_by_key(|&(rank, _)| rank).unwrap_or(USUAL);
        self.pins.iter().find(applies).map_or_else(of_files, |pin| (pin.priority, Some(*pin)))
    }

    /// Rules out all versions of one package but its candidate. They go from the oldest to the newest.
    fn keep_candidate(&self, ids: &[SolvableId], policy: &mut Policy) {
        let pool = self.pool;
        let versions: Vec<_> =
            ids.chunk_by(|&a, &b| compare(pool, a, b).is_eq()).map(|it| (it, self.rank(it))).collect();
        let current = versions.iter().position(|(copies, _)| copies.iter().any(|&id| pool.is_installed(id)));
        let chosen = candidate(versions.iter().map(|(_, (rank, _))| *rank).enumerate(), |at| Some(at) < current);
        for (_, &(copies, (rank, own_pin))) in
            versions.iter().enumerate().filter(|&(at, _)| Some(at) != chosen && Some(at) != current)
        {
            let winner = chosen.map(|at| (version_of(pool, versions[at].0[0]), versions[at].1));
            let is_manual = || self.files(copies).any(|file| file.has_flag("NotAutomatic"));
            let reason = match (winner, own_pin) {
                (Some((version, (higher, Some(pin)))), _) if higher > rank => {
                    format!("is passed over: {} is held at {version} by {}", name_of(pool, ids[0]), pin.origin)
                }
                (_, Some(pin)) => format!("has the priority {rank}, by {}", pin.origin),
                _ if is_manual() => "is only in a NotAutomatic suite; ask for that version".into(),
                (Some((version, _)), _) => format!("is not apt's candidate, which is {version}; ask for that version"),
                (None, None) => "is older than what is installed".into(),
            };
            policy.exclude(pool, copies.iter().copied(), reason, Unless::VersionNamed);
        }
        let Some((chosen, current)) = chosen.zip(current).filter(|(chosen, current)| chosen != current) else { return };
        let new = versions[chosen].0;
        if chosen < current {
            policy.downgrades.push(new[0]);
        } else if let Some(percentage) = pool.find_str(PHASING_KEY).and_then(|key| pool.lookup_num(new[0], key).ok()?) {
            let (source, version) = pool.debian_source(new[0]);
            let is_urgent = versions[current + 1..=chosen]
                .iter()
                .any(|(copies, _)| self.files(copies).any(PackageFile::is_security));
            if !is_urgent && self.phasing.defers(&pool.str(source).to_str_lossy(), &version.to_str_lossy(), percentage)
            {
                policy.exclude(
                    pool,
                    new.iter().copied(),
                    format!("is a phased update, for {percentage}% of machines"),
                    Unless::NotUpgrading,
                );
            }
        }
    }
}
