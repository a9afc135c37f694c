//! Values on their way in and out.

use std::borrow::Cow;

use smallvec::SmallVec;
use solv_core::Id;

use crate::classes::{Dep, Pool};
use crate::{Foreign, Literal, Object, Slot};

/// The arguments of one call.
pub type Args<'a> = SmallVec<[Arg<'a>; 4]>;

/// An argument. What it borrows must outlive the call, even if a callback drops the caller's own reference.
#[derive(Clone)]
pub enum Arg<'a> {
    /// Left out before a later argument that was given by keyword.
    Absent,
    /// The host's null.
    Null,
    /// True or false.
    Bool(bool),
    /// An integer. One that is too large for this type can be clamped.
    Int(i128),
    /// A number with a fraction.
    Float(f64),
    /// Text, binary data or a file name.
    Bytes(Cow<'a, [u8]>),
    /// One of our objects.
    Object(&'a Object),
    /// One of our objects, where the binding cannot lend it for the whole call.
    Held(Box<Object>),
    /// A list.
    List(Vec<Arg<'a>>),
    /// A file object of the host's.
    File(Foreign),
    /// A function of the host's.
    Callable(Foreign),
    /// Anything else.
    Foreign(Foreign),
}

impl From<Literal> for Arg<'_> {
    fn from(literal: Literal) -> Self {
        match literal {
            Literal::Null => Self::Null,
            Literal::Bool(value) => Self::Bool(value),
            Literal::Int(value) => Self::Int(value.into()),
        }
    }
}

/// A result. It borrows nothing, so the host may run any code while it converts one.
#[derive(Default)]
pub enum Value {
    /// The host's null, or no result.
    #[default]
    Null,
    /// True or false.
    Bool(bool),
    /// An integer.
    Int(i64),
    /// An integer that may need all 64 bits.
    Unsigned(u64),
    /// Text.
    Str(Text),
    /// Binary data.
    Bytes(Vec<u8>),
    /// One of our objects.
    Object(Object),
    /// The copy of a pool, which gets a copy of the anchor.
    Fork(Object),
    /// A list.
    List(Vec<Value>),
    /// A list of dependencies. These are the commonest lists, so their objects are made straight into the host's.
    Objects(Objects),
    /// Several results.
    Tuple(Vec<Value>),
    /// The receiver itself.
    This,
    /// What the anchor holds in this slot, or null.
    Kept(Slot),
}

impl Value {
    /// The object, if it is one.
    pub fn object(&self) -> Option<&Object> {
        if let Self::Object(object) | Self::Fork(object) = self { Some(object) } else { None }
    }
}

/// See [`Value::Objects`].
pub struct Objects {
    pub(crate) pool: Pool,
    pub(crate) deps: SmallVec<[Id; 6]>,
}

impl Objects {
    /// The items.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Object> {
        self.deps.iter().map(|&id| Dep { pool: self.pool.clone(), id }.into())
    }
}

/// Text that need not be UTF-8. A short one needs no allocation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text(SmallVec<[u8; 32]>);

impl Text {
    #[inline]
    pub(crate) fn new(text: impl AsRef<[u8]>) -> Self {
        Self(SmallVec::from_slice(text.as_ref()))
    }
}

impl From<Vec<u8>> for Text {
    fn from(text: Vec<u8>) -> Self {
        Self(SmallVec::from_vec(text))
    }
}

impl std::ops::Deref for Text {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.0
    }
}
