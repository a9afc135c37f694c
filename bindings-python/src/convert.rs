//! Python values to arguments, and results to Python values.

use std::borrow::Cow;

use pyo3::ffi;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyByteArray, PyBytes, PyDict, PyFloat, PyInt, PyList, PyMemoryView, PyString};
use solv_api::{Arg, Foreign, Type, Value};

use crate::instance::{Contents, wrap};
use crate::strings::string;

/// Copies of the lists among the arguments. They keep the items alive even if a callback empties the original.
pub(crate) type Pins<'py> = std::cell::RefCell<Vec<Bound<'py, PyList>>>;

/// The argument for a parameter of type `ty`. A value that does not fit is passed on for `solv-api` to refuse.
#[inline]
pub(crate) fn argument<'a, 'py>(value: &'a Bound<'py, PyAny>, ty: Type, pins: &'a Pins<'py>) -> PyResult<Arg<'a>> {
    let foreign = Foreign(value.as_ptr().expose_provenance());
    let has = |name| value.hasattr(name);
    Ok(match ty.required() {
        Type::Any => Arg::Foreign(foreign),
        _ if let Ok(number) = value.cast::<PyInt>() => Arg::Int(integer(number)),
        _ if value.is_none() => Arg::Null,
        Type::Str | Type::Bytes if let Ok(text) = value.cast::<PyString>() => Arg::Bytes(utf8(text)?),
        Type::Bytes if let Ok(bytes) = value.cast::<PyBytes>() => Arg::Bytes(bytes.as_bytes().into()),
        Type::Bytes if value.is_instance_of::<PyByteArray>() || value.is_instance_of::<PyMemoryView>() => {
            Arg::Bytes(bytes_of(&value.py().get_type::<PyBytes>().call1((value,))?)?.into())
        }
        Type::Float if let Ok(number) = value.cast::<PyFloat>() => Arg::Float(number.value()),
        Type::Callback if value.is_callable() => Arg::Callable(foreign),
        Type::List(item) if !is_string(value) && has("__iter__")? => Arg::List(items(value, *item, pins)?),
        _ if let Some(contents) = Contents::of(value) => Arg::Object(contents.object()?),
        Type::Path | Type::File if is_string(value) || has("__fspath__")? => {
            Arg::Bytes(bytes_of(&value.py().import("os")?.call_method1("fsencode", (value,))?)?.into())
        }
        Type::File if has("read")? || has("write")? => Arg::File(foreign),
        _ => Arg::Foreign(foreign),
    })
}

fn is_string(value: &Bound<'_, PyAny>) -> bool {
    value.is_instance_of::<PyString>() || value.is_instance_of::<PyBytes>()
}

#[inline]
fn integer(number: &Bound<'_, PyInt>) -> i128 {
    let mut overflow = 0;
    // SAFETY: the pointer is a live `int`, for which the call cannot fail.
    let small = unsafe { ffi::PyLong_AsLongLongAndOverflow(number.as_ptr(), &raw mut overflow) };
    if overflow == 0 { small.into() } else { number.extract().unwrap_or(i128::MAX) }
}

/// Bytes that are not UTF-8 travel through Python as lone surrogates, as in file names.
fn utf8<'a>(text: &'a Bound<'_, PyString>) -> PyResult<Cow<'a, [u8]>> {
    match text.to_str() {
        Ok(text) => Ok(text.as_bytes().into()),
        Err(_) => Ok(bytes_of(&text.call_method1("encode", ("utf-8", "surrogateescape"))?)?.into()),
    }
}

/// The content of a `bytes` or `str`.
pub(crate) fn bytes_of(value: &Bound<'_, PyAny>) -> PyResult<Vec<u8>> {
    match value.cast::<PyString>() {
        Ok(text) => Ok(utf8(text)?.into_owned()),
        Err(_) => Ok(value.cast::<PyBytes>()?.as_bytes().to_vec()),
    }
}

