//! Repositories by address.

use std::path::PathBuf;

use solv_download::{Fetcher, Index, Layout, Repository};
use solv_formats::{Error, Result};

use crate::{Kind, Source, arch};
use solv_download::local_path;

/// A list of the mirrors of an rpm repository.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mirrors {
    /// One address to a line.
    List,
    /// With the checksum of `repomd.xml`.
    Metalink,
}

/// A repository to fetch.
#[derive(Clone, Default)]
pub struct Remote {
    /// What steps call it. If this is empty, it is the end of the address.
    pub name: String,
    /// The repository's, or that of its index. `$arch` is filled in, and for pacman `$repo`.
    pub url: String,
    /// What `url` leads to, if it is not the repository itself.
    pub mirrors: Option<Mirrors>,
    /// apt's. A repository without one is flat.
    pub suite: Option<String>,
    /// apt's. Without any, it is `main`.
    pub components: Vec<String>,
    /// If there are any, one of them must have signed the index.
    pub keys: Vec<PathBuf>,
    /// Whether plain http will do without keys.
    pub is_trusted: bool,
    /// See [`Source::priority`].
    pub priority: i32,
    /// See [`Source::cost`].
    pub cost: i32,
    /// See [`Source::is_background`].
    pub is_background: bool,
}

impl Remote {
    /// Reads `[NAME=]URL [SUITE [COMPONENT...]]`. `None` if it has no address.
    pub fn parse(text: &str) -> Option<Self> {
        let (name, rest) = text.split_once('=').filter(|(name, _)| !name.contains("://")).unwrap_or(("", text));
        let mut words = rest.split_whitespace().map(String::from);
        let url =
            words.next().filter(|url| ["http://", "https://", "file://"].iter().any(|start| url.starts_with(start)))?;
        Some(Self { name: name.into(), url, suite: words.next(), components: words.collect(), ..Self::default() })
    }

    /// The repositories that it may be, the likeliest first.
    fn candidates(&self, kind: Option<Kind>, arch: Option<&str>, specs: &[String]) -> Vec<Repository> {
        let url = self.url.trim_end_matches('/');
        let (folder, file) = url.rsplit_once('/').unwrap_or((url, ""));
        let (parent, last) = folder.rsplit_once('/').unwrap_or((folder, ""));
        let apt = |suite: Option<&str>, components: &[String]| {
            let components = if components.is_empty() { vec!["main".into()] } else { components.into() };
            Layout::Apt { suite: suite.map(String::from), components }
        };
        // A pattern can stand for any name.
        let names = specs.iter().map(|spec| crate::plan::name_in(spec)).chain(["pip"]).map(String::from);
        let conda = Layout::Conda(if specs.is_empty() || names.clone().any(|it| it.contains('*')) {
            Vec::new()
        } else {
            names.collect()
        });
        let (mut arch, database) = (arch, if self.name.is_empty() { file } else { &self.name });
        let all = match (self.mirrors, url.split_once("/dists/")) {
            (Some(Mirrors::List), _) => vec![(Kind::Dnf, url, Layout::Mirrorlist)],
            (Some(Mirrors::Metalink), _) => vec![(Kind::Dnf, url, Layout::Metalink)],
            _ if self.suite.is_some() => vec![(Kind::Apt, url, apt(self.suite.as_deref(), &self.components))],
            (_, Some((archive, rest))) => {
                let parts: Vec<_> = rest.split('/').collect();
                arch = arch.or(parts.iter().find_map(|part| part.strip_prefix("binary-")));
                let component = parts.get(1).filter(|it| !it.ends_with("Release")).map(|&it| it.to_owned());
                vec![(Kind::Apt, archive, apt(Some(parts[0]), component.as_slice()))]
            }
            _ if file.starts_with("Packages") => vec![(Kind::Apt, folder, apt(None, &[]))],
            _ if file == "repomd.xml" => vec![(Kind::Dnf, parent, Layout::Rpm)],
            _ if file.starts_with("APKINDEX") => vec![(Kind::Apk, folder, Layout::Apk)],
            _ if let Some(name) = file.strip_suffix(".db") => vec![(Kind::Pacman, folder, Layout::Pacman(name.into()))],
            _ if file.starts_with("repodata.json") => {
                arch = arch.or(Some(last).filter(|&it| it != "noarch"));
                vec![(Kind::Conda, parent, conda)]
            }
            _ => {
                let layouts = [
                    (Kind::Dnf, Layout::Rpm),
                    (Kind::Conda, conda),
                    (Kind::Apk, Layout::Apk),
                    (Kind::Pacman, Layout::Pacman(database.into())),
                    (Kind::Apt, apt(None, &[])),
                ];
                let fits = |(own, _): &(Kind, Layout)| kind.is_none_or(|kind| kind.dist_type() == own.dist_type());
                layouts.into_iter().filter(fits).map(|(kind, layout)| (kind, url, layout)).collect()
            }
        };
        let repository = |(kind, url, layout): (Kind, &str, Layout)| {
            let archs: Vec<_> =
                arch.unwrap_or(arch::of_host(kind)).split(':').map(|it| arch::spelled(it, kind)).collect();
            let url = url
                .replace("$basearch", arch::family(archs[0]))
                .replace("$arch", archs[0])
                .replace("$repo", &self.name);
            let arch = if kind == Kind::Apt { archs.join(":") } else { archs[0].into() };
            Repository { url, layout, arch, keys: self.keys.clone(), is_trusted: self.is_trusted }
        };
        all.into_iter().map(repository).collect()
    }

