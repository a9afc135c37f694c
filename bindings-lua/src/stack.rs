//! Lua's stack.
//!
//! An index must name a value that is there, and a table where one is wanted. Lua guarantees twenty free places,
//! which is more than any function of this crate needs.

use std::ffi::{CStr, c_int, c_void};

use mlua_sys::*;
use solv_api::Member;

#[derive(Clone, Copy)]
pub(crate) struct Stack(pub(crate) *mut lua_State);

pub(crate) fn key<T>(of: &'static T) -> *const c_void {
    std::ptr::from_ref(of).cast()
}

/// Offers functions of Lua's that run no Lua code as methods.
macro_rules! methods {
    ($($name:ident($($param:ident: $ty:ty),*) $(-> $result:ty)? = $function:ident;)*) => {$(
        #[inline]
        pub(crate) fn $name(self, $($param: $ty),*) $(-> $result)? {
            // SAFETY: the state is that of the running function.
            unsafe { $function(self.0, $($param),*) }
        }
    )*};
}

impl Stack {
    /// # Safety
    /// Lua has passed `state` to a C function that is still running.
    pub(crate) unsafe fn new(state: *mut lua_State) -> Self {
        Self(state)
    }

    methods! {
        top() -> c_int = lua_gettop;
        pop(count: c_int) = lua_pop;
        remove(at: c_int) = lua_remove;
        type_of(at: c_int) -> c_int = lua_type;
        to_boolean(at: c_int) -> c_int = lua_toboolean;
        push_nil() = lua_pushnil;
        push_boolean(value: c_int) = lua_pushboolean;
        push_integer(number: i64) = lua_pushinteger;
        push_number(number: f64) = lua_pushnumber;
        push_copy(at: c_int) = lua_pushvalue;
        push_closure(function: lua_CFunction, upvalues: c_int) = lua_pushcclosure;
        push_table(items: c_int, fields: c_int) = lua_createtable;
        push_anchor(object: c_int) -> c_int = lua_getuservalue;
        push_position(level: c_int) = luaL_where;
        concat(count: c_int) = lua_concat;
        length(table: c_int) -> usize = lua_rawlen;
        get(table: c_int) -> c_int = lua_rawget;
        set(table: c_int) = lua_rawset;
        get_item(table: c_int, index: i64) -> c_int = lua_rawgeti;
        set_item(table: c_int, index: i64) = lua_rawseti;
        next(table: c_int) -> c_int = lua_next;
        set_metatable(at: c_int) -> c_int = lua_setmetatable;
    }

    pub(crate) fn push_bytes(self, bytes: &[u8]) {
        // SAFETY: Lua copies the bytes.
        unsafe { lua_pushlstring(self.0, bytes.as_ptr().cast(), bytes.len()) };
    }

    /// Pops a value into the table below it.
    pub(crate) fn set_field(self, name: &str) {
        self.push_bytes(name.as_bytes());
        // SAFETY: the two values are there.
        unsafe { lua_insert(self.0, -2) };
        self.set(-3);
    }

    /// Makes the value on top a global variable too.
    pub(crate) fn set_global(self, name: &str) {
        self.get_item(LUA_REGISTRYINDEX, LUA_RIDX_GLOBALS);
        self.push_copy(-2);
        self.set_field(name);
        self.pop(1);
    }

    /// The content of a string. A number becomes one first.
    pub(crate) fn to_bytes(self, at: c_int) -> Option<Vec<u8>> {
        let mut length = 0;
        // SAFETY: the result is null or has that length, and it is copied at once.
        unsafe {
            let start = lua_tolstring(self.0, at, &raw mut length);
            (!start.is_null()).then(|| std::slice::from_raw_parts(start.cast(), length).to_vec())
        }
    }

    pub(crate) fn to_integer(self, at: c_int) -> Option<i64> {
        let mut is_one = 0;
        // SAFETY: the flag is ours to write.
        Some(unsafe { lua_tointegerx(self.0, at, &raw mut is_one) }).filter(|_| is_one != 0)
    }

    pub(crate) fn to_number(self, at: c_int) -> Option<f64> {
        let mut is_one = 0;
        // SAFETY: the flag is ours to write.
        Some(unsafe { lua_tonumberx(self.0, at, &raw mut is_one) }).filter(|_| is_one != 0)
    }

    pub(crate) fn is_file(self, at: c_int) -> bool {
        // SAFETY: the name ends in NUL.
        !unsafe { luaL_testudata(self.0, at, c"FILE*".as_ptr()) }.is_null()
    }

    pub(crate) fn push_member(self, member: &'static Member) {
        // SAFETY: Lua only keeps the address.
        unsafe { lua_pushlightuserdata(self.0, key(member).cast_mut()) }
    }

    /// # Safety
    /// The value came from [`push_member`](Self::push_member).
    pub(crate) unsafe fn to_member(self, at: c_int) -> &'static Member {
        // SAFETY: it is the address of a static member.
        unsafe { &*lua_touserdata(self.0, at).cast() }
    }

    /// Pushes a function that has this code, or fails and pushes the error.
    pub(crate) fn load(self, code: &CStr) -> bool {
        // SAFETY: Lua copies the code and the name.
        unsafe { luaL_loadbuffer(self.0, code.as_ptr(), code.count_bytes(), c"=solv".as_ptr()) == LUA_OK }
    }

    /// Replaces a function and its arguments with its first result, or fails and replaces them with its error.
    pub(crate) fn call(self, arguments: c_int) -> bool {
        // SAFETY: no jump leaves a protected call.
        unsafe { lua_pcall(self.0, arguments, 1, 0) == LUA_OK }
    }

    /// Raises the value on top.
    ///
    /// # Safety
    /// No Rust frame up to Lua's call has anything to drop.
    pub(crate) unsafe fn raise(self) -> ! {
        // SAFETY: as above.
        unsafe { lua_error(self.0) }
    }
}
