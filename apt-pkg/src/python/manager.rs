//! `PackageManager`, and a whole commit.

use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

use parking_lot::Mutex;
use pyo3::prelude::*;

use super::acquire::Acquire;
use super::cache::{Shared, same_cache};
use super::config::{Flag, snapshot};
use super::depcache::{DepCache, solve};
use super::package::Package;
use super::progress::call;
use super::records::PackageRecords;
use super::sources::SourceList;
use super::{FileName, file_of};
use crate::Error;
use crate::install::{self, Action, Archives, Step};

#[pyclass(module = "apt_pkg", subclass)]
pub(super) struct PackageManager {
    shared: Arc<Shared>,
    archives: Archives,
    /// What `install`, `configure` and `remove` have collected for `go`.
    steps: Mutex<Vec<Step>>,
}

impl PackageManager {
    fn new(depcache: &DepCache) -> Self {
        Self { shared: Arc::clone(&depcache.0), archives: Archives::default(), steps: Mutex::default() }
    }

    fn add(&self, action: Action, pkg: &Package, archive: PathBuf) -> PyResult<bool> {
        same_cache(&self.shared.cache, &pkg.shared)?;
        self.steps.lock().push(Step::new(&self.shared.marks.lock(), action, pkg.id, archive));
        Ok(true)
    }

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

    /// A subclass may have further parameters.
    #[new]
    #[pyo3(signature = (depcache, *_args, **_keywords))]
    fn with_any(depcache: &DepCache, _args: &Bound<'_, PyAny>, _keywords: Option<&Bound<'_, PyAny>>) -> Self {
        Self::new(depcache)
    }

    #[expect(unused_variables)]
    fn __init__(&self, depcache: &DepCache) {}

    /// The cache knows its sources, so `list` is not needed.
    #[expect(unused_variables)]
    fn get_archives(&mut self, fetcher: &Acquire, list: &SourceList, records: &PackageRecords) -> PyResult<bool> {
        same_cache(&self.shared.cache, &records.shared)?;
        Ok(self.request(fetcher).map(|()| true)?)
    }

    fn fix_missing(&self, py: Python<'_>) -> PyResult<bool> {
        solve(py, &self.shared, |marks, interrupt| self.archives.drop_missing(marks, interrupt))
    }

    /// Goes through `reset`, `install`, `configure`, `remove` and `go`, which a subclass may override.
    #[pyo3(signature = (status_fd = None))]
    fn do_install(this: &Bound<'_, Self>, status_fd: Option<&Bound<'_, PyAny>>) -> PyResult<u8> {
        let shared = Arc::clone(&this.borrow().shared);
        let plan = this.borrow().archives.plan(&shared.marks.lock(), &snapshot())?;
        let goes_on = |answer: Bound<'_, PyAny>| PyResult::Ok(answer.is_none() || answer.is_truthy()?);
        this.call_method0("reset")?;
        for (action, id, archive) in plan {
            let package = Package::new(&shared, id);
            let answer = match action {
                Action::Unpack => this.call_method1("install", (package, archive.as_os_str())),
                Action::Configure => this.call_method1("configure", (package,)),
                Action::Remove | Action::Purge => this.call_method1("remove", (package, action == Action::Purge)),
            };
            if !goes_on(answer?)? {
                return Ok(Self::RESULT_FAILED);
            }
        }
        let answer = status_fd.map_or_else(|| this.call_method1("go", (-1,)), |fd| this.call_method1("go", (fd,)))?;
        Ok(if goes_on(answer)? { Self::RESULT_COMPLETED } else { Self::RESULT_FAILED })
    }

    fn reset(&self) {
        self.steps.lock().clear();
    }

    fn install(&self, pkg: &Package, filename: FileName) -> PyResult<bool> {
        self.add(Action::Unpack, pkg, filename.0)
    }

    fn configure(&self, pkg: &Package) -> PyResult<bool> {
        self.add(Action::Configure, pkg, PathBuf::new())
    }

    #[pyo3(signature = (pkg, purge = Flag(false)))]
    fn remove(&self, pkg: &Package, purge: Flag) -> PyResult<bool> {
        self.add(if purge.0 { Action::Purge } else { Action::Remove }, pkg, PathBuf::new())
    }

    /// Runs dpkg. The flags of automatic packages are written first, so that they outlast its failure.
    fn go(&self, py: Python<'_>, status_fd: &Bound<'_, PyAny>) -> PyResult<bool> {
        let mut status: Box<dyn Write + Send> = match status_fd.extract::<i32>() {
            Ok(..0) => Box::new(std::io::sink()),
            _ => Box::new(file_of(status_fd)?),
        };
        let (config, steps) = (snapshot(), self.steps.lock().clone());
        if !install::is_dry_run(&config) {
            self.shared.marks.lock().write_auto_flags(&config)?;
        }
        Ok(py.detach(|| install::run(&steps, &config, &mut status)).map(|()| true)?)
    }
}

pub(super) fn commit(
    py: Python<'_>,
    depcache: &DepCache,
    fetching: Option<Py<PyAny>>,
    installing: Option<Bound<'_, PyAny>>,
) -> PyResult<()> {
    let (fetcher, mut manager) = (Acquire::new(fetching), PackageManager::new(depcache));
    fetcher.get_lock(FileName(snapshot().path("Dir::Cache::archives")))?;
    manager.request(&fetcher)?;
    if fetcher.run(py, 0)? != 0 {
        return Err(Error::new("The download was cancelled").into());
    }
    if let failures @ [_, ..] = &fetcher.queue.failures()[..] {
        return Err(Error(failures.join("\nE:")).into());
    }
    let manager = Bound::new(py, manager)?;
    let Some(progress) = installing else { return PackageManager::do_install(&manager, None).map(drop) };
    call(&progress, "start_update", ())?;
    let status = match call(&progress, "run", (&manager,))? {
        Some(status) => status.extract()?,
        None => PackageManager::do_install(&manager, None)?.into(),
    };
    call(&progress, "finish_update", ())?;
    match status {
        0i32 => Ok(()),
        _ => Err(Error(format!("The installation failed with status {status}")).into()),
    }
}
