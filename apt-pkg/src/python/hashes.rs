//! `Hashes`, `HashString` and `HashStringList`.

use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use super::FileName;
use super::{file_of, position};
use crate::hashes::{self, Hash, SIZE};

#[pyclass(module = "apt_pkg", subclass)]
#[derive(Default)]
pub(super) struct Hashes(hashes::Hashes);

impl Hashes {
    fn value(&self, kind: &str) -> &str {
        self.0.find(kind).map_or("", |hash| &hash.value)
    }
}

#[pymethods]
impl Hashes {
    /// The work is done in `__init__`, so that a subclass can have other parameters.
    #[new]
    #[pyo3(signature = (*_args, **_keywords))]
    fn new(_args: &Bound<'_, PyAny>, _keywords: Option<&Bound<'_, PyAny>>) -> Self {
        Self::default()
    }

    #[pyo3(signature = (object = None))]
    fn __init__(&mut self, py: Python<'_>, object: Option<&Bound<'_, PyAny>>) -> PyResult<()> {
        self.0 = match object {
            None => hashes::Hashes::default(),
            Some(object) if let Ok(bytes) = object.cast::<PyBytes>() => hashes::Hashes::of(bytes.as_bytes(), |_| true)?,
            Some(object) => file_of(object).and_then(|file| Ok(py.detach(|| hashes::Hashes::of(file, |_| true))?))?,
        };
        Ok(())
    }

    #[getter]
    fn hashes(&self) -> HashStringList {
        HashStringList(self.0.clone())
    }

    #[getter]
    fn md5(&self) -> &str {
        self.value("MD5Sum")
    }

    #[getter]
    fn sha1(&self) -> &str {
        self.value("SHA1")
    }

    #[getter]
    fn sha256(&self) -> &str {
        self.value("SHA256")
    }
}

#[pyclass(module = "apt_pkg", frozen, subclass, eq)]
#[derive(PartialEq)]
pub(super) struct HashString(pub(super) Hash);

#[pymethods]
impl HashString {
    #[new]
    #[pyo3(signature = (r#type, hash = None))]
    fn new(r#type: &str, hash: Option<&str>) -> Self {
        Self(hash.map_or_else(|| Hash::parse(r#type), |value| Hash::new(r#type, value)))
    }

    #[getter]
    fn hashtype(&self) -> &str {
        &self.0.kind
    }

    #[getter]
    fn hashvalue(&self) -> &str {
        &self.0.value
    }

    #[getter]
    fn usable(&self) -> bool {
        self.0.is_usable()
    }

    fn verify_file(&self, filename: FileName) -> bool {
        hashes::Hashes(vec![self.0.clone()]).describe_file(&filename)
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn __repr__(&self) -> String {
        format!("<apt_pkg.HashString object: \"{}\">", self.0)
    }
}

#[pyclass(module = "apt_pkg", sequence)]
#[derive(Default)]
pub(super) struct HashStringList(pub(super) hashes::Hashes);

#[pymethods]
impl HashStringList {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    fn append(&mut self, object: &HashString) {
        self.0.add(object.0.clone());
    }

    #[pyo3(signature = (r#type = ""))]
    fn find(&self, r#type: &str) -> PyResult<HashString> {
        let found = if r#type.is_empty() { self.0.strongest() } else { self.0.find(r#type) };
        found
            .cloned()
            .map(HashString)
            .ok_or_else(|| PyKeyError::new_err(format!("there is no hash of the type '{type}'")))
    }

    fn verify_file(&self, filename: FileName) -> bool {
        self.0.is_usable() && self.0.describe_file(&filename)
    }

    #[getter]
    fn file_size(&self) -> u64 {
        self.0.size().unwrap_or(0)
    }

    #[setter]
    fn set_file_size(&mut self, size: u64) {
        self.0.0.retain(|hash| !hash.is(SIZE));
        self.0.add(Hash::new(SIZE, size));
    }

    #[getter]
    fn usable(&self) -> bool {
        self.0.is_usable()
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.0.agree(&other.0)
    }

    fn __len__(&self) -> usize {
        self.0.0.len()
    }

    fn __getitem__(&self, index: isize) -> PyResult<HashString> {
        position(index, self.__len__()).map(|at| HashString(self.0.0[at].clone()))
    }
}