    /// Brings its indexes up to date. If `specs` are all that will be asked for, a sharded channel has less to fetch.
    ///
    /// # Errors
    /// If they cannot be fetched, or are refused.
    pub fn sources(
        &self,
        kind: Option<Kind>,
        arch: Option<&str>,
        specs: &[String],
        fetcher: &Fetcher,
    ) -> Result<Vec<Source>> {
        if let Some(name) = arch.into_iter().flat_map(|it| it.split(':')).find(|name| !arch::is_known(name)) {
            return Err(Error::invalid(format!("'{name}' is no architecture")));
        }
        let Self { priority, cost, is_background, .. } = *self;
        if let Some(path) =
            local_path(&self.url).filter(|path| path.is_file() && self.keys.is_empty() && self.mirrors.is_none())
        {
            return Ok(vec![Source { priority, cost, is_background, ..Source::new(&self.name, path) }]);
        }
        let candidates = self.candidates(kind, arch, specs);
        for repository in &candidates {
            let indexes = match fetcher.indexes(repository) {
                Err(error) if error.kind == solv_download::Kind::NotFound && candidates.len() > 1 => continue,
                outcome => outcome?,
            };
            let shown = solv_download::without_login(&repository.url);
            let end = if let Layout::Apt { suite: Some(suite), .. } = &repository.layout {
                suite
            } else {
                shown.rsplit('/').next().unwrap_or_default()
            };
            let (name, is_alone) =
                (if self.name.is_empty() { end } else { &self.name }, indexes.len() == 1 && !self.name.is_empty());
            let source = |Index { part, path, base_url, is_manual }| Source {
                name: if is_alone || part.is_empty() { name.into() } else { format!("{name}/{part}") },
                is_security: [name, end].iter().any(|it| it.contains("security")),
                priority: priority.saturating_sub(is_manual.into()),
                url: Some(base_url),
                path,
                cost,
                is_background,
            };
            return Ok(indexes.into_iter().map(source).collect());
        }
        let place = if fetcher.is_offline() { "in the cache" } else { "there (404)" };
        Err(Error::invalid(format!("no index of any kind is found {place}"))
            .in_file(solv_download::without_login(&self.url)))
    }

    /// The addresses that its list of mirrors has.
    ///
    /// # Errors
    /// If that cannot be fetched.
    pub fn mirrors(&self, kind: Kind, arch: &str, fetcher: &Fetcher) -> Result<Vec<String>> {
        Ok(self
            .candidates(Some(kind), Some(arch), &[])
            .first()
            .map(|it| fetcher.mirrors(it))
            .transpose()?
            .unwrap_or_default())
    }
}
