//! The data of an object, which is the same for all classes.

use std::cell::OnceCell;

use magnus::gc::Marker;
use magnus::prelude::*;
use magnus::rb_sys::{AsRawValue, FromRawValue};
use magnus::typed_data::Obj;
use magnus::value::Opaque;
use magnus::{DataType, DataTypeFunctions, Error, RArray, RClass, Ruby, TypedData, Value};
use rb_sys::VALUE;
use solv_api::Object;

use crate::classes::registry;

/// Empty between `allocate` and `initialize`. After that it never changes, so a call can borrow it.
#[derive(Default)]
pub(crate) struct Instance(OnceCell<Contents>);

pub(crate) struct Contents {
    pub(crate) object: Object,
    /// The pool's anchor, indexed by slot.
    anchor: Option<Opaque<RArray>>,
}

impl Contents {
    /// An object that has no anchor to share is the first of its pool.
    fn new(ruby: &Ruby, object: Object, anchor: Option<RArray>) -> Self {
        let anchor = object.has_pool().then(|| anchor.unwrap_or_else(|| ruby.ary_new()).into());
        Self { object, anchor }
    }

    pub(crate) fn anchor(&self, ruby: &Ruby) -> Option<RArray> {
        self.anchor.map(|anchor| ruby.get_inner(anchor))
    }
}

impl DataTypeFunctions for Instance {
    fn mark(&self, marker: &Marker) {
        if let Some(anchor) = self.0.get().and_then(|contents| contents.anchor) {
            marker.mark(anchor);
        }
    }
}

// SAFETY: the data type is built for this type, and all our classes derive from the base class.
unsafe impl TypedData for Instance {
    fn class(ruby: &Ruby) -> RClass {
        ruby.get_inner(registry().base)
    }

    fn data_type() -> &'static DataType {
        static DATA_TYPE: DataType = DataType::builder::<Instance>(c"solv").mark().free_immediately().build();
        &DATA_TYPE
    }
}

impl Instance {
    /// The data of `value`, if it is one of our objects.
    pub(crate) fn of(value: Value) -> Option<Obj<Self>> {
        magnus::RTypedData::from_value(value).and_then(|_| Obj::try_convert(value).ok())
    }

    pub(crate) fn contents(&self, ruby: &Ruby) -> Result<&Contents, Error> {
        self.0.get().ok_or_else(|| registry().error(ruby, "the object is not initialised: call super in initialize"))
    }

    /// Fills an empty object, for a constructor.
    pub(crate) fn fill(&self, ruby: &Ruby, object: Object, anchor: Option<RArray>) -> Result<(), Error> {
        let contents = Contents::new(ruby, object, anchor);
        self.0.set(contents).map_err(|_| registry().error(ruby, "the object is initialised already"))
    }
}

/// A new Ruby object for `object`.
pub(crate) fn wrap(ruby: &Ruby, object: Object, anchor: Option<RArray>) -> Value {
    let class = ruby.get_inner(registry().classes[object.class() as usize]);
    // The contents come second: the collector would not see a new anchor while the object is being allocated.
    let wrapper = ruby.obj_wrap_as(Instance::default(), class);
    _ = wrapper.0.set(Contents::new(ruby, object, anchor));
    wrapper.as_value()
}

/// Lets `new` make objects of the class, and of a script's subclasses.
pub(crate) fn allow_new(class: RClass) {
    unsafe extern "C" fn allocate(class: VALUE) -> VALUE {
        // SAFETY: Ruby calls this with its lock held, and passes a class.
        let (ruby, class) = unsafe { (Ruby::get_unchecked(), RClass::from_value(Value::from_raw(class))) };
        class.map_or(ruby.qnil().as_raw(), |class| ruby.obj_wrap_as(Instance::default(), class).as_raw())
    }
    // SAFETY: this is a class, and the function has the signature of an allocator.
    unsafe { rb_sys::rb_define_alloc_func(class.as_raw(), Some(allocate)) }
}
