//! Packages.

use bstr::BStr;
use parking_lot::{RwLockReadGuard, RwLockWriteGuard};
use smallvec::SmallVec;
use solv_api_macros::{class, members};
use solv_core::selection::Element;
use solv_core::{DepKind, Field, Id, SolvableId, Target};

use super::{DepOrId, Pool, Repo, Selection};
use crate::error::{Attempt, ensure};
use crate::state::{Checked, State};
use crate::{Objects, Text};

/// A package. libsolv calls it a solvable.
///
/// Where a method takes a `marker`, -1 means the ordinary entries of a dependency list, 1 the pre-requires or the file
/// provides, and 0 the whole list with the marker that splits it.
#[class("XSolvable")]
#[derive(Clone, PartialEq)]
pub(crate) struct Solvable {
    pub(crate) pool: Pool,
    pub(crate) id: SolvableId,
    pub(crate) generation: u32,
}

impl Solvable {
    /// The object for a package of `core`, which is the pool or a snapshot of it.
    #[inline]
    pub(crate) fn of(pool: &Pool, core: &solv_core::Pool, id: SolvableId) -> Self {
        Self { pool: pool.clone(), id, generation: core.solvable(id).generation() }
    }

    pub(crate) fn all_of(pool: &Pool, core: &solv_core::Pool, ids: impl IntoIterator<Item = SolvableId>) -> Vec<Self> {
        ids.into_iter().map(|id| Self::of(pool, core, id)).collect()
    }

    /// The id of an argument.
    pub(crate) fn id_in(&self, pool: &Pool, state: &State) -> Attempt<SolvableId> {
        pool.check_same(&self.pool, "solvable")?;
        self.check(state).map(|()| self.id)
    }

    /// The id of an argument; `None` if the package was added after the snapshot was taken.
    pub(crate) fn id_in_snapshot(&self, pool: &Pool, snapshot: &solv_core::Pool) -> Attempt<Option<SolvableId>> {
        let id = self.id_in(pool, &*pool.read()?)?;
        Ok((snapshot.still_has(id, u32::MAX) && snapshot.solvable(id).generation() == self.generation).then_some(id))
    }

    pub(crate) fn ids_in(solvables: &[&Self], pool: &Pool, state: &State) -> Attempt<Vec<SolvableId>> {
        solvables.iter().map(|solvable| solvable.id_in(pool, state)).collect()
    }

    #[inline]
    fn check(&self, state: &State) -> Attempt<()> {
        if state.still_has(self.id, self.generation) {
            return Ok(());
        }
        state.check_target(&Target::Solvable(self.id), self.generation)
    }

    #[inline(always)]
    pub(crate) fn read(&self) -> Attempt<RwLockReadGuard<'_, State>> {
        let state = self.pool.read()?;
        self.check(&state).map(|()| state)
    }

    fn write(&self) -> Attempt<RwLockWriteGuard<'_, State>> {
        ensure!(self.id != SolvableId::SYSTEM, "the system solvable cannot be changed");
        let state = self.pool.write()?;
        self.check(&state).map(|()| state)
    }

    #[inline(always)]
    fn field_text(&self, field: Field) -> Attempt<Text> {
        let state = self.read()?;
        Ok(Text::new(state.str(state.solvable(self.id).field(field))))
    }

    fn field_id(&self, field: Field) -> Attempt<Id> {
        Ok(self.read()?.solvable(self.id).field(field))
    }

    /// Null clears the field.
    fn set_field_text(&self, field: Field, text: Option<&BStr>) -> Attempt<()> {
        let mut state = self.write()?;
        let id = text.map_or(Id::NULL, |text| state.intern(text));
        state.set_field(self.id, field, id);
        Ok(())
    }

    fn set_field_id(&self, field: Field, number: i32) -> Attempt<()> {
        let mut state = self.write()?;
        let id = state.checked_id(number)?;
        ensure!(!id.is_relation(), "{number} is the id of a relation, not of a string");
        state.set_field(self.id, field, id);
        Ok(())
    }

    fn add_to(&self, kind: DepKind, dep: DepOrId<'_>, marker: i32) -> Attempt<()> {
        self.add_deparray(kind.key().raw() as i32, dep, marker)
    }
}

#[members]
impl Solvable {
    /// The package with this id.
    pub(crate) fn new(pool: &Pool, id: i32) -> Attempt<Self> {
        let state = pool.read()?;
        Ok(Self::of(pool, &state, state.checked_solvable(id)?))
    }

    /// The pool.
    #[get]
    fn pool(&self) -> Pool {
        self.pool.clone()
    }

