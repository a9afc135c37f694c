//! For the hosts that count references and look members up by name at each call: Perl and Tcl.

use std::cell::RefCell;
use std::rc::Rc;

use hashbrown::HashMap;

use crate::classes::{Dep, Pool, Repo, Solvable};
use crate::convert::Wrapped;
use crate::{CLASSES, ClassId, Error, Kind, Language, Member, Object, Protocol, Result, Slot};

/// A pool's anchor, where `V` is a counted reference to a value of the host's. A clone is the same anchor.
#[derive(Clone)]
pub struct Anchor<V>(Rc<RefCell<HashMap<Slot, V>>>);

impl<V> Default for Anchor<V> {
    fn default() -> Self {
        Self(Rc::default())
    }
}

impl<V: Clone> Anchor<V> {
    /// What a slot holds.
    pub fn get(&self, slot: Slot) -> Option<V> {
        self.0.borrow().get(&slot).cloned()
    }

    /// Fills or empties a slot.
    pub fn set(&self, slot: Slot, value: Option<V>) {
        // The old value goes last, because its destructor may use the anchor.
        let _old = self.0.borrow_mut().remove(&slot);
        self.0.borrow_mut().extend(value.map(|value| (slot, value)));
    }

    /// Another anchor with the same values.
    pub fn fork(&self) -> Self {
        Self(Rc::new((*self.0).clone()))
    }
}

impl Member {
    /// The name of a method, or of the method that stands for a protocol in a host with no syntax for it.
    pub fn method_name(&self) -> Option<&'static str> {
        match self.kind {
            Kind::Method => Some(self.name),
            Kind::Protocol(Protocol::Str) => Some("str"),
            Kind::Protocol(Protocol::Repr) => Some("repr"),
            Kind::Protocol(Protocol::Eq) => Some("__eq__"),
            Kind::Protocol(Protocol::Next) => Some("__next__"),
            Kind::Protocol(Protocol::Index) => Some("__getitem__"),
            Kind::Protocol(Protocol::Len) => Some("__len__"),
            _ => None,
        }
    }
}

/// The members of one class, by name.
#[derive(Default)]
pub struct Directory {
    /// By [`Member::method_name`].
    pub methods: Names,
    /// The attributes.
    pub getters: Names,
    /// The attributes that can be written.
    pub setters: Names,
}

type Names = HashMap<&'static [u8], &'static Member>;

impl Directory {
    /// The directories of all classes, by [`ClassId`].
    pub fn all(language: Language) -> Vec<Self> {
        CLASSES.iter().map(|class| class.members(language).fold(Self::default(), Self::with)).collect()
    }

    fn with(mut self, member: &'static Member) -> Self {
        let (names, name) = match member.kind {
            Kind::Get => (&mut self.getters, Some(member.name)),
            Kind::Set => (&mut self.setters, Some(member.name)),
            _ => (&mut self.methods, member.method_name()),
        };
        names.extend(name.map(|name| (name.as_bytes(), member)));
        self
    }

    /// The getter or setter of an attribute.
    ///
    /// # Errors
    /// A type error if `class`, whose directory this is, has none.
    #[inline]
    pub fn attribute(&self, class: ClassId, name: &[u8], to_write: bool) -> Result<&'static Member> {
        if to_write { &self.setters } else { &self.getters }.get(name).copied().ok_or_else(|| {
            let (class, shown) = (class.class().name, name.escape_ascii());
            Error::Type(if self.getters.contains_key(name) {
                format!("{class}.{shown} is read-only")
            } else {
                format!("{class} has no attribute '{shown}'")
            })
        })
    }
}

impl Object {
    /// For an object that only names something in its pool, a number that no other of its class and pool ever has.
    #[inline]
    pub fn identity(&self) -> Option<u64> {
        let of = |id: usize, generation: u32| u64::from(generation) << 32 | id as u64;
        match self.class() {
            ClassId::Pool => Some(0),
            ClassId::Repo => Repo::downcast(self).map(|it| of(it.id.index(), it.generation)),
            ClassId::Solvable => Solvable::downcast(self).map(|it| of(it.id.index(), it.generation)),
            ClassId::Dep => Dep::downcast(self).map(|it| it.id.raw().into()),
            _ => None,
        }
    }

    /// Whether this is a pool that has been freed.
    pub fn is_freed_pool(&self) -> bool {
        Pool::downcast(self).is_some_and(|pool| pool.read().is_err())
    }
}
