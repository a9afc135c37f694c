//! Makes the module's table, each class's table, and the metatables of objects.
//!
//! Every `extern` function here is called by Lua, as a closure with the upvalues that this file gave it.

use std::ffi::c_int;

use mlua_sys::{LUA_TLIGHTUSERDATA, LUA_TNIL, LUA_TNUMBER, lua_CFunction, lua_State, lua_upvalueindex};
use solv_api::generate::lua::{annotations, function_name};
use solv_api::{CLASSES, Class, Error, Kind, Language, MODULE, Member, Protocol};

use crate::call::{ERROR, Outcome, TIMEOUT, fail, run};
use crate::stack::Stack;

const FIRST: c_int = lua_upvalueindex(1);
const SECOND: c_int = lua_upvalueindex(2);
const THIRD: c_int = lua_upvalueindex(3);

pub(crate) fn push_module(lua: Stack) {
    push_members(lua, &MODULE);
    for (name, text) in [("_VERSION", env!("CARGO_PKG_VERSION")), ("Error", ERROR), ("Timeout", TIMEOUT)] {
        lua.push_bytes(text.as_bytes());
        lua.set_field(name);
    }
    lua.push_closure(describe, 0);
    lua.set_field("annotations");
    for class in CLASSES {
        push_members(lua, class);
        if let Some(constructor) = class.find(Kind::Constructor) {
            lua.push_table(0, 1);
            set_function(lua, "__call", construct, constructor);
            lua.set_metatable(-2);
        }
        register_metatable(lua, class);
        lua.set_field(class.name);
        add_members(lua, class, &format!("{}_", class.name), |member| member.kind == Kind::Static);
    }
    lua.set_global(MODULE.name);
}

fn push_members(lua: Stack, class: &Class) {
    lua.push_table(0, 0);
    add_members(lua, class, "", |_| true);
}

/// Adds constants and functions to the table on top.
fn add_members(lua: Stack, class: &Class, prefix: &str, wanted: fn(&&Member) -> bool) {
    for constant in class.constants() {
        lua.push_integer(constant.value.into());
        lua.set_field(&format!("{prefix}{}", constant.name));
    }
    for member in class.members(Language::Lua).filter(wanted) {
        if let Some(name) = function_name(member) {
            set_function(lua, &format!("{prefix}{name}"), function, member);
        }
    }
}

fn set_function(lua: Stack, name: &str, function: lua_CFunction, member: &'static Member) {
    lua.push_member(member);
    lua.push_closure(function, 1);
    lua.set_field(name);
}

/// The class's table is on top, and stays there.
fn register_metatable(lua: Stack, class: &'static Class) {
    let table = lua.top();
    lua.push_table(0, 0);
    lua.push_bytes(format!("solv.{}", class.name).as_bytes());
    lua.set_field("__name");
    // `getmetatable` gives the class, and the real metatable stays out of reach.
    lua.push_copy(table);
    lua.set_field("__metatable");

    push_attributes(lua, class, Kind::Get);
    lua.push_copy(table);
    class.find(Kind::Protocol(Protocol::Index)).map_or_else(|| lua.push_nil(), |member| lua.push_member(member));
    lua.push_closure(index, 3);
    lua.set_field("__index");
    push_attributes(lua, class, Kind::Set);
    lua.push_bytes(class.name.as_bytes());
    lua.push_closure(assign, 2);
    lua.set_field("__newindex");

    for member in class.members(Language::Lua) {
        match member.kind {
            Kind::Protocol(Protocol::Str) => set_function(lua, "__tostring", on_receiver, member),
            Kind::Protocol(Protocol::Next) => set_function(lua, "__call", on_receiver, member),
            Kind::Protocol(Protocol::Eq) => set_function(lua, "__eq", equal, member),
            Kind::Method if member.name == "close" => set_function(lua, "__close", on_receiver, member),
            _ => {}
        }
    }
    lua.register(class);
}

fn push_attributes(lua: Stack, class: &Class, kind: Kind) {
    lua.push_table(0, 0);
    for member in class.members(Language::Lua).filter(|member| member.kind == kind) {
        lua.push_member(member);
        lua.set_field(member.name);
    }
}

/// Runs the body of a C function.
///
/// # Safety
/// Lua has passed `state` to the caller, which has nothing to drop.
#[inline]
unsafe fn finish(state: *mut lua_State, body: impl FnOnce(Stack) -> Outcome) -> c_int {
    // SAFETY: as above, and the body has dropped all that it had.
    unsafe {
        let lua = Stack::new(state);
        match body(lua) {
            Ok(count) => count,
            Err(_) => lua.raise(),
        }
    }
}

unsafe extern "C-unwind" fn function(state: *mut lua_State) -> c_int {
    // SAFETY: the upvalue is a member.
    unsafe { finish(state, |lua| run(lua, lua.to_member(FIRST), lua.top())) }
}

/// For the metamethods to which Lua passes more than we need.
unsafe extern "C-unwind" fn on_receiver(state: *mut lua_State) -> c_int {
    // SAFETY: the upvalue is a member.
    unsafe { finish(state, |lua| run(lua, lua.to_member(FIRST), lua.top().min(1))) }
}

/// `__call` of a class, which gets the class first.
unsafe extern "C-unwind" fn construct(state: *mut lua_State) -> c_int {
    // SAFETY: the upvalue is a member.
    unsafe {
        finish(state, |lua| {
            if lua.top() > 0 {
                lua.remove(1);
            }
            run(lua, lua.to_member(FIRST), lua.top())
        })
    }
}

unsafe extern "C-unwind" fn equal(state: *mut lua_State) -> c_int {
    // SAFETY: the upvalue is a member.
    unsafe {
        finish(state, |lua| match [1, 2].map(|at| Some(lua.to_object(at)?.class())) {
            [left, right] if left == right => run(lua, lua.to_member(FIRST), 2),
            _ => Ok(0),
        })
    }
}

/// `__index`, with the getters, the class's table, and the member for an id or nil.
unsafe extern "C-unwind" fn index(state: *mut lua_State) -> c_int {
    // SAFETY: the getters are members, and so is the third upvalue unless it is nil.
    unsafe {
        finish(state, |lua| {
            if lua.type_of(2) == LUA_TNUMBER && lua.type_of(THIRD) != LUA_TNIL {
                return run(lua, lua.to_member(THIRD), 2);
            }
            lua.push_copy(2);
            if lua.get(FIRST) == LUA_TLIGHTUSERDATA {
                return run(lua, lua.to_member(-1), 1);
            }
            lua.push_copy(2);
            lua.get(SECOND);
            Ok(1)
        })
    }
}

/// `__newindex`, with the setters and the class's name.
unsafe extern "C-unwind" fn assign(state: *mut lua_State) -> c_int {
    // SAFETY: the setters are members.
    unsafe {
        finish(state, |lua| {
            lua.push_copy(2);
            if lua.get(FIRST) == LUA_TLIGHTUSERDATA {
                lua.remove(2);
                return run(lua, lua.to_member(-1), 2);
            }
            let name = [SECOND, 2].map(|at| lua.to_bytes(at).unwrap_or_default()).join(&b'.');
            Err(fail(lua, &Error::Type(format!("{} cannot be set", String::from_utf8_lossy(&name)))))
        })
    }
}

unsafe extern "C-unwind" fn describe(state: *mut lua_State) -> c_int {
    // SAFETY: Lua is calling a C function.
    unsafe { Stack::new(state) }.push_bytes(annotations().as_bytes());
    1
}
