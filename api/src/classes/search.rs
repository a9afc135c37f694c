//! Searches through attributes, and what they find.

use std::sync::Arc;

use bstr::BStr;
use parking_lot::Mutex;
use solv_api_macros::{class, members};
use solv_core::dataiterator::{DataIterator, Element, Found, MatchMode, Matcher, Query, Scope};
use solv_core::store::Subject;
use solv_core::{Id, Target};

use super::module::SOLVID_META;
use super::{Datapos, Dep, Pool, Repo, Solvable};
use crate::convert::Blob;
use crate::error::{Attempt, failed};
use crate::state::{Checked, FlagValues, State};
use crate::table::constants;
use crate::{Constant, Text};

const MODE_MASK: i32 = 0xf;
const NOCASE: i32 = 1 << 7;
const FILES: i32 = 1 << 17;
const CHECKSUMS: i32 = 1 << 18;

pub(super) const CONSTANTS: &[Constant] = constants! {
    SEARCH_STRING = 1, "The text is the pattern. The six modes exclude each other.";
    SEARCH_STRINGSTART = 2, "The text starts with the pattern.";
    SEARCH_STRINGEND = 3, "The text ends with the pattern.";
    SEARCH_SUBSTRING = 4, "The text contains the pattern.";
    SEARCH_GLOB = 5, "The whole text fits a shell pattern.";
    SEARCH_REGEX = 6, "A POSIX extended regular expression, without back-references, matches within some line.";
    SEARCH_NOCASE = NOCASE, "Ignore ASCII case.";
    SEARCH_FILES = FILES, "Match files by their full paths, not by their names.";
    SEARCH_COMPLETE_FILELIST = 0, "Accepted for compatibility. The whole file list is always searched.";
    SEARCH_CHECKSUMS = CHECKSUMS, "Match digests too, in hexadecimal.";
};

/// `None` matches nothing: the flags have no mode, or the pattern is malformed, which `errstr` then says.
pub(super) fn matcher(state: &mut State, pattern: &[u8], flags: i32) -> Option<Matcher> {
    let mode = FlagValues::flag(&MatchMode::ALL, flags & MODE_MASK)?;
    state.reported(Matcher::new(pattern, mode, flags & NOCASE != 0))
}

/// One pass over the attributes that match a search. Each element of a list is a match of its own.
///
/// A search takes a `key`, or 0 for all keys; a pattern, or null for all values; and `SEARCH_` flags.
#[class]
#[derive(Clone)]
pub(crate) struct Dataiterator {
    pub(crate) pool: Pool,
    /// `None` if nothing can match. With the pool's generation when the search began.
    search: Option<Arc<(Mutex<DataIterator>, Scope, u32)>>,
}

impl Dataiterator {
    fn over(
        pool: &Pool,
        state: &mut State,
        scope: Scope,
        key: i32,
        pattern: Option<&BStr>,
        flags: i32,
    ) -> Attempt<Self> {
        let key = Some(state.checked_id(key)?).filter(|key| !key.is_null());
        let matcher = pattern.map_or(Some(None), |pattern| matcher(state, pattern, flags).map(Some));
        let search = matcher.map(|matcher| {
            let (full_paths, checksums) = (flags & FILES != 0, flags & CHECKSUMS != 0);
            let search = DataIterator::new(scope, Query { key, matcher, full_paths, checksums, ..Query::default() });
            Arc::new((search.into(), scope, state.generation()))
        });
        Ok(Self { pool: pool.clone(), search })
    }

    fn adjust(&self, change: impl FnOnce(&mut DataIterator)) {
        if let Some((search, ..)) = self.search.as_deref() {
            change(&mut search.lock());
        }
    }
}

fn check_scope(state: &State, scope: Scope, generation: u32) -> Attempt<()> {
    match scope {
        Scope::One(Subject::Solvable(id)) => state.check_target(&Target::Solvable(id), generation),
        Scope::Repo(id) | Scope::One(Subject::Meta(id)) => state.check_target(&Target::Repo(id), generation),
        _ => Ok(()),
    }
}