    /// The id. Packages are numbered from 2 in order of creation; 1 is the system solvable.
    #[get]
    fn id(&self) -> SolvableId {
        self.id
    }

    /// The repository. Only the system solvable has none.
    #[get]
    fn repo(&self) -> Attempt<Option<Repo>> {
        let state = self.read()?;
        Ok(state.solvable(self.id).repo().map(|repo| Repo::of(&self.pool, &state, repo)))
    }

    /// The name.
    #[get]
    fn name(&self) -> Attempt<Text> {
        self.field_text(Field::Name)
    }

    #[set]
    fn set_name(&self, value: Option<&BStr>) -> Attempt<()> {
        self.set_field_text(Field::Name, value)
    }

    /// The id of `name`.
    #[get]
    fn nameid(&self) -> Attempt<Id> {
        self.field_id(Field::Name)
    }

    #[set]
    fn set_nameid(&self, value: i32) -> Attempt<()> {
        self.set_field_id(Field::Name, value)
    }

    /// The version, as `[epoch:]version[-release]`.
    #[get]
    fn evr(&self) -> Attempt<Text> {
        self.field_text(Field::Evr)
    }

    #[set]
    fn set_evr(&self, value: Option<&BStr>) -> Attempt<()> {
        self.set_field_text(Field::Evr, value)
    }

    /// The id of `evr`.
    #[get]
    fn evrid(&self) -> Attempt<Id> {
        self.field_id(Field::Evr)
    }

    #[set]
    fn set_evrid(&self, value: i32) -> Attempt<()> {
        self.set_field_id(Field::Evr, value)
    }

    /// The architecture.
    #[get]
    fn arch(&self) -> Attempt<Text> {
        self.field_text(Field::Arch)
    }

    #[set]
    fn set_arch(&self, value: Option<&BStr>) -> Attempt<()> {
        self.set_field_text(Field::Arch, value)
    }

    /// The id of `arch`.
    #[get]
    fn archid(&self) -> Attempt<Id> {
        self.field_id(Field::Arch)
    }

    #[set]
    fn set_archid(&self, value: i32) -> Attempt<()> {
        self.set_field_id(Field::Arch, value)
    }

    /// The vendor, or `<NULL>`.
    #[get]
    fn vendor(&self) -> Attempt<Text> {
        self.field_text(Field::Vendor)
    }

    #[set]
    fn set_vendor(&self, value: Option<&BStr>) -> Attempt<()> {
        self.set_field_text(Field::Vendor, value)
    }

    /// The id of `vendor`.
    #[get]
    fn vendorid(&self) -> Attempt<Id> {
        self.field_id(Field::Vendor)
    }

    #[set]
    fn set_vendorid(&self, value: i32) -> Attempt<()> {
        self.set_field_id(Field::Vendor, value)
    }

    /// Whether it is neither a source package, nor disabled, nor of an architecture that the pool rejects.
    #[predicate]
    fn installable(&self) -> Attempt<bool> {
        Ok(self.read()?.is_installable(self.id))
    }

    /// Whether it is in the installed repository.
    #[predicate]
    fn isinstalled(&self) -> Attempt<bool> {
        Ok(self.read()?.is_installed(self.id))
    }

    /// Whether the other package is the same build: name, version, architecture, vendor and build time agree.
    #[predicate]
    fn identical(&self, s2: &Self) -> Attempt<bool> {
        let state = self.read()?;
        Ok(state.identical(self.id, s2.id_in(&self.pool, &state)?))
    }

    /// -1, 0 or 1, as this package's version is lower than the other's, equal or higher.
    fn evrcmp(&self, s2: &Self) -> Attempt<i32> {
        let state = self.read()?;
        let [own, other] = [self.id, s2.id_in(&self.pool, &state)?].map(|id| state.solvable(id).evr);
        Ok(state.compare_versions(own, other) as i32)
    }

    /// Removes an attribute. Unless it is a name or a dependency list, that shows after `Repo.internalize`.
    fn unset(&self, keyname: i32) -> Attempt<()> {
        let mut state = self.write()?;
        let key = state.checked_id(keyname)?;
        state.unset(self.id, key);
        Ok(())
    }

    /// Selects just this package.
    #[name("Selection")]
    fn selection(&self, #[default(0)] setflags: i32) -> Attempt<Selection> {
        Ok(Selection::of(&self.pool, &*self.read()?, Element::new(Target::Solvable(self.id)), setflags))
    }

    /// `name-version.arch`
    fn str(&self) -> Attempt<String> {
        Ok(self.read()?.display(self.id).to_string())
    }

    /// As `str()`.
    #[protocol(Str)]
    fn text(&self) -> Attempt<String> {
        self.str()
    }

