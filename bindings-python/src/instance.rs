//! The memory of an object, which is the same for all classes.

use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::ptr::null_mut;
use std::sync::OnceLock;

use pyo3::ffi::{self, PyObject, PyTypeObject};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use solv_api::Object;

use crate::UnderGil;
use crate::classes::registry;
use crate::errors::Error;

#[repr(C)]
pub(crate) struct Instance {
    header: PyObject,
    /// Scripts give objects attributes of their own, and refer to them weakly.
    pub(crate) dict: *mut PyObject,
    pub(crate) weak_references: *mut PyObject,
    contents: Contents,
}

/// It is set once, and then stays until the object dies. So a call on any thread can borrow it.
pub(crate) enum Contents {
    /// Most objects are born whole, and need not pay for a lock.
    Born(Filled),
    Constructed(OnceLock<Box<Filled>>),
}

pub(crate) struct Filled {
    object: Object,
    /// An owned reference to the pool's anchor, which is a dict. Null if the object belongs to no pool.
    anchor: *mut PyObject,
}

/// Without the interpreter's lock, threads use one object at the same time.
const _: () = {
    const fn is_shared<T: Send + Sync>() {}
    is_shared::<Object>();
};

impl Contents {
    /// The contents of `value`, if it is one of our objects.
    pub(crate) fn of<'a>(value: &'a Bound<'_, PyAny>) -> Option<&'a Self> {
        // SAFETY: `value` is alive for `'a`, and has our layout if its class derives from our base class.
        unsafe {
            let is_ours = ffi::PyObject_TypeCheck(value.as_ptr(), registry(value.py()).base.as_ptr().cast()) != 0;
            is_ours.then(|| Self::of_unchecked(value.as_ptr()))
        }
    }

    /// # Safety
    /// `this` is one of our objects, and is alive for `'a`.
    #[inline]
    pub(crate) unsafe fn of_unchecked<'a>(this: *mut PyObject) -> &'a Self {
        // SAFETY: `allocate` has initialised the field.
        unsafe { &(*this.cast::<Instance>()).contents }
    }

    #[inline]
    fn get(&self) -> Option<&Filled> {
        match self {
            Self::Born(filled) => Some(filled),
            Self::Constructed(cell) => cell.get().map(Box::as_ref),
        }
    }

    #[inline]
    pub(crate) fn object(&self) -> PyResult<&Object> {
        self.get()
            .map(|it| &it.object)
            .ok_or_else(|| Error::new_err("the object is not initialised: call super().__init__()"))
    }

    #[inline]
    pub(crate) fn anchor<'a, 'py>(&'a self, py: Python<'py>) -> Option<Borrowed<'a, 'py, PyDict>> {
        // SAFETY: the pointer is null or a dict that `self` keeps alive.
        unsafe { Borrowed::from_ptr_or_opt(py, self.anchor_pointer()).map(|anchor| anchor.cast_unchecked()) }
    }

    #[inline]
    fn anchor_pointer(&self) -> *mut PyObject {
        self.get().map_or(null_mut(), |it| it.anchor)
    }

    /// Fills an empty object, for a constructor.
    pub(crate) fn fill(&self, py: Python<'_>, object: Object, anchor: Option<&Bound<'_, PyDict>>) -> PyResult<()> {
        let anchor = object.has_pool().then(|| shared_or_new(py, anchor));
        let filled = Filled { object, anchor: anchor.as_ref().map_or(null_mut(), Bound::as_ptr) };
        if !matches!(self, Self::Constructed(cell) if cell.set(Box::new(filled)).is_ok()) {
            return Err(Error::new_err("the object is initialised already"));
        }
        std::mem::forget(anchor);
        Ok(())
    }
}

/// The memory of dead objects, linked through `dict`. Most objects die at once, and so the next costs no allocation.
struct Spares {
    first: Cell<*mut Instance>,
    count: Cell<usize>,
}

// SAFETY: the spares are bare memory from Python's allocator, which any thread with the lock may use or free.
unsafe impl Send for Spares {}

static SPARES: UnderGil<Spares> = UnderGil(Spares { first: Cell::new(null_mut()), count: Cell::new(0) });
const MOST_SPARES: usize = 256;

