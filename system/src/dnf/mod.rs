//! A system that dnf 4 or 5, yum or tdnf manages.

mod locks;
mod modules;
mod reasons;

use std::path::PathBuf;
use std::sync::Arc;

use hashbrown::HashMap;
use solv_core::{Action, DepKind, Job, Pool, SolvableId, SolvableSet, SolverFlag, Target};
use solv_formats::Result;
use solv_formats::rpmmd::find_repomd;

use crate::ini::{Root, Section};
use crate::manager::{Layout, Manager, Repos};
use crate::policy::{Policy, Unless, named_like};
use crate::rpm::{Variables, database, matching};
use crate::{Kind, Source};
use solv_download::local_path;

const INSTALL_ONLY: [&str; 6] = [
    "kernel",
    "kernel-PAE",
    "installonlypkg(kernel)",
    "installonlypkg(kernel-module)",
    "installonlypkg(vm)",
    "multiversion(kernel)",
];

#[derive(Default)]
pub(crate) struct Dnf {
    root: Option<Root>,
    main: Section,
    /// By id.
    repos: HashMap<String, Section>,
}

pub(crate) fn find(root: &Root, _: Option<&str>) -> Result<Option<Layout>> {
    let Some(installed) = database(root) else { return Ok(None) };
    let own_file = ["etc/dnf/dnf.conf", "etc/tdnf/tdnf.conf", "etc/yum.conf"]
        .map(|path| root.join(path))
        .into_iter()
        .find(|path| path.is_file());
    let drop_ins =
        ["usr/share/dnf5/libdnf.conf.d", "etc/dnf/libdnf5.conf.d"].into_iter().flat_map(|it| root.files(it, ".conf"));
    let main = root.section(drop_ins.chain(own_file.clone()), "main")?;
    let variables = Variables::read(root, &["usr/share/dnf5/vars.d", "etc/yum/vars", "etc/dnf/vars"], true)?;
    let usual = ["etc/yum.repos.d", "etc/yum/repos.d", "etc/distro.repos.d", "usr/share/dnf5/repos.d"];
    let folders = main.get("reposdir").map_or(usual.to_vec(), |it| it.words().collect());
    let files = own_file.clone().into_iter().chain(folders.into_iter().flat_map(|folder| root.files(folder, ".repo")));
    let mut sections = files.map(|path| root.sections(&path)).collect::<Result<Vec<_>>>()?.concat();
    sections.retain(|section| !["", "main"].contains(&section.name.as_str()));
    sections.iter_mut().for_each(|section| section.name = variables.expand(&section.name));
    for path in ["usr/share/dnf5/repos.override.d", "etc/dnf/repos.override.d"]
        .into_iter()
        .flat_map(|it| root.files(it, ".repo"))
    {
        for change in root.sections(&path)? {
            let glob = solv_core::Glob::new(change.name.as_bytes(), false);
            sections
                .iter_mut()
                .filter(|it| glob.matches(it.name.as_bytes()))
                .for_each(|it| it.settings.extend(change.settings.clone()));
        }
    }

    let (caches, mut repos) = (cache_folders(root, &main), HashMap::new());
    let (mut sources, mut missing) = (Vec::new(), Vec::new());
    // A root that has caches and no settings at all, such as a copy of `/var`, uses them all.
    if own_file.is_none() && sections.is_empty() && usual.iter().all(|folder| !root.join(folder).exists()) {
        sources.extend(caches.iter().map(|path| Source::new("", path)));
    }
    for section in sections {
        if repos.contains_key(&section.name) || !section.flag("enabled", true)? {
            continue;
        }
        let (name, url) = (section.name.clone(), section.first_word("baseurl").map(|url| variables.expand(url)));
        let local = || url.as_deref().and_then(local_path).filter(|path| find_repomd(path).is_some());
        match cached(&caches, &name).or_else(local) {
            Some(path) => {
                let url = url.or_else(|| first_mirror(&path));
                let (priority, cost) =
                    (section.number("priority", 99)?.saturating_neg(), section.number("cost", 1000)?);
                sources.push(Source { name: name.clone(), path, url, priority, cost, ..Source::default() });
            }
            None => missing.push(name.clone()),
        }
        repos.insert(name, section);
    }
    let manager = Arc::new(Dnf { root: Some(root.clone()), main, repos });
    Ok(Some(Layout {
        kind: Kind::Dnf,
        manager,
        sources,
        missing,
        refresh: "dnf makecache",
        installed: vec![installed],
        arch: None,
    }))
}

