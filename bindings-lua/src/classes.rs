//! Makes the module's table, each class's table, and the metamethods of objects.

use mlua::{Function, Lua, ObjectLike, Table, Value};
use solv_api::spelling::lua_function;
use solv_api::{CLASSES, Class, Kind, Language, MODULE, Member, Object, Protocol};

use crate::call::{self, ERROR, TIMEOUT};
use crate::instance::{self, Metamethods, object_of};

pub(crate) fn module(lua: &Lua) -> mlua::Result<Table> {
    let callers_caller = lua.create_function(|lua, ()| Ok(lua.inspect_stack(2, |frame| frame.function())))?;
    let glue: Table = lua.load(include_str!("glue.lua")).set_name("=solv").call(callers_caller)?;
    lua.set_named_registry_value(instance::CHARGE, glue.get::<Function>("charge")?)?;
    let maker = Maker { lua, glue };
    let module = maker.table_of(&MODULE)?;
    for (name, text) in [("_VERSION", env!("CARGO_PKG_VERSION")), ("Error", ERROR), ("Timeout", TIMEOUT)] {
        module.set(name, text)?;
    }
    module.set("annotations", lua.create_function(|_, ()| Ok(include_str!("../types/solv.lua")))?)?;
    for (number, class) in CLASSES.iter().enumerate() {
        let table = maker.table_of(class)?;
        if let Some(constructor) = class.find(Kind::Constructor) {
            table.set_metatable(Some(
                lua.create_table_from([("__call", maker.wrapped("constructor", constructor)?)])?,
            ))?;
        }
        instance::register(lua, number, &table, maker.metamethods(class, &table)?)?;
        module.set(class.name, table)?;
        maker.add_members(&module, class, &format!("{}_", class.name), |member| member.kind == Kind::Static)?;
    }
    lua.globals().raw_set(MODULE.name, &module)?;
    Ok(module)
}

struct Maker<'a> {
    lua: &'a Lua,
    glue: Table,
}

impl Maker<'_> {
    fn bare(&self, member: &'static Member) -> mlua::Result<Function> {
        call::function(self.lua, &self.glue, member)
    }

    /// `wrapper` is a function of `glue.lua`.
    fn wrapped(&self, wrapper: &str, member: &'static Member) -> mlua::Result<Function> {
        self.glue.call_function(wrapper, self.bare(member)?)
    }

    fn table_of(&self, class: &Class) -> mlua::Result<Table> {
        let table = self.lua.create_table()?;
        self.add_members(&table, class, "", |_| true).map(|()| table)
    }

    /// Adds constants and functions.
    fn add_members(
        &self,
        table: &Table,
        class: &Class,
        prefix: &str,
        wanted: fn(&&Member) -> bool,
    ) -> mlua::Result<()> {
        class.constants().try_for_each(|constant| table.set(format!("{prefix}{}", constant.name), constant.value))?;
        let functions = class.members(Language::Lua).filter(wanted).filter_map(|it| Some((lua_function(it)?, it)));
        functions
            .into_iter()
            .try_for_each(|(name, member)| table.set(format!("{prefix}{name}"), self.wrapped("method", member)?))
    }

    fn attributes(&self, class: &Class, kind: Kind) -> mlua::Result<Table> {
        let table = self.lua.create_table()?;
        class
            .members(Language::Lua)
            .filter(|it| it.kind == kind)
            .try_for_each(|it| table.set(it.name, self.bare(it)?))?;
        Ok(table)
    }

    fn metamethods(&self, class: &Class, table: &Table) -> mlua::Result<Metamethods> {
        let [by_id, limit, next] = [Protocol::Index, Protocol::Len, Protocol::Next]
            .map(|protocol| class.find(Kind::Protocol(protocol)).map(|member| self.bare(member)).transpose());
        let by_id = by_id?;
        let by_place: Function = self.glue.call_function("by_place", (class.name, by_id.clone(), limit?, next?))?;
        let mut all = vec![
            (
                "__index",
                self.glue.call_function("index", (self.attributes(class, Kind::Get)?, table, by_id, by_place))?,
            ),
            ("__newindex", self.glue.call_function("assign", (self.attributes(class, Kind::Set)?, class.name))?),
        ];
        for member in class.members(Language::Lua) {
            all.push(match member.kind {
                Kind::Protocol(Protocol::Str) => ("__tostring", self.wrapped("unary", member)?),
                Kind::Protocol(Protocol::Next) => ("__call", self.wrapped("unary", member)?),
                Kind::Protocol(Protocol::Eq) => ("__eq", self.equality(member)?),
                Kind::Method if ["close", "free"].contains(&member.name) => ("__close", self.wrapped("unary", member)?),
                _ => continue,
            });
        }
        Ok(all)
    }

    /// Lua asks for any two userdata.
    fn equality(&self, member: &'static Member) -> mlua::Result<Function> {
        let is_same_class = self.lua.create_function(|_, (left, right): (Value, Value)| {
            let [left, right] = [left, right].map(|value| object_of(&value).as_ref().map(Object::class));
            Ok(left == right)
        })?;
        self.glue.call_function("equality", (is_same_class, self.bare(member)?))
    }
}
