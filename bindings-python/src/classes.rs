//! Makes the Python classes and functions from the table. They are made once, and live as long as the process.

use std::ffi::{CString, c_char, c_int, c_void};
use std::mem::offset_of;
use std::ptr::null_mut;

use pyo3::ffi::{self, PyGetSetDef, PyMemberDef, PyMethodDef, PyType_Slot};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use solv_api::spelling::python_signature;
use solv_api::{CLASSES, Class, Kind, Language, MODULE, Member, Protocol};

use crate::instance::{self, Instance};
use crate::slots;

pub(crate) struct Registry {
    /// The class from which all of ours derive.
    pub(crate) base: Py<PyAny>,
    /// By `ClassId`.
    pub(crate) classes: Vec<Registered>,
    /// By the number of the entry point.
    pub(crate) methods: Vec<&'static Member>,
    functions: Vec<(&'static str, Py<PyAny>)>,
}

pub(crate) struct Registered {
    pub(crate) python: Py<PyAny>,
    /// By `Protocol`.
    pub(crate) protocols: [Option<&'static Member>; Protocol::ALL.len()],
}

#[derive(Clone, Copy)]
pub(crate) struct Attribute {
    pub(crate) getter: &'static Member,
    pub(crate) setter: Option<&'static Member>,
}

static REGISTRY: PyOnceLock<Registry> = PyOnceLock::new();

#[inline]
pub(crate) fn registry(py: Python<'_>) -> &'static Registry {
    REGISTRY.get(py).expect("no object exists before the module is loaded")
}

pub(crate) fn add_to(module: &Bound<'_, PyModule>) -> PyResult<()> {
    let registry = REGISTRY.get_or_try_init(module.py(), || Registry::new(module.py()))?;
    let classes = CLASSES.iter().zip(&registry.classes).map(|(class, made)| (class.name, &made.python));
    for (name, value) in classes.chain(registry.functions.iter().map(|(name, function)| (*name, function))) {
        module.add(name, value)?;
    }
    MODULE.constants().try_for_each(|constant| module.add(constant.name, constant.value))
}

impl Registry {
    fn new(py: Python<'_>) -> PyResult<Self> {
        let mut registry = Self { base: base_class(py)?, classes: vec![], methods: vec![], functions: vec![] };
        for class in CLASSES {
            let python = registry.make_class(py, class)?;
            class.constants().try_for_each(|constant| python.setattr(py, constant.name, constant.value))?;
            let protocols = Protocol::ALL.map(|protocol| class.find(Kind::Protocol(protocol)));
            registry.classes.push(Registered { python, protocols });
        }
        let module_name = pyo3::intern!(py, "solv").as_ptr();
        for member in MODULE.members(Language::Python) {
            let definition = Box::leak(Box::new(registry.method(member, 0)));
            // SAFETY: the definition lives for ever, and the call gives an owned reference or null.
            let function = unsafe {
                Bound::from_owned_ptr_or_err(py, ffi::PyCFunction_NewEx(definition, null_mut(), module_name))
            };
            registry.functions.push((member.name, function?.unbind()));
        }
        Ok(registry)
    }

    fn make_class(&mut self, py: Python<'_>, class: &Class) -> PyResult<Py<PyAny>> {
        let (mut methods, mut attributes) = (Vec::new(), Vec::new());
        let mut doc = class.doc.to_owned();
        let init = slot(ffi::Py_tp_init, slots::CONSTRUCTOR_ENTRIES[self.classes.len()] as _);
        let mut slots = Vec::from_iter(class.find(Kind::Constructor).map(|_| init));
        for member in class.members(Language::Python) {
            match member.kind {
                Kind::Constructor => {
                    doc = format!("{}{}\n--\n\n{doc}\n\n{}", class.name, python_signature(member), member.doc)
                }
                Kind::Method => methods.push(self.method(member, 0)),
                Kind::Static => methods.push(self.method(member, ffi::METH_STATIC)),
                Kind::Get => attributes.push(attribute(member, class.setter(member.name))),
                Kind::Set => {}
                Kind::Protocol(protocol) => slots.extend(protocol_slots(protocol)),
            }
        }
        slots.push(slot(ffi::Py_tp_doc, leaked(doc) as _));
        slots.push(slot(ffi::Py_tp_methods, terminated(methods, PyMethodDef::zeroed())));
        slots.push(slot(ffi::Py_tp_getset, terminated(attributes, PyGetSetDef::default())));
        new_class(py, class.name, slots, self.base.as_ptr())
    }

    fn method(&mut self, member: &'static Member, flags: c_int) -> PyMethodDef {
        let entry = slots::METHOD_ENTRIES[self.methods.len()];
        self.methods.push(member);
        PyMethodDef {
            ml_name: leaked(member.name),
            ml_meth: ffi::PyMethodDefPointer { PyCFunctionFastWithKeywords: entry },
            ml_flags: ffi::METH_FASTCALL | ffi::METH_KEYWORDS | flags,
            ml_doc: leaked(format!("{}{}\n--\n\n{}", member.name, python_signature(member), member.doc)),
        }
    }
}

fn attribute(getter: &'static Member, setter: Option<&'static Member>) -> PyGetSetDef {
    PyGetSetDef {
        name: leaked(getter.name),
        get: Some(slots::get),
        set: setter.map(|_| slots::set as _),
        doc: leaked(getter.doc),
        closure: Box::into_raw(Box::new(Attribute { getter, setter })).cast(),
    }
}

fn protocol_slots(protocol: Protocol) -> Vec<PyType_Slot> {
    match protocol {
        Protocol::Str => vec![slot(ffi::Py_tp_str, slots::text::<{ Protocol::Str as usize }> as _)],
        Protocol::Repr => vec![slot(ffi::Py_tp_repr, slots::text::<{ Protocol::Repr as usize }> as _)],
        Protocol::Eq => vec![slot(ffi::Py_tp_richcompare, slots::compare as _)],
        Protocol::Hash => vec![slot(ffi::Py_tp_hash, slots::number::<{ Protocol::Hash as usize }> as _)],
        Protocol::Len => vec![slot(ffi::Py_mp_length, slots::number::<{ Protocol::Len as usize }> as _)],
        Protocol::Index => vec![slot(ffi::Py_mp_subscript, slots::index as _)],
        Protocol::Next => {
            vec![slot(ffi::Py_tp_iter, ffi::PyObject_SelfIter as _), slot(ffi::Py_tp_iternext, slots::next as _)]
        }
    }
}

fn base_class(py: Python<'_>) -> PyResult<Py<PyAny>> {
    let offset = |name: &str, offset: usize| PyMemberDef {
        name: leaked(name),
        type_code: ffi::Py_T_PYSSIZET,
        offset: offset as isize,
        flags: ffi::Py_READONLY,
        doc: null_mut(),
    };
    let offsets = vec![
        offset("__dictoffset__", offset_of!(Instance, dict)),
        offset("__weaklistoffset__", offset_of!(Instance, weak_references)),
    ];
    let dict = PyGetSetDef { name: leaked("__dict__"), get: Some(ffi::PyObject_GenericGetDict), ..Default::default() };
    let slots = vec![
        slot(ffi::Py_tp_new, instance::allocate as _),
        slot(ffi::Py_tp_members, terminated(offsets, PyMemberDef::default())),
        slot(ffi::Py_tp_getset, terminated(vec![dict], PyGetSetDef::default())),
    ];
    new_class(py, "_Object", slots, null_mut())
}

fn new_class(py: Python<'_>, name: &str, mut slots: Vec<PyType_Slot>, base: *mut ffi::PyObject) -> PyResult<Py<PyAny>> {
    let has_constructor = base.is_null() || slots.iter().any(|slot| slot.slot == ffi::Py_tp_init);
    let restriction = if has_constructor { 0 } else { ffi::Py_TPFLAGS_DISALLOW_INSTANTIATION };
    slots.push(slot(ffi::Py_tp_dealloc, instance::deallocate as _));
    slots.push(slot(ffi::Py_tp_traverse, instance::traverse as _));
    slots.push(PyType_Slot::default());
    let mut spec = ffi::PyType_Spec {
        name: leaked(format!("solv.{name}")),
        basicsize: size_of::<Instance>() as c_int,
        itemsize: 0,
        flags: (ffi::Py_TPFLAGS_DEFAULT | ffi::Py_TPFLAGS_BASETYPE | ffi::Py_TPFLAGS_HAVE_GC | restriction) as _,
        slots: slots.as_mut_ptr(),
    };
    // SAFETY: each slot has the type that its number demands, and what the class keeps a pointer to is leaked.
    unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyType_FromSpecWithBases(&raw mut spec, base)) }.map(Bound::unbind)
}

fn slot(slot: c_int, pfunc: *mut c_void) -> PyType_Slot {
    PyType_Slot { slot, pfunc }
}

fn leaked(text: impl Into<Vec<u8>>) -> *const c_char {
    CString::new(text).expect("names and doc comments have no NUL").into_raw()
}

fn terminated<T>(mut items: Vec<T>, end: T) -> *mut c_void {
    items.push(end);
    items.leak().as_mut_ptr().cast()
}
