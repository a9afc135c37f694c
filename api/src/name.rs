//! The commonest objects without their pool, for a host in which an object with a finaliser is expensive.

use solv_core::{Id, SolvableId};

use crate::classes::{Dep, Solvable};
use crate::convert::Wrapped;
use crate::{ClassId, Object};

/// All of an object but its pool. It owns nothing, so the host must keep the pool alive in another way.
#[derive(Clone, Copy)]
pub struct Name(Named);

#[derive(Clone, Copy)]
enum Named {
    Solvable { id: SolvableId, generation: u32 },
    Dep(Id),
}

impl Name {
    /// The classes whose objects have one.
    pub const CLASSES: [ClassId; 2] = [ClassId::Solvable, ClassId::Dep];

    /// The name of an object of those classes.
    #[inline]
    pub fn of(object: &Object) -> Option<Self> {
        let solvable = Solvable::downcast(object).map(|it| Named::Solvable { id: it.id, generation: it.generation });
        solvable.or_else(|| Dep::downcast(object).map(|it| Named::Dep(it.id))).map(Self)
    }

    /// The object again. `relative` is any object of the pool that it came from.
    #[inline]
    pub fn beside(self, relative: &Object) -> Option<Object> {
        let pool = relative.pool()?.clone();
        Some(match self.0 {
            Named::Solvable { id, generation } => Solvable { pool, id, generation }.into(),
            Named::Dep(id) => Dep { pool, id }.into(),
        })
    }
}
