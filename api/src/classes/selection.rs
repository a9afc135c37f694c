//! Selections.

use std::sync::Arc;

use bstr::BStr;
use parking_lot::Mutex;
use solv_api_macros::{class, members};
use solv_core::selection::{Element, Query};
use solv_core::{JobFlags, SelectFlags as Flags};

use super::{DepOrId, Job, Pool, Solvable};
use crate::Constant;
use crate::convert::This;
use crate::error::Attempt;
use crate::state::{Checked, State};
use crate::table::constants;

/// A set of packages that remembers how it was chosen, so that it can be turned into jobs.
///
/// Its methods that search combine their result with it as `SELECTION_ADD`, `SELECTION_SUBTRACT` or
/// `SELECTION_FILTER` says. The default is to filter, with `SELECTION_WITH_ALL`.
#[class]
#[derive(Clone)]
pub(crate) struct Selection {
    pub(crate) pool: Pool,
    /// With the pool's generation when the packages were last known to be there.
    contents: Arc<Mutex<(Arc<solv_core::Selection>, u32)>>,
}

pub(super) const CONSTANTS: &[Constant] = constants! {
    SELECTION_NAME = Flags::NAME.bits(), "Match package names.";
    SELECTION_PROVIDES = Flags::PROVIDES.bits(), "Match what packages provide.";
    SELECTION_FILELIST = Flags::FILELIST.bits(), "Match the paths of file lists.";
    SELECTION_CANON = Flags::CANON.bits(), "Match a full name, such as `k-3-1.x86_64` or `k_3-1_amd64`.";
    SELECTION_DOTARCH = Flags::DOTARCH.bits(), "Accept `k.x86_64`, and in Debian `k:amd64`.";
    SELECTION_REL = Flags::REL.bits(), "Accept `k >= 3`, and in Debian `k (>= 3)`.";
    SELECTION_GLOB = Flags::GLOB.bits(), "The name may be a shell pattern.";
    SELECTION_NOCASE = Flags::NOCASE.bits(), "Ignore ASCII case.";
    SELECTION_SKIP_KIND = Flags::SKIP_KIND.bits(), "Ignore a prefix such as `patch:` in package names.";
    SELECTION_MATCH_DEPSTR = Flags::MATCH_DEPSTR.bits(), "Compare dependencies as text, not by meaning.";
    SELECTION_FLAT = Flags::FLAT.bits(), "Make one job of the result.";
    SELECTION_INSTALLED_ONLY = Flags::INSTALLED_ONLY.bits(), "Find installed packages only.";
    SELECTION_SOURCE_ONLY = Flags::SOURCE_ONLY.bits(), "Find source packages only.";
    SELECTION_WITH_SOURCE = Flags::WITH_SOURCE.bits(), "Find source packages too.";
    SELECTION_WITH_DISABLED = Flags::WITH_DISABLED.bits(), "Find disabled packages too.";
    SELECTION_WITH_BADARCH = Flags::WITH_BADARCH.bits(), "Find packages of rejected architectures too.";
    SELECTION_WITH_ALL = Flags::WITH_ALL.bits(), "The three `SELECTION_WITH_` flags together.";
    SELECTION_ADD = Flags::ADD.bits(), "Append the result to the selection.";
    SELECTION_SUBTRACT = Flags::SUBTRACT.bits(), "Take the result out of the selection.";
    SELECTION_FILTER = Flags::FILTER.bits(), "Keep what the selection and the result share.";
    SELECTION_FILTER_KEEP_IFEMPTY = Flags::FILTER_KEEP_IFEMPTY.bits(), "Do not filter by an empty result.";
    SELECTION_FILTER_SWAPPED = Flags::FILTER_SWAPPED.bits(), "Filter the result by the selection instead.";
};

