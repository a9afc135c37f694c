//! The Python classes and functions. They convert and delegate; `apt_pkg/__init__.py` adds what is simpler in Python.

mod acquire;
mod cache;
mod cdrom;
mod config;
mod depcache;
mod functions;
mod hashes;
mod inst;
mod locks;
mod manager;
mod package;
mod policy;
mod progress;
mod records;
mod sources;
mod tags;

use std::fs::File;
use std::os::fd::FromRawFd;
use std::path::{Path, PathBuf};

use pyo3::exceptions::{PyIndexError, PySystemError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use solv_core::Interrupt;

pyo3::create_exception!(apt_pkg, Error, PySystemError, "What apt would report. The text starts with `E:`.");
pyo3::create_exception!(apt_pkg, CacheMismatchError, PyValueError, "An object belongs to another cache.");

impl From<crate::Error> for PyErr {
    fn from(error: crate::Error) -> Self {
        Error::new_err(format!("E:{error}"))
    }
}

/// A path as `str`, as `bytes`, or as an object that stands for one.
#[derive(Default)]
struct FileName(PathBuf);

impl FromPyObject<'_, '_> for FileName {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        object.py().import("os")?.call_method1("fsdecode", (object,))?.extract().map(Self)
    }
}

impl std::ops::Deref for FileName {
    type Target = Path;

    fn deref(&self) -> &Path {
        &self.0
    }
}

/// A file of our own for a descriptor, or for an object that has one. The two share their position.
fn file_of(object: &Bound<'_, PyAny>) -> PyResult<File> {
    let number: i32 = match object.extract() {
        Ok(number) => number,
        Err(_) if object.hasattr("fileno")? => object.call_method0("fileno")?.extract()?,
        Err(_) => return Err(PyTypeError::new_err(format!("expected a file, not {}", object.get_type().name()?))),
    };
    let own: i32 = object.py().import("os")?.call_method1("dup", (number,))?.extract()?;
    // SAFETY: `os.dup` has just made the descriptor, and nothing else knows of it.
    Ok(unsafe { File::from_raw_fd(own) })
}

/// An index into a sequence, which may count from its end.
fn position(index: isize, len: usize) -> PyResult<usize> {
    let at = if index < 0 { len.checked_add_signed(index) } else { Some(index as usize) };
    at.filter(|&at| at < len).ok_or_else(|| PyIndexError::new_err(index))
}

/// Runs the solver so that Ctrl-C stops it.
fn interruptibly(py: Python<'_>, work: impl FnOnce(&mut Interrupt) -> crate::Result<()>) -> PyResult<bool> {
    let mut raised = None;
    let mut should_stop = || py.check_signals().map_err(|error| raised = Some(error)).is_err();
    let outcome = work(&mut Interrupt::never().with_poll(&mut should_stop));
    raised.map_or(outcome.map(|()| true).map_err(PyErr::from), Err)
}

#[pymodule(name = "_apt_pkg", gil_used = false)]
mod module {
    use pyo3::prelude::*;

    #[pymodule_export]
    use super::{
        CacheMismatchError, Error,
        acquire::{Acquire, AcquireFile, AcquireItem, AcquireItemDesc, AcquireWorker},
        cache::{Cache, Group, PackageFile, PackageList},
        cdrom::Cdrom,
        config::{
            Configuration, init_config, init_system, parse_commandline, read_config_dir, read_config_file,
            read_config_file_isc,
        },
        depcache::{DepCache, ProblemResolver},
        functions::{
            base64_encode, check_dep, check_domain_list, dequote_string, get_architectures, parse_depends,
            parse_src_depends, quote_string, size_to_str, str_to_time, string_to_bool, time_rfc1123, time_to_str,
            upstream_version, uri_to_filename, version_compare,
        },
        hashes::{HashString, HashStringList, Hashes},
        locks::{
            FileLock, get_lock, pkgsystem_is_locked, pkgsystem_lock, pkgsystem_lock_inner, pkgsystem_unlock,
            pkgsystem_unlock_inner,
        },
        manager::PackageManager,
        package::{Dependency, DependencyList, Description, Package, Version},
        policy::Policy,
        records::{PackageRecords, SourceRecordFiles, SourceRecords},
        sources::{IndexFile, IndexRecords, MetaIndex, SourceList},
        tags::{TagFile, TagSection, signed_text},
    };

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        module.setattr("_inst", pyo3::wrap_pymodule!(super::inst::module)(module.py()))?;
        module.add("config", Configuration::global())?;
        module.add("__version__", env!("CARGO_PKG_VERSION"))?;
        module.add("REWRITE_PACKAGE_ORDER", Vec::from_iter(crate::tags::PACKAGE_ORDER.split(' ')))?;
        module.add("REWRITE_SOURCE_ORDER", Vec::from_iter(crate::tags::SOURCE_ORDER.split(' ')))
    }
}
