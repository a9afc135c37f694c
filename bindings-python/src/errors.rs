//! The exceptions.

use pyo3::exceptions::{PyException, PyOverflowError, PyTypeError};
use pyo3::prelude::*;

pyo3::create_exception!(solv, Error, PyException, "A careless use of the library, or bad input.");
pyo3::create_exception!(solv, Timeout, Error, "The time limit of a solve has passed.");

pub(crate) fn add_to(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("Error", module.py().get_type::<Error>())?;
    module.add("Timeout", module.py().get_type::<Timeout>())
}

/// The exception for a failed call. `raised` is what Python code has raised during the call.
#[cold]
pub(crate) fn exception(error: solv_api::Error, raised: Option<PyErr>) -> PyErr {
    let message = error.to_string();
    match error {
        solv_api::Error::Failed(_) => Error::new_err(message),
        solv_api::Error::Timeout => Timeout::new_err(message),
        solv_api::Error::Type(_) => PyTypeError::new_err(message),
        solv_api::Error::Range(_) => PyOverflowError::new_err(message),
        solv_api::Error::Raised => raised.unwrap_or_else(|| Error::new_err(message)),
    }
}
