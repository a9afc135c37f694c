//! Makes the classes, and gives each member an entry point.

use std::ffi::{CString, c_int};
use std::sync::OnceLock;

use magnus::prelude::*;
use magnus::rb_sys::{AsRawValue, protect, resume_error};
use magnus::value::{Opaque, ReprValue};
use magnus::{Error, ExceptionClass, RClass, RModule, Ruby, Value};
use rb_sys::VALUE;
use solv_api::spelling::ruby_method;
use solv_api::{CLASSES, Class, Kind, Language, MODULE, Member, Protocol};

use crate::{call, instance};

pub(crate) struct Registry {
    pub(crate) base: Opaque<RClass>,
    /// By `ClassId`.
    pub(crate) classes: Vec<Opaque<RClass>>,
    failure: Opaque<ExceptionClass>,
    timeout: Opaque<ExceptionClass>,
    /// By the number of their entry points.
    members: Vec<&'static Member>,
}

static REGISTRY: OnceLock<Registry> = OnceLock::new();

pub(crate) fn registry() -> &'static Registry {
    REGISTRY.get().expect("no method is defined before the registry is")
}

impl Registry {
    /// A `Solv::Error`.
    pub(crate) fn error(&self, ruby: &Ruby, message: impl ToString) -> Error {
        Error::new(ruby.get_inner(self.failure), message.to_string())
    }

    /// The exception for a failed call.
    pub(crate) fn exception(&self, ruby: &Ruby, error: &solv_api::Error) -> Error {
        let class = match error {
            solv_api::Error::Failed(_) | solv_api::Error::Raised => ruby.get_inner(self.failure),
            solv_api::Error::Timeout => ruby.get_inner(self.timeout),
            solv_api::Error::Type(_) => ruby.exception_type_error(),
            solv_api::Error::Range(_) => ruby.exception_range_error(),
        };
        Error::new(class, error.to_string())
    }
}

type Entry = unsafe extern "C" fn(c_int, *const Value, Value) -> Value;

/// A Ruby method carries no pointer of ours, so each member needs a function of its own.
static ENTRIES: [Entry; 1024] = seq_macro::seq!(N in 0..1024 { [#(entry::<N>,)*] });

unsafe extern "C" fn entry<const N: usize>(count: c_int, args: *const Value, this: Value) -> Value {
    // SAFETY: these are the arguments with which Ruby calls a method.
    unsafe { enter(N, count, args, this) }
}

#[inline(never)]
unsafe fn enter(number: usize, count: c_int, args: *const Value, this: Value) -> Value {
    // SAFETY: Ruby's lock is held, and the arguments stay on its stack. Nothing is left to drop when the error jumps.
    unsafe {
        let args = if count > 0 { std::slice::from_raw_parts(args, count as usize) } else { &[] };
        match call::run(&Ruby::get_unchecked(), registry().members[number], this, args) {
            Ok(result) => result,
            Err(error) => resume_error(error),
        }
    }
}

pub(crate) fn add_to(ruby: &Ruby, module: RModule) -> Result<(), Error> {
    let base: RClass = module.const_get("Base")?;
    base.undef_default_alloc_func();
    let classes = CLASSES.iter().map(|class| module.define_class(class.name, base)).collect::<Result<Vec<_>, _>>()?;
    let tables = || CLASSES.iter().chain([&MODULE]);
    let members: Vec<_> = tables().flat_map(|class| class.members(Language::Ruby)).collect();
    assert!(members.len() <= ENTRIES.len(), "there are more members than entry points");
    let registry = Registry {
        base: pinned(base),
        classes: classes.iter().copied().map(pinned).collect(),
        failure: pinned(module.const_get("Error")?),
        timeout: pinned(module.const_get("Timeout")?),
        members,
    };
    REGISTRY.set(registry).map_err(|_| Error::new(ruby.exception_load_error(), "solv is loaded already"))?;

    let mut entries = ENTRIES.iter();
    let owners = classes.iter().map(|class| class.as_value()).chain([module.as_value()]);
    for (table, owner) in tables().zip(owners) {
        for constant in table.constants() {
            owner.funcall::<_, _, Value>("const_set", (constant.name, constant.value))?;
        }
        for (member, &entry) in table.members(Language::Ruby).zip(&mut entries) {
            define(owner, member, entry)?;
        }
    }
    CLASSES.iter().zip(classes).try_for_each(|(table, class)| add_idioms(module, table, class))
}

fn pinned<T: ReprValue>(value: T) -> Opaque<T> {
    Ruby::get_with(value).gc_register_mark_object(value);
    value.into()
}

fn define(owner: Value, member: &Member, entry: Entry) -> Result<(), Error> {
    let name = CString::new(ruby_method(member)).expect("a name has no NUL");
    let define = match member.kind {
        Kind::Static if member.owner == MODULE.name => rb_sys::rb_define_module_function,
        Kind::Static => rb_sys::rb_define_singleton_method,
        _ => rb_sys::rb_define_method,
    };
    // SAFETY: the owner is a class or module, and with an arity of -1 Ruby calls the function as an `Entry`.
    let defined = protect(|| unsafe {
        let function = std::mem::transmute::<Entry, unsafe extern "C" fn() -> VALUE>(entry);
        define(owner.as_raw(), name.as_ptr(), Some(function), -1);
        owner.as_raw()
    });
    defined.map(drop)
}

fn add_idioms(module: RModule, table: &Class, class: RClass) -> Result<(), Error> {
    if table.find(Kind::Constructor).is_some() {
        instance::allow_new(class);
    }
    for (protocol, mixin) in [(Protocol::Next, "Iteration"), (Protocol::Eq, "Equality")] {
        if table.find(Kind::Protocol(protocol)).is_some() {
            class.include_module(module.const_get(mixin)?)?;
        }
    }
    Ok(())
}