fn filtering_by_default(flags: i32) -> i32 {
    let has_mode = Flags::from_bits_retain(flags as u32).intersects(Flags::FILTER);
    if has_mode { flags } else { flags | (Flags::FILTER | Flags::WITH_ALL).bits() as i32 }
}

impl Selection {
    fn holding(pool: &Pool, state: &State, selection: Arc<solv_core::Selection>) -> Self {
        Self { pool: pool.clone(), contents: Arc::new((selection, state.generation()).into()) }
    }

    pub(crate) fn of(pool: &Pool, state: &State, element: Element, setflags: i32) -> Self {
        Self::holding(pool, state, Arc::new(element.with(JobFlags::from_bits_retain(setflags as u32)).into()))
    }

    pub(crate) fn into_result(self, query: impl FnOnce(&Self) -> Attempt<This>) -> Attempt<Self> {
        query(&self).map(|This| self)
    }

    fn current(&self, state: &State) -> Attempt<Arc<solv_core::Selection>> {
        let (selection, generation) = &mut *self.contents.lock();
        if *generation != state.generation() {
            selection.elements().iter().try_for_each(|element| state.check_target(&element.target, *generation))?;
            *generation = state.generation();
        }
        Ok(selection.clone())
    }

    /// Changes a copy, which is kept only if it is complete.
    fn change(&self, change: impl FnOnce(&mut solv_core::Selection, &mut State) -> Attempt<()>) -> Attempt<This> {
        let mut state = self.pool.write()?;
        let mut copy = Arc::unwrap_or_clone(self.current(&state)?);
        change(&mut copy, &mut state)?;
        self.contents.lock().0 = state.complete(copy)?.into();
        Ok(This)
    }

    /// Changes it in place, which keeps a long run of additions linear.
    fn append(&self, addition: impl FnOnce(&State) -> Attempt<Arc<solv_core::Selection>>) -> Attempt<This> {
        let state = self.pool.read()?;
        let addition = self.current(&state).map(drop).and_then(|()| addition(&state))?;
        Arc::make_mut(&mut self.contents.lock().0).add(&addition);
        Ok(This)
    }

    fn operand(&self, other: &Self, state: &State) -> Attempt<Arc<solv_core::Selection>> {
        self.pool.check_same(&other.pool, "selection")?;
        other.current(state)
    }

    fn combine<'a>(&self, flags: i32, query: impl FnOnce(&State) -> Attempt<Query<'a>>) -> Attempt<This> {
        self.change(|selection, state| {
            let query = query(state)?;
            Ok(selection.combine(state, query, Flags::from_bits_truncate(flags as u32))?)
        })
    }

    pub(crate) fn by_text(&self, text: &BStr, flags: i32) -> Attempt<This> {
        self.combine(flags, |_| Ok(Query::Text(text)))
    }

    pub(crate) fn by_dep_text(&self, text: &BStr, flags: i32, key: i32, marker: i32) -> Attempt<This> {
        self.combine(flags, |state| Ok(Query::DepText(text, state.checked_list(key, marker)?)))
    }

    pub(crate) fn by_dep(&self, dep: DepOrId<'_>, flags: i32, key: i32, marker: i32) -> Attempt<This> {
        self.combine(flags, |state| Ok(Query::Dep(dep.id_in(&self.pool, state)?, state.checked_list(key, marker)?)))
    }

    pub(crate) fn by_provider(&self, provider: &Solvable, flags: i32, key: i32, marker: i32) -> Attempt<This> {
        self.combine(flags, |state| {
            Ok(Query::Provider(provider.id_in(&self.pool, state)?, state.checked_list(key, marker)?))
        })
    }

    fn ask<T>(&self, question: impl FnOnce(&solv_core::Selection, &State) -> T) -> Attempt<T> {
        let state = self.pool.read()?;
        Ok(question(&*self.current(&state)?, &state))
    }
}

#[members]
impl Selection {
    /// Makes an empty selection.
    pub(crate) fn new(pool: &Pool) -> Attempt<Self> {
        Ok(Self::holding(pool, &*pool.read()?, Arc::default()))
    }

