//! Tcl values to arguments, and results to Tcl values. A Tcl value has no type, so the declared one decides.

use std::rc::Rc;

use solv_api::{Arg, Foreign, Object, Type, Value};

use crate::call::Call;
use crate::handle::{Family, Handle};
use crate::tcl::Obj;

/// Stands for no object. For no value of another type, there is the empty string.
const NULL: &str = "NULL";

fn is_null(value: &Obj, ty: Type) -> bool {
    match ty.required() {
        Type::Class(_) | Type::Dep | Type::File if value.word() == NULL.as_bytes() => true,
        _ => matches!(ty, Type::Optional(_)) && value.word().is_empty(),
    }
}

impl Call<'_> {
    /// The argument for a parameter of type `ty`. A value that does not fit is passed on for `solv-api` to refuse.
    ///
    /// It borrows nothing, because a callback may delete any command.
    pub(crate) fn argument(&mut self, value: &Obj, ty: Type, foreign: Foreign) -> Arg<'static> {
        let bytes = |bytes: Vec<u8>| Some(Arg::Bytes(bytes.into()));
        let fitting = match ty.required() {
            _ if is_null(value, ty) => Some(Arg::Null),
            Type::Class(_) | Type::Dep | Type::File if let Some(handle) = self.interp.find::<Handle>(value) => {
                self.adopt(&handle);
                Some(Arg::Held(handle.object.clone().into()))
            }
            Type::List(ty) if let Some(items) = value.items() => {
                Some(Arg::List(items.iter().map(|item| self.argument(item, *ty, foreign)).collect()))
            }
            Type::Bool => value.boolean().map(Arg::Bool),
            Type::Int | Type::U32 | Type::I64 | Type::U64 | Type::Dep => value.integer().map(Arg::Int),
            Type::Float => value.float().map(Arg::Float),
            Type::Str => bytes(value.utf8()),
            Type::Bytes => bytes(value.bytes()),
            Type::File if self.interp.has_channel(value) => Some(Arg::File(foreign)),
            // A deleted handle is a mistake, not a file name.
            Type::File if value.word().starts_with(Handle::PREFIX.as_bytes()) => None,
            Type::File | Type::Path => bytes(value.file_name()),
            Type::Callback => value.items().map(|_| Arg::Callable(foreign)),
            _ => None,
        };
        fitting.unwrap_or(Arg::Foreign(foreign))
    }

    pub(crate) fn result(&mut self, value: Value, ty: Type) -> Obj {
        match value {
            Value::Null => Obj::from_text(if let Type::Class(_) = ty.required() { NULL } else { "" }),
            Value::Bool(value) => Obj::from_integer(value.into()),
            Value::Int(number) => Obj::from_integer(number),
            Value::Unsigned(number) => {
                number.try_into().map_or_else(|_| Obj::from_text(number.to_string()), Obj::from_integer)
            }
            Value::Str(text) => Obj::from_text(&*text),
            Value::Bytes(bytes) => Obj::from_bytes(&bytes),
            Value::Object(object) => self.wrap(object),
            Value::Fork(pool) => {
                self.family = self.family.as_deref().map(Family::fork);
                self.wrap(pool)
            }
            Value::List(items) | Value::Tuple(items) => {
                let type_at = |at: usize| match ty.required() {
                    Type::List(item) => *item,
                    Type::Tuple(items) => items[at],
                    other => other,
                };
                let items = items.into_iter().enumerate().map(|(at, item)| self.result(item, type_at(at)));
                Obj::from_items(&Vec::from_iter(items))
            }
            Value::Objects(objects) => Obj::from_items(&Vec::from_iter(objects.iter().map(|object| self.wrap(object)))),
            Value::This => self.this.map_or_else(|| Obj::from_text(NULL), |this| this.name(self.interp)),
            Value::Kept(slot) => self.kept(slot).unwrap_or_else(|| Obj::from_text("")),
        }
    }

    pub(crate) fn wrap(&mut self, object: Object) -> Obj {
        let family = if object.has_pool() { self.family.get_or_insert_default() } else { &Rc::default() };
        family.wrap(self.interp, object)
    }
}
