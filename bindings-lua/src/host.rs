//! The interpreter as `solv-api` sees it during a call. What Lua code raises stays on top of the stack.

use std::ffi::{CStr, c_int};

use mlua_sys::{LUA_TNIL, lua_State};
use solv_api::{Error, Foreign, Host, Object, Result, Slot, Value, Work};

use crate::convert::Origin;

impl Origin {
    /// Calls the function below its arguments, and reads its result from the top.
    fn finish<T>(&self, arguments: c_int, read: impl FnOnce() -> T) -> Result<T> {
        let result = self.lua.call(arguments).then(read).ok_or(Error::Raised)?;
        self.lua.pop(1);
        Ok(result)
    }

    fn push_code_and_file(&self, code: &CStr, file: Foreign) -> Result<()> {
        self.lua.load(code).then(|| self.lua.push_copy(file.0 as c_int)).ok_or(Error::Raised)
    }
}

impl Host for Origin {
    fn keep(&mut self, slot: Slot, value: Option<Foreign>) -> Result<()> {
        if let Some(anchor) = self.anchor {
            value.map_or_else(|| self.lua.push_nil(), |value| self.lua.push_copy(value.0 as c_int));
            self.lua.set_item(anchor, slot.0.into());
        }
        Ok(())
    }

    fn call(&mut self, slot: Slot, argument: Object) -> Result<bool> {
        self.push(Value::Kept(slot));
        if self.lua.type_of(-1) == LUA_TNIL {
            self.lua.pop(1);
            return Ok(false);
        }
        self.push(Value::Object(argument));
        self.finish(1, || self.lua.to_boolean(-1) != 0)
    }

    fn read(&mut self, file: Foreign) -> Result<Vec<u8>> {
        self.push_code_and_file(c"local file = ... return assert(file:read('a'))", file)?;
        self.finish(1, || self.lua.to_bytes(-1).unwrap_or_default())
    }

    fn write(&mut self, file: Foreign, bytes: &[u8]) -> Result<()> {
        self.push_code_and_file(c"local file, bytes = ... assert(file:write(bytes)) assert(file:flush())", file)?;
        self.lua.push_bytes(bytes);
        self.finish(2, || ())
    }

    /// Lua has no threads to let go on. Its answer to a signal is a hook, which any call of a function sets off.
    fn detached(&mut self, work: &mut Work<'_>) -> Result<()> {
        extern "C-unwind" fn nothing(_: *mut lua_State) -> c_int {
            0
        }
        let mut result = Ok(());
        work(&mut || {
            if result.is_ok() {
                self.lua.push_closure(nothing, 0);
                result = self.finish(0, || ());
            }
            result.is_err()
        });
        result
    }
}
