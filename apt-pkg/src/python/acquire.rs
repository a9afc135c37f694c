//! `Acquire`, and its items.

use std::ffi::OsStr;
use std::fs::File;
use std::sync::Arc;

use parking_lot::Mutex;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};

use super::FileName;
use super::config::snapshot;
use super::hashes::HashStringList;
use super::progress::{Observer, interval};
use crate::fetch::{Item, Queue, State, Status};
use crate::hashes::{Hash, Hashes, SIZE};
use crate::lock::lock_folder;

#[pyclass(module = "apt_pkg", frozen, subclass)]
#[derive(Default)]
pub(super) struct Acquire {
    pub(super) queue: Arc<Queue>,
    pub(super) progress: Option<Py<PyAny>>,
    pub(super) lock: Mutex<Option<File>>,
}

impl Acquire {
    fn sum(&self, bytes: impl Fn(&State) -> u64) -> u64 {
        self.queue.items().iter().map(|item| bytes(&item.state.lock())).fold(0, u64::saturating_add)
    }
}

#[pymethods]
impl Acquire {
    #[classattr]
    const RESULT_CONTINUE: u8 = 0;
    #[classattr]
    const RESULT_FAILED: u8 = 1;
    #[classattr]
    const RESULT_CANCELLED: u8 = 2;

    #[new]
    #[pyo3(signature = (progress = None))]
    pub(super) fn new(progress: Option<Py<PyAny>>) -> Self {
        Self { progress, ..Self::default() }
    }

    #[pyo3(signature = (pulse_interval = 0))]
    pub(super) fn run(&self, py: Python<'_>, pulse_interval: u64) -> PyResult<u8> {
        let (config, mut observer) =
            (snapshot(), Observer::new(self.progress.as_ref().map(|object| object.clone_ref(py)), &self.queue));
        let has_finished = py.detach(|| self.queue.run(&config, &mut observer, interval(pulse_interval)));
        observer.finish().map(|()| if has_finished { Self::RESULT_CONTINUE } else { Self::RESULT_CANCELLED })
    }

    fn shutdown(&self) {
        self.queue.clear();
    }

    /// Locks a folder of downloads for as long as this object lives.
    pub(super) fn get_lock(&self, path: FileName) -> PyResult<()> {
        self.lock.lock().take();
        *self.lock.lock() = lock_folder(&snapshot(), &path)?;
        Ok(())
    }

    #[getter]
    fn items(&self) -> Vec<AcquireItem> {
        self.queue.items().into_iter().map(AcquireItem).collect()
    }

    #[getter]
    fn workers(&self) -> Vec<AcquireWorker> {
        self.queue.items().into_iter().filter(|item| item.status() == Status::Fetching).map(AcquireWorker).collect()
    }

    #[getter]
    fn total_needed(&self) -> u64 {
        self.sum(|state| state.size)
    }

    #[getter]
    fn fetch_needed(&self) -> u64 {
        self.sum(|state| if state.is_local { 0 } else { state.size })
    }

    #[getter]
    fn partial_present(&self) -> u64 {
        self.sum(|state| if state.is_local { 0 } else { state.resumed_at })
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.progress)
    }
}

#[pyclass(module = "apt_pkg", frozen, subclass)]
pub(super) struct AcquireItem(Arc<Item>);

#[pymethods]
impl AcquireItem {
    #[classattr]
    const STAT_IDLE: u8 = Status::Idle as u8;
    #[classattr]
    const STAT_FETCHING: u8 = Status::Fetching as u8;
    #[classattr]
    const STAT_DONE: u8 = Status::Done as u8;
    #[classattr]
    const STAT_ERROR: u8 = Status::Error as u8;
    #[classattr]
    const STAT_AUTH_ERROR: u8 = Status::AuthError as u8;
    #[classattr]
    const STAT_TRANSIENT_NETWORK_ERROR: u8 = Status::TransientNetworkError as u8;

    #[getter]
    fn status(&self) -> u8 {
        self.0.status() as u8
    }

    #[getter]
    fn complete(&self) -> bool {
        self.0.status() == Status::Done
    }

    #[getter]
    fn local(&self) -> bool {
        self.0.state.lock().is_local
    }

    #[getter]
    fn is_trusted(&self) -> bool {
        self.0.is_trusted
    }

    #[getter]
    fn desc_uri(&self) -> &str {
        &self.0.uri
    }

