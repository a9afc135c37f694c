//! Lua values to arguments, and results to Lua values.

use std::ffi::c_int;

use mlua_sys::{LUA_TBOOLEAN, LUA_TFUNCTION, LUA_TNIL, LUA_TTABLE, LUA_TUSERDATA};
use solv_api::{Arg, Foreign, Type, Value};

use crate::stack::Stack;

/// The argument for a parameter of type `ty`. A value that does not fit is passed on for `solv-api` to refuse.
///
/// As elsewhere in Lua, numbers and strings convert to each other. But 0 is true here, so a number is no boolean.
pub(crate) fn argument(lua: Stack, at: c_int, ty: Type) -> Arg<'static> {
    let foreign = Foreign(at as usize);
    let converted = match (ty.required(), lua.type_of(at)) {
        (Type::Any, _) => None,
        (_, LUA_TNIL) => Some(Arg::Null),
        (_, LUA_TBOOLEAN) => Some(Arg::Bool(lua.to_boolean(at) != 0)),
        (Type::File, LUA_TUSERDATA) if lua.is_file(at) => Some(Arg::File(foreign)),
        (_, LUA_TUSERDATA) => lua.to_object(at).map(|object| Arg::Held(object.into())),
        (Type::Callback, LUA_TFUNCTION) => Some(Arg::Callable(foreign)),
        (Type::List(item), LUA_TTABLE) => Some(Arg::List(items(lua, at, *item))),
        (Type::Str | Type::Bytes | Type::Path | Type::File, _) => {
            lua.to_bytes(at).map(|bytes| Arg::Bytes(bytes.into()))
        }
        (Type::Bool, _) => None,
        _ => lua.to_integer(at).map(|number| Arg::Int(number.into())).or_else(|| lua.to_number(at).map(number)),
    };
    converted.unwrap_or(Arg::Foreign(foreign))
}

/// A whole number can be a float because it is too large for Lua's integers.
fn number(number: f64) -> Arg<'static> {
    if number.fract() == 0.0 { Arg::Int(number as i128) } else { Arg::Float(number) }
}

fn items(lua: Stack, table: c_int, ty: Type) -> Vec<Arg<'static>> {
    let mut items = Vec::new();
    for index in 1..=lua.length(table) as i64 {
        let is_hole = lua.get_item(table, index) == LUA_TNIL;
        items.push(argument(lua, lua.top(), ty));
        lua.pop(1);
        // The length of a table with holes can be huge. The first one makes the call fail anyway.
        if is_hole {
            break;
        }
    }
    items
}

/// A running call. Its receiver is at index 1.
pub(crate) struct Origin {
    pub(crate) lua: Stack,
    /// The index of the pool's anchor, which is a table.
    pub(crate) anchor: Option<c_int>,
}

impl Origin {
    pub(crate) fn push(&self, value: Value) {
        let Self { lua, anchor } = *self;
        match value {
            Value::Null => lua.push_nil(),
            Value::Bool(value) => lua.push_boolean(value.into()),
            Value::Int(number) => lua.push_integer(number),
            Value::Unsigned(number) => match i64::try_from(number) {
                Ok(number) => lua.push_integer(number),
                Err(_) => lua.push_number(number as f64),
            },
            Value::Str(text) => lua.push_bytes(&text),
            Value::Bytes(bytes) => lua.push_bytes(&bytes),
            Value::Object(object) => lua.push_object(object, anchor),
            Value::Fork(pool) => {
                self.push_copy_of_anchor();
                lua.set_keeper(&pool);
                lua.push_object(pool, Some(lua.top()));
                lua.remove(-2);
            }
            Value::List(items) | Value::Tuple(items) => self.push_list(items.into_iter()),
            Value::Objects(objects) => self.push_list(objects.iter().map(Value::Object)),
            Value::This => lua.push_copy(1),
            Value::Kept(slot) => {
                anchor.map_or_else(|| lua.push_nil(), |anchor| _ = lua.get_item(anchor, slot.0.into()))
            }
        }
    }

    fn push_list(&self, items: impl ExactSizeIterator<Item = Value>) {
        self.lua.push_table(items.len().try_into().unwrap_or(0), 0);
        for (index, item) in (1..).zip(items) {
            self.push(item);
            self.lua.set_item(-2, index);
        }
    }

    fn push_copy_of_anchor(&self) {
        let lua = self.lua;
        lua.push_table(0, 0);
        let Some(anchor) = self.anchor else { return };
        lua.push_nil();
        while lua.next(anchor) != 0 {
            lua.set_item(-3, lua.to_integer(-2).unwrap_or_default());
        }
    }
}
