//! apt archives and flat repositories.

use std::fs;
use std::path::PathBuf;

use solv_formats::Keyring;
use solv_formats::debian::Release;

use super::{Index, Visit};
use crate::archive::{Archive, List, Older, Rules, Wanted, update};
use crate::{Error, Kind};

struct Cached<'a> {
    visit: &'a Visit<'a>,
    /// The folder of the Release file.
    url: String,
}

impl Archive for Cached<'_> {
    type Error = Error;
    const SUFFIXES: &'static [&'static str] = &[".xz", ".zst", ".gz", ".bz2", ".lz4", ""];

    fn path(&self, key: &str) -> PathBuf {
        self.visit.folder.join(key.replace('/', "_"))
    }

    fn partial_path(&self, key: &str) -> PathBuf {
        self.visit.folder.join("fetched").join(key.replace('/', "_"))
    }

    fn fetch(&mut self, Wanted { name, remote, expected, limit, .. }: Wanted<'_>) -> Result<bool, Error> {
        let (url, path) = (format!("{}/{remote}", self.url), self.partial_path(name));
        if expected.0.is_empty() {
            let Some(fetched) = self.visit.fetch(&url, limit)? else { return Ok(false) };
            return fs::copy(fetched, &path).map(|_| true).map_err(Error::at(&path));
        }
        match self.visit.fetcher.fetch_checked(&url, &path, expected, limit) {
            Err(error) if error.is_absent => Ok(false),
            outcome => outcome.map(|()| true),
        }
    }

    fn no_release(&mut self) -> Error {
        self.visit.missing("its Release file")
    }

    fn keyring(&self, _: &str) -> Result<Keyring, Error> {
        self.visit.keyring()
    }
}

pub(super) fn indexes(
    visit: &Visit,
    url: &str,
    suite: Option<&str>,
    components: &[String],
) -> Result<Vec<Index>, Error> {
    let archs: Vec<_> = visit.repository.arch.split(':').chain(["all"]).collect();
    let list = |key, is_for_all| List { key, is_optional: false, is_for_all };
    let (folder, lists): (_, Vec<_>) = match suite {
        Some(suite) if !suite.ends_with('/') => {
            let pairs = components.iter().flat_map(|component| archs.iter().map(move |&arch| (component, arch)));
            (
                format!("{url}/dists/{suite}"),
                pairs.map(|(it, arch)| list(format!("{it}/binary-{arch}/Packages"), arch == "all")).collect(),
            )
        }
        flat => (
            format!("{url}/{}", flat.unwrap_or_default().trim_matches(['.', '/'])),
            vec![list("Packages".into(), false)],
        ),
    };
    let has_keys = visit.has_keys();
    let rules = Rules {
        allows_unsigned: !has_keys,
        allows_weak: !has_keys,
        uses_hashes: true,
        checks_date: has_keys,
        checks_expiry: true,
        older: if has_keys { Older::Refused } else { Older::Accepted },
        trusts_stored: true,
        ..Rules::default()
    };
    let mut archive = Cached { visit, url: folder.trim_end_matches('/').into() };
    update(&mut archive, &lists, &rules).map_err(|error| {
        if error.kind == Kind::NotFound && visit.fetcher.is_offline() { visit.missing("its index") } else { error }
    })?;
    let release = ["InRelease", "Release"].iter().find_map(|name| Release::read(&archive.path(name)).ok());
    let is_manual = release.is_some_and(|it| it.fields.flag("NotAutomatic") == Some(true));
    let index = |list: &List| {
        let part = list.key.trim_end_matches("Packages").replace("binary-", "");
        match archive.path(&list.key) {
            path if path.is_file() => {
                Some(Ok(Index { is_manual, ..Index::new(part.trim_end_matches('/'), path, url) }))
            }
            _ => (!list.is_for_all).then(|| Err(visit.missing(&list.key))),
        }
    };
    lists.iter().filter_map(index).collect()
}
