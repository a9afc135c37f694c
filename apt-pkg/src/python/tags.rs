//! `TagFile` and `TagSection`.

use std::borrow::Cow;
use std::io::{Cursor, Write};
use std::sync::Arc;

use bstr::ByteSlice;
use parking_lot::Mutex;
use pyo3::exceptions::{PyKeyError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString, PyTuple};
use solv_formats::Input;

use super::FileName;
use super::config::Flag;
use super::file_of;
use super::functions::TextOrBytes;
use crate::error::InFile;
use crate::strings::truth;
use crate::tags::{Edit, Reader, Section};
use solv_formats::debian::clear_text;

#[pyclass(module = "apt_pkg", subclass, mapping)]
pub(super) struct TagSection {
    section: Section,
    values: Values,
}

/// What values are given as.
#[derive(Clone)]
enum Values {
    Bytes,
    Utf8,
    /// Text, from the encoding of this name.
    Decoded(Arc<str>),
}

type Object<'py> = Bound<'py, PyAny>;

impl TagSection {
    fn wrap<'py>(&self, py: Python<'py>, value: &[u8]) -> PyResult<Object<'py>> {
        match &self.values {
            Values::Bytes => Ok(PyBytes::new(py, value).into_any()),
            Values::Utf8 => Ok(PyString::new(py, &value.to_str_lossy()).into_any()),
            Values::Decoded(encoding) => PyBytes::new(py, value).call_method1("decode", (&**encoding, "replace")),
        }
    }
}

#[pymethods]
impl TagSection {
    #[new]
    #[pyo3(signature = (text, bytes = Flag(false)))]
    fn new(text: TextOrBytes, bytes: Flag) -> PyResult<Self> {
        let text = Vec::from(text);
        let (section, _) = Section::take(&text);
        if text.contains(&0) || !Some(section.text()).filter(|own| !own.is_empty()).unwrap_or(&text).ends_with(b"\n") {
            return Err(PyValueError::new_err("a stanza must end with a newline, and cannot have a NUL"));
        }
        Ok(Self { section, values: if bytes.0 { Values::Bytes } else { Values::Utf8 } })
    }

    fn keys(&self) -> Vec<Cow<'_, str>> {
        self.section.names().map(<[u8]>::to_str_lossy).collect()
    }

    #[pyo3(signature = (key, default = None))]
    fn find<'py>(&self, py: Python<'py>, key: &str, default: Option<Object<'py>>) -> PyResult<Option<Object<'py>>> {
        self.section.get(key).map(|value| self.wrap(py, value)).or(default.map(Ok)).transpose()
    }

    #[pyo3(signature = (key, default = None))]
    fn get<'py>(&self, py: Python<'py>, key: &str, default: Option<Object<'py>>) -> PyResult<Option<Object<'py>>> {
        self.find(py, key, default)
    }

    #[pyo3(signature = (key, default = None))]
    fn find_raw<'py>(&self, py: Python<'py>, key: &str, default: Option<Object<'py>>) -> PyResult<Option<Object<'py>>> {
        self.section.raw(key).map(|value| self.wrap(py, value)).or(default.map(Ok)).transpose()
    }

    fn find_flag(&self, key: &str) -> bool {
        truth(&self.section.value(key)) == Some(true)
    }

    fn bytes(&self) -> usize {
        self.section.text().len()
    }

    fn write(&self, file: &Object<'_>, order: Vec<String>, rewrite: Vec<Object<'_>>) -> PyResult<bool> {
        let edit = |tag: &Object<'_>| {
            let data: String = tag.getattr("data")?.extract()?;
            let edit = match tag.getattr("action")?.extract::<u8>()? {
                0 => Edit::Remove,
                1 => Edit::Rename(data),
                _ => Edit::Rewrite(data.into()),
            };
            Ok((tag.getattr("name")?.extract()?, edit))
        };
        let text = self.section.rewritten(&order, &rewrite.iter().map(edit).collect::<PyResult<Vec<_>>>()?);
        // Through the object where there is one, so that what it has buffered comes first.
        if !file.hasattr("write")? {
            return Ok(file_of(file)?.write_all(&text).map(|()| true)?);
        }
        if file.hasattr("encoding")? {
            file.call_method1("write", (text.to_str_lossy(),))
        } else {
            file.call_method1("write", (&text[..],))
        }?;
        file.call_method0("flush").map(|_| true)
    }

    fn __getitem__<'py>(&self, py: Python<'py>, key: &str) -> PyResult<Object<'py>> {
        self.find(py, key, None)?.ok_or_else(|| PyKeyError::new_err(key.to_owned()))
    }

    fn __contains__(&self, key: &str) -> bool {
        self.section.get(key).is_some()
    }

    fn __len__(&self) -> usize {
        self.section.names().len()
    }

    fn __str__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        match self.values {
            Values::Bytes => Ok(PyString::new(py, &self.section.text().to_str_lossy()).into_any()),
            _ => self.wrap(py, self.section.text()),
        }
    }
}

