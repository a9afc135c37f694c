//! Downloading the files of a lock.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;
use solv_core::parallel::map_waiting;
use solv_download::{Fetcher, without_login};
use solv_formats::{Error, InFile, Result};

use crate::{Lock, Manifest, Package};

/// For a file whose size is not known.
const LARGEST_PACKAGE: u64 = 16 << 30;

/// Whether it names an entry of a folder, and nothing outside or hidden.
pub(crate) fn is_plain_name(name: &str) -> bool {
    !name.is_empty() && !name.starts_with('.') && !name.contains(|c: char| c == '/' || c == '\\' || c.is_control())
}

impl Lock {
    /// Downloads the files of one architecture into a folder, or those of several into a folder for each. Gives their
    /// paths. The manifest, if there is one, has the logins and the lists of mirrors.
    ///
    /// # Errors
    /// If one cannot be had, or has another checksum. The others are fetched all the same.
    pub fn fetch(
        &self,
        folder: &Path,
        arch: Option<&str>,
        manifest: Option<&Manifest>,
        fetcher: &Fetcher,
    ) -> Result<Vec<PathBuf>> {
        let (arches, mut files) = (self.of_arch(arch)?, BTreeMap::<PathBuf, (&str, &Package)>::new());
        let invalid = |message: String| Err(Error::invalid(message).in_file(self.path.display()));
        for (arch, package) in arches.iter().flat_map(|&(arch, packages)| packages.iter().map(move |it| (arch, it))) {
            let last =
                package.url.split(['?', '#']).next().and_then(|path| path.rsplit('/').next()).unwrap_or_default();
            let name = percent_decode_str(last).decode_utf8_lossy();
            if !is_plain_name(&name) || !is_plain_name(arch) {
                return invalid(format!("the file of {} for {arch} would not be in the folder", package.name));
            }
            let path = folder.join(if arches.len() > 1 { arch } else { "" }).join(&*name);
            if let Some((_, other)) =
                files.insert(path, (arch, package)).filter(|(_, other)| other.checksum != package.checksum)
            {
                return invalid(format!("the files of {} and {} are both called {name}", other.name, package.name));
            }
        }
        let folders = files.keys().filter_map(|path| path.parent()).chain([folder]);
        folders.into_iter().try_for_each(|folder| fs::create_dir_all(folder).in_file(folder))?;
        // Another run would write to the same partial files.
        let _turn = File::open(folder).and_then(|file| file.lock().map(|()| file)).in_file(folder)?;
        let files: Vec<_> = files.into_iter().collect();
        let fetched = map_waiting(&files, |(path, (arch, package))| {
            self.fetch_one(package, path, manifest, arch, fetcher).map(|()| path.clone())
        });
        fetched.into_iter().collect()
    }

    /// If the locked address fails, the repository's other mirrors for `arch` are tried.
    pub(crate) fn fetch_one(
        &self,
        package: &Package,
        path: &Path,
        manifest: Option<&Manifest>,
        arch: &str,
        fetcher: &Fetcher,
    ) -> Result<()> {
        let remote = manifest
            .and_then(|it| Some((it.kind, &it.repos.iter().find(|(remote, _)| remote.name == package.repo)?.0)));
        let mut url = self.url_of(package);
        // A login is only for addresses below its own.
        let start =
            remote.and_then(|(_, remote)| remote.url.split('$').next()).unwrap_or_default().trim_end_matches('/');
        if let Some(rest) =
            url.strip_prefix(&without_login(start)).filter(|rest| start.contains("://") && rest.starts_with('/'))
        {
            url = format!("{start}{rest}");
        }
        let fetch = |url: &str| fetcher.fetch_checked(url, path, &package.hashes(), LARGEST_PACKAGE);
        fetch(&url).or_else(|error| {
            let Some(((kind, remote), location)) = remote.zip(package.location.as_ref()) else {
                return Err(error.into());
            };
            let mirrors = remote.mirrors(kind, arch, fetcher).unwrap_or_default();
            if mirrors.iter().any(|mirror| fetch(&format!("{mirror}/{location}")).is_ok()) {
                Ok(())
            } else {
                Err(error.into())
            }
        })
    }
}
