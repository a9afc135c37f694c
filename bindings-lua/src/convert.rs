//! Lua values to arguments, and results to Lua values.

use mlua::{ObjectLike, Table, Value as LuaValue};
use solv_api::{Arg, Foreign, Object, Type, Value};

use crate::call::Call;
use crate::instance::{object_of, wrap};

impl Call<'_> {
    /// The argument for a parameter of type `ty`. A value that does not fit is passed on for `solv-api` to refuse.
    ///
    /// As elsewhere in Lua, numbers and strings convert to each other. But 0 is true here, so a number is no boolean.
    pub(crate) fn argument(&self, value: &LuaValue, at: usize, ty: Type) -> mlua::Result<Arg<'static>> {
        let converted = match (ty.required(), value) {
            (Type::Any, _) => None,
            (_, LuaValue::Nil) => Some(Arg::Null),
            (_, &LuaValue::Boolean(value)) => Some(Arg::Bool(value)),
            (Type::File, LuaValue::UserData(_)) if self.glue.call_function("is_file", value)? => {
                Some(Arg::File(Foreign(at)))
            }
            (_, LuaValue::UserData(_)) => object_of(value).map(|object| Arg::Held(object.into())),
            (Type::Callback, LuaValue::Function(_)) => Some(Arg::Callable(Foreign(at))),
            (Type::List(item), LuaValue::Table(table)) => Some(Arg::List(self.items(table, at, *item)?)),
            (Type::Str | Type::Bytes | Type::Path | Type::File, _) => {
                self.lua.coerce_string(value.clone())?.map(|text| Arg::Bytes(text.as_bytes().to_vec().into()))
            }
            (Type::Bool, _) => None,
            (_, &LuaValue::Integer(number)) => Some(Arg::Int(number.into())),
            _ => self.lua.coerce_number(value.clone())?.map(number),
        };
        Ok(converted.unwrap_or(Arg::Foreign(Foreign(at))))
    }

    fn items(&self, table: &Table, at: usize, ty: Type) -> mlua::Result<Vec<Arg<'static>>> {
        let mut items = Vec::new();
        for index in 1..=table.raw_len() {
            let item: LuaValue = table.raw_get(index)?;
            items.push(self.argument(&item, at, ty)?);
            // The length of a table with holes can be huge. The first one makes the call fail anyway.
            if item.is_nil() {
                break;
            }
        }
        Ok(items)
    }

    pub(crate) fn result(&self, value: Value) -> mlua::Result<LuaValue> {
        Ok(match value {
            Value::Null => LuaValue::Nil,
            Value::Bool(value) => LuaValue::Boolean(value),
            Value::Int(number) => self.lua.pack(number)?,
            Value::Unsigned(number) => self.lua.pack(number)?,
            Value::Str(text) => LuaValue::String(self.lua.create_string(&*text)?),
            Value::Bytes(bytes) => LuaValue::String(self.lua.create_string(bytes)?),
            Value::Object(object) => self.object(object, self.anchor.clone())?,
            Value::Fork(pool) => {
                let kept = self.anchor.iter().flat_map(Table::pairs::<LuaValue, LuaValue>);
                self.object(pool, Some(self.lua.create_table_from(kept.collect::<mlua::Result<Vec<_>>>()?)?))?
            }
            Value::List(items) | Value::Tuple(items) => self.list(items.into_iter())?,
            Value::Objects(objects) => self.list(objects.iter().map(Value::Object))?,
            Value::This => self.values[0].clone(),
            Value::Kept(slot) => self.anchor.as_ref().map_or(Ok(LuaValue::Nil), |anchor| anchor.raw_get(slot.0))?,
        })
    }

    /// Without an anchor, the object is the first of its pool.
    fn object(&self, object: Object, anchor: Option<Table>) -> mlua::Result<LuaValue> {
        let anchor = object.has_pool().then(|| anchor.map_or_else(|| self.lua.create_table(), Ok)).transpose()?;
        let userdata = wrap(self.lua, object)?;
        anchor.map_or(Ok(()), |anchor| userdata.set_user_value(anchor))?;
        Ok(LuaValue::UserData(userdata))
    }

    fn list(&self, items: impl ExactSizeIterator<Item = Value>) -> mlua::Result<LuaValue> {
        let list = self.lua.create_table_with_capacity(items.len(), 0)?;
        (1..).zip(items).try_for_each(|(index, item): (usize, _)| list.raw_set(index, self.result(item)?))?;
        Ok(LuaValue::Table(list))
    }
}

/// A whole number is a float in Lua 5.1, and wherever it is too large for Lua's integers.
fn number(number: f64) -> Arg<'static> {
    if number.fract() == 0.0 { Arg::Int(number as i128) } else { Arg::Float(number) }
}
