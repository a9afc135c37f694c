//! The functions through which the interpreter enters: methods, attributes, constructors and protocols.

use std::ffi::{c_int, c_void};
use std::ptr::null_mut;

use pyo3::exceptions::{PyAttributeError, PyTypeError};
use pyo3::ffi::{self, Py_ssize_t, PyObject};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyTuple};
use solv_api::{Arg, Args, Kind, Member, Protocol, Value};

use crate::call::{Call, Keyword, anchor_among};
use crate::classes::{Attribute, registry};
use crate::convert::Origin;
use crate::instance::Contents;

/// Runs the body of a slot. If it fails, sets the exception and gives `failure`.
#[inline]
fn enter<T>(failure: T, body: impl for<'py> FnOnce(Python<'py>) -> PyResult<T>) -> T {
    // SAFETY: the interpreter calls slots on an attached thread.
    let py = unsafe { Python::assume_attached() };
    body(py).unwrap_or_else(|error| {
        // Attaching properly lets pyo3 release the references that it has put aside.
        Python::attach(|py| error.restore(py));
        failure
    })
}

/// [`enter`] for a slot of an object.
///
/// # Safety
/// `this` is one of our objects, and the caller keeps it alive.
#[inline]
unsafe fn enter_object<T>(this: *mut PyObject, failure: T, body: impl FnOnce(&Call<'_, '_>) -> PyResult<T>) -> T {
    enter(failure, |py| {
        // SAFETY: the caller promises it.
        let (this, contents) = unsafe { (Borrowed::from_ptr(py, this), Contents::of_unchecked(this)) };
        let anchor = contents.anchor(py);
        let origin = Origin { py, this: Some(&this), anchor: anchor.as_deref() };
        body(&Call { origin, receiver: Some(contents.object()?) })
    })
}

impl<'py> Call<'_, 'py> {
    #[inline(always)]
    fn returning(&self, value: &mut Value) -> PyResult<*mut PyObject> {
        self.origin.result(value).map(Bound::into_ptr)
    }

    /// # Safety
    /// The caller keeps `value` alive.
    unsafe fn borrow(&self, value: *mut PyObject) -> Bound<'py, PyAny> {
        // SAFETY: the caller promises it.
        unsafe { Bound::from_borrowed_ptr(self.origin.py, value) }
    }

    /// Assigning to `__class__` can give an object a slot that its real class lacks.
    #[inline]
    fn protocol(&self, protocol: Protocol) -> PyResult<&'static Member> {
        let classes = &registry(self.origin.py).classes;
        let member = self.receiver.and_then(|object| classes[object.class() as usize].protocols[protocol as usize]);
        member.ok_or_else(|| PyTypeError::new_err("the object does not support this operation"))
    }
}

