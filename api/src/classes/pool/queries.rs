//! The pool's members that find packages.

use bstr::BStr;
use solv_api_macros::members;
use solv_core::selection::Element;
use solv_core::{Id, SolvableId, Target, known};

use super::Pool;
use crate::classes::{DepOrId, Selection, Solvable, search};
use crate::error::Attempt;
use crate::state::{Checked, State};

impl Pool {
    /// Runs a query for packages.
    pub(crate) fn found(&self, query: impl FnOnce(&State) -> Attempt<Vec<SolvableId>>) -> Attempt<Vec<Solvable>> {
        let state = self.read()?;
        let ids = state.complete(query(&state)?)?;
        Ok(Solvable::all_of(self, &state, ids))
    }
}

#[members(QUERIES)]
impl Pool {
    /// Builds the provider index, and forgets the namespace answers. Queries build the index when they need it, so
    /// this call matters only after packages were disabled or the architecture was changed.
    fn createwhatprovides(&self) -> Attempt<()> {
        let mut state = self.write()?;
        state.flush_namespace_providers(None, None);
        state.index_providers();
        Ok(())
    }

    /// Makes each path that a dependency names a provides entry of the packages that have the file. Call it once all
    /// repositories are loaded.
    fn addfileprovides(&self) -> Attempt<()> {
        self.addfileprovides_queue().map(drop)
    }

    /// `addfileprovides`, giving the ids of the paths. Store them as `REPOSITORY_ADDEDFILEPROVIDES` in a cache, and the
    /// next call has less to do.
    fn addfileprovides_queue(&self) -> Attempt<Vec<Id>> {
        let mut state = self.write()?;
        state.loads.check_nobody_else_loads(known::SOLVABLE_FILELIST)?;
        Ok(state.add_file_provides()?)
    }

    /// The ids of the provided names that match a pattern, as the `SEARCH_` flags say. With flags 0, all of them.
    fn matchprovidingids(&self, r#match: &BStr, flags: i32) -> Attempt<Vec<Id>> {
        let mut state = self.write()?;
        let matcher = search::matcher(&mut state, r#match, flags);
        let matches = |&name: &Id| flags == 0 || matcher.as_ref().is_some_and(|it| it.matches(state.str(name)));
        Ok(state.provided_names().filter(matches).collect())
    }

    /// The packages that satisfy a dependency, by id.
    fn whatprovides(&self, dep: DepOrId<'_>) -> Attempt<Vec<Solvable>> {
        self.found(|state| Ok(state.providers(dep.id_in(self, state)?).into_owned()))
    }

    /// Those of the packages that a solver would consider, the one that it would take first. `flags` is ignored.
    fn best_solvables(&self, solvables: Vec<&Solvable>, #[default(0)] _flags: i32) -> Attempt<Vec<Solvable>> {
        self.found(|state| Ok(state.best_solvables(Solvable::ids_in(&solvables, self, state)?)))
    }

    /// The packages that have this very dependency in the list `keyname`.
    fn whatcontainsdep(&self, keyname: i32, dep: DepOrId<'_>, #[default(-1)] marker: i32) -> Attempt<Vec<Solvable>> {
        self.found(|state| Ok(state.what_contains_dep(state.checked_list(keyname, marker)?, dep.id_in(self, state)?)?))
    }

    /// The packages whose list `keyname` has an entry that overlaps the dependency.
    fn whatmatchesdep(&self, keyname: i32, dep: DepOrId<'_>, #[default(-1)] marker: i32) -> Attempt<Vec<Solvable>> {
        self.found(|state| Ok(state.what_matches_dep(state.checked_list(keyname, marker)?, dep.id_in(self, state)?)?))
    }

    /// The other packages whose list `keyname` has an entry that this package provides.
    fn whatmatchessolvable(
        &self,
        keyname: i32,
        pool_solvable: &Solvable,
        #[default(-1)] marker: i32,
    ) -> Attempt<Vec<Solvable>> {
        self.found(|state| {
            Ok(state.what_matches_solvable(state.checked_list(keyname, marker)?, pool_solvable.id_in(self, state)?)?)
        })
    }

    /// Says whether the system provides the dependency `ns(evr)`, such as `namespace:language(de)`.
    fn set_namespaceproviders(&self, ns: DepOrId<'_>, evr: DepOrId<'_>, #[default(true)] value: bool) -> Attempt<()> {
        let mut state = self.write()?;
        let (namespace, argument) = (ns.id_in(self, &state)?, evr.id_in(self, &state)?);
        Ok(state.set_namespace_providers(namespace, argument, Vec::from_iter(value.then_some(SolvableId::SYSTEM)))?)
    }

    /// Forgets the answers for `ns(evr)`. 0 stands for any namespace or argument.
    fn flush_namespaceproviders(&self, ns: DepOrId<'_>, evr: DepOrId<'_>) -> Attempt<()> {
        let mut state = self.write()?;
        let [namespace, argument] = [ns.id_in(self, &state)?, evr.id_in(self, &state)?];
        let unless_any = |id: Id| (!id.is_null()).then_some(id);
        state.flush_namespace_providers(unless_any(namespace), unless_any(argument));
        Ok(())
    }

    /// An empty selection.
    #[name("Selection")]
    fn new_selection(&self) -> Attempt<Selection> {
        Selection::new(self)
    }

    /// A selection of all packages, whose jobs get the `SOLVER_SET` bits in `setflags`.
    #[name("Selection_all")]
    fn selection_all(&self, #[default(0)] setflags: i32) -> Attempt<Selection> {
        Ok(Selection::of(self, &*self.read()?, Element::new(Target::All), setflags))
    }

    /// Selects packages by what a user typed. The `SELECTION_` flags say how the text may be read.
    fn select(&self, name: &BStr, flags: i32) -> Attempt<Selection> {
        Selection::new(self)?.into_result(|selection| selection.by_text(name, flags))
    }

    /// Selects the packages whose list `keyname` has an entry that fits the text, such as `libc >= 2`.
    fn matchdeps(&self, name: &BStr, flags: i32, keyname: i32, #[default(-1)] marker: i32) -> Attempt<Selection> {
        Selection::new(self)?.into_result(|selection| selection.by_dep_text(name, flags, keyname, marker))
    }

    /// Selects the packages whose list `keyname` has an entry that overlaps the dependency.
    fn matchdepid(&self, dep: DepOrId<'_>, flags: i32, keyname: i32, #[default(-1)] marker: i32) -> Attempt<Selection> {
        Selection::new(self)?.into_result(|selection| selection.by_dep(dep, flags, keyname, marker))
    }

    /// Selects the other packages whose list `keyname` has an entry that this package provides.
    fn matchsolvable(
        &self,
        solvable: &Solvable,
        flags: i32,
        keyname: i32,
        #[default(-1)] marker: i32,
    ) -> Attempt<Selection> {
        Selection::new(self)?.into_result(|selection| selection.by_provider(solvable, flags, keyname, marker))
    }
}