#[members]
impl Dataiterator {
    /// Searches the package `p`, or with 0 all packages of `repo` or the pool, or with `SOLVID_META` the
    /// repositories' own attributes.
    fn new(pool: &Pool, repo: Option<&Repo>, p: i32, key: i32, r#match: Option<&BStr>, flags: i32) -> Attempt<Self> {
        let mut state = pool.write()?;
        let scope = match (p, repo.map(|repo| repo.id_in(pool, &state)).transpose()?) {
            (0, repo) => repo.map_or(Scope::Packages, Scope::Repo),
            (SOLVID_META, repo) => repo.map_or(Scope::AllMeta, |repo| Scope::One(repo.into())),
            _ => Scope::One(state.checked_solvable(p)?.into()),
        };
        Self::over(pool, &mut state, scope, key, r#match, flags)
    }

    /// Before the first match: searches inside the structures of the list `key`. A second call names the list
    /// around that one.
    fn prepend_keyname(&self, key: i32) -> Attempt<()> {
        self.pool.read()?.checked_id(key).map(|key| self.adjust(|search| search.prepend_key(key)))
    }

    /// Abandons the rest of the package that the last match came from.
    fn skip_solvable(&self) {
        self.adjust(DataIterator::skip_solvable);
    }

    /// The matches, repository by repository and package by package.
    #[protocol(Next)]
    fn next(&self) -> Attempt<Option<Datamatch>> {
        let state = self.pool.read()?;
        let Some((search, scope, generation)) = self.search.as_deref() else {
            return Ok(None);
        };
        check_scope(&state, *scope, *generation)?;
        let mut search = search.lock();
        let Query { key, ref matcher, full_paths, .. } = *search.query();
        let has_pattern = matcher.is_some();
        state.loads.check_nobody_else_loads(key.unwrap_or_default())?;
        Ok(search.next(&state)?.map(|found| {
            let repo = Repo::of(&self.pool, &state, found.repo);
            let owner = found.owner.map(|id| Solvable::of(&self.pool, &state, id));
            Datamatch(Arc::new(Match { repo, owner, found, has_pattern, full_paths }))
        }))
    }
}

/// A value that a `Dataiterator` has found. It stays valid when the iterator moves on.
#[class]
#[derive(Clone)]
pub(crate) struct Datamatch(Arc<Match>);

struct Match {
    repo: Repo,
    owner: Option<Solvable>,
    found: Found,
    has_pattern: bool,
    full_paths: bool,
}

impl Datamatch {
    pub(crate) fn own_pool(&self) -> &Pool {
        &self.0.repo.pool
    }

    fn element(&self) -> &Element {
        &self.0.found.element
    }

    fn string(&self, id: Id) -> Attempt<Text> {
        Ok(Text::new(self.own_pool().read()?.str(id)))
    }
}

#[members]
impl Datamatch {
    /// The pool.
    #[get]
    fn pool(&self) -> Pool {
        self.own_pool().clone()
    }

    /// The repository.
    #[get]
    fn repo(&self) -> Repo {
        self.0.repo.clone()
    }

    /// The id of the package, or `SOLVID_META` for an attribute of the repository itself.
    #[get]
    fn solvid(&self) -> i32 {
        self.0.found.owner.map_or(SOLVID_META, |id| id.index() as i32)
    }

    /// The package. An attribute of the repository itself has none, and asking raises an error.
    #[get]
    fn solvable(&self) -> Attempt<Solvable> {
        self.0.owner.clone().ok_or_else(|| failed("the match is an attribute of the repository, not of a solvable"))
    }

    /// The attribute's key.
    #[get]
    fn key_id(&self) -> Id {
        self.0.found.key
    }

    /// The string of `key_id`.
    #[get]
    fn key_idstr(&self) -> Attempt<Text> {
        self.string(self.key_id())
    }

    /// The attribute's `REPOKEY_TYPE_`.
    #[get]
    fn type_id(&self) -> Id {
        self.0.found.value_type.id()
    }

    /// The string of `type_id`.
    #[get]
    fn type_idstr(&self) -> Attempt<Text> {
        self.string(Self::type_id(self))
    }

    /// The value if it is an id, or the id of a file's directory; otherwise 0.
    #[get]
    fn id(&self) -> Id {
        match self.element() {
            Element::Id(id) => *id,
            Element::Dir(dir, _) | Element::File { dir, .. } => Id::from_raw(dir.0),
            Element::DiskUsage(usage, _) => Id::from_raw(usage.dir.0),
            _ => Id::NULL,
        }
    }

    /// The string of `id`, or the path of the directory.
    #[get]
    fn idstr(&self) -> Attempt<Text> {
        match self.element() {
            Element::Dir(_, path) | Element::DiskUsage(_, path) => Ok(Text::new(path)),
            Element::File { path, name_start, .. } if *name_start > 1 => Ok(Text::new(&path[..name_start - 1])),
            Element::File { path, name_start, .. } => Ok(Text::new(&path[..*name_start])),
            _ => self.string(self.id()),
        }
    }

    /// The value as a dependency, if it is an id.
    #[get]
    fn dep(&self) -> Option<Dep> {
        if let Element::Id(id) = self.element() { Dep::unless_null(self.own_pool(), *id) } else { None }
    }

