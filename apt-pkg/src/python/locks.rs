//! `FileLock`, and the functions for the system's lock.

use std::os::fd::IntoRawFd;
use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::PyTuple;

use super::FileName;
use super::config::{Flag, require_system, snapshot};
use crate::lock::{Nested, SYSTEM, lock};

#[pyclass(module = "apt_pkg", subclass)]
pub(super) struct FileLock {
    path: PathBuf,
    lock: Nested,
}

#[pymethods]
impl FileLock {
    #[new]
    fn new(filename: FileName) -> Self {
        Self { path: filename.0, lock: Nested::default() }
    }

    fn __enter__(mut this: PyRefMut<'_, Self>) -> PyResult<PyRefMut<'_, Self>> {
        let Self { path, lock } = &mut *this;
        lock.acquire(path)?;
        Ok(this)
    }

    #[pyo3(signature = (*_exception))]
    fn __exit__(&mut self, _exception: &Bound<'_, PyTuple>) -> PyResult<()> {
        Ok(self.lock.release()?)
    }
}

#[pyfunction]
#[pyo3(signature = (file, errors = Flag(false)))]
pub(super) fn get_lock(file: FileName, errors: Flag) -> PyResult<i32> {
    lock(&file).map(IntoRawFd::into_raw_fd).or_else(|error| if errors.0 { Err(error.into()) } else { Ok(-1) })
}

#[pyfunction]
pub(super) fn pkgsystem_lock() -> PyResult<bool> {
    require_system()?;
    Ok(SYSTEM.lock().acquire(&snapshot()).map(|()| true)?)
}

#[pyfunction]
pub(super) fn pkgsystem_unlock() -> PyResult<bool> {
    Ok(SYSTEM.lock().release().map(|()| true)?)
}

#[pyfunction]
pub(super) fn pkgsystem_lock_inner() -> PyResult<bool> {
    require_system()?;
    Ok(SYSTEM.lock().acquire_inner(&snapshot()).map(|()| true)?)
}

#[pyfunction]
pub(super) fn pkgsystem_unlock_inner() -> bool {
    SYSTEM.lock().release_inner();
    true
}

#[pyfunction]
pub(super) fn pkgsystem_is_locked() -> bool {
    SYSTEM.lock().is_held()
}
