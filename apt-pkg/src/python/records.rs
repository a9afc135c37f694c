//! `PackageRecords` and `SourceRecords`.

use std::borrow::Cow;
use std::sync::Arc;

use bstr::ByteSlice;
use parking_lot::Mutex;
use pyo3::exceptions::PyAttributeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};
use solv_formats::debian::Alternative;

use super::cache::{Cache, PackageFile, Shared, same_cache};
use super::config::snapshot;
use super::functions::parse;
use super::hashes::HashStringList;
use super::sources::IndexFile;
use crate::cache::{self, Place, SourceFile, SourceRecord, archive_hashes};
use crate::tags::Section;

fn no_record() -> PyErr {
    PyAttributeError::new_err("there is no current record: look one up first")
}

#[pyclass(module = "apt_pkg", subclass, mapping)]
pub(super) struct PackageRecords {
    pub(super) shared: Arc<Shared>,
    current: Option<Section>,
    /// The field that has the description, which in a translation names the language.
    description: String,
}

/// `apt.Cache.close` drops its records, and expects the descriptors to go with them.
impl Drop for PackageRecords {
    fn drop(&mut self) {
        self.shared.records.lock().close();
    }
}

type Value<'a> = PyResult<Cow<'a, str>>;

impl PackageRecords {
    fn section(&self) -> PyResult<&Section> {
        self.current.as_ref().ok_or_else(no_record)
    }

    fn source(&self) -> PyResult<Option<Alternative<'_>>> {
        Ok(Alternative::take(&mut self.section()?.get("Source").unwrap_or_default()))
    }

    fn hash(&self, kind: &str) -> Value<'_> {
        let absent = || crate::Error(format!("the record has no {kind}")).into();
        self.section()?.get(kind).map(<[u8]>::to_str_lossy).ok_or_else(absent)
    }
}

#[pymethods]
impl PackageRecords {
    #[new]
    fn new(cache: &Cache) -> Self {
        Self { shared: Arc::clone(&cache.0), current: None, description: String::new() }
    }

    fn lookup(&mut self, packagefile: (PyRef<'_, PackageFile>, u64)) -> PyResult<bool> {
        let (file, offset) = packagefile;
        same_cache(&self.shared.cache, &file.shared)?;
        self.current = Some(self.shared.records.lock().read(Place { file: file.number, offset })?);
        self.description =
            file.file().language().map_or("Description".into(), |language| format!("Description-{language}"));
        Ok(true)
    }

    #[getter]
    fn name(&self) -> Value<'_> {
        self.__getitem__("Package")
    }

    #[getter]
    fn filename(&self) -> Value<'_> {
        self.__getitem__("Filename")
    }

    #[getter]
    fn maintainer(&self) -> Value<'_> {
        self.__getitem__("Maintainer")
    }

    #[getter]
    fn homepage(&self) -> Value<'_> {
        self.__getitem__("Homepage")
    }

    #[getter]
    fn short_desc(&self) -> PyResult<String> {
        Ok(self.long_desc()?.lines().next().unwrap_or_default().into())
    }

    #[getter]
    fn long_desc(&self) -> Value<'_> {
        self.__getitem__(&self.description)
    }

    #[getter]
    fn source_pkg(&self) -> Value<'_> {
        Ok(self.source()?.map(|source| source.name.to_str_lossy()).unwrap_or_default())
    }

    #[getter]
    fn source_ver(&self) -> Value<'_> {
        Ok(self
            .source()?
            .and_then(|source| source.bound)
            .map(|(_, version)| version.to_str_lossy())
            .unwrap_or_default())
    }

    /// With the empty line that ends it.
    #[getter]
    fn record(&self) -> PyResult<String> {
        Ok(format!("{}\n\n", self.section()?.text().trim_ascii_end().as_bstr()))
    }

    #[getter]
    fn hashes(&self) -> PyResult<HashStringList> {
        self.section().map(archive_hashes).map(HashStringList)
    }

    #[getter]
    fn md5_hash(&self) -> Value<'_> {
        self.hash("MD5Sum")
    }

    #[getter]
    fn sha1_hash(&self) -> Value<'_> {
        self.hash("SHA1")
    }

    #[getter]
    fn sha256_hash(&self) -> Value<'_> {
        self.hash("SHA256")
    }

    fn __getitem__(&self, field: &str) -> Value<'_> {
        Ok(self.section()?.value(field))
    }

    fn __contains__(&self, field: &str) -> PyResult<bool> {
        Ok(self.section()?.get(field).is_some())
    }
}

