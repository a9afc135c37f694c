//! Ruby values to arguments, and results to Ruby values.

use magnus::encoding::EncodingCapable;
use magnus::prelude::*;
use magnus::rb_sys::AsRawValue;
use magnus::value::Qtrue;
use magnus::{Error, Float, Integer, RArray, RString, Ruby, Symbol, Value};
use solv_api::{Arg, Foreign, Type};

use crate::instance::{Instance, wrap};

/// The argument for a parameter of type `ty`. A value that does not fit is passed on for `solv-api` to refuse.
///
/// Nothing is borrowed, because a callback or another thread may change a string or an array during the call.
/// An empty `anchor` gets that of the first object.
pub(crate) fn argument(
    ruby: &Ruby,
    value: Value,
    ty: Type,
    anchor: &mut Option<RArray>,
) -> Result<Arg<'static>, Error> {
    let foreign = Foreign(value.as_raw() as usize);
    let has = |name| value.respond_to(name, false);
    Ok(match ty.required() {
        Type::Any => Arg::Foreign(foreign),
        Type::List(item) if !(value.is_nil() && matches!(ty, Type::Optional(_))) => {
            let list: RArray = ruby.module_kernel().funcall("Array", (value,))?;
            Arg::List(list.into_iter().map(|value| argument(ruby, value, *item, anchor)).collect::<Result<_, _>>()?)
        }
        _ if let Some(number) = Integer::from_value(value) => Arg::Int(integer(number)),
        Type::Bool if !value.to_bool() || Qtrue::from_value(value).is_some() => Arg::Bool(value.to_bool()),
        _ if value.is_nil() => Arg::Null,
        Type::Int if !value.to_bool() || Qtrue::from_value(value).is_some() => Arg::Bool(value.to_bool()),
        Type::Float if let Some(number) = Float::from_value(value) => Arg::Float(number.to_f64()),
        Type::Str if let Some(text) = RString::from_value(value) => Arg::Bytes(bytes_of(in_utf8(ruby, text)?).into()),
        Type::Str if Symbol::from_value(value).is_some() => {
            return argument(ruby, value.funcall("name", ())?, ty, anchor);
        }
        _ if let Some(bytes) = RString::from_value(value) => Arg::Bytes(bytes_of(bytes).into()),
        _ if let Some(instance) = Instance::of(value) => {
            let contents = instance.contents(ruby)?;
            *anchor = anchor.or(contents.anchor(ruby));
            Arg::Held(contents.object.clone().into())
        }
        Type::Callback if has("call")? => Arg::Callable(foreign),
        // A `File` has a path too, and a `Pathname` can be read too.
        Type::File if has("to_io")? || !has("to_path")? && (has("read")? || has("write")?) => Arg::File(foreign),
        Type::Path | Type::File if has("to_path")? => Arg::Bytes(bytes_of(value.funcall("to_path", ())?).into()),
        _ => Arg::Foreign(foreign),
    })
}

fn integer(number: Integer) -> i128 {
    number.to_i64().map(i128::from).or_else(|_| number.to_u64().map(i128::from)).unwrap_or(i128::MAX)
}

/// Text whose encoding says nothing about its upper bytes is taken as it is.
fn in_utf8(ruby: &Ruby, text: RString) -> Result<RString, Error> {
    let as_it_is = [ruby.utf8_encindex(), ruby.usascii_encindex(), ruby.ascii8bit_encindex()];
    if as_it_is.contains(&text.enc_get()) { Ok(text) } else { text.funcall("encode", ("UTF-8",)) }
}

pub(crate) fn bytes_of(string: RString) -> Vec<u8> {
    // SAFETY: the bytes are copied before Ruby can run again.
    unsafe { string.as_slice() }.to_vec()
}

/// Where a result comes from.
pub(crate) struct Origin<'a> {
    pub(crate) ruby: &'a Ruby,
    pub(crate) this: Value,
    pub(crate) anchor: Option<RArray>,
}

impl Origin<'_> {
    pub(crate) fn result(&self, value: solv_api::Value) -> Result<Value, Error> {
        use solv_api::Value as Made;
        let Self { ruby, this, anchor } = *self;
        Ok(match value {
            Made::Null => ruby.qnil().as_value(),
            Made::Bool(value) => ruby.into_value(value),
            Made::Int(number) => ruby.into_value(number),
            Made::Unsigned(number) => ruby.into_value(number),
            Made::Str(text) => ruby.enc_str_new(&*text, ruby.utf8_encindex()).as_value(),
            Made::Bytes(bytes) => ruby.str_from_slice(&bytes).as_value(),
            Made::Object(object) => wrap(ruby, object, anchor),
            Made::Fork(pool) => wrap(ruby, pool, anchor.map(RArray::dup)),
            Made::List(items) | Made::Tuple(items) => {
                ruby.ary_try_from_iter(items.into_iter().map(|item| self.result(item)))?.as_value()
            }
            Made::Objects(objects) => {
                ruby.ary_from_iter(objects.iter().map(|object| wrap(ruby, object, anchor))).as_value()
            }
            Made::This => this,
            Made::Kept(slot) => anchor.map_or(Ok(ruby.qnil().as_value()), |anchor| anchor.entry(slot.0 as isize))?,
        })
    }
}