/// A new Python object for `object`.
#[inline(always)]
pub(crate) fn wrap<'py>(
    py: Python<'py>,
    object: Object,
    anchor: Option<&Bound<'py, PyDict>>,
) -> PyResult<Bound<'py, PyAny>> {
    let class = registry(py).classes[object.class() as usize].python.as_ptr().cast();
    let anchor = object.has_pool().then(|| shared_or_new(py, anchor));
    // SAFETY: the class is one of ours. A spare was allocated for such a class, and is untracked. Either way we own
    // the only reference, and the contents are written before anything else can see them.
    unsafe {
        let this: *mut Instance = match SPARES.get(py).filter(|spares| spares.count.get() > 0) {
            None => Bound::from_owned_ptr_or_err(py, ffi::PyType_GenericAlloc(class, 0))?.into_ptr().cast(),
            Some(spares) => {
                let this = spares.first.get();
                spares.first.set(std::mem::replace(&mut (*this).dict, null_mut()).cast());
                spares.count.set(spares.count.get() - 1);
                ffi::PyObject_GC_Track(ffi::PyObject_Init(this.cast(), class).cast());
                this
            }
        };
        let filled = Filled { object, anchor: anchor.map_or(null_mut(), Bound::into_ptr) };
        (&raw mut (*this).contents).write(Contents::Born(filled));
        Ok(Bound::from_owned_ptr(py, this.cast()))
    }
}

/// An object that has no anchor to share is the first of its pool.
#[inline]
fn shared_or_new<'py>(py: Python<'py>, anchor: Option<&Bound<'py, PyDict>>) -> Bound<'py, PyDict> {
    anchor.cloned().unwrap_or_else(|| PyDict::new(py))
}

/// `tp_new`
pub(crate) unsafe extern "C" fn allocate(
    class: *mut PyTypeObject,
    _: *mut PyObject,
    _: *mut PyObject,
) -> *mut PyObject {
    // SAFETY: the class derives from our base class, so the zeroed memory has room for an `Instance`.
    unsafe {
        let this = ffi::PyType_GenericAlloc(class, 0);
        if !this.is_null() {
            (&raw mut (*this.cast::<Instance>()).contents).write(Contents::Constructed(OnceLock::new()));
        }
        this
    }
}

/// `tp_traverse`. There is no `tp_clear`: every cycle goes through one of the two dicts, which break it.
pub(crate) unsafe extern "C" fn traverse(this: *mut PyObject, visit: ffi::visitproc, arg: *mut c_void) -> c_int {
    // SAFETY: the collector passes one of our objects, whose three references are valid or null.
    unsafe {
        let held =
            [(*this.cast::<Instance>()).dict, Contents::of_unchecked(this).anchor_pointer(), ffi::Py_TYPE(this).cast()];
        held.into_iter().filter(|it| !it.is_null()).map(|it| visit(it, arg)).find(|&stop| stop != 0).unwrap_or(0)
    }
}

/// `tp_dealloc`
pub(crate) unsafe extern "C" fn deallocate(this: *mut PyObject) {
    // SAFETY: the last reference to one of our objects is gone. It owns its fields and a reference to its class.
    unsafe {
        let py = Python::assume_attached();
        let (instance, class) = (this.cast::<Instance>(), ffi::Py_TYPE(this));
        ffi::PyObject_GC_UnTrack(this.cast());
        if !(*instance).weak_references.is_null() {
            ffi::PyObject_ClearWeakRefs(this);
        }
        ffi::Py_XDECREF((*instance).dict);
        ffi::Py_XDECREF((*instance).contents.anchor_pointer());
        // The objects of a subclass may be laid out otherwise.
        let own_class = (*instance).contents.get().map(|it| it.object.class() as usize);
        let is_plain = own_class.is_some_and(|at| registry(py).classes[at].python.as_ptr() == class.cast());
        (&raw mut (*instance).contents).drop_in_place();
        if let Some(spares) = SPARES.get(py).filter(|spares| is_plain && spares.count.get() < MOST_SPARES) {
            (*instance).dict = spares.first.replace(instance).cast();
            spares.count.set(spares.count.get() + 1);
        } else {
            ffi::PyObject_GC_Del(this.cast());
        }
        ffi::Py_DECREF(class.cast());
    }
}
