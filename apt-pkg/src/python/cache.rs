//! `Cache`, and what it lists.

use std::path::Path;
use std::sync::Arc;

use parking_lot::Mutex;
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;

use super::config::{Flag, require_system, snapshot};
use super::package::Package;
use super::policy::Policy;
use super::progress::{Observer, Operation, interval};
use super::sources::SourceList;
use super::{CacheMismatchError, position};
use crate::cache::{self, PackageId};
use crate::{depcache, fetch, policy};

/// What all objects of one cache share. No Python code may run while one of its locks is held.
pub(super) struct Shared {
    pub(super) cache: Arc<cache::Cache>,
    pub(super) policy: Arc<Mutex<policy::Policy>>,
    pub(super) marks: Mutex<depcache::DepCache>,
    pub(super) records: Mutex<cache::Records>,
}

pub(super) fn same_cache(own: &Arc<cache::Cache>, other: &Shared) -> PyResult<()> {
    Arc::ptr_eq(own, &other.cache)
        .then_some(())
        .ok_or_else(|| CacheMismatchError::new_err("the object belongs to another cache"))
}

#[pyclass(module = "apt_pkg", frozen, subclass, mapping)]
pub(super) struct Cache(pub(super) Arc<Shared>);

#[derive(FromPyObject)]
enum Name {
    Plain(String),
    WithArch(String, String),
}

impl Cache {
    fn find(&self, name: &Name) -> Option<PackageId> {
        let cache = &self.0.cache;
        match name {
            Name::WithArch(name, arch) => cache.find(name, arch),
            Name::Plain(text) => {
                text.rsplit_once(':').map_or_else(|| cache.find(text, "native"), |(name, arch)| cache.find(name, arch))
            }
        }
    }
}

#[pymethods]
impl Cache {
    #[new]
    #[pyo3(signature = (progress = Operation::Printed))]
    fn new(py: Python<'_>, progress: Operation) -> PyResult<Self> {
        require_system()?;
        let config = snapshot();
        progress.report(py, "Reading package lists", || {
            let cache = Arc::new(cache::Cache::open(&config)?);
            let mut policy = policy::Policy::new(Arc::clone(&cache), &config)?;
            policy.read_preferences(&config)?;
            let (marks, records) =
                (depcache::DepCache::new(&policy, &config)?.into(), cache::Records::new(Arc::clone(&cache)).into());
            Ok(Self(Arc::new(Shared { cache, policy: Arc::new(policy.into()), marks, records })))
        })
    }

    #[pyo3(signature = (progress, sources, pulse_interval = 0))]
    fn update(
        &self,
        py: Python<'_>,
        progress: Option<Py<PyAny>>,
        sources: &SourceList,
        pulse_interval: u64,
    ) -> PyResult<bool> {
        let (queue, config, repositories) = (Arc::default(), snapshot(), sources.repositories());
        let mut observer = Observer::new(progress, &queue);
        let outcome =
            py.detach(|| fetch::update(&config, &repositories, &queue, &mut observer, interval(pulse_interval)));
        observer.finish()?;
        Ok(outcome.map(|()| true)?)
    }

    #[getter]
    fn packages(&self) -> PackageList {
        PackageList(Arc::clone(&self.0))
    }

    #[getter]
    fn groups(&self) -> Vec<Group> {
        let cache = &self.0.cache;
        let firsts = cache.package_ids().filter(|&id| cache.group(cache[id].name).next() == Some(id));
        firsts.map(|id| Group { shared: Arc::clone(&self.0), name: cache.str(cache[id].name).into() }).collect()
    }

    #[getter]
    fn file_list(&self) -> Vec<PackageFile> {
        (0..self.0.cache.files.len() as u32).map(|number| PackageFile { shared: Arc::clone(&self.0), number }).collect()
    }

    #[getter]
    fn policy(&self) -> Policy {
        Policy(Arc::clone(&self.0.policy))
    }

    #[getter]
    fn is_multi_arch(&self) -> bool {
        true
    }

    #[getter]
    fn group_count(&self) -> usize {
        self.0.cache.groups.iter().filter(|&&first| first != cache::NONE).count()
    }

    #[getter]
    fn package_count(&self) -> usize {
        self.0.cache.packages.len()
    }

    #[getter]
    fn version_count(&self) -> usize {
        self.0.cache.versions.len()
    }

    #[getter]
    fn depends_count(&self) -> usize {
        self.0.cache.dependencies.len()
    }

