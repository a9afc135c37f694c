//! One call of a member.

use magnus::prelude::*;
use magnus::{Error, RArray, RHash, Ruby, Value};
use solv_api::{Arg, Args, Kind, Member, Protocol, Type};

use crate::classes::registry;
use crate::convert::{Origin, argument};
use crate::host::Interpreter;
use crate::instance::Instance;

pub(crate) fn run(ruby: &Ruby, member: &Member, this: Value, given: &[Value]) -> Result<Value, Error> {
    let instance = Instance::of(this);
    let contents = match (member.kind, &instance) {
        (Kind::Constructor | Kind::Static, _) | (_, None) => None,
        (_, Some(instance)) => Some(instance.contents(ruby)?),
    };
    let receiver = contents.map(|contents| &contents.object);
    if let (Kind::Protocol(Protocol::Eq), &[other]) = (member.kind, given) {
        let other = Instance::of(other).and_then(|other| Some(other.contents(ruby).ok()?.object.class()));
        if other != receiver.map(solv_api::Object::class) {
            return Ok(ruby.qfalse().as_value());
        }
    }

    let (mut args, mut result) = (Args::new(), solv_api::Value::Null);
    let block = block_for(ruby, member, given)?;
    let given_anchor = convert_all(ruby, member, given, block, &mut args)?;
    let anchor = contents.and_then(|contents| contents.anchor(ruby)).or(given_anchor);
    let origin = Origin { ruby, this, anchor };
    let mut host = Interpreter { origin: &origin, raised: None };
    if let Err(error) = member.call(&mut host, receiver, &mut args, &mut result) {
        return Err(host.raised.unwrap_or_else(|| registry().exception(ruby, &error)));
    }
    // The arguments refer to the block only by a number, in a place where the collector may not look.
    std::hint::black_box(block);
    match (member.kind, instance, result) {
        (Kind::Constructor, Some(instance), solv_api::Value::Object(object)) => {
            instance.fill(ruby, object, anchor).map(|()| this)
        }
        (_, _, result) => origin.result(result),
    }
}

/// The block, if the member takes a callback that is not among the arguments.
fn block_for(ruby: &Ruby, member: &Member, given: &[Value]) -> Result<Option<Value>, Error> {
    let wants_one = member.params.get(given.len()).is_some_and(|param| param.ty.required() == Type::Callback);
    (wants_one && ruby.block_given()).then(|| ruby.block_proc().map(|block| block.as_value())).transpose()
}

/// Fills `args`, and gives the anchor of the first argument that has one.
fn convert_all(
    ruby: &Ruby,
    member: &Member,
    given: &[Value],
    block: Option<Value>,
    args: &mut Args<'_>,
) -> Result<Option<RArray>, Error> {
    let miscounted = |error: solv_api::Error| Error::new(ruby.exception_arg_error(), error.to_string());
    let (positional, keywords) = match given.split_last() {
        // SAFETY: Ruby's lock is held, and the running method is ours.
        Some((&last, rest)) if unsafe { rb_sys::rb_keyword_given_p() } != 0 => (rest, RHash::from_value(last)),
        _ => (given, None),
    };
    let mut anchor = None;
    for (at, &value) in positional.iter().chain(&block).enumerate() {
        args.push(member.params.get(at).map_or(Ok(Arg::Null), |param| argument(ruby, value, param.ty, &mut anchor))?);
    }
    if let Some(keywords) = keywords {
        keywords.foreach(|name: Value, value: Value| {
            let at = member.keyword_position(&name.to_string(), args).map_err(miscounted)?;
            args[at] = argument(ruby, value, member.params[at].ty, &mut anchor)?;
            Ok(magnus::r_hash::ForEach::Continue)
        })?;
    }
    member.fill_in_defaults(args).map_err(miscounted)?;
    Ok(anchor)
}
