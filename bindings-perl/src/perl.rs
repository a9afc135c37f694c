//! The C shim, behind a safe interface. `shim.h` has the same declarations.
//!
//! All of this runs on the interpreter's thread, inside a call from Perl.

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::ptr::NonNull;

use solv_api::Member;

use crate::Handle;

/// A Perl value that something else keeps alive until the running call returns, unless Perl code calls `exit`.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Sv(pub(crate) NonNull<c_void>);

/// A Perl value of our own.
#[repr(transparent)]
pub(crate) struct Owned(Sv);

/// How an object looks: a hash of attributes, an array by id, or an array of what an iterator yields.
#[repr(C)]
pub(crate) enum Form {
    Hash,
    Indexed,
    Walk,
}

/// What the first argument of a sub is.
#[repr(C)]
pub(crate) enum Role {
    Function,
    Method,
    Static,
    Constructor,
}

#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
#[expect(dead_code, reason = "only C makes them")]
pub(crate) enum Shape {
    Undef,
    Scalar,
    Array,
    Code,
    Glob,
    Overloaded,
    Other,
}

#[derive(Clone, Copy)]
#[repr(C)]
#[expect(dead_code, reason = "only C makes the last two")]
pub(crate) enum Status {
    GaveNothing,
    GaveScalar,
    GaveList,
    Failed,
    TimedOut,
    Misused,
    Died,
    Exited,
}

/// How a call from Perl, or of Perl, has ended.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Outcome {
    pub(crate) status: Status,
    pub(crate) value: Option<Sv>,
}

unsafe extern "C" {
    pub(crate) fn shim_boot(first: *mut c_void, second: *mut c_void);
    fn shim_define_sub(name: *const c_char, member: *const c_void, role: Role);
    fn shim_define_constant(name: *const c_char, value: c_int);
    fn shim_derive(isa: *const c_char);
    fn shim_run(function: Sv, args: *const Sv, count: usize) -> Outcome;
    fn shim_sub(name: *const c_char) -> Sv;
    fn shim_bytes(value: Sv, length: &mut usize) -> *const u8;
    fn shim_item(list: Sv, at: usize) -> Option<Sv>;
    fn shim_new_bytes(bytes: *const u8, length: usize) -> Owned;
    fn shim_new_object(handle: *mut c_void, class: *const u8, length: usize, form: Form) -> Owned;
    fn shim_push(list: Sv, item: Owned);
    fn shim_release(value: Sv);
    safe fn shim_is_true(value: Sv) -> bool;
    safe fn shim_handle(value: Sv) -> *const c_void;
    safe fn shim_shape(value: Sv) -> Shape;
    safe fn shim_integer(value: Sv, number: &mut i64) -> bool;
    safe fn shim_copy(value: Sv) -> Owned;
    safe fn shim_mortal(value: Owned) -> Sv;
    safe fn shim_new_list() -> Owned;
    #[link_name = "shim_signal_is_pending"]
    pub(crate) safe fn signal_is_pending() -> bool;
    #[link_name = "shim_new_undef"]
    pub(crate) safe fn undef() -> Owned;
    #[link_name = "shim_new_bool"]
    pub(crate) safe fn boolean(value: bool) -> Owned;
    #[link_name = "shim_new_int"]
    pub(crate) safe fn integer(number: i64) -> Owned;
    #[link_name = "shim_new_unsigned"]
    pub(crate) safe fn unsigned(number: u64) -> Owned;
}

fn qualified(package: &str, name: &str) -> CString {
    CString::new(format!("{package}::{name}")).expect("names have no NUL")
}

pub(crate) fn define_sub(package: &str, name: &str, member: &'static Member, role: Role) {
    // SAFETY: Perl copies the name, and the member lives for ever.
    unsafe { shim_define_sub(qualified(package, name).as_ptr(), std::ptr::from_ref(member).cast(), role) }
}

pub(crate) fn define_constant(package: &str, name: &str, value: i32) {
    // SAFETY: Perl copies the name.
    unsafe { shim_define_constant(qualified(package, name).as_ptr(), value) }
}

/// Makes the package a subclass of `solv::Object`.
pub(crate) fn derive(package: &str) {
    // SAFETY: Perl copies the name.
    unsafe { shim_derive(qualified(package, "ISA").as_ptr()) }
}

/// Calls a sub by its full name. The error is its `die` or `exit`.
pub(crate) fn run(name: &CStr, args: &[Sv]) -> Result<Sv, Outcome> {
    // SAFETY: the pointers are valid for the call, and no jump leaves it.
    let outcome = unsafe { shim_run(shim_sub(name.as_ptr()), args.as_ptr(), args.len()) };
    match outcome {
        Outcome { status: Status::GaveScalar, value: Some(value) } => Ok(value),
        _ => Err(outcome),
    }
}

pub(crate) fn string(bytes: &[u8]) -> Owned {
    // SAFETY: Perl copies the slice.
    unsafe { shim_new_bytes(bytes.as_ptr(), bytes.len()) }
}

pub(crate) fn array_reference(items: impl Iterator<Item = Owned>) -> Owned {
    let list = shim_new_list();
    // SAFETY: `list` refers to a plain array.
    items.for_each(|item| unsafe { shim_push(list.0, item) });
    list
}

pub(crate) fn object(handle: Handle, package: &str, form: Form) -> Owned {
    // SAFETY: the object owns the box until it calls `solv_release`.
    unsafe { shim_new_object(Box::into_raw(Box::new(handle)).cast(), package.as_ptr(), package.len(), form) }
}

impl Sv {
    pub(crate) fn shape(self) -> Shape {
        shim_shape(self)
    }

    pub(crate) fn handle(self) -> Option<Handle> {
        // SAFETY: it is null or the box that `object` made, and no Perl code runs while it is borrowed.
        unsafe { shim_handle(self).cast::<Handle>().as_ref() }.cloned()
    }

    /// The value, if Perl holds it as a signed integer.
    pub(crate) fn integer(self) -> Option<i64> {
        let mut number = 0;
        shim_integer(self, &mut number).then_some(number)
    }

    /// The text of a string or number. A character string gives its UTF-8.
    pub(crate) fn bytes(self) -> Option<Vec<u8>> {
        let mut length = 0;
        // SAFETY: for a plain scalar, Perl runs no code and gives a buffer of that length.
        (self.shape() == Shape::Scalar).then(|| unsafe {
            let start = shim_bytes(self, &mut length);
            std::slice::from_raw_parts(start, length).to_vec()
        })
    }

    /// A reference counts as true, whatever its class overloads.
    pub(crate) fn is_true(self) -> bool {
        match self.shape() {
            Shape::Scalar => shim_is_true(self),
            other => other != Shape::Undef,
        }
    }

    /// The items of the array that this refers to. It may be tied, or one of our iterators.
    pub(crate) fn items(self) -> Result<impl Iterator<Item = Self>, Outcome> {
        let copy = run(c"solv::_items", &[self])?;
        // SAFETY: that sub gives a plain array which no other code can reach.
        Ok((0..).map_while(move |at| unsafe { shim_item(copy, at) }))
    }

    pub(crate) fn copy(self) -> Owned {
        shim_copy(self)
    }
}

impl Owned {
    /// Hands the value to Perl, which frees it at the end of the statement.
    pub(crate) fn mortal(self) -> Sv {
        shim_mortal(self)
    }
}

impl Clone for Owned {
    fn clone(&self) -> Self {
        self.0.copy()
    }
}

impl Drop for Owned {
    fn drop(&mut self) {
        // SAFETY: this gives up the one reference that we own.
        unsafe { shim_release(self.0) }
    }
}
