//! The lists that apt has fetched, and dpkg's status.

use std::fs::Metadata;
use std::path::PathBuf;
use std::sync::Arc;

use crate::apt::config::Config;
use crate::apt::sources::{Index, Kind, read_sources};
use crate::apt::uri::Uri;
use solv_formats::debian::Release;
use solv_formats::{InFile, Result};

pub struct PackageFile {
    pub path: PathBuf,
    pub about: Metadata,
    /// `None` for dpkg's status.
    pub index: Option<Index>,
    pub release: Arc<Release>,
}

impl PackageFile {
    /// The lists that are there, and then dpkg's status if it is.
    pub fn all(config: &Config) -> Result<Vec<Self>> {
        let mut files = Vec::new();
        let mut add = |path: PathBuf, index, release| -> Result<()> {
            files.push(Self { about: path.metadata().in_file(&path)?, path, index, release });
            Ok(())
        };
        for repository in read_sources(config)? {
            let release = repository.stored_release().map(|path| Release::read(&path)).transpose()?;
            let release = Arc::new(release.unwrap_or_default());
            for index in Index::all(&[repository]).filter(|index| index.target.kind != Kind::Sources) {
                index.stored().map_or(Ok(()), |path| add(path, Some(index), Arc::clone(&release)))?;
            }
        }
        Some(config.path("Dir::State::status"))
            .filter(|path| path.is_file())
            .map_or(Ok(()), |path| add(path, None, Arc::default()))?;
        Ok(files)
    }

    fn kind(&self) -> Option<&Kind> {
        self.index.as_ref().map(|index| &index.target.kind)
    }

    pub fn is_security(&self) -> bool {
        self.archive().ends_with("-security") || self.field("Label").contains("Security")
    }

    pub fn is_status(&self) -> bool {
        self.index.is_none()
    }

    pub fn language(&self) -> Option<&str> {
        if let Some(Kind::Translation(language)) = self.kind() { Some(language) } else { None }
    }

    pub fn has_packages(&self) -> bool {
        self.language().is_none()
    }

    pub fn index_type(&self) -> &'static str {
        self.kind().map_or("Debian dpkg status file", Kind::label)
    }

    pub fn archive(&self) -> &str {
        if self.is_status() { "now" } else { self.release.suite() }
    }

    pub fn component(&self) -> &str {
        self.index.as_ref().map_or("now", |index| &index.target.component)
    }

    pub fn arch(&self) -> &str {
        if let Some(Kind::Packages(arch)) = self.kind() { arch } else { "" }
    }

    pub fn site(&self) -> &str {
        self.index.as_ref().map_or("", |index| Uri::split(&index.repository.uri).host())
    }

    /// A field of its Release file, or nothing.
    pub fn field(&self, name: &str) -> &str {
        self.release.fields.value(name)
    }

    pub fn has_flag(&self, name: &str) -> bool {
        self.release.fields.flag(name) == Some(true)
    }
}
