//! `PackageManager`, and a whole commit.

use std::io::Write;
use std::sync::Arc;

use pyo3::prelude::*;

use super::acquire::Acquire;
use super::cache::{Shared, same_cache};
use super::config::snapshot;
use super::depcache::{DepCache, solve};
use super::file_of;
use super::progress::call;
use super::records::PackageRecords;
use super::sources::SourceList;
use crate::Error;
use crate::install::Archives;

#[pyclass(module = "apt_pkg", subclass)]
pub(super) struct PackageManager {
    shared: Arc<Shared>,
    archives: Archives,
}

impl PackageManager {
    fn request(&mut self, fetcher: &Acquire) -> crate::Result<()> {
        let config = snapshot();
        self.archives =
            Archives::request(&self.shared.marks.lock(), &mut self.shared.records.lock(), &fetcher.queue, &config)?;
        Ok(())
    }
}

#[pymethods]
impl PackageManager {
    #[classattr]
    const RESULT_COMPLETED: u8 = 0;
    #[classattr]
    const RESULT_FAILED: u8 = 1;
    #[classattr]
    const RESULT_INCOMPLETE: u8 = 2;

    #[new]
    fn new(depcache: &DepCache) -> Self {
        Self { shared: Arc::clone(&depcache.0), archives: Archives::default() }
    }

    /// The cache knows its sources, so `list` is not needed.
    #[expect(unused_variables)]
    fn get_archives(&mut self, fetcher: &Acquire, list: &SourceList, records: &PackageRecords) -> PyResult<bool> {
        same_cache(&self.shared.cache, &records.shared)?;
        Ok(self.request(fetcher).map(|()| true)?)
    }

    fn fix_missing(&self, py: Python<'_>) -> PyResult<bool> {
        solve(py, &self.shared, |marks, interrupt| self.archives.drop_missing(marks, interrupt))
    }

    #[pyo3(signature = (status_fd = None))]
    fn do_install(&self, py: Python<'_>, status_fd: Option<&Bound<'_, PyAny>>) -> PyResult<u8> {
        let wanted = status_fd.filter(|fd| !fd.extract::<i32>().is_ok_and(|number| number < 0));
        let mut status = wanted
            .map(file_of)
            .transpose()?
            .map_or::<Box<dyn Write + Send>, _>(Box::new(std::io::sink()), |file| Box::new(file));
        let config = snapshot();
        let plan = self.archives.plan(&self.shared.marks.lock(), &config)?;
        py.detach(|| plan.run(&config, &mut status))?;
        Ok(Self::RESULT_COMPLETED)
    }
}

pub(super) fn commit(
    py: Python<'_>,
    depcache: &DepCache,
    fetching: Option<Py<PyAny>>,
    installing: Option<Bound<'_, PyAny>>,
) -> PyResult<()> {
    let (fetcher, mut manager) = (Acquire::new(fetching), PackageManager::new(depcache));
    fetcher.get_lock(snapshot().path("Dir::Cache::archives"))?;
    manager.request(&fetcher)?;
    if fetcher.run(py, 0)? != 0 {
        return Err(Error::new("The download was cancelled").into());
    }
    if let failures @ [_, ..] = &fetcher.queue.failures()[..] {
        return Err(Error(failures.join("\nE:")).into());
    }
    let Some(progress) = installing else { return manager.do_install(py, None).map(drop) };
    let manager = Bound::new(py, manager)?;
    call(&progress, "start_update", ())?;
    let status = match call(&progress, "run", (&manager,))? {
        Some(status) => status.extract()?,
        None => manager.borrow().do_install(py, None)?.into(),
    };
    call(&progress, "finish_update", ())?;
    match status {
        0i32 => Ok(()),
        _ => Err(Error(format!("The installation failed with status {status}")).into()),
    }
}
