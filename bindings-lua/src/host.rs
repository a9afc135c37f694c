//! The interpreter as `solv-api` sees it during a call.

use mlua::{IntoLuaMulti, ObjectLike, Value as LuaValue};
use solv_api::{Error, Foreign, Host, Object, Result, Slot, Value, Work};

use crate::call::Call;

/// Lua itself has failed, as for want of memory.
fn failed(error: mlua::Error) -> Error {
    Error::Failed(error.to_string())
}

impl Call<'_> {
    /// Runs a function of `glue.lua` that returns as `pcall` does, and keeps what it has raised.
    fn protected(&mut self, name: &str, arguments: impl IntoLuaMulti) -> Result<LuaValue> {
        let (has_run, value) = self.glue.call_function(name, arguments).map_err(failed)?;
        if has_run {
            return Ok(value);
        }
        self.raised = value;
        Err(Error::Raised)
    }

    /// Lua answers a signal with a hook, which any call of a function sets off, even that of `pcall`. So mlua catches
    /// what the hook raises, and adds a traceback.
    fn poll(&mut self) -> Result<()> {
        let message = match self.glue.call_function("nothing", ()) {
            Err(mlua::Error::RuntimeError(message)) => message,
            other => return other.map_err(failed),
        };
        self.raised = self.lua.pack(message.split("\nstack traceback:").next()).map_err(failed)?;
        Err(Error::Raised)
    }
}

impl Host for Call<'_> {
    fn keep(&mut self, slot: Slot, value: Option<Foreign>) -> Result<()> {
        let value = value.map(|value| &self.values[value.0]);
        self.anchor.as_ref().map_or(Ok(()), |anchor| anchor.raw_set(slot.0, value)).map_err(failed)
    }

    fn call(&mut self, slot: Slot, argument: Object) -> Result<bool> {
        let callback = self.result(Value::Kept(slot)).map_err(failed)?;
        if callback.is_nil() {
            return Ok(false);
        }
        let argument = self.result(Value::Object(argument)).map_err(failed)?;
        Ok(!matches!(self.protected("call", (callback, argument))?, LuaValue::Nil | LuaValue::Boolean(false)))
    }

    fn read(&mut self, file: Foreign) -> Result<Vec<u8>> {
        let content = self.protected("read", self.values[file.0].clone())?;
        Ok(content.as_string().map(|bytes| bytes.as_bytes().to_vec()).unwrap_or_default())
    }

    fn write(&mut self, file: Foreign, bytes: &[u8]) -> Result<()> {
        let bytes = self.lua.create_string(bytes).map_err(failed)?;
        self.protected("write", (self.values[file.0].clone(), bytes)).map(drop)
    }

    /// Lua has no threads to let go on, so this only lets its answer to a signal run.
    fn detached(&mut self, work: &mut Work<'_>) -> Result<()> {
        let mut result = Ok(());
        self.has_worked = true;
        work(&mut || {
            if result.is_ok() {
                result = self.poll();
            }
            result.is_err()
        });
        result
    }
}
