//! Where a machine's package manager keeps its lists and its record of installed packages.

use std::fs;
use std::path::{Path, PathBuf};

use solv_formats::{Error, Result, folder_entries};

use super::sources::Source;

#[derive(Default)]
pub(super) struct Machine {
    pub(super) repos: Vec<Source>,
    pub(super) installed: Option<PathBuf>,
    /// Patterns of the packages that are to stay as they are. dpkg keeps its holds with the packages.
    pub(super) holds: Vec<String>,
    /// The command that fetches the lists.
    refresh: &'static str,
}

impl Machine {
    pub(super) fn at(root: &Path) -> Result<Self> {
        let machine = [dpkg, pacman, apk, rpm].into_iter().find_map(|find| find(root)).ok_or_else(|| {
            Error::invalid("found no database of dpkg, rpm, pacman or apk; name a repository with --repo")
                .in_file(root.display())
        })?;
        if machine.repos.is_empty() {
            crate::warn(format_args!("found no package lists; `{}` fetches them", machine.refresh));
        }
        Ok(machine)
    }
}

fn has_content(path: &Path) -> bool {
    path.metadata().is_ok_and(|metadata| metadata.len() > 0)
}

/// A folder that is missing has no entries.
fn entries(root: &Path, folders: &[&str]) -> Vec<Source> {
    folders.iter().flat_map(|folder| folder_entries(&root.join(folder)).unwrap_or_default()).map(Source::new).collect()
}

fn dpkg(root: &Path) -> Option<Machine> {
    let installed = Some(root.join("var/lib/dpkg/status")).filter(|path| has_content(path))?;
    let lists = entries(root, &["var/lib/apt/lists"]);
    // apt takes a package from such a suite, as from backports, only if it has no other.
    let is_manual =
        |release: &&Source| fs::read_to_string(&release.path).is_ok_and(|text| text.contains("\nNotAutomatic: yes"));
    let releases = lists.iter().filter(|list| list.name.ends_with("Release")).filter(is_manual);
    let manual: Vec<_> =
        releases.map(|release| release.name.trim_end_matches("Release").trim_end_matches("In")).collect();
    let repos = lists.iter().filter_map(|list| {
        let (name, _) = list.name.rsplit_once("_Packages").filter(|(_, suffix)| !suffix.contains(['_', '-']))?;
        let priority = -i32::from(manual.iter().any(|suite| list.name.starts_with(suite)));
        let name =
            name.split_once("_dists_").map_or(name, |(_, suite)| suite).replace("_binary-", "/").replace('_', "/");
        Some(Source { name, priority, path: list.path.clone() })
    });
    Some(Machine {
        repos: repos.collect(),
        installed: Some(installed),
        refresh: "apt-get update",
        ..Machine::default()
    })
}

fn pacman(root: &Path) -> Option<Machine> {
    let installed = Some(root.join("var/lib/pacman/local")).filter(|path| path.is_dir())?;
    let config = fs::read_to_string(root.join("etc/pacman.conf")).unwrap_or_default();
    let lines = config.lines().map(|line| line.split('#').next().unwrap_or_default().trim());
    let sections: Vec<_> = lines.clone().filter_map(|line| line.strip_prefix('[')?.strip_suffix(']')).collect();
    let ignored = lines.filter_map(|line| line.split_once('=')).filter(|(key, _)| key.trim() == "IgnorePkg");
    let holds = ignored.flat_map(|(_, names)| names.split_whitespace()).map(String::from).collect();
    let repos = entries(root, &["var/lib/pacman/sync"]).into_iter().filter_map(|list| {
        let name = list.name.strip_suffix(".db")?.to_owned();
        let place = sections.iter().position(|section| *section == name).or(sections.is_empty().then_some(0))?;
        Some(Source { name, priority: -(place as i32), ..list })
    });
    Some(Machine { repos: repos.collect(), installed: Some(installed), holds, refresh: "pacman -Sy" })
}

fn apk(root: &Path) -> Option<Machine> {
    let installed = ["lib/apk/db/installed", "usr/lib/apk/db/installed"]
        .map(|path| root.join(path))
        .into_iter()
        .find(|path| has_content(path))?;
    let mut repos = entries(root, &["etc/apk/cache", "var/cache/apk"]);
    repos.retain(|list| list.name.starts_with("APKINDEX"));
    repos.sort_by(|a, b| a.name.cmp(&b.name));
    repos.dedup_by(|a, b| a.name == b.name);
    let world = fs::read_to_string(root.join("etc/apk/world")).unwrap_or_default();
    let pinned = world
        .split_whitespace()
        .filter(|entry| !entry.contains(['<', '>', '~']))
        .filter_map(|entry| entry.split_once('='));
    Some(Machine {
        repos,
        installed: Some(installed),
        holds: pinned.map(|(name, _)| name.into()).collect(),
        refresh: "apk update",
    })
}

fn rpm(root: &Path) -> Option<Machine> {
    let is_filled = |folder: &PathBuf| folder.read_dir().is_ok_and(|mut entries| entries.next().is_some());
    let installed = ["usr/lib/sysimage/rpm", "var/lib/rpm"].map(|path| root.join(path)).into_iter().find(is_filled)?;
    let lists = |folder| {
        let mut lists = entries(root, &[folder]);
        lists.retain(|list| list.path.join("repodata/repomd.xml").is_file());
        Some(lists).filter(|lists| !lists.is_empty())
    };
    let repos =
        ["var/cache/libdnf5", "var/cache/dnf", "var/cache/zypp/raw"].into_iter().find_map(lists).unwrap_or_default();
    Some(Machine {
        repos,
        installed: Some(installed),
        refresh: "dnf makecache` or `zypper refresh",
        ..Machine::default()
    })
}

/// The names and versions by which conda knows this machine.
pub(super) fn virtual_packages<'a>() -> impl Iterator<Item = (&'a str, String)> {
    let version =
        |text: &str| Some(text.split(|c: char| !c.is_ascii_digit() && c != '.').find(|part| !part.is_empty())?.into());
    let kernel = fs::read_to_string("/proc/sys/kernel/osrelease").ok().and_then(|text| version(&text));
    let answer = std::process::Command::new("getconf").arg("GNU_LIBC_VERSION").output().ok();
    let glibc = answer.and_then(|answer| version(str::from_utf8(&answer.stdout).ok()?));
    [("__unix", Some("0".into())), ("__linux", kernel), ("__glibc", glibc)]
        .into_iter()
        .filter_map(|(name, version)| Some((name, version?)))
}
