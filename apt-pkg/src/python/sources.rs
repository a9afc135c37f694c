//! `SourceList`, and what it lists.

use std::sync::Arc;

use parking_lot::Mutex;
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;

use super::FileName;
use super::acquire::Acquire;
use super::cache::PackageFile;
use super::config::{Flag, snapshot};
use super::hashes::HashString;
use crate::fetch::{part, release_item};
use crate::sources::{Index, Kind, Repository, read_sources};
use solv_formats::debian::Release;

#[pyclass(module = "apt_pkg", frozen, subclass)]
#[derive(Default)]
pub(super) struct SourceList(Mutex<Vec<Arc<Repository>>>);

impl SourceList {
    pub(super) fn repositories(&self) -> Vec<Arc<Repository>> {
        self.0.lock().clone()
    }
}

#[pymethods]
impl SourceList {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    fn read_main_list(&self) -> PyResult<bool> {
        *self.0.lock() = read_sources(&snapshot()).map_err(crate::Error::from)?;
        Ok(true)
    }

    #[getter]
    fn list(&self) -> Vec<MetaIndex> {
        self.repositories().into_iter().map(MetaIndex).collect()
    }

    fn find_index(&self, pkgfile: &PackageFile) -> Option<IndexFile> {
        let Index { repository, target } = pkgfile.file().index.as_ref()?;
        let is_same = |own: &&Arc<Repository>| {
            own.uri == repository.uri && own.suite == repository.suite && own.targets.contains(target)
        };
        self.0
            .lock()
            .iter()
            .find(is_same)
            .map(|own| IndexFile(Index { repository: Arc::clone(own), target: target.clone() }))
    }

    /// Running the queue then updates the lists. With `all`, it also shows each list that may be fetched.
    #[pyo3(signature = (acquire, all = Flag(false)))]
    fn get_indexes(&self, acquire: &Acquire, all: Flag) -> bool {
        for repository in self.repositories() {
            acquire.queue.add(release_item(&repository));
            for target in repository.targets.iter().filter(|_| all.0) {
                acquire.queue.add(part(&repository, &target.key(), repository.describe(target)));
            }
        }
        true
    }
}

#[pyclass(module = "apt_pkg", frozen)]
pub(super) struct MetaIndex(Arc<Repository>);

#[pymethods]
impl MetaIndex {
    #[getter]
    fn uri(&self) -> &str {
        &self.0.uri
    }

    #[getter]
    fn dist(&self) -> &str {
        &self.0.suite
    }

    #[getter(r#type)]
    fn kind(&self) -> &str {
        "deb"
    }

    #[getter]
    fn is_trusted(&self) -> bool {
        self.0.is_trusted()
    }

    #[getter]
    fn index_files(&self) -> Vec<IndexFile> {
        Index::all(std::slice::from_ref(&self.0)).map(IndexFile).collect()
    }

    fn __repr__(&self) -> String {
        format!("<apt_pkg.MetaIndex object: uri:'{}' dist='{}'>", self.0.site(), self.0.suite)
    }
}

#[pyclass(module = "apt_pkg", frozen)]
pub(super) struct IndexFile(pub(super) Index);

#[pymethods]
impl IndexFile {
    fn archive_uri(&self, path: FileName) -> String {
        self.0.archive_uri(&path.to_string_lossy())
    }

    #[getter]
    fn describe(&self) -> String {
        format!(
            "{} ({})",
            self.0.repository.describe(&self.0.target),
            self.0.stored().unwrap_or_else(|| self.0.list()).display()
        )
    }

    #[getter]
    fn label(&self) -> &str {
        self.0.target.kind.label()
    }

    #[getter]
    fn exists(&self) -> bool {
        self.0.stored().is_some()
    }

    #[getter]
    fn has_packages(&self) -> bool {
        match self.0.target.kind {
            Kind::Packages(_) => true,
            Kind::Sources => false,
            Kind::Translation(_) => self.exists(),
        }
    }

    #[getter]
    fn is_trusted(&self) -> bool {
        self.0.repository.is_trusted()
    }

    #[getter]
    fn size(&self) -> u64 {
        self.0.stored().and_then(|path| path.metadata().ok()).map_or(0, |about| about.len())
    }

    fn __repr__(&self) -> String {
        format!("<apt_pkg.IndexFile object: {}>", self.describe())
    }
}

/// A Release file. Its signature is not checked.
#[pyclass(module = "apt_pkg", subclass)]
#[derive(Default)]
pub(super) struct IndexRecords(Release);

#[pymethods]
impl IndexRecords {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    fn load(&mut self, filename: FileName) -> PyResult<bool> {
        self.0 = Release::read(&filename).map_err(crate::Error::from)?;
        Ok(true)
    }

    fn lookup(&self, key: &str) -> PyResult<(HashString, u64)> {
        let found =
            self.0.files().get(key).and_then(|hashes| Some((HashString(hashes.strongest()?.clone()), hashes.size()?)));
        found.ok_or_else(|| PyKeyError::new_err(key.to_owned()))
    }

    fn get_dist(&self) -> &str {
        self.0.fields.get("Codename").unwrap_or_else(|| self.0.suite())
    }
}