    /// The value if it is a text. For a file its name, or with `SEARCH_FILES` its path. For an id or digest, the text
    /// that the pattern has matched.
    #[get]
    fn str(&self) -> Attempt<Option<Text>> {
        let Match { has_pattern, full_paths, .. } = *self.0;
        let is_full = full_paths && (has_pattern || self.key_id() == solv_core::known::SOLVABLE_FILELIST);
        Ok(match self.element() {
            Element::Str(text) => Some(Text::new(text)),
            Element::File { path, name_start, .. } => Some(Text::new(&path[if is_full { 0 } else { *name_start }..])),
            Element::Id(_) | Element::Checksum(..) if has_pattern => Some(self.text()?),
            _ => None,
        })
    }

    /// The value if it is binary data or a digest.
    #[get]
    fn binary(&self) -> Option<Blob> {
        if let Element::Binary(bytes) | Element::Checksum(_, bytes) = self.element() {
            return Some(Blob(bytes.clone()));
        }
        None
    }

    /// The value if it is a number; the KiB of a disk usage; the length of the list that a structure is in.
    #[get]
    fn num(&self) -> u64 {
        match *self.element() {
            Element::Num(number) => number,
            Element::DiskUsage(usage, _) => usage.kib.into(),
            Element::Structure { count, .. } => count as u64,
            _ => 0,
        }
    }

    /// The number of files of a disk usage.
    #[get]
    fn num2(&self) -> u32 {
        if let Element::DiskUsage(usage, _) = self.element() { usage.files } else { 0 }
    }

    /// The place of the value, which must be a structure.
    fn pos(&self) -> Attempt<Datapos> {
        match self.element() {
            Element::Structure { position, .. } => Ok(Datapos::of(&self.0.repo, *position)),
            _ => Err(failed("the match is not a structure")),
        }
    }

    /// The place of the structure that the value is in. See `Dataiterator.prepend_keyname`.
    fn parentpos(&self) -> Attempt<Datapos> {
        let parent = self.0.found.parent.ok_or_else(|| failed("the match is not inside a structure"))?;
        Ok(Datapos::of(&self.0.repo, parent))
    }

    /// The value as text, where `str` is the attribute.
    #[only(Perl, Tcl)]
    fn stringify(&self) -> Attempt<Text> {
        self.text()
    }

    /// A text, the string of an id, a file's full path, or a digest in hexadecimal; otherwise nothing.
    #[protocol(Str)]
    fn text(&self) -> Attempt<Text> {
        let state = self.own_pool().read()?;
        Ok(self.element().text(&state).map(|text| Text::new(&*text)).unwrap_or_default())
    }
}

/// The member `Dataiterator` of a class, given the way to its pool and its scope.
macro_rules! searches {
    ($class:ident, $doc:literal, |$this:ident, $state:ident| ($pool:expr, $scope:expr) { $($more:tt)* }) => {
        #[members(SEARCHES)]
        impl $class {
            #[doc = $doc]
            #[name("Dataiterator")]
            fn search(
                &$this,
                key: i32,
                #[default(None)] r#match: Option<&BStr>,
                #[default(0)] flags: i32,
            ) -> Attempt<Dataiterator> {
                let pool: &Pool = $pool;
                let mut $state = pool.write()?;
                let scope = $scope;
                Dataiterator::over(pool, &mut $state, scope, key, r#match, flags)
            }

            $($more)*
        }
    };
}

searches!(Pool, "Searches the attributes of all packages.", |self, state| (self, Scope::Packages) {
    /// Searches the attributes of the package `p`, or with `SOLVID_META` those of the repositories.
    #[name("Dataiterator_solvid")]
    fn search_one(
        &self,
        p: i32,
        key: i32,
        #[default(None)] r#match: Option<&BStr>,
        #[default(0)] flags: i32,
    ) -> Attempt<Dataiterator> {
        Dataiterator::new(self, None, p, key, r#match, flags)
    }
});

searches!(Repo, "Searches the attributes of its packages.", |self, state| (
    &self.pool, Scope::Repo(self.id_in(&self.pool, &state)?)
) {
    /// Searches the repository's own attributes.
    #[name("Dataiterator_meta")]
    fn search_meta(
        &self,
        key: i32,
        #[default(None)] r#match: Option<&BStr>,
        #[default(0)] flags: i32,
    ) -> Attempt<Dataiterator> {
        Dataiterator::new(&self.pool, Some(self), SOLVID_META, key, r#match, flags)
    }
});

searches!(Solvable, "Searches the package's attributes.", |self, state| (
    &self.pool, Scope::One(self.id_in(&self.pool, &state)?.into())
) {});

searches!(Datapos, "Searches the attributes of this place.", |self, state| (
    &self.repo.pool, self.repo.check(&state).map(|()| Scope::One(self.subject()))?
) {});
