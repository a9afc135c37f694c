//! The module for Lua. It names no class or member: all are made from the table of `solv-api` when it is required.
//!
//! mlua would raise errors as userdata, where Lua programs expect strings. So our functions return a status first, and
//! `glue.lua` wraps each in a function that raises.

mod call;
mod classes;
mod convert;
mod host;
mod instance;

/// What `require("solv")` calls.
///
/// # Safety
/// Only Lua's loader may call it.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn luaopen_solv(state: *mut mlua::lua_State) -> std::ffi::c_int {
    // SAFETY: the loader passes its state. If the check raises, this frame has nothing to drop.
    unsafe {
        // Lua 5.5 has all the functions of 5.4, with other meanings. Between earlier versions, linking fails.
        #[cfg(any(feature = "lua54", feature = "lua55"))]
        {
            let (number, refusal) = match cfg!(feature = "lua54") {
                true => (504.0, c"this build of solv is for Lua 5.4"),
                false => (505.0, c"this build of solv is for Lua 5.5"),
            };
            if mlua::ffi::lua_version(state) != number {
                return mlua::ffi::luaL_error(state, refusal.as_ptr());
            }
        }
        luaopen_solv_unchecked(state)
    }
}

#[mlua::lua_module]
fn solv_unchecked(lua: &mlua::Lua) -> mlua::Result<mlua::Table> {
    classes::module(lua)
}