#[pyclass(module = "apt_pkg", frozen, subclass)]
pub(super) struct SourceRecords(Mutex<cache::SourceRecords>);

impl SourceRecords {
    fn with<T>(&self, read: impl FnOnce(&SourceRecord) -> T) -> PyResult<T> {
        self.0.lock().current().map(read).ok_or_else(no_record)
    }

    fn field(&self, name: &str) -> PyResult<String> {
        self.with(|record| record.section.value(name).into())
    }
}

#[pymethods]
impl SourceRecords {
    #[new]
    fn new() -> PyResult<Self> {
        Ok(Self(cache::SourceRecords::new(&snapshot())?.into()))
    }

    fn lookup(&self, name: &str) -> PyResult<Option<bool>> {
        Ok(self.0.lock().advance(|record| record.is_or_builds(name))?.then_some(true))
    }

    fn step(&self) -> PyResult<Option<bool>> {
        Ok(self.0.lock().advance(|_| true)?.then_some(true))
    }

    fn restart(&self) {
        self.0.lock().restart();
    }

    #[getter]
    fn package(&self) -> PyResult<String> {
        self.field("Package")
    }

    #[getter]
    fn version(&self) -> PyResult<String> {
        self.field("Version")
    }

    #[getter]
    fn maintainer(&self) -> PyResult<String> {
        self.field("Maintainer")
    }

    #[getter]
    fn section(&self) -> PyResult<String> {
        self.field("Section")
    }

    #[getter]
    fn binaries(&self) -> PyResult<Vec<String>> {
        self.with(SourceRecord::binaries)
    }

    #[getter]
    fn record(&self) -> PyResult<String> {
        self.with(|record| record.section.text().to_str_lossy().into())
    }

    #[getter]
    fn index(&self) -> PyResult<IndexFile> {
        self.with(|record| IndexFile(record.index.clone()))
    }

    #[getter]
    fn files(&self) -> PyResult<Vec<SourceRecordFiles>> {
        self.with(|record| record.files().into_iter().map(SourceRecordFiles).collect())
    }

    #[getter]
    fn build_depends<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let dict = PyDict::new(py);
        for name in ["Depends", "Conflicts"]
            .into_iter()
            .flat_map(|kind| ["", "-Indep", "-Arch"].map(|part| format!("Build-{kind}{part}")))
        {
            let field = self.field(&name)?;
            let groups = parse(field.as_bytes(), true, None, true)?;
            if !groups.is_empty() {
                dict.set_item(name, groups)?;
            }
        }
        Ok(dict)
    }
}

#[pyclass(module = "apt_pkg", frozen, sequence)]
pub(super) struct SourceRecordFiles(SourceFile);

#[pymethods]
impl SourceRecordFiles {
    #[getter]
    fn path(&self) -> &str {
        &self.0.path
    }

    #[getter]
    fn size(&self) -> u64 {
        self.0.hashes.size().unwrap_or(0)
    }

    #[getter(r#type)]
    fn kind(&self) -> &str {
        &self.0.kind
    }

    #[getter]
    fn hashes(&self) -> HashStringList {
        HashStringList(self.0.hashes.clone())
    }

    fn __len__(&self) -> usize {
        4
    }

    /// It used to be a tuple, which began with the MD5 sum.
    fn __getitem__<'py>(&self, py: Python<'py>, index: isize) -> PyResult<Bound<'py, PyAny>> {
        let tuple: Bound<'py, PyTuple> = (py.None(), self.size(), self.path(), self.kind()).into_pyobject(py)?;
        tuple.as_any().get_item(index)
    }
}
