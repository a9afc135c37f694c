//! The module for Lua 5.4. It names no class or member: all are made from the table of `solv-api` when it is required.
//!
//! It uses mlua's C interface, because with the safe one an error would be a userdata instead of a string.
//! Lua raises by a long jump. So Lua code runs only in protected calls, and an error leaves through
//! `classes::finish`, whose frame owns nothing. Only a lack of memory can jump over other frames.

mod call;
mod classes;
mod convert;
mod host;
mod instance;
mod stack;

use std::ffi::c_int;

/// What `require("solv")` calls.
///
/// # Safety
/// Only Lua may call it.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn luaopen_solv(state: *mut mlua_sys::lua_State) -> c_int {
    // SAFETY: Lua is calling a C function.
    classes::push_module(unsafe { stack::Stack::new(state) });
    1
}
