//! Perl values to arguments, and results to Perl values.

use std::ptr::{NonNull, with_exposed_provenance_mut};

use solv_api::counted::Anchor;
use solv_api::{Arg, Foreign, Object, Result, Type, Value};

use crate::call::Call;
use crate::perl::{self, Form, Owned, Shape, Sv};
use crate::{Handle, package_of};

fn foreign(value: Sv) -> Foreign {
    Foreign(value.0.as_ptr().expose_provenance())
}

pub(crate) fn sv_of(value: Foreign) -> Sv {
    Sv(NonNull::new(with_exposed_provenance_mut(value.0)).expect("`foreign` made it from a pointer"))
}

/// Perl makes no difference between a number and its text.
fn number(value: Sv) -> Option<Arg<'static>> {
    if let Some(number) = value.integer() {
        return Some(Arg::Int(number.into()));
    }
    let text = String::from_utf8(value.bytes()?).ok()?;
    let whole_if_possible =
        |number: f64| if number.fract() == 0.0 { Arg::Int(number as i128) } else { Arg::Float(number) };
    text.trim().parse().map(Arg::Int).or_else(|_| text.trim().parse().map(whole_if_possible)).ok()
}

impl Call {
    /// The argument for a parameter of type `ty`. A value that does not fit is passed on for `solv-api` to refuse.
    ///
    /// It borrows nothing, because a callback that exits frees all arguments.
    pub(crate) fn argument(&mut self, value: Sv, ty: Type) -> Result<Arg<'static>> {
        let fitting = match (ty.required(), value.shape()) {
            (Type::Any, _) => None,
            (Type::Bool, Shape::Undef) if ty == Type::Bool => Some(Arg::Bool(false)),
            (_, Shape::Undef) => Some(Arg::Null),
            (Type::Bool, Shape::Scalar) => Some(Arg::Bool(value.is_true())),
            (Type::Str | Type::Bytes | Type::Path | Type::File, Shape::Scalar) => {
                value.bytes().map(|bytes| Arg::Bytes(bytes.into()))
            }
            (_, Shape::Scalar) => number(value),
            (Type::List(item), Shape::Array) => return self.list(value, *item),
            (Type::List(item), Shape::Overloaded) if self.ask(c"solv::_is_array", &[value])?.is_true() => {
                return self.list(value, *item);
            }
            (Type::Callback, Shape::Code) => Some(Arg::Callable(foreign(value))),
            (Type::File, Shape::Glob) => Some(Arg::File(foreign(value))),
            _ if let Some(handle) = value.handle() => return Ok(Arg::Held(self.adopt(handle).into())),
            // Such as a path object, a big integer or JSON's booleans.
            (_, Shape::Overloaded | Shape::Glob) => match self.ask(c"solv::_plain", &[value])? {
                plain if plain.shape() == Shape::Scalar => return self.argument(plain, ty),
                _ => None,
            },
            _ => None,
        };
        Ok(fitting.unwrap_or(Arg::Foreign(foreign(value))))
    }

    fn list(&mut self, list: Sv, ty: Type) -> Result<Arg<'static>> {
        let items = list.items().map_err(|raised| self.park(raised))?;
        items.map(|item| self.argument(item, ty)).collect::<Result<_>>().map(Arg::List)
    }

    pub(crate) fn result(&mut self, value: Value) -> Owned {
        match value {
            Value::Null => perl::undef(),
            Value::Bool(value) => perl::boolean(value),
            Value::Int(number) => perl::integer(number),
            Value::Unsigned(number) => perl::unsigned(number),
            Value::Str(text) => perl::string(&text),
            Value::Bytes(bytes) => perl::string(&bytes),
            Value::Object(object) => self.wrap(object),
            Value::Fork(pool) => {
                self.anchor = self.anchor.as_ref().map(Anchor::fork);
                self.wrap(pool)
            }
            Value::List(items) | Value::Tuple(items) => {
                perl::array_reference(items.into_iter().map(|item| self.result(item)))
            }
            Value::Objects(objects) => perl::array_reference(objects.iter().map(|object| self.wrap(object))),
            Value::This => self.this.map_or_else(|| perl::undef(), Sv::copy),
            Value::Kept(slot) => self.kept(slot).unwrap_or_else(|| perl::undef()),
        }
    }

    pub(crate) fn wrap(&mut self, object: Object) -> Owned {
        let package = package_of(&object);
        // As in libsolv, `$pool->{solvables}` is indexed by id, while `$pool->solvables_iter` has no holes.
        let form = match (package.iterates, self.reads_attribute) {
            (false, _) => Form::Hash,
            (true, true) => Form::Indexed,
            (true, false) => Form::Walk,
        };
        let anchor = if object.has_pool() { self.anchor.get_or_insert_default().clone() } else { Anchor::default() };
        perl::object(Handle { object, anchor }, &package.name, form)
    }
}