    #[getter]
    fn destfile(&self) -> &OsStr {
        self.0.destination.as_os_str()
    }

    #[getter]
    fn error_text(&self) -> String {
        self.0.state.lock().error.clone()
    }

    #[getter]
    fn filesize(&self) -> u64 {
        self.0.state.lock().size
    }

    #[getter]
    fn partialsize(&self) -> u64 {
        self.0.state.lock().resumed_at
    }

    #[getter]
    fn id(&self) -> u64 {
        self.0.state.lock().id
    }

    #[setter]
    fn set_id(&self, id: u64) {
        self.0.state.lock().id = id;
    }

    /// No other process ever works on an item.
    #[getter]
    fn active_subprocess(&self) -> &str {
        ""
    }

    #[getter]
    fn mode(&self) -> &str {
        ""
    }

    fn __repr__(&self) -> String {
        format!("<apt_pkg.AcquireItem object: Status: {} DestFile:'{}'>", self.status(), self.0.destination.display())
    }
}

#[derive(FromPyObject)]
enum Expected<'py> {
    One(String),
    List(PyRef<'py, HashStringList>),
}

#[pyclass(module = "apt_pkg", frozen, subclass, extends = AcquireItem)]
pub(super) struct AcquireFile;

#[pymethods]
impl AcquireFile {
    #[new]
    #[pyo3(signature = (owner, uri, hash = None, size = 0, descr = None, short_descr = None, destdir = None, destfile = None, md5 = None))]
    #[expect(clippy::too_many_arguments, reason = "python-apt's signature")]
    fn new(
        owner: &Acquire,
        uri: String,
        hash: Option<Expected<'_>>,
        size: u64,
        descr: Option<String>,
        short_descr: Option<String>,
        destdir: Option<FileName>,
        destfile: Option<FileName>,
        md5: Option<String>,
    ) -> PyResult<PyClassInitializer<Self>> {
        let mut expected = match hash.or(md5.map(Expected::One)) {
            Some(Expected::List(list)) => list.0.clone(),
            Some(Expected::One(text)) if !text.is_empty() => Hashes(vec![Hash::parse(&text)]),
            _ => Hashes::default(),
        };
        if size > 0 {
            expected.add(Hash::new(SIZE, size));
        }
        let own_name = uri.rsplit('/').next().filter(|name| !["", ".", ".."].contains(name));
        let destination = destfile
            .map(|path| path.0)
            .filter(|path| !path.as_os_str().is_empty())
            .or_else(|| Some(destdir.unwrap_or_default().join(own_name?)));
        let item = Item {
            destination: destination
                .ok_or_else(|| PyValueError::new_err("the address names no file: give destfile"))?,
            description: descr.unwrap_or_default(),
            short_description: short_descr.unwrap_or_default(),
            state: State { size, ..State::default() }.into(),
            uri,
            expected,
            ..Item::default()
        };
        Ok(PyClassInitializer::from(AcquireItem(owner.queue.add(item))).add_subclass(Self))
    }
}

#[pyclass(module = "apt_pkg", frozen)]
pub(super) struct AcquireItemDesc(pub(super) Arc<Item>);

#[pymethods]
impl AcquireItemDesc {
    #[getter]
    fn uri(&self) -> &str {
        &self.0.uri
    }

    #[getter]
    fn description(&self) -> &str {
        &self.0.description
    }

    #[getter]
    fn shortdesc(&self) -> &str {
        &self.0.short_description
    }

    #[getter]
    fn owner(&self) -> AcquireItem {
        AcquireItem(Arc::clone(&self.0))
    }
}

#[pyclass(module = "apt_pkg", frozen)]
pub(super) struct AcquireWorker(Arc<Item>);

#[pymethods]
impl AcquireWorker {
    #[getter]
    fn current_item(&self) -> AcquireItemDesc {
        AcquireItemDesc(Arc::clone(&self.0))
    }

    #[getter]
    fn status(&self) -> &str {
        if self.current_size() == 0 { "Waiting for headers" } else { "" }
    }

    #[getter]
    fn current_size(&self) -> u64 {
        self.0.state.lock().received
    }

    #[getter]
    fn total_size(&self) -> u64 {
        self.0.state.lock().size
    }

    #[getter]
    fn resumepoint(&self) -> u64 {
        self.0.state.lock().resumed_at
    }
}
