//! The Rust types that members take and return, each with its [`Type`] in the table.

use std::path::Path;

use bstr::BStr;
use solv_core::{Id, RepoId, SolvableId};

use crate::error::{Attempt, Stop};
use crate::{Arg, Error, Foreign, Object, Objects, Slot, Text, Type, Value};

pub(crate) trait Typed {
    const TYPE: Type;
}

/// Why an argument does not fit its parameter.
pub(crate) enum Misfit {
    Type,
    Range,
}

pub(crate) trait FromArg<'a>: Typed + Sized {
    fn from_arg(arg: &'a Arg<'a>) -> Result<Self, Misfit>;
}

pub(crate) trait IntoValue: Typed {
    fn into_value(self) -> Attempt<Value>;
}

/// The struct of a class.
pub(crate) trait Wrapped: Typed {
    fn downcast(object: &Object) -> Option<&Self>;
}

#[inline]
pub(crate) fn argument<'a, T: FromArg<'a>>(args: &'a [Arg<'a>], at: usize) -> Attempt<T> {
    T::from_arg(&args[at]).map_err(|misfit| match misfit {
        Misfit::Type => Stop::WrongType(at),
        Misfit::Range => Stop::OutOfRange(at),
    })
}

#[inline]
pub(crate) fn receiver<T: Wrapped>(this: Option<&Object>) -> Attempt<&T> {
    this.and_then(T::downcast).ok_or_else(|| Error::Type(format!("the receiver must be a {}", T::TYPE)).into())
}

/// A result that is binary data.
pub(crate) struct Blob(pub(crate) Vec<u8>);

/// A result that is the receiver.
pub(crate) struct This;

/// A result that is a pool's copy.
pub(crate) struct Fork(pub(crate) crate::classes::Pool);

/// A parameter that is a function of the host's.
pub(crate) struct Callback(pub(crate) Foreign);

macro_rules! parameters {
    ($($rust:ty: $ty:ident { $($pattern:pat => $value:expr),* })*) => {$(
        impl<'a> FromArg<'a> for $rust {
            #[inline]
            fn from_arg(arg: &'a Arg<'a>) -> Result<Self, Misfit> {
                Ok(match arg {
                    $($pattern => $value,)*
                    _ => return Err(Misfit::Type),
                })
            }
        }

        #[allow(clippy::extra_unused_lifetimes, clippy::needless_lifetimes)]
        impl<'a> Typed for $rust {
            const TYPE: Type = Type::$ty;
        }
    )*};
}

fn in_range<T: TryFrom<i128>>(number: i128) -> Result<T, Misfit> {
    number.try_into().map_err(|_| Misfit::Range)
}

parameters! {
    bool: Bool { Arg::Bool(value) => *value, Arg::Int(number) => *number != 0 }
    i32: Int { Arg::Int(number) => in_range(*number)?, Arg::Bool(value) => (*value).into() }
    u32: U32 { Arg::Int(number) => in_range(*number)? }
    i64: I64 { Arg::Int(number) => in_range(*number)? }
    u64: U64 { Arg::Int(number) => in_range(*number)? }
    f64: Float { Arg::Float(number) => *number, Arg::Int(number) => *number as f64 }
    &'a BStr: Str { Arg::Bytes(text) => BStr::new(text) }
    &'a [u8]: Bytes { Arg::Bytes(bytes) => bytes }
    &'a Path: Path { Arg::Bytes(name) => bstr::ByteSlice::to_path(&**name).map_err(|_| Misfit::Type)? }
    Foreign: Any { Arg::Foreign(value) => *value }
    Callback: Callback { Arg::Callable(function) => Self(*function) }
}

macro_rules! results {
    ($($rust:ty $(: $ty:expr)? => |$it:pat_param| $value:expr;)*) => {$(
        impl IntoValue for $rust {
            #[inline]
            fn into_value(self) -> Attempt<Value> {
                let $it = self;
                Ok($value)
            }
        }

        $(impl Typed for $rust {
            const TYPE: Type = $ty;
        })?
    )*};
}

