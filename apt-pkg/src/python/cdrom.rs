//! `Cdrom`.

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use super::acquire::Acquire;
use super::config::snapshot;
use super::progress::call;
use crate::Error;
use crate::fetch::{Disc, release_item};

#[pyclass(module = "apt_pkg", frozen, subclass)]
pub(super) struct Cdrom;

/// Asks for a disc if there is none. `None` if the user declines.
fn disc(progress: &Bound<'_, PyAny>) -> PyResult<Option<Disc>> {
    if let Ok(disc) = Disc::mounted(&snapshot()) {
        return Ok(Some(disc));
    }
    let declines = call(progress, "change_cdrom", ())?.is_some_and(|answer| answer.extract().ok() == Some(false));
    Ok((!declines).then(|| Disc::mounted(&snapshot())).transpose()?)
}

#[pymethods]
impl Cdrom {
    /// The arguments are those of a subclass.
    #[new]
    #[pyo3(signature = (*_arguments, **_keywords))]
    fn new(_arguments: &Bound<'_, PyTuple>, _keywords: Option<&Bound<'_, PyDict>>) -> Self {
        Self
    }

    fn ident(&self, progress: &Bound<'_, PyAny>) -> PyResult<Option<String>> {
        Ok(disc(progress)?.map(|disc| disc.ident))
    }

    fn add(&self, py: Python<'_>, progress: &Bound<'_, PyAny>) -> PyResult<bool> {
        let Some(disc) = disc(progress)? else { return Ok(false) };
        let config = snapshot();
        let asked = || call(progress, "ask_cdrom_name", ())?.map_or(Ok(None), |name| name.extract::<Option<String>>());
        let Some(label) = disc.label(&config).map_or_else(asked, |label| Ok(Some(label)))? else { return Ok(false) };
        if !progress.is_none() {
            progress.setattr("total_steps", 2)?;
        }
        call(
            progress,
            "update",
            (format!("Copying the package lists of '{label}' from {}\n", disc.mount.display()), 1),
        )?;
        if config.is_on("APT::CDROM::NoAct", false) {
            return Ok(true);
        }
        let fetcher = Acquire::default();
        disc.name(&config, &label)?.iter().map(release_item).for_each(|item| _ = fetcher.queue.add(item));
        fetcher.run(py, 0)?;
        fetcher.queue.failures().pop().map_or(Ok(()), |failure| Err(Error(failure)))?;
        call(progress, "update", ("Writing the new source list\n", 2))?;
        Ok(disc.add_to_sources(&config, &label).map(|()| true)?)
    }
}
