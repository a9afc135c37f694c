//! `Policy`.

use std::sync::Arc;

use parking_lot::{Mutex, MutexGuard};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use super::FileName;
use super::cache::{Cache, PackageFile, Shared, same_cache};
use super::config::global;
use super::package::{Package, Version};
use crate::policy;
use solv_system::apt::pins::{Pin, Preference};

#[pyclass(module = "apt_pkg", frozen, subclass)]
pub(super) struct Policy(pub(super) Arc<Mutex<policy::Policy>>);

#[derive(FromPyObject)]
enum Subject<'py> {
    Version(PyRef<'py, Version>),
    File(PyRef<'py, PackageFile>),
    Package(PyRef<'py, Package>),
}

impl Policy {
    fn of(&self, shared: &Shared) -> PyResult<MutexGuard<'_, policy::Policy>> {
        let policy = self.0.lock();
        same_cache(&policy.cache, shared).map(|()| policy)
    }
}

#[pymethods]
impl Policy {
    #[new]
    fn new(cache: &Cache) -> PyResult<Self> {
        Ok(Self(Arc::new(policy::Policy::new(Arc::clone(&cache.0.cache), &global())?.into())))
    }

    /// For a package, that of its pin, or 0.
    fn get_priority(&self, subject: Subject<'_>) -> PyResult<i32> {
        match subject {
            Subject::Version(version) => self.of(&version.shared).map(|policy| policy.priority(version.id)),
            Subject::File(file) => self.of(&file.shared).map(|policy| policy.of_files[file.number as usize]),
            Subject::Package(package) => {
                self.of(&package.shared).map(|policy| policy.pinned(package.id).map_or(0, |id| policy.priority(id)))
            }
        }
    }

    fn set_priority(&self, subject: Subject<'_>, priority: i16) -> PyResult<()> {
        match subject {
            Subject::Version(version) => self.of(&version.shared)?.pin_version(version.id, priority.into()),
            Subject::File(file) => self.of(&file.shared)?.of_files[file.number as usize] = priority.into(),
            Subject::Package(_) => return Err(PyTypeError::new_err("expected a Version or a PackageFile")),
        }
        Ok(())
    }

    fn get_candidate_ver(&self, package: &Package) -> PyResult<Option<Version>> {
        Ok(self.of(&package.shared)?.candidate(package.id).map(|id| Version::new(&package.shared, id)))
    }

    fn get_match(&self, package: &Package) -> PyResult<Option<Version>> {
        Ok(self.of(&package.shared)?.pinned(package.id).map(|id| Version::new(&package.shared, id)))
    }

    fn read_pinfile(&self, filename: FileName) -> PyResult<bool> {
        Ok(self.0.lock().read_file(&filename).map(|()| true)?)
    }

    fn read_pindir(&self, dirname: FileName) -> PyResult<bool> {
        Ok(self.0.lock().read_folder(&dirname).map(|()| true)?)
    }

    fn create_pin(&self, r#type: &str, pkg: &str, data: &str, priority: i16) -> PyResult<()> {
        let preference =
            Pin::new(r#type, data).and_then(|pin| Preference::new(pkg, pin, priority.into(), String::new()));
        self.0.lock().add(preference.map_err(crate::Error::from)?);
        Ok(())
    }

    fn init_defaults(&self) {
        self.0.lock().rank_files();
    }
}
