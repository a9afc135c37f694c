//! The Tcl package. It names no member: all commands are made from the table of `solv-api` when it is loaded.

mod call;
mod convert;
mod handle;
mod tcl;

use std::ffi::c_int;
use std::rc::Rc;

use solv_api::{CLASSES, Class, Kind, Language, MODULE, Member};

use crate::call::{Call, finish};
use crate::tcl::{Command, Interp, Obj};

/// A command that has no receiver.
struct Function(&'static Member);

impl Command for Function {
    fn invoke(self: &Rc<Self>, interp: Interp, words: &[Obj]) -> c_int {
        finish(interp, Call::run(interp, self.0, None, &words[1..]))
    }
}

/// The entry point.
///
/// # Safety
/// Only Tcl's `load` may call it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Solv_Init(interp: *mut tcl_sys::Tcl_Interp) -> c_int {
    // SAFETY: `load` passes its interpreter.
    unsafe { Interp::start(interp) }.and_then(provide).map_or(tcl::ERROR, |_| tcl::OK)
}

fn provide(interp: Interp) -> Option<Obj> {
    interp.run(&["namespace", "eval", "::solv", include_str!("prelude.tcl")].map(Obj::from_text))?;
    define(interp, &MODULE, "")?;
    for class in CLASSES {
        define(interp, class, &format!("{}_", class.name))?;
    }
    interp.run(&["package", "provide", "solv", env!("CARGO_PKG_VERSION")].map(Obj::from_text))
}

fn define(interp: Interp, class: &Class, prefix: &str) -> Option<()> {
    let qualified = |name: &str| Obj::from_text(format!("::solv::{prefix}{name}"));
    for constant in class.constants() {
        interp.run(&[Obj::from_text("set"), qualified(constant.name), Obj::from_integer(constant.value.into())])?;
    }
    for member in class.members(Language::Tcl) {
        let name = match member.kind {
            Kind::Constructor => Obj::from_text(format!("::solv::new_{}", class.name)),
            Kind::Static => qualified(member.name),
            _ => continue,
        };
        interp.create(&name, Rc::new(Function(member)))?;
    }
    Some(())
}
