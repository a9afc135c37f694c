//! A repository to load.

use std::path::{Path, PathBuf};

use solv_download::without_login;

use solv_download::local_path;

use crate::Kind;
use crate::apt::uri::quote;
use crate::system::Prepared;

/// In parts of a path.
const LONGEST_NAME: usize = 8;

/// A file or folder of package metadata, with what is known about it.
#[derive(Clone, Debug, Default)]
pub struct Source {
    /// What steps call it. If this is empty, one is made from the path.
    pub name: String,
    /// Where it is on this machine.
    pub path: PathBuf,
    /// What the locations of its packages are relative to. By default that follows from the path.
    pub url: Option<String>,
    /// Of two repositories that have a package, that with the higher priority is taken.
    pub priority: i32,
    /// Between equal versions, the lower cost wins.
    pub cost: i32,
    /// Whether its packages only serve others, and are not checked themselves.
    pub is_background: bool,
    /// Whether it has nothing but security updates.
    pub is_security: bool,
}

/// What a source holds. Debian has two kinds of index that list no binary packages.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Content {
    Packages,
    DebianSources,
    DebianContents,
}

impl Source {
    /// The source at a path, under this name.
    pub fn new(name: impl Into<String>, path: impl Into<PathBuf>) -> Self {
        let (name, path): (String, PathBuf) = (name.into(), path.into());
        let path = path.to_str().and_then(local_path).unwrap_or(path);
        let is_security = [name.as_str(), &path.to_string_lossy()].iter().any(|text| text.contains("security"));
        Self { name, path, is_security, ..Self::default() }
    }

    /// Reads `PATH` or `NAME=PATH`.
    pub fn parse(text: &Path) -> Self {
        let named = text.to_str().filter(|_| !text.exists()).and_then(|text| text.split_once('='));
        named
            .filter(|(name, _)| !name.contains("://"))
            .map_or_else(|| Self::new("", text), |(name, path)| Self::new(name, path))
    }

    pub(crate) fn content(&self) -> Content {
        let name = self.path.file_name().unwrap_or_default().to_string_lossy();
        match name.rsplit('_').next().and_then(|last| last.split(['.', '-']).next()) {
            Some("Sources") if self.path.is_file() => Content::DebianSources,
            Some("Contents") if self.path.is_file() => Content::DebianContents,
            _ => Content::Packages,
        }
    }

    /// The address that locations are appended to, without any login. It ends in `/`.
    pub(crate) fn base_url(&self, is_conda: bool) -> String {
        let local = || {
            let path = std::path::absolute(&self.path).unwrap_or_default();
            let mut folder = if path.is_dir() { &path } else { path.parent().unwrap_or(&path) };
            if is_conda || folder.ends_with("repodata") {
                folder = folder.parent().unwrap_or(folder);
            }
            file_url(folder.ancestors().find(|it| it.ends_with("dists")).and_then(Path::parent).unwrap_or(folder))
        };
        format!("{}/", self.url.as_deref().map_or_else(local, without_login).trim_end_matches('/'))
    }

    /// The address of a package's file. `base` is what the metadata says that its location is relative to.
    pub(crate) fn url_of(&self, prepared: &Prepared, base: Option<&str>, location: &str) -> String {
        let is_conda = prepared.kind == Kind::Conda;
        // In conda, it stands for the folder of one platform.
        let (folder, file) = location.rsplit_once('/').filter(|_| is_conda).unwrap_or(("", location));
        let (own, escaped) = (self.base_url(is_conda), |path: &str| quote(path.trim_start_matches("./"), "#?"));
        let url = match base.map(|base| base.trim_end_matches('/')) {
            _ if location.contains("://") => location.into(),
            Some(base) if base.contains("://") => format!("{}/{}", without_login(base), escaped(file)),
            Some(base) if is_conda => format!("{own}{folder}/{base}/{}", escaped(file)),
            _ => own + &escaped(location),
        };
        url.replace("$basearch", crate::arch::family(&prepared.arch)).replace("$arch", &prepared.arch)
    }
}

/// The `file:` address of an absolute path.
pub fn file_url(path: &Path) -> String {
    let slashed = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    format!("file:///{}", quote(slashed.trim_start_matches('/'), "#?"))
}

/// Names each source that has no name by as much of the end of its path as sets it apart.
pub(crate) fn name_apart(sources: &mut [Source], taken: &[&str]) {
    let tail = |source: &Source, len: usize| {
        let path = std::path::absolute(&source.path).unwrap_or_default();
        let parts: Vec<_> = path.iter().skip(1).map(|part| part.to_string_lossy()).collect();
        // Each conda channel has a folder for each platform, and each of those a file of this name.
        let is_conda = parts.last().is_some_and(|last| last.starts_with("repodata.json"));
        let parts = &parts[..parts.len() - usize::from(is_conda)];
        parts[parts.len().saturating_sub(len + usize::from(is_conda))..].join("/")
    };
    let name_of = |source: &Source| {
        let is_free = |(name, len): &(String, usize)| {
            let has_it =
                |other: &&Source| if other.name.is_empty() { tail(other, *len) == *name } else { other.name == *name };
            !taken.contains(&name.as_str()) && sources.iter().filter(has_it).count() == 1
        };
        let mut tails = (1..=LONGEST_NAME).map(|len| (tail(source, len), len));
        tails.find(is_free).map_or_else(|| source.path.display().to_string(), |(name, _)| name)
    };
    let names: Vec<_> =
        sources.iter().map(|it| if it.name.is_empty() { name_of(it) } else { it.name.clone() }).collect();
    sources.iter_mut().zip(names).for_each(|(source, name)| source.name = name);
}
