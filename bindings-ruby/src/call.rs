//! One call of a member.

use magnus::prelude::*;
use magnus::{Error, RArray, RHash, Ruby, Value};
use solv_api::{Arg, Args, Kind, Member, Protocol, Type};

use crate::classes::registry;
use crate::convert::{Origin, argument};
use crate::host::Interpreter;
use crate::instance::Instance;

/// The values by position. An argument refers to one by its address, and what the collector finds on the machine's
/// stack it neither frees nor moves. Ruby's own stack does that for neither a block nor the value of a keyword.
type Pins = [Option<Value>; 16];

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
    let mut pins = Pins::default();
    let given_anchor = convert_all(ruby, member, given, &mut pins, &mut args)?;
    let anchor = contents.and_then(|contents| contents.anchor(ruby)).or(given_anchor);
    let origin = Origin { ruby, this, anchor };
    let mut host = Interpreter { origin: &origin, raised: None, has_worked: false };
    if let Err(error) = member.call(&mut host, receiver, &mut args, &mut result) {
        return Err(host.raised.unwrap_or_else(|| registry().exception(ruby, &error)));
    }
    std::hint::black_box(&pins);
    if host.has_worked {
        charge(ruby, receiver.into_iter().chain(result.object()).map(solv_api::Object::take_growth).sum())?;
    }
    match (member.kind, instance, result) {
        (Kind::Constructor, Some(instance), solv_api::Value::Object(object)) => {
            instance.fill(ruby, object, anchor).map(|()| this)
        }
        (_, _, result) => origin.result(result),
    }
}

/// Lets the collector work as if so much had been allocated.
fn charge(ruby: &Ruby, bytes: usize) -> Result<(), Error> {
    ruby.gc_adjust_memory_usage(bytes as isize);
    // Ruby compares the sum with its limit only when it allocates.
    let allocated = magnus::rb_sys::protect(|| {
        // SAFETY: Ruby's lock is held, and the byte is freed by its own allocator.
        unsafe { rb_sys::ruby_xfree(rb_sys::ruby_xmalloc(1)) };
        rb_sys::Qnil.into()
    });
    allocated.map(drop)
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
    pins: &mut Pins,
    args: &mut Args<'_>,
) -> Result<Option<RArray>, Error> {
    let miscounted = |error: solv_api::Error| Error::new(ruby.exception_arg_error(), error.to_string());
    let (positional, keywords) = match given.split_last() {
        // SAFETY: Ruby's lock is held, and the running method is ours.
        Some((&last, rest)) if unsafe { rb_sys::rb_keyword_given_p() } != 0 => (rest, RHash::from_value(last)),
        _ => (given, None),
    };
    let mut anchor = None;
    let mut convert = |at: usize, value: Value| {
        let Some(param) = member.params.get(at) else { return Ok(Arg::Null) };
        pins[at] = Some(value);
        argument(ruby, value, param.ty, &mut anchor)
    };
    for (at, &value) in positional.iter().chain(&block_for(ruby, member, given)?).enumerate() {
        args.push(convert(at, value)?);
    }
    if let Some(keywords) = keywords {
        keywords.foreach(|name: Value, value: Value| {
            let at = member.keyword_position(&name.to_string(), args).map_err(miscounted)?;
            args[at] = convert(at, value)?;
            Ok(magnus::r_hash::ForEach::Continue)
        })?;
    }
    member.fill_in_defaults(args).map_err(miscounted)?;
    Ok(anchor)
}