    #[getter]
    fn provides_count(&self) -> usize {
        self.0.cache.provides.len()
    }

    #[getter]
    fn ver_file_count(&self) -> usize {
        self.0.cache.origins.len()
    }

    #[getter]
    fn package_file_count(&self) -> usize {
        self.0.cache.files.len()
    }

    fn __getitem__(&self, name: &Bound<'_, PyAny>) -> PyResult<Package> {
        let id = self.find(&name.extract()?).ok_or_else(|| PyKeyError::new_err((name.clone().unbind(),)))?;
        Ok(Package::new(&self.0, id))
    }

    fn __contains__(&self, name: &Bound<'_, PyAny>) -> bool {
        name.extract().is_ok_and(|name| self.find(&name).is_some())
    }

    fn __len__(&self) -> usize {
        self.package_count()
    }
}

#[pyclass(module = "apt_pkg", frozen, sequence)]
pub(super) struct PackageList(Arc<Shared>);

#[pymethods]
impl PackageList {
    fn __len__(&self) -> usize {
        self.0.cache.packages.len()
    }

    fn __getitem__(&self, index: isize) -> PyResult<Package> {
        position(index, self.__len__()).map(|at| Package::new(&self.0, PackageId(at as u32)))
    }
}

/// The packages of one name.
#[pyclass(module = "apt_pkg", frozen, sequence)]
pub(super) struct Group {
    shared: Arc<Shared>,
    #[pyo3(get)]
    name: String,
}

#[pymethods]
impl Group {
    #[new]
    fn new(cache: &Cache, name: String) -> PyResult<Self> {
        cache.0.cache.named(&name).next().ok_or_else(|| PyKeyError::new_err(name.clone()))?;
        Ok(Self { shared: Arc::clone(&cache.0), name })
    }

    fn find_package(&self, architecture: &str) -> Option<Package> {
        self.shared.cache.find(&self.name, architecture).map(|id| Package::new(&self.shared, id))
    }

    #[pyo3(signature = (prefer_nonvirtual = Flag(true)))]
    fn find_preferred_package(&self, prefer_nonvirtual: Flag) -> Option<Package> {
        self.shared.cache.preferred(&self.name, prefer_nonvirtual.0).map(|id| Package::new(&self.shared, id))
    }

    fn __getitem__(&self, index: isize) -> PyResult<Package> {
        let ids: Vec<_> = self.shared.cache.named(&self.name).collect();
        position(index, ids.len()).map(|at| Package::new(&self.shared, ids[at]))
    }
}

#[pyclass(module = "apt_pkg", frozen)]
pub(super) struct PackageFile {
    pub(super) shared: Arc<Shared>,
    #[pyo3(get, name = "id")]
    pub(super) number: u32,
}

impl PackageFile {
    pub(super) fn file(&self) -> &cache::PackageFile {
        &self.shared.cache.files[self.number as usize]
    }

    fn path(&self) -> &Path {
        &self.file().path
    }
}

#[pymethods]
impl PackageFile {
    #[getter]
    fn filename(&self) -> &std::ffi::OsStr {
        self.path().as_os_str()
    }

    #[getter]
    fn archive(&self) -> &str {
        self.file().archive()
    }

    #[getter]
    fn codename(&self) -> &str {
        self.file().field("Codename")
    }

    #[getter]
    fn component(&self) -> &str {
        self.file().component()
    }

    #[getter]
    fn origin(&self) -> &str {
        self.file().field("Origin")
    }

    #[getter]
    fn label(&self) -> &str {
        self.file().field("Label")
    }

    #[getter]
    fn version(&self) -> &str {
        self.file().field("Version")
    }

    #[getter]
    fn architecture(&self) -> &str {
        self.file().arch()
    }

    #[getter]
    fn site(&self) -> &str {
        self.file().site()
    }

    #[getter]
    fn size(&self) -> u64 {
        self.file().about.len()
    }

    #[getter]
    fn index_type(&self) -> &str {
        self.file().index_type()
    }

    #[getter]
    fn not_source(&self) -> bool {
        self.file().is_status() || !self.file().has_packages()
    }

    #[getter]
    fn not_automatic(&self) -> bool {
        self.file().has_flag("NotAutomatic")
    }

    fn __repr__(&self) -> String {
        format!("<apt_pkg.PackageFile object: filename:'{}' id:{}>", self.path().display(), self.number)
    }
}