/// A method carries no pointer of ours, so each gets a function of its own that knows its number.
pub(crate) static METHOD_ENTRIES: [ffi::PyCFunctionFastWithKeywords; 512] =
    seq_macro::seq!(N in 0..512 { [#(numbered_method::<N>,)*] });

unsafe extern "C" fn numbered_method<const N: usize>(
    this: *mut PyObject,
    values: *const *mut PyObject,
    count: Py_ssize_t,
    names: *mut PyObject,
) -> *mut PyObject {
    // SAFETY: these are the interpreter's arguments, unchanged.
    unsafe { method(this, values, count as usize, names, N) }
}

/// # Safety
/// The arguments follow the convention `METH_FASTCALL | METH_KEYWORDS`.
#[inline(never)]
unsafe fn method(
    this: *mut PyObject,
    values: *const *mut PyObject,
    count: usize,
    names: *mut PyObject,
    number: usize,
) -> *mut PyObject {
    enter(null_mut(), |py| {
        let member = registry(py).methods[number];
        // SAFETY: `names` is null or a tuple, and `values` has `count` objects and then one for each name.
        // `Bound` has the layout of such a pointer, and those of a borrowed slice are never dropped.
        let (names, values) = unsafe {
            let names = Bound::from_borrowed_ptr_or_opt(py, names).map(|names| names.cast_into_unchecked::<PyTuple>());
            let total = count + names.as_ref().map_or(0, |names| names.len());
            (names, if total == 0 { &[][..] } else { std::slice::from_raw_parts(values.cast(), total) })
        };
        let (positional, named): (&[Bound<'_, PyAny>], _) = values.split_at(count);
        let keywords: Vec<Keyword<'_>> = names.map_or(Vec::new(), |names| names.iter().zip(named.to_vec()).collect());
        // SAFETY: the descriptor of a method has checked the class of `this`.
        let object = (member.kind == Kind::Method)
            .then(|| unsafe { (Borrowed::from_ptr(py, this), Contents::of_unchecked(this)) });
        let anchor = object.and_then(|(_, contents)| contents.anchor(py));
        let origin = Origin { py, this: object.as_ref().map(|(this, _)| &**this), anchor: anchor.as_deref() };
        let call = Call { origin, receiver: object.map(|(_, contents)| contents.object()).transpose()? };
        call.run(member, (positional, &keywords), |value| call.returning(value))
    })
}

/// `tp_init`. As for methods, there is one for each class.
pub(crate) static CONSTRUCTOR_ENTRIES: [ffi::initproc; 64] = seq_macro::seq!(N in 0..64 { [#(construct::<N>,)*] });

unsafe extern "C" fn construct<const CLASS: usize>(
    this: *mut PyObject,
    args: *mut PyObject,
    named: *mut PyObject,
) -> c_int {
    enter(-1, |py| {
        // SAFETY: the interpreter passes one of our objects, a tuple, and a dict or null.
        let (contents, args, named) = unsafe {
            let named = Bound::from_borrowed_ptr_or_opt(py, named).map(|named| named.cast_into_unchecked::<PyDict>());
            (Contents::of_unchecked(this), Bound::from_borrowed_ptr(py, args).cast_into_unchecked(), named)
        };
        initialise(&solv_api::CLASSES[CLASS], contents, &args, named).map(|()| 0)
    })
}

#[inline(never)]
fn initialise(
    class: &solv_api::Class,
    contents: &Contents,
    args: &Bound<'_, PyTuple>,
    named: Option<Bound<'_, PyDict>>,
) -> PyResult<()> {
    let refusal = || PyTypeError::new_err(format!("{} has no constructor", class.name));
    let member = class.find(Kind::Constructor).ok_or_else(refusal)?;
    let (py, positional) = (args.py(), args.iter().collect::<Vec<_>>());
    let keywords: Vec<_> = named.iter().flatten().collect();
    let anchor = anchor_among(&positional, &keywords);
    let call = Call { origin: Origin { py, this: None, anchor: anchor.as_ref() }, receiver: None };
    call.run(member, (&positional, &keywords), |made| match std::mem::take(made) {
        Value::Object(object) => contents.fill(py, object, anchor.as_ref()),
        _ => Err(refusal()),
    })
}

pub(crate) unsafe extern "C" fn get(this: *mut PyObject, attribute: *mut c_void) -> *mut PyObject {
    // SAFETY: the descriptor has checked the class of `this`, and holds a leaked `Attribute`.
    unsafe {
        let getter = (*attribute.cast::<Attribute>()).getter;
        enter_object(this, null_mut(), |call| call.run_with(getter, &mut Args::new(), |value| call.returning(value)))
    }
}

pub(crate) unsafe extern "C" fn set(this: *mut PyObject, value: *mut PyObject, attribute: *mut c_void) -> c_int {
    // SAFETY: as in `get`. `value` is null for `del`.
    unsafe {
        let Attribute { getter, setter } = *attribute.cast::<Attribute>();
        enter_object(this, -1, |call| match setter {
            Some(setter) if !value.is_null() => call.run(setter, (&[call.borrow(value)], &[]), |_| Ok(0)),
            _ => Err(PyAttributeError::new_err(format!("{getter} cannot be deleted"))),
        })
    }
}

/// `tp_str` and `tp_repr`
pub(crate) unsafe extern "C" fn text<const PROTOCOL: usize>(this: *mut PyObject) -> *mut PyObject {
    // SAFETY: the slot belongs to one of our classes.
    unsafe {
        enter_object(this, null_mut(), |call| {
            call.run_with(call.protocol(Protocol::ALL[PROTOCOL])?, &mut Args::new(), |text| call.returning(text))
        })
    }
}

/// `tp_hash` and `mp_length`, for which -1 means failure.
pub(crate) unsafe extern "C" fn number<const PROTOCOL: usize>(this: *mut PyObject) -> isize {
    // SAFETY: the slot belongs to one of our classes.
    unsafe {
        enter_object(this, -1, |call| {
            call.run_with(call.protocol(Protocol::ALL[PROTOCOL])?, &mut Args::new(), |value| match *value {
                Value::Int(number) if number != -1 => Ok(number as isize),
                _ => Ok(0),
            })
        })
    }
}

/// `tp_iternext`, for which null without an exception is the end.
pub(crate) unsafe extern "C" fn next(this: *mut PyObject) -> *mut PyObject {
    // SAFETY: the slot belongs to one of our classes.
    unsafe {
        enter_object(this, null_mut(), |call| {
            call.run_with(call.protocol(Protocol::Next)?, &mut Args::new(), |item| match item {
                Value::Null => Ok(null_mut()),
                item => call.returning(item),
            })
        })
    }
}

/// `mp_subscript`
pub(crate) unsafe extern "C" fn index(this: *mut PyObject, key: *mut PyObject) -> *mut PyObject {
    // SAFETY: the slot belongs to one of our classes, and the interpreter keeps `key` alive.
    unsafe {
        enter_object(this, null_mut(), |call| {
            call.run(call.protocol(Protocol::Index)?, (&[call.borrow(key)], &[]), |item| call.returning(item))
        })
    }
}

/// `tp_richcompare`
pub(crate) unsafe extern "C" fn compare(this: *mut PyObject, other: *mut PyObject, operator: c_int) -> *mut PyObject {
    let compare = |call: &Call<'_, '_>| {
        // SAFETY: the interpreter keeps `other` alive.
        let (py, other) = (call.origin.py, unsafe { call.borrow(other) });
        let peer = Contents::of(&other).and_then(|contents| contents.object().ok());
        match peer.filter(|peer| Some(peer.class()) == call.receiver.map(solv_api::Object::class)) {
            Some(peer) if matches!(operator, ffi::Py_EQ | ffi::Py_NE) => {
                let (member, mut args) = (call.protocol(Protocol::Eq)?, Args::from_iter([Arg::Object(peer)]));
                let is_equal = call.run_with(member, &mut args, |answer| Ok(matches!(answer, Value::Bool(true))))?;
                let holds = is_equal == (operator == ffi::Py_EQ);
                Ok(PyBool::new(py, holds).to_owned().into_ptr())
            }
            _ => Ok(py.NotImplemented().into_ptr()),
        }
    };
    // SAFETY: the slot belongs to one of our classes.
    unsafe { enter_object(this, null_mut(), compare) }
}
