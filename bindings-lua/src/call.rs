//! One call of a member.

use std::ffi::c_int;

use solv_api::{Arg, Args, Error, Kind, Member, Type, Value};

use crate::convert::{Origin, argument};
use crate::stack::Stack;

/// An error is a string, so these marks in it stand for the classes that other languages have.
pub(crate) const ERROR: &str = "solv.Error";
pub(crate) const TIMEOUT: &str = "solv.Timeout";

/// The number of results, which are on top of the stack.
pub(crate) type Outcome = Result<c_int, Failure>;

/// The error is on top of the stack.
pub(crate) struct Failure;

/// Runs a member on the first `count` values of the stack. The receiver, if there is one, comes first.
pub(crate) fn run(lua: Stack, member: &Member, count: c_int) -> Outcome {
    let has_receiver = !matches!(member.kind, Kind::Constructor | Kind::Static);
    let receiver = if has_receiver { lua.to_object(1) } else { None };
    if has_receiver && receiver.is_none() {
        return Err(fail(lua, &Error::Type(format!("{member} needs a {} first: use a colon", member.owner))));
    }
    let first = 1 + c_int::from(has_receiver);
    let mut args = Args::new();
    for (position, at) in (first..=count).enumerate() {
        args.push(match member.params.get(position) {
            Some(param) if param.default.is_some() && lua.type_of(at) == mlua_sys::LUA_TNIL => Arg::Absent,
            Some(param) => argument(lua, at, param.ty),
            None => Arg::Null,
        });
    }

    let anchored = receiver.as_ref().filter(|object| object.has_pool()).map(|_| 1).or_else(|| {
        (first..).zip(&args).find(|(_, arg)| matches!(arg, Arg::Held(object) if object.has_pool())).map(|(at, _)| at)
    });
    let anchor = anchored.map(|object| {
        lua.push_anchor(object);
        lua.top()
    });
    let (mut origin, mut result) = (Origin { lua, anchor }, Value::Null);
    member.call(&mut origin, receiver.as_ref(), &mut args, &mut result).map_err(|error| fail(lua, &error))?;

    let before = lua.top();
    match result {
        Value::Tuple(results) => results.into_iter().for_each(|result| origin.push(result)),
        _ if member.result == Type::Void => {}
        result => origin.push(result),
    }
    Ok(lua.top() - before)
}

/// Pushes the error, unless it is one that Lua code has left there.
#[cold]
pub(crate) fn fail(lua: Stack, error: &Error) -> Failure {
    let message = match error {
        Error::Raised => return Failure,
        Error::Failed(_) => format!("{ERROR}: {error}"),
        Error::Timeout => format!("{TIMEOUT}: {error}"),
        Error::Type(_) | Error::Range(_) => error.to_string(),
    };
    lua.push_position(1);
    lua.push_bytes(message.as_bytes());
    lua.concat(2);
    Failure
}
