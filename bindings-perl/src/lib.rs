//! The Perl module. It names no class or member: all are made from the table of `solv-api` when it is loaded.
//!
//! Perl's interface is C macros, and it raises errors by `longjmp`, so a shim in C stands between it and this crate.
//! Here are the functions that the shim calls. What is simpler in Perl is in `lib/solv.pm`.

mod call;
mod convert;
mod perl;

use std::ffi::{CStr, c_char, c_void};
use std::sync::LazyLock;

use solv_api::counted::{Anchor, Directory};
use solv_api::{CLASSES, Error, Kind, Language, MODULE, Member, Object, Protocol};

use crate::call::{call, failure};
use crate::perl::{Outcome, Owned, Role, Sv};

/// What a Perl object holds.
#[derive(Clone)]
struct Handle {
    object: Object,
    anchor: Anchor<Owned>,
}

struct Package {
    name: String,
    directory: Directory,
    iterates: bool,
}

/// By `ClassId`.
static PACKAGES: LazyLock<Vec<Package>> = LazyLock::new(|| {
    let classes = CLASSES.iter().zip(Directory::all(Language::Perl));
    Vec::from_iter(classes.map(|(class, directory)| Package {
        name: format!("solv::{}", class.name),
        directory,
        iterates: class.find(Kind::Protocol(Protocol::Next)).is_some(),
    }))
});

fn package_of(object: &Object) -> &'static Package {
    &PACKAGES[object.class() as usize]
}

/// The entry point. A `cdylib` exports only what Rust defines. A Perl without threads passes only one argument.
///
/// # Safety
/// Only Perl's loader may call it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boot_solv(first: *mut c_void, second: *mut c_void) {
    // SAFETY: Perl has called us as an XS sub. If the shim dies, this frame has nothing to drop.
    unsafe { perl::shim_boot(first, second) }
}

#[unsafe(no_mangle)]
extern "C" fn solv_define_all() {
    MODULE.constants().for_each(|constant| perl::define_constant("solv", constant.name, constant.value));
    MODULE.members(Language::Perl).for_each(|member| perl::define_sub("solv", member.name, member, Role::Function));
    for (class, Package { name: package, directory, .. }) in CLASSES.iter().zip(PACKAGES.iter()) {
        perl::derive(package);
        class.constants().for_each(|constant| perl::define_constant(package, constant.name, constant.value));
        for member in class.members(Language::Perl) {
            match (member.kind, member.method_name()) {
                (Kind::Constructor, _) => perl::define_sub(package, "new", member, Role::Constructor),
                (Kind::Static, _) => perl::define_sub(package, member.name, member, Role::Static),
                // A method and a protocol may have the same name, and Perl warns of a sub that is defined twice.
                (_, Some(name)) if std::ptr::eq(directory.methods[name.as_bytes()], member) => {
                    perl::define_sub(package, name, member, Role::Method);
                }
                _ => {}
            }
        }
    }
}

/// Calls the member that `choose` finds in the receiver's directory.
fn call_on(this: Sv, args: &[Sv], choose: impl FnOnce(&Object) -> solv_api::Result<&'static Member>) -> Outcome {
    let Some(handle) = this.handle() else {
        return failure(&Error::Type("the receiver must be a solv object that this thread has made".into()));
    };
    choose(&handle.object).map_or_else(|error| failure(&error), |member| call(member, Some((this, handle)), args))
}

/// # Safety
/// Unless `count` is 0, `start` must point to that many items, which stay in place for `'a`.
unsafe fn slice<'a, T>(start: *const T, count: usize) -> &'a [T] {
    // SAFETY: the caller promises it.
    if count == 0 { &[] } else { unsafe { std::slice::from_raw_parts(start, count) } }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn solv_call(member: &'static Member, this: Option<Sv>, args: *const Sv, count: usize) -> Outcome {
    // SAFETY: they are on Perl's stack, which cannot move, because callbacks run on another.
    let args = unsafe { slice(args, count) };
    this.map_or_else(|| call(member, None, args), |this| call_on(this, args, |_| Ok(member)))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn solv_send(this: Sv, method: *const c_char, args: *const Sv, count: usize) -> Outcome {
    // SAFETY: the shim passes a literal, and an array in its own frame.
    let (method, args) = unsafe { (CStr::from_ptr(method), slice(args, count)) };
    call_on(this, args, |object| {
        let found = package_of(object).directory.methods.get(method.to_bytes());
        found.copied().ok_or_else(|| Error::Type(format!("{} cannot be indexed", object.class().class().name)))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn solv_attribute(this: Sv, name: *const u8, length: usize, new_value: Option<Sv>) -> Outcome {
    // SAFETY: it is a Perl string, and is not used once Perl code can run.
    let name = unsafe { slice(name, length) };
    call_on(this, new_value.as_slice(), |object| {
        package_of(object).directory.attribute(object.class(), name, new_value.is_some())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn solv_has_attribute(this: Sv, name: *const u8, length: usize) -> bool {
    // SAFETY: it is a Perl string, and no Perl code runs here.
    let name = unsafe { slice(name, length) };
    this.handle().is_some_and(|handle| package_of(&handle.object).directory.getters.contains_key(name))
}

#[unsafe(no_mangle)]
extern "C" fn solv_release(_: Box<Handle>) {}
