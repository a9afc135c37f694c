//! Calling the user's progress objects. They need only have the methods that they care about.

use std::sync::Arc;
use std::time::Duration;

use pyo3::call::PyCallArgs;
use pyo3::exceptions::PyException;
use pyo3::prelude::*;

use super::acquire::{Acquire, AcquireItemDesc};
use crate::fetch::{Event, Item, Progress, Queue, Totals};

pub(super) fn call<'py>(
    object: &Bound<'py, PyAny>,
    method: &str,
    arguments: impl PyCallArgs<'py>,
) -> PyResult<Option<Bound<'py, PyAny>>> {
    object.getattr_opt(method)?.map(|method| method.call1(arguments)).transpose()
}

/// An `OpProgress`.
pub(super) enum Operation {
    Printed,
    Silent,
    Object(Py<PyAny>),
}

impl FromPyObject<'_, '_> for Operation {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if object.is_none() {
            Ok(Self::Silent)
        } else if object.hasattr("update")? && object.hasattr("done")? {
            Ok(Self::Object(object.to_owned().unbind()))
        } else {
            Err(pyo3::exceptions::PyValueError::new_err("a progress object needs the methods update and done"))
        }
    }
}

impl Operation {
    /// Does some work while other threads may run.
    pub(super) fn report<T: Send>(
        &self,
        py: Python<'_>,
        name: &str,
        work: impl FnOnce() -> crate::Result<T> + Send,
    ) -> PyResult<T> {
        let update = |percent: f64| {
            let Self::Object(object) = self else { return Ok(()) };
            object.setattr(py, "op", name)?;
            object.setattr(py, "subop", "")?;
            object.setattr(py, "major_change", percent == 0.0)?;
            object.setattr(py, "percent", percent)?;
            call(object.bind(py), "update", ()).map(drop)
        };
        update(0.0)?;
        let result = py.detach(work)?;
        update(100.0)?;
        match self {
            Self::Printed => _ = py.import("builtins")?.call_method1("print", (format!("{name}... Done"),))?,
            Self::Object(object) => _ = call(object.bind(py), "done", ())?,
            Self::Silent => {}
        }
        Ok(result)
    }
}

pub(super) fn interval(microseconds: u64) -> Duration {
    Duration::from_micros(if microseconds == 0 { 500_000 } else { microseconds.min(3_600_000_000) })
}

/// An `AcquireProgress`. Its exceptions are only printed. Ctrl-C and `SystemExit` cancel the run, and are raised
/// after it.
pub(super) struct Observer {
    object: Option<Py<PyAny>>,
    queue: Arc<Queue>,
    raised: Option<PyErr>,
    last_bytes: u64,
}

impl Observer {
    pub(super) fn new(object: Option<Py<PyAny>>, queue: &Arc<Queue>) -> Self {
        Self { object, queue: Arc::clone(queue), raised: None, last_bytes: 0 }
    }

    pub(super) fn finish(self) -> PyResult<()> {
        self.raised.map_or(Ok(()), Err)
    }

    fn tell(&mut self, tell: impl FnOnce(&Bound<'_, PyAny>) -> PyResult<bool>) -> bool {
        let outcome = Python::attach(|py| {
            py.check_signals()?;
            match self.object.as_ref().map_or(Ok(true), |object| tell(object.bind(py))) {
                Err(error) if error.is_instance_of::<PyException>(py) => {
                    error.write_unraisable(py, None);
                    Ok(true)
                }
                outcome => outcome,
            }
        });
        outcome.map_err(|error| _ = self.raised.get_or_insert(error)).unwrap_or(false)
    }

    fn count(&mut self, totals: Totals) -> bool {
        let last_bytes = std::mem::replace(&mut self.last_bytes, totals.current_bytes);
        let counts = [
            ("last_bytes", last_bytes),
            ("current_bytes", totals.current_bytes),
            ("total_bytes", totals.total_bytes),
            ("fetched_bytes", totals.fetched_bytes),
            ("current_items", totals.current_items as u64),
            ("total_items", totals.total_items as u64),
            ("elapsed_time", totals.elapsed.as_secs()),
            ("current_cps", (totals.fetched_bytes as f64 / totals.elapsed.as_secs_f64().max(0.001)) as u64),
        ];
        self.tell(|object| counts.into_iter().try_for_each(|(name, value)| object.setattr(name, value)).map(|()| true))
    }
}

impl Progress for Observer {
    fn start(&mut self) -> bool {
        self.tell(|object| call(object, "start", ()).map(|_| true))
    }

    fn event(&mut self, event: Event, item: &Arc<Item>) -> bool {
        let method = match event {
            Event::Fetch => "fetch",
            Event::Done => "done",
            Event::Fail => "fail",
            Event::Hit => "ims_hit",
        };
        self.tell(|object| call(object, method, (AcquireItemDesc(Arc::clone(item)),)).map(|_| true))
    }

    fn pulse(&mut self, totals: Totals) -> bool {
        let owner = Acquire { queue: Arc::clone(&self.queue), ..Acquire::default() };
        self.count(totals)
            && self.tell(|object| {
                call(object, "pulse", (owner,))?
                    .filter(|answer| !answer.is_none())
                    .map_or(Ok(true), |answer| answer.is_truthy())
            })
    }

    fn change_disc(&mut self, label: &str, drive: &str) -> bool {
        let mut is_inserted = false;
        self.tell(|object| {
            is_inserted =
                call(object, "media_change", (label, drive))?.map_or(Ok(false), |answer| answer.is_truthy())?;
            Ok(true)
        });
        is_inserted
    }

    fn stop(&mut self, totals: Totals) {
        self.count(totals);
        self.tell(|object| call(object, "stop", ()).map(|_| true));
    }
}
