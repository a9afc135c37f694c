//! The Python module. It names no class or member: all are made from the table of `solv-api` at import.
//!
//! The classes are built with Python's C interface, because pyo3 can only make those that it sees at compile time.
//! Every `extern "C"` function here is called by the interpreter, on a thread that is attached to it.

mod call;
mod classes;
mod convert;
mod errors;
mod instance;
mod slots;
mod strings;

use pyo3::prelude::*;

/// A static that the interpreter's lock guards. It only saves time, so a free-threaded interpreter does without.
struct UnderGil<T>(T);

// SAFETY: it is reached only through `get`, so one thread at a time has the value, as with a mutex, which asks for the
// same bound.
unsafe impl<T: Send> Sync for UnderGil<T> {}

impl<T> UnderGil<T> {
    #[inline]
    fn get<'py>(&'py self, _: Python<'py>) -> Option<&'py T> {
        cfg!(not(Py_GIL_DISABLED)).then_some(&self.0)
    }
}

/// Runs the `solv` command, and gives its exit status.
#[pyfunction]
fn run_command(py: Python<'_>, args: Vec<std::ffi::OsString>) -> u8 {
    py.detach(|| solv_cli::run(args))
}

#[pymodule(gil_used = false)]
fn _solv(module: &Bound<'_, PyModule>) -> PyResult<()> {
    errors::add_to(module)?;
    classes::add_to(module)?;
    module.setattr("_run_command", wrap_pyfunction!(run_command, module)?)?;
    module.setattr("__version__", env!("CARGO_PKG_VERSION"))
}
