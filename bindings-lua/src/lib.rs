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
#[mlua::lua_module]
fn solv(lua: &mlua::Lua) -> mlua::Result<mlua::Table> {
    classes::module(lua)
}
