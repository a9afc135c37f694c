//! Our objects as userdata. The user value of one is its pool's anchor.

use std::any::TypeId;
use std::cell::Cell;

use mlua::{AnyUserData, Function, Lua, Table, UserDataFields, Value};
use seq_macro::seq;
use solv_api::{CLASSES, Object};

/// mlua has a metatable for each Rust type, so each class needs a type of its own.
struct Instance<const CLASS: usize>(Option<Object>);

/// A class's metamethods, by name.
pub(crate) type Metamethods = Vec<(&'static str, Function)>;

/// The operations that depend on the Rust type of a class.
struct Operations {
    type_id: TypeId,
    register: fn(&Lua, Metamethods) -> mlua::Result<()>,
    wrap: fn(&Lua, Option<Object>) -> mlua::Result<AnyUserData>,
    unwrap: fn(&AnyUserData) -> Option<Object>,
}

const fn operations<const CLASS: usize>() -> Operations {
    Operations {
        type_id: TypeId::of::<Instance<CLASS>>(),
        register: |lua, metamethods| {
            lua.register_userdata_type::<Instance<CLASS>>(|registry| {
                metamethods.into_iter().for_each(|(name, function)| registry.add_meta_field(name, function));
            })
        },
        wrap: |lua, object| lua.create_any_userdata(Instance::<CLASS>(object)),
        unwrap: |userdata| userdata.borrow::<Instance<CLASS>>().ok()?.0.clone(),
    }
}

static OPERATIONS: [Operations; 36] = seq!(CLASS in 0..36 { [#(operations::<CLASS>(),)*] });

/// Makes the metatable of a class's objects. `getmetatable` will give the class's table instead.
pub(crate) fn register(lua: &Lua, class: usize, table: &Table, metamethods: Metamethods) -> mlua::Result<()> {
    (OPERATIONS[class].register)(lua, metamethods)?;
    let sample = (OPERATIONS[class].wrap)(lua, None)?;
    // SAFETY: the one value on the stack is a userdata with a metatable. mlua keeps `__metatable` to itself so that
    // scripts cannot reach the real one, and any value there does that.
    let metatable: Table = unsafe {
        lua.exec_raw(sample, |state| {
            mlua::ffi::lua_getmetatable(state, -1);
            mlua::ffi::lua_remove(state, -2);
        })?
    };
    metatable.raw_set("__name", format!("solv.{}", CLASSES[class].name))?;
    metatable.raw_set("__metatable", table)
}

pub(crate) fn wrap(lua: &Lua, object: Object) -> mlua::Result<AnyUserData> {
    pace_collector(lua)?;
    (OPERATIONS[object.class() as usize].wrap)(lua, Some(object))
}

/// A copy, because a finaliser can hand a script an object whose own finaliser may then run in mid-call.
pub(crate) fn object_of(value: &Value) -> Option<Object> {
    let userdata = value.as_userdata()?;
    let type_id = userdata.type_id()?;
    (OPERATIONS.iter().find(|operations| operations.type_id == type_id)?.unwrap)(userdata)
}

/// Lua counts garbage that awaits its finaliser as live, so each cycle would start later than the one before, and memory
/// would grow without end. To keep it flat, an object is charged at several times its size.
fn pace_collector(lua: &Lua) -> mlua::Result<()> {
    const BATCH: u32 = 32;
    const BYTES: usize = 16 << 10;
    thread_local!(static MADE: Cell<u32> = const { Cell::new(0) });

    if MADE.replace((MADE.get() + 1) % BATCH) == 0 { charge(lua, BYTES) } else { Ok(()) }
}

/// Lets the collector work as if so much had been allocated.
pub(crate) fn charge(lua: &Lua, bytes: usize) -> mlua::Result<()> {
    let amount = if cfg!(feature = "lua55") { bytes } else { bytes >> 10 };
    if amount == 0 { Ok(()) } else { lua.named_registry_value::<Function>(CHARGE)?.call(amount) }
}

/// The registry's key for `glue.charge`.
pub(crate) const CHARGE: &str = "solv.charge";