/// All folders in the caches that hold a repository. yum has them below the architecture and the release.
fn cache_folders(root: &Root, main: &Section) -> Vec<PathBuf> {
    let own = ["system_cachedir", "cachedir"].into_iter().filter_map(|key| main.first_word(key)?.split('$').next());
    let tops = own.chain(["var/cache/libdnf5", "var/cache/dnf", "var/cache/tdnf", "var/cache/yum"]);
    let (mut level, mut found): (Vec<_>, Vec<_>) = (tops.map(|top| root.join(top)).collect(), Vec::new());
    for _ in 0..3 {
        let below = level.iter().flat_map(|folder| solv_formats::folder_entries(folder).unwrap_or_default());
        let repos: Vec<_>;
        (repos, level) = below.filter(|path| path.is_dir()).partition(|path| find_repomd(path).is_some());
        found.extend(repos);
    }
    found
}

/// The latest cache of a repository. Its folder has the id, and mostly a hash of the address behind it.
fn cached(folders: &[PathBuf], id: &str) -> Option<PathBuf> {
    let is_hash = |text: &str| text.len() >= 8 && text.bytes().all(|byte| byte.is_ascii_hexdigit());
    let is_its = |folder: &&PathBuf| {
        let rest = folder.file_name().and_then(|name| name.to_str()?.strip_prefix(id));
        rest.is_some_and(|rest| rest.is_empty() || rest.strip_prefix('-').is_some_and(is_hash))
    };
    folders
        .iter()
        .filter(is_its)
        .max_by_key(|folder| folder.metadata().and_then(|about| about.modified()).ok())
        .cloned()
}

/// The first address in the mirror list or metalink that is kept with a repository.
fn first_mirror(cache: &std::path::Path) -> Option<String> {
    let text = ["mirrorlist", "metalink.xml"].iter().find_map(|name| std::fs::read_to_string(cache.join(name)).ok())?;
    let url = text.split(['>', '<', '\n']).map(str::trim).find(|part| part.starts_with("http"))?;
    Some(url.trim_end_matches("repodata/repomd.xml").into())
}

