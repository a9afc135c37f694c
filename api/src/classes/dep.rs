//! Dependencies.

use solv_api_macros::{class, members};
use solv_core::Id;
use solv_core::selection::Element;

use super::{Pool, Selection};
use crate::convert::{FromArg, Misfit, Typed};
use crate::error::{Attempt, ensure};
use crate::state::Checked;
use crate::{Arg, Text, Type};

/// A dependency: a name, or a relation such as `k >= 2`. Wherever one is wanted, its id will do too.
#[class]
#[derive(Clone, PartialEq)]
pub(crate) struct Dep {
    pub(crate) pool: Pool,
    pub(crate) id: Id,
}

/// A parameter that is a dependency or its id.
#[derive(Clone, Copy)]
pub(crate) enum DepOrId<'a> {
    Dep(&'a Dep),
    Id(i32),
}

impl Typed for DepOrId<'_> {
    const TYPE: Type = Type::Dep;
}

impl<'a> FromArg<'a> for DepOrId<'a> {
    fn from_arg(arg: &'a Arg<'a>) -> Result<Self, Misfit> {
        FromArg::from_arg(arg).map(Self::Dep).or_else(|_| i32::from_arg(arg).map(Self::Id))
    }
}

impl DepOrId<'_> {
    pub(crate) fn id_in(self, pool: &Pool, core: &solv_core::Pool) -> Attempt<Id> {
        match self {
            Self::Dep(dep) => pool.check_same(&dep.pool, "dependency").map(|()| dep.id),
            Self::Id(number) => core.checked_id(number),
        }
    }
}

impl Dep {
    pub(crate) fn unless_null(pool: &Pool, id: Id) -> Option<Self> {
        (!id.is_null()).then(|| Self { pool: pool.clone(), id })
    }

    fn selection(&self, element: fn(&solv_core::Pool, Id) -> Element, setflags: i32) -> Attempt<Selection> {
        let state = self.pool.read()?;
        Ok(Selection::of(&self.pool, &state, element(&state, self.id), setflags))
    }
}

#[members]
impl Dep {
    /// The dependency with this id.
    fn new(pool: &Pool, id: i32) -> Attempt<Self> {
        ensure!(id != 0, "0 is not the id of a dependency");
        Ok(Self { pool: pool.clone(), id: pool.read()?.checked_id(id)? })
    }

    /// The pool.
    #[get]
    fn pool(&self) -> Pool {
        self.pool.clone()
    }

    /// The id, which is negative for a relation.
    #[get]
    fn id(&self) -> i32 {
        self.id.raw() as i32
    }

    /// The relation that joins this dependency to another by a `REL_` operator; null if it is new and `create` is
    /// false.
    #[name("Rel")]
    fn relation(&self, flags: i32, evrid: DepOrId<'_>, #[default(true)] create: bool) -> Attempt<Option<Self>> {
        let right = evrid.id_in(&self.pool, &self.pool.read()?.core)?;
        Ok(Self::unless_null(&self.pool, self.pool.rel2id(self.id(), right.raw() as i32, flags, create)?))
    }

    /// Selects the packages whose own name, version and architecture fit.
    #[name("Selection_name")]
    fn selection_name(&self, #[default(0)] setflags: i32) -> Attempt<Selection> {
        self.selection(Element::named, setflags)
    }

    /// Selects the providers.
    #[name("Selection_provides")]
    fn selection_provides(&self, #[default(0)] setflags: i32) -> Attempt<Selection> {
        self.selection(Element::providing, setflags)
    }

    /// The dependency as the pool's distribution writes it.
    fn str(&self) -> Attempt<Text> {
        self.pool.dep2str(self.id())
    }

    /// As `str()`.
    #[protocol(Str)]
    fn text(&self) -> Attempt<Text> {
        self.str()
    }

    /// `<Id #205 k>`
    #[protocol(Repr)]
    fn repr(&self) -> Attempt<String> {
        Ok(format!("<Id #{} {}>", self.id(), self.pool.read()?.display(self.id)))
    }

    /// The same pool and the same id.
    #[protocol(Eq)]
    fn equals(&self, other: &Self) -> bool {
        self == other
    }

    /// The id.
    #[protocol(Hash)]
    fn hash(&self) -> Id {
        self.id
    }
}