    /// The pool.
    #[get]
    fn pool(&self) -> Pool {
        self.pool.clone()
    }

    /// How the last search found its result, such as `SELECTION_NAME`; 0 if it found nothing.
    #[get]
    fn flags(&self) -> Attempt<u32> {
        self.ask(|selection, _| selection.found_by().bits())
    }

    /// Whether it would make no job.
    #[predicate]
    fn isempty(&self) -> Attempt<bool> {
        self.ask(|selection, _| selection.is_empty())
    }

    /// The packages, by id.
    fn solvables(&self) -> Attempt<Vec<Solvable>> {
        self.pool.found(|state| Ok(self.current(state)?.solvables(state).iter().collect()))
    }

    /// The jobs that do an action, such as `SOLVER_INSTALL`, to the packages. Modifiers may be or-ed in.
    fn jobs(&self, flags: i32) -> Attempt<Vec<Job>> {
        self.ask(|selection, state| {
            let job = |it: &Element| Job::with_target(&self.pool, state, flags | it.flags.bits() as i32, &it.target);
            selection.elements().iter().map(job).collect()
        })
    }

    /// An independent copy. The argument is ignored.
    #[name("clone")]
    fn copy(&self, #[default(0)] _flags: i32) -> Attempt<Self> {
        let state = self.pool.read()?;
        Ok(Self::holding(&self.pool, &state, self.current(&state)?))
    }

    /// Appends another selection.
    fn add(&self, lsel: &Self) -> Attempt<This> {
        self.append(|state| self.operand(lsel, state))
    }

    /// Appends the packages that `how` and `what` stand for in a job.
    fn add_raw(&self, how: i32, what: i32) -> Attempt<This> {
        self.append(|state| Ok(Arc::new(Job::element(state, how, what)?.into())))
    }

    /// Keeps the packages that the other selection has too.
    fn filter(&self, lsel: &Self) -> Attempt<This> {
        self.change(|selection, state| self.operand(lsel, state).map(|other| selection.filter(state, &other)))
    }

    /// Keeps the packages that the other selection lacks.
    fn subtract(&self, lsel: &Self) -> Attempt<This> {
        self.change(|selection, state| self.operand(lsel, state).map(|other| selection.subtract(state, &other)))
    }

    /// Combines it with the result of `Pool.select`.
    fn select(&self, name: &BStr, flags: i32) -> Attempt<This> {
        self.by_text(name, filtering_by_default(flags))
    }

    /// Combines it with the result of `Pool.matchdeps`.
    fn matchdeps(&self, name: &BStr, flags: i32, keyname: i32, #[default(-1)] marker: i32) -> Attempt<This> {
        self.by_dep_text(name, filtering_by_default(flags), keyname, marker)
    }

    /// Combines it with the result of `Pool.matchdepid`.
    fn matchdepid(&self, dep: DepOrId<'_>, flags: i32, keyname: i32, #[default(-1)] marker: i32) -> Attempt<This> {
        self.by_dep(dep, filtering_by_default(flags), keyname, marker)
    }

    /// Combines it with the result of `Pool.matchsolvable`.
    fn matchsolvable(
        &self,
        solvable: &Solvable,
        flags: i32,
        keyname: i32,
        #[default(-1)] marker: i32,
    ) -> Attempt<This> {
        self.by_provider(solvable, filtering_by_default(flags), keyname, marker)
    }

    /// Its parts in words, joined by ` + `.
    #[protocol(Str)]
    fn text(&self) -> Attempt<String> {
        self.ask(|selection, state| selection.text(state))
    }

    /// `<Selection k = 3-1 [setevr]>`
    #[protocol(Repr)]
    fn repr(&self) -> Attempt<String> {
        self.ask(|selection, state| format!("<Selection {}>", selection.text_with_flags(state)))
    }
}
