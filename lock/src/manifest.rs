//! `solv.toml`: what an image is to have, and where that comes from.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use solv_formats::{Error, Result};
use solv_system::{Kind, Mirrors, Remote};
use toml::Spanned;

use crate::{absolute, read_text};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document {
    kind: Spanned<String>,
    arches: Spanned<Vec<String>>,
    packages: Vec<String>,
    #[serde(default)]
    exclude: Vec<String>,
    recommends: Option<bool>,
    #[serde(default, rename = "virtual")]
    virtuals: Vec<String>,
    repos: BTreeMap<Spanned<String>, Repo>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Repo {
    url: Option<String>,
    mirrorlist: Option<String>,
    metalink: Option<String>,
    suite: Option<String>,
    components: Option<Vec<String>>,
    #[serde(default)]
    keys: Vec<PathBuf>,
    #[serde(default)]
    trusted: bool,
    priority: Option<i32>,
}

/// A manifest that has been read and found sound.
pub struct Manifest {
    pub(crate) path: PathBuf,
    pub(crate) kind: Kind,
    pub(crate) arches: Vec<String>,
    pub(crate) packages: Vec<String>,
    pub(crate) exclude: Vec<String>,
    pub(crate) recommends: Option<bool>,
    pub(crate) virtuals: Vec<String>,
    /// In order, each with whether its address was a relative path.
    pub(crate) repos: Vec<(Remote, bool)>,
}

impl Manifest {
    /// # Errors
    /// If it cannot be read, or has a key or value that makes no sense. The message has the line.
    pub fn read(path: &Path) -> Result<Self> {
        let text = read_text(path)?;
        let at = |offset: usize, message: &str| {
            let line = text.as_bytes()[..offset.min(text.len())].iter().filter(|&&byte| byte == b'\n').count() + 1;
            Error::invalid(message).at_line(line as u64).in_file(path.display())
        };
        let document: Document =
            toml::from_str(&text).map_err(|error| at(error.span().map_or(0, |it| it.start), error.message()))?;
        let Document { kind, arches, packages, exclude, recommends, virtuals, repos } = document;
        let kind = Kind::named(kind.get_ref()).map_err(|error| at(kind.span().start, &error.to_string()))?;
        if arches.get_ref().is_empty() || !arches.get_ref().iter().all(|arch| crate::fetch::is_plain_name(arch)) {
            return Err(at(arches.span().start, "arches must list one or more architectures"));
        }
        let mut repos: Vec<_> = repos.into_iter().collect();
        repos.sort_by_key(|(name, _)| name.span().start);
        let remote = |((name, repo), place): ((Spanned<String>, Repo), i32)| {
            repo.into_remote(name.get_ref(), place, kind, path)
                .map_err(|why| at(name.span().start, &format!("the repository {name} {why}")))
        };
        let repos = repos.into_iter().zip(0..).map(remote).collect::<Result<_>>()?;
        Ok(Self {
            path: path.into(),
            kind,
            arches: arches.into_inner(),
            packages,
            exclude,
            recommends,
            virtuals,
            repos,
        })
    }

    /// Where the lock of the manifest at a path is: beside it, with the extension `lock`.
    pub fn lock_path(manifest: &Path) -> PathBuf {
        manifest.with_extension("lock")
    }
}

impl Repo {
    fn into_remote(self, name: &str, place: i32, kind: Kind, manifest: &Path) -> Result<(Remote, bool), &'static str> {
        let (url, mirrors) = match (self.url, self.mirrorlist, self.metalink) {
            (Some(url), None, None) => (url, None),
            (None, Some(url), None) => (url, Some(Mirrors::List)),
            (None, None, Some(url)) => (url, Some(Mirrors::Metalink)),
            _ => return Err("needs exactly one of url, mirrorlist and metalink"),
        };
        match kind {
            _ if kind != Kind::Apt && (self.suite.is_some() || self.components.is_some()) => {
                Err("has a suite or components, which only apt has")
            }
            Kind::Apt if self.suite.is_none() && self.components.is_some() => Err("has components, but no suite"),
            _ if mirrors.is_some() && !matches!(kind, Kind::Dnf | Kind::Zypper) => {
                Err("has a list of mirrors, which only rpm repositories have")
            }
            _ => Ok(()),
        }?;
        let is_ordered = matches!(kind, Kind::Pacman | Kind::Conda);
        let remote = Remote {
            name: name.into(),
            url: absolute(&url, manifest),
            mirrors,
            suite: self.suite,
            components: self.components.unwrap_or_default(),
            keys: self.keys.iter().map(|key| manifest.with_file_name("").join(key)).collect(),
            is_trusted: self.trusted,
            priority: self.priority.unwrap_or(if is_ordered { -place } else { 0 }),
            cost: place,
            is_background: false,
        };
        Ok((remote, !url.contains("://") && Path::new(&url).is_relative()))
    }
}
