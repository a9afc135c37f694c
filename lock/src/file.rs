//! `solv.lock`. `docs/locking.md` gives its format.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use solv_formats::debian::hashes::{Hash, Hashes, SIZE};
use solv_formats::{Error, InFile, Output, Result};

const VERSION: u64 = 1;

/// The exact files of an image, for each architecture.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct Lock {
    /// The packages of each, sorted by name.
    pub arches: BTreeMap<String, Vec<Package>>,
    /// The manifest's.
    #[serde(default)]
    pub kind: String,
    /// The manifest's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) recommends: Option<bool>,
    version: u64,
    /// Where it is, or is to be.
    #[serde(skip)]
    pub path: PathBuf,
}

/// One locked file.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[expect(missing_docs, reason = "most names say it all")]
pub struct Package {
    pub arch: String,
    /// conda's build string.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub build: Option<String>,
    /// Of the whole file: `sha256:` or `sha512:`, and hex digits.
    pub checksum: String,
    /// The names of the locked packages that meet its requirements.
    #[serde(default)]
    pub depends: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub license: Option<String>,
    /// Its path on any mirror, if its repository has a list of those.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub location: Option<String>,
    pub name: String,
    /// As the manifest calls it.
    pub repo: String,
    /// In bytes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub size: Option<u64>,
    /// Relative to the lock, if the manifest has a relative path for its repository.
    pub url: String,
    pub version: String,
}

impl Package {
    /// What it is, wherever it comes from.
    pub(crate) fn identity(&self) -> (&str, &str, &str, Option<&str>) {
        (&self.name, &self.arch, &self.version, self.build.as_deref())
    }

    pub(crate) fn hashes(&self) -> Hashes {
        let (kind, digest) = self.checksum.split_once(':').unwrap_or_default();
        let kind = if kind == "md5" { "MD5Sum".into() } else { kind.to_uppercase() };
        let checksum = (!kind.is_empty()).then(|| Hash::new(&kind, digest));
        Hashes(checksum.into_iter().chain(self.size.filter(|&it| it > 0).map(|size| Hash::new(SIZE, size))).collect())
    }
}

impl Lock {
    pub(crate) fn new(path: PathBuf, kind: &str, recommends: Option<bool>) -> Self {
        Self { arches: BTreeMap::new(), kind: kind.into(), recommends, version: VERSION, path }
    }

    /// # Errors
    /// If it cannot be read, is malformed, or is of a later version.
    pub fn read(path: &Path) -> Result<Self> {
        #[derive(Deserialize)]
        struct Head {
            version: u64,
        }
        let (text, invalid) =
            (crate::read_text(path)?, |message: String| Error::invalid(message).in_file(path.display()));
        match serde_json::from_str(&text).map_err(|error| invalid(error.to_string()))? {
            Head { version: VERSION } => {}
            Head { version } => {
                return Err(invalid(format!("it has version {version}, and this solv reads only version {VERSION}")));
            }
        }
        let lock: Self = serde_json::from_str(&text).map_err(|error| invalid(error.to_string()))?;
        match lock.arches.values().flatten().find(|package| !package.hashes().is_usable()) {
            Some(package) => Err(invalid(format!("{} has no sha256 or sha512 checksum", package.name))),
            None => Ok(Self { path: path.into(), ..lock }),
        }
    }

    /// The text of its file.
    pub fn to_json(&self) -> String {
        solv_system::report::json_text(&serde_json::json!(self)) + "\n"
    }

    /// Replaces its file at one stroke, unless that has this text already.
    ///
    /// # Errors
    /// If that fails. The old file is then whole.
    pub fn write(&self) -> Result<()> {
        let text = self.to_json();
        if std::fs::read(&self.path).is_ok_and(|old| old == text.as_bytes()) {
            return Ok(());
        }
        let mut output = Output::replace(&self.path)?;
        output.write_all(text.as_bytes()).in_file(&self.path)?;
        output.finish()
    }

    /// The full address of a package.
    pub fn url_of(&self, package: &Package) -> String {
        let folder = || crate::absolute(".", &self.path);
        if package.url.contains("://") {
            package.url.clone()
        } else {
            format!("{}/{}", folder().trim_end_matches('/'), package.url)
        }
    }

    /// The packages of one architecture, or of all.
    ///
    /// # Errors
    /// If it does not have that one.
    pub fn of_arch(&self, arch: Option<&str>) -> Result<Vec<(&str, &[Package])>> {
        let all = self.arches.iter().map(|(arch, packages)| (arch.as_str(), &packages[..]));
        match (all.clone().filter(|it| arch.is_none_or(|arch| arch == it.0)).collect::<Vec<_>>(), arch) {
            (found, Some(arch)) if found.is_empty() => {
                let message = format!(
                    "it has no architecture {arch}, only {}",
                    all.map(|it| it.0).collect::<Vec<_>>().join(", ")
                );
                Err(Error::invalid(message).in_file(self.path.display()))
            }
            (found, _) => Ok(found),
        }
    }
}