    /// `<Solvable #2 k-1.noarch>`
    #[protocol(Repr)]
    fn repr(&self) -> Attempt<String> {
        Ok(format!("<Solvable #{} {}>", self.id, self.str()?))
    }

    /// The same package of the same pool.
    #[protocol(Eq)]
    fn equals(&self, other: &Self) -> bool {
        self == other
    }

    /// The id.
    #[protocol(Hash)]
    fn hash(&self) -> SolvableId {
        self.id
    }
}

impl Solvable {
    #[inline]
    fn with_list<T>(&self, keyname: i32, marker: i32, convert: impl FnOnce(&[Id]) -> T) -> Attempt<T> {
        let state = self.read()?;
        let list = state.checked_list(keyname, marker)?;
        if let Some(kind) = DepKind::from_key(list.key) {
            return Ok(convert(list.part.of(state.deps(self.id, kind))));
        }
        state.loads.check_nobody_else_loads(list.key)?;
        Ok(convert(list.part.of(&state.lookup_ids(self.id, list.key)?)))
    }
}

#[members(DEPENDENCIES)]
impl Solvable {
    /// A dependency list, such as `SOLVABLE_REQUIRES`.
    fn lookup_deparray(&self, keyname: i32, #[default(-1)] marker: i32) -> Attempt<Objects> {
        self.with_list(keyname, marker, |ids| Objects { pool: self.pool.clone(), deps: SmallVec::from_slice(ids) })
    }

    /// A list of ids, which may be a dependency list.
    pub(crate) fn lookup_idarray(&self, keyname: i32, #[default(-1)] marker: i32) -> Attempt<Vec<Id>> {
        self.with_list(keyname, marker, <[Id]>::to_vec)
    }

    /// Whether the list `keyname` has an entry that overlaps the dependency. With `SOLVABLE_NAME`, whether the
    /// package itself fits.
    #[predicate]
    fn matchesdep(&self, keyname: i32, id: DepOrId<'_>, #[default(-1)] marker: i32) -> Attempt<bool> {
        let state = self.read()?;
        Ok(state.matches_dep(self.id, state.checked_list(keyname, marker)?, id.id_in(&self.pool, &state)?)?)
    }

    /// Adds an entry to a dependency list, unless it is there. Any other list shows it after `Repo.internalize`.
    fn add_deparray(&self, keyname: i32, id: DepOrId<'_>, #[default(-1)] marker: i32) -> Attempt<()> {
        let mut state = self.write()?;
        let (list, dep) = (state.checked_list(keyname, marker)?, id.id_in(&self.pool, &state)?);
        ensure!(!dep.is_null(), "0 is not the id of a dependency");
        match DepKind::from_key(list.key) {
            Some(kind) => state.add_dep(self.id, kind, dep, list.part),
            None => state.pending_attributes(self.id).into_iter().for_each(|pending| pending.add_id(list.key, dep)),
        }
        Ok(())
    }

    /// Adds something that the package offers. It offers its own name only if that is added too.
    fn add_provides(&self, id: DepOrId<'_>, #[default(-1)] marker: i32) -> Attempt<()> {
        self.add_to(DepKind::Provides, id, marker)
    }

    /// Adds something that must be installed with it; with marker 1, before it.
    fn add_requires(&self, id: DepOrId<'_>, #[default(-1)] marker: i32) -> Attempt<()> {
        self.add_to(DepKind::Requires, id, marker)
    }

    /// Adds a package that it replaces.
    fn add_obsoletes(&self, id: DepOrId<'_>) -> Attempt<()> {
        self.add_to(DepKind::Obsoletes, id, 0)
    }

    /// Adds something that must not be installed with it.
    fn add_conflicts(&self, id: DepOrId<'_>) -> Attempt<()> {
        self.add_to(DepKind::Conflicts, id, 0)
    }

    /// Adds something that is installed with it if possible.
    fn add_recommends(&self, id: DepOrId<'_>) -> Attempt<()> {
        self.add_to(DepKind::Recommends, id, 0)
    }

    /// Adds something that it prefers where there is a choice.
    fn add_suggests(&self, id: DepOrId<'_>) -> Attempt<()> {
        self.add_to(DepKind::Suggests, id, 0)
    }

    /// Adds a condition under which it is installed if possible.
    fn add_supplements(&self, id: DepOrId<'_>) -> Attempt<()> {
        self.add_to(DepKind::Supplements, id, 0)
    }

    /// Adds a condition under which it is preferred.
    fn add_enhances(&self, id: DepOrId<'_>) -> Attempt<()> {
        self.add_to(DepKind::Enhances, id, 0)
    }
}