fn items<'a, 'py>(iterable: &Bound<'py, PyAny>, ty: Type, pins: &'a Pins<'py>) -> PyResult<Vec<Arg<'a>>> {
    let copy = PyList::new(iterable.py(), iterable.try_iter()?.collect::<PyResult<Vec<_>>>()?)?;
    pins.borrow_mut().push(copy.clone());
    let item = |item: Bound<'py, PyAny>| match ty {
        Type::Class(_) if Contents::of(&item).is_some() => {
            // SAFETY: it is one of our objects, and `pins` keeps it alive for `'a`.
            unsafe { Contents::of_unchecked(item.as_ptr()) }.object().map(Arg::Object)
        }
        Type::Str | Type::Path => Ok(match argument(&item, ty, pins)? {
            Arg::Bytes(text) => Arg::Bytes(text.into_owned().into()),
            _ => Arg::Null,
        }),
        _ => Ok(item.cast::<PyInt>().map_or(Arg::Null, |number| Arg::Int(integer(number)))),
    };
    copy.iter().map(item).collect()
}

/// Where a result comes from.
pub(crate) struct Origin<'a, 'py> {
    pub(crate) py: Python<'py>,
    pub(crate) this: Option<&'a Bound<'py, PyAny>>,
    pub(crate) anchor: Option<&'a Bound<'py, PyDict>>,
}

impl<'py> Origin<'_, 'py> {
    /// Uses up `value`.
    #[inline(always)]
    pub(crate) fn result(&self, value: &mut Value) -> PyResult<Bound<'py, PyAny>> {
        let py = self.py;
        match value {
            Value::Null => Ok(py.None().into_bound(py)),
            Value::Bool(value) => Ok(PyBool::new(py, *value).to_owned().into_any()),
            Value::Int(number) => Ok(PyInt::new(py, *number).into_any()),
            Value::Str(text) => string(py, text),
            Value::Objects(objects) => list(py, objects.iter(), |object| wrap(py, object, self.anchor)),
            other => self.owned_result(std::mem::take(other)),
        }
    }

    fn owned_result(&self, value: Value) -> PyResult<Bound<'py, PyAny>> {
        let py = self.py;
        let or_none = |found: Option<_>| found.unwrap_or_else(|| py.None().into_bound(py));
        match value {
            Value::Object(object) => wrap(py, object, self.anchor),
            Value::Unsigned(number) => Ok(PyInt::new(py, number).into_any()),
            Value::Bytes(bytes) => Ok(PyBytes::new(py, &bytes).into_any()),
            Value::Fork(pool) => wrap(py, pool, self.anchor.map(PyDictMethods::copy).transpose()?.as_ref()),
            // As in libsolv, several results make a list, and only an item of a list makes a tuple.
            Value::List(mut values) | Value::Tuple(mut values) => list(py, values.iter_mut(), |item| match item {
                Value::Tuple(_) => Ok(self.result(item)?.cast::<PyList>()?.to_tuple().into_any()),
                _ => self.result(item),
            }),

            Value::This => Ok(or_none(self.this.cloned())),
            Value::Kept(slot) => self.anchor.map_or(Ok(None), |anchor| anchor.get_item(slot.0)).map(or_none),
            mut borrowed => self.result(&mut borrowed),
        }
    }
}

#[inline(always)]
fn list<'py, T>(
    py: Python<'py>,
    items: impl ExactSizeIterator<Item = T>,
    convert: impl Fn(T) -> PyResult<Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    // SAFETY: the call gives an owned reference or null. A list with empty places can be dropped.
    let list = unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyList_New(items.len() as isize)) }?;
    for (item, at) in items.zip(0..) {
        // SAFETY: this is a list, and the call takes over the item's reference.
        unsafe { ffi::PyList_SetItem(list.as_ptr(), at, convert(item)?.into_ptr()) };
    }
    Ok(list)
}