results! {
    (): Type::Void => |()| Value::Null;
    bool => |value| Value::Bool(value);
    i32 => |number| Value::Int(number.into());
    u32 => |number| Value::Int(number.into());
    i64 => |number| Value::Int(number);
    u64 => |number| Value::Unsigned(number);
    usize: Type::Int => |count| Value::Int(count as i64);
    Id: Type::Int => |id| Value::Int((id.raw() as i32).into());
    SolvableId: Type::Int => |id| Value::Int(id.index() as i64);
    RepoId: Type::Int => |id| Value::Int(id.index() as i64);
    Text: Type::Str => |text| Value::Str(text);
    String: Type::Str => |text| Value::Str(text.into_bytes().into());
    &'static str: Type::Str => |text| Value::Str(Text::new(text));
    Blob: Type::Bytes => |Blob(bytes)| Value::Bytes(bytes);
    Objects: Vec::<crate::classes::Dep>::TYPE => |objects| Value::Objects(objects);
    This: Type::This => |This| Value::This;
    Slot: Type::Any => |slot| Value::Kept(slot);
    Fork: crate::classes::Pool::TYPE => |Fork(pool)| Value::Fork(pool.into());
}

impl<T: Wrapped> Typed for &T {
    const TYPE: Type = T::TYPE;
}

impl<'a, T: Wrapped> FromArg<'a> for &'a T {
    fn from_arg(arg: &'a Arg<'a>) -> Result<Self, Misfit> {
        match arg {
            Arg::Object(object) => T::downcast(object).ok_or(Misfit::Type),
            Arg::Held(object) => T::downcast(object).ok_or(Misfit::Type),
            _ => Err(Misfit::Type),
        }
    }
}

impl<T: Typed> Typed for Option<T> {
    const TYPE: Type = Type::Optional(&T::TYPE);
}

impl<'a, T: FromArg<'a>> FromArg<'a> for Option<T> {
    fn from_arg(arg: &'a Arg<'a>) -> Result<Self, Misfit> {
        if let Arg::Null = arg { Ok(None) } else { T::from_arg(arg).map(Some) }
    }
}

impl<T: IntoValue> IntoValue for Option<T> {
    #[inline]
    fn into_value(self) -> Attempt<Value> {
        self.map_or(Ok(Value::Null), T::into_value)
    }
}

impl<T: Typed> Typed for Vec<T> {
    const TYPE: Type = Type::List(&T::TYPE);
}

impl<'a, T: FromArg<'a>> FromArg<'a> for Vec<T> {
    fn from_arg(arg: &'a Arg<'a>) -> Result<Self, Misfit> {
        if let Arg::List(items) = arg { items.iter().map(T::from_arg).collect() } else { Err(Misfit::Type) }
    }
}

impl<T: IntoValue> IntoValue for Vec<T> {
    fn into_value(self) -> Attempt<Value> {
        let mut values = Vec::with_capacity(self.len());
        for item in self {
            values.push(item.into_value()?);
        }
        Ok(Value::List(values))
    }
}

impl<T: Typed> Typed for Attempt<T> {
    const TYPE: Type = T::TYPE;
}

impl<T: IntoValue> IntoValue for Attempt<T> {
    #[inline]
    fn into_value(self) -> Attempt<Value> {
        self?.into_value()
    }
}

macro_rules! tuple {
    ($($item:ident $at:tt),*) => {
        impl<$($item: Typed),*> Typed for ($($item,)*) {
            const TYPE: Type = Type::Tuple(&[$($item::TYPE),*]);
        }

        impl<$($item: IntoValue),*> IntoValue for ($($item,)*) {
            fn into_value(self) -> Attempt<Value> {
                Ok(Value::Tuple(vec![$(self.$at.into_value()?),*]))
            }
        }
    };
}

tuple!(A 0, B 1);
tuple!(A 0, B 1, C 2);