#[pyclass(module = "apt_pkg", subclass)]
pub(super) struct TagFile {
    /// `None` once it is closed.
    reader: Mutex<Option<Reader>>,
    /// `step` and `jump` change this object. Iterating replaces it.
    #[pyo3(get)]
    section: Py<TagSection>,
    values: Values,
}

fn input_of(file: &Object<'_>) -> PyResult<Input<'static>> {
    if let Ok(path) = file.extract::<FileName>() {
        return Ok(Input::open(path.0).map_err(crate::Error::from)?);
    }
    let name = file.getattr("name").map_or_else(|_| "the file".into(), |name| name.to_string());
    match file_of(file) {
        Ok(own) => Ok(Input::from_file(name, own)),
        Err(_) if file.hasattr("read")? => {
            Ok(Input::new(name, Cursor::new(Vec::from(file.call_method0("read")?.extract::<TextOrBytes>()?))))
        }
        Err(error) => Err(error),
    }
}

impl TagFile {
    fn reader(&mut self) -> PyResult<&mut Reader> {
        self.reader.get_mut().as_mut().ok_or_else(|| PyValueError::new_err("the TagFile is closed"))
    }
}

#[pymethods]
impl TagFile {
    #[new]
    #[pyo3(signature = (file, bytes = Flag(false)))]
    fn new(file: &Object<'_>, bytes: Flag) -> PyResult<Self> {
        // A text stream without a descriptor has decoded its text already.
        let encoding = file.getattr_opt("encoding")?.filter(|_| file_of(file).is_ok());
        let values = match encoding.and_then(|name| name.extract::<String>().ok()) {
            _ if bytes.0 => Values::Bytes,
            Some(name) if !name.eq_ignore_ascii_case("utf-8") => Values::Decoded(name.into()),
            _ => Values::Utf8,
        };
        let section = Py::new(file.py(), TagSection { section: Section::default(), values: values.clone() })?;
        Ok(Self { reader: Mutex::new(Some(Reader::new(input_of(file)?))), section, values })
    }

    fn step(&mut self, py: Python<'_>) -> PyResult<bool> {
        let Some(section) = self.reader()?.next()? else { return Ok(false) };
        self.section.try_borrow_mut(py)?.section = section;
        Ok(true)
    }

    fn offset(&mut self) -> PyResult<u64> {
        self.reader().map(|reader| reader.offset())
    }

    /// The stanza at the offset becomes the section, and is also the next one.
    fn jump(&mut self, py: Python<'_>, offset: u64) -> PyResult<bool> {
        self.reader()?.jump(offset)?;
        let is_there = self.step(py)?;
        self.reader()?.jump(offset)?;
        Ok(is_there)
    }

    fn close(&mut self) {
        *self.reader.get_mut() = None;
    }

    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__(&mut self, py: Python<'_>) -> PyResult<Option<Py<TagSection>>> {
        let Some(section) = self.reader()?.next()? else { return Ok(None) };
        self.section = Py::new(py, TagSection { section, values: self.values.clone() })?;
        Ok(Some(self.section.clone_ref(py)))
    }

    fn __enter__(this: Py<Self>) -> Py<Self> {
        this
    }

    #[pyo3(signature = (*_exception))]
    fn __exit__(&mut self, _exception: &Bound<'_, PyTuple>) {
        self.close();
    }
}

/// The text of a file without its inline signature, which is not checked.
#[pyfunction(name = "_signed_text")]
pub(super) fn signed_text(path: FileName) -> PyResult<Vec<u8>> {
    let bytes = std::fs::read(&*path).in_file(&*path)?;
    Ok(clear_text(&bytes).in_file(&*path)?.map_or(bytes, |(text, _)| [&text[..], b"\n"].concat()))
}
