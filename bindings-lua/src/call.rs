//! One call of a member.

use mlua::{Function, IntoLuaMulti, Lua, MultiValue, Table};
use solv_api::{Arg, Args, Error, Kind, Member, Object, Type, Value};

use crate::instance::{charge, object_of};

/// An error is a string, so these marks in it stand for the classes that other languages have.
pub(crate) const ERROR: &str = "solv.Error";
pub(crate) const TIMEOUT: &str = "solv.Timeout";

/// The levels for Lua's `error`: with the position of the call in front, and unchanged.
const AT_THE_CALL: i32 = 2;
const AS_IT_IS: i32 = 0;

/// A running call.
pub(crate) struct Call<'a> {
    pub(crate) lua: &'a Lua,
    pub(crate) glue: &'a Table,
    /// The receiver, if there is one, and the arguments.
    pub(crate) values: MultiValue,
    /// The table in which the pool keeps Lua's values.
    pub(crate) anchor: Option<Table>,
    /// What Lua code has raised meanwhile.
    pub(crate) raised: mlua::Value,
    /// Whether there was long work, which may have made a pool grow.
    pub(crate) has_worked: bool,
}

/// A member as `glue.lua` expects it.
pub(crate) fn function(lua: &Lua, glue: &Table, member: &'static Member) -> mlua::Result<Function> {
    let glue = glue.clone();
    lua.create_function(move |lua, values| {
        Call { lua, glue: &glue, values, anchor: None, raised: mlua::Nil, has_worked: false }.run(member)
    })
}

impl Call<'_> {
    fn run(mut self, member: &Member) -> mlua::Result<MultiValue> {
        let has_receiver = !matches!(member.kind, Kind::Constructor | Kind::Static);
        let receiver = self.values.front().filter(|_| has_receiver).and_then(object_of);
        if has_receiver && receiver.is_none() {
            return self.fail(&Error::Type(format!("{member} needs a {} first: use a colon", member.owner)));
        }
        let (first, mut args) = (usize::from(has_receiver), Args::new());
        for (at, value) in self.values.iter().enumerate().skip(first) {
            args.push(match member.params.get(at - first) {
                Some(param) if param.default.is_some() && value.is_nil() => Arg::Absent,
                Some(param) => self.argument(value, at, param.ty)?,
                None => Arg::Null,
            });
        }
        let in_pool = |arg: &Arg| matches!(arg, Arg::Held(object) if object.has_pool());
        let anchored = receiver.as_ref().filter(|object| object.has_pool()).map(|_| 0);
        let anchored = anchored.or_else(|| args.iter().position(in_pool).map(|at| first + at));
        self.anchor = anchored.and_then(|at| self.values[at].as_userdata()).map(|it| it.user_value()).transpose()?;

        let mut result = Value::Null;
        if let Err(error) = member.call(&mut self, receiver.as_ref(), &mut args, &mut result) {
            return self.fail(&error);
        }
        if self.has_worked {
            let growth = receiver.as_ref().into_iter().chain(result.object()).map(Object::take_growth);
            charge(self.lua, growth.sum())?;
        }
        let results = match result {
            Value::Null | Value::Bool(false) if let Some(why) = receiver.as_ref().and_then(Object::take_failure) => {
                vec![result, Value::Bytes(why.into())]
            }
            Value::Tuple(results) => results,
            _ if member.result == Type::Void => Vec::new(),
            result => vec![result],
        };
        [Ok(mlua::Value::Boolean(true))].into_iter().chain(results.into_iter().map(|it| self.result(it))).collect()
    }

    #[cold]
    fn fail(self, error: &Error) -> mlua::Result<MultiValue> {
        let message = match error {
            Error::Raised => return (AS_IT_IS, self.raised).into_lua_multi(self.lua),
            Error::Failed(_) => format!("{ERROR}: {error}"),
            Error::Timeout => format!("{TIMEOUT}: {error}"),
            Error::Type(_) | Error::Range(_) => error.to_string(),
        };
        (AT_THE_CALL, message).into_lua_multi(self.lua)
    }
}
