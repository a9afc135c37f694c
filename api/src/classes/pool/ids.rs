//! The pool's members that turn things into ids and back.

use bstr::BStr;
use solv_api_macros::members;
use solv_core::{Id, RelKind};

use super::Pool;
use crate::Text;
use crate::classes::{Dep, DepOrId, Repo, Solvable};
use crate::error::{Attempt, failed};
use crate::state::Checked;

#[members(IDS)]
impl Pool {
    /// The id of a string; 0 if it is new and `create` is false.
    fn str2id(&self, str: &BStr, #[default(true)] create: bool) -> Attempt<Id> {
        Ok(if create { self.write()?.intern(str) } else { self.read()?.find_str(str).unwrap_or_default() })
    }

    /// The string with this id. For a relation, the name that it is about.
    fn id2str(&self, id: i32) -> Attempt<Text> {
        let state = self.read()?;
        Ok(Text::new(state.str(state.checked_id(id)?)))
    }

    /// The dependency with this id, in full: `k >= 2`.
    pub(crate) fn dep2str(&self, id: i32) -> Attempt<Text> {
        let state = self.read()?;
        let id = state.checked_id(id)?;
        Ok(if id.is_relation() { Text::new(state.display(id).to_string()) } else { Text::new(state.str(id)) })
    }

    /// The id of the relation that joins two ids by a `REL_` operator; 0 if it is new and `create` is false.
    pub(crate) fn rel2id(&self, name: i32, evr: i32, flags: i32, #[default(true)] create: bool) -> Attempt<Id> {
        let mut state = self.write()?;
        let (left, right) = (state.checked_id(name)?, state.checked_id(evr)?);
        let kind = RelKind(flags.try_into().map_err(|_| failed(format_args!("{flags} is not a REL_ operator")))?);
        Ok(if create {
            state.relate(left, kind, right)?
        } else {
            state.find_relation(left, kind, right).unwrap_or_default()
        })
    }

    /// The key for the translation of an attribute, such as `solvable:summary:de`; 0 if it is new and `create` is
    /// false. Without a language, the key itself.
    fn id2langid(&self, id: i32, lang: Option<&BStr>, #[default(true)] create: bool) -> Attempt<Id> {
        match lang.filter(|lang| !lang.is_empty()) {
            Some(lang) => self.str2id(BStr::new(&[&self.id2str(id)?, &b":"[..], lang].concat()), create),
            None => self.read()?.checked_id(id),
        }
    }

    /// The dependency that is just this name; null if the name is new and `create` is false.
    #[name("Dep")]
    fn new_dep(&self, str: &BStr, #[default(true)] create: bool) -> Attempt<Option<Dep>> {
        Ok(Dep::unless_null(self, self.str2id(str, create)?))
    }

    /// Parses one of rpm's rich dependencies, such as `(a >= 2 or b)`; null if it is malformed.
    fn parserpmrichdep(&self, str: &BStr) -> Attempt<Option<Dep>> {
        let mut state = self.write()?;
        let parsed = solv_formats::parse_rich_dependency(&mut **state, str);
        Ok(state.reported(parsed).and_then(|id| Dep::unless_null(self, id)))
    }

    /// The repository with this id, if there is one.
    pub(crate) fn id2repo(&self, id: i32) -> Attempt<Option<Repo>> {
        let state = self.read()?;
        Ok(state.checked_repo(id).ok().map(|id| Repo::of(self, &state, id)))
    }

    /// The package with this id, if there is one.
    pub(crate) fn id2solvable(&self, id: i32) -> Attempt<Option<Solvable>> {
        let state = self.read()?;
        Ok(state.checked_solvable(id).ok().map(|id| Solvable::of(self, &state, id)))
    }

    /// The package with this id as `name-version.arch`.
    fn solvid2str(&self, solvid: i32) -> Attempt<String> {
        let state = self.read()?;
        Ok(state.display(state.checked_solvable(solvid)?).to_string())
    }

    /// `solvableset2str` for ids.
    fn solvidset2str(&self, q: Vec<i32>) -> Attempt<String> {
        let state = self.read()?;
        Ok(state.set_text(&state.checked_solvables(&q)?))
    }

    /// A set of packages in few words: consecutive versions of a name become a range, such as `k >= 2 < 4`.
    fn solvableset2str(&self, solvables: Vec<&Solvable>) -> Attempt<String> {
        let state = self.read()?;
        Ok(state.set_text(&Solvable::ids_in(&solvables, self, &state)?))
    }

    /// The number by which a `SOLVER_SOLVABLE_ONE_OF` job names this list of package ids.
    fn towhatprovides(&self, q: Vec<i32>) -> Attempt<i32> {
        let mut state = self.write()?;
        let list = (state.checked_solvables(&q)?.into(), state.generation());
        Ok(state.lists.number(list))
    }

    /// Whether a string is an architecture that the pool accepts, or that of source packages.
    #[predicate]
    fn isknownarch(&self, id: DepOrId<'_>) -> Attempt<bool> {
        let state = self.read()?;
        Ok(state.is_known_arch(id.id_in(self, &state)?))
    }
}