impl Manager for Dnf {
    fn describe(&self, pool: &mut Pool, repos: &Repos, policy: &mut Policy) -> Result<()> {
        use SolverFlag::*;
        let main = &self.main;
        policy.flags = vec![YumObsoletes, KeepOrphans, BestObeyPolicy];
        policy.flags.extend(main.flag("allow_vendor_change", true)?.then_some(AllowVendorChange));
        policy.flags.extend(main.flag("allow_downgrade", true)?.then_some(AllowDowngrade));
        policy.recommends = main.flag("install_weak_deps", true)?;
        policy.installs_best = main.flag("best", false)?;
        policy.upgrades_best = policy.installs_best;
        policy.cleans_up = main.flag("clean_requirements_on_remove", true)?;
        let install_only = main.all(&["installonlypkgs"]).flat_map(|it| it.words()).chain(INSTALL_ONLY);
        policy.side_by_side = install_only.filter_map(|name| pool.find_str(name)).collect();
        policy.most_side_by_side =
            usize::try_from(main.number("installonly_limit", 3)?).ok().filter(|&limit| limit > 0);

        exclude(pool, main, |_| true, policy);
        for (repo, section) in repos.iter().filter_map(|(repo, source)| Some((*repo, self.repos.get(&source.name)?))) {
            exclude(pool, section, |id| pool.solvable(id).repo() == Some(repo), policy);
        }
        let has_hotfixes = |source: &Source| {
            self.repos.get(&source.name).is_some_and(|it| it.flag("module_hotfixes", false).is_ok_and(|on| on))
        };
        modules::hide_inactive(pool, repos, self.root.as_ref(), has_hotfixes, policy)?;
        if let Some(root) = &self.root {
            self.protect(root, pool, policy)?;
            let release = (root.0 == std::path::Path::new("/"))
                .then(|| std::fs::read_to_string("/proc/sys/kernel/osrelease").ok());
            policy.running_kernel = release.flatten();
            locks::apply(root, pool, policy)?;
            policy.automatic = reasons::automatic(root, pool)?;
        }
        if main.flag("exclude_from_weak_autodetect", true)? {
            policy.jobs.push(Job::new(Action::ExcludeFromWeak, Target::OneOf(declined(pool).iter().collect())));
        }
        let named =
            main.all(&["exclude_from_weak"]).flat_map(|it| it.words()).flat_map(|pattern| matching(pool, pattern));
        policy.jobs.push(Job::new(Action::ExcludeFromWeak, Target::OneOf(named.collect())));
        Ok(())
    }
}

impl Dnf {
    fn protect(&self, root: &Root, pool: &Pool, policy: &mut Policy) -> Result<()> {
        // The option replaces the default, which is what the folders list.
        let setting = self.main.get("protected_packages");
        let mut entries =
            Vec::from_iter(setting.iter().flat_map(|it| it.words().map(|name| (name.to_owned(), it.origin.clone()))));
        if setting.is_none_or(|it| it.value.contains("glob:")) {
            for path in
                ["etc/dnf/protected.d", "etc/yum/protected.d"].into_iter().flat_map(|it| root.files(it, ".conf"))
            {
                entries.extend(root.lines(&path)?);
            }
            entries.push(("dnf".into(), "dnf's default".into()));
        }
        entries
            .into_iter()
            .for_each(|(name, origin)| policy.protect(pool, named_like(pool, &name), format!("protected by {origin}")));
        Ok(())
    }
}

/// Applies the includes and excludes of a section to the packages that it is about.
fn exclude(pool: &Pool, section: &Section, is_about: impl Fn(SolvableId) -> bool, policy: &mut Policy) {
    let named = |setting: &crate::ini::Setting| {
        setting.words().flat_map(|pattern| matching(pool, pattern)).collect::<SolvableSet>()
    };
    if let Some(setting) = section.get("includepkgs").filter(|it| !it.value.is_empty()) {
        let (kept, reason) = (named(setting), format!("is not among the {}", setting.origin));
        policy.exclude(pool, pool.solvables().filter(|&id| is_about(id) && !kept.contains(id)), reason, Unless::Never);
    }
    for setting in section.all(&["exclude", "excludepkgs"]) {
        let reason = format!("is ruled out by {}", setting.origin);
        let ids: Vec<_> = named(setting).iter().filter(|&id| is_about(id)).collect();
        policy.unseen.extend(ids.iter().filter(|&&id| pool.is_installed(id)).map(|&id| (id, reason.as_str().into())));
        policy.exclude(pool, ids, reason, Unless::Never);
    }
}

/// What the installed packages recommend and do without. An update does not bring it back.
fn declined(pool: &Pool) -> SolvableSet {
    let recommended = pool.installed_solvables().flat_map(|id| pool.deps(id, DepKind::Recommends));
    let plain = recommended.filter(|&&dep| pool.relation(dep).is_none_or(|it| !it.kind.is_boolean()));
    let offers = plain.map(|&dep| pool.name_providers(pool.base_name(dep)));
    offers.filter(|ids| !ids.iter().any(|&id| pool.is_installed(id))).flatten().copied().collect()
}
